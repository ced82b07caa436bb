#include <random>

#include "solidspec/support/parallel.hpp"
#include "spec/solid/mesh_clauses.hpp"
#include "tests/support/cgal_referee.hpp"
#include "tests/support/grid_meshes.hpp"
#include "tests/support/results.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

using solid::Profile;
using vdm::Status;

Profile any_profile() { return solid::all_profiles.at(pick_below(solid::all_profiles.size())); }

std::vector<cgal::Triangle> for_cgal(const Soup& triangles) {
  std::vector<cgal::Triangle> all;
  for (const Polygon& t : triangles) all.push_back({t[0].at, t[1].at, t[2].at});
  return all;
}

void log(const Soup& soup) {
  for (const Polygon& polygon : soup) {
    for (const Vec3& p : polygon) RC_LOG() << '(' << p[0] << ' ' << p[1] << ' ' << p[2] << ')';
    RC_LOG() << '\n';
  }
}

TEST_CASE("each fast path agrees with its clause's definition") {
  std::map<std::pair<std::string, bool>, int> seen;
  check_property(1500, [&] {
    const Soup soup = grid_mesh();
    const Profile profile = one_in(3) ? Profile::manifold : Profile::regular;
    log(soup);
    const solid::Mesh mesh = to_mesh(soup);
    const solid::Examination found(mesh, {profile, 0.0});
    for (const vdm::Verdict& verdict : judge(found, profile)) {
      const std::string& id = verdict.clause.id;
      if (id == "solid.bounds-volume" && verdict.status == Status::blocked) continue;
      const auto clause = std::ranges::find(solid::mesh_clauses(), id, [](const auto& each) { return each.clause.id; });
      const vdm::Truth defined = clause->clause.answer({mesh, found.surface, found.may_touch}).truth;
      RC_LOG() << id << '\n';
      RC_ASSERT(static_cast<bool>(defined) == (verdict.count == 0));
      if (id != "solid.bounds-volume") RC_ASSERT(defined.faults() == verdict.count);
      ++seen[{id, verdict.count == 0}];
    }
  });
  for (const auto& each : solid::mesh_clauses()) {
    INFO(each.clause.id);
    CHECK(seen[{each.clause.id, true}] > 10);
    CHECK(seen[{each.clause.id, false}] > 10);
  }
}

TEST_CASE("check agrees with CGAL on small-grid meshes") {
  std::map<std::optional<bool>, int> seen;
  check_property(5000, [&] {
    const Soup soup = one_in(4) ? damaged(fanned(grid_shells())) : fanned(grid_shells());
    log(soup);
    const vdm::Result result = checked(soup);
    Faults ours = faults(result);
    const auto theirs = cgal::judge(for_cgal(soup));
    RC_ASSERT(theirs.has_value() == (ours["face.nondegenerate"] + ours["solid.oriented"] + ours["solid.edge-manifold"] +
                                         ours["solid.vertex-manifold"] ==
                                     0));
    if (!theirs) return;
    RC_ASSERT(theirs->closed == (ours["solid.closed"] == 0));
    RC_ASSERT(theirs->intersecting_pairs == ours["solid.no-self-intersection"]);
    RC_ASSERT(theirs->bounds_volume.value_or(false) == holds(result));
    ++seen[theirs->bounds_volume];
  });
  CHECK(seen[true] > 200);
  CHECK(seen[false] > 200);
  CHECK(seen[std::nullopt] > 200);
}

TEST_CASE("on awkward shapes with a vertex pulled aside, check counts the same intersections as CGAL") {
  int with_faults = 0;
  check_property(60, [&] {
    const StressShape& shape = stress_shapes().at(pick_below(stress_shapes().size()));
    RC_PRE(shape.name != "comb of polygons");
    RC_LOG() << shape.name;
    Soup soup = shape.make(static_cast<std::size_t>(pick(1000, 3000)));
    const auto corner = [&] { return soup[pick_below(soup.size())][pick_below(3)]; };
    for (int i = pick(1, 3); i > 0; --i) {
      const Vec3 from = corner();
      const Vec3 to = corner() * 0.7 + corner() * 0.4;
      soup = mapped(soup, [&](const Vec3& p) { return p == from ? to : p; });
    }
    const auto theirs = cgal::judge(for_cgal(soup));
    RC_PRE(theirs.has_value());
    RC_ASSERT(theirs->intersecting_pairs == verdict_on(checked(soup), "solid.no-self-intersection").count);
    with_faults += static_cast<int>(theirs->intersecting_pairs > 0);
  });
  CHECK(with_faults > 20);
}

TEST_CASE("awkward shapes are valid, and a shell turned inside out among them is found") {
  for (const auto& [name, make] : stress_shapes()) {
    INFO(name);
    const Soup soup = make(6000);
    const vdm::Result result = checked(soup);
    CHECK(holds(result));
    CHECK(faults(checked(reversed(soup))) ==
          Faults{{"solid.bounds-volume", fact<std::uint64_t>(result, "shells").value_or(0)}});
  }
}

void require_same(const vdm::Result& a, const vdm::Result& b) {
  RC_ASSERT(faults(a) == faults(b));
  RC_ASSERT(fact<std::uint64_t>(a, "shells") == fact<std::uint64_t>(b, "shells"));
  RC_ASSERT(fact<std::uint64_t>(a, "faces") == fact<std::uint64_t>(b, "faces"));
}

TEST_CASE("verdicts do not depend on the order of facets or their first corners") {
  check_property(1500, [] {
    Soup soup = grid_mesh();
    const Profile profile = any_profile();
    const vdm::Result before = checked(soup, profile);
    std::mt19937 random(static_cast<unsigned>(pick(0, 1000)));
    std::ranges::shuffle(soup, random);
    for (Polygon& polygon : soup)
      std::ranges::rotate(polygon, polygon.begin() + static_cast<std::ptrdiff_t>(random() % polygon.size()));
    log(soup);
    const vdm::Result after = checked(soup, profile);
    require_same(before, after);
    RC_ASSERT(fact<double>(before, "volume") == fact<double>(after, "volume"));
  });
}

TEST_CASE("verdicts do not depend on exact rigid motions") {
  check_property(1500, [] {
    const Soup soup = mapped(grid_mesh(), [](const Vec3& p) { return p * 3.0; });  // So that `tilted` is exact.
    const Profile profile = any_profile();
    const Vec3 translation = grid_point(4) * std::ldexp(1.0, pick(0, 42));
    const Soup turned =
        one_in(2) ? mapped(soup, tilted) : mapped(soup, [](const Vec3& p) { return Vec3{-p[1], -p[2], p[0]}; });
    log(soup);
    const vdm::Result before = checked(soup, profile);
    const vdm::Result after = checked(moved(turned, translation), profile);
    require_same(before, after);
    RC_ASSERT(fact<double>(before, "volume") == fact<double>(after, "volume"));
  });
}

TEST_CASE("verdicts are the same for huge, tiny and denormal coordinates") {
  check_property(1500, [] {
    const Soup soup = grid_mesh();
    const Profile profile = any_profile();
    const auto exponent = [] { return std::array{-1074, -1030, -540, -340, 0, 340, 520, 1016}.at(pick_below(8)); };
    const std::array by = one_in(2) ? std::array{exponent(), exponent(), exponent()} : std::array<int, 3>{1, 1, 1};
    const int all = by == std::array{1, 1, 1} ? exponent() : 0;
    const auto scaled = [&](const Vec3& p) {
      return Vec3{std::ldexp(p[0], by[0] + all), std::ldexp(p[1], by[1] + all), std::ldexp(p[2], by[2] + all)};
    };
    log(soup);
    require_same(check_mesh(to_mesh(soup), {profile, 0.0}), check_mesh(to_mesh(mapped(soup, scaled)), {profile, 0.0}));
  });
}

TEST_CASE("verdicts are the same for coordinates that no double holds") {
  check_property(500, [] {
    const Soup soup = grid_mesh();
    const Profile profile = any_profile();
    solid::Mesh mesh = to_mesh(soup);
    const vdm::Result before = check_mesh(mesh, {profile, 0.0});
    const Rational unit = one_in(2) ? Rational(1) / 3 : Rational(1e-17) / 7;
    std::vector<ExactPoint> points;
    for (const Vec3& p : mesh.vertices.rounded()) points.push_back(exact(p) * unit + ExactPoint{1, 2, 3} / Rational(7));
    mesh.vertices = Vertices(points);
    log(soup);
    require_same(before, check_mesh(mesh, {profile, 0.0}));
  });
}

TEST_CASE("results do not depend on the number of threads") {
  Soup soup = knotted_tube(60000) + moved(knotted_tube(20000), {0.1, 0, 0}) + stress_shapes()[0].make(10000);
  soup.erase(soup.begin() + 30000, soup.begin() + 30040);
  const auto on = [&](std::size_t threads) {
    vdm::Result result;
    with_threads(threads, [&] { result = checked(soup); });
    return result;
  };
  const vdm::Result alone = on(1);
  REQUIRE(faults(alone).at("solid.no-self-intersection") > 1000);
  for (const std::size_t threads : {2U, 7U}) {
    const vdm::Result together = on(threads);
    CHECK(faults(together) == faults(alone));
    for (const vdm::Verdict& verdict : alone.verdicts)
      CHECK(verdict_on(together, verdict.clause.id).witnesses == verdict.witnesses);
  }
}

}  // namespace
}  // namespace solidspec::testing
