#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema clearance_schema();

}  // namespace solidspec::design
