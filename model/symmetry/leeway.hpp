#pragma once

#include "model/symmetry/fits.hpp"

namespace solidspec::symmetry {

/// What the clearances of a fit's walls let the part do, beyond the fit's freedom. A flat seat keeps it from tilting.
/// One that slides is taken to be guided by the whole of the shorter of two walls.
Leeway leeway_of(const Fit& fit, const Posed& base, const Posed& part, const Slack& slack);

}  // namespace solidspec::symmetry
