#include <sstream>

#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "solidspec/model/curved/occt/body.hpp"

namespace solidspec::curved::occt {

std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) {
  const Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
  const auto shapes = XCAFDoc_DocumentTool::ShapeTool(document->Main());
  const auto named = [](const TDF_Label& label, const std::string& text) {
    TDataStd_Name::Set(label, TCollection_ExtendedString(text.c_str(), true));
    return label;
  };
  const TDF_Label assembly = parts.size() > 1 ? named(shapes->NewShape(), name) : TDF_Label();
  for (const NamedShape& part : parts) {
    const Solids& solids = Solids::in(part.shape);
    const TDF_Label label =
        named(shapes->AddShape(solids.list.Size() == 1 ? solids.list.First() : solids.whole, false), part.name);
    if (!assembly.IsNull()) named(shapes->AddComponent(assembly, label, TopLoc_Location()), part.name);
  }
  shapes->UpdateAssemblies();
  STEPCAFControl_Writer writer;
  if (!writer.Transfer(document)) throw std::runtime_error("OpenCASCADE cannot write it as STEP");
  const auto model = writer.ChangeWriter().Model();
  StepData_StepWriter printer(model);
  printer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
  std::ostringstream text;
  printer.Print(text);
  return text.str();
}

}  // namespace solidspec::curved::occt
