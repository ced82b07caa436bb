#pragma once

#include "model/symmetry/fits.hpp"

namespace solidspec::symmetry {

/// For a search that found no configuration: why there may be one all the same. The base is the scene's last part.
std::optional<std::string> overlooked_fit(const assembly::Scene& scene, const PreparedPart& base,
                                          const std::vector<Fitting>& parts);

}  // namespace solidspec::symmetry
