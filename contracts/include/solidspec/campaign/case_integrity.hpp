#pragma once

#include <filesystem>

namespace solidspec::checks {

/// Whether this case.json and the files beside it still have the digest that is in the name of their folder.
bool is_as_saved(const std::filesystem::path& file);

}  // namespace solidspec::checks
