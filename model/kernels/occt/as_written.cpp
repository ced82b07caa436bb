#include "model/kernels/occt/as_written.hpp"

#include <map>

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <StepData_GlobalFactors.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_Representation.hxx>
#include <StepShape_ConnectedFaceSet.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_SolidModel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/integrals.hpp"
#include "model/kernels/occt/written_solid.hpp"

namespace solidspec::curved::occt {
namespace written {
namespace {

/// Those of the nearest representation that holds the item and has any.
Handle(StepRepr_GlobalUnitAssignedContext)
    units_of(const Handle(Standard_Transient) & item, const Interface_Graph& graph) {
  using WithUnits = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  using WithUncertainty = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  std::vector<Handle(Standard_Transient)> level{item};
  for (int height = 0; height < 4; ++height) {
    std::vector<Handle(Standard_Transient)> above;
    for (const auto& each : level) {
      for (Interface_EntityIterator user = graph.Sharings(each); user.More(); user.Next()) {
        above.push_back(user.Value());
        const auto representation = Handle(StepRepr_Representation)::DownCast(user.Value());
        if (representation.IsNull()) continue;
        if (const auto context = Handle(WithUnits)::DownCast(representation->ContextOfItems()))
          return context->GlobalUnitAssignedContext();
        if (const auto context = Handle(WithUncertainty)::DownCast(representation->ContextOfItems()))
          return context->GlobalUnitAssignedContext();
      }
    }
    level = std::move(above);
  }
  return nullptr;
}

/// The entities from which the faces of the kernel's shapes came.
class Origins {
 public:
  explicit Origins(const STEPControl_Reader& reader) {
    const auto process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; !process.IsNull() && i <= process->NbMapped(); ++i) {
      const Handle(Standard_Transient) item = process->Mapped(i);
      const bool is_face = item->IsKind(STANDARD_TYPE(StepShape_Face));
      const int rank = item->IsKind(STANDARD_TYPE(StepShape_SolidModel))         ? 3
                       : item->IsKind(STANDARD_TYPE(StepShape_ConnectedFaceSet)) ? 2
                                                                                 : int{is_face};
      if (rank == 0) continue;
      const TopoDS_Shape made = TransferBRep::ShapeResult(process->MapItem(i));
      for (TopExp_Explorer face(made, TopAbs_FACE); face.More(); face.Next()) {
        auto& owner = owners_[face.Current().TShape().get()];
        if (rank > owner.first) owner = {rank, item};
        if (!is_face) continue;
        const auto entity = static_cast<brep::Entity>(reader.StepModel()->IdentLabel(item));
        faces_[face.Current().TShape().get()] = entity;
        faces_[surface_of(face.Current())] = entity;
      }
    }
  }

  /// The solid, or failing that the shell or the face. Null if there is none.
  Handle(Standard_Transient) owner_of(const TopoDS_Shape& shape) const {
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      if (const auto found = owners_.find(face.Current().TShape().get()); found != owners_.end())
        return found->second.second;
    }
    return nullptr;
  }

  /// Healing may lose track of a face that it rebuilds, but keeps its surface, which is made anew for each face.
  brep::Entity entity_of(const TopoDS_Shape& face) const {
    auto found = faces_.find(face.TShape().get());
    if (found == faces_.end()) found = faces_.find(surface_of(face));
    return found == faces_.end() ? 0 : found->second;
  }

 private:
  static const Standard_Transient* surface_of(const TopoDS_Shape& face) {
    TopLoc_Location ignored;
    return BRep_Tool::Surface(TopoDS::Face(face), ignored).get();
  }

  std::map<const Standard_Transient*, std::pair<int, Handle(Standard_Transient)>> owners_;
  std::map<const Standard_Transient*, brep::Entity> faces_;
};

/// `faces` are those of `boundary`, by entity.
void add_built(const TopoDS_Shape& shape, const std::vector<brep::Entity>& entities,
               const std::map<brep::Entity, brep::Face*>& faces, brep::Boundary& boundary) {
  const Vec3 apex = middle_of(shape);
  auto entity = entities.begin();
  try {
    for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
      const FaceIntegrals built = integrals_of(TopoDS::Face(each.Current()), apex);
      boundary.built_volume += built.volume;
      if (const auto face = faces.find(*entity++); face != faces.end())
        face->second->built_area += std::abs(built.area);
    }
  } catch (const Standard_Failure&) {
    // The shape of an invalid solid may be anything. It then agrees with no boundary.
    boundary.built_volume = std::numeric_limits<double>::quiet_NaN();
  }
}

}  // namespace
}  // namespace written

brep::Boundary as_written(const STEPControl_Reader& reader, const Handle(Standard_Transient) & solid) {
  // StepToGeom takes its units from globals.
  StepData_GlobalFactors& factors = StepData_GlobalFactors::Intance();
  const std::array before{factors.LengthFactor(), factors.PlaneAngleFactor(), factors.SolidAngleFactor()};
  factors.InitializeFactors(1, 1, 1);
  if (const auto context = written::units_of(solid, reader.WS()->Graph())) {
    STEPConstruct_UnitContext units;
    units.ComputeFactors(context);
    factors.InitializeFactors(units.LengthFactor(), units.PlaneAngleFactor(), units.SolidAngleFactor());
  }
  Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  if (process.IsNull()) process = new Transfer_TransientProcess(1);
  brep::Boundary boundary = written::boundary_of(solid, *reader.StepModel(), *process);
  factors.InitializeFactors(before[0], before[1], before[2]);
  return boundary;
}

std::vector<brep::Boundary> as_written(const STEPControl_Reader& reader, const std::vector<Shape>& shapes) {
  struct First {
    std::size_t place;
    std::map<brep::Entity, brep::Face*> faces = {};
    std::size_t shapes = 0;
  };
  const written::Origins origins(reader);
  std::map<const Standard_Transient*, First> firsts;
  std::vector<brep::Boundary> all(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    if (!shapes[i]) continue;
    const TopoDS_Shape& shape = Solids::in(shapes[i]).whole;
    const Handle(Standard_Transient) owner = origins.owner_of(shape);
    if (owner.IsNull()) {
      all[i] = {.is_solid = false, .doubt = "the file gives it no faces and edges"};
      for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) all[i].face_entities.push_back(0);
      continue;
    }
    First& first = firsts.emplace(owner.get(), First{i}).first->second;
    brep::Boundary& whole = all[first.place];
    if (++first.shapes == 1) {
      whole = as_written(reader, owner);
      for (brep::Shell& shell : whole.shells) {
        for (brep::Face& face : shell.faces) first.faces.emplace(face.entity, &face);
      }
    } else {
      all[i] = {.entity = whole.entity, .is_solid = whole.is_solid, .is_continuation = true, .size = whole.size};
      if (first.shapes == 2) whole.repairs.push_back({"Split into several bodies", {whole.entity}});
    }
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
      all[i].face_entities.push_back(origins.entity_of(face.Current()));
    written::add_built(shape, all[i].face_entities, first.faces, whole);
  }
  return all;
}

}  // namespace solidspec::curved::occt
