#include "solidspec/model/assembly/interference.hpp"

#include <fmt/core.h>

#include "solidspec/model/assembly/features.hpp"
#include "solidspec/model/product/curved.hpp"
#include "solidspec/model/solid/booleans.hpp"
#include "solidspec/spec/geometry/locate.hpp"

namespace solidspec::assembly {
namespace {

using solid::Operation;
using solid::Solid;

/// How far within the facets a point is; 0 outside.
double depth_in_facets(const Component& component, const Vec3& p) {
  const TriangleIndex& index = component.prototype->solid.index();
  const Vec3 local = component.object.placement.undone(p);
  const auto nearest = index.nearest(local);
  return nearest && winding_number(index, Spot(local)) == 1 ? nearest->distance : 0;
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

  Interference by_reference(bool is_exact) {
    if (is_exact) tolerance_ = 0;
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
    // An exact overlap may be too thin to hold a point with double coordinates.
    if (!point && is_exact && !pieces_.empty()) point = pieces_[0].surface[0].point;
    return {judged(point, volume.nearest()), point ? solid::joined(meshes) : solid::Mesh()};
  }

  Interference by_kernel() {
    curved::Shape common;
    try {
      shapes_ = {parts_[0]->shape(), parts_[1]->shape()};
      common = curved::kernel().combine(Operation::intersect, {shapes_[0], shapes_[1]});
      for (const curved::Shape& each : common ? common->pieces() : std::vector<curved::Shape>())
        pieces_.push_back({std::abs(each->volume()), each->area(), each->surface_points()});
      if (const auto point = point_in_pieces())
        return {judged(point, common->volume()),
                product::mesh_of(common->tessellation(length(common->bounds().size()) / 300, false))};
    } catch (const std::runtime_error& error) {
      doubt_ = error.what();
    }
    return {judged(point_under_surfaces(), std::nullopt)};
  }

 private:
  /// At least how deep a point is: by the facets where they leave no doubt, and otherwise by the part's equation or its
  /// surfaces.
  double depth_in(std::size_t i, const Vec3& p) const {
    const Prototype& prototype = *parts_[i]->prototype;
    if (!prototype.shape || prototype.part) return least_depth(*parts_[i], p);
    const auto nearest = prototype.solid.index().nearest(parts_[i]->object.placement.undone(p));
    if (nearest && nearest->distance > 4 * prototype.deflection + 2 * tolerance_)
      return depth_in_facets(*parts_[i], p) / 2;
    return shapes_[i] && shapes_[i]->contains(p) == true ? shapes_[i]->distance_to_boundary(p) : 0;
  }

  /// The first of these steps into the material that is deep in both parts.
  std::optional<Vec3> point_under(const Sample& sample, std::initializer_list<double> steps) const {
    for (const double step : steps) {
      const Vec3 p = sample.point - sample.normal * step;
      if (step > tolerance_ && depth_in(0, p) > tolerance_ && depth_in(1, p) > tolerance_) return p;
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

  /// Points of a part's true surface that are near the other part, and on none of its planes, cylinders or cones.
  std::vector<Sample> suspects_on(std::size_t i) const {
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
    for (Sample& each : samples) each = {own.placement(each.point), own.placement.turned(each.normal)};
    const Box near = other.box();
    std::erase_if(samples, [&](const Sample& each) {
      const Vec3 local = other.placement.undone(each.point);
      const auto carries_it = [&](const Feature& feature) {
        return feature.carrier.kind != Kind::other && grown(feature.box, tolerance_).meets({local, local}) &&
               feature.carrier.distance(local) <= tolerance_;
      };
      return !near.meets({each.point, each.point}) || std::ranges::any_of(*other.features, carries_it);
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

  vdm::Verdict judged(const std::optional<Vec3>& point, std::optional<double> volume) const {
    vdm::Verdict verdict = vdm::verdict(assembly_clauses().no_interference, !point);
    const std::string names = fmt::format("{} and {}", parts_[0]->object.name, parts_[1]->object.name);
    if (point) {
      const std::string shared =
          volume ? fmt::format("the volume {:.9g}", *volume) : "a volume that OpenCASCADE cannot compute";
      verdict.witnesses = {{.message = fmt::format("{} share {}", names, shared),
                            .points = {point->at},
                            .measurement = volume,
                            .tolerance = tolerance_}};
    } else if (!doubt_.empty()) {
      verdict.status = vdm::Status::undecided;
      verdict.witnesses = {{.message = fmt::format("{}: {}", names, doubt_), .tolerance = tolerance_}};
    }
    return verdict;
  }

  std::array<const Component*, 2> parts_;
  double tolerance_;
  std::array<curved::Shape, 2> shapes_;
  std::vector<Piece> pieces_;
  std::string doubt_;
};

}  // namespace

double least_depth(const Component& component, const Vec3& p) {
  const Prototype& prototype = *component.prototype;
  if (!prototype.shape) return depth_in_facets(component, p);
  if (prototype.part) return prototype.part->depth(prototype.part->depths_at(component.object.placement.undone(p)));
  return depth_in_facets(component, p) - 4 * prototype.deflection;
}

Interference interference_of(const Component& a, const Component& b, double tolerance, bool is_exact) {
  // Boxes of doubles that only touch may hide an exact overlap, but none that is deeper than the tolerance.
  if (a.prototype->is_empty() || b.prototype->is_empty() ||
      !grown(a.object.box(), is_exact ? tolerance : -tolerance).meets(b.object.box()))
    return {vdm::verdict(assembly_clauses().no_interference, true)};
  Pair pair(a, b, tolerance);
  return a.prototype->shape || b.prototype->shape ? pair.by_kernel() : pair.by_reference(is_exact);
}

}  // namespace solidspec::assembly
