#pragma once

#include "spec/assembly/patch.hpp"

namespace solidspec::assembly {

/// The reference model of the operations on exact features.
FeatureOperations reference_feature_operations();

}  // namespace solidspec::assembly
