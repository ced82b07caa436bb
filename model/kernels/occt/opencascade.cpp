#include <BOPAlgo_BuilderSolid.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <BRep_Builder.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Wire.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/many_tools.hpp"
#include "model/kernels/occt/step_reader.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::curved::occt {
namespace {

using product::Form;
using solid::Operation;

TopoDS_Shape made(const product::Primitive<double>& primitive) {
  const auto frame = [&](const Vec3& origin, const Vec3& main, const Vec3& x) {
    const auto direction = [&](const Vec3& v) { return gp_Dir(to_point(primitive.placement.rotation(v)).XYZ()); };
    return gp_Ax2(to_point(primitive.placement(origin)), direction(main), direction(x));
  };
  const auto& [width, depth, height, radius, top, minor] = primitive.size;
  // OpenCASCADE's wedge narrows along its y.
  if (is_planar(primitive.form))
    return BRepPrimAPI_MakeWedge(frame(Vec3{-width, depth, -height} / 2, {0, -1, 0}, {1, 0, 0}), width, height, depth,
                                 top);
  const gp_Ax2 base = frame({0, 0, -height / 2}, {0, 0, 1}, {1, 0, 0});
  if (primitive.form == Form::sphere) return BRepPrimAPI_MakeSphere(base, radius);
  if (primitive.form == Form::torus) return BRepPrimAPI_MakeTorus(base, radius, minor);
  if (top == radius) return BRepPrimAPI_MakeCylinder(base, radius, height);
  return BRepPrimAPI_MakeCone(base, radius, top, height);
}

Shape boolean(BOPAlgo_Operation operation, const Shape& first, const std::vector<Shape>& others) {
  TopTools_ListOfShape tools;
  for (const Shape& other : others) {
    for (const TopoDS_Shape& solid : Solids::in(other).list) tools.Append(solid);
  }
  if (operation == BOPAlgo_COMMON) return Solids::of(boolean_of(operation, Solids::in(first).list, tools));
  if (operation == BOPAlgo_CUT) return Solids::of(with_tools(operation, Solids::in(first).list, tools));
  TopTools_ListOfShape all = Solids::in(first).list;
  all.Append(tools);
  return Solids::of(fused(all));
}

Shape sewn(const Tessellation& mesh) {
  BRepBuilderAPI_Sewing sewing(Precision::Confusion());
  for (const auto& [a, b, c] : mesh.triangles)
    sewing.Add(BRepBuilderAPI_MakeFace(
        BRepBuilderAPI_MakePolygon(to_point(mesh.points[a]), to_point(mesh.points[b]), to_point(mesh.points[c]), true)
            .Wire(),
        true));
  sewing.Perform();
  TopTools_ListOfShape faces;
  for (TopExp_Explorer face(sewing.SewedShape(), TopAbs_FACE); face.More(); face.Next()) faces.Append(face.Current());
  BOPAlgo_BuilderSolid builder;
  builder.SetShapes(faces);
  builder.Perform();
  TopoDS_Compound solids;
  BRep_Builder().MakeCompound(solids);
  for (const TopoDS_Shape& solid : builder.Areas()) BRep_Builder().Add(solids, solid);
  if (builder.Areas().IsEmpty()) throw Undecided("OpenCASCADE cannot make a solid of the mesh");
  return Solids::of(solids);
}

Shape combined(Operation operation, std::vector<Shape> operands) {
  if (operation == Operation::unite) std::erase(operands, nullptr);
  if (operands.empty() || !operands[0]) return nullptr;
  Shape result = operands[0];
  operands.erase(operands.begin());
  if (operation == Operation::intersect) {
    for (const Shape& other : operands) result = result && other ? boolean(BOPAlgo_COMMON, result, {other}) : nullptr;
    return result;
  }
  std::erase(operands, nullptr);
  return operands.empty() ? result
                          : boolean(operation == Operation::unite ? BOPAlgo_FUSE : BOPAlgo_CUT, result, operands);
}

class OpenCascade : public Kernel {
 public:
  /// Nobody reads what it prints.
  OpenCascade() { Message::DefaultMessenger()->ChangePrinters().Clear(); }

  std::string name() const override { return "OpenCASCADE " OCC_VERSION_COMPLETE; }

  Shape primitive(const product::Primitive<double>& primitive) const override { return Solids::of(made(primitive)); }

  Shape combine(Operation operation, const std::vector<Shape>& operands) const override {
    return combined(operation, operands);
  }

  Shape tidied(const Shape& shape) const override {
    if (!shape) return shape;
    ShapeUpgrade_UnifySameDomain unifier(BRepBuilderAPI_Copy(Solids::in(shape).whole));
    unifier.Build();
    const Shape merged = Solids::of(unifier.Shape());
    // Merging is only a nicety, and now and then goes wrong.
    const bool is_better = merged && merged->face_count() < shape->face_count() && merged->is_sound() &&
                           std::abs(merged->volume() - shape->volume()) <= 1e-8 * shape->volume();
    return is_better ? merged : shape;
  }

  Shape placed(const Shape& shape, const assembly::Placement& placement) const override {
    const Shape copy =
        !shape ? nullptr
               : Solids::of(BRepBuilderAPI_Transform(Solids::in(shape).whole, to_transformation(placement), true));
    if (!copy) throw Undecided("OpenCASCADE has no solid for a part");
    return copy;
  }

  Shape bounded_by(const Tessellation& triangles) const override { return sewn(triangles); }

  StepFile read_step(const std::string& text) const override { return occt::read_step(text); }

  std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const override {
    return occt::as_step(name, parts);
  }
};

}  // namespace

TopoDS_Shape boolean_of(BOPAlgo_Operation operation, const TopTools_ListOfShape& first,
                        const TopTools_ListOfShape& second, double fuzz) {
  BRepAlgoAPI_BooleanOperation algorithm;
  algorithm.SetArguments(first);
  algorithm.SetTools(second);
  algorithm.SetOperation(operation);
  algorithm.SetFuzzyValue(fuzz);
  algorithm.SetNonDestructive(true);
  algorithm.SetToFillHistory(false);
  algorithm.Build();
  if (!algorithm.IsDone()) throw Undecided("OpenCASCADE cannot compute a Boolean of it");
  return algorithm.Shape();
}

const Kernel& opencascade() {
  static const OpenCascade kernel;
  return kernel;
}

}  // namespace solidspec::curved::occt
