#pragma once

#include "spec/cell/description.hpp"

namespace solidspec::cell {

/// "step 3", or "step 3 'insert'". The index counts from 0.
std::string label_of(const Step& step, std::size_t index);

/// As a cell's file has a text.
std::string in_quotes(std::string_view text);

}  // namespace solidspec::cell
