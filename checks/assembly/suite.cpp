#include "checks/assembly/suite.hpp"

#include <numbers>

#include "checks/assembly/survey.hpp"
#include "checks/figure.hpp"
#include "checks/generators/choices.hpp"
#include "formats/product/expand.hpp"
#include "spec/assembly/abstract_assembly.hpp"
#include "spec/assembly/abstract_boundary.hpp"
#include "spec/assembly/abstract_mating.hpp"
#include "spec/assembly/composition.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using vdm::Truth;

/// The generated parts are a few units across. Their plane faces have exact areas, and their contacts are integrated.
constexpr double same_face_area = 1e-6;
constexpr double contact_area_error = 1e-3;

using Rotations = std::array<Choice<8>, 2>;

struct PegRecipe {
  BOOST_HANA_DEFINE_STRUCT(PegRecipe, (Choice<2>, section), (Choice<2>, radius), (Choice<3>, depth),
                           (Choice<4>, misfit), (Choice<3>, extra_length), (Choice<2>, mates_the_head),
                           (Rotations, turns));
};

/// A plate 10 by 10 by 4 with a round or square hole, and a peg with a head 7 by 7, turned away from it.
struct PegCase {
  BOOST_HANA_DEFINE_STRUCT(PegCase, (bool, is_round), (int, radius), (int, depth), (int, peg_radius), (int, length),
                           (bool, mates_the_head), (int, tilt), (int, spin));

  bool is_through() const { return depth == 4; }
  bool fits() const { return radius == peg_radius && (!mates_the_head || length <= depth || is_through()); }
  double section() const { return (is_round ? std::numbers::pi : 4) * radius * radius; }
  double girth() const { return (is_round ? 2 * std::numbers::pi : 8) * radius; }

  /// With the peg pushed in as deep as it goes.
  double area_in_contact() const {
    const bool is_seated = length <= depth || is_through();
    return girth() * std::min(length, depth) + (is_seated ? 49 - section() : 0) +
           (length >= depth && !is_through() ? section() : 0);
  }

  std::string text() const {
    const auto prism = [&](int size) {
      return is_round ? fmt::format("CYLINDER  radius = {}", size)
                      : fmt::format("BLOCK  width = {0}  depth = {0}", 2 * size);
    };
    return fmt::format(
        "main apart {{ EQUATION: ( : plate peg ) }}\nplate {{ EQUATION: ( & slab ( ~ hole ) ) }}\n"
        "peg {{ EQUATION: ( + shank head )  rotate_x = {}  rotate_z = {}  translate_x = 20 }}\n"
        "slab {{ form = BLOCK  width = 10  depth = 10  height = 4  translate_z = -2 }}\nhole {{ form = {}  height = {} "
        "}}\n"
        "shank {{ form = {}  height = {}  translate_z = {} }}\nhead {{ form = BLOCK  width = 7  depth = 7  height = 1  "
        "translate_z = 0.5 }}\n",
        tilt, spin, prism(radius), 2 * depth, prism(peg_radius), length, -length / 2.0);
  }
};

Truth claimed(bool holds, const std::string& otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{otherwise}; });
}

/// The face with this area that a hole or a shank pierces, and a wall of that. Both are past the end if there is none.
FeaturePair face_and_wall(const Object& object, double area) {
  const auto connectives = connectives_of(*object.features);
  for (std::size_t i = 0; i < object.size(); ++i) {
    const auto offset = [&](const Connective& each) { return length(each.border->points[0] - object[i].centre); };
    if (std::abs(object[i].area - area) < same_face_area && !connectives[i].empty())
      return {i, std::ranges::min(connectives[i], {}, offset).neighbour};
  }
  return {object.size(), object.size()};
}

using Connectives = std::vector<std::vector<Connective>>;

Truth has_its_connectives(const PegCase& given, const Connectives& connectives) {
  std::size_t count = 0;
  bool is_mutual = true;
  for (std::size_t i = 0; i < connectives.size(); ++i) {
    count += connectives[i].size();
    for (const Connective& each : connectives[i])
      is_mutual = is_mutual && std::ranges::count(connectives.at(each.neighbour), i, &Connective::neighbour) == 1;
  }
  const std::size_t walls = given.is_round ? 1 : 4;
  const bool are_as_built =
      connectives.size() == 6 + walls + (given.is_through() ? 0 : 1) && count == (given.is_round ? 28U : 48U);
  return claimed(is_mutual && are_as_built,
                 fmt::format("the plate has {} features and {} connectives", connectives.size(), count));
}

Truth has_its_hole(const PegCase& given, const std::vector<bool>& are_in_hole) {
  // A flat feature next to a round hole takes part in it, as the thesis has it.
  const auto found = std::ranges::count(are_in_hole, true);
  const int built = given.is_round ? 3 : given.is_through() ? 4 : 5;
  return claimed(found == built, fmt::format("{} features of the plate are in a hole, not {}", found, built));
}

Truth has_its_area(const PegCase& given, const Assembly& made) {
  double area = 0;
  for (const auto* contacts : {&made.mating, &made.consequent}) {
    for (const AreaContact& contact : *contacts) area += contact.area;
  }
  return claimed(std::abs(area - given.area_in_contact()) < contact_area_error,
                 fmt::format("the area in contact is {}, not {}", area, given.area_in_contact()));
}

struct PegOracles {
  vdm::ClauseOn<PegCase, Connectives> connectives;
  vdm::ClauseOn<PegCase, std::vector<bool>> holes;
  vdm::ClauseOn<PegCase, bool> same_dimensions;
  vdm::ClauseOn<PegCase, bool> fits;
  vdm::ClauseOn<PegCase, Assembly> areas;
};

const PegOracles& peg_oracles() {
  static const PegOracles all{
      vdm::rule({"assembly.connectives",
                 "a generated part has the features and connectives that it was built with, and adjacency is mutual",
                 "f ∈ adjacent-features(g) ⇔ g ∈ adjacent-features(f)"},
                has_its_connectives),
      vdm::rule(
          {"assembly.holes", "the features that participate in a hole are those that a generated part was built with",
           "participate-in-hole(f) ⇔ f ∈ built holes"},
          has_its_hole),
      vdm::rule(
          with_basis(
              vdm::Basis::toleranced,
              {"assembly.same-dimensions",
               "a generated peg and hole have the same dimensions exactly when their sections and lengths are equal",
               "same-dimensions(f₁, f₂) ⇔ r₁ = r₂ ∧ h₁ = h₂"}),
          [](const PegCase& given, bool are_same) {
            return are_same == (given.radius == given.peg_radius && given.depth == given.length);
          }),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"assembly.fits", "generated parts are assembled exactly when they were built to fit",
                            "assembled ⇔ built to fit"}),
                [](const PegCase& given, bool is_assembled) {
                  return claimed(is_assembled == given.fits(),
                                 is_assembled ? "parts that do not fit were assembled" : "parts that fit were refused");
                }),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"assembly.areas", "the areas in contact of generated parts add up to what their sizes give",
                            "Σ area(contact) = formula"}),
                has_its_area)};
  return all;
}

/// Judges an assembly by its contract, and by what the sizes say of it.
void judge_fit(const PegCase& given, Scene& scene, std::span<const FeaturePair> mates, const AssemblySetting& setting,
               std::vector<vdm::Verdict>& all) {
  std::optional<Assembly> made;
  if (setting.assemble) {
    made = setting.assemble(scene, mates);
  } else if (const Assembled reference = assembled(scene, mates); outcome(reference.verdicts) == vdm::Outcome::holds) {
    made = reference.assembly;
  }
  all.push_back(peg_oracles().fits.judge(given, made.has_value()));
  if (!made) return;
  scene.components[1] = scene.components[1].moved_to(made->placement);
  scene.has_own_tolerance = true;
  const auto add = [&](const std::vector<vdm::Verdict>& more) { all.insert(all.end(), more.begin(), more.end()); };
  add(judge_mates(scene.components[0].object, scene.components[1].object, mates, scene.tolerance));
  add(judge_assembly(scene.components[0].object, scene.components[1].object, mates, *made, scene.tolerance));
  std::vector<vdm::Verdict> on_parts;
  judge_parts(scene, false, on_parts);
  add(on_parts);
  if (given.mates_the_head) all.push_back(peg_oracles().areas.judge(given, *made));
}

Trial tried(const PegCase& given, const AssemblySetting& setting) {
  Scene scene = setting.scene(parts_of(evaluated(product::expanded(formats::parse_product(given.text())).parts, {})));
  const Object plate = scene.components[0].object;
  const Object peg = scene.components[1].object;
  std::vector all{peg_oracles().connectives.judge(given, setting.connectives(*plate.features)),
                  peg_oracles().holes.judge(given, setting.holes(*plate.features)),
                  assembly_clauses().closed.judge(plate, false), assembly_clauses().closed.judge(peg, false)};

  const auto [top, hole] = face_and_wall(plate, 100 - given.section());
  const auto [underside, shank] =
      face_and_wall(peg, 49 - given.section() * std::pow(1.0 * given.peg_radius / given.radius, 2));
  std::vector<FeaturePair> mates{{hole, shank}};
  if (given.mates_the_head) mates.emplace_back(top, underside);
  if (std::ranges::all_of(
          mates, [&](const FeaturePair& pair) { return pair.first < plate.size() && pair.second < peg.size(); })) {
    const bool are_same = setting.same_dimensions(plate[mates[0].first], peg[mates[0].second], scene.tolerance);
    if (given.is_round) all.push_back(peg_oracles().same_dimensions.judge(given, are_same));
    judge_fit(given, scene, mates, setting, all);
  } else {
    all.push_back(violated(peg_oracles().connectives, {"a feature that the parts were built with is missing"}));
  }
  const auto drawing = [=](vdm::Verdict& /*verdict*/) {
    std::vector<vdm::Verdict> unasked;
    return figure_of(scene, find_contacts(scene, unasked), {}, figure_budget);
  };
  return {std::move(all),
          [=] { return SavedCase{{{"peg", formats::to_json(given)}}, {{"parts.product", given.text()}}}; }, drawing};
}

PegCase case_of(const PegRecipe& recipe) {
  const int radius = 1 + recipe.radius;
  const int depth = 2 + recipe.depth;
  const bool is_round = recipe.section == 0;
  // One wall of a square hole suits any peg, so only round ones are made not to fit.
  return {is_round,
          radius,
          depth,
          is_round && recipe.misfit == 3 ? 3 - radius : radius,
          depth + std::array{0, -1, 1}.at(static_cast<std::size_t>(recipe.extra_length)),
          !is_round || recipe.mates_the_head == 0,
          45 * recipe.turns[0],
          30 * recipe.turns[1]};
}

}  // namespace

Suite assembly_suite(const AssemblySetting& setting) {
  const AssemblyClauses& own = assembly_clauses();
  std::vector<vdm::Clause> clauses{own.closed,
                                   peg_oracles().connectives,
                                   peg_oracles().holes,
                                   peg_oracles().same_dimensions,
                                   peg_oracles().fits,
                                   own.one_to_one,
                                   own.can_mate,
                                   own.mates_touch,
                                   own.area_contact,
                                   own.all_contacts,
                                   peg_oracles().areas,
                                   own.no_interference,
                                   own.lost,
                                   own.fresh,
                                   own.exact_fit_as_printed,
                                   own.consequent_as_printed};
  for (const auto more : {patch_clauses, composition_clauses, abstract::boundary_clauses, abstract::mating_clauses,
                          abstract::operation_clauses})
    std::ranges::move(more(), std::back_inserter(clauses));
  const auto generator = [=](std::size_t index) {
    if (index % 4 == 2) return any_objects(setting);
    if (index % 12 != 0) return any_features(setting);
    return experiments_on<PegRecipe>([=](const PegRecipe& recipe) {
      Trial trial = tried(case_of(recipe), setting);
      trial.cost = 8;
      return trial;
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    if (data.contains("features")) return replay_features(data["features"], setting);
    if (data.contains("objects")) return replay_objects(data["objects"], setting);
    const auto given = formats::field_of<PegCase>(data, "peg");
    const auto is_within = [](int value, int most) { return 1 <= value && value <= most; };
    if (!is_within(given.radius, 2) || !is_within(given.peg_radius, 2) || !is_within(given.depth, 4) ||
        !is_within(given.length, 5))
      throw formats::InputError("case.peg: expected radii of 1 or 2, a depth from 1 to 4, and a length from 1 to 5");
    return tried(given, setting);
  };
  return {"assembly", clauses, generator, replay};
}

std::vector<vdm::Clause> assembly_oracles() {
  const PegOracles& all = peg_oracles();
  return {all.connectives, all.holes, all.same_dimensions, all.fits, all.areas};
}

SuiteEntry assembly_suite_entry() {
  return {"assembly", [] { return assembly_suite({}); }};
}

}  // namespace solidspec::checks
