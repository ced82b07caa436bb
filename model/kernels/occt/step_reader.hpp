#pragma once

#include "model/kernels/curved/step_file.hpp"

namespace solidspec::curved::occt {

StepFile read_step(const std::string& text);

}  // namespace solidspec::curved::occt
