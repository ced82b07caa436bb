// solidspec campaign --inputs float --serve subject_occt --profile manifold

#include <BOPAlgo_BuilderSolid.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <Standard_Version.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

#include "serve.hpp"

namespace {

/// A face for each triangle, sharing vertices and edges. Nothing, if an edge is too short for OpenCASCADE to have.
TopTools_ListOfShape solids_of(const Json& mesh) try {
  std::vector<TopoDS_Vertex> vertices;
  for (const Json& p : mesh["vertices"]) vertices.push_back(BRepBuilderAPI_MakeVertex(gp_Pnt(p[0], p[1], p[2])));
  std::map<std::pair<std::size_t, std::size_t>, TopoDS_Edge> edges;
  const auto edge = [&](std::size_t from, std::size_t to) {
    if (edges.contains({to, from})) return TopoDS::Edge(edges[{to, from}].Reversed());
    return edges[{from, to}] = BRepBuilderAPI_MakeEdge(vertices[from], vertices[to]);
  };
  TopTools_ListOfShape faces;
  for (const Json& t : mesh["faces"]) {
    const auto corner = [&](std::size_t i) { return BRep_Tool::Pnt(vertices[t[i]]); };
    const gp_Pln plane(corner(0), gp_Vec(corner(0), corner(1)) ^ gp_Vec(corner(0), corner(2)));
    faces.Append(
        BRepBuilderAPI_MakeFace(plane, BRepBuilderAPI_MakeWire(edge(t[0], t[1]), edge(t[1], t[2]), edge(t[2], t[0]))));
  }
  BOPAlgo_BuilderSolid builder;
  builder.SetShapes(faces);
  builder.Perform();
  return builder.Areas();
} catch (const Standard_Failure&) {
  return {};
}

Json mesh_of(const TopoDS_Shape& shape) {
  // The faces are flat, so the deflection only sets the size of the details that the mesher may drop.
  const BRepMesh_IncrementalMesh mesher(shape, Precision::Confusion());
  Json mesh{{"vertices", Json::array()}, {"faces", Json::array()}};
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    TopLoc_Location place;
    const auto triangles = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), place);
    if (triangles.IsNull()) return {{"error", "a face of the result cannot be meshed"}};
    const int before = static_cast<int>(mesh["vertices"].size()) - 1;
    for (int i = 1; i <= triangles->NbNodes(); ++i) {
      const gp_Pnt p = triangles->Node(i).Transformed(place);
      mesh["vertices"].push_back({p.X(), p.Y(), p.Z()});
    }
    const int second = face.Current().Orientation() == TopAbs_REVERSED ? 3 : 2;
    for (int i = 1; i <= triangles->NbTriangles(); ++i) {
      const Poly_Triangle t = triangles->Triangle(i);
      mesh["faces"].push_back({before + t(1), before + t(second), before + t(5 - second)});
    }
  }
  return {{"result", mesh}};
}

Json answer(const Json& request) try {
  const std::array operands{solids_of(request["a"]), solids_of(request["b"])};
  for (const TopTools_ListOfShape& solids : operands) {
    if (solids.IsEmpty()) return {{"declined", "an operand is empty, or OpenCASCADE cannot build it"}};
    for (const TopoDS_Shape& solid : solids) {
      if (!BRepCheck_Analyzer(solid).IsValid()) return {{"declined", "OpenCASCADE calls an operand invalid"}};
    }
  }
  BRepAlgoAPI_BooleanOperation boolean;
  boolean.SetArguments(operands[0]);
  boolean.SetTools(operands[1]);
  boolean.SetOperation(request["op"] == "union"        ? BOPAlgo_FUSE
                       : request["op"] == "difference" ? BOPAlgo_CUT
                                                       : BOPAlgo_COMMON);
  boolean.Build();
  return boolean.IsDone() ? mesh_of(boolean.Shape()) : Json{{"error", "the operation is not done"}};
} catch (const Standard_Failure& failure) {
  return {{"error", failure.GetMessageString()}};
}

}  // namespace

int main() { return serve("OpenCASCADE " OCC_VERSION_COMPLETE, {"union", "intersection", "difference"}, answer); }
