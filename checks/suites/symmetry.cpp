#include "solidspec/checks/suites/symmetry.hpp"

#include "solidspec/checks/generators/choices.hpp"
#include "solidspec/spec/symmetry/contract.hpp"

namespace solidspec::checks {
namespace {

using namespace symmetry;
using assembly::about_z;
using assembly::frame_at;
using assembly::inverse;
using assembly::seen_from;
using vdm::Truth;

/// For each of two groups and two surfaces: a kind, a size, an axis, a spin and a place; and a motion of everything.
/// Few values are used, so that axes are often parallel, perpendicular or the same.
struct GroupCase {
  using Numbers = std::array<int, 7>;
  BOOST_HANA_DEFINE_STRUCT(GroupCase, (Numbers, first), (Numbers, second), (Numbers, motion));
};

constexpr Slack slack{1e-7, 4};
constexpr int most = 359;

Placement frame_of(const GroupCase::Numbers& n) {
  constexpr std::array<Vec3, 6> axes{{{0, 0, 1}, {0, 0, -1}, {1, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0.6, 0, 0.8}}};
  const auto coordinate = [&](std::size_t i) { return n[i] % 4 < 2 ? 0.0 : 2.0 * (n[i] % 4) - 5; };
  return frame_at({coordinate(4), coordinate(5), coordinate(6)}, axes.at(static_cast<std::size_t>(n[2] % 6))) *
         about_z(n[3] % 4 / 8.0);
}

Placement motion_of(const GroupCase& given) {
  const auto [a, b, c, d, e, f, unused] = given.motion;
  return Group{Canon::euclidean}.member({a / 360.0, b / 360.0, c / 360.0, d / 50.0, e / 50.0, f / 50.0});
}

double pitch_of(int size) { return std::array{1.0, 2.0, -1.0}.at(static_cast<std::size_t>(size % 3)); }

Group group_from(const GroupCase::Numbers& n, const Placement& motion) {
  const auto canon = static_cast<Canon>(n[0] % 15);
  const bool is_finite = canon == Canon::cyclic || canon == Canon::dihedral;
  return Group{canon, frame_of(n), is_finite ? 1 + n[1] % 6 : 1, canon == Canon::screw ? pitch_of(n[1]) : 0}.conjugated(
      motion);
}

Surface surface_from(const GroupCase::Numbers& n, int kind, const Placement& motion) {
  const auto shape = static_cast<Shape>(kind % 6);
  const double size = n[1] % 4 == 3 ? 2 : 1;
  return {shape,
          motion * frame_of(n),
          shape == Shape::plane || shape == Shape::cone ? 0 : size,
          shape == Shape::cone ? size : 0,
          shape == Shape::screw ? 2.0 : 0,
          shape == Shape::gear ? 4 : 0};
}

/// Motions that are likely to be symmetries, made without the code under test: members of both groups, the turns of a
/// cube about the origins and between them, with whole shifts, and the half turns that exchange the axes.
std::vector<Placement> suspects(const Group& a, const Group& b) {
  std::vector<Placement> all = some_members(a, 8, 3);
  std::ranges::move(some_members(b, 8, 3), std::back_inserter(all));
  const Vec3 middle = (a.at.shift + b.at.shift) / 2;
  const Vec3 between = b.at.shift - a.at.shift;
  const Vec3 z = assembly::z_of(a.at);
  const Vec3 other_z = assembly::z_of(b.at);
  for (const Vec3& centre : {a.at.shift, b.at.shift, middle}) {
    for (const Vec3& axis : {z, other_z, z + other_z, z - other_z, cross(z, other_z), between, cross(z, between),
                             assembly::x_of(a.at), assembly::x_of(b.at)}) {
      if (length(axis) < 1e-6) continue;
      for (int i = 0; i < 4 * 3; ++i)
        all.push_back(seen_from(frame_at(centre, assembly::unit(axis)), about_z(i % 4 / 4.0, std::floor(i / 4.0))));
    }
  }
  return all;
}

void add_members(const Coset& coset, std::vector<Placement>& motions) {
  for (const Piece& piece : coset) {
    for (const Placement& member : some_members(piece.group, 3, 3)) motions.push_back(member * piece.through);
  }
}

Truth agree_on(const std::vector<Placement>& motions, const auto& is_computed, const auto& is_right) {
  const auto wrong =
      std::ranges::find_if(motions, [&](const Placement& each) { return is_computed(each) != is_right(each); });
  return vdm::or_else(wrong == motions.end(), [&] {
    return vdm::Witness{fmt::format("the motion that takes the origin and the three unit points to these is {}",
                                    is_computed(*wrong) ? "wrongly included" : "left out"),
                        {wrong->shift.at, (*wrong)({1, 0, 0}).at, (*wrong)({0, 1, 0}).at, (*wrong)({0, 0, 1}).at}};
  });
}

std::vector<vdm::Verdict> judge_groups(const GroupCase& given, const SymmetrySetting& setting) {
  const Group a = group_from(given.first, motion_of(given));
  const Group b = group_from(given.second, motion_of(given));
  std::vector<Placement> motions = suspects(a, b);
  const Coset pieces = setting.intersection(coset_of(a), coset_of(b), slack);
  const std::optional<Group> both = as_canonical(pieces, slack);
  add_members(pieces, motions);
  const Truth of_groups = both ? agree_on(
                                     motions, [&](const Placement& m) { return both->contains(m, slack); },
                                     [&](const Placement& m) { return a.contains(m, slack) && b.contains(m, slack); })
                               : Truth(false);

  // Mostly two cosets that have the motion g in common, each written with another of its members.
  const Placement g = motions[static_cast<std::size_t>(given.motion[6]) % motions.size()];
  const Placement left = motions[0] * g;
  const Placement right = given.motion[6] % 4 == 3 ? motions[9] : motions[8] * g;
  const Coset met = setting.intersection(coset_of(a, left), coset_of(b, right), slack);
  for (Placement& each : motions) each = each * g;
  add_members(met, motions);
  Truth of_cosets = agree_on(
      motions, [&](const Placement& m) { return contains(met, m, slack); },
      [&](const Placement& m) {
        return a.contains(m * inverse(left), slack) && b.contains(m * inverse(right), slack);
      });
  of_cosets &= met.empty() || (met.size() == pieces.size() && met[0].group.canon == pieces[0].group.canon);
  return {verdict(symmetry_clauses().intersection, of_groups),
          verdict(symmetry_clauses().coset_intersection, of_cosets)};
}

std::vector<vdm::Verdict> judge_surfaces(const GroupCase& given, const SymmetrySetting& setting) {
  const Surface a = surface_from(given.first, given.first[0], motion_of(given));
  const Surface b =
      surface_from(given.second, given.second[0] % 7 < 4 ? given.first[0] : given.second[0], motion_of(given));
  const auto takes = [](const Placement& m, const Surface& from, const Surface& to) {
    return coincide(from.placed(m), to, slack);
  };
  const auto exchanges = [&](const Placement& m) { return takes(m, a, b) && takes(m, b, a); };
  std::vector<Placement> motions = suspects(group_of(a), group_of(b));
  const Group own = setting.group(a);
  add_members(coset_of(own), motions);
  std::vector all{
      verdict(symmetry_clauses().table_1, agree_on(
                                              motions, [&](const Placement& m) { return own.contains(m, slack); },
                                              [&](const Placement& m) { return takes(m, a, a); }))};
  if (takes({}, a, b)) return all;

  const Coset computed = setting.compound({a, b}, slack);
  add_members(computed, motions);
  const Congruence kind = setting.congruence(a, b, slack);
  Congruence built = takes(b.at * inverse(a.at), a, b) ? Congruence::weak : Congruence::distinct;
  if (std::ranges::any_of(motions, exchanges)) built = Congruence::strong;
  all.push_back(verdict(symmetry_clauses().congruence, kind == built));
  Truth truth = agree_on(
      motions, [&](const Placement& m) { return contains(computed, m, slack); },
      [&](const Placement& m) { return (takes(m, a, a) && takes(m, b, b)) || exchanges(m); });
  const Coset shared = intersection(coset_of(group_of(a)), coset_of(group_of(b)), slack);
  truth &= computed.size() == shared.size() * (built == Congruence::strong ? 2 : 1);
  all.push_back(verdict(symmetry_clauses().compound.at(static_cast<std::size_t>(built)), truth));
  return all;
}

Trial tried(const GroupCase& given, const SymmetrySetting& setting) {
  std::vector<vdm::Verdict> all = judge_groups(given, setting);
  std::ranges::move(judge_surfaces(given, setting), std::back_inserter(all));
  return {std::move(all), [=] { return SavedCase{{{"groups", formats::to_json(given)}}}; }};
}

}  // namespace

Suite symmetry_suite(const SymmetrySetting& setting) {
  const SymmetryClauses& own = symmetry_clauses();
  const auto generator = [=](std::size_t index) {
    if (index % 50 == 0) return any_mould(setting);
    return rc::gen::map(any<std::array<Choice<most + 1>, 21>>(), [=](const auto& choices) -> Experiment {
      GroupCase given{};
      for (std::size_t i = 0; i < 7; ++i)
        std::tie(given.first[i], given.second[i], given.motion[i]) =
            std::tuple(choices[i], choices[7 + i], choices[14 + i]);
      return [=] { return tried(given, setting); };
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    if (data.contains("mould")) return replay_mould(data["mould"], setting);
    const auto given = formats::field_of<GroupCase>(data, "groups");
    for (const GroupCase::Numbers& numbers : {given.first, given.second, given.motion}) {
      if (std::ranges::min(numbers) < 0 || std::ranges::max(numbers) > most)
        throw formats::InputError(fmt::format("case.groups: expected numbers from 0 to {}", most));
    }
    return tried(given, setting);
  };
  return {"symmetry",
          {own.table_1, own.intersection, own.coset_intersection, own.congruence, own.compound[0], own.compound[1],
           own.compound[2], own.library, own.mould, own.necessary, own.freedom},
          generator,
          replay};
}

}  // namespace solidspec::checks
