#pragma once

#include "spec/schema.hpp"

namespace solidspec::design {

/// The lending library of Periyasamy, section 6.4.4.
Schema library_schema();

}  // namespace solidspec::design
