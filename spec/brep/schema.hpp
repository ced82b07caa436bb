#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema brep_schema();

}  // namespace solidspec::design
