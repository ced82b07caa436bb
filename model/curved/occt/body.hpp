#pragma once

#include <BRepClass3d_SolidClassifier.hxx>
#include <Standard_Failure.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Trsf.hxx>

#include "solidspec/model/curved/kernel.hpp"

namespace solidspec::curved::occt {

inline Vec3 to_vec(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
inline gp_Pnt to_point(const Vec3& p) { return {p[0], p[1], p[2]}; }
gp_Trsf to_transformation(const product::Placement<double>& placement);

/// OpenCASCADE's exceptions are of no standard type.
template <class Work>
auto translating_failures(const Work& work) {
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw std::runtime_error(std::string("OpenCASCADE failed: ") + failure.DynamicType()->Name() + ' ' +
                             failure.GetMessageString());
  }
}

class Solids : public Body {
 public:
  /// The solids in the shape; null if it has none.
  static Shape of(const TopoDS_Shape& shape);
  static const Solids& in(const Shape& shape) { return static_cast<const Solids&>(*shape); }

  std::size_t solid_count() const override { return static_cast<std::size_t>(list.Size()); }
  std::size_t face_count() const override;
  double volume() const override;
  Box bounds() const override;
  bool is_sound() const override;
  std::optional<bool> contains(const Vec3& p) const override;
  Tessellation tessellation(double deflection) const override;

  TopTools_ListOfShape list;
  TopoDS_Compound whole;

 private:
  mutable std::vector<std::unique_ptr<BRepClass3d_SolidClassifier>> classifiers_;
};

std::string as_step(const std::string& name, const std::vector<NamedShape>& parts);

}  // namespace solidspec::curved::occt
