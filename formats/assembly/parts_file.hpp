#pragma once

#include "formats/product/product_file.hpp"
#include "model/assembly/scene.hpp"

namespace solidspec::formats {

/// The parts of a STEP file, to be judged: a tessellated one may be invalid, and one that cannot be built has only a
/// boundary. Lengths become millimetres. The result's name is the file's path, beside which other files are sought; it
/// gets the facts and the notes. Throws InputError.
assembly::Parts read_step_parts(std::string_view bytes, vdm::Result& result);

/// What becomes of a part that cannot be built, or whose tessellation is no valid solid.
enum class Unusable : std::uint8_t {
  refused,  ///< It is an error.
  skipped   ///< It is named, and the result is incomplete.
};

/// The same, to be worked with.
assembly::Parts read_step_solids(const std::string& path, std::string_view bytes, vdm::Result& result,
                                 Unusable unusable = Unusable::refused);
/// From STEP, a product, or a mesh, which is one part. Throws InputError, naming the file.
assembly::Parts read_parts(const std::string& path, vdm::Result& result, Unusable unusable = Unusable::refused);

/// Writes the parts where they are, as `write_parts` does it.
void write_scene(const assembly::Scene& scene, const std::string& path, vdm::Result& result);

}  // namespace solidspec::formats
