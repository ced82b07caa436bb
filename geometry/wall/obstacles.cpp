#include "geometry/wall/obstacles.hpp"

#include <algorithm>
#include <map>

#include "geometry/contact.hpp"
#include "geometry/locate.hpp"

namespace solidspec::solid::wall {
namespace {

using Outline = std::vector<ExactPoint>;
using ExactChord = Chord<Rational>;

/// Whether a plane that is square to the axis parts the triangle from the chords, with room for rounding.
bool parts_them(const Vec3& axis, std::span<const Chord<double>> chords, const std::array<Vec3, 3>& corners) {
  const auto [low, high] = std::minmax({dot(axis, corners[0]), dot(axis, corners[1]), dot(axis, corners[2])});
  const double room = 2 * slack * sum_norm(axis) + underflow_margin;
  bool is_below = true;
  bool is_above = true;
  for (const Chord<double>& chord : chords) {
    const auto [least, most] = std::minmax({dot(axis, chord.from), dot(axis, chord.to)});
    is_below = is_below && high + room < least;
    is_above = is_above && low - room > most;
  }
  return is_below || is_above;
}

bool is_plainly_beside(const Skin& skin, TriangleId t, std::span<const Chord<double>> chords, const Vec3& way) {
  const std::array corners{skin.point(skin.from(3 * t)), skin.point(skin.from(3 * t + 1)),
                           skin.point(skin.from(3 * t + 2))};
  const auto parted_by = [&](const Vec3& axis) { return parts_them(axis, chords, corners); };
  if (parted_by(skin.normal(t)) || parted_by(way)) return true;
  for (std::size_t i = 0; i < 3; ++i) {
    if (parted_by(cross(way, corners[next(i)] - corners[i]))) return true;
  }
  for (std::size_t i = 0; i + 1 < chords.size() || (i > 1 && i < chords.size()); ++i) {
    if (parted_by(cross(way, chords[(i + 1) % chords.size()].to - chords[i].to))) return true;
  }
  return parted_by(cross(way, cross(way, corners[0] - chords[0].to)));
}

Outline outline_of(const Skin& skin, TriangleId t) {
  return {skin.exact_point(skin.from(3 * t)), skin.exact_point(skin.from(3 * t + 1)),
          skin.exact_point(skin.from(3 * t + 2))};
}

/// Clipping leaves no corner twice, and none on the line between two others.
bool has_area(const Outline& outline) { return outline.size() >= 3; }

bool is_better(const ExactChord& a, const ExactChord& b) {
  const auto order = a.squared() <=> b.squared();
  return std::is_eq(order) ? dot(a.from + a.to - b.from - b.to, exact(first_direction)) < 0 : std::is_lt(order);
}

/// The chords from one triangle to another, by their ends on the second. Shadows are cut out of those.
class Prism {
 public:
  Prism(const Skin& skin, TriangleId first, TriangleId second)
      : skin_(skin),
        first_(first),
        second_(second),
        near_(outline_of(skin, first)),
        far_(outline_of(skin, second)),
        normal_(skin.exact_normal(first)),
        far_normal_(skin.exact_normal(second)) {}

  std::optional<ExactChord> shortest(const Rational& limit, std::span<const TriangleId> obstacles) const {
    // Each part comes with the number of obstacles that it is known to be clear of.
    std::multimap<ExactChord, std::pair<Outline, std::size_t>, decltype(&is_better)> parts(is_better);
    const auto add = [&](Outline part, std::size_t passed) {
      if (!has_area(part)) return;
      ExactChord best = chord_to(part[0]);
      for (std::size_t i = 1; i < part.size(); ++i) best = std::min(best, chord_to(part[i]), is_better);
      if (best.squared() < limit * limit) parts.emplace(std::move(best), std::pair(std::move(part), passed));
    };
    if (dot(normal_, far_normal_) < 0) add(within(clipped(far_, near_[0], -normal_), near_, normal_), 0);
    std::vector<std::optional<Outline>> shadows(obstacles.size());
    while (!parts.empty()) {
      auto first = parts.extract(parts.begin());
      auto& [part, passed] = first.mapped();
      const auto shadow = [&](std::size_t i) -> const Outline& {
        return shadows[i] ? *shadows[i] : shadows[i].emplace(shadow_of(obstacles[i]));
      };
      while (passed < obstacles.size() &&
             !(has_area(shadow(passed)) && has_area(within(part, shadow(passed), -normal_))))
        ++passed;
      if (passed == obstacles.size()) return first.key();
      const Outline& cut = shadow(passed);
      for (std::size_t i = 0; i < cut.size(); ++i) {
        const ExactPoint outward = cross(normal_, cut[(i + 1) % cut.size()] - cut[i]);
        add(clipped(part, cut[i], outward), passed + 1);
        part = clipped(part, cut[i], -outward);
      }
    }
    return std::nullopt;
  }

 private:
  ExactChord chord_to(const ExactPoint& end) const {
    return {end - normal_ * (dot(end - near_[0], normal_) / dot(normal_, normal_)), end};
  }

  /// The part that lies within an outline, as seen from a direction from which that runs anticlockwise.
  static Outline within(Outline part, const Outline& outline, const ExactPoint& direction) {
    for (std::size_t i = 0; i < outline.size() && has_area(part); ++i)
      part = clipped(part, outline[i], cross(direction, outline[(i + 1) % outline.size()] - outline[i]));
    return part;
  }

  /// A chord that meets the surface early first leaves the material, so only triangles that look its way matter.
  Outline shadow_of(TriangleId t) const {
    if (t == second_ || dot(skin_.normal(t), skin_.normal(first_)) > slack) return {};
    if (dot(skin_.exact_normal(t), normal_) >= 0) return {};
    const Outline whole = outline_of(skin_, t);
    if (std::ranges::all_of(whole, [&](const ExactPoint& p) { return dot(p - far_[0], far_normal_) >= 0; })) return {};
    return clipped(clipped(whole, near_[0], -normal_), far_[0], -far_normal_);
  }

  const Skin& skin_;
  TriangleId first_;
  TriangleId second_;
  Outline near_;
  Outline far_;
  ExactPoint normal_;
  ExactPoint far_normal_;
};

/// Whether the triangle has a point of the chord other than its ends.
bool blocks(const Outline& triangle, const ExactChord& chord) {
  const ExactPoint normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  const int from_side = dot(chord.from - triangle[0], normal).sign();
  const int to_side = dot(chord.to - triangle[0], normal).sign();
  if (from_side != -to_side) return false;
  Outline common = clipped(clipped({chord.from, chord.to}, triangle[0], normal), triangle[0], -normal);
  for (std::size_t i = 0; i < 3; ++i)
    common = clipped(common, triangle[i], cross(normal, triangle[next(i)] - triangle[i]));
  return common.size() > 1 || (common.size() == 1 && common[0] != chord.from && common[0] != chord.to);
}

/// Whether the chords from the first to the last stay on one side of the triangle's plane, and at most end in it. That
/// is so for most obstacles, which are the faces at their ends.
bool stay_on_one_side(const Outline& triangle, const ExactChord& first, const ExactChord& last) {
  const ExactPoint normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  const Rational plane = dot(triangle[0], normal);
  const auto side = [&](const ExactPoint& p) { return (dot(p, normal) - plane).sign(); };
  const auto [low, high] = std::minmax({side(first.from), side(first.to), side(last.from), side(last.to)});
  return low != -high;
}

/// Adds the roots of the quadratic that has these values at 0, 1/2 and 1.
void add_roots(const std::array<Rational, 3>& values, std::vector<Rational>& roots) {
  const Rational a = (values[0] + values[2] - values[1] * 2) * 2;
  const Rational b = values[2] - values[0] - a;
  if (a == 0) {
    if (b != 0) roots.push_back(-values[0] / b);
  } else if (values[0] == 0 || values[2] == 0) {
    roots.push_back(values[0] == 0 ? -b / a : values[0] / a);
  } else if (const Rational middle = -b / (a * 2), square = middle * middle - values[0] / a; square >= 0) {
    // The root further from 0 loses nothing to cancellation, and gives the other.
    const double half = approximate_root(square);
    if (!std::isfinite(half)) return roots.push_back(-values[0] / b);
    const Rational far = middle + Rational(middle < 0 ? -half : half);
    roots.push_back(far);
    if (far != 0) roots.push_back(values[0] / (a * far));
  }
}

/// The shares of the way along a ribbon at which the triangle can begin or cease to block it.
std::vector<Rational> turning_points(const Outline& triangle, const std::array<ExactChord, 3>& samples) {
  const ExactPoint normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  std::vector<Rational> roots;
  const auto add = [&](const auto& value) {
    const std::array<Rational, 3> values{value(samples[0]), value(samples[1]), value(samples[2])};
    add_roots(values, roots);
    return values == std::array<Rational, 3>{};
  };
  const bool starts_in_plane = add([&](const ExactChord& c) { return dot(c.from - triangle[0], normal); });
  const bool ends_in_plane = add([&](const ExactChord& c) { return dot(c.to - triangle[0], normal); });
  for (std::size_t i = 0; i < 3 && starts_in_plane == ends_in_plane; ++i) {
    const ExactPoint& corner = triangle[i];
    const ExactPoint side = triangle[next(i)] - corner;
    if (!starts_in_plane) {
      add([&](const ExactChord& c) { return dot(cross(c.to - c.from, corner - c.from), side); });
      continue;
    }
    add([&](const ExactChord& c) { return dot(cross(c.to - c.from, corner - c.from), normal); });
    add([&](const ExactChord& c) { return dot(cross(side, c.from - corner), normal); });
    add([&](const ExactChord& c) { return dot(cross(side, c.to - corner), normal); });
  }
  std::ranges::sort(roots);
  return roots;
}

std::optional<ExactChord> shortest_in_ribbon(const Skin& skin, const ExactChord& first, const ExactChord& last,
                                             const Rational& limit, std::span<const TriangleId> obstacles) {
  using Stretch = std::pair<Rational, Rational>;
  const auto at = [&](const Rational& share) { return first.towards(last, share); };
  const auto middle = [&](const Stretch& s) { return at((s.first + s.second) / 2); };
  const Rational best_share = share_of_shortest(first, last);
  const auto shortest = [&](const Stretch& s) {
    return std::min({at(std::clamp(best_share, s.first, s.second)), at(s.first), at(s.second)}, is_better);
  };
  const std::array samples{first, at(0.5), last};
  const bool is_one = first.to == last.to;
  std::vector<Stretch> clear{{0, 1}};
  for (const TriangleId t : obstacles) {
    const Outline triangle = outline_of(skin, t);
    if (!is_one && stay_on_one_side(triangle, first, last)) continue;
    const std::vector<Rational> cuts = is_one ? std::vector<Rational>() : turning_points(triangle, samples);
    std::vector<Stretch> kept;
    for (const auto& [low, high] : clear) {
      Rational start = low;
      const auto end_at = [&](const Rational& end) {
        if (!blocks(triangle, middle({start, end}))) kept.emplace_back(start, end);
        start = end;
      };
      for (const Rational& cut : cuts) {
        if (cut > start && cut < high) end_at(cut);
      }
      end_at(high);
    }
    clear = std::move(kept);
    if (clear.empty()) return std::nullopt;
  }
  std::optional<ExactChord> best;
  for (const Stretch& stretch : clear) {
    const ExactChord chord = shortest(stretch);
    if (chord.squared() >= limit * limit || (best && !is_better(chord, *best))) continue;
    const ExactChord sample = middle(stretch);
    const FilteredPoint centre((sample.from + sample.to) / (Rational(skin.scale()) * 2));
    if (winding_number(*skin.examination().index, centre) == 1) best = chord;
  }
  return best;
}

}  // namespace

bool is_plainly_clear(const Skin& skin, Piece a, Piece b, const Chord<double>& chord) {
  const auto is_of = [&](Piece piece, TriangleId t) {
    if (piece.kind != Piece::Kind::vertex) return skin.any_face(piece, [&](HalfEdge h) { return triangle_of(h) == t; });
    const VertexId v = skin.from(piece.at);
    return skin.from(3 * t) == v || skin.from(3 * t + 1) == v || skin.from(3 * t + 2) == v;
  };
  bool is_clear = max_norm(chord.to - chord.from) > 4 * slack;
  skin.examination().index->for_each_along(
      chord.from / skin.scale(), chord.to / skin.scale(), [&] { return is_clear ? 4 * slack / skin.scale() : -1; },
      [&](TriangleId t) {
        is_clear =
            is_clear && (is_of(a, t) || is_of(b, t) || is_plainly_beside(skin, t, {&chord, 1}, chord.to - chord.from));
      });
  return is_clear;
}

std::vector<TriangleId> obstacles_to(const Skin& skin, const Bundle& bundle) {
  const Chord<double> centre = bundle.centre();
  const auto furthest_from = [&](const Vec3& p) {
    return std::ranges::max(bundle.chords(), {}, [&](const Chord<double>& c) { return dot(c.to - p, c.to - p); });
  };
  // All ends are near a triangle through the bundle's length, and so is all that lies between them.
  const Chord<double> first = furthest_from(centre.to);
  const Chord<double> last = furthest_from(first.to);
  const Vec3 corner = first.to;
  const std::array cover{corner, corner + (last.to - corner) * 2, corner + (first.from - corner) * 2};
  double margin = 0;
  for (const Chord<double>& each : bundle.chords())
    margin = std::max({margin, length(way_to_triangle(each.from, cover)), length(way_to_triangle(each.to, cover))});
  const double scale = skin.scale();
  std::vector<TriangleId> found;
  skin.examination().index->for_each_near({cover[0] / scale, cover[1] / scale, cover[2] / scale},
                                          (margin + 4 * slack) / scale, [&](TriangleId t) {
                                            if (!is_plainly_beside(skin, t, bundle.chords(), centre.to - centre.from))
                                              found.push_back(t);
                                          });
  return found;
}

std::optional<Chord<Rational>> shortest_clear_chord(const Skin& skin, Piece a, Piece b, const Rational& limit,
                                                    std::span<const TriangleId> obstacles) {
  if (b.kind == Piece::Kind::face) {
    if (!skin.are_sides(a, b)) return std::nullopt;
    return Prism(skin, triangle_of(a.at), triangle_of(b.at)).shortest(limit, obstacles);
  }
  const auto ends = ribbon_between(skin, a, b);
  if (!ends) return std::nullopt;
  const auto& [first, last] = *ends;
  const Rational least = first.towards(last, share_of_shortest(first, last)).squared();
  if (least >= limit * limit || (first.squared() == 0 && last.squared() == 0)) return std::nullopt;
  return shortest_in_ribbon(skin, first, last, limit, obstacles);
}

}  // namespace solidspec::solid::wall
