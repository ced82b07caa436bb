#include "model/assembly/congruence.hpp"

#include <ranges>

#include "model/assembly/contacts.hpp"
#include "model/assembly/placements.hpp"

namespace solidspec::assembly {
namespace {

constexpr std::size_t most_placements = 200;

/// Three features' centres, spread as widely as can be, fix a placement.
class Congruence {
 public:
  Congruence(const Object& part, const Object& image, double tolerance)
      : part_(part), image_(image), tolerance_(tolerance), margin_(4 * tolerance), slack_(part.size()) {
    for (std::size_t i = 0; i < part.size(); ++i) slack_[i] = margin_ * part[i].perimeter() + 1e-9 * part[i].area;
  }

  std::vector<Placement> placements() const {
    const auto all = std::views::iota(0UL, part_.size());
    const auto farthest = [&](const auto& measure) {
      return std::ranges::max(all, {}, [&](std::size_t i) { return length(measure(part_[i].centre)); });
    };
    const Vec3 start = part_[0].centre;
    const std::size_t second = farthest([&](const Vec3& p) { return p - start; });
    const Vec3 along = part_[second].centre - start;
    const std::size_t third = farthest([&](const Vec3& p) { return cross(p - start, along); });
    const Vec3 aside = part_[third].centre - start;
    const bool is_straight = length(cross(aside, unit(along))) <= margin_;

    std::vector<Placement> found;
    if (length(along) <= margin_) return found;
    for (const Vec3& origin : centres_like(0, std::nullopt)) {
      for (const Vec3& end : centres_like(second, origin)) {
        for (const Vec3& side :
             is_straight ? std::vector{origin + perpendicular_to(unit(end - origin))} : centres_like(third, origin)) {
          Placement placement = rotation_by({unit(along), unit(end - origin)},
                                            {is_straight ? perpendicular_to(unit(along)) : aside, side - origin});
          placement.translation = origin - placement.rotation(start);
          if (std::ranges::all_of(all, [&](std::size_t i) { return has_image(i, placement); }))
            found.push_back(placement);
          if (found.size() == most_placements) return found;
        }
      }
    }
    return found;
  }

 private:
  bool are_alike(std::size_t i, std::size_t k) const {
    return part_[i].carrier.kind == image_[k].carrier.kind && std::abs(part_[i].area - image_[k].area) <= slack_[i];
  }

  /// Of the image's features that are like the i-th, and as far from the image of the first.
  std::vector<Vec3> centres_like(std::size_t i, const std::optional<Vec3>& origin) const {
    std::vector<Vec3> centres;
    for (std::size_t k = 0; k < image_.size(); ++k) {
      const Vec3 centre = image_.placement(image_[k].centre);
      if (are_alike(i, k) &&
          (!origin || std::abs(length(centre - *origin) - length(part_[i].centre - part_[0].centre)) <= margin_))
        centres.push_back(centre);
    }
    return centres;
  }

  bool has_image(std::size_t i, const Placement& placement) const {
    return std::ranges::any_of(std::views::iota(0UL, image_.size()), [&](std::size_t k) {
      return are_alike(i, k) && length(placement(part_[i].centre) - image_.placement(image_[k].centre)) <= margin_ &&
             (part_[i].carrier.kind == Kind::other ||
              share_a_surface(part_[i], placement, image_[k], image_.placement, 1, tolerance_));
    });
  }

  const Object& part_;
  const Object& image_;
  double tolerance_;
  double margin_;
  std::vector<double> slack_;
};

}  // namespace

std::vector<Placement> placements_onto(const Object& part, const Object& image, double tolerance) {
  if (part.size() == 0 || part.size() != image.size()) return {};
  return Congruence(part, image, tolerance).placements();
}

std::optional<Placement> placement_in(const std::array<Object, 2>& images, const Object& a, const Object& b,
                                      std::span<const FeaturePair> mates, double tolerance) {
  std::optional<Placement> best;
  std::ptrdiff_t most_touching = -1;
  for (const std::size_t first : {0U, 1U}) {
    const std::vector<Placement> of_second = placements_onto(b, images[1 - first], tolerance);
    for (const Placement& of_a : placements_onto(a, images[first], tolerance)) {
      for (const Placement& of_b : of_second) {
        const Object moved{b.name, b.features, a.placement * of_a.inverse() * of_b};
        const auto touching = std::ranges::count_if(
            mates, [&](const FeaturePair& pair) { return contact_of(a, moved, pair, tolerance).has_value(); });
        if (touching == std::ssize(mates)) return moved.placement;
        if (touching > most_touching) std::tie(most_touching, best) = std::pair(touching, moved.placement);
      }
    }
  }
  return best;
}

}  // namespace solidspec::assembly
