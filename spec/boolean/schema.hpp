#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema boolean_schema();

}  // namespace solidspec::design
