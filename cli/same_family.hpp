#pragma once

#include "cli/operations.hpp"

namespace solidspec::cli {

/// `verify same`.
Family same_family();

}  // namespace solidspec::cli
