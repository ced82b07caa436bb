#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

Schema product_schema();

}  // namespace solidspec::design
