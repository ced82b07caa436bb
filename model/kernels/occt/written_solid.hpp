#pragma once

#include <StepData_StepModel.hxx>
#include <Transfer_TransientProcess.hxx>

#include "spec/brep/boundary.hpp"

namespace solidspec::curved::occt::written {

/// Measures a solid, a shell or a face of the model, in the units that the translator is set to. It fills in all but
/// what the kernel built; the repairs are those that `process` has recorded.
brep::Boundary boundary_of(const Handle(Standard_Transient) & item, const StepData_StepModel& model,
                           const Transfer_TransientProcess& process);

}  // namespace solidspec::curved::occt::written
