#include "geometry/overlay/overlay.hpp"

#include <map>

#include "geometry/contact.hpp"
#include "geometry/locate.hpp"
#include "geometry/partition.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

ConvexPolygon polygon_of(const Vertices& vertices, const Triangle& t) {
  return {{FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])}};
}

/// The corners of two triangles in doubles, with equal points as one vertex, as `triangle_contact` needs them.
class DistinctCorners {
 public:
  VertexId add(const Vec3& point) {
    at_[count_] = point;
    const auto id = static_cast<VertexId>(std::ranges::find(at_, point) - at_.begin());
    count_ = std::max(count_, id + 1);
    return id;
  }

  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
    if (d == a || d == b || d == c || c == a || c == b) return 0;
    return solidspec::orientation(at_[a], at_[b], at_[c], at_[d]);
  }
  int orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
    return c == a || c == b ? 0 : solidspec::orientation_2d(at_[a], at_[b], at_[c], axis);
  }
  bool is_before(VertexId a, VertexId b) const { return at_[a] < at_[b]; }
  std::optional<std::size_t> facing_axis(const Triangle& t) const { return first_facing_axis(*this, t, 0); }

 private:
  std::array<Vec3, 6> at_{};
  VertexId count_ = 0;
};

bool is_in_doubles(const Vertices& vertices, const Triangle& t) {
  return vertices.are_doubles() || std::ranges::all_of(t, [&](VertexId v) { return is_double(vertices.exact(v)); });
}

/// Of two triangles of different meshes.
Contact contact_between(const Vertices& own, const Triangle& t, const Vertices& other, const Triangle& u) {
  if (is_in_doubles(own, t) && is_in_doubles(other, u)) {
    DistinctCorners corners;
    const Triangle first{corners.add(own[t[0]]), corners.add(own[t[1]]), corners.add(own[t[2]])};
    const Triangle second{corners.add(other[u[0]]), corners.add(other[u[1]]), corners.add(other[u[2]])};
    return triangle_contact(corners, first, second);
  }
  std::vector<ExactPoint> points;
  const auto add = [&](const Vertices& vertices, VertexId v) {
    const auto id = static_cast<VertexId>(std::ranges::find(points, vertices.exact(v)) - points.begin());
    if (id == points.size()) points.push_back(vertices.exact(v));
    return id;
  };
  const Triangle first{add(own, t[0]), add(own, t[1]), add(own, t[2])};
  const Triangle second{add(other, u[0]), add(other, u[1]), add(other, u[2])};
  return contact(Vertices(std::move(points)), first, second);
}

/// The planes through a triangle's edges, perpendicular to it and facing in.
std::array<Plane, 3> fences(const ConvexPolygon& triangle, const ExactPoint& normal) {
  const auto fence = [&](std::size_t i) {
    const ExactPoint& from = triangle.corners[i].point;
    return Plane(cross(normal, triangle.corners[next(i)].point - from), from);
  };
  return {fence(0), fence(1), fence(2)};
}

/// Cuts one triangle wherever the other boundary meets its interior.
class TriangleCutter {
 public:
  TriangleCutter(const Polyhedron& own, TriangleId id, const Polyhedron& other) : id_(id), other_(other) {
    const Vertices& vertices = own.mesh().vertices;
    const Triangle t = own.surface().triangle(id);
    std::vector<std::pair<TriangleId, Contact>> met;
    other.index().for_each_near(rough_corners(vertices, t), 0, [&](TriangleId u) {
      const Contact how = contact_between(vertices, t, other.mesh().vertices, other.surface().triangle(u));
      if (how.kind != Contact::Kind::none) met.emplace_back(u, how);
    });
    if (met.empty()) return;
    whole_ = polygon_of(vertices, t);
    normal_ = vertices.normal(t);
    const Plane own_plane(normal_, whole_.corners[0].point);
    std::ranges::sort(met, {}, &std::pair<TriangleId, Contact>::first);
    for (const auto& [u, how] : met) {
      // Where a coplanar region of the other boundary ends, some triangle leaves the plane and makes the wall.
      if (how.kind == Contact::Kind::area) coplanar_.push_back(u);
      if (how.kind == Contact::Kind::segment && !how.first_edge) add_crossing(u, own_plane);
    }
  }

  bool is_touched() const { return !whole_.corners.empty(); }

  void cut(std::vector<Piece>& out) {
    const std::size_t before = out.size();
    trim_walls();
    partition(whole_, std::move(walls_), [&](const ConvexPolygon& part) {
      out.push_back({id_, locate(part), true, part});
      return true;
    });
    const auto own = std::span(out).subspan(before);
    if (std::ranges::count(own, own[0].location, &Piece::location) != std::ssize(own)) return;
    out.resize(before + 1);
    out.back().part = {};
  }

 private:
  /// Where there are many, only the parts within the triangle are kept, so that they cut no more than they must.
  void trim_walls() {
    if (walls_.size() < 12) return;
    for (const Plane& fence : fences(whole_, normal_)) walls_ = std::move(split(walls_, fence)[1]);
  }

  void add_crossing(TriangleId id, const Plane& own_plane) {
    const Triangle u = other_.surface().triangle(id);
    const std::vector<FilteredPoint> corners = polygon_of(other_.mesh().vertices, u).corners;
    const std::array sides{own_plane.side(corners[0]), own_plane.side(corners[1]), own_plane.side(corners[2])};
    ConvexPolygon segment;
    for (std::size_t i = 0; i < 3; ++i) {
      if (sides[i] == 0) segment.corners.push_back(corners[i]);
      if (sides[i] * sides[next(i)] < 0) segment.corners.push_back(own_plane.crossing(corners[i], corners[next(i)]));
    }
    walls_.push_back(
        {std::move(segment), std::make_shared<const Plane>(other_.mesh().vertices.normal(u), corners[0].point)});
  }

  Location locate(const ConvexPolygon& part) const {
    const Vertices& vertices = other_.mesh().vertices;
    // The other boundary may still touch the part in isolated points, so a second sample may be needed.
    for (FilteredPoint sample(middle(part.corners));;
         sample = FilteredPoint((sample.point + part.corners[0].point) / Rational(2))) {
      std::optional<Location> found;
      if (!coplanar_.empty()) {
        other_.index().for_each_near({sample.rough, sample.rough, sample.rough}, 0, [&](TriangleId id) {
          const Triangle u = other_.surface().triangle(id);
          if (found || !std::ranges::binary_search(coplanar_, id) || !has_coplanar_point(vertices, u, sample)) return;
          found = dot(vertices.normal(u), normal_).sign() > 0 ? Location::on_same : Location::on_opposite;
        });
      }
      if (found) return *found;
      if (const auto winding = winding_number(other_.index(), sample))
        return *winding > 0 ? Location::inside : Location::outside;
    }
  }

  TriangleId id_;
  const Polyhedron& other_;
  ConvexPolygon whole_;
  ExactPoint normal_;
  std::vector<Wall> walls_;
  std::vector<TriangleId> coplanar_;
};

/// Triangles that the other boundary does not touch share their location with their untouched neighbours.
void locate_untouched(const Polyhedron& own, const Polyhedron& other, std::vector<Piece>& pieces) {
  DisjointSets patches(own.mesh().vertices.size());
  for (const Piece& piece : pieces) {
    const Triangle t = own.surface().triangle(piece.triangle);
    for (std::size_t i = 1; i < 3 && !piece.is_touched; ++i) patches.join(t[0], t[i]);
  }
  std::map<VertexId, Location> known;
  for (Piece& piece : pieces) {
    if (piece.is_touched) continue;
    const auto [entry, is_new] =
        known.try_emplace(patches.find(own.surface().triangle(piece.triangle)[0]), Location::outside);
    if (is_new && winding_number(other.index(), FilteredPoint(own.mesh().vertices, entry->first)) > 0)
      entry->second = Location::inside;
    piece.location = entry->second;
  }
}

}  // namespace

std::vector<Piece> located_pieces(const Polyhedron& own, const Polyhedron& other) {
  const auto cut = [&](std::size_t t, std::vector<Piece>& out) {
    TriangleCutter cutter(own, static_cast<TriangleId>(t), other);
    if (cutter.is_touched()) {
      cutter.cut(out);
    } else {
      out.push_back({static_cast<TriangleId>(t), Location::outside, false, {}});
    }
  };
  std::vector<Piece> pieces = collect<Piece>(own.surface().size(), cut, 256);
  locate_untouched(own, other, pieces);
  return pieces;
}

ConvexPolygon polygon_of(const Polyhedron& own, const Piece& piece) {
  return piece.part.corners.empty() ? polygon_of(own.mesh().vertices, own.surface().triangle(piece.triangle))
                                    : piece.part;
}

Overlay::Overlay(const Polyhedron& a, const Polyhedron& b)
    : solids{a, b}, pieces{located_pieces(a, b), located_pieces(b, a)} {}

bool is_subset(const Polyhedron& inner, const Polyhedron& outer) {
  // Rounding keeps the order of numbers, so the boxes of rounded points will do.
  Box both = outer.mesh().vertices.bounds();
  both.add(inner.mesh().vertices.bounds());
  if (both.low != outer.mesh().vertices.bounds().low || both.high != outer.mesh().vertices.bounds().high) return false;
  const Overlay overlay(inner, outer);
  return std::ranges::all_of(std::array<std::size_t, 2>{0, 1}, [&](std::size_t operand) {
    return std::ranges::all_of(overlay.pieces[operand], [&](const Piece& piece) {
      return role(Operation::subtract, operand, piece.location) == 0;
    });
  });
}

}  // namespace solidspec::solid
