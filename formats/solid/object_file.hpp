#pragma once

#include <string>

#include "spec/solid/object.hpp"

namespace solidspec::formats {

/// An object in the types of Periyasamy, section 3.3, from JSON. The file's normals point inward, as in the thesis, and
/// are reversed. Nothing that a hypothesis or an invariant speaks of is checked here. Throws InputError.
solid::Object<Rational> read_object(const std::string& path);

}  // namespace solidspec::formats
