#include "model/assembly/interference.hpp"

#include <map>

#include <fmt/core.h>

#include "geometry/locate.hpp"
#include "geometry/mesh/merge_vertices.hpp"
#include "geometry/overlay/overlay.hpp"
#include "model/assembly/features.hpp"
#include "model/assembly/separation.hpp"
#include "model/assembly/skin.hpp"
#include "model/boolean/booleans.hpp"
#include "model/product/curved.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/assembly/tolerances.hpp"
#include "spec/brep/clauses.hpp"

namespace solidspec::assembly {
namespace {

using solid::Operation;
using solid::Solid;

std::string names_of(const Object& a, const Object& b) { return fmt::format("{} and {}", a.name, b.name); }

/// How far within the facets a point is; 0 outside.
double depth_in_facets(const Component& component, const Vec3& p) {
  if (!has_closed_facets(*component.prototype)) return 0;
  const TriangleIndex& index = component.prototype->solid.index();
  const Vec3 local = component.object.placement.apply_inverse(p);
  const auto nearest = index.nearest(local);
  return nearest && winding_number(index, FilteredPoint(local)) == 1 ? nearest->distance : 0;
}

/// Whether the first solid ends along an axis exactly where the second begins, or before.
bool ends_before(const Vertices& a, const Vertices& b, std::size_t axis) {
  const double end = a.bounds().high[axis];
  // Rounding keeps order, so only a tie needs the exact coordinates.
  if (end != b.bounds().low[axis] || (a.are_doubles() && b.are_doubles())) return end <= b.bounds().low[axis];
  const auto at_the_end = [&](const Vertices& vertices) {
    std::vector<Rational> found;
    for (VertexId v = 0; v < vertices.size(); ++v) {
      if (vertices[v][axis] == end) found.push_back(vertices.exact(v)[axis]);
    }
    return found;
  };
  return std::ranges::max(at_the_end(a)) <= std::ranges::min(at_the_end(b));
}

/// Of polyhedra as they stand, and without a Boolean.
bool are_exactly_separate(const Solid& a, const Solid& b) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (ends_before(a.mesh().vertices, b.mesh().vertices, axis) ||
        ends_before(b.mesh().vertices, a.mesh().vertices, axis))
      return true;
  }
  const auto stays_out = [](const Solid& own, const Solid& other) {
    return std::ranges::all_of(solid::located_pieces(own, other), [](const solid::Piece& piece) {
      return piece.location == solid::Location::outside || piece.location == solid::Location::on_opposite;
    });
  };
  return a.is_valid() && b.is_valid() && stays_out(a, b) && stays_out(b, a);
}

/// How far the edges of a STEP solid are off those of its faces that come near the box. Its surface is no surer.
double gap_near(const Component& component, const Box& box) {
  double gap = 0;
  bool has_free_form = false;
  for (std::size_t i = 0; component.prototype->boundary && i < component.object.size(); ++i) {
    if (!component.object.box(i).meets(box)) continue;
    gap = std::max(gap, gap_of(component.object[i]));
    has_free_form = has_free_form || component.object[i].carrier.kind == Kind::other;
  }
  // Those have no carrier to measure against, so the solid's widest gap stands for theirs.
  if (has_free_form) gap = std::max(gap, brep::greatest_gap(*component.prototype->boundary));
  return std::min(gap, Tolerances::widest_gap);
}

/// The piece that two parts share, as the Boolean gave it.
struct Piece {
  double volume;
  double area;
  std::vector<Sample> surface;

  double thickness() const { return 2 * volume / area; }
};

class Pair {
 public:
  Pair(const Component& a, const Component& b, double tolerance) : parts_{&a, &b}, tolerance_(tolerance) {}

  Interference judge() {
    const bool is_curved = parts_[0]->prototype->shape || parts_[1]->prototype->shape;
    bool is_certain = false;
    const auto search = [&](PartPair::PointTest test) -> PartPair::Search {
      is_in_both_ = test;
      is_certain = tolerance_ == 0 ? are_exactly_separate(parts_[0]->prototype->solid, parts_[1]->prototype->solid)
                                   : are_separate(*parts_[0], *parts_[1], tolerance_);
      if (is_certain) return {};
      return is_curved ? by_kernel() : by_reference();
    };
    std::string names = names_of(parts_[0]->object, parts_[1]->object);
    vdm::Verdict verdict = assembly_clauses().no_interference.judge(
        {names, [&](std::size_t i, const Vec3& p) { return depth_in(i, p); }, search}, tolerance_);
    // That the kernel finds nothing is checked only at some points.
    if (is_curved && !is_certain && verdict.holds()) verdict.clause.basis = vdm::Basis::sampled;
    return {std::move(verdict), std::move(shared_), std::move(names)};
  }

 private:
  PartPair::Search by_reference() {
    Rational volume = 0;
    std::vector<solid::Mesh> meshes =
        solid::reference_boolean(Operation::intersect, Solid(parts_[0]->mesh()), Solid(parts_[1]->mesh()));
    for (const solid::Mesh& mesh : meshes) {
      const Solid solid(mesh);
      volume += solid.examination().volume.value_or(0);
      Piece& piece = pieces_.emplace_back(Piece{solid.examination().volume.value_or(0).nearest(), 0, {}});
      std::vector<Face> faces = faces_of(solid);
      std::ranges::stable_sort(faces, std::greater(), &Face::area);
      for (const Face& face : faces) {
        piece.area += face.area;
        piece.surface.push_back(face.samples[0]);
      }
    }
    std::optional<Vec3> point = point_in_pieces();
    if (!point && tolerance_ > 0) point = first_in_both(points_past_crossings(*parts_[0], *parts_[1], tolerance_));
    // An exact overlap may be too thin to hold a point with double coordinates.
    if (!point && tolerance_ == 0 && !pieces_.empty()) point = pieces_[0].surface[0].point;
    if (point) shared_ = solid::joined(meshes);
    return {point, volume.nearest(), doubt_};
  }

  PartPair::Search by_kernel() {
    curved::Shape common;
    try {
      shapes_ = {parts_[0]->shape(), parts_[1]->shape()};
      common = curved::kernel().combine(Operation::intersect, {shapes_[0], shapes_[1]});
      for (const curved::Shape& each : common ? common->pieces() : std::vector<curved::Shape>())
        pieces_.push_back({std::abs(each->volume()), each->area(), each->surface_points()});
      if (const auto point = point_in_pieces()) {
        draw(common);
        return {point, volume_of_pieces()};
      }
    } catch (const Undecided& error) {
      doubt_ = error.what();
    }
    try {
      std::optional<Vec3> point = first_in_both(points_behind_facets(*parts_[0], *parts_[1]));
      if (!point) point = first_in_both(points_behind_facets(*parts_[1], *parts_[0]));
      if (!point) point = first_in_both(points_past_crossings(*parts_[0], *parts_[1], tolerance_));
      if (!point) point = point_under_surfaces();
      if (!point) point = point_in_interiors();
      return {point, std::nullopt, doubt_};
    } catch (const Undecided& error) {
      return {.doubt = error.what()};
    }
  }

  double volume_of_pieces() const {
    double sum = 0;
    for (const Piece& piece : pieces_) sum += piece.volume;
    return sum;
  }

  void draw(const curved::Shape& common) try {
    shared_ = product::mesh_of(common->tessellation(length(common->bounds().size()) / 300, false));
  } catch (const std::runtime_error&) {
    shared_ = {};  // The witness stands without a picture.
  }

  /// At least how deep a point is: by the facets where they leave no doubt, and otherwise by the part's equation or its
  /// surfaces. The kernel's classifier errs now and then, so it is not believed against the features.
  double depth_in(std::size_t i, const Vec3& p) const {
    const Prototype& prototype = *parts_[i]->prototype;
    if (!prototype.shape || prototype.part) return least_depth(*parts_[i], p);
    const Vec3 local = parts_[i]->object.placement.apply_inverse(p);
    const auto nearest = prototype.solid.index().nearest(local);
    if (nearest && has_closed_facets(prototype) && nearest->distance > 4 * prototype.deflection + 2 * tolerance_)
      return depth_in_facets(*parts_[i], p) / 2;
    if (!shapes_[i] || shapes_[i]->contains(p) != true) return 0;
    if (Skin(prototype, *parts_[i]->object.features, tolerance_).contains(local) == false) return 0;
    return shapes_[i]->distance_to_boundary(p);
  }

  std::optional<Vec3> first_in_both(const std::vector<Vec3>& points) const {
    const auto found = std::ranges::find_if(points, std::cref(is_in_both_));
    return found == points.end() ? std::nullopt : std::optional(*found);
  }

  /// The first of these steps into the material that is deep in both parts.
  std::optional<Vec3> point_under(const Sample& sample, std::initializer_list<double> steps) const {
    for (const double step : steps) {
      const Vec3 p = sample.point - sample.normal * step;
      if (step > tolerance_ && is_in_both_(p)) return p;
    }
    return std::nullopt;
  }

  /// A thin film may have one deep spot, so every face of a piece is tried.
  std::optional<Vec3> point_in_pieces() {
    std::ranges::stable_sort(pieces_, std::greater(), &Piece::volume);
    for (const Piece& piece : pieces_) {
      const double thickness = piece.thickness();
      for (const Sample& sample : piece.surface) {
        if (const auto p = point_under(sample, {thickness / 2, thickness, thickness / 8, 1.5 * tolerance_})) return p;
      }
      if (thickness > 2 * tolerance_)
        doubt_ = "their intersection has volume, but no point of it could be confirmed in both";
    }
    return std::nullopt;
  }

  /// Points of a part's true surface, or just beside a face, that are within the other part's box.
  std::vector<Sample> samples_on(std::size_t i) const {
    constexpr std::size_t most_corners = 300;
    const Object& own = parts_[i]->object;
    const Object& other = parts_[1 - i]->object;
    const Solid& facets = parts_[i]->prototype->solid;
    std::vector<Sample> samples;
    for (const Feature& feature : *own.features)
      samples.insert(samples.end(), feature.samples.begin(), feature.samples.end());
    for (std::size_t t = 0; t < facets.surface().size(); t += facets.surface().size() / most_corners + 1) {
      const auto corner = [&](std::size_t k) { return facets.mesh().vertices[facets.surface().triangle(t)[k]]; };
      samples.push_back({corner(0), unit(cross(corner(1) - corner(0), corner(2) - corner(0)))});
    }
    for (Sample& each : samples) each = {own.placement(each.point), own.placement.rotation(each.normal)};
    const Box near = grown(other.box(), tolerance_);
    std::erase_if(samples, [&](const Sample& each) { return !near.meets({each.point, each.point}); });
    return samples;
  }

  /// Those that are on none of the other's planes, cylinders or cones.
  std::vector<Sample> suspects_on(std::size_t i) const {
    const Object& other = parts_[1 - i]->object;
    std::vector<Sample> samples = samples_on(i);
    std::erase_if(samples, [&](const Sample& each) {
      const Vec3 local = other.placement.apply_inverse(each.point);
      const auto carries_it = [&](const Feature& feature) {
        return feature.carrier.kind != Kind::other && grown(feature.box, tolerance_).meets({local, local}) &&
               feature.carrier.distance(local) <= tolerance_;
      };
      return std::ranges::any_of(*other.features, carries_it);
    });
    return samples;
  }

  /// Where surfaces nearly coincide, the kernel's Boolean may lose everything. This second opinion does without it.
  std::optional<Vec3> point_under_surfaces() const {
    for (const std::size_t i : {0U, 1U}) {
      for (const Sample& sample : suspects_on(i)) {
        const double depth = depth_in(1 - i, sample.point);
        if (depth <= 2 * tolerance_) continue;
        if (const auto p = point_under(sample, {depth / 2, depth / 16, 1.5 * tolerance_})) return p;
      }
    }
    return std::nullopt;
  }

  /// Whether the other part has a facet there that looks the same way, so that both lie behind it.
  bool is_on_a_like_facet(std::size_t i, const Sample& sample) const {
    const Component& other = *parts_[1 - i];
    const Solid& facets = other.prototype->solid;
    const auto nearest = facets.index().nearest(other.object.placement.apply_inverse(sample.point));
    if (!nearest || nearest->distance > 2 * other.prototype->deflection + tolerance_) return false;
    const auto corner = [&](std::size_t k) {
      return facets.mesh().vertices[facets.surface().triangle(nearest->triangle)[k]];
    };
    const Vec3 normal = unit(cross(corner(1) - corner(0), corner(2) - corner(0)));
    return dot(other.object.placement.rotation(normal), sample.normal) > std::cos(0.6);
  }

  /// Parts whose surfaces coincide, as twins in one place do, have no surface point inside each other. The facets
  /// choose the likeliest points behind the surfaces, since each takes the kernel a while to confirm.
  std::optional<Vec3> point_in_interiors() const {
    constexpr std::size_t most_samples = 48;
    constexpr std::size_t most_confirmed = 12;
    for (const std::size_t i : {0U, 1U}) {
      const std::vector<Sample> samples = samples_on(i);
      const double size = length(parts_[i]->object.box().size());
      std::multimap<double, Vec3, std::greater<>> by_depth;
      for (std::size_t s = 0; s < samples.size(); s += samples.size() / most_samples + 1) {
        const Sample& sample = samples[s];
        for (const double step : {size / 8, size / 40, size / 200}) {
          const Vec3 p = sample.point - sample.normal * step;
          const double depth = depth_in_facets(*parts_[1 - i], p);
          if (depth > 0) by_depth.emplace(std::min(depth, depth_in_facets(*parts_[i], p)), p);
        }
        // For walls that are thinner than those steps, and for facets with cracks.
        if (!has_closed_facets(*parts_[1 - i]->prototype) || is_on_a_like_facet(i, sample))
          by_depth.emplace(tolerance_, sample.point - sample.normal * (3 * tolerance_));
      }
      std::size_t tried = 0;
      for (const auto& [depth, p] : by_depth) {
        if (depth == 0 || tried++ == most_confirmed) break;
        if (is_in_both_(p)) return p;
      }
    }
    return std::nullopt;
  }

  std::array<const Component*, 2> parts_;
  double tolerance_;
  std::array<curved::Shape, 2> shapes_;
  std::vector<Piece> pieces_;
  std::string doubt_;
  std::function<bool(const Vec3&)> is_in_both_;
  solid::Mesh shared_;
};

}  // namespace

double least_depth(const Component& component, const Vec3& p) {
  const Prototype& prototype = *component.prototype;
  if (!prototype.shape) return depth_in_facets(component, p);
  if (prototype.part)
    return prototype.part->depth(prototype.part->depths_at(component.object.placement.apply_inverse(p)));
  return depth_in_facets(component, p) - 4 * prototype.deflection;
}

vdm::Verdict no_interference_by_boxes(double tolerance) {
  return verdict_from(assembly_clauses().no_interference, {true, {{"distance", tolerance}}});
}

Interference interference_of(const Component& a, const Component& b, double tolerance, bool is_exact) {
  // Boxes of doubles that only touch may hide an exact overlap, but none that is deeper than the tolerance.
  if (a.prototype->is_empty() || b.prototype->is_empty() ||
      !grown(a.object.box(), is_exact ? tolerance : -tolerance).meets(b.object.box()))
    return {no_interference_by_boxes(is_exact ? 0 : tolerance)};
  if (is_exact) return Pair(a, b, 0).judge();
  return Pair(a, b, std::max({tolerance, gap_near(a, b.object.box()), gap_near(b, a.object.box())})).judge();
}

Interference repeated(Interference found, const Object& a, const Object& b, const Placement& motion) {
  for (vdm::Witness& witness : found.verdict.witnesses) {
    witness.message.replace(0, found.names.size(), names_of(a, b));
    for (vdm::Place& point : witness.points) point = motion({point}).at;
  }
  found.names = names_of(a, b);
  Buffer<Vec3> points(found.shared.vertices.size());
  std::ranges::transform(found.shared.vertices.rounded(), points.begin(), motion);
  if (!points.empty()) solid::merge_vertices(found.shared, std::move(points));
  return found;
}

}  // namespace solidspec::assembly
