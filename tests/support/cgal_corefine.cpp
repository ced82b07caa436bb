#include <chrono>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Surface_mesh.h>

#include "tests/support/cgal_referee.hpp"

namespace solidspec::testing::cgal {

double corefine(const std::string& operation, const std::string& a, const std::string& b, const std::string& result) {
  namespace pmp = CGAL::Polygon_mesh_processing;
  CGAL::Surface_mesh<CGAL::Epick::Point_3> first;
  CGAL::Surface_mesh<CGAL::Epick::Point_3> second;
  CGAL::Surface_mesh<CGAL::Epick::Point_3> out;
  bool done = CGAL::IO::read_OFF(a, first) && CGAL::IO::read_OFF(b, second);
  const auto start = std::chrono::steady_clock::now();
  if (operation == "union") done = done && pmp::corefine_and_compute_union(first, second, out);
  if (operation == "intersection") done = done && pmp::corefine_and_compute_intersection(first, second, out);
  if (operation == "difference") done = done && pmp::corefine_and_compute_difference(first, second, out);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (!done || !CGAL::IO::write_OFF(result, out, CGAL::parameters::stream_precision(17)))
    throw std::runtime_error("corefinement failed");
  return taken.count();
}

}  // namespace solidspec::testing::cgal
