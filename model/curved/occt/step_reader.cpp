#include <map>
#include <sstream>

#include <Interface_CheckIterator.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_Axis2Placement3d.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <StepGeom_Direction.hxx>
#include <StepRepr_ItemDefinedTransformation.hxx>
#include <StepShape_SolidModel.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "solidspec/model/curved/occt/body.hpp"

namespace solidspec::curved::occt {
namespace {

constexpr std::size_t most_instances = 10'000;

std::string name_of(const TDF_Label& label) {
  Handle(TDataStd_Name) name;
  if (!label.FindAttribute(TDataStd_Name::GetID(), name) || name->Get().IsEmpty()) return "part";
  return TCollection_AsciiString(name->Get()).ToCString();
}

/// A product with several bodies becomes an assembly of them, each named only for its kind.
bool is_bare_body(const TDF_Label& label) {
  const std::string name = name_of(label);
  return name == "SOLID" || name == "SHELL" || name == "COMPOUND";
}

void require_no_failure(const Interface_CheckIterator& checks, const StepData_StepModel& model) {
  for (checks.Start(); checks.More(); checks.Next()) {
    if (!checks.Value()->HasFailed()) continue;
    const bool has_entity = checks.Number() > 0;
    const std::string place =
        has_entity ? "entity #" + std::to_string(model.IdentLabel(model.Value(checks.Number()))) + ": " : "";
    throw std::runtime_error(place + checks.Value()->CFail(1));
  }
}

bool is_direction(const Handle(StepGeom_Direction) & it) {
  return !it.IsNull() && it->NbDirectionRatios() == 3 &&
         Vec3{it->DirectionRatiosValue(1), it->DirectionRatiosValue(2), it->DirectionRatiosValue(3)} != Vec3{};
}

bool is_frame(const Handle(Standard_Transient) & entity) {
  const auto frame = Handle(StepGeom_Axis2Placement3d)::DownCast(entity);
  return !frame.IsNull() && !frame->Location().IsNull() && frame->Location()->NbCoordinates() == 3 &&
         (!frame->HasAxis() || is_direction(frame->Axis())) &&
         (!frame->HasRefDirection() || is_direction(frame->RefDirection()));
}

/// OpenCASCADE would put a part with a bad placement at the origin, and say nothing.
void require_sound_placements(const StepData_StepModel& model) {
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto motion = Handle(StepRepr_ItemDefinedTransformation)::DownCast(model.Value(i));
    if (!motion.IsNull() && !(is_frame(motion->TransformItem1()) && is_frame(motion->TransformItem2())))
      throw std::runtime_error("entity #" + std::to_string(model.IdentLabel(motion)) +
                               ": expected two placements, each with a point and directions in space");
  }
}

/// A solid that was left out could not be found to interfere.
void require_every_solid(const STEPControl_Reader& reader) {
  const auto model = reader.StepModel();
  const auto process = reader.WS()->TransferReader()->TransientProcess();
  for (int i = 1; i <= model->NbEntities(); ++i) {
    if (model->Value(i)->IsKind(STANDARD_TYPE(StepShape_SolidModel)) &&
        TransferBRep::ShapeResult(process, model->Value(i)).IsNull())
      throw std::runtime_error("entity #" + std::to_string(model->IdentLabel(model->Value(i))) +
                               ": this solid cannot be built, or belongs to no product");
  }
}

[[noreturn]] void refuse_as_too_many() { throw std::runtime_error("it is past the limit of 10000 parts"); }

class Walk {
 public:
  void add(const TDF_Label& label, const TopLoc_Location& place, const std::string& path) {
    if (++steps_ > 10 * most_instances) refuse_as_too_many();
    if (!XCAFDoc_ShapeTool::IsAssembly(label))
      return add_bodies(XCAFDoc_ShapeTool::GetShape(label).Moved(place), path + name_of(label));
    TDF_LabelSequence components;
    XCAFDoc_ShapeTool::GetComponents(label, components);
    for (const TDF_Label& component : components) {
      TDF_Label referred;
      if (!XCAFDoc_ShapeTool::GetReferredShape(component, referred)) continue;
      const TopLoc_Location inner = place * XCAFDoc_ShapeTool::GetLocation(component);
      if (is_bare_body(referred)) {
        add_bodies(XCAFDoc_ShapeTool::GetShape(referred).Moved(inner), path + name_of(label));
      } else {
        add(referred, inner, XCAFDoc_ShapeTool::IsFree(label) ? path : path + name_of(label) + '/');
      }
    }
  }

  StepFile file;

 private:
  void add_bodies(const TopoDS_Shape& shape, const std::string& name) {
    for (const auto& [kind, owner] : {std::pair(TopAbs_SOLID, TopAbs_SHAPE), std::pair(TopAbs_SHELL, TopAbs_SOLID),
                                      std::pair(TopAbs_FACE, TopAbs_SHELL)}) {
      for (TopExp_Explorer each(shape, kind, owner); each.More(); each.Next()) add_body(each.Current(), name);
    }
  }

  void add_body(const TopoDS_Shape& body, const std::string& name) {
    if (file.instances.size() == most_instances) refuse_as_too_many();
    const gp_Trsf& where = body.Location().Transformation();
    if (std::abs(where.ScaleFactor() - 1) > 1e-12)
      throw std::runtime_error("the placement of " + name + " is no rigid motion");
    const TopoDS_Shape bare = body.Located({});
    const auto [known, is_new] =
        numbers_.emplace(std::pair(bare.TShape().get(), bare.Orientation()), file.shapes.size());
    if (is_new) file.shapes.push_back(Solids::holding(bare));
    StepFile::Instance& instance = file.instances.emplace_back(StepFile::Instance{name, known->second, {}});
    for (int row = 0; row < 3; ++row)
      instance.placement.rows[static_cast<std::size_t>(row)] = to_vec(where.VectorialPart().Row(row + 1));
    instance.placement.shift = to_vec(where.TranslationPart());
  }

  std::map<std::pair<const TopoDS_TShape*, TopAbs_Orientation>, std::size_t> numbers_;
  std::size_t steps_ = 0;
};

}  // namespace

StepFile read_step(std::string_view text) {
  STEPCAFControl_Reader reader;
  reader.SetColorMode(false);
  reader.SetLayerMode(false);
  reader.SetPropsMode(false);
  reader.SetGDTMode(false);
  reader.SetMatMode(false);
  reader.SetViewMode(false);
  std::istringstream stream{std::string(text)};
  STEPControl_Reader& plain = reader.ChangeReader();
  if (plain.ReadStream("", stream) != IFSelect_RetDone)
    throw std::runtime_error("its syntax is not that of ISO 10303-21");
  require_no_failure(plain.WS()->ModelCheckList(false), *plain.StepModel());
  if (plain.Model()->GlobalCheck()->HasFailed()) throw std::runtime_error(plain.Model()->GlobalCheck()->CFail(1));
  require_sound_placements(*plain.StepModel());
  STEPConstruct_ExternRefs references(plain.WS());
  if (references.LoadExternRefs() && references.NbExternRefs() > 0)
    throw std::runtime_error("it refers to other files; export it as one");

  Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
  if (!reader.Transfer(document)) throw std::runtime_error("it holds no shape");
  require_every_solid(plain);
  TDF_LabelSequence roots;
  XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetFreeShapes(roots);
  Walk walk;
  for (const TDF_Label& root : roots) walk.add(root, {}, "");
  if (walk.file.instances.empty()) throw std::runtime_error("it holds no solid and no surface");
  std::array<TColStd_SequenceOfAsciiString, 3> units;
  plain.FileUnits(units[0], units[1], units[2]);
  if (!units[0].IsEmpty()) walk.file.unit = units[0].First().ToCString();
  return std::move(walk.file);
}

}  // namespace solidspec::curved::occt
