#pragma once

#include <string>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// Judges a JSON file of an object in the thesis's types, and lists its features. Bad input is a result with an error.
vdm::Result run_abstract_features(const std::string& path);

}  // namespace solidspec::checks
