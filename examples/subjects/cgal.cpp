// solidspec campaign --inputs float --precision double --profile manifold --exec subject_cgal

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/corefinement.h>
#include <CGAL/Surface_mesh.h>

int main(int count, char** words) try {
  namespace pmp = CGAL::Polygon_mesh_processing;
  constexpr int declined = 77;
  if (count != 5) throw std::invalid_argument("expected OPERATION A.off B.off OUT.off");
  const std::string operation = words[1];
  CGAL::Surface_mesh<CGAL::Epick::Point_3> a;
  CGAL::Surface_mesh<CGAL::Epick::Point_3> b;
  CGAL::Surface_mesh<CGAL::Epick::Point_3> out;
  // A surface mesh holds only manifolds, and corefinement says when the result would be none.
  if (!CGAL::IO::read_OFF(words[2], a) || !CGAL::IO::read_OFF(words[3], b)) return declined;
  if (operation == "union" && !pmp::corefine_and_compute_union(a, b, out)) return declined;
  if (operation == "intersection" && !pmp::corefine_and_compute_intersection(a, b, out)) return declined;
  if (operation == "difference" && !pmp::corefine_and_compute_difference(a, b, out)) return declined;
  return CGAL::IO::write_OFF(words[4], out, CGAL::parameters::stream_precision(17)) ? 0 : 1;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
