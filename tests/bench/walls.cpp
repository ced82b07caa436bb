// Times `solidspec check --min-wall` beside the plain `check`, as whole processes, and prints a Markdown table.
//   bench_walls          everything
//   bench_walls FOLDER   only writes the shapes there

#include <cstdio>
#include <fstream>

#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"
#include "tests/support/wall_shapes.hpp"

namespace {

using namespace solidspec;
using namespace solidspec::testing;
using formats::MeshFormat;

struct Case {
  std::string name;
  std::function<Soup()> make;
  MeshFormat format;
  std::vector<double> demands;
};

Soup hollow_sphere() { return globe(10, 354) + reversed(mapped(globe(9, 354), tilted)); }

std::vector<Case> cases() {
  std::vector<Case> all{
      {"knotted tube", [] { return knotted_tube(1'000'000); }, MeshFormat::stl, {0.3, 0.6, 1}},
      {"hollow sphere", hollow_sphere, MeshFormat::stl, {0.5, 0.999, 2, 100}},
      {"solid sphere", [] { return globe(10, 500); }, MeshFormat::stl, {5, 25}},
      {"hollow cone", [] { return turned({{0, 9}, {9, 0}, {10, 0}, {0, 10}}, 10'000); }, MeshFormat::stl, {0.5, 1}}};
  for (const StressShape& shape : stress_shapes())
    all.push_back({std::string(shape.name), [&] { return shape.make(100'000); }, MeshFormat::off, {0.05, 1.2}});
  return all;
}

/// A shell runs it, since a thin wall makes it exit with 1.
double seconds_to_check(const std::string& path, const std::string& options) {
  return bench::measure({"/bin/sh", "-c", R"("$0" check "$1" $2; [ $? -le 1 ])", SOLIDSPEC_PROGRAM, path, options}, 3)
      .seconds;
}

}  // namespace

int main(int argc, char** argv) try {
  const Scratch scratch;
  if (argc == 1) fmt::print("| Shape | `check` | `--min-wall` | With it | Ratio |\n|---|---|---|---|---|\n");
  for (const Case& each : cases()) {
    const std::string path = argc > 1 ? fmt::format("{}/{}.{}", argv[1], each.name, name(each.format))
                                      : scratch / fmt::format("input.{}", name(each.format));
    bench::in_child([&] { std::ofstream(path, std::ios::binary) << mesh_bytes(to_mesh(each.make()), each.format); });
    if (argc > 1) continue;
    const double plain = seconds_to_check(path, "");
    for (const double least : each.demands) {
      const double seconds = seconds_to_check(path, fmt::format("--min-wall {}", least));
      fmt::print("| {} | {:.2f} s | {} | {:.2f} s | {:.1f} |\n", each.name, plain, least, seconds, seconds / plain);
      std::fflush(stdout);
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_walls: %s\n", error.what());
  return 1;
}
