// Times clearance, offset and master keys as whole processes.

#include <random>

#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"

namespace {

using namespace solidspec;
using testing::Scratch;

const std::string examples = SOLIDSPEC_EXAMPLES "/";

void time(const std::string& label, std::vector<std::string> arguments, int runs = 3) {
  arguments.insert(arguments.begin(), SOLIDSPEC_PROGRAM);
  fmt::print("| {} | {:.2f} s |\n", label, bench::measure(arguments, runs).seconds);
}

/// The ball just clears the top of the knot, in rows or in long jumps.
void clearance(const Scratch& folder) {
  bench::in_child([&] {
    const solid::Mesh mesh = testing::to_mesh(testing::knotted_tube(1'000'000));
    folder.write("knot.stl", mesh_bytes(mesh, formats::MeshFormat::stl));
    const Box& box = mesh.vertices.bounds();
    std::string raster = "x,y,z\n";
    std::string jumps = raster;
    std::mt19937 random(static_cast<std::uint32_t>(mesh.facet_count()));
    for (int i = 0; i <= 10'000; ++i) {
      const auto row = [&](double u, double v) {
        return fmt::format("{},{},{}\n", box.low[0] + u * box.size()[0], box.low[1] + v * box.size()[1],
                           box.high[2] + 0.11);
      };
      raster += row(std::abs(i % 200 - 100) / 100.0, i / 10'000.0);
      const double u = static_cast<double>(random()) * 0x1p-32;
      jumps += row(u, static_cast<double>(random()) * 0x1p-32);
    }
    folder.write("raster.csv", raster);
    folder.write("jumps.csv", jumps);
  });
  time("`check` of a million triangles", {"check", folder / "knot.stl"}, 7);
  for (const std::string path : {"raster", "jumps"})
    time("`run clearance` along 10,000 segments: " + path,
         {"run", "clearance", folder / "knot.stl", "--radius", "0.1", "--path", folder / (path + ".csv")}, 7);
}

void offsets(const Scratch& folder) {
  time("`run offset` of the block", {"run", "offset", examples + "block.off", "--radius", "1"});
  time("`run offset` of the bracket", {"run", "offset", examples + "bracket.stl", "--radius", "2"});
  time("`run offset` of a torus",
       {"run", "offset", folder.write("torus.product", "main a { form = TORUS major_radius = 5 minor_radius = 2 }"),
        "--radius", "1"});
}

void master_keys(const Scratch& folder) {
  std::string matrix;
  for (const int size : {1000, 50, 1}) {
    for (int first = 0; first < 1000; first += size) {
      for (int lock = 0; lock < 1000; ++lock) matrix += lock >= first && lock < first + size ? "1," : "0,";
      matrix.back() = '\n';
    }
  }
  time("`run masterkey`, 20 floors of 50 doors",
       {"run", "masterkey", folder.write("doors.csv", matrix), "--levels", "6,6,6,6,6,6"});
  time("`run synthesize`, 16 keys", {"run", "synthesize", examples + "keys.lsd", "--all"});
}

}  // namespace

int main() try {
  const Scratch folder;
  fmt::print("| Job | Time |\n|---|---|\n");
  for (const auto part : {clearance, offsets, master_keys}) part(folder);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
