#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema solid_schema();

}  // namespace solidspec::design
