#pragma once

#include <BOPAlgo_Operation.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_Trsf.hxx>

#include "model/kernels/curved/kernel.hpp"
#include "model/kernels/occt/ray_classifier.hpp"

namespace solidspec::curved::occt {

inline Vec3 to_vec(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
inline gp_Pnt to_point(const Vec3& p) { return {p[0], p[1], p[2]}; }
gp_Trsf to_transformation(const product::Placement<double>& placement);

class Solids : public Body {
 public:
  /// The solids in the shape; null if it has none.
  static Shape of(const TopoDS_Shape& shape);
  /// Whatever the shape is.
  static Shape holding(const TopoDS_Shape& shape);
  static const Solids& in(const Shape& shape) { return static_cast<const Solids&>(*shape); }

  std::size_t solid_count() const override { return static_cast<std::size_t>(list.Size()); }
  std::size_t face_count() const override;
  double volume() const override;
  double area() const override;
  Box bounds() const override;
  std::vector<double> reaches(const std::vector<Vec3>& directions) const override;
  bool is_sound() const override;
  std::optional<bool> contains(const Vec3& p) const override;
  Tessellation mesh(const Meshing& request) const override;
  std::vector<Shape> pieces() const override;
  std::vector<assembly::Face> faces(double deflection) const override;
  std::vector<assembly::Sample> surface_points() const override;
  double distance_to_boundary(const Vec3& p) const override;
  std::optional<Touch> touch(std::size_t face, const Shape& other, std::size_t other_face,
                             double tolerance) const override;

  TopTools_ListOfShape list;
  TopoDS_Compound whole;

 private:
  mutable std::vector<std::unique_ptr<BRepClass3d_SolidClassifier>> classifiers_;
  mutable std::vector<RayClassifier> rays_;
};

/// Points within `fuzz` are one.
TopoDS_Shape boolean_of(BOPAlgo_Operation operation, const TopTools_ListOfShape& first,
                        const TopTools_ListOfShape& second, double fuzz = 0);

/// Its normal is zero where the surface has none.
assembly::Sample sample_at(const BRepAdaptor_Surface& surface, double u, double v);
clearance::SimpleSurface simple_surface_of(const BRepAdaptor_Surface& surface, const assembly::Sample& sample);

const Kernel& opencascade();

std::string as_step(const std::string& name, const std::vector<NamedShape>& parts);

}  // namespace solidspec::curved::occt
