#pragma once

#include "formats/assembly/step_files.hpp"
#include "model/assembly/scene.hpp"

namespace solidspec::formats::step {

/// Gives the result its facts and notes. A solid that cannot be built is a prototype with only a boundary, which has
/// its number. Throws InputError, also if nothing at all can be built.
assembly::Parts parts_in(const Files& files, vdm::Result& result);

}  // namespace solidspec::formats::step
