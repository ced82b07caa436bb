#include "checks/symmetry/suite.hpp"

#include "checks/generators/choices.hpp"
#include "spec/symmetry/contract.hpp"
#include "spec/symmetry/feature_union.hpp"
#include "spec/thesis.hpp"

namespace solidspec::checks {
namespace {

using namespace symmetry;
using assembly::about_z;
using assembly::frame_at;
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
  return Group{CanonicalGroup::euclidean}.member({a / 360.0, b / 360.0, c / 360.0, d / 50.0, e / 50.0, f / 50.0});
}

double pitch_of(int size) { return std::array{1.0, 2.0, -1.0}.at(static_cast<std::size_t>(size % 3)); }

Group group_from(const GroupCase::Numbers& n, const Placement& motion) {
  const auto canonical = static_cast<CanonicalGroup>(n[0] % 15);
  const bool is_finite = canonical == CanonicalGroup::cyclic || canonical == CanonicalGroup::dihedral;
  return Group{canonical, frame_of(n), is_finite ? 1 + n[1] % 6 : 1,
               canonical == CanonicalGroup::screw ? pitch_of(n[1]) : 0}
      .conjugated(motion);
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

/// Motions that are likely to be symmetries, made without the code under test: members of both groups, the rotations of
/// a cube about the origins and between them, with whole translations, and the half turns that exchange the axes.
std::vector<Placement> suspects(const Group& a, const Group& b) {
  std::vector<Placement> all = some_members(a, 8, 3);
  std::ranges::move(some_members(b, 8, 3), std::back_inserter(all));
  const Vec3 middle = (a.at.translation + b.at.translation) / 2;
  const Vec3 between = b.at.translation - a.at.translation;
  const Vec3 z = assembly::z_of(a.at);
  const Vec3 other_z = assembly::z_of(b.at);
  for (const Vec3& centre : {a.at.translation, b.at.translation, middle}) {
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
    return vdm::Witness{
        fmt::format("the motion that takes the origin and the three unit points to these is {}",
                    is_computed(*wrong) ? "wrongly included" : "left out"),
        {wrong->translation.at, (*wrong)({1, 0, 0}).at, (*wrong)({0, 1, 0}).at, (*wrong)({0, 0, 1}).at}};
  });
}

using Motions = std::vector<Placement>;

Truth is_their_intersection(const Coset& pieces, const Group& a, const Group& b, const Motions& motions) {
  const std::optional<Group> both = as_canonical(pieces, slack);
  if (!both) return false;
  return agree_on(
      motions, [&](const Placement& m) { return both->contains(m, slack); },
      [&](const Placement& m) { return a.contains(m, slack) && b.contains(m, slack); });
}

/// `of_groups` is the intersection of the two cosets' groups.
Truth is_where_cosets_meet(const Coset& met, const Piece& a, const Piece& b, const Coset& of_groups,
                           const Motions& motions) {
  const auto is_in = [](const Piece& coset, const Placement& m) {
    return coset.group.contains(m * coset.through.inverse(), slack);
  };
  Truth truth = agree_on(
      motions, [&](const Placement& m) { return contains(met, m, slack); },
      [&](const Placement& m) { return is_in(a, m) && is_in(b, m); });
  return truth &=
         met.empty() || (met.size() == of_groups.size() && met[0].group.canonical == of_groups[0].group.canonical);
}

bool takes(const Placement& m, const Surface& from, const Surface& to) { return coincide(from.placed(m), to, slack); }

bool keeps_both(const Placement& m, const Surface& a, const Surface& b) { return takes(m, a, a) && takes(m, b, b); }
bool exchanges(const Placement& m, const Surface& a, const Surface& b) { return takes(m, a, b) && takes(m, b, a); }

Truth has_just_its_symmetries(const Group& group, const Surface& a, const Motions& motions) {
  return agree_on(
      motions, [&](const Placement& m) { return group.contains(m, slack); },
      [&](const Placement& m) { return takes(m, a, a); });
}

Congruence congruence_by_trial(const Surface& a, const Surface& b, const Motions& motions) {
  if (std::ranges::any_of(motions, [&](const Placement& m) { return exchanges(m, a, b); })) return Congruence::strong;
  return takes(b.at * a.at.inverse(), a, b) ? Congruence::weak : Congruence::distinct;
}

/// G is the union's group by its definition. It is held against the proposition, and against what was computed.
Truth keeps_just_their_union(const Coset& computed, const FeatureUnion& pair, const Motions& motions) {
  const Surface& a = pair.first();
  const Surface& b = pair.second();
  const auto is_in_g = [&](const Placement& m) { return pair.is_kept_by(m); };
  const auto is_in_both = [&](const Placement& m) {
    return group_of(a).contains(m, slack) && group_of(b).contains(m, slack);
  };
  const auto exchange = std::ranges::find_if(motions, [&](const Placement& m) { return exchanges(m, a, b); });
  const bool is_strong = exchange != motions.end();
  // The square of the exchange is in both groups, so its other powers add nothing.
  const auto is_as_printed = [&](const Placement& m) {
    return is_in_both(m) || (is_strong && is_in_both(exchange->inverse() * m));
  };
  Truth truth = agree_on(motions, is_as_printed, is_in_g);
  truth &= agree_on(motions, [&](const Placement& m) { return contains(computed, m, slack); }, is_in_g);
  const Coset shared = intersection(coset_of(group_of(a)), coset_of(group_of(b)), slack);
  return truth &= computed.size() == shared.size() * (is_strong ? 2 : 1);
}

/// Of each motion that keeps the union, or that was computed to.
Truth each_symmetry(const Coset& computed, const FeatureUnion& pair, const Motions& motions, const auto& is_allowed) {
  const auto is_in_g = [&](const Placement& m) { return pair.is_kept_by(m) || contains(computed, m, slack); };
  return vdm::implies(pair.is_known_to_be_separated(), [&] {
    return agree_on(motions, is_in_g, [&](const Placement& m) { return is_in_g(m) && is_allowed(m); });
  });
}

Truth keeps_each(const Coset& computed, const FeatureUnion& pair, const Motions& motions) {
  return each_symmetry(computed, pair, motions,
                       [&](const Placement& m) { return keeps_both(m, pair.first(), pair.second()); });
}

Truth keeps_each_or_exchanges(const Coset& computed, const FeatureUnion& pair, const Motions& motions) {
  return each_symmetry(computed, pair, motions, [&](const Placement& m) {
    return keeps_both(m, pair.first(), pair.second()) || exchanges(m, pair.first(), pair.second());
  });
}

/// Each motion is a location of the second body relative to the first. `second` is the complement of its feature.
Truth is_the_two_sided_coset(const Coset& computed, const Surface& first, const Surface& second,
                             const Motions& motions) {
  const Group canonical = group_of(first.placed(first.at.inverse()));
  const auto fits = [&](const Placement& m) { return takes(m, second, first); };
  Truth truth = agree_on(
      motions, [&](const Placement& m) { return canonical.contains(first.at.inverse() * m * second.at, slack); }, fits);
  return truth &= agree_on(motions, [&](const Placement& m) { return contains(computed, m, slack); }, fits);
}

struct GroupOracles {
  vdm::ClauseOn<Group, Surface, Motions> table_1;
  vdm::ClauseOn<Coset, Group, Group, Motions> intersection;
  vdm::ClauseOn<Coset, Piece, Piece, Coset, Motions> coset_intersection;
  vdm::ClauseOn<Congruence, Surface, Surface, Motions> congruence;
  /// Propositions 3, 4 and 5, by `Congruence`.
  std::array<vdm::ClauseOn<Coset, FeatureUnion, Motions>, 3> compound;
  vdm::ClauseOn<Coset, FeatureUnion, Motions> lemma_1;
  vdm::ClauseOn<Coset, FeatureUnion, Motions> lemma_2;
  vdm::ClauseOn<Coset, Surface, Surface, Motions> equation_1;
};

const GroupOracles& group_oracles() {
  const auto proposition = [](int number, const std::string& features, const std::string& group, std::string formula) {
    return vdm::rule(
        with_basis(vdm::Basis::sampled, as_printed(fmt::format("symmetry.proposition-{}", number),
                                                   fmt::format("liu:Proposition-{}", number), "4.3",
                                                   fmt::format("the motions that keep the union of two {} features, "
                                                               "separated or not, are {}; so is the computed group",
                                                               features, group),
                                                   std::move(formula))),
        keeps_just_their_union);
  };
  static const GroupOracles all{
      vdm::rule(
          with_basis(
              vdm::Basis::sampled,
              also_citing(
                  "liu:Proposition-2",
                  as_printed(
                      "symmetry.table-1", "liu:Table-1", "3",
                      "a motion keeps a placed surface exactly when it is in the conjugate of its canonical group",
                      "g S = S ⇔ g ∈ a G a⁻¹"))),
          has_just_its_symmetries),
      vdm::rule(
          with_basis(vdm::Basis::sampled,
                     {"group.intersection",
                      "the computed intersection of two groups is a canonical group, with just the members of both",
                      "g ∈ intersection(G, H) ⇔ g ∈ G ∧ g ∈ H"}),
          is_their_intersection),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           as_printed("group.coset-intersection", "liu:Equation-6", "6.3",
                                      "two cosets meet in nothing, or in a coset of the intersection of their groups",
                                      "G a ∩ H b = {} ∨ ∃ c · G a ∩ H b = (G ∩ H) c")),
                is_where_cosets_meet),
      vdm::rule(with_basis(vdm::Basis::sampled,
                           as_printed("symmetry.congruence", "liu:Definition-8", "4.2",
                                      "two features are found strongly congruent if a motion exchanges them, weakly if "
                                      "one only takes the first to the second, and else distinct",
                                      "strong ⇔ ∃ g · g F₁ = F₂ ∧ g F₂ = F₁;  weak ⇔ ¬strong ∧ ∃ g · g F₁ = F₂")),
                [](Congruence found, const Surface& a, const Surface& b, const Motions& motions) {
                  return found == congruence_by_trial(a, b, motions);
                }),
      {proposition(3, "distinct", "those that keep each", "sym(F₁ ∪ F₂) = G₁ ∩ G₂"),
       proposition(4, "weakly congruent", "those that keep each", "sym(F₁ ∪ F₂) = G₁ ∩ G₂"),
       proposition(5, "strongly congruent", "those that keep each, with or without one exchange",
                   "sym(F₁ ∪ F₂) = ⟨g_c⟩ (G₁ ∩ G₂)")},
      vdm::rule(
          with_basis(
              vdm::Basis::sampled,
              as_printed("symmetry.lemma-1.surfaces", "liu:Lemma-1", "4.3",
                         "each symmetry of the union of two separated, weakly congruent surfaces keeps each of them",
                         "∀ g ∈ G · g F₁ = F₁ ∧ g F₂ = F₂")),
          keeps_each),
      vdm::rule(
          with_basis(vdm::Basis::sampled, as_printed("symmetry.lemma-2.surfaces", "liu:Lemma-2", "4.3",
                                                     "each symmetry of the union of two separated, strongly congruent "
                                                     "surfaces keeps each or exchanges them",
                                                     "∀ g ∈ G · (g F₁ = F₁ ∧ g F₂ = F₂) ∨ (g F₁ = F₂ ∧ g F₂ = F₁)")),
          keeps_each_or_exchanges),
      vdm::rule(
          with_basis(vdm::Basis::sampled, as_printed("symmetry.equation-1", "liu:Equation-1", "6.3",
                                                     "two features fit just when their bodies' relative location is in "
                                                     "a two-sided coset of their group, and that is the computed one",
                                                     "fits(l₁ F₁, l₂ F₂) ⇔ l₁⁻¹ l₂ ∈ f₁ sym(F₁) f₂⁻¹")),
          is_the_two_sided_coset)};
  return all;
}

std::vector<vdm::Verdict> judge_groups(const GroupCase& given, const SymmetrySetting& setting) {
  const Group a = group_from(given.first, motion_of(given));
  const Group b = group_from(given.second, motion_of(given));
  Motions motions = suspects(a, b);
  const Coset pieces = setting.intersection(coset_of(a), coset_of(b), slack);
  add_members(pieces, motions);
  std::vector all{group_oracles().intersection.judge(pieces, a, b, motions)};

  // Mostly two cosets that have the motion g in common, each written with another of its members.
  const Placement g = motions[static_cast<std::size_t>(given.motion[6]) % motions.size()];
  const Placement left = motions[0] * g;
  const Placement right = given.motion[6] % 4 == 3 ? motions[9] : motions[8] * g;
  const Coset met = setting.intersection(coset_of(a, left), coset_of(b, right), slack);
  for (Placement& each : motions) each = each * g;
  add_members(met, motions);
  all.push_back(group_oracles().coset_intersection.judge(met, {a, left}, {b, right}, pieces, motions));
  return all;
}

/// The second body has the same surface at another place.
vdm::Verdict judge_fitting(const Surface& first, const Placement& place, const Motions& suspected,
                           const SymmetrySetting& setting) {
  const Placement back = first.at * place.inverse();
  const Surface second = first.placed(back.inverse());
  const Coset computed = setting.carrying(second, first, slack);
  Motions motions;
  for (std::size_t i = 0; i < suspected.size(); i += 7) motions.push_back(suspected[i] * back);
  add_members(computed, motions);
  return group_oracles().equation_1.judge(computed, first, second, motions);
}

std::vector<vdm::Verdict> judge_surfaces(const GroupCase& given, const SymmetrySetting& setting) {
  const Surface a = surface_from(given.first, given.first[0], motion_of(given));
  const Surface b =
      surface_from(given.second, given.second[0] % 7 < 4 ? given.first[0] : given.second[0], motion_of(given));
  Motions motions = suspects(group_of(a), group_of(b));
  const Group own = setting.group(a);
  add_members(coset_of(own), motions);
  std::vector all{group_oracles().table_1.judge(own, a, motions)};
  all.push_back(judge_fitting(a, b.at, motions, setting));
  if (takes({}, a, b)) return all;

  const Coset computed = setting.compound({a, b}, slack);
  add_members(computed, motions);
  all.push_back(group_oracles().congruence.judge(setting.congruence(a, b, slack), a, b, motions));
  const Congruence built = congruence_by_trial(a, b, motions);
  const FeatureUnion pair(a, b, slack);
  all.push_back(group_oracles().compound.at(static_cast<std::size_t>(built)).judge(computed, pair, motions));
  if (built == Congruence::weak) all.push_back(group_oracles().lemma_1.judge(computed, pair, motions));
  if (built == Congruence::strong) all.push_back(group_oracles().lemma_2.judge(computed, pair, motions));
  return all;
}

/// Few pairs are congruent and separated by chance. These are planes or cones, one over the other; or if they are to be
/// strongly congruent, planes, cylinders or spheres at opposite corners, facing opposite ways.
void separate(GroupCase& given, bool is_strong) {
  const int kind = is_strong ? given.first[0] % 3 : given.first[0] % 2 * 5;
  const int across = is_strong ? 3 : 2;
  given.first = {kind, 0, 0, given.first[3], 2, 2, 2};
  given.second = {0, 0, is_strong ? 1 : 0, given.second[3], across, across, 3};
}

Trial tried(const GroupCase& given, const SymmetrySetting& setting) {
  std::vector<vdm::Verdict> all = judge_groups(given, setting);
  std::ranges::move(judge_surfaces(given, setting), std::back_inserter(all));
  return {std::move(all), [=] { return SavedCase{{{"groups", formats::to_json(given)}}}; }};
}

}  // namespace

Suite symmetry_suite(const SymmetrySetting& setting) {
  const auto generator = [=](std::size_t index) {
    if (index % 50 == 0) return any_mould(setting);
    return experiments_on<std::array<Choice<most + 1>, 21>>([=](const auto& choices) {
      GroupCase given{};
      for (std::size_t i = 0; i < 7; ++i)
        std::tie(given.first[i], given.second[i], given.motion[i]) =
            std::tuple(choices[i], choices[7 + i], choices[14 + i]);
      if (index % 25 == 2 || index % 25 == 3) separate(given, index % 25 == 3);
      return tried(given, setting);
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
  std::vector<vdm::Clause> clauses = symmetry_oracles();
  clauses.insert(clauses.end(), {symmetry_clauses().fits, symmetry_clauses().necessary, symmetry_clauses().freedom});
  return {"symmetry", clauses, generator, replay};
}

std::vector<vdm::Clause> symmetry_oracles() {
  const GroupOracles& own = group_oracles();
  std::vector<vdm::Clause> all{own.table_1, own.intersection, own.coset_intersection, own.congruence};
  all.insert(all.end(), own.compound.begin(), own.compound.end());
  all.insert(all.end(), {own.lemma_1, own.lemma_2, own.equation_1});
  std::ranges::move(mould_oracles(), std::back_inserter(all));
  return all;
}

SuiteEntry symmetry_suite_entry() {
  return {"symmetry", [] { return symmetry_suite({}); }};
}

}  // namespace solidspec::checks
