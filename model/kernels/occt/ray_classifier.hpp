#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <Bnd_Box.hxx>
#include <IntCurvesFace_Intersector.hxx>
#include <TopoDS_Face.hxx>

namespace solidspec::curved::occt {

/// Tells inside from outside by the faces that a ray meets. OpenCASCADE's own classifier walks all edges for each
/// point.
class RayClassifier {
 public:
  explicit RayClassifier(const TopoDS_Shape& solid);

  /// None unless two rays each first meet one face cleanly, and no two of the same length disagree.
  std::optional<bool> contains(const gp_Pnt& p);

 private:
  struct Target {
    TopoDS_Face face;
    Bnd_Box box = {};
    std::unique_ptr<IntCurvesFace_Intersector> intersector = {};
  };

  /// Unknown if it meets nothing that near, or not cleanly; on if it starts at the boundary.
  TopAbs_State start_of(const gp_Lin& ray, double reach, const std::vector<Target*>& near) const;

  std::vector<Target> targets_;
  Bnd_Box whole_;
  double tolerance_;
};

}  // namespace solidspec::curved::occt
