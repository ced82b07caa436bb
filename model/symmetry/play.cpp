#include "model/symmetry/play.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Least squares for a shift, and for the gap that the flat walls then have in common.
class Centring {
 public:
  /// Asks that `direction · shift − share × gap = wanted`.
  void require(const Vec3& direction, double share, double wanted, double weight) {
    const std::array row{direction[0], direction[1], direction[2], -share, wanted};
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < 5; ++j) rows_[i][j] += weight * row[i] * row[j];
    }
  }

  Vec3 shift() {
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t other = 0; other < 4; ++other) {
        const double factor = other == i ? 0 : rows_[other][i] / rows_[i][i];
        for (std::size_t j = 0; j < 5; ++j) rows_[other][j] -= factor * rows_[i][j];
      }
    }
    return {rows_[0][4] / rows_[0][0], rows_[1][4] / rows_[1][1], rows_[2][4] / rows_[2][2]};
  }

 private:
  /// What nothing else settles stays as it is, and the walls rather touch than not.
  std::array<std::array<double, 5>, 4> rows_{
      {{1e-7, 0, 0, 0, 0}, {0, 1e-7, 0, 0, 0}, {0, 0, 1e-7, 0, 0}, {0, 0, 0, 1e-4, 0}}};
};

void shift_by(Match& match, const Vec3& shift) {
  match.piece.through.translation = match.piece.through.translation + shift;
}

Vec3 shift_to_middle(const Match& match) {
  constexpr double firmly = 1e6;
  Centring centring;
  bool is_seated = false;
  for (const Mate& mate : match.mates) {
    const Placement& at = mate.fixed.at;
    const Vec3 off = at.translation - match.piece.through(mate.moving.at.translation);
    const auto hold = [&](const Vec3& direction) { centring.require(direction, 0, dot(off, direction), firmly); };
    const Shape shape = mate.fixed.shape;
    if (shape == Shape::plane && !mate.is_seat) centring.require(z_of(at), 1, dot(off, z_of(at)), 1);
    if (shape == Shape::plane ? mate.is_seat && !std::exchange(is_seated, true)
                              : shape != Shape::cylinder && shape != Shape::screw && shape != Shape::gear)
      hold(z_of(at));
    if (shape == Shape::plane) continue;
    hold(x_of(at));
    hold(cross(z_of(at), x_of(at)));
  }
  return centring.shift();
}

/// Least squares may press one pin into its wall while others have room. This climbs to where the least clearance is
/// greatest, by shifts across the pins and turns about the tightest.
void ease_pins(Match& match, const Slack& slack) {
  const Mate* tightest = nullptr;
  const auto room_of = [](const Mate& mate) { return std::abs(mate.fixed.radius - mate.moving.radius); };
  for (const Mate& mate : match.mates) {
    if (mate.fixed.shape == Shape::cylinder && (tightest == nullptr || room_of(mate) < room_of(*tightest)))
      tightest = &mate;
  }
  Placement& best = match.piece.through;
  double least = least_clearance(match.mates, best);
  if (tightest == nullptr || least >= -slack.length / 2) return;
  const auto improves = [&](const Placement& motion) {
    const Placement tried = motion * best;
    const double clearance = least_clearance(match.mates, tried);
    const auto stays_seated = [&](const Mate& mate) {
      return !mate.is_seat || std::abs(mate.clearance(tried) - mate.clearance(best)) <= slack.length / 64;
    };
    if (clearance <= least || !std::ranges::all_of(match.mates, stays_seated)) return false;
    least = clearance;
    best = tried;
    return true;
  };
  const Placement& axis = tightest->fixed.at;
  improves({.translation = -off_axis(axis, best(tightest->moving.at.translation))});
  const std::vector<Placement> ways = some_members({CanonicalGroup::t3}, 200, 1);
  double step = slack.play;
  for (int round = 0; round < 200 && step > slack.length / 16; ++round) {
    const auto helps = [&](const Placement& way) {
      Placement local = about_z(way.translation[2] * step / slack.reach / std::numbers::pi);
      local.translation = Vec3{way.translation[0], way.translation[1], 0} * step;
      return improves(seen_from(axis, local));
    };
    if (std::ranges::count_if(ways, helps) == 0) step /= 2;
  }
}

}  // namespace

void centre_in_play(Match& match, const Slack& slack) {
  // Each round takes out what the last one's caution left.
  for (int round = 0; round < 3; ++round) shift_by(match, shift_to_middle(match));
  for (const Mate& mate : match.mates) {
    if (mate.is_seat && mate.fixed.shape == Shape::plane)
      shift_by(match, z_of(mate.fixed.at) * std::max(0.0, -mate.clearance(match.piece.through)));
  }
  ease_pins(match, slack);
  std::erase_if(match.mates,
                [&](const Mate& mate) { return mate.is_seat && mate.clearance(match.piece.through) > slack.length; });
}

std::optional<Misfit> misfit_of(const Match& match, const Slack& slack) {
  std::optional<Misfit> worst;
  for (const Mate& mate : match.mates) {
    const double clearance = mate.clearance(match.piece.through);
    const double error = std::max(-clearance, clearance - slack.play);
    const auto obstacle = obstacle_to_fitting(mate.moving, mate.fixed, slack);
    if ((!obstacle && error <= slack.length) || (worst && worst->error >= error)) continue;
    worst = {mate.features, error,
             obstacle.value_or(fmt::format("with the part centred they have {} of {:.6g}",
                                           clearance < 0 ? "an overlap" : "a play", std::abs(clearance)))};
  }
  return worst;
}

double least_clearance(std::span<const Mate> mates, const Placement& at) {
  const bool has_wall = !std::ranges::all_of(mates, &Mate::is_seat);
  double least = Box::far;
  for (const Mate& mate : mates) {
    if (!mate.is_seat || !has_wall) least = std::min(least, mate.clearance(at));
  }
  return least;
}

}  // namespace solidspec::symmetry
