#pragma once

#include <vector>

#include <StepData_StepModel.hxx>
#include <StepGeom_Surface.hxx>
#include <StepShape_FaceSurface.hxx>

namespace solidspec::curved::occt {

/// OpenCASCADE 7.6 turns a face over if it has poly loops and its same_sense is false. While this lives, such faces
/// have the opposite plane and the same sense, which means the same.
class PolyFacesInSense {
 public:
  explicit PolyFacesInSense(const StepData_StepModel& model);
  ~PolyFacesInSense();
  PolyFacesInSense(const PolyFacesInSense&) = delete;
  PolyFacesInSense& operator=(const PolyFacesInSense&) = delete;

 private:
  std::vector<std::pair<Handle(StepShape_FaceSurface), Handle(StepGeom_Surface)>> originals_;
};

}  // namespace solidspec::curved::occt
