#include "model/kernels/occt/poly_faces.hpp"

#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_Plane.hxx>
#include <StepShape_FaceBound.hxx>
#include <StepShape_PolyLoop.hxx>
#include <TColStd_HArray1OfReal.hxx>

namespace solidspec::curved::occt {
namespace {

bool has_poly_loops(const StepShape_Face& face) {
  return !face.Bounds().IsNull() && face.NbBounds() > 0 && !face.BoundsValue(1).IsNull() &&
         !Handle(StepShape_PolyLoop)::DownCast(face.BoundsValue(1)->Bound()).IsNull();
}

Handle(StepGeom_Plane) opposite_of(const StepGeom_Plane& plane) {
  const StepGeom_Axis2Placement3d& frame = *plane.Position();
  const Handle(TColStd_HArray1OfReal) ratios = new TColStd_HArray1OfReal(1, 3, 0);
  if (!frame.HasAxis() || frame.Axis().IsNull()) {
    ratios->SetValue(3, -1);
  } else {
    for (int i = 1; i <= std::min(3, frame.Axis()->NbDirectionRatios()); ++i)
      ratios->SetValue(i, -frame.Axis()->DirectionRatiosValue(i));
  }
  const Handle(StepGeom_Direction) axis = new StepGeom_Direction;
  axis->Init(plane.Name(), ratios);
  const Handle(StepGeom_Axis2Placement3d) turned = new StepGeom_Axis2Placement3d;
  turned->Init(plane.Name(), frame.Location(), true, axis, frame.HasRefDirection(), frame.RefDirection());
  Handle(StepGeom_Plane) opposite = new StepGeom_Plane;
  opposite->Init(plane.Name(), turned);
  return opposite;
}

}  // namespace

PolyFacesInSense::PolyFacesInSense(const StepData_StepModel& model) {
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto face = Handle(StepShape_FaceSurface)::DownCast(model.Value(i));
    if (face.IsNull() || face->SameSense() || !has_poly_loops(*face)) continue;
    const auto plane = Handle(StepGeom_Plane)::DownCast(face->FaceGeometry());
    if (plane.IsNull() || plane->Position().IsNull()) continue;
    originals_.emplace_back(face, plane.get());
    face->SetFaceGeometry(opposite_of(*plane));
    face->SetSameSense(true);
  }
}

PolyFacesInSense::~PolyFacesInSense() {
  for (const auto& [face, plane] : originals_) {
    face->SetFaceGeometry(plane);
    face->SetSameSense(false);
  }
}

}  // namespace solidspec::curved::occt
