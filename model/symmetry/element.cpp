#include "model/symmetry/element.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

bool has_a_centre(const Surface& surface) {
  return surface.shape == Shape::sphere || surface.shape == Shape::cone || surface.shape == Shape::torus;
}

/// The point nearest to all the planes, axes and centres, by least squares. Where they leave it free along `idle`, it
/// is level with the first surface's origin.
Vec3 centre_of(const std::vector<Surface>& surfaces, const Vec3& idle) {
  const Vec3 origin = surfaces[0].at.translation;
  std::array<Vec3, 3> rows{};
  Vec3 sum{};
  const auto require = [&](const Vec3& normal, const Vec3& through) {
    for (std::size_t i = 0; i < 3; ++i) rows[i] = rows[i] + normal * normal[i];
    sum = sum + normal * dot(normal, through - origin);
  };
  require(idle, origin);
  for (const Surface& each : surfaces) {
    const Placement& at = each.at;
    if (each.shape == Shape::plane || has_a_centre(each)) require(z_of(at), at.translation);
    if (each.shape == Shape::plane) continue;
    require(x_of(at), at.translation);
    require(cross(z_of(at), x_of(at)), at.translation);
  }
  const double determinant = dot(rows[0], cross(rows[1], rows[2]));
  if (determinant < 1e-12) return origin;
  return origin +
         (cross(rows[1], rows[2]) * sum[0] + cross(rows[2], rows[0]) * sum[1] + cross(rows[0], rows[1]) * sum[2]) /
             determinant;
}

}  // namespace

Element::Element(const Compound& of, const Catalogued& part) : compound(&of), surfaces(of.features.size()) {
  std::ranges::transform(of.features, surfaces.begin(), [&](std::size_t i) { return part.surface(i); });
  const Placement first = surfaces[0].at;
  direction = z_of(first);
  if (of.family->has_seat) {
    for (Surface& each : surfaces) {
      if (each.shape == Shape::gear) each.at = each.at * about_z(0, each.at.apply_inverse(first.translation)[2]);
    }
  } else {
    const auto curved = std::ranges::find_if(surfaces, [](const Surface& each) { return each.shape != Shape::plane; });
    const auto across = [&](const Surface& each) { return cross(z_of(first), z_of(each.at)); };
    direction =
        curved != surfaces.end()
            ? z_of(curved->at)
            : unit(across(std::ranges::max(surfaces, {}, [&](const Surface& each) { return length(across(each)); })));
    slides = std::ranges::all_of(surfaces, [&](const Surface& each) {
      return !has_a_centre(each) && (each.shape != Shape::plane || std::abs(dot(z_of(each.at), direction)) < 1e-6);
    });
  }
  point = centre_of(surfaces, slides ? direction : Vec3{});
}

double Element::distance_to(const Element& other, const Slack& slack) const {
  if (!slides) return other.slides ? other.off_line(point) : length(other.point - point);
  const Vec3 common_normal = cross(direction, other.direction);
  if (!other.slides || length(common_normal) <= slack.angle()) return off_line(other.point);
  return std::abs(dot(other.point - point, unit(common_normal)));
}

Piece centred_on(std::span<const std::pair<const Element*, const Element*>> pairs, Piece piece, const Slack& slack) {
  const Vec3 axis = pairs[0].second->direction;
  const auto across = [&](const Vec3& v) { return v - axis * dot(v, axis); };
  const auto is_upright = [&](const auto& pair) { return length(across(pair.second->direction)) < 1e-9; };
  if ((piece.group.canonical != CanonicalGroup::identity && piece.group.canonical != CanonicalGroup::t1) ||
      !std::ranges::all_of(pairs, is_upright))
    return piece;
  Vec3 from{};
  Vec3 to{};
  for (const auto& [moving, fixed] : pairs) {
    from = from + piece.through(moving->point) / static_cast<double>(pairs.size());
    to = to + fixed->point / static_cast<double>(pairs.size());
  }
  double sine = 0;
  double cosine = slack.length * slack.length;
  for (const auto& [moving, fixed] : pairs) {
    const Vec3 arm = across(piece.through(moving->point) - from);
    sine += dot(cross(arm, fixed->point - to), axis);
    cosine += dot(arm, fixed->point - to);
  }
  const double angle = std::atan2(sine, cosine);
  const double change = length(across(to - from)) + std::abs(angle) * slack.reach;
  if (change < 1e-11 * slack.reach || change > 4 * slack.length) return piece;
  piece.through = Placement{.translation = across(to - from)} *
                  seen_from(frame_at(from, axis), about_z(angle / (2 * std::numbers::pi))) * piece.through;
  return piece;
}

PairIndex::PairIndex(const std::vector<Element>& elements, const Slack& slack) {
  pairs_.reserve(elements.size() * elements.size() / 2);
  for (std::uint32_t i = 0; i < elements.size(); ++i) {
    for (std::uint32_t j = 0; j < i; ++j) pairs_.push_back({elements[j].distance_to(elements[i], slack), j, i});
  }
  std::ranges::stable_sort(pairs_, {}, &Pair::distance);
}

std::span<const PairIndex::Pair> PairIndex::within(double distance, double margin) const {
  return {std::ranges::lower_bound(pairs_, distance - margin, {}, &Pair::distance),
          std::ranges::upper_bound(pairs_, distance + margin, {}, &Pair::distance)};
}

const PairIndex::Pair& PairIndex::nearest(double distance) const {
  const auto above = std::ranges::lower_bound(pairs_, distance, {}, &Pair::distance);
  if (above == pairs_.begin()) return *above;
  return above == pairs_.end() || above->distance - distance > distance - above[-1].distance ? above[-1] : *above;
}

}  // namespace solidspec::symmetry
