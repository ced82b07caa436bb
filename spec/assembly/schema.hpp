#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema assembly_schema();

}  // namespace solidspec::design
