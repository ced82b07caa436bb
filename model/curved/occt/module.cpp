#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_Version.hxx>

#include "solidspec/model/curved/occt/body.hpp"

namespace solidspec::curved::occt {
namespace {

using product::Form;
using solid::Operation;

TopoDS_Shape made(const product::Primitive<double>& primitive) {
  const auto frame = [&](const Vec3& origin, const Vec3& main, const Vec3& x) {
    const auto direction = [&](const Vec3& v) { return gp_Dir(to_point(primitive.placement.turned(v)).XYZ()); };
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
  BRepAlgoAPI_BooleanOperation algorithm;
  algorithm.SetArguments(Solids::in(first).list);
  algorithm.SetTools(tools);
  algorithm.SetOperation(operation);
  algorithm.SetNonDestructive(true);
  algorithm.SetToFillHistory(false);
  algorithm.Build();
  if (!algorithm.IsDone()) throw std::runtime_error("OpenCASCADE cannot compute a Boolean of it");
  return Solids::of(algorithm.Shape());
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
  /// It would print to standard output, which belongs to the report.
  OpenCascade() { Message::DefaultMessenger()->ChangePrinters().Clear(); }

  std::string name() const override { return "OpenCASCADE " OCC_VERSION_COMPLETE; }

  Shape primitive(const product::Primitive<double>& primitive) const override {
    return translating_failures([&] { return Solids::of(made(primitive)); });
  }

  Shape combine(Operation operation, const std::vector<Shape>& operands) const override {
    return translating_failures([&] { return combined(operation, operands); });
  }

  Shape tidied(const Shape& shape) const override try {
    if (!shape) return shape;
    ShapeUpgrade_UnifySameDomain unifier(BRepBuilderAPI_Copy(Solids::in(shape).whole));
    unifier.Build();
    const Shape merged = Solids::of(unifier.Shape());
    // Merging is only a nicety, and now and then goes wrong.
    const bool is_better = merged && merged->face_count() < shape->face_count() && merged->is_sound() &&
                           std::abs(merged->volume() - shape->volume()) <= 1e-8 * shape->volume();
    return is_better ? merged : shape;
  } catch (const Standard_Failure&) {
    return shape;
  }

  std::string as_step(const std::string& name, const std::vector<NamedShape>& parts) const override {
    return translating_failures([&] { return occt::as_step(name, parts); });
  }
};

}  // namespace
}  // namespace solidspec::curved::occt

extern "C" __attribute__((visibility("default"))) const solidspec::curved::Kernel* solidspec_curved_kernel() {
  static const solidspec::curved::occt::OpenCascade kernel;
  return &kernel;
}
