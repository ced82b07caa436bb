// Prints Markdown tables.
//   bench_booleans            everything
//   bench_booleans verify     `solidspec verify`, as a whole process, beside CGAL's corefinement
//   bench_booleans campaign   Boolean cases a second

#include <cstdio>

#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/cgal_referee.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"

namespace {

using namespace solidspec;
using namespace solidspec::testing;
using formats::MeshFormat;

std::array<std::string, 2> saved_operands(const Scratch& scratch, std::size_t triangles) {
  const Soup tube = knotted_tube(triangles);
  return {scratch.write("a.off", mesh_bytes(to_mesh(tube), MeshFormat::off)),
          scratch.write("b.off", mesh_bytes(to_mesh(moved(mapped(tube, tilted), {0.2, 0.1, 0.3})), MeshFormat::off))};
}

void verify(const Scratch& scratch) {
  const auto [a, b] = saved_operands(scratch, 50'000);
  fmt::print(
      "| Operation | CGAL computes | `verify`, result in doubles | Ratio | `verify`, result in floats | Ratio "
      "|\n|---|---|---|---|---|---|\n");
  for (const char* operation : {"union", "intersection", "difference"}) {
    const std::string result = scratch / "result.off";
    std::array<double, 5> times{};
    std::ranges::generate(times, [&] { return cgal::corefine(operation, a, b, result); });
    std::ranges::sort(times);
    const std::string rounded =
        scratch.write("result.stl", mesh_bytes(formats::read_mesh(result).mesh, MeshFormat::stl));
    fmt::print("| {} | {:.2f} s |", operation, times[2]);
    for (const std::string& file : {result, rounded}) {
      const double seconds =
          bench::measure({SOLIDSPEC_PROGRAM, "verify", operation, a, b, "--result", file}, 5).seconds;
      fmt::print(" {:.2f} s | {:.1f} |", seconds, seconds / times[2]);
    }
    fmt::print("\n");
    std::fflush(stdout);
  }
}

void reference_model(const Scratch& scratch) {
  const auto [a, b] = saved_operands(scratch, 2000);
  fmt::print("\n`run union` on two solids of 2,000 triangles: {:.1f} s.\n",
             bench::measure({SOLIDSPEC_PROGRAM, "run", "union", a, b}, 3).seconds);
}

void campaign(const Scratch& scratch) {
  constexpr int cases = 2000;
  const double seconds = bench::measure({SOLIDSPEC_PROGRAM, "campaign", "booleans", "--seed", "1", "--save",
                                         scratch.path(), "--cases", std::to_string(cases)},
                                        3)
                             .seconds;
  fmt::print("\n{} Boolean cases in {:.1f} s: {:.0f} a second, shrinking included.\n", cases, seconds, cases / seconds);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string what = argc > 1 ? argv[1] : "";
  const Scratch scratch;
  if (what != "campaign") verify(scratch);
  if (what.empty()) reference_model(scratch);
  if (what != "verify") campaign(scratch);
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_booleans: %s\n", error.what());
  return 1;
}
