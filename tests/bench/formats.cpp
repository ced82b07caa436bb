// Times `solidspec check` on the same million triangles in several formats, and prints a Markdown table.

#include <bit>
#include <cstdio>

#include <fmt/core.h>

#include "formats/compression.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/stress_shapes.hpp"

namespace {

using namespace solidspec;
using formats::MeshFormat;

std::string word(std::size_t value) {
  std::string bytes;
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string as_glb(const solid::Mesh& mesh) {
  std::string data;
  for (const Vec3& p : mesh.vertices.rounded()) {
    for (const double x : p.at) data += word(std::bit_cast<std::uint32_t>(static_cast<float>(x)));
  }
  const std::size_t points = data.size();
  for (const VertexId v : mesh.corners) data += word(v);
  std::string json = fmt::format(
      R"({{"asset":{{"version":"2.0"}},"scene":0,"scenes":[{{"nodes":[0]}}],"nodes":[{{"mesh":0}}],)"
      R"("meshes":[{{"primitives":[{{"attributes":{{"POSITION":0}},"indices":1}}]}}],"buffers":[{{"byteLength":{}}}],)"
      R"("bufferViews":[{{"buffer":0,"byteLength":{}}},{{"buffer":0,"byteOffset":{},"byteLength":{}}}],)"
      R"("accessors":[{{"bufferView":0,"componentType":5126,"count":{},"type":"VEC3"}},)"
      R"({{"bufferView":1,"componentType":5125,"count":{},"type":"SCALAR"}}]}})",
      data.size(), points, points, data.size() - points, mesh.vertices.size(), mesh.corners.size());
  json.resize((json.size() + 3) / 4 * 4, ' ');
  return "glTF" + word(2) + word(28 + json.size() + data.size()) + word(json.size()) + "JSON" + json +
         word(data.size()) + std::string("BIN\0", 4) + data;
}

}  // namespace

int main() try {
  const testing::Scratch scratch;
  bench::in_child([&] {
    const solid::Mesh mesh = rounded_for(testing::to_mesh(testing::knotted_tube(1'000'000)), MeshFormat::stl).mesh;
    const std::string stl = mesh_bytes(mesh, MeshFormat::stl);
    scratch.write("knot.stl", stl);
    scratch.write("knot.stl.gz", formats::gzipped(stl));
    scratch.write("knot.3mf", mesh_bytes(mesh, MeshFormat::three_mf));
    scratch.write("knot.glb", as_glb(mesh));
  });
  fmt::print("| Format | Time | Times the binary STL | Peak memory |\n|---|---|---|---|\n");
  double plain = 0;
  for (const std::string extension : {"stl", "stl.gz", "3mf", "glb"}) {
    const bench::Cost cost = bench::measure({SOLIDSPEC_PROGRAM, "check", scratch / ("knot." + extension)}, 9);
    if (plain == 0) plain = cost.seconds;
    fmt::print("| .{} | {:.3f} s | {:.1f} | {:.0f} MiB |\n", extension, cost.seconds, cost.seconds / plain,
               cost.mebibytes);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "bench_formats: %s\n", error.what());
  return 1;
}
