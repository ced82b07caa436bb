#pragma once

#include "formats/product/expand.hpp"
#include "model/product/evaluation.hpp"

namespace solidspec::formats {

/// Reads and expands it. Throws InputError, naming the file.
product::Product read_product(const std::string& path);

/// As a mesh or as STEP, by the extension. The notes and facts say what became of it. Throws std::runtime_error.
void write_parts(std::span<const product::EvaluatedPart> parts, const std::string& path, vdm::Result& result);

}  // namespace solidspec::formats
