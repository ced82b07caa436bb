// Prints Markdown tables. With no argument it measures everything.
//   bench_booleans verify       `solidspec verify`, as a whole process, beside CGAL's corefinement
//   bench_booleans coincident   the same for a solid and its copy, moved or turned by very little
//   bench_booleans violated     the same for wrong results
//   bench_booleans run          `solidspec run union`, from small operands to large
//   bench_booleans same         `solidspec verify same` on two tessellations of a ball
//   bench_booleans campaign     Boolean cases a second, on the grid and in floating point

#include <chrono>
#include <cstdio>
#include <numbers>

#include <fmt/core.h>

#include "checks/generators/float_shapes.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/cgal_referee.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"

namespace {

using namespace solidspec;
using namespace solidspec::testing;
using formats::MeshFormat;

constexpr std::size_t large = 50'000;

std::string saved(const Scratch& scratch, const std::string& name, const Soup& soup) {
  return scratch.write(name, mesh_bytes(to_mesh(soup), MeshFormat::off));
}

std::array<std::string, 2> saved_operands(const Scratch& scratch, std::size_t triangles) {
  const Soup tube = knotted_tube(triangles);
  return {saved(scratch, "a.off", tube), saved(scratch, "b.off", moved(mapped(tube, tilted), {0.2, 0.1, 0.3}))};
}

struct CgalTimes {
  double computing;
  double whole;  ///< With reading and writing.
};

/// Medians. It leaves the result as result.off, and rounded as result.stl.
CgalTimes by_cgal(const Scratch& scratch, const std::string& operation, const std::string& a, const std::string& b,
                  std::size_t runs) {
  std::vector<double> computing;
  std::vector<double> whole;
  while (whole.size() < runs) {
    const auto start = std::chrono::steady_clock::now();
    computing.push_back(cgal::corefine(operation, a, b, scratch / "result.off"));
    whole.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  scratch.write("result.stl", mesh_bytes(formats::read_mesh(scratch / "result.off").mesh, MeshFormat::stl));
  std::ranges::sort(computing);
  std::ranges::sort(whole);
  return {computing[runs / 2], whole[runs / 2]};
}

double seconds_of(std::vector<std::string> arguments, int runs, int exit_code = 0) {
  arguments.insert(arguments.begin(), SOLIDSPEC_PROGRAM);
  return bench::measure(arguments, runs, exit_code).seconds;
}

void verify(const Scratch& scratch) {
  const auto [a, b] = saved_operands(scratch, large);
  fmt::print(
      "| Operation | CGAL computes | CGAL reads, computes, writes | `verify`, result in doubles | Ratios "
      "| `verify`, result in floats | Ratios |\n|---|---|---|---|---|---|---|\n");
  for (const char* operation : {"union", "intersection", "difference"}) {
    const CgalTimes cgal = by_cgal(scratch, operation, a, b, 5);
    fmt::print("| {} | {:.2f} s | {:.2f} s |", operation, cgal.computing, cgal.whole);
    for (const char* file : {"result.off", "result.stl"}) {
      const double seconds = seconds_of({"verify", operation, a, b, "--result", scratch / file}, 5);
      fmt::print(" {:.2f} s | {:.1f}, {:.1f} |", seconds, seconds / cgal.computing, seconds / cgal.whole);
    }
    fmt::print("\n");
  }
}

/// Rounding such a result often makes it cross itself, so only its point set decides.
void coincident(const Scratch& scratch) {
  const Soup tube = knotted_tube(large);
  const std::string a = saved_operands(scratch, large)[0];
  const Vec3 turn = Vec3{2, 1, 2} * (1e-5 * std::numbers::pi / 180 / 3);
  const std::array<std::pair<const char*, Soup>, 3> others{
      {{"in general position", moved(mapped(tube, tilted), {0.2, 0.1, 0.3})},
       {"moved by a few units in the last place", moved(tube, {1e-15, 2e-15, 1.5e-15})},
       {"turned by 1e-5 degrees", mapped(tube, [&](const Vec3& p) { return p + cross(turn, p); })}}};
  fmt::print("| Union with a copy | CGAL computes | `verify` | Ratio to the first |\n|---|---|---|---|\n");
  double first = 0;
  for (const auto& [how, other] : others) {
    const std::string b = saved(scratch, "b.off", other);
    const CgalTimes cgal = by_cgal(scratch, "union", a, b, 1);
    const double seconds =
        seconds_of({"verify", "union", a, b, "--result", scratch / "result.off", "--profile", "winding"}, 5);
    if (first == 0) first = seconds;
    fmt::print("| {} | {:.2f} s | {:.2f} s | {:.1f} |\n", how, cgal.computing, seconds, seconds / first);
  }
}

void violated(const Scratch& scratch) {
  const auto [a, b] = saved_operands(scratch, large);
  const auto row = [&, a = a, b = b](const char* what, const std::string& result, int exit_code) {
    fmt::print("| {} | {:.2f} s |\n", what, seconds_of({"verify", "union", a, b, "--result", result}, 5, exit_code));
  };
  fmt::print("| Result for a union | `verify` |\n|---|---|\n");
  by_cgal(scratch, "union", a, b, 1);
  row("right", scratch / "result.off", 0);
  solid::Mesh bumped = formats::read_mesh(scratch / "result.off").mesh;
  Buffer<Vec3> points(bumped.vertices.rounded().begin(), bumped.vertices.rounded().end());
  (*std::ranges::max_element(points))[0] += 3e-5;
  bumped.vertices = Vertices(std::move(points));
  row("one vertex moved by about twice the tolerance", scratch.write("bumped.off", mesh_bytes(bumped, MeshFormat::off)),
      1);
  by_cgal(scratch, "difference", a, b, 1);
  row("the difference instead", scratch / "result.off", 1);
}

void reference_model(const Scratch& scratch) {
  fmt::print("| Triangles in each operand | `run union` |\n|---|---|\n");
  for (const std::size_t triangles : {std::size_t{2000}, std::size_t{10'000}, large}) {
    const auto [a, b] = saved_operands(scratch, triangles);
    fmt::print("| {} | {:.2f} s |\n", triangles, seconds_of({"run", "union", a, b}, 3));
  }
}

void same(const Scratch& scratch) {
  const std::string before = saved(scratch, "a.off", sphere(10, 159));
  const std::string after = saved(scratch, "b.off", mapped(sphere(10, 158), tilted));
  fmt::print("`verify same` on two tessellations of a ball, of 100,000 triangles each: {:.2f} s.\n",
             seconds_of({"verify", "same", before, "--result", after, "--tolerance", "0.01"}, 3));
}

void campaign(const Scratch& scratch) {
  const auto row = [&](const char* what, int cases, std::vector<std::string> arguments) {
    arguments.insert(arguments.end(), {"--seed", "1", "--save", scratch.path(), "--cases", std::to_string(cases)});
    const double seconds = seconds_of(arguments, 1, bench::any_verdict);
    fmt::print("| {} | {} | {:.1f} s | {:.0f} |\n", what, cases, seconds, cases / seconds);
  };
  const std::string manifold = fmt::format("node '{}/subjects/manifold.mjs'", SOLIDSPEC_EXAMPLES);
  fmt::print("| Campaign | Cases | Time | Cases a second |\n|---|---|---|---|\n");
  row("Grid, on the reference model, with shrinking", 2000, {"campaign", "booleans"});
  row("Float, on manifold-3d, without shrinking", 500,
      {"campaign", "--serve", manifold, "--inputs", "float", "--shrink", "0"});
}

}  // namespace

int main(int argc, char** argv) try {
  using Part = std::pair<std::string_view, void (*)(const Scratch&)>;
  const std::array parts{Part{"verify", verify},     Part{"coincident", coincident},
                         Part{"violated", violated}, Part{"run", reference_model},
                         Part{"same", same},         Part{"campaign", campaign}};
  const std::string_view what = argc > 1 ? argv[1] : "";
  if (!what.empty() && std::ranges::count(parts, what, &Part::first) == 0)
    throw std::runtime_error("choose one of verify, coincident, violated, run, same and campaign");
  const Scratch scratch;
  for (const auto& [name, measure] : parts) {
    if (!what.empty() && what != name) continue;
    measure(scratch);
    fmt::print("\n");
    std::fflush(stdout);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_booleans: %s\n", error.what());
  return 1;
}
