#pragma once

#include <memory>

#include "geometry/mesh/polyhedron.hpp"

namespace solidspec::deviation {

/// How far the points of one surface get from another. Lengths are the files' own.
struct OneWay {
  double distance = 0;  ///< Of `from`. It is infinite if only the other surface is empty.
  double lower = 0;     ///< The greatest distance lies between these two, whatever was rounded.
  double upper = 0;
  bool is_positive = false;  ///< Certainly more than 0, even if the lower bound does not show it.
  bool is_within_budget = true;
  Vec3 from{};
  Vec3 to{};  ///< The nearest point of the other surface.
  solid::FacetId from_facet = 0;
  solid::FacetId to_facet = 0;
};

struct InsideComparison {
  enum class Finding : std::uint8_t {
    identical,           ///< Exactly, at every point off the surfaces.
    same,                ///< Beyond the tolerance and rounding.
    different,           ///< At `point`.
    reference_has_none,  ///< It has no winding number.
    other_has_none,
    other_strays,  ///< It leaves the tolerance, no difference was found there, and so the search does not apply.
    gave_up
  };

  Finding finding = Finding::gave_up;
  Vec3 point{};
  double distance = 0;  ///< Of the point from the reference's surface.
  bool is_in_reference = false;
  std::array<double, 2> cracks = {};  ///< How far vertices of each were drawn in to close it.
};

/// Two meshes, of which the first is the reference. Neither need be valid.
class SurfacePair {
 public:
  /// Measures both ways: to 1%, and until each is known to be within the tolerance or beyond it. `budget` is the number
  /// of pieces that a search may look at; by default it grows with the meshes.
  SurfacePair(const solid::Polyhedron& reference, const solid::Polyhedron& other, double tolerance,
              std::optional<std::size_t> budget = {});
  ~SurfacePair();
  SurfacePair(const SurfacePair&) = delete;
  SurfacePair& operator=(const SurfacePair&) = delete;

  /// From the reference to the other, and from the other to the reference.
  const std::array<OneWay, 2>& one_ways() const { return one_ways_; }
  double tolerance() const { return tolerance_; }
  /// Lengths that differ by less may not be told apart.
  double rounding() const;
  std::size_t budget() const { return budget_; }
  /// Of either mesh, the polygons that are warped or not simple.
  std::size_t guessed_polygons(std::size_t side) const;

  /// By positive winding number, at the points that are farther than the tolerance from the reference's surface.
  /// `are_valid` says which of the two are known to bound a valid solid.
  InsideComparison compare_insides(const std::array<bool, 2>& are_valid) const;

 private:
  struct Scene;

  void measure();

  std::unique_ptr<Scene> scene_;
  double tolerance_;
  std::size_t budget_;
  std::array<OneWay, 2> one_ways_;
};

}  // namespace solidspec::deviation
