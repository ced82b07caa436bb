#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema primer_schema();

}  // namespace solidspec::design
