#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema motion_schema();

}  // namespace solidspec::design
