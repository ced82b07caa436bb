#pragma once

#include <map>

#include "geometry/rigid_motion.hpp"
#include "spec/assembly/patch.hpp"

// Objects in the types of Periyasamy, sections 5.2.3 and 5.3.1, with exact coordinates.

namespace solidspec::assembly::abstract {

/// A primitive feature, or the composite that Fdiff makes of it and each of `removed` in turn.
struct Feature {
  std::string name;  ///< For messages. It is no part of the value.
  PrimitiveFeature primitive;
  bool is_reversed = false;  ///< The material is on the other side, as round a hole. The thesis's types do not say.
  std::vector<Feature> removed = {};

  bool is_flat() const { return primitive.index() < 2; }
};

using Frame = RigidMotion<RotationMatrix<Rational>>;

struct Object {
  std::string name;
  Frame posi_orie = {};
  std::vector<Feature> features = {};  ///< In that frame.
};

/// A line segment, or the periphery of a circle.
using Curve = std::variant<Side<Rational>, Circle<Rational>>;
using Curves = std::vector<Curve>;

/// A feature goes by its place in `Relations::features`, and a point by its place in `Relations::points`.
using FeatureSet = std::set<std::size_t>;
using FeaturePair = std::pair<std::size_t, std::size_t>;
using PointPlaces = std::set<std::size_t>;
using MatingFeatures = std::map<std::size_t, std::size_t>;

/// The sampled points that are on a feature, and those that are on the edge of its primitive or of a removed piece.
struct Extent {
  PointPlaces on;
  PointPlaces rim;
};

/// Two objects where they stand, and what the thesis's auxiliary functions give for them. As in VDM, a postcondition
/// that calls a function uses its result, and relies on that function's own postcondition.
struct Relations {
  std::vector<Feature> features = {};  ///< Of both, in the global frame.
  FeatureSet first = {};               ///< F₁
  FeatureSet second = {};              ///< F₂
  std::vector<ExactPoint> points = {};
  std::vector<Extent> extents = {};

  std::vector<Curves> connectives = {};
  std::vector<FeatureSet> adjacent = {};
  FeatureSet in_holes = {};
  // Each pair is of a feature of the first object and one of the second.
  std::map<FeaturePair, PointPlaces> contacts = {};  ///< Those that are not empty.
  std::set<FeaturePair> same_dimensions = {};
  std::set<FeaturePair> can_mate = {};

  const FeatureSet& object_of(std::size_t f) const { return first.contains(f) ? first : second; }
  std::vector<FeaturePair> pairs() const;
  /// The features of the other object that are in area contact with f.
  FeatureSet touching(std::size_t f) const;
  const std::string& name_of(std::size_t f) const { return features.at(f).name; }
  std::string name_of(const FeaturePair& pair) const { return name_of(pair.first) + " and " + name_of(pair.second); }
};

/// What is tested.
struct ObjectOperations {
  /// Whether the features meet their invariants and are Closed.
  std::function<bool(const Object&)> is_object;
  /// Nothing for a composite whose connectives it cannot compute.
  std::function<std::optional<Curves>(const Feature&)> connectives;
  // Each of these may use the fields of the relations that come before its own.
  std::function<FeatureSet(const Relations&, std::size_t)> adjacent;
  std::function<bool(const Relations&, std::size_t)> participates_in_hole;
  std::function<PointPlaces(const Relations&, const FeaturePair&)> area_contact;
  std::function<bool(const Feature&, const Feature&)> same_dimensions;
  std::function<std::set<FeaturePair>(const Relations&)> can_mate;
  /// Nothing where the precondition fails.
  std::function<std::optional<Object>(const Relations&, const MatingFeatures&)> assemble;
};

/// The features must meet their invariants. `points` are in the global frame.
Relations relations_of(const ObjectOperations& subject, const Object& first, const Object& second,
                       std::vector<ExactPoint> points);

Feature moved(Feature feature, const Frame& frame);
bool same_feature(const Feature& a, const Feature& b);

/// Fdiff is regularised, so a feature has the rims of the pieces that were removed from it.
bool is_on(const ExactPoint& p, const Feature& feature);
bool is_on(const ExactPoint& p, const Curve& curve);
/// For a point of the primitive.
bool is_at_edge(const ExactPoint& p, const PrimitiveFeature& primitive);
Extent extent_of(const Feature& feature, Points points);
bool same_points(const Curve& a, const Curve& b);

/// Out of the material, and of any length. It is zero at a cone's vertex.
ExactPoint normal_of(const Feature& feature, const ExactPoint& p);
Surface surface_of(const Feature& feature);
/// Anticlockwise about length × breadth, from the length.
std::array<Side<Rational>, 4> sides_of(const Rectangle<Rational>& rectangle);

/// One fault, unless it holds. The message is `subject` and then `fault`.
vdm::Truth unless(bool holds, const std::string& subject, std::string_view fault);

}  // namespace solidspec::assembly::abstract
