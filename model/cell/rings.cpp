#include "model/cell/rings.hpp"

#include "spec/assembly/chart.hpp"

namespace solidspec::cell {
namespace {

using assembly::Border;
using assembly::Carrier;
using assembly::Feature;
using assembly::Features;
using assembly::Kind;

/// Corners are on a cylinder within this share of the largest coordinate: a few times what six digits round by.
constexpr double rounding_share = 2e-5;
/// But within no more than this share of its radius.
constexpr double share_of_radius = 2e-3;
/// The cosine of a little more than an octagon's bend.
constexpr double widest_bend = 0.7;
/// That of a thousandth of a radian. Two pieces of one plane that rounding has parted would fit any circle.
constexpr double least_bend = 0.9999995;
/// The cosine of half an octagon's bend, by which a facet's normal is off the cylinder's at its corners.
constexpr double widest_facet = 0.92;
/// The sine by which rounding may turn a facet from the axis.
constexpr double widest_tilt = 0.01;
constexpr std::size_t fewest_facets = 5;
/// A plane with more is no facet, and asking each of its neighbours about it would cost their square.
constexpr std::size_t most_borders = 500;

/// A point on each of the facet's two rulings. Where another face cuts it, it has further corners between them.
std::array<Vec3, 2> rulings_of(const Feature& facet, const Vec3& axis) {
  const Vec3 across = cross(axis, facet.carrier.axis);
  const auto [first, last] =
      std::ranges::minmax_element(facet.borders, {}, [&](const Border& each) { return dot(each.points[0], across); });
  return {first->points[0], last->points[0]};
}

bool may_be_facet(const Feature& feature) {
  return feature.carrier.kind == Kind::plane && !feature.borders.empty() && feature.borders.size() <= most_borders;
}

/// The circle about a given direction that is nearest to some points, by least squares on its equation.
class CircleFit {
 public:
  CircleFit(const Vec3& origin, const Vec3& axis)
      : origin_(origin), axis_(axis), x_(assembly::perpendicular_to(axis)), y_(cross(axis, x_)) {}

  void add(const Feature& facet) {
    for (const Vec3& p : rulings_of(facet, axis_)) {
      const Vec3 row{dot(p - origin_, x_), dot(p - origin_, y_), 1};
      for (std::size_t i = 0; i < 3; ++i) rows_[i] = rows_[i] + row * row[i];
      sums_ = sums_ + row * (row[0] * row[0] + row[1] * row[1]);
    }
  }

  /// Its radius is no number if the points are on a line.
  Carrier cylinder() const {
    const Vec3 solved = (cross(rows_[1], rows_[2]) * sums_[0] + cross(rows_[2], rows_[0]) * sums_[1] +
                         cross(rows_[0], rows_[1]) * sums_[2]) /
                        dot(rows_[0], cross(rows_[1], rows_[2]));
    const Vec3 centre = (x_ * solved[0] + y_ * solved[1]) / 2;
    return {Kind::cylinder, origin_ + centre, axis_, std::sqrt(solved[2] + dot(centre, centre))};
  }

 private:
  Vec3 origin_;
  Vec3 axis_;
  Vec3 x_;
  Vec3 y_;
  std::array<Vec3, 3> rows_{};
  Vec3 sums_{};
};

class RingFinder {
 public:
  explicit RingFinder(const Features& features)
      : features_(features), is_taken_(features.size()), seen_in_(features.size()) {
    Box whole;
    for (std::size_t i = 0; i < features.size(); ++i) {
      whole.add(features[i].box);
      if (!may_be_facet(features[i])) continue;
      for (const Border& border : features[i].borders) users_.emplace_back(border.edge, i);
    }
    std::ranges::sort(users_);
    tolerance_ = rounding_share * whole.magnitude();
  }

  Features found() {
    Features rings;
    for (std::size_t i = 0; i < features_.size(); ++i) {
      if (!may_be_facet(features_[i])) continue;
      for (const Border& border : features_[i].borders) {
        const std::optional<std::size_t> other = across(border, i);
        // Two facets that a search has had together would only lead to the same again.
        if (is_taken_[i] || !other || *other < i || is_taken_[*other] ||
            (seen_in_[i] != 0 && seen_in_[i] == seen_in_[*other]))
          continue;
        if (std::optional<Feature> ring = ring_from(i, *other, border)) rings.push_back(std::move(*ring));
      }
    }
    return rings;
  }

 private:
  std::optional<std::size_t> across(const Border& border, std::size_t own) const {
    for (auto user = std::ranges::lower_bound(users_, std::pair(border.edge, std::size_t{0}));
         user != users_.end() && user->first == border.edge; ++user) {
      if (user->second != own) return user->second;
    }
    return std::nullopt;
  }

  bool is_facet_of(const Carrier& cylinder, const Feature& facet) const {
    const double tolerance = std::min(tolerance_, share_of_radius * cylinder.radius);
    return std::abs(dot(facet.carrier.axis, cylinder.axis)) <= widest_tilt &&
           std::ranges::all_of(rulings_of(facet, cylinder.axis), [&](const Vec3& p) {
             return cylinder.distance(p) <= tolerance && dot(cylinder.normal(p), facet.carrier.axis) >= widest_facet;
           });
  }

  /// The two share the border, which is taken for a ruling.
  std::optional<Feature> ring_from(std::size_t first, std::size_t second, const Border& ruling) {
    const double bend = dot(features_[first].carrier.axis, features_[second].carrier.axis);
    if (bend < widest_bend || bend > least_bend) return std::nullopt;
    CircleFit fit(ruling.points[0], assembly::unit(ruling.points.back() - ruling.points[0]));
    fit.add(features_[first]);
    fit.add(features_[second]);
    Carrier cylinder = fit.cylinder();
    const bool is_concave = dot(cylinder.radial(features_[first].centre), features_[first].carrier.axis) < 0;
    cylinder.is_concave = is_concave;
    if (!is_facet_of(cylinder, features_[first]) || !is_facet_of(cylinder, features_[second])) return std::nullopt;
    std::vector members{first, second};
    seen_in_[first] = seen_in_[second] = ++searches_;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Border& border : features_[members[i]].borders) {
        const std::optional<std::size_t> other = across(border, members[i]);
        if (!other || is_taken_[*other] || seen_in_[*other] == searches_ || !is_facet_of(cylinder, features_[*other]))
          continue;
        seen_in_[*other] = searches_;
        members.push_back(*other);
        fit.add(features_[*other]);
        cylinder = fit.cylinder();
        cylinder.is_concave = is_concave;
      }
    }
    if (members.size() < fewest_facets) return std::nullopt;
    Feature ring = joined(cylinder, std::move(members));
    if (!wraps({ring}, 0)) return std::nullopt;
    for (const std::size_t member : ring.faces) is_taken_[member] = true;
    return ring;
  }

  Feature joined(const Carrier& cylinder, std::vector<std::size_t> members) const {
    std::ranges::sort(members);
    Feature ring{{std::string(ring_surface), cylinder}, features_[members[0]].name + " (round)", members};
    for (const std::size_t member : members) {
      const Feature& facet = features_[member];
      ring.box.add(facet.box);
      const Vec3 radial = cylinder.radial(facet.centre);
      ring.samples.push_back(
          {facet.centre + assembly::unit(radial) * cylinder.radius - radial, cylinder.normal(facet.centre)});
      std::ranges::copy_if(facet.borders, std::back_inserter(ring.borders), [&](const Border& border) {
        const std::optional<std::size_t> other = across(border, member);
        return !other || seen_in_[*other] != searches_;
      });
    }
    ring.centre = ring.box.centre() - cylinder.radial(ring.box.centre());
    const assembly::Region flat(assembly::Chart(cylinder, ring.centre), ring, {});
    for (const auto& [from, to, weight] : flat.segments) ring.area += weight * (to.x - from.x) * (from.y + to.y) / 2;
    ring.area = std::abs(ring.area);
    return ring;
  }

  const Features& features_;
  std::vector<std::pair<std::size_t, std::size_t>> users_;  ///< An edge, and a plane that has it.
  std::vector<bool> is_taken_;
  std::vector<std::size_t> seen_in_;  ///< The last search that took it for a facet.
  std::size_t searches_ = 0;
  double tolerance_ = 0;
};

}  // namespace

void add_rings(Features& features) { std::ranges::move(RingFinder(features).found(), std::back_inserter(features)); }

}  // namespace solidspec::cell
