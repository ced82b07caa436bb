#include "solidspec/model/curved/occt/body.hpp"

#include <map>

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace solidspec::curved::occt {
namespace {

/// Each face has its own copy of the points on its edges, and copies may differ in the last digits. Here a point of a
/// vertex or an edge is stored once, so that the mesh is closed.
class Stitcher {
 public:
  void add(const TopoDS_Face& face) {
    TopLoc_Location place;
    const auto triangles = BRep_Tool::Triangulation(face, place);
    mesh.is_whole = mesh.is_whole && !triangles.IsNull();
    if (triangles.IsNull()) return;
    std::map<int, std::uint32_t> ids;
    const auto node = [&](int i) { return triangles->Node(i).Transformed(place); };
    for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, triangles, place);
      for (int k = 1; !polygon.IsNull() && k <= polygon->NbNodes(); ++k) {
        const TopoDS_Vertex end = k == polygon->NbNodes() ? TopExp::LastVertex(edge) : TopExp::FirstVertex(edge);
        const bool is_end = !end.IsNull() && (k == 1 || k == polygon->NbNodes() || BRep_Tool::Degenerated(edge));
        ids[polygon->Node(k)] = is_end ? shared(end, 0, BRep_Tool::Pnt(end)) : shared(edge, k, node(polygon->Node(k)));
      }
    }
    const auto id = [&](int i) { return ids.contains(i) ? ids[i] : ids[i] = fresh(node(i)); };
    const int second = face.Orientation() == TopAbs_REVERSED ? 3 : 2;
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle t = triangles->Triangle(i);
      const std::array corners{id(t(1)), id(t(second)), id(t(5 - second))};
      if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
        mesh.triangles.push_back(corners);
    }
  }

  Tessellation mesh;

 private:
  std::uint32_t fresh(const gp_Pnt& p) {
    mesh.points.push_back(to_vec(p.XYZ()));
    return static_cast<std::uint32_t>(mesh.points.size() - 1);
  }

  std::uint32_t shared(const TopoDS_Shape& owner, int number, const gp_Pnt& p) {
    const std::pair key(owners_.Add(owner), number);
    return shared_.contains(key) ? shared_[key] : shared_[key] = fresh(p);
  }

  TopTools_IndexedMapOfShape owners_;
  std::map<std::pair<int, int>, std::uint32_t> shared_;
};

}  // namespace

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

Tessellation Solids::tessellation(double deflection) const {
  return translating_failures([&] {
    // Meshing stores its result in the shape, which other bodies may share.
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(whole, false);
    const BRepMesh_IncrementalMesh mesher(copy, deflection, false, 0.5);
    Stitcher stitcher;
    for (TopExp_Explorer face(copy, TopAbs_FACE); face.More(); face.Next()) stitcher.add(TopoDS::Face(face.Current()));
    return std::move(stitcher.mesh);
  });
}

}  // namespace solidspec::curved::occt
