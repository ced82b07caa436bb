#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema cell_schema();

}  // namespace solidspec::design
