// Times `solidspec check` as whole processes and prints Markdown tables.
//   bench_check            everything
//   bench_check cgal       beside CGAL, and growth to ten million triangles
//   bench_check shapes     growth on awkward shapes
//   bench_check FILE.stl   beside CGAL on a file of your own

#include <cstdio>

#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"

namespace {

using namespace solidspec;
using bench::Cost;
using formats::MeshFormat;

std::string saved(const testing::Scratch& scratch, testing::Soup (*make)(std::size_t), std::size_t size,
                  MeshFormat format) {
  const std::string file = fmt::format("input.{}", name(format));
  bench::in_child([&] { scratch.write(file, mesh_bytes(testing::to_mesh(make(size)), format)); });
  return scratch / file;
}

Cost check(const std::string& path, int runs = 5, const std::string& profile = "manifold") {
  return bench::measure({SOLIDSPEC_PROGRAM, "check", "--profile", profile, path}, runs);
}

Cost beside_cgal(const std::string& path) {
  const Cost ours = check(path, 9);
  const Cost theirs = bench::measure({CGAL_PROGRAM, path}, 3);
  fmt::print(
      "| Program | Time | Peak memory |\n|---|---|---|\n| solidspec | {:.3f} s | {:.0f} MiB |\n| CGAL | {:.2f} s | "
      "{:.0f} MiB |\n",
      ours.seconds, ours.mebibytes, theirs.seconds, theirs.mebibytes);
  fmt::print("| CGAL / solidspec | {:.1f} | {:.1f} |\n\n", theirs.seconds / ours.seconds,
             theirs.mebibytes / ours.mebibytes);
  return ours;
}

void knots(const testing::Scratch& scratch) {
  const auto knot = [&](std::size_t size) { return saved(scratch, testing::knotted_tube, size, MeshFormat::stl); };
  const Cost million = beside_cgal(knot(1'000'000));
  const Cost ten_million = check(knot(10'000'000));
  fmt::print("Ten million triangles: {:.2f} s, {:.0f} MiB, {:.1f} times one million.\n", ten_million.seconds,
             ten_million.mebibytes, ten_million.seconds / million.seconds);
  fmt::print("A thousand triangles: {:.1f} ms.\n\n", 1000 * check(knot(1000), 51).seconds);
}

/// As OFF, since single precision is too coarse to keep the thinnest of these valid.
void awkward_shapes(const testing::Scratch& scratch) {
  fmt::print("| Shape | 40,000 triangles | 400,000 | Growth |\n|---|---|---|---|\n");
  const auto time = [&](const testing::StressShape& shape, const std::string& profile) {
    const Cost small = check(saved(scratch, shape.make, 40'000, MeshFormat::off), 5, profile);
    const Cost large = check(saved(scratch, shape.make, 400'000, MeshFormat::off), 3, profile);
    fmt::print("| {} | {:.3f} s | {:.2f} s | {:.1f} |\n", shape.name, small.seconds, large.seconds,
               large.seconds / small.seconds);
    std::fflush(stdout);
  };
  for (const auto& shape : testing::stress_shapes()) time(shape, "manifold");
  for (const auto& shape : testing::touching_shapes()) time(shape, "regular");
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string what = argc > 1 ? argv[1] : "";
  const testing::Scratch scratch;
  if (what.empty() || what == "cgal") knots(scratch);
  if (what.empty() || what == "shapes") awkward_shapes(scratch);
  if (!what.empty() && what != "cgal" && what != "shapes") beside_cgal(what);
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_check: %s\n", error.what());
  return 1;
}
