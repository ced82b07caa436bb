#include "solidspec/checks/assembly/survey.hpp"
#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/choices.hpp"
#include "solidspec/checks/suites/symmetry.hpp"
#include "solidspec/spec/symmetry/contract.hpp"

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

constexpr int most = 23;

Trial tried(const MouldCase& given, const SymmetrySetting& setting) {
  const Scene scene = scene_of(parts_of(evaluated(product::expanded(formats::parse_product(given.text())).parts, {})),
                               std::nullopt, true);
  std::vector<std::string> notes;
  const Studied part = Studied::of(scene.components[0], scene.tolerance, notes);
  const Studied mould = Studied::of(scene.components[1], scene.tolerance, notes);
  const Fitting fitting(mould, part, scene.tolerance);
  const auto census = setting.census(part.catalogue, fitting.slack());
  const auto containers = std::ranges::find(census, "container", [](const auto& each) { return each.first; });
  std::vector all{
      verdict(symmetry_clauses().library, (containers == census.end() ? 0 : containers->second) == given.pits())};

  // The slab is the first primitive of the part, and is not turned in the mould.
  const std::optional<product::Part>& built = part.component.prototype->part;
  const Placement back =
      Placement{.shift = {0, 0, -1.5}} * assembly::inverse(built ? built->leaves.at(0).rough.placement : Placement());
  bool is_found = false;
  for (const Fit& fit : setting.fits(fitting)) {
    is_found = is_found || (fit.outcome == Fit::Outcome::witnessed && fit.piece.contains(back, fitting.slack()));
    std::ranges::copy_if(fit.verdicts, std::back_inserter(all),
                         [](const vdm::Verdict& each) { return each.clause.id.starts_with("mate."); });
  }
  all.push_back(verdict(symmetry_clauses().mould, is_found));
  return {.verdicts = std::move(all),
          .save = [=] { return SavedCase{{{"mould", formats::to_json(given)}}, {{"parts.product", given.text()}}}; },
          .draw = [=](vdm::Verdict& /*verdict*/) { return figure_of(scene, {}, {}, figure_budget); },
          .cost = 20};
}

}  // namespace

rc::Gen<Experiment> any_mould(const SymmetrySetting& setting) {
  return rc::gen::map(any<std::array<Choice<most + 1>, 10>>(), [=](const auto& n) -> Experiment {
    return [=] { return tried({{n[0], n[1], n[2], n[3]}, {n[4], n[5], n[6], n[7], n[8], n[9]}}, setting); };
  });
}

Trial replay_mould(const formats::Json& data, const SymmetrySetting& setting) {
  const auto given = formats::from_json<MouldCase>(data, "case.mould");
  const auto is_within = [](int value) { return 0 <= value && value <= most; };
  if (!std::ranges::all_of(given.quarters, is_within) || !std::ranges::all_of(given.motion, is_within))
    throw formats::InputError(fmt::format("case.mould: expected numbers from 0 to {}", most));
  return tried(given, setting);
}

}  // namespace solidspec::checks
