#pragma once

#include "model/kernels/curved/brep_protocol.hpp"
#include "model/kernels/curved/step_file.hpp"

namespace cereal {

SOLIDSPEC_SERIALIZE(curved::StepFile::Fault, entity, cause)
SOLIDSPEC_SERIALIZE(curved::StepFile, shapes, boundaries, items, slips, unknown, fault)

}  // namespace cereal
