#include "geometry/wall/thin_places.hpp"

#include <iomanip>
#include <map>
#include <random>

#include "geometry/wall/measures.hpp"
#include "geometry/wall/thinnest.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/solid/solid.hpp"
#include "spec/solid/wall_thickness.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/wall_shapes.hpp"

namespace solidspec::testing {
namespace {

using solid::wall::ThinPlace;

/// Shells that touch in every degenerate way, flattened or shaken so that tapers and near misses come up too.
Soup any_walled_shape() {
  Soup soup = fanned(grid_shells());
  if (one_in(4)) {
    const auto sides = static_cast<std::size_t>(pick(3, 15));
    soup = turned({{0, 0}, {1.0 * pick(2, 4), 0}, {pick(1, 8) / 2.0, 1.0 * pick(1, 4)}, {0, 0.5 * pick(1, 9)}}, sides);
  }
  const double flatness = one_in(2) ? 1 : 0.125;
  const double shaking = one_in(3) ? std::ldexp(1.0, -pick(3, 24)) : 0;
  const auto salt = static_cast<std::uint64_t>(pick(0, 1000));
  return mapped(soup, [&](const Vec3& p) {
    const std::uint64_t hash = hash_of(p + Vec3{static_cast<double>(salt), 0, 0});
    const auto shift = [&](unsigned bits) { return shaking * (static_cast<double>((hash >> bits) % 5) - 2) / 2; };
    return Vec3{p[0] + shift(20), p[1] + shift(30), p[2] * flatness + shift(40)};
  });
}

std::vector<ThinPlace> thin_places_of(const solid::Solid& solid, double least) {
  return solid::wall::find_thin_places(solid.examination(),
                                       {least, solid::wall::rounding_of(solid.mesh().vertices, least)});
}

std::vector<std::pair<std::array<Vec3, 2>, double>> places_and_sizes(const Soup& soup, double least) {
  std::vector<std::pair<std::array<Vec3, 2>, double>> all;
  for (const ThinPlace& each : thin_places_of(solid::Solid(to_mesh(soup)), least))
    all.emplace_back(each.ends, each.thickness);
  return all;
}

void log_walled_shape(const Soup& soup, double least) {
  RC_LOG() << std::setprecision(17) << "least " << least << '\n';
  for (const Polygon& polygon : soup) {
    for (const Vec3& p : polygon) RC_LOG() << '(' << p[0] << ' ' << p[1] << ' ' << p[2] << ')';
    RC_LOG() << '\n';
  }
}

TEST_CASE("the search for thin walls agrees with their definition") {
  std::map<bool, int> seen;
  check_property(50, [&] {
    const Soup soup = any_walled_shape();
    const double least = pick(1, 12) / (one_in(2) ? 8.0 : 64.0);
    const solid::Solid solid(to_mesh(soup));
    // The definition takes cubic time. The next test has larger shapes.
    if (soup.size() > 24 || !solid.is_valid()) return;
    log_walled_shape(soup, least);
    const auto defined = solid::definition::thinnest_wall(
        solid.examination(), {least, solid::wall::rounding_of(solid.mesh().vertices, least)});
    const std::vector<ThinPlace> found = thin_places_of(solid, least);
    RC_LOG() << "defined " << defined.value_or(-1) << " found " << (found.empty() ? -1 : found[0].thickness) << '\n';
    RC_ASSERT(defined.has_value() == !found.empty());
    if (defined) RC_ASSERT(std::abs(*defined - found[0].thickness) < 1e-4);
    ++seen[defined.has_value()];
  });
  CHECK(seen[true] > 2);
  CHECK(seen[false] > 2);
}

/// With no tree: every pair of pieces is offered.
std::vector<ThinPlace> thin_places_of_all_pairs(const solid::Solid& solid, double least) {
  using namespace solid::wall;
  const Skin skin(solid.examination());
  std::vector<Piece> pieces;
  for (HalfEdge h = 0; h < 3 * skin.size(); ++h) {
    if (h % 3 == 0) pieces.push_back({Piece::Kind::face, h});
    if (h < skin.twin(h)) pieces.push_back({Piece::Kind::edge, h});
    if (skin.has_smooth_vertex(h) || skin.has_sharp_vertex(h)) pieces.push_back({Piece::Kind::vertex, h});
  }
  Thinnest thinnest(skin, {least, rounding_of(solid.mesh().vertices, least)});
  const auto offer_all = [&] {
    for (const Piece a : pieces) {
      for (const Piece b : pieces) {
        if (a.kind <= b.kind) thinnest.offer(a, b);
      }
    }
  };
  thinnest.find_feather_edges();
  offer_all();
  if (thinnest.reopen_blocked_sheets()) offer_all();
  return thinnest.finish();
}

TEST_CASE("the pairs that the search passes by change no thin place") {
  std::size_t places = 0;
  check_property(60, [&] {
    const auto ball = [](double radius) { return globe(radius, static_cast<std::size_t>(pick(3, 8))); };
    const Soup soup = one_in(8) ? ball(2) + reversed(mapped(ball(1), tilted)) : any_walled_shape();
    const double least = pick(1, 40) / 8.0;
    const solid::Solid solid(to_mesh(soup));
    if (!solid.is_valid()) return;
    log_walled_shape(soup, least);
    const std::vector<ThinPlace> all = thin_places_of_all_pairs(solid, least);
    const auto size = [](const ThinPlace& each) { return std::pair(each.ends, each.thickness); };
    RC_ASSERT(std::ranges::equal(all, thin_places_of(solid, least), {}, size, size));
    places += all.size();
  });
  CHECK(places > 30);
}

TEST_CASE("thin places do not depend on the order of facets or corners") {
  check_property(300, [&] {
    Soup soup = any_walled_shape();
    const double least = pick(1, 24) / 8.0;
    if (!solid::Solid(to_mesh(soup)).is_valid()) return;
    log_walled_shape(soup, least);
    const auto before = places_and_sizes(soup, least);
    std::mt19937 random(static_cast<unsigned>(pick(0, 1000)));
    std::ranges::shuffle(soup, random);
    for (Polygon& t : soup) std::ranges::rotate(t, t.begin() + static_cast<std::ptrdiff_t>(random() % 3));
    RC_ASSERT(static_cast<bool>(before == places_and_sizes(soup, least)));
  });
}

TEST_CASE("the thinnest wall does not depend on how faces are cut up, nor on an exact motion") {
  check_property(300, [&] {
    const double flatness = one_in(2) ? 1 : 0.125;
    const Soup soup = mapped(fanned(grid_shells()), [&](const Vec3& p) { return Vec3{p[0], p[1], p[2] * flatness}; });
    const double least = pick(1, 24) / 8.0;
    if (!solid::Solid(to_mesh(soup)).is_valid()) return;
    log_walled_shape(soup, least);
    // Three times a rotation that tilts every axis.
    const Soup other = mapped(quartered(soup), [](const Vec3& p) {
      return Vec3{dot(p, {2, -1, 2}) + 7, dot(p, {2, 2, -1}), dot(p, {-1, 2, 2})};
    });
    const auto before = places_and_sizes(soup, least);
    const auto after = places_and_sizes(other, 3 * least);
    RC_LOG() << (before.empty() ? -1 : before[0].second) << ' ' << (after.empty() ? -1 : after[0].second / 3) << '\n';
    RC_ASSERT(before.empty() == after.empty());
    if (!before.empty()) RC_ASSERT(std::abs(3 * before[0].second - after[0].second) < 1e-4);
  });
}

TEST_CASE("thin places do not depend on the threads") {
  const Soup shell = mapped(globe(5, 40) + reversed(mapped(globe(4.75, 36), tilted)), in_single_precision);
  std::array<std::vector<std::pair<std::array<Vec3, 2>, double>>, 2> found;
  with_threads(1, [&] { found[0] = places_and_sizes(shell, 1); });
  with_threads(4, [&] { found[1] = places_and_sizes(shell, 1); });
  REQUIRE(found[0].size() == 1);
  CHECK(found[0][0].second == Approx(0.25).margin(0.01));
  CHECK(found[0] == found[1]);
}

}  // namespace
}  // namespace solidspec::testing
