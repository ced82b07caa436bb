#include "checks/assembly/survey.hpp"
#include "checks/figure.hpp"
#include "checks/generators/choices.hpp"
#include "checks/symmetry/suite.hpp"
#include "formats/product/expand.hpp"
#include "spec/symmetry/contract.hpp"
#include "spec/thesis.hpp"

namespace solidspec::checks {
namespace {

using namespace symmetry;

/// A slab with something in each of its quarters, and the motion that takes it out of its mould.
struct MouldCase {
  using Four = std::array<int, 4>;
  using Six = std::array<int, 6>;
  BOOST_HANA_DEFINE_STRUCT(MouldCase, (Four, quarters), (Six, motion));

  /// 0 is nothing, but in the first quarter; then a round, a square and a conical boss, and a round and a square pit.
  int kind(std::size_t i) const { return i == 0 ? 1 + quarters[0] % 5 : quarters.at(i) % 6; }
  std::uint64_t pits() const {
    return static_cast<std::uint64_t>(
        std::ranges::count_if(std::array{kind(0), kind(1), kind(2), kind(3)}, [](int each) { return each > 3; }));
  }

  std::string text() const {
    constexpr std::array forms{"", "CYLINDER radius = 1", "BLOCK width = 2 depth = 3",
                               "CONE radius = 2 top_radius = 1"};
    std::array<std::string, 2> names;
    std::string sets;
    for (std::size_t i = 0; i < 4; ++i) {
      if (kind(i) == 0) continue;
      names.at(kind(i) > 3 ? 1 : 0) += fmt::format(" q{}", i);
      sets += fmt::format("q{} {{ form = {} height = {} translate_x = {} translate_y = {} }}\n", i,
                          forms.at(static_cast<std::size_t>((kind(i) - 1) % 3 + 1)), 2 + quarters.at(i) / 6 % 2,
                          i % 2 == 0 ? -3 : 3, i < 2 ? -3 : 3);
    }
    return fmt::format(
        "main apart {{ EQUATION: ( : part;away mould ) }}\npart {{ EQUATION: ( & ( + slab{} ) ( ~ ( + 0{} ) ) ) }}\n"
        "mould {{ EQUATION: ( & stock ( ~ part ) ) }}\nslab {{ form = BLOCK width = 12 depth = 12 height = 3 "
        "translate_z = -1.5 }}\n"
        "stock {{ form = BLOCK width = 12 depth = 12 height = 6 }}\n{}"
        "away {{ rotate_x = {} rotate_y = {} rotate_z = {} translate_x = {} translate_y = {} translate_z = {} }}\n",
        names[0], names[1], sets, 15 * motion[0], 15 * motion[1], 15 * motion[2], 20 + motion[3], motion[4], motion[5]);
  }
};

constexpr int greatest_choice = 23;

using Census = decltype(census_of({}, {}));

bool finds_its_pits(const MouldCase& given, const Census& census) {
  const auto containers = std::ranges::find(census, "container", [](const auto& each) { return each.first; });
  return (containers == census.end() ? 0 : containers->second) == given.pits();
}

bool has_the_way_back(const std::vector<Fit>& fits, const Placement& back, const Slack& slack) {
  return std::ranges::any_of(
      fits, [&](const Fit& fit) { return fit.outcome == Fit::Outcome::witnessed && fit.piece.contains(back, slack); });
}

vdm::Truth has_the_ends_of_cylinders(const PreparedPart& part, const std::vector<Compound>& found, const Slack& slack) {
  vdm::Truth truth = vdm::Truth::vacuous();
  const Surfaces& surfaces = part.catalogue.surfaces;
  for (std::size_t i = 0; i < surfaces.size(); ++i) {
    const std::optional<Surface>& wall = surfaces[i];
    if (!wall || wall->shape != Shape::cylinder) continue;
    for (const assembly::Connective& edge : part.connectives[i]) {
      const std::optional<Surface>& end = surfaces[edge.neighbour];
      if (!end || end->shape != Shape::plane || edge.is_concave ||
          length(cross(assembly::z_of(wall->at), assembly::z_of(end->at))) > slack.angle())
        continue;
      const bool is_found = std::ranges::any_of(found, [&](const Compound& each) {
        return each.name() == "insertor" && each.features == std::vector{edge.neighbour, i};
      });
      truth &= vdm::or_else(is_found != wall->is_concave, [&] {
        return vdm::Witness{is_found ? "the mouth of a hole is taken for an insertor"
                                     : "the end of a cylinder is missed"};
      });
    }
  }
  return truth;
}

struct MouldOracles {
  vdm::ClauseOn<MouldCase, Census> library;
  vdm::ClauseOn<std::vector<Fit>, Placement, Slack> mould;
  vdm::ClauseOn<PreparedPart, std::vector<Compound>, Slack> insertor;
};

const MouldOracles& of_moulds() {
  static const MouldOracles all{
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"mate.library", "the library finds as many containers as a generated part was built with",
                            "card containers(part) = card pits"}),
                finds_its_pits),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           {"mate.mould",
                            "the motion that puts a generated part back into its mould is in one of the configurations",
                            "∃ configuration · motion⁻¹ ∈ configuration",
                            {{"liu:Equation-6", "6.3"}}}),
                has_the_way_back),
      vdm::rule(with_basis(vdm::Basis::toleranced,
                           as_printed("mate.insertor", "liu:feature-library", "5.1",
                                      "the library has a convex cylinder and a plane as an insertor if they share a "
                                      "convex edge and are perpendicular; and it has no insertor of a concave cylinder",
                                      "cylindrical(F₁) ∧ sign(F₁) = 1 ∧ planar(F₂) ∧ (∃ E ∈ edges(F₁) ∩ edges(F₂) · "
                                      "convex(E)) ∧ perp(F₁, F₂) ⇒ insertor(F₁, F₂)")),
                has_the_ends_of_cylinders)};
  return all;
}

Trial tried(const MouldCase& given, const SymmetrySetting& setting) {
  const assembly::Scene scene = assembly::scene_of(
      assembly::parts_of(evaluated(product::expanded(formats::parse_product(given.text())).parts, {})), std::nullopt,
      true);
  std::vector<std::string> notes;
  const PreparedPart part = PreparedPart::of(scene.components[0], scene.tolerance, notes);
  const PreparedPart mould = PreparedPart::of(scene.components[1], scene.tolerance, notes);
  const Fitting fitting(mould, part, scene.tolerance);
  std::vector all{of_moulds().library.judge(given, setting.census(part.catalogue, fitting.slack()))};
  for (const PreparedPart* each : {&part, &mould})
    all.push_back(of_moulds().insertor.judge(*each, setting.compounds(each->catalogue), fitting.slack()));

  // The slab is the first primitive of the part, and is not turned in the mould.
  const std::optional<product::Part>& built = part.component.prototype->part;
  const Placement back =
      Placement{.translation = {0, 0, -1.5}} * (built ? built->leaves.at(0).rough.placement : Placement()).inverse();
  const std::vector<Fit> fits = setting.fits(fitting);
  for (const Fit& fit : fits) {
    std::ranges::copy_if(fit.verdicts, std::back_inserter(all),
                         [](const vdm::Verdict& each) { return each.clause.id.starts_with("mate."); });
  }
  MatingSearch search{.parts = {{}}, .tolerances = fitting.slack().listed()};
  if (std::ranges::count(fits, Fit::Outcome::witnessed, &Fit::outcome) == 0)
    search.parts[0].obstacle = {"no fit of the part in its own mould is free of interference"};
  all.insert(all.end(), {symmetry_clauses().fits.judge(search), of_moulds().mould.judge(fits, back, fitting.slack())});
  return {.verdicts = std::move(all),
          .save = [=] { return SavedCase{{{"mould", formats::to_json(given)}}, {{"parts.product", given.text()}}}; },
          .draw = [=](vdm::Verdict& /*verdict*/) { return figure_of(scene, {}, {}, figure_budget); },
          .cost = 20};
}

}  // namespace

std::vector<vdm::Clause> mould_oracles() { return {of_moulds().library, of_moulds().mould, of_moulds().insertor}; }

rc::Gen<Experiment> any_mould(const SymmetrySetting& setting) {
  return experiments_on<std::array<Choice<greatest_choice + 1>, 10>>([=](const auto& n) {
    MouldCase given{{n[0], n[1], n[2], n[3]}, {n[4], n[5], n[6], n[7], n[8], n[9]}};
    // Every case has a round boss or pit, and so the end of a cylinder.
    if (std::ranges::none_of(std::array{0U, 1U, 2U, 3U}, [&](std::size_t i) { return given.kind(i) % 3 == 1; }))
      given.quarters[3] = 1 + given.quarters[3] / 3 * 3;
    return tried(given, setting);
  });
}

Trial replay_mould(const formats::Json& data, const SymmetrySetting& setting) {
  const auto given = formats::from_json<MouldCase>(data, "case.mould");
  const auto is_within = [](int value) { return 0 <= value && value <= greatest_choice; };
  if (!std::ranges::all_of(given.quarters, is_within) || !std::ranges::all_of(given.motion, is_within))
    throw formats::InputError(fmt::format("case.mould: expected numbers from 0 to {}", greatest_choice));
  return tried(given, setting);
}

}  // namespace solidspec::checks
