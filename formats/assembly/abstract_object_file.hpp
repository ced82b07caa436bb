#pragma once

#include <string>

#include "spec/assembly/abstract_object.hpp"

namespace solidspec::formats {

/// An object in the thesis's types, from JSON. Its invariants are left to be judged. Throws InputError.
assembly::abstract::Object read_abstract_object(const std::string& path);

}  // namespace solidspec::formats
