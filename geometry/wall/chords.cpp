#include "geometry/wall/chords.hpp"

#include <algorithm>

#include "geometry/distance.hpp"
#include "geometry/wall/measures.hpp"

namespace solidspec::solid::wall {
namespace {

/// The chords from a first to a last, of which conditions that are linear along the way keep a stretch. In doubles
/// each condition is a length, because the skin's directions are then unit vectors.
template <class Number>
class Ribbon {
 public:
  using Vector = Triple<Number>;
  using Kind = Piece::Kind;

  Ribbon(const Skin& skin, Number ease) : skin_(skin), ease_(std::move(ease)) {}

  std::optional<std::array<Chord<Number>, 2>> between(Piece a, Piece b) {
    const bool exists = a.kind == Kind::face   ? from_face(a, b)
                        : a.kind == Kind::edge ? from_edge(a, b)
                                               : from_vertex(a, b);
    if (!exists) return std::nullopt;
    const auto& [first, last] = ends_;
    return std::array{first.towards(last, low_), high_ == 1 ? last : first.towards(last, high_)};
  }

 private:
  static constexpr bool is_exact = std::same_as<Number, Rational>;
  using Pair = std::array<Vector, 2>;

  Vector point(VertexId v) const {
    if constexpr (is_exact) {
      return skin_.exact_point(v);
    } else {
      return skin_.point(v);
    }
  }
  Vector normal(HalfEdge h) const {
    if constexpr (is_exact) {
      return skin_.exact_normal(triangle_of(h));
    } else {
      return skin_.normal(triangle_of(h));
    }
  }
  Vector along(HalfEdge h) const {
    if constexpr (is_exact) {
      return skin_.exact_along(h);
    } else {
      return skin_.along(h);
    }
  }
  /// The part of a vector that runs along a direction.
  static Vector part_along(const Vector& v, const Vector& direction) {
    if constexpr (is_exact) {
      return direction * (dot(v, direction) / dot(direction, direction));
    } else {
      return direction * dot(v, direction);
    }
  }

  /// Keeps the stretch where a value is not negative, and returns whether any is left.
  bool keep(Number at_first, Number at_last) {
    // A chord of no length at a common vertex meets every condition, and is no chord.
    if (is_pinned_ && at_first <= rounding() && -at_first <= rounding()) at_first = at_last;
    at_first += ease_;
    at_last += ease_;
    if (at_first < 0 && at_last < 0) return false;
    if (at_first < 0) low_ = std::max(low_, at_first / (at_first - at_last));
    if (at_last < 0) high_ = std::min(high_, at_first / (at_first - at_last));
    return low_ <= high_;
  }
  static Number rounding() { return is_exact ? 0 : slack; }
  bool keep_along(const Pair& ways, const Vector& direction) {
    return keep(dot(ways[0], direction), dot(ways[1], direction));
  }
  bool keep_beyond(const Vector& origin, const Vector& direction) {
    return keep_along({ends_[0].to - origin, ends_[1].to - origin}, direction);
  }

  /// Sets the far ends, a common vertex first. Returns false if `b` is a part of `a`.
  bool aim_at(Piece a, Piece b) {
    const auto is_of_a = [&](VertexId v) {
      return v == skin_.from(a.at) || v == skin_.to(a.at) || (a.kind == Kind::face && v == skin_.from(before(a.at)));
    };
    VertexId first = skin_.from(b.at);
    VertexId last = b.kind == Kind::edge ? skin_.to(b.at) : first;
    if (is_of_a(last)) std::swap(first, last);
    is_pinned_ = is_of_a(first);
    ends_[0].to = point(first);
    ends_[1].to = point(last);
    return !is_of_a(last);
  }

  bool from_face(Piece a, Piece b) {
    if (!aim_at(a, b)) return false;
    const Vector n = normal(a.at);
    const Vector origin = point(skin_.from(a.at));
    if (!keep_beyond(origin, -n)) return false;
    for (const HalfEdge h : {a.at, after(a.at), before(a.at)}) {
      if (!keep_beyond(point(skin_.from(h)), cross(n, along(h)))) return false;
    }
    for (Chord<Number>& end : ends_) end.from = end.to - part_along(end.to - origin, n);
    return faces_along(b, {-n, -n}) && (b.kind == Kind::vertex || skin_.are_sides(a, b));
  }

  bool from_edge(Piece a, Piece b) {
    if (!aim_at(a, b)) return false;
    const Vector t = along(a.at);
    const Vector origin = point(skin_.from(a.at));
    if (b.kind == Kind::edge && !skin_.are_sides(a, b) && !aim_square_at(b, origin, t)) return false;
    if (!keep_beyond(origin, t) || !keep_beyond(point(skin_.to(a.at)), -t)) return false;
    for (Chord<Number>& end : ends_) end.from = origin + part_along(end.to - origin, t);
    const Pair ways{ends_[0].to - ends_[0].from, ends_[1].to - ends_[1].from};
    return faces_along(a, {-ways[0], -ways[1]}) && faces_along(b, ways);
  }

  /// Between edges that are not parallel there is only the chord that is at right angles to both.
  bool aim_square_at(Piece b, const Vector& origin, const Vector& t) {
    if (is_pinned_) return false;
    const Vector start = point(skin_.from(b.at));
    const Vector u = along(b.at);
    const Vector across = u - part_along(u, t);
    ends_[0].to = ends_[1].to = start - u * (dot(start - origin, across) / dot(across, across));
    return keep_beyond(start, u) && keep_beyond(point(skin_.to(b.at)), -u);
  }

  bool from_vertex(Piece a, Piece b) {
    if (skin_.from(a.at) == skin_.from(b.at)) return false;
    ends_[0] = ends_[1] = {point(skin_.from(a.at)), point(skin_.from(b.at))};
    const Vector way = ends_[0].to - ends_[0].from;
    return faces_along(a, {-way, -way}) && faces_along(b, {way, way});
  }

  /// Keeps the chords at whose end an edge or a vertex looks the way that they arrive.
  bool faces_along(Piece end, const Pair& ways) {
    if (end.kind == Kind::vertex) return vertex_faces_along(end, ways[0]);
    const HalfEdge back = skin_.twin(end.at);
    const Vector t = along(end.at);
    const Pair normals{normal(end.at), normal(back)};
    const Pair wings{cross(normals[0], t), cross(t, normals[1])};
    const auto wings_lie = [&](Ribbon tried, int side) {
      return tried.keep_along(ways, wings[0] * side) && tried.keep_along(ways, wings[1] * side);
    };
    // The bend of an edge within a plane face takes exact arithmetic, which most chords do not need.
    if (!wings_lie(*this, 1) && !wings_lie(*this, -1)) return false;
    const int bend = skin_.bend(end.at);
    if (bend == 0 || !keep_along(ways, wings[0] * -bend) || !keep_along(ways, wings[1] * -bend)) return false;
    return bend < 0 || (keep_along(ways, normals[0]) && keep_along(ways, normals[1]));
  }

  bool vertex_faces_along(Piece end, const Vector& way) const {
    bool is_convex = true;
    bool is_concave = true;
    bool is_any_behind = false;
    bool is_all_behind = true;
    const bool is_saddle = skin_.any_face(end, [&](HalfEdge h) {
      const Number rise = dot(along(h), way);
      const Number facing = dot(normal(h), way) + ease_;
      is_any_behind = is_any_behind || facing > 0;
      is_all_behind = is_all_behind && facing >= 0;
      is_convex = is_convex && rise <= ease_ && is_all_behind;
      is_concave = is_concave && rise + ease_ >= 0;
      return !is_convex && !is_concave;
    });
    // Only a chord that is behind every face of a lone fan is sure to be in the material.
    return !is_saddle && is_any_behind && (ease_ >= 0 || (is_all_behind && !skin_.is_pinched(end.at)));
  }

  const Skin& skin_;
  Number ease_;
  std::array<Chord<Number>, 2> ends_{};
  Number low_ = 0;
  Number high_ = 1;
  bool is_pinned_ = false;
};

/// Cuts the far ends down to those where (end - origin) · inward + ease is not negative.
void clip(Bundle& bundle, const Vec3& origin, const Vec3& inward, double ease) {
  std::array<Vec3, 12> ends;
  std::array<double, 12> heights;
  const std::size_t count = std::exchange(bundle.count, 0);
  for (std::size_t i = 0; i < count; ++i) {
    ends[i] = bundle.corners[i].to;
    heights[i] = dot(ends[i] - origin, inward) + ease;
  }
  const auto add = [&](const Vec3& end) {
    if (bundle.count < bundle.corners.size()) bundle.corners[bundle.count++].to = end;
  };
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t j = i + 1 == count ? 0 : i + 1;
    if (heights[i] >= 0) add(ends[i]);
    if (heights[i] * heights[j] < 0) add(ends[i] + (ends[j] - ends[i]) * (heights[i] / (heights[i] - heights[j])));
  }
}

void add_between_faces(const Skin& skin, Piece a, Piece b, double ease, Bundle& bundle) {
  const Vec3& n = skin.normal(triangle_of(a.at));
  if (dot(n, skin.normal(triangle_of(b.at))) >= 0) return;
  for (const HalfEdge h : {b.at, after(b.at), before(b.at)})
    bundle.corners[bundle.count++].to = skin.point(skin.from(h));
  for (const HalfEdge h : {a.at, after(a.at), before(a.at)}) {
    if (bundle.count > 0) clip(bundle, skin.point(skin.from(h)), cross(n, skin.along(h)), ease);
  }
  const Vec3 origin = skin.point(skin.from(a.at));
  clip(bundle, origin, -n, ease);
  if (bundle.count > 0 && !skin.are_sides(a, b)) bundle.count = 0;
  for (Chord<double>& chord : std::span(bundle.corners).first(bundle.count))
    chord.from = chord.to - n * dot(chord.to - origin, n);
}

}  // namespace

Chord<double> Bundle::centre() const {
  Chord<double> sum{};
  for (const Chord<double>& each : chords()) sum = {sum.from + each.from, sum.to + each.to};
  return {sum.from / static_cast<double>(count), sum.to / static_cast<double>(count)};
}

Bundle bundle_between(const Skin& skin, Piece a, Piece b, double ease) {
  Bundle bundle;
  if (b.kind == Piece::Kind::face) {
    add_between_faces(skin, a, b, ease, bundle);
  } else if (const auto ends = Ribbon<double>(skin, ease).between(a, b)) {
    const auto& [first, last] = *ends;
    bundle.corners[bundle.count++] = first;
    bundle.corners[bundle.count++] = last;
    if (const double share = share_of_shortest(first, last); share > 0 && share < 1)
      bundle.corners[bundle.count++] = first.towards(last, share);
  }
  return bundle;
}

std::optional<std::array<Chord<Rational>, 2>> ribbon_between(const Skin& skin, Piece a, Piece b) {
  return Ribbon<Rational>(skin, 0).between(a, b);
}

bool skims_a_ledge(const Skin& skin, Piece a, Piece b, const Bundle& bundle, double rounding) {
  const auto [first, last] = std::ranges::minmax(bundle.chords(), {}, rank_of);
  const Chord<double> chord = first.towards(last, 0.5);
  const double narrow = std::max(rounding, ledge_share * std::sqrt(chord.squared()));
  const auto is_narrow = [&](HalfEdge h) { return skin.sheet(skin.sheet_of(triangle_of(h))).breadth < narrow; };
  if (!skin.any_face(a, is_narrow) && !skin.any_face(b, is_narrow)) return false;
  const Examination& found = skin.examination();
  const Vec3 middle = (chord.from + chord.to) * (0.5 / skin.scale());
  const double depth = 2 * narrow / skin.scale();
  bool is_shallow = false;
  found.index->for_each_along(
      middle, middle, [&] { return is_shallow ? -1 : depth; },
      [&](TriangleId t) {
        const auto corners = rough_corners(found.mesh.vertices, found.surface.triangle(t));
        is_shallow = is_shallow || length(way_to_triangle(middle, corners)) < depth;
      });
  return is_shallow;
}

}  // namespace solidspec::solid::wall
