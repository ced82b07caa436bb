#include <catch2/catch.hpp>

#include "checks/boolean/suite.hpp"
#include "checks/primer/suite.hpp"
#include "cli/domains.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "geometry/overlay/overlay.hpp"
#include "geometry/point_table.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/campaign/suite.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scratch.hpp"

namespace solidspec::testing {
namespace {

using solid::Mesh;
using solid::Modeller;
using solid::Operation;
using solid::reference_boolean;
using solid::Solid;
using Meshes = std::vector<Mesh>;
using Facet = std::array<ExactPoint, 3>;
using Facets = std::vector<Facet>;

Facets facets_of(const Solid& solid) {
  Facets all;
  for (std::size_t t = 0; t < solid.surface().size(); ++t)
    all.push_back(exact_corners(solid.mesh().vertices, solid.surface().triangle(t)));
  return all;
}

Mesh mesh_of(const Facets& facets) {
  PointTable points;
  std::vector<Triangle> triangles;
  for (const auto& [a, b, c] : facets)
    triangles.push_back({points.add(FilteredPoint(a)), points.add(FilteredPoint(b)), points.add(FilteredPoint(c))});
  return solid::triangle_mesh(points.all(), triangles);
}

/// The reference model, with each object's facets tampered with.
Modeller editing(const std::function<void(Facets&)>& edit) {
  return [=](Operation operation, const Solid& a, const Solid& b) {
    Meshes objects = reference_boolean(operation, a, b);
    for (Mesh& object : objects) {
      Facets facets = facets_of(Solid(object));
      edit(facets);
      object = mesh_of(facets);
    }
    return objects;
  };
}

Modeller moving(const std::function<ExactPoint(const ExactPoint&, const Facets&)>& to) {
  return editing([=](Facets& facets) {
    const Facets before = facets;
    for (Facet& facet : facets)
      std::ranges::transform(facet, facet.begin(), [&](const ExactPoint& p) { return to(p, before); });
  });
}

/// The reference model, except where `special` gives an answer.
Modeller unless(const std::function<std::optional<Meshes>(Operation, const Solid&, const Solid&)>& special) {
  return [=](Operation operation, const Solid& a, const Solid& b) {
    auto answer = special(operation, a, b);
    return answer ? *answer : reference_boolean(operation, a, b);
  };
}

Meshes side_by_side(const Solid& a, const Solid& b) {
  Meshes both{mesh_of(facets_of(a)), mesh_of(facets_of(b))};
  std::erase_if(both, [](const Mesh& mesh) { return mesh.facet_count() == 0; });
  return both;
}

void keep_first_shell(Facets& facets) {
  const Solid solid(mesh_of(facets));
  Facets kept;
  for (std::size_t f = 0; f < facets.size(); ++f) {
    if (solid.examination().topology.shell_of[f] == 0) kept.push_back(facets[f]);
  }
  facets = kept;
}

/// The set intersection, where that is a face that the operands share.
std::optional<Meshes> unregularised(Operation operation, const Solid& a, const Solid& b) {
  for (const solid::Piece& piece :
       operation == Operation::intersect ? located_pieces(a, b) : std::vector<solid::Piece>()) {
    if (piece.location != solid::Location::on_opposite) continue;
    const std::vector<FilteredPoint> c = polygon_of(a, piece).corners;
    return Meshes{mesh_of({{c[0].point, c[1].point, c[2].point}, {c[2].point, c[1].point, c[0].point}})};
  }
  return std::nullopt;
}

struct Fault {
  const char* name;
  std::vector<std::string> caught_by;  ///< The first is shrunk and replayed.
  Modeller modeller;
};

std::optional<Meshes> when(bool condition, const std::function<Meshes()>& answer) {
  return condition ? std::optional(answer()) : std::nullopt;
}

using Op = Operation;
using In = const Solid&;
const std::string point_set = "boolean.point-set";

const std::vector<Fault> faulty{
    {"drops a facet", {"solid.closed", "boolean.lemma-r3", "boolean.lemma-r4"}, editing([](Facets& f) {
       f.pop_back();
     })},
    {"leaves a dangling face", {"boolean.lemma-r3", "boolean.create-faces"}, editing([](Facets& f) {
       f.push_back({f[0][0], f[0][1], f[0][1] + ExactPoint{-50, -31, -17}});
     })},
    {"turns a facet over", {"solid.oriented"}, editing([](Facets& f) { std::swap(f[0][0], f[0][1]); })},
    {"turns the result inside out", {"solid.bounds-volume", point_set, "boolean.validate"}, editing([](Facets& f) {
       std::ranges::for_each(f, std::ranges::reverse);
     })},
    {"repeats a facet", {"solid.no-self-intersection"}, editing([](Facets& f) { f.push_back(f[0]); })},
    {"leaves a facet with no area", {"face.nondegenerate"}, editing([](Facets& f) {
       f.push_back({f[0][0], f[0][0], f[0][1]});
     })},
    {"leaves a T-junction", {"solid.closed", "boolean.part-of"}, editing([](Facets& f) {
       const ExactPoint middle = (f[0][0] + f[0][1]) / Rational(2);
       f.push_back({middle, f[0][1], f[0][2]});
       f[0][1] = middle + (f[0][2] - middle) / Rational(2);
     })},
    {"loses cavities", {point_set, "boolean.unmodified-face"}, editing(keep_first_shell)},
    {"nudges a vertex",
     {point_set, "boolean.create-edges", "boolean.extension-of"},
     moving([](const ExactPoint& p, const Facets& f) {
       return p == f[0][0] ? p + (p - f[0][1]) * Rational(0x1p-40) : p;
     })},
    {"rounds to single precision", {point_set}, moving([](const ExactPoint& p, const Facets&) {
       return ExactPoint{Rational(static_cast<float>(p[0].nearest())), Rational(static_cast<float>(p[1].nearest())),
                         Rational(static_cast<float>(p[2].nearest()))};
     })},
    {"shrinks the result a little", {point_set, "boolean.in-between"}, moving([](const ExactPoint& p, const Facets& f) {
       return p + (f[0][0] - p) / Rational(1024);
     })},
    {"loses all components but one",
     {point_set},
     [](Op operation, In a, In b) {
       Meshes objects = reference_boolean(operation, a, b);
       objects.resize(std::min<std::size_t>(objects.size(), 1));
       return objects;
     }},
    {"swaps the operands",
     {point_set, "boolean.lemma-r1"},
     [](Op operation, In a, In b) { return reference_boolean(operation, b, a); }},
    {"is not regularised", {"boolean.lemma-r3", "boolean.lemma-r6"}, unless(unregularised)},
    {"returns A as the difference", {point_set}, unless([](Op operation, In a, In) {
       return when(operation == Op::subtract, [&] { return side_by_side(a, Solid()); });
     })},
    {"unites by putting side by side", {"solid.no-self-intersection"}, unless([](Op operation, In a, In b) {
       return when(operation == Op::unite, [&] { return side_by_side(a, b); });
     })},
    {"takes boundaries that do not meet for disjoint solids", {point_set}, unless([](Op operation, In a, In b) {
       return when(operation == Op::intersect && std::ranges::none_of(located_pieces(a, b), &solid::Piece::is_touched),
                   [] { return Meshes(); });
     })},
    {"throws on equal operands", {"subject.answers"}, unless([](Op, In a, In b) {
       return when(!a.is_empty() && facets_of(a) == facets_of(b),
                   []() -> Meshes { throw std::runtime_error("coplanar faces"); });
     })},
};

std::size_t face_count(const std::filesystem::path& file) {
  return maximal_faces(Solid(formats::read_mesh(file).mesh).surface()).faces.size();
}

/// The suite with only one clause to falsify, since shrinking for all the others takes time and shows nothing more.
checks::Suite pinned(checks::Suite suite, const std::string& id) {
  suite.generator = [id, all = suite.generator](std::size_t index) {
    return rc::gen::map(all(index), [id](const checks::Experiment& experiment) -> checks::Experiment {
      return [=] {
        checks::Trial trial = experiment();
        std::erase_if(trial.verdicts, [&](const vdm::Verdict& verdict) { return verdict.clause.id != id; });
        return trial;
      };
    });
  };
  return suite;
}

TEST_CASE("each faulty modeller is caught by a seeded campaign, and shrunk to a few faces") {
  const Fault& fault = faulty.at(GENERATE(range(std::size_t{0}, faulty.size())));
  INFO("a modeller that " << fault.name);
  const checks::Suite suite = checks::booleans_suite(fault.modeller);
  const vdm::Result all = run_campaign(suite, {.cases = 51, .shrink_budget = 0});
  for (const std::string& id : fault.caught_by) {
    INFO(id);
    CHECK(verdict_on(all, id).status == vdm::Status::falsified);
  }

  const Scratch scratch;
  const std::string& id = fault.caught_by[0];
  const std::filesystem::path saved =
      verdict_on(run_campaign(pinned(suite, id), {.cases = 51, .folder = scratch.path()}), id).replay.value_or("");
  CHECK(face_count(saved.parent_path() / "a.off") + face_count(saved.parent_path() / "b.off") <= 12);
  CHECK(verdict_on(checks::replay(cli::suites(), saved), id).status == vdm::Status::violated);
}

}  // namespace
}  // namespace solidspec::testing
