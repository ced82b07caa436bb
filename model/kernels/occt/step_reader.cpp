#include "model/kernels/occt/step_reader.hpp"

#include <algorithm>
#include <sstream>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Check.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <StepRepr_HArray1OfRepresentationItem.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TopExp_Explorer.hxx>

#include "model/kernels/occt/as_written.hpp"
#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/poly_faces.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::curved::occt {
namespace {

/// The standard gives these parameters for information only.
bool only_describes(std::string_view failure) {
  constexpr std::array<std::string_view, 9> parameters{"self_intersect", "curve_form", "surface_form",
                                                       "closed_curve",   "u_closed",   "v_closed",
                                                       "knot_spec",      "knot_type",  "(name)"};
  return std::ranges::any_of(parameters,
                             [&](std::string_view each) { return failure.find(each) != std::string_view::npos; });
}

void find_faults(const StepData_StepModel& model, StepFile& file) {
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const bool is_unknown = model.Value(i)->IsKind(STANDARD_TYPE(StepData_UndefinedEntity));
    if (!is_unknown && !model.IsReportEntity(i)) continue;
    const auto number = static_cast<std::uint64_t>(model.IdentLabel(model.Value(i)));
    if (is_unknown) file.unknown.push_back(number);
    const Handle(Interface_Check)& check = model.Check(i, true);
    for (int k = 1; k <= check->NbFails(); ++k) {
      if (only_describes(check->CFail(k))) {
        file.slips.push_back(number);
      } else if (!file.fault) {
        file.fault = {number, check->CFail(k)};
      }
    }
  }
}

/// Booleans and classifiers need a closed shell to be a solid.
TopoDS_Shape filled(const TopoDS_Shape& body) {
  if (body.ShapeType() != TopAbs_SHELL || !BRep_Tool::IsClosed(body)) return body;
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  BRep_Builder().Add(solid, body);
  return solid;
}

void add_bodies(const TopoDS_Shape& shape, std::size_t item, StepFile& file) {
  for (const auto& [kind, owner] : {std::pair(TopAbs_SOLID, TopAbs_SHAPE), std::pair(TopAbs_SHELL, TopAbs_SOLID),
                                    std::pair(TopAbs_FACE, TopAbs_SHELL)}) {
    for (TopExp_Explorer each(shape, kind, owner); each.More(); each.Next()) {
      if (!TopExp_Explorer(each.Current(), TopAbs_FACE).More()) continue;
      file.shapes.push_back(Solids::holding(filled(each.Current())));
      file.items.push_back(item);
    }
  }
}

}  // namespace

StepFile read_step(const std::string& text) {
  STEPControl_Reader reader;
  std::istringstream stream(text);
  if (reader.ReadStream("", stream) != IFSelect_RetDone) throw Undecided("OpenCASCADE cannot load it");
  const Handle(StepData_StepModel) model = reader.StepModel();
  StepFile file;
  find_faults(*model, file);
  if (file.fault || !file.unknown.empty()) return file;
  if (model->GlobalCheck()->HasFailed())
    throw Undecided(std::string("OpenCASCADE cannot load it: ") + model->GlobalCheck()->CFail(1));
  std::optional<PolyFacesInSense> in_sense(std::in_place, *model);
  std::size_t item = 0;
  std::vector<std::pair<std::size_t, Handle(Standard_Transient)>> unbuilt;
  for (int i = 1; i <= model->NbEntities(); ++i) {
    if (model->Value(i)->DynamicType() != STANDARD_TYPE(StepShape_ShapeRepresentation)) continue;
    if (reader.TransferEntity(model->Value(i))) add_bodies(reader.Shape(reader.NbShapes()), item, file);
    if (file.items.empty() || file.items.back() != item) {
      for (const auto& each : Handle(StepShape_ShapeRepresentation)::DownCast(model->Value(i))->Items()->Array1()) {
        if (!each.IsNull() && each->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep)))
          unbuilt.emplace_back(item, each.get());
      }
    }
    ++item;
  }
  in_sense.reset();
  file.boundaries = as_written(reader, file.shapes);
  // What is written may still show why.
  for (const auto& [place, solid] : unbuilt) {
    file.shapes.emplace_back();
    file.boundaries.push_back(as_written(reader, solid));
    file.items.push_back(place);
  }
  return file;
}

}  // namespace solidspec::curved::occt
