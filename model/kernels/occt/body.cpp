#include "model/kernels/occt/body.hpp"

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

#include "model/kernels/occt/integrals.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::curved::occt {

gp_Trsf to_transformation(const product::Placement<double>& placement) {
  const auto& r = placement.rotation.rows;
  const Vec3& t = placement.translation;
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
  BRepGProp::SurfaceProperties(whole, properties);
  return properties.Mass();
}

std::size_t Solids::face_count() const {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(whole, TopAbs_FACE, faces);
  return static_cast<std::size_t>(faces.Size());
}

double Solids::volume() const {
  double volume = 0;
  for (const TopoDS_Shape& solid : list) {
    const Vec3 apex = middle_of(solid);
    for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next())
      volume += integrals_of(TopoDS::Face(face.Current()), apex).volume;
  }
  return volume;
}

Box Solids::bounds() const {
  Bnd_Box box;
  BRepBndLib::Add(whole, box, false);
  if (box.IsVoid() || box.IsOpen()) throw Undecided("a shape has no bounds");
  return {to_vec(box.CornerMin().XYZ()), to_vec(box.CornerMax().XYZ())};
}

bool Solids::is_sound() const { return BRepCheck_Analyzer(whole).IsValid(); }

std::optional<bool> Solids::contains(const Vec3& p) const {
  // With fewer faces, the kernel's classifier is quick enough.
  constexpr std::size_t many_faces = 100;
  if (classifiers_.empty()) {
    classifiers_.resize(solid_count());
    if (face_count() > many_faces) {
      for (const TopoDS_Shape& solid : list) rays_.emplace_back(solid);
    }
  }
  std::size_t i = 0;
  for (auto solid = list.begin(); solid != list.end(); ++solid, ++i) {
    std::optional<bool> is_inside = rays_.empty() ? std::nullopt : rays_[i].contains(to_point(p));
    if (!is_inside) {
      auto& classifier = classifiers_[i];
      if (!classifier) classifier = std::make_unique<BRepClass3d_SolidClassifier>(*solid);
      classifier->Perform(to_point(p), Precision::Confusion());
      if (classifier->State() != TopAbs_IN && classifier->State() != TopAbs_OUT) return std::nullopt;
      is_inside = classifier->State() == TopAbs_IN;
    }
    if (*is_inside) return true;
  }
  return false;
}

}  // namespace solidspec::curved::occt
