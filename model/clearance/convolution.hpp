#pragma once

#include <set>

#include "model/clearance/faceted.hpp"
#include "model/clearance/field.hpp"

// The convolution of a sphere and a solid's boundary (Bajaj and Kim, sections IV-A to IV-E).

namespace solidspec::clearance {

/// A point of the solid's boundary, and one of its outward unit normals.
struct Spoke {
  Vec3 foot;
  Vec3 direction;

  Vec3 at(double height) const { return foot + direction * height; }
};

/// All the blends of three spokes.
using Piece = std::array<Spoke, 3>;

Spoke halfway(const Spoke& a, const Spoke& b);
Spoke centre_of(const Piece& piece);

struct Patch {
  enum class Origin : std::uint8_t { face, edge, vertex };
  enum class Fate : std::uint8_t { kept, colliding, coincident };

  Origin origin = Origin::face;
  SimpleSurface surface = {};
  std::vector<Piece> pieces = {};
  std::set<std::uint32_t> faces = {};       ///< Those of the solid that it comes from.
  std::set<std::uint32_t> neighbours = {};  ///< In the convolution graph.
  bool dangles = false;                     ///< It ends at a concave edge, where nothing continues it.
  Fate fate = Fate::kept;
  Spoke contact = {};  ///< If it is kept, a place where the ball touches with room to leave.
};

class Convolution {
 public:
  /// With the graph's weak topology, and nothing removed. The solid must outlive it.
  Convolution(const Faceted& solid, double radius);

  /// The patch of the face, edge or vertex that is nearest to the probe.
  std::uint32_t patch_at(const Field& field, const Probe& probe) const;

  /// Gives each patch its fate. What is left of one may be missed if it is narrower than the resolution.
  void remove_redundancies(const Field& field, double resolution);

  const Faceted& faceted() const { return *solid_; }
  const std::vector<Hinge>& convex_hinges() const { return convex_; }
  bool has_concave_edges() const { return std::ranges::any_of(patches, &Patch::dangles); }
  Spoke spoke(std::uint32_t corner) const;

  std::vector<Patch> patches;  ///< First those of the faces, in their order.

 private:
  void find_convex_hinges();
  void add_edges(double radius);
  void add_vertices(double radius);
  Patch& add(Patch::Origin origin, const SimpleSurface& surface);
  void link(std::uint32_t a, std::uint32_t b);
  VertexId vertex(std::uint32_t corner) const { return solid_->solid.surface().corners()[corner]; }

  const Faceted* solid_;
  std::vector<Hinge> convex_;
  std::vector<std::optional<std::uint32_t>> of_edge_;  ///< By first corner.
  std::vector<std::optional<std::uint32_t>> of_vertex_;
};

}  // namespace solidspec::clearance
