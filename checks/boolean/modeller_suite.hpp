#pragma once

#include "checks/subjects/promise.hpp"
#include "solidspec/campaign/suite.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::checks {

/// The suite `booleans` for somebody else's modeller: the contract of `verify`, on triangles with integer corners.
/// With no subject it can only replay stored answers.
Suite modeller_suite(const std::shared_ptr<Subject>& subject, const Promise& promise);

formats::Json stored(const Promise& promise);
/// That of a saved case; the default if it has none. Throws InputError.
Promise stored_promise(const formats::Json& data);

/// Polygons are not for every modeller.
solid::Mesh in_triangles(const solid::Solid& solid);

/// Whether a saved case holds another program's answers.
inline bool is_of_a_modeller(const formats::Json& data) { return data.contains("promise"); }

}  // namespace solidspec::checks
