#pragma once

#include "spec/clearance/polynomial.hpp"

namespace solidspec::formats {

/// One polynomial in x, y and z, or three rational functions of u and v with commas between them. These become the
/// variables from 3. An equation stands for its left side less its right. Decimals are exact. Throws InputError.
std::vector<clearance::Quotient> parse_quotients(std::string_view text);

}  // namespace solidspec::formats
