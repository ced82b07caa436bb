#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema symmetry_schema();

}  // namespace solidspec::design
