#include "model/symmetry/cosets.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// The members of a piece take the frame `from` to the frame `to`, up to the motions that its group allows.
struct Tie {
  explicit Tie(const Piece& piece)
      : allowed(allowed_motions(piece.group.canonical)), to(piece.group.at), from(piece.through.inverse() * to) {}

  bool holds_its_axis() const { return allowed.translations == Range::none || allowed.translations == Range::along_z; }
  bool holds_its_height() const {
    return allowed.translations == Range::none || allowed.translations == Range::across_z;
  }

  AllowedMotions allowed;
  Placement to;
  Placement from;
};

using Ties = std::array<Tie, 2>;

/// At least one of the ties must limit the rotation or be of a point, so there is a first aim unless the points are
/// one.
std::vector<Aim> aims_of(const Ties& ties, const Slack& slack) {
  std::vector<Aim> aims;
  for (const Tie& tie : ties) {
    if (tie.allowed.rotations != Range::any) aims.push_back({z_of(tie.from), z_of(tie.to)});
    if (tie.allowed.rotations == Range::none) aims.push_back({x_of(tie.from), x_of(tie.to)});
  }
  const Aim between{ties[1].from.translation - ties[0].from.translation,
                    ties[1].to.translation - ties[0].to.translation};
  if (aims.empty())
    return length(between.to) > slack.length ? std::vector<Aim>{{unit(between.from), unit(between.to)}} : aims;
  const auto sine = [first = aims[0]](const Aim& aim) { return length(cross(aim.to, first.to)); };
  if (const Aim second = std::ranges::max(aims, {}, sine); sine(second) > slack.angle()) return {aims[0], second};
  if (ties[0].holds_its_axis() && ties[1].holds_its_axis() && sine(between) > slack.length) return {aims[0], between};
  return {aims[0]};
}

/// As if screws were directed cylinders. The result need not be in either piece: then they do not meet.
Piece unthreaded(const Ties& ties, const std::vector<Aim>& aims, const Slack& slack) {
  const Vec3 axis = aims[0].to;
  const bool spins = aims.size() == 1;
  Placement through =
      rotation_by(aims[0], spins ? Aim{perpendicular_to(aims[0].from), perpendicular_to(axis)} : aims[1]);
  const auto wanted = [&](const Tie& tie) { return tie.to.translation - through.rotation(tie.from.translation); };
  TranslationSolver translation{slack.angle()};
  // Two parallel axes share what their distances differ by.
  const auto is_upright = [&](const Tie& tie) {
    return tie.holds_its_axis() && (tie.holds_its_height() || length(cross(z_of(tie.to), axis)) <= slack.angle());
  };
  if (std::ranges::all_of(ties, is_upright)) translation.require_across(axis, (wanted(ties[0]) + wanted(ties[1])) / 2);
  for (const Tie& tie : ties) {
    if (tie.holds_its_axis()) translation.require_across(z_of(tie.to), wanted(tie));
    if (tie.holds_its_height()) translation.require(z_of(tie.to), wanted(tie));
  }
  const std::vector<Vec3> fixed = translation.fixed;
  const Tie& anchor = ties[ties[0].holds_its_axis() ? 0 : 1];
  translation.require_all(wanted(anchor));
  through.translation = translation.value;
  constexpr std::array<std::array<CanonicalGroup, 4>, 2> by_rank{
      {{CanonicalGroup::t3, CanonicalGroup::t2, CanonicalGroup::t1, CanonicalGroup::identity},
       {CanonicalGroup::euclidean, CanonicalGroup::plane, CanonicalGroup::directed_cylinder, CanonicalGroup::so2}}};
  Vec3 z = axis;
  if (!spins && fixed.size() == 1) z = fixed[0];
  if (!spins && fixed.size() == 2) z = unit(cross(fixed[0], fixed[1]));
  return {{by_rank.at(spins ? 1 : 0).at(fixed.size()), frame_at(anchor.to.translation, z)}, through};
}

/// How far a motion must rise along a screw's axis to be in its piece.
double lag_of(const Placement& motion, const Piece& screw) {
  const Placement local = screw.group.at.inverse() * motion * screw.through.inverse() * screw.group.at;
  const double turns = std::atan2(local.rotation.rows[1][0], local.rotation.rows[0][0]) / (2 * std::numbers::pi);
  return std::remainder(screw.group.pitch * turns - local.translation[2], screw.group.pitch);
}

std::optional<Piece> stepwise(const Piece& steps, const Piece& other, const Slack& slack) {
  constexpr int most = 1000;
  const Group& group = steps.group;
  const auto nth = [&](int n) {
    return seen_from(group.at, about_z(n * group.twist, n * group.pitch)) * steps.through;
  };
  for (int i = 0; i <= 2 * most; ++i) {
    const int first = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
    if (!other.contains(nth(first), slack)) continue;
    for (int n = 1; n <= most; ++n) {
      if (other.contains(nth(first + n), slack))
        return Piece{{CanonicalGroup::steps, group.at, 1, n * group.pitch, std::remainder(n * group.twist, 1.0)},
                     nth(first)};
    }
    return Piece{{CanonicalGroup::identity, group.at}, nth(first)};
  }
  return std::nullopt;
}

/// The part of `piece` that is in `screw`, whose axis it keeps already.
std::optional<Piece> threaded(const Piece& piece, const Piece& screw, const Slack& slack) {
  const Placement& at = screw.group.at;
  const double pitch = screw.group.pitch;
  const double lag = lag_of(piece.through, screw);
  const auto after = [&](double turns, double rise) { return seen_from(at, about_z(turns, rise)) * piece.through; };
  switch (piece.group.canonical) {
    case CanonicalGroup::directed_cylinder:
      return Piece{screw.group, after(0, lag)};
    case CanonicalGroup::so2:
      return Piece{{CanonicalGroup::identity, at}, after(-lag / pitch, 0)};
    case CanonicalGroup::t1:
      return Piece{{CanonicalGroup::steps, at, 1, pitch}, after(0, lag)};
    case CanonicalGroup::steps:
      return stepwise(piece, screw, slack);
    case CanonicalGroup::screw: {
      const double own = piece.group.pitch;
      const double gain = 1 - pitch / own;
      if (std::abs(gain) <= slack.angle()) return piece;
      return Piece{{CanonicalGroup::steps, at, 1, pitch / gain, pitch / gain / own},
                   after(lag / gain / own, lag / gain)};
    }
    default:
      return piece;
  }
}

/// The axis of a rotation that is not the identity.
Vec3 axis_of(const Placement& rotation) {
  const double trace = rotation.rotation.rows[0][0] + rotation.rotation.rows[1][1] + rotation.rotation.rows[2][2];
  const auto row = [&](std::size_t i) {
    return rotation.rotation.rows[i] + rotation.inverse().rotation.rows[i] - Placement().rotation.rows[i] * (trace - 1);
  };
  return unit(std::ranges::max({row(0), row(1), row(2)}, {}, sum_norm));
}

/// The canonical groups that several pieces might be.
std::vector<Group> guesses(const Coset& pieces, const Slack& slack) {
  const Group& connected = pieces[0].group;
  const auto count = static_cast<int>(pieces.size());
  Vec3 centre{};
  std::vector<Placement> rotations;
  for (const Piece& piece : pieces) {
    centre = centre + piece.through(connected.at.translation) / count;
    if (!piece.contains({}, slack)) rotations.push_back(piece.through);
  }
  if (rotations.empty()) return {};
  if (connected.canonical != CanonicalGroup::identity) {
    const Vec3 z = z_of(connected.at);
    const Vec3 x = axis_of(rotations[0]);
    if (length(cross(x, z)) < 0.5) return {};
    const Placement at = frame_at(centre, z, x);
    return {{CanonicalGroup::o2, at}, {CanonicalGroup::cylinder, at}, {CanonicalGroup::t1_c2, at}};
  }
  // The least rotation is about the main axis.
  const Vec3 z = axis_of(std::ranges::max(rotations, {}, [](const Placement& each) {
    return each.rotation.rows[0][0] + each.rotation.rows[1][1] + each.rotation.rows[2][2];
  }));
  const auto flip =
      std::ranges::find_if(rotations, [&](const Placement& each) { return dot(each.rotation(z), z) < -0.5; });
  if (flip == rotations.end()) return {{CanonicalGroup::cyclic, frame_at(centre, z), count}};
  return {{CanonicalGroup::dihedral, frame_at(centre, z, axis_of(*flip)), count / 2}};
}

}  // namespace

std::optional<Piece> intersection(const Piece& a, const Piece& b, const Slack& slack) {
  const auto if_in_both = [&](const std::optional<Piece>& made) {
    return made && a.contains(made->through, slack) && b.contains(made->through, slack) ? made : std::nullopt;
  };
  for (const auto& [one, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    if (one->group.canonical == CanonicalGroup::identity)
      return other->contains(one->through, slack) ? std::optional(*one) : std::nullopt;
    if (one->group.canonical == CanonicalGroup::euclidean) return *other;
    if (one->group.canonical == CanonicalGroup::steps) return stepwise(*one, *other, slack);
  }
  const Ties ties{Tie(a), Tie(b)};
  const std::vector<Aim> aims = aims_of(ties, slack);
  if (aims.empty()) return if_in_both(a);
  if (aims[0].from == Vec3{} || (aims.size() == 2 && length(cross(aims[0].from, unit(aims[1].from))) < 1e-12))
    return std::nullopt;
  std::optional made = unthreaded(ties, aims, slack);
  for (const Piece* each : {&a, &b}) {
    if (made && each->group.canonical == CanonicalGroup::screw) made = threaded(*made, *each, slack);
  }
  return if_in_both(made);
}

Coset intersection(const Coset& a, const Coset& b, const Slack& slack) {
  Coset both;
  for (const Piece& first : a) {
    for (const Piece& second : b) {
      if (const auto piece = intersection(first, second, slack)) both.push_back(*piece);
    }
  }
  return both;
}

std::optional<Group> intersection(const Group& a, const Group& b, const Slack& slack) {
  return as_canonical(intersection(coset_of(a), coset_of(b), slack), slack);
}

std::optional<Group> as_canonical(const Coset& pieces, const Slack& slack) {
  if (pieces.size() <= 1) return pieces.empty() ? std::nullopt : std::optional(pieces[0].group);
  for (const Group& guess : guesses(pieces, slack)) {
    const auto is_in_it = [&](const Piece& piece) { return guess.contains(piece.through, slack); };
    if (allowed_motions(guess.canonical).connected == pieces[0].group.canonical &&
        coset_of(guess).size() == pieces.size() && std::ranges::all_of(pieces, is_in_it))
      return guess;
  }
  return std::nullopt;
}

std::string name_of(const Coset& pieces, const Slack& slack) {
  if (const auto group = as_canonical(pieces, slack)) return group->name();
  return pieces.empty() ? "unknown" : fmt::format("{} in {} pieces", pieces[0].group.name(), pieces.size());
}

bool are_same(const Piece& a, const Piece& b, const Slack& slack) {
  if (a.group.canonical != b.group.canonical || !a.contains(b.through, slack)) return false;
  const auto both = intersection(a, b, slack);
  return both && both->group.canonical == a.group.canonical;
}

}  // namespace solidspec::symmetry
