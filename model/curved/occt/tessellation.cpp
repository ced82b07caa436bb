#include <map>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "solidspec/model/curved/occt/body.hpp"

namespace solidspec::curved::occt {
namespace {

/// Each face has its own copy of the points on its edges, and copies may differ in the last digits. Here a point of a
/// vertex or an edge is stored once, so that the mesh is closed.
class Stitcher {
 public:
  void add(const TopoDS_Face& face, bool with_faces) {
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
    const BRepAdaptor_Surface surface(face);
    const int second = face.Orientation() == TopAbs_REVERSED ? 3 : 2;
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle t = triangles->Triangle(i);
      const std::array corners{id(t(1)), id(t(second)), id(t(5 - second))};
      if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) continue;
      mesh.triangles.push_back(corners);
      if (with_faces)
        describe(surface, {triangles->UVNode(t(1)), triangles->UVNode(t(second)), triangles->UVNode(t(5 - second))});
    }
    is_described_ = false;
  }

  Tessellation mesh;

 private:
  /// For the last triangle.
  void describe(const BRepAdaptor_Surface& surface, const std::array<gp_Pnt2d, 3>& corners) {
    const auto on_face = [&](const Vec3& weights) {
      const gp_XY at = corners[0].XY() * weights[0] + corners[1].XY() * weights[1] + corners[2].XY() * weights[2];
      return sample_at(surface, at.X(), at.Y());
    };
    if (!std::exchange(is_described_, true))
      mesh.faces.push_back(simple_surface_of(surface, on_face(Vec3{1, 1, 1} / 3)));
    mesh.face_of.push_back(static_cast<std::uint32_t>(mesh.faces.size() - 1));
    std::array<Vec3, 3>& normals = mesh.normals.emplace_back();
    for (std::size_t i = 0; i < 4; ++i) {
      Vec3 weights = Vec3{1, 1, 1} / (i < 3 ? 2 : 3);
      Vec3 point{};
      if (i < 3) weights[i] = 0;
      for (std::size_t k = 0; k < 3; ++k) point = point + mesh.points[mesh.triangles.back()[k]] * weights[k];
      const assembly::Sample sample = on_face(weights);
      const double off_tangent_plane = dot(sample.point - point, sample.normal);
      mesh.deviation =
          std::max(mesh.deviation, std::abs(height_over(mesh.faces.back(), point).value_or(off_tangent_plane)));
      if (i == 3) break;
      // Just off the corner, for a pole or an apex has no normal of its own.
      weights = Vec3{1e-7, 1e-7, 1e-7};
      weights[i] = 1 - 2e-7;
      normals[i] = on_face(weights).normal;
    }
  }

  std::uint32_t fresh(const gp_Pnt& p) {
    mesh.points.push_back(to_vec(p.XYZ()));
    return static_cast<std::uint32_t>(mesh.points.size() - 1);
  }

  std::uint32_t shared(const TopoDS_Shape& owner, int number, const gp_Pnt& p) {
    const std::pair key(owners_.Add(owner), number);
    return shared_.contains(key) ? shared_[key] : shared_[key] = fresh(p);
  }

  bool is_described_ = false;
  TopTools_IndexedMapOfShape owners_;
  std::map<std::pair<int, int>, std::uint32_t> shared_;
};

}  // namespace

Tessellation Solids::tessellation(double deflection, bool with_faces) const {
  return translating_failures([&] {
    // Meshing stores its result in the shape, which other bodies may share.
    const TopoDS_Shape copy = BRepBuilderAPI_Copy(whole, false);
    const BRepMesh_IncrementalMesh mesher(copy, deflection, false, 0.5);
    Stitcher stitcher;
    for (TopExp_Explorer face(copy, TopAbs_FACE); face.More(); face.Next())
      stitcher.add(TopoDS::Face(face.Current()), with_faces);
    return std::move(stitcher.mesh);
  });
}

}  // namespace solidspec::curved::occt
