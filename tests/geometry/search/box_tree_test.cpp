#include "geometry/search/box_tree.hpp"

#include <catch2/catch.hpp>

#include "solidspec/support/parallel.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("with four lanes or the widest, the tree of boxes finds each pair whose boxes meet once") {
  // Integers, so that single precision rounds no box.
  const solid::Mesh mesh = to_mesh(mapped(knotted_tube(1200), [](const Vec3& p) {
    return Vec3{std::round(4096 * p[0]), std::round(4096 * p[1]), std::round(4096 * p[2])};
  }));
  const TriangleScene scene(mesh.vertices, mesh.corners);
  const std::size_t unsettled_every = GENERATE(std::size_t{1}, std::size_t{3}, SIZE_MAX);
  std::vector<std::uint8_t> settled(mesh.vertices.size());
  for (std::size_t v = 0; v < settled.size(); ++v) settled[v] = (v + 1) % unsettled_every == 0 ? 0 : 1;

  std::vector<Box> boxes(scene.size());
  std::vector<std::pair<TriangleId, TriangleId>> wanted;
  for (TriangleId b = 0; b < scene.size(); ++b) {
    boxes[b] = scene.box(scene.triangle(b));
    const auto settles = [&](VertexId v) { return settled[v] != 0 && std::ranges::count(scene.triangle(b), v) > 0; };
    for (TriangleId a = 0; a < b; ++a) {
      if (boxes[a].meets(boxes[b]) && std::ranges::none_of(scene.triangle(a), settles)) wanted.emplace_back(a, b);
    }
  }
  std::ranges::sort(wanted);
  REQUIRE(wanted.size() > 100);

  for (const lanes::Width width : {lanes::Width::four, lanes::Width::widest}) {
    std::vector<std::pair<TriangleId, TriangleId>> found;
    const auto visit = [&](std::span<const TrianglePair> pairs) {
      for (const TrianglePair& pair : pairs) found.emplace_back(std::minmax(pair.first, pair.second));
      return true;
    };
    PairSearch pairs(settled, visit);
    sequentially([&] { CHECK(BoxTree(scene).search(pairs, width).empty()); });
    std::ranges::sort(found);
    CHECK(found == wanted);
  }
}

}  // namespace
}  // namespace solidspec::testing
