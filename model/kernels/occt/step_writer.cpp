#include <sstream>

#include <BRep_Builder.hxx>
#include <STEPControl_ActorWrite.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include "model/kernels/occt/body.hpp"
#include "solidspec/support/errors.hpp"

// Without OpenCASCADE's document framework, which would name the products but takes three times the libraries to load.

namespace solidspec::curved::occt {
namespace {

/// A compound of solids is one product, unless it is this assembly.
class OneAssembly : public STEPControl_ActorWrite {
 public:
  explicit OneAssembly(TopoDS_Shape assembly) : assembly_(std::move(assembly)) {}

  Standard_Boolean IsAssembly(TopoDS_Shape& shape) const override { return shape.IsSame(assembly_); }

 private:
  TopoDS_Shape assembly_;
};

struct AssemblyController : STEPControl_Controller {
  explicit AssemblyController(const TopoDS_Shape& assembly) { myAdaptorWrite = new OneAssembly(assembly); }
};

void name_product(const STEPControl_Writer& writer, const TopoDS_Shape& shape, const std::string& name) {
  const auto process = writer.WS()->TransferWriter()->FinderProcess();
  Handle(StepShape_ShapeDefinitionRepresentation) link;
  if (!process->FindTypedTransient(TransferBRep::ShapeMapper(process, shape),
                                   STANDARD_TYPE(StepShape_ShapeDefinitionRepresentation), link))
    throw Undecided("OpenCASCADE cannot write " + name + " as STEP");
  const auto product =
      link->Definition().PropertyDefinition()->Definition().ProductDefinition()->Formation()->OfProduct();
  product->SetName(new TCollection_HAsciiString(name.c_str()));
  product->SetId(product->Name());
}

void name_usages(const StepData_StepModel& model) {
  for (int i = 1; i <= model.NbEntities(); ++i) {
    const auto usage = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(model.Value(i));
    if (!usage.IsNull()) usage->SetName(usage->RelatedProductDefinition()->Formation()->OfProduct()->Name());
  }
}

}  // namespace

std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) {
  TopoDS_Compound assembly;
  BRep_Builder().MakeCompound(assembly);
  std::vector<TopoDS_Shape> shapes;
  for (const NamedShape& part : parts) {
    // A compound of its own makes each part a product, even where two have one shape.
    TopoDS_Compound own;
    BRep_Builder().MakeCompound(own);
    for (const TopoDS_Shape& solid : Solids::in(part.shape).list) BRep_Builder().Add(own, solid);
    BRep_Builder().Add(assembly, shapes.emplace_back(own));
  }
  STEPControl_Writer writer;
  writer.WS()->SetController(new AssemblyController(assembly));
  const auto model = writer.Model(true);
  if (writer.Transfer(parts.size() == 1 ? shapes[0] : assembly, STEPControl_AsIs) != IFSelect_RetDone)
    throw Undecided("OpenCASCADE cannot write it as STEP");
  if (parts.size() > 1) name_product(writer, assembly, name);
  for (std::size_t i = 0; i < parts.size(); ++i) name_product(writer, shapes[i], parts[i].name);
  name_usages(*model);
  StepData_StepWriter printer(model);
  printer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  std::ostringstream text;
  printer.Print(text);
  return text.str();
}

}  // namespace solidspec::curved::occt
