#pragma once

#include "solidspec/spec/clearance/polynomial.hpp"

namespace solidspec::formats {

struct Quotient {
  clearance::Polynomial above;
  clearance::Polynomial below = clearance::Polynomial::constant(1);
};

/// One polynomial in x, y and z, or three rational functions of u and v with commas between them. These become the
/// variables from 3. An equation stands for its left side less its right. Decimals are exact. Throws InputError.
std::vector<Quotient> parse_quotients(std::string_view text);

}  // namespace solidspec::formats
