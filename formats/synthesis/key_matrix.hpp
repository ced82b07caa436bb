#pragma once

#include "spec/synthesis/masterkey.hpp"

// Both functions throw InputError; whoever knows the file's name adds it.

namespace solidspec::formats {

/// A row for each key and a column for each lock, with or without their names. The notes say what was taken for names.
synthesis::Masterkeying read_key_matrix(const std::string& path, std::vector<std::string>& notes);

/// `keys` and `locks`, from a JSON object that has them or from a report of `run masterkey`.
synthesis::Implementation read_bittings(const std::string& path);

}  // namespace solidspec::formats
