#include <deque>

#include "geometry/distance.hpp"
#include "model/clearance/convolution.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::clearance {
namespace {

/// Each point is tried a `step` farther out, where it is free unless the patch collides or coincides with another.
void decide_fate(Patch& patch, const Field& field, double step, double resolution) {
  const double height = field.radius + step;
  patch.fate = Patch::Fate::colliding;
  std::deque<Piece> open(patch.pieces.begin(), patch.pieces.end());
  for (std::size_t budget = 2000 + 20 * open.size(); !open.empty() && budget > 0; --budget, open.pop_front()) {
    const Piece& piece = open.front();
    const Probe probe = field(centre_of(piece).at(height));
    if (probe.excess > step / 2) {
      patch.fate = Patch::Fate::kept;
      patch.contact = centre_of(piece);
      return;
    }
    const auto side = [&](std::size_t i) { return length(piece[i].at(height) - piece[next(i)].at(height)); };
    const std::size_t longest = std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, side);
    // What is near one triangle is convex, so it holds a nearly flat piece if it holds the corners.
    const auto blocker = rough_corners(field.solid.mesh().vertices, field.solid.surface().triangle(probe.triangle));
    const bool is_blocked = std::ranges::all_of(piece, [&](const Spoke& each) {
      return dot(each.direction, piece[0].direction) > 0.95 &&
             length(way_to_triangle(each.at(height), blocker)) <= field.radius + step / 4;
    });
    if (is_blocked && probe.excess > -2 * step) patch.fate = Patch::Fate::coincident;
    if (is_blocked || probe.excess + side(longest) < 0 || side(longest) < resolution) continue;
    const Spoke middle = halfway(piece[longest], piece[next(longest)]);
    open.push_back({piece[longest], middle, piece[previous(longest)]});
    open.push_back({middle, piece[next(longest)], piece[previous(longest)]});
  }
}

}  // namespace

void Convolution::remove_redundancies(const Field& field, double resolution) {
  const double step = std::max(1e4 * field.rounding_margin, 3 * solid_->deviation);
  for_each_index(patches.size(), [&](std::size_t i) { decide_fate(patches[i], field, step, resolution); }, 16);
}

}  // namespace solidspec::clearance
