#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema synthesis_schema();

}  // namespace solidspec::design
