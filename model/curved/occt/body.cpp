#include "solidspec/model/curved/occt/body.hpp"

#include <map>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace solidspec::curved::occt {

gp_Trsf to_transformation(const product::Placement<double>& placement) {
  const auto& [r, t] = placement;
  gp_Trsf transformation;
  transformation.SetValues(r[0][0], r[0][1], r[0][2], t[0], r[1][0], r[1][1], r[1][2], t[1], r[2][0], r[2][1], r[2][2],
                           t[2]);
  transformation.SetScaleFactor(1);
  transformation.SetTranslationPart(gp_Vec(t[0], t[1], t[2]));
  return transformation;
}

Shape Solids::of(const TopoDS_Shape& shape) {
  const auto solids = std::make_shared<Solids>();
  BRep_Builder().MakeCompound(solids->whole);
  for (TopExp_Explorer each(shape, TopAbs_SOLID); each.More(); each.Next())
    BRep_Builder().Add(solids->whole, solids->list.Append(each.Current()));
  return solids->list.IsEmpty() ? nullptr : solids;
}

Shape Solids::holding(const TopoDS_Shape& shape) {
  const auto held = std::make_shared<Solids>();
  BRep_Builder().MakeCompound(held->whole);
  BRep_Builder().Add(held->whole, held->list.Append(shape));
  return held;
}

std::vector<Shape> Solids::pieces() const {
  std::vector<Shape> all;
  for (const TopoDS_Shape& solid : list) all.push_back(holding(solid));
  return all;
}

double Solids::area() const {
  GProp_GProps properties;
  guard_against_failures([&] { BRepGProp::SurfaceProperties(whole, properties); });
  return properties.Mass();
}

std::size_t Solids::face_count() const {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(whole, TopAbs_FACE, faces);
  return static_cast<std::size_t>(faces.Size());
}

double Solids::volume() const {
  GProp_GProps properties;
  guard_against_failures([&] { BRepGProp::VolumeProperties(whole, properties, 1e-10); });
  return properties.Mass();
}

Box Solids::bounds() const {
  Bnd_Box box;
  guard_against_failures([&] { BRepBndLib::Add(whole, box, false); });
  if (box.IsVoid() || box.IsOpen()) throw std::runtime_error("a shape has no bounds");
  return {to_vec(box.CornerMin().XYZ()), to_vec(box.CornerMax().XYZ())};
}

bool Solids::is_sound() const {
  return translating_failures([&] { return BRepCheck_Analyzer(whole).IsValid(); });
}

std::optional<bool> Solids::contains(const Vec3& p) const {
  return translating_failures([&]() -> std::optional<bool> {
    if (classifiers_.empty()) {
      for (const TopoDS_Shape& solid : list)
        classifiers_.push_back(std::make_unique<BRepClass3d_SolidClassifier>(solid));
    }
    for (const auto& classifier : classifiers_) {
      classifier->Perform(to_point(p), Precision::Confusion());
      if (classifier->State() == TopAbs_IN) return true;
      if (classifier->State() != TopAbs_OUT) return std::nullopt;
    }
    return false;
  });
}

}  // namespace solidspec::curved::occt
