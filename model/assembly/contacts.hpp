#pragma once

#include "spec/assembly/contract.hpp"

namespace solidspec::assembly {

/// The area in which two features touch, if they are on a plane, cylinder or cone.
std::optional<AreaContact> contact_of(const Object& a, const Object& b, const FeaturePair& pair, double tolerance);

/// The pairs of features whose boxes meet, in order.
std::vector<FeaturePair> nearby_features(const Object& a, const Object& b, double tolerance);

/// Between their planes, cylinders and cones, in the order of the features.
std::vector<AreaContact> contacts_between(const Object& a, const Object& b, double tolerance);

/// Roughly, for a picture: four corners to a piece.
std::vector<Vec3> pieces_of_contact(const Object& a, const Object& b, const FeaturePair& pair);

/// Sorts the features by what becomes of them. `b` is where it was put.
Assembly assembly_of(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                     const std::vector<AreaContact>& contacts, double tolerance);

}  // namespace solidspec::assembly
