#pragma once

#include <memory>

#include "spec/assembly/carrier.hpp"

// Objects as sets of features (Periyasamy, sections 5.2.6, 5.2.7 and 5.3.1). Lengths agree within a tolerance.

namespace solidspec::assembly {

/// Neighbouring faces on one surface, as one face.
struct Feature : Face {
  std::string name = {};
  std::vector<std::size_t> faces = {};  ///< Their numbers in the part.

  double perimeter() const;
  /// The extent of a cylinder or cone along its axis.
  double height() const;
  bool goes_round() const;
};

using Features = std::vector<Feature>;

struct Object {
  std::string name;
  std::shared_ptr<const Features> features;  ///< In its own frame.
  Placement placement = {};

  const Feature& operator[](std::size_t i) const { return (*features)[i]; }
  std::size_t size() const { return features->size(); }
  Carrier carrier(std::size_t i) const { return (*this)[i].carrier.placed(placement); }
  Box box(std::size_t i) const;
  Box box() const;
  std::string name_of(std::size_t i) const { return name + '.' + (*this)[i].name; }
};

/// "rectangle", "circle", "cylinder" or "cone" for a primitive feature, "composite" for any other on their surfaces,
/// and otherwise the kind of surface.
std::string shape_of(const Feature& feature, double tolerance);

/// All the edges that a feature shares with one other.
struct Connective {
  std::size_t neighbour;
  const Border* border;  ///< One of them.
  bool is_concave;       ///< The material fills more than half a turn there.
};

/// For each feature. Those at their other ends are its adjacent features.
std::vector<std::vector<Connective>> connectives_of(const Features& features);

/// Participate-in-hole, for each feature: a curved one whose normal points at its axis; a flat one that is next to
/// such, or meets a flat one at a concave edge.
std::vector<bool> participation_in_holes(const Features& features);

/// Same-dimensions, as repaired: kind, radius, angle, height, area and perimeter agree.
bool same_dimensions(const Feature& a, const Feature& b, double tolerance);

/// Can-mat-eachother, as repaired: why some placement cannot give the two opposite normals and opposite shape operators
/// over an area, or nothing if one can.
std::optional<std::string> obstacle_to_mating(const Feature& a, const Feature& b, double tolerance);

/// Whether the smaller of two placed features lies on the other's surface, with their normals equal if `sense` is 1,
/// and opposite if it is -1. A whole pin in a whole hole may also be off centre by the tolerance.
bool share_a_surface(const Feature& a, const Placement& of_a, const Feature& b, const Placement& of_b, double sense,
                     double tolerance);

/// How far from both borders a contact must have a point: the tolerance, or less if a feature is itself that narrow.
double contact_margin(const Feature& a, const Feature& b, double tolerance);

/// How much of the second feature lies opposite a unit of area on the first, near the point. Play makes the radii
/// differ.
double area_ratio(const Carrier& first, const Carrier& second, const Vec3& near);

/// The pairs of boxes that come within the margin of each other, the lower number first, in order.
std::vector<std::pair<std::size_t, std::size_t>> meeting_pairs(const std::vector<Box>& boxes, double margin);

inline Box grown(const Box& box, double margin) {
  return {box.low - Vec3{margin, margin, margin}, box.high + Vec3{margin, margin, margin}};
}

}  // namespace solidspec::assembly
