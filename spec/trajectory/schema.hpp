#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema trajectory_schema();

}  // namespace solidspec::design
