#include <numbers>

#include <catch2/catch.hpp>

#include "checks/boolean/modeller_trial.hpp"
#include "checks/shrinking/removal.hpp"
#include "geometry/penetration.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/campaign/shrink.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing::shrunk {
namespace {

using checks::NoAnswer;
using shrinking::Numbers;
using solid::Mesh;
using solid::Operation;
using solid::Solid;

/// A ring with 2 × n × n facets, which no hull keeps and no collapse opens.
Soup ring(int n, double size) {
  const auto at = [&](int i, int j) {
    const double round = 2 * std::numbers::pi * (i % n) / n;
    const double tube = 2 * std::numbers::pi * (j % n) / n;
    const double reach = 1 + 0.4 * std::cos(tube);
    return tilted(Vec3{reach * std::cos(round), reach * std::sin(round), 0.4 * std::sin(tube)} * size);
  };
  Soup quads;
  for (int i = 0; i < n * n; ++i)
    quads.push_back({at(i / n, i % n), at(i / n + 1, i % n), at(i / n + 1, i % n + 1), at(i / n, i % n + 1)});
  return fanned(quads);
}

Soup rounded(const Soup& soup, Numbers numbers = Numbers::singles) {
  return mapped(soup, [&](const Vec3& p) {
    return Vec3{rounded_to(numbers, p[0]), rounded_to(numbers, p[1]), rounded_to(numbers, p[2])};
  });
}

using Behaviour = std::function<Mesh(const Mesh&, const Mesh&)>;

/// It crashes on some operands, and declines the others.
Behaviour crashing_if(const std::function<bool(const Mesh&, const Mesh&)>& condition) {
  return [=](const Mesh& a, const Mesh& b) -> Mesh { throw NoAnswer(condition(a, b) ? "crash" : "declined", ""); };
}

Mesh right_union(const Mesh& a, const Mesh& b) {
  return solid::joined(solid::reference_boolean(Operation::unite, Solid(a), Solid(b)));
}

struct Watched : checks::Subject {
  Mesh boolean(Operation /*operation*/, const Mesh& a, const Mesh& b) override {
    ++questions;
    was_fair = was_fair && Solid(a, {profile}).is_valid() && Solid(b, {profile}).is_valid();
    widest = std::max(widest, shrinking::numbers_in({a, b}));
    last = {a, b};
    return behaviour(a, b);
  }

  Behaviour behaviour;
  solid::Profile profile = solid::Profile::regular;
  std::size_t questions = 0;
  bool was_fair = true;
  Numbers widest = Numbers::whole;
  shrinking::Bodies last;
};

struct Shrunk {
  Shrunk(Behaviour behaviour, const checks::SoupPair& pair, const checks::Promise& promise = {},
         std::size_t budget = 500) {
    subject->behaviour = std::move(behaviour);
    subject->profile = promise.profile;
    const checks::Trial first = checks::tried(subject, promise, Operation::unite, pair).value_or(checks::Trial());
    const auto violation = std::ranges::find(first.verdicts, vdm::Status::violated, &vdm::Verdict::status);
    REQUIRE(violation != first.verdicts.end());
    bodies = subject->last;
    checks::Shrinking shrinking{violation->clause.id, violation->kind, budget, first, [&] { bodies = subject->last; }};
    shrinking.run([] { return false; });
    CHECK(shrinking.violation_in(shrinking.smallest) != nullptr);
    CHECK((subject->was_fair || promise.by_winding));
    CHECK(subject->questions <= budget + 1);
    CHECK(subject->widest <= (promise.is_double ? Numbers::doubles : Numbers::singles));
    sizes = shrinking.smallest.sizes();
  }

  std::shared_ptr<Watched> subject = std::make_shared<Watched>();
  shrinking::Bodies bodies;
  std::map<std::string, std::uint64_t> sizes;
};

bool has_point(const Mesh& mesh, const Vec3& p) { return std::ranges::count(mesh.vertices.rounded(), p) > 0; }

TEST_CASE("a gross fault on thousands of facets shrinks to two tetrahedra with one digit", "[shrinking]") {
  const bool is_double = GENERATE(false, true);
  const Numbers numbers = is_double ? Numbers::doubles : Numbers::singles;
  const Shrunk shrunk(
      [](const Mesh& a, const Mesh& /*b*/) { return a; },
      {rounded(moved(ring(32, 7), {100, 0, 0}), numbers), rounded(moved(ring(6, 3), {107, 1, 0}), numbers)},
      {.profile = solid::Profile::manifold, .is_double = is_double});
  CHECK(shrunk.sizes.at("facets") == 8);
  CHECK(shrunk.sizes.at("characters") == 1);
}

TEST_CASE("a modeller that rounds its input is left with few facets and short fractions", "[shrinking]") {
  const auto rounding = [](const Mesh& a, const Mesh& b) {
    const auto snapped = [](const Mesh& mesh) {
      return shrinking::with_points(mesh, [](Vec3 p) {
        for (double& x : p.at) x = std::round(x * 4) / 4;
        return p;
      });
    };
    if (!Solid(snapped(a)).is_valid() || !Solid(snapped(b)).is_valid()) throw NoAnswer("declined", "");
    return right_union(snapped(a), snapped(b));
  };
  const Shrunk shrunk(rounding, {rounded(ring(12, 30)), rounded(moved(ring(8, 20), {25, 3, 9}))}, {}, 250);
  CHECK(shrunk.sizes.at("facets") == 8);
  CHECK(shrunk.sizes.at("characters") <= 10);
}

TEST_CASE("near-copies lose the same vertices, and stay near-copies", "[shrinking]") {
  const auto are_near_copies = [](const Mesh& a, const Mesh& b) {
    const auto is_near = [&](VertexId v, VertexId w) {
      const double distance = length(a.vertices[v] - b.vertices[w]);
      return distance > 0 && distance < 1e-5 * max_norm(a.vertices.bounds().size());
    };
    return std::ranges::equal(a.corners, b.corners, is_near);
  };
  const Soup a = ring(32, 5);
  const Shrunk shrunk(crashing_if(are_near_copies), {a, moved(a, {1e-9, 0, 0})}, {.is_double = true});
  CHECK(shrunk.sizes.at("facets") == 8);
  CHECK(shrunk.sizes.at("characters") < 17);
}

TEST_CASE("a fault with no witness is traced to the few vertices that cause it", "[shrinking]") {
  const checks::SoupPair pair{rounded(ring(32, 5)), rounded(moved(ring(32, 4), {3, 0, 1}))};
  const std::array needed{pair[0][100][0], pair[0][1500][0], pair[1][700][0]};
  const Shrunk shrunk(crashing_if([&](const Mesh& a, const Mesh& b) {
                        return has_point(a, needed[0]) && has_point(a, needed[1]) && has_point(b, needed[2]);
                      }),
                      pair);
  CHECK(shrunk.sizes.at("facets") <= 10);
  CHECK(has_point(shrunk.bodies[1], needed[2]));
}

TEST_CASE("shells that do not matter are dropped, and whole numbers stay whole", "[shrinking]") {
  Soup many;
  for (int i = 0; i < 200; ++i) many = many + fanned(moved(unit_cube(), {3.0 * i, 0, 1000}));
  const Shrunk shrunk(crashing_if([](const Mesh& a, const Mesh& /*b*/) { return has_point(a, {300, 0, 1000}); }),
                      {many, fanned(unit_cube())});
  CHECK(shrunk.sizes.at("facets") == 8);
  CHECK(shrunk.subject->widest == Numbers::whole);
}

TEST_CASE("a finding does not drift into an error that the tolerance allowed at first", "[shrinking]") {
  // Its one real fault needs many facets. Otherwise it is off by a fixed distance, or by a share of the size.
  const bool is_relative = GENERATE(false, true);
  const auto sloppy = [=](const Mesh& a, const Mesh& b) {
    if (a.facet_count() >= 40) return a;
    return shrinking::with_points(right_union(a, b),
                                  [&](const Vec3& p) { return is_relative ? p * (1 + 1e-5) : p + Vec3{1e-3, 0, 0}; });
  };
  const Vec3 far = is_relative ? Vec3{} : Vec3{2000, 0, 0};
  const Shrunk shrunk(sloppy, {rounded(moved(ring(5, 20), far)), rounded(moved(ring(3, 20), far + Vec3{0, 9, 0}))},
                      {.tolerance = is_relative ? std::optional(1e-2) : std::nullopt}, 40);
  CHECK(shrunk.bodies[0].facet_count() >= 40);
  CHECK(shrunk.bodies[1].facet_count() == 4);
}

TEST_CASE("an operand that crosses itself by a hair does not shrink to one that does so grossly", "[shrinking]") {
  double deepest = 0;
  const auto is_invalid = [&](const Mesh& a, const Mesh& b) {
    const Solid operand(a);
    const solid::Surface& surface = operand.surface();
    const double size = max_norm(shrinking::bounds_of({a, b}).size());
    for (const TrianglePair pair : operand.examination().intersections.faults) {
      deepest = std::max(
          deepest,
          penetration_depth(surface.vertices(), surface.triangle(pair.first), surface.triangle(pair.second)) / size);
    }
    return !operand.is_valid();
  };
  // The tip of a spike is just within a facet of the ring.
  const Soup body = rounded(ring(8, 5));
  const Polygon& facet = body[8];
  const Vec3 middle = (facet[0] + facet[1] + facet[2]) / 3.0;
  const Vec3 out = cross(facet[1] - facet[0], facet[2] - facet[0]);
  const Vec3 up = out / length(out);
  const Vec3 base = middle + up;
  const Soup spike = rounded(tetrahedron(middle - up * 1e-5, base + (facet[0] - middle) * 0.2,
                                         base + (facet[1] - middle) * 0.2, base + (facet[2] - middle) * 0.2));
  const Shrunk shrunk(crashing_if(is_invalid), {body + spike, fanned(unit_cube())}, {.by_winding = true}, 150);
  CHECK(shrunk.bodies[0].facet_count() < body.size());
  CHECK((deepest > 0 && deepest < 1e-3));
}

TEST_CASE("shrinking ends within its budget when nothing smaller fails", "[shrinking]") {
  const checks::SoupPair pair{rounded(ring(16, 5)), rounded(moved(ring(16, 4), {3, 0, 1}))};
  bool is_first = true;
  const Shrunk shrunk(crashing_if([&](const Mesh&, const Mesh&) { return std::exchange(is_first, false); }), pair, {},
                      40);
  CHECK(shrunk.sizes.at("facets") == 1024);
  CHECK(shrunk.subject->questions == 41);
}

TEST_CASE("removing vertices keeps a solid valid, and the other triangles as they are", "[shrinking]") {
  const shrinking::Bodies bodies{to_mesh(ring(24, 1))};
  shrinking::Marks doomed = shrinking::marks_on(bodies, true);
  for (const VertexId v : bodies[0].facet(0)) doomed[0][v] = false;
  const Mesh left = shrinking::without_vertices(bodies, {true}, {doomed})[0];
  CHECK(Solid(left, {solid::Profile::manifold}).is_valid());
  CHECK(left.facet_count() < 100);
  for (std::size_t i = 0; i < 3; ++i) CHECK(left.vertices[left.corners[i]] == bodies[0].vertices[bodies[0].corners[i]]);
}

TEST_CASE("a hull is valid whatever points lie in its faces, and empty if all lie in one", "[shrinking]") {
  std::vector<Vec3> points;
  points.reserve(27);
  for (int i = 0; i < 27; ++i) points.push_back({0.1 * (i % 3), 0.1 * (i / 3 % 3), 0.1 * std::floor(i / 9.0)});
  const Solid hull(shrinking::hull_of(points), {solid::Profile::manifold});
  CHECK(hull.is_valid());
  CHECK(hull.mesh().vertices.bounds().size() == Vec3{0.2, 0.2, 0.2});
  CHECK_FALSE(has_point(hull.mesh(), {0.1, 0.1, 0.1}));
  CHECK(shrinking::hull_of(std::span(points).first(9)).facet_count() == 0);
}

}  // namespace
}  // namespace solidspec::testing::shrunk
