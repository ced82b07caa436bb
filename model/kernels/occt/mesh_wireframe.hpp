#pragma once

#include "model/kernels/occt/mesh_boxes.hpp"

namespace solidspec::curved::meshing {

/// Thrown when the mesh outgrows `Meshing::most_triangles`.
struct TooManyPoints {};

/// The points of the mesh, and each edge as a chain of them. All faces at an edge use that one chain, so the mesh
/// closes.
class Wireframe {
 public:
  /// The most by which a chord, or the normal along it, turns. In radians.
  static constexpr double most_turn = 0.5;
  /// Where facets are within this share of the deflection, they may turn as they like: a crease never stops turning.
  static constexpr double negligible = 0.01;

  struct Station {
    double parameter;
    PointId point;
    double sag = 0;         ///< Of the curve from the chord that starts here.
    bool is_final = false;  ///< That chord crossed another when it was finer.
  };

  /// A chord of an edge.
  struct Link {
    std::size_t edge;
    double first;
    double last;
  };

  Wireframe(const Model& meshed, const Meshing& request);

  /// The deflection that is wanted of what lies in the box.
  double aim(const Box& box) const { return foci_.any_meets(box) ? fine_ : deflection_; }
  /// Nothing is refined to be nearer to its surface than this.
  double floor() const { return 2e-8 * size; }

  /// Facets that are as near as this may meet, for all that floating point can tell.
  double touching() const { return floor() / 1000; }

  PointId add(const Vec3& point);
  /// Its chain still has it.
  bool is_current(const Link& link) const;
  bool can_halve(const Link& link) const;
  /// Nothing happens if it was halved before.
  void halve(const Link& link);
  /// Takes a point out of an edge for good, unless the chord would then sag by more than `most`.
  bool drop(std::size_t edge, PointId point, double most);
  void move(PointId point, const Vec3& by);

  const Model& model;
  double size = 0;              ///< About the model's diagonal.
  double resolution = 0;        ///< See `Meshing`.
  bool prefers_chords = false;  ///< Edges that cross are mended by long chords, rather than by moving points.
  std::vector<Vec3> points;
  std::vector<double> slack;  ///< How far each point is from its curves, through gaps or through being moved.
  std::vector<std::vector<Station>> chains;
  std::vector<std::uint8_t> is_stale;  ///< Of each face: one of its chains has changed.

 private:
  struct Use {
    std::size_t face;
    const EdgeUse* use;
  };

  bool has_room(const Link& link) const;
  double sag_of(const Link& link) const;
  /// Into how many pieces it should be cut.
  int pieces_for(const Link& link, double sag) const;
  void cut(const Link& link, int pieces, int depth);
  std::size_t place_of(const Link& link) const;
  void outdate(std::size_t edge);

  double deflection_;
  double fine_;
  Boxes foci_;
  std::vector<std::vector<Use>> uses_;
};

}  // namespace solidspec::curved::meshing
