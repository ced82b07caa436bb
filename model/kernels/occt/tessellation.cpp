#include <numeric>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_Curve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Torus.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/mesh_model.hpp"

// Hands a shape's curves and surfaces to the mesher.

namespace solidspec::curved::occt {
namespace {

class ModelMaker {
 public:
  void add(const TopoDS_Face& face) {
    meshing::ModelFace& made = model.faces.emplace_back();
    TopLoc_Location place;
    made.is_known = !BRep_Tool::Surface(face, place).IsNull();
    if (!made.is_known) return;
    describe(face, made);
    const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer each(forward, TopAbs_EDGE); each.More(); each.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
      if (BRep_Tool::Degenerated(edge) || edge.Orientation() > TopAbs_REVERSED) continue;
      double first = 0;
      double last = 0;
      const Handle(Geom2d_Curve) in_face = BRep_Tool::CurveOnSurface(edge, forward, first, last);
      const std::optional<std::size_t> number = in_face.IsNull() ? std::nullopt : number_of(edge);
      if (!number) {
        made.is_known = false;
        continue;
      }
      const std::vector<double>& breaks = model.edges[*number].breaks;
      const double rate = (last - first) / (breaks.back() - breaks.front());
      const auto at = [curve = std::make_shared<Geom2dAdaptor_Curve>(in_face), first, rate,
                       start = breaks.front()](double t) {
        const gp_Pnt2d p = curve->Value(first + (t - start) * rate);
        return meshing::Vec2{p.X(), p.Y()};
      };
      made.uses.push_back({*number, edge.Orientation() == TopAbs_REVERSED, at});
    }
  }

  /// The kernel cannot tell the ends of so short an edge apart, and may give a loop either of them.
  void close_tiny_edges() {
    std::vector<meshing::PointId> merged(model.vertices.size());
    std::iota(merged.begin(), merged.end(), 0);
    const auto final_of = [&](meshing::PointId vertex) {
      while (merged[vertex] != vertex) vertex = merged[vertex];
      return vertex;
    };
    for (const meshing::ModelEdge& edge : model.edges) {
      const auto [from, to] = edge.ends;
      if (length(model.vertices[from] - model.vertices[to]) < Precision::Confusion())
        merged[final_of(from)] = final_of(to);
    }
    for (meshing::ModelEdge& edge : model.edges) edge.ends = {final_of(edge.ends[0]), final_of(edge.ends[1])};
  }

  meshing::Model model;

 private:
  static std::vector<double> breaks_of(int spans, const std::function<void(TColStd_Array1OfReal&)>& fill) {
    TColStd_Array1OfReal knots(1, spans + 1);
    fill(knots);
    return {&knots.First(), &knots.Last() + 1};
  }

  static void describe(const TopoDS_Face& face, meshing::ModelFace& made) {
    using Form = meshing::ModelFace::Form;
    const auto surface = std::make_shared<BRepAdaptor_Surface>(face, false);
    const GeomAbs_SurfaceType type = surface->GetType();
    if (type == GeomAbs_Plane) made.form = Form::plane;
    if (type == GeomAbs_Cylinder || type == GeomAbs_Cone) made.form = Form::ruled;
    if (type == GeomAbs_Sphere ||
        (type == GeomAbs_Torus && surface->Torus().MinorRadius() < surface->Torus().MajorRadius()))
      made.form = Form::round;
    made.is_reversed = face.Orientation() == TopAbs_REVERSED;
    made.jet = [surface](const meshing::Vec2& uv) {
      gp_Pnt p;
      gp_Vec du;
      gp_Vec dv;
      surface->D1(uv[0], uv[1], p, du, dv);
      return meshing::Jet{to_vec(p.XYZ()), to_vec(du.XYZ()), to_vec(dv.XYZ())};
    };
    made.second = [surface](const meshing::Vec2& uv) {
      gp_Pnt p;
      std::array<gp_Vec, 5> d;
      surface->D2(uv[0], uv[1], p, d[0], d[1], d[2], d[3], d[4]);
      return std::array{to_vec(d[2].XYZ()), to_vec(d[4].XYZ()), to_vec(d[3].XYZ())};
    };
    if (type <= GeomAbs_Torus) return;
    // An edge may lie a little past the end of a spline.
    const auto limit = [&](std::size_t i, double low, double high) {
      made.low[i] = low - 1e-3 * (high - low);
      made.high[i] = high + 1e-3 * (high - low);
    };
    if (!surface->IsUPeriodic()) limit(0, surface->FirstUParameter(), surface->LastUParameter());
    if (!surface->IsVPeriodic()) limit(1, surface->FirstVParameter(), surface->LastVParameter());
    const BRepAdaptor_Surface trimmed(face);
    made.breaks = {breaks_of(trimmed.NbUIntervals(GeomAbs_CN), [&](auto& to) { trimmed.UIntervals(to, GeomAbs_CN); }),
                   breaks_of(trimmed.NbVIntervals(GeomAbs_CN), [&](auto& to) { trimmed.VIntervals(to, GeomAbs_CN); })};
  }

  meshing::PointId number_of(const TopoDS_Vertex& vertex) {
    const auto number = static_cast<meshing::PointId>(vertices_.Add(vertex) - 1);
    if (number == model.vertices.size()) model.vertices.push_back(to_vec(BRep_Tool::Pnt(vertex).XYZ()));
    return number;
  }

  std::optional<std::size_t> number_of(const TopoDS_Edge& oriented) {
    if (const int known = edges_.FindIndex(oriented); known > 0) return known - 1;
    const TopoDS_Edge edge = TopoDS::Edge(oriented.Oriented(TopAbs_FORWARD));
    const TopoDS_Vertex from = TopExp::FirstVertex(edge);
    const TopoDS_Vertex to = TopExp::LastVertex(edge);
    if (from.IsNull() || to.IsNull()) return std::nullopt;
    const auto curve = std::make_shared<BRepAdaptor_Curve>(edge);
    const double first = curve->FirstParameter();
    const double last = curve->LastParameter();
    if (!(first < last) || last - first > 1e50) return std::nullopt;
    std::vector<double> breaks =
        breaks_of(curve->NbIntervals(GeomAbs_CN), [&](auto& knots) { curve->Intervals(knots, GeomAbs_CN); });
    std::erase_if(breaks, [&](double t) { return !(t > first && t < last); });
    breaks.insert(breaks.begin(), first);
    breaks.push_back(last);
    edges_.Add(edge);
    model.edges.push_back(
        {[curve](double t) { return to_vec(curve->Value(t).XYZ()); },
         std::move(breaks),
         {number_of(from), number_of(to)},
         curve->GetType() == GeomAbs_Line,
         curve->GetType() == GeomAbs_Circle ? curve->Circle().Radius() : 0,
         std::max({BRep_Tool::Tolerance(edge), BRep_Tool::Tolerance(from), BRep_Tool::Tolerance(to)})});
    return model.edges.size() - 1;
  }

  TopTools_IndexedMapOfShape vertices_;
  TopTools_IndexedMapOfShape edges_;
};

}  // namespace

Tessellation Solids::mesh(const Meshing& request) const {
  ModelMaker maker;
  for (TopExp_Explorer face(whole, TopAbs_FACE); face.More(); face.Next()) maker.add(TopoDS::Face(face.Current()));
  maker.close_tiny_edges();
  meshing::Meshed made = meshing::mesh_model(maker.model, request);
  if (!request.with_faces || !made.mesh.is_whole || made.mesh.too_many > 0) return std::move(made.mesh);
  for (TopExp_Explorer face(whole, TopAbs_FACE); face.More(); face.Next()) {
    const BRepAdaptor_Surface surface(TopoDS::Face(face.Current()));
    const auto [u, v] = made.within[made.mesh.faces.size()];
    made.mesh.faces.push_back(simple_surface_of(surface, sample_at(surface, u, v)));
  }
  return std::move(made.mesh);
}

}  // namespace solidspec::curved::occt
