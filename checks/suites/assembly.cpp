#include "solidspec/checks/suites/assembly.hpp"

#include <numbers>

#include "solidspec/checks/assembly/survey.hpp"
#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/choices.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using vdm::Truth;

using Turns = std::array<Choice<8>, 2>;

struct PegRecipe {
  BOOST_HANA_DEFINE_STRUCT(PegRecipe, (Choice<2>, section), (Choice<2>, radius), (Choice<3>, depth),
                           (Choice<4>, misfit), (Choice<3>, extra_length), (Choice<2>, mates_the_head), (Turns, turns));
};

/// A plate 10 by 10 by 4 with a round or square hole, and a peg with a head 7 by 7, turned away from it.
struct PegCase {
  BOOST_HANA_DEFINE_STRUCT(PegCase, (bool, is_round), (int, radius), (int, depth), (int, peg_radius), (int, length),
                           (bool, mates_the_head), (int, tilt), (int, spin));

  bool is_through() const { return depth == 4; }
  bool fits() const { return radius == peg_radius && (!mates_the_head || length <= depth || is_through()); }
  double section() const { return (is_round ? std::numbers::pi : 4) * radius * radius; }
  double girth() const { return (is_round ? 2 * std::numbers::pi : 8) * radius; }

  /// As deep as it goes.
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
    if (std::abs(object[i].area - area) < 1e-6 && !connectives[i].empty())
      return {i, std::ranges::min(connectives[i], {}, offset).neighbour};
  }
  return {object.size(), object.size()};
}

std::vector<vdm::Verdict> judge_plate(const PegCase& given, const Object& plate, const AssemblySetting& setting) {
  const std::size_t walls = given.is_round ? 1 : 4;
  const auto connectives = setting.connectives(*plate.features);
  std::size_t count = 0;
  bool is_mutual = true;
  for (std::size_t i = 0; i < connectives.size(); ++i) {
    count += connectives[i].size();
    for (const Connective& each : connectives[i])
      is_mutual = is_mutual && std::ranges::count(connectives.at(each.neighbour), i, &Connective::neighbour) == 1;
  }
  const bool are_as_built =
      plate.size() == 6 + walls + (given.is_through() ? 0 : 1) && count == (given.is_round ? 28U : 48U);
  // A flat feature next to a round hole takes part in it, as the thesis has it.
  const auto in_hole = static_cast<std::size_t>(std::ranges::count(setting.holes(*plate.features), true));
  const std::size_t built = given.is_round ? 3 : given.is_through() ? 4 : 5;
  return {verdict(assembly_clauses().connectives,
                  claimed(is_mutual && are_as_built,
                          fmt::format("the plate has {} features and {} connectives", plate.size(), count))),
          verdict(assembly_clauses().holes,
                  claimed(in_hole == built,
                          fmt::format("{} features of the plate are in a hole, not {}", in_hole, built)))};
}

/// Judges an assembly by its contract, and by what the sizes say of it.
void judge_fit(const PegCase& given, Scene& scene, std::span<const FeaturePair> mates, const AssemblySetting& setting,
               std::vector<vdm::Verdict>& all) {
  const AssemblyClauses& clauses = assembly_clauses();
  std::optional<Assembly> made;
  if (setting.assemble) {
    made = setting.assemble(scene, mates);
  } else if (const Assembled reference = assembled(scene, mates); outcome(reference.verdicts) == vdm::Outcome::holds) {
    made = reference.assembly;
  }
  all.push_back(
      verdict(clauses.fits, claimed(made.has_value() == given.fits(),
                                    made ? "parts that do not fit were assembled" : "parts that fit were refused")));
  if (!made) return;
  scene.components[1] = scene.components[1].moved_to(made->placement);
  scene.has_own_tolerance = true;
  const auto add = [&](const std::vector<vdm::Verdict>& more) { all.insert(all.end(), more.begin(), more.end()); };
  add(judge_mates(scene.components[0].object, scene.components[1].object, mates, scene.tolerance));
  add(judge_assembly(scene.components[0].object, scene.components[1].object, mates, *made, scene.tolerance));
  std::vector<vdm::Verdict> on_parts;
  judge_parts(scene, false, on_parts);
  add(on_parts);
  double area = 0;
  for (const auto* contacts : {&made->mating, &made->consequent}) {
    for (const AreaContact& contact : *contacts) area += contact.area;
  }
  if (given.mates_the_head)
    all.push_back(verdict(clauses.areas,
                          claimed(std::abs(area - given.area_in_contact()) < 1e-3,
                                  fmt::format("the area in contact is {}, not {}", area, given.area_in_contact()))));
}

Trial tried(const PegCase& given, const AssemblySetting& setting) {
  Scene scene = setting.scene(parts_of(evaluated(product::expanded(formats::parse_product(given.text())).parts, {})));
  const Object plate = scene.components[0].object;
  const Object peg = scene.components[1].object;
  std::vector<vdm::Verdict> all = judge_plate(given, plate, setting);
  all.push_back(verdict(assembly_clauses().closed, is_closed(plate, false) &= is_closed(peg, false)));

  const auto [top, hole] = face_and_wall(plate, 100 - given.section());
  const auto [underside, shank] =
      face_and_wall(peg, 49 - given.section() * std::pow(1.0 * given.peg_radius / given.radius, 2));
  std::vector<FeaturePair> mates{{hole, shank}};
  if (given.mates_the_head) mates.emplace_back(top, underside);
  if (std::ranges::all_of(
          mates, [&](const FeaturePair& pair) { return pair.first < plate.size() && pair.second < peg.size(); })) {
    const bool are_same = setting.same_dimensions(plate[mates[0].first], peg[mates[0].second], scene.tolerance);
    if (given.is_round)
      all.push_back(verdict(assembly_clauses().same_dimensions,
                            are_same == (given.radius == given.peg_radius && given.depth == given.length)));
    judge_fit(given, scene, mates, setting, all);
  } else {
    all.push_back(
        verdict(assembly_clauses().connectives, claimed(false, "a feature that the parts were built with is missing")));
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
  std::vector clauses{own.closed,
                      own.connectives,
                      own.holes,
                      own.same_dimensions,
                      own.fits,
                      own.one_to_one,
                      own.can_mate,
                      own.mates_touch,
                      own.area_contact,
                      own.all_contacts,
                      own.areas,
                      own.no_interference,
                      own.lost,
                      own.fresh,
                      own.exact_fit_as_printed,
                      own.consequent_as_printed};
  std::ranges::move(patch_clauses(), std::back_inserter(clauses));
  const auto generator = [=](std::size_t index) {
    if (index % 12 != 0) return any_features(setting);
    return rc::gen::map(any<PegRecipe>(), [=](const PegRecipe& recipe) -> Experiment {
      return [=] {
        Trial trial = tried(case_of(recipe), setting);
        trial.cost = 8;
        return trial;
      };
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    if (data.contains("features")) return replay_features(data["features"], setting);
    const auto given = formats::field_of<PegCase>(data, "peg");
    const auto is_within = [](int value, int most) { return 1 <= value && value <= most; };
    if (!is_within(given.radius, 2) || !is_within(given.peg_radius, 2) || !is_within(given.depth, 4) ||
        !is_within(given.length, 5))
      throw formats::InputError("case.peg: expected radii of 1 or 2, a depth from 1 to 4, and a length from 1 to 5");
    return tried(given, setting);
  };
  return {"assembly", clauses, generator, replay};
}

}  // namespace solidspec::checks
