#include <BOPTools_AlgoTools3D.hxx>
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <GProp_GProps.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <IntTools_Context.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/integrals.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::curved::occt {
namespace {

using assembly::Carrier;
using assembly::Face;
using assembly::Kind;
using assembly::Sample;

/// A spline can hide a bump between samples, so it gets several to each of its spans.
std::vector<Sample> samples_of(const BRepAdaptor_Surface& surface) {
  const bool is_analytic = surface.GetType() <= GeomAbs_Torus;
  const auto count = [&](int spans) { return is_analytic ? 4 : std::clamp(4 * spans + 1, 13, 101); };
  const int columns = count(is_analytic ? 0 : surface.NbUIntervals(GeomAbs_CN));
  const int rows = count(is_analytic ? 0 : surface.NbVIntervals(GeomAbs_CN));
  const auto share = [&](int i, int of) {
    return is_analytic ? (i + 0.4) / of : std::clamp(i / (of - 1.0), 1e-3, 1 - 1e-3);
  };
  std::vector<Sample> samples;
  for (int i = 0; i < columns * rows; ++i) {
    const Sample sample =
        sample_at(surface, std::lerp(surface.FirstUParameter(), surface.LastUParameter(), share(i % columns, columns)),
                  std::lerp(surface.FirstVParameter(), surface.LastVParameter(), share(i / columns, rows)));
    if (sample.normal != Vec3{}) samples.push_back(sample);
  }
  return samples;
}

Carrier carrier_of(const BRepAdaptor_Surface& surface, const Sample& sample) {
  if (surface.GetType() == GeomAbs_Plane) return {Kind::plane, sample.point, sample.normal};
  if (surface.GetType() != GeomAbs_Cylinder && surface.GetType() != GeomAbs_Cone) return {};
  const bool is_cone = surface.GetType() == GeomAbs_Cone;
  const gp_Ax1 axis = is_cone ? surface.Cone().Axis() : surface.Cylinder().Axis();
  Carrier carrier{is_cone ? Kind::cone : Kind::cylinder,
                  to_vec((is_cone ? surface.Cone().Apex() : axis.Location()).XYZ()), to_vec(axis.Direction().XYZ())};
  const double height = carrier.height_of(sample.point);
  carrier.point = carrier.point + carrier.axis * height;
  carrier.slope = is_cone ? std::abs(std::tan(surface.Cone().SemiAngle())) : 0;
  carrier.radius = is_cone ? carrier.slope * std::abs(height) : surface.Cylinder().Radius();
  if (is_cone && height < 0) carrier.axis = -carrier.axis;
  carrier.is_concave = dot(carrier.radial(sample.point), sample.normal) < 0;
  return carrier;
}

std::string kind_of(const BRepAdaptor_Surface& surface) {
  constexpr std::array names{"plane",
                             "cylinder",
                             "cone",
                             "sphere",
                             "torus",
                             "Bezier surface",
                             "B-spline",
                             "surface of revolution",
                             "extruded surface",
                             "offset surface",
                             "surface"};
  return names.at(static_cast<std::size_t>(surface.GetType()));
}

/// From vertex to vertex, so that the borders of a face close exactly.
std::vector<Vec3> points_along(const TopoDS_Edge& edge, double deflection) {
  const GCPnts_TangentialDeflection steps(BRepAdaptor_Curve(edge), 0.1, deflection);
  std::vector<Vec3> points(static_cast<std::size_t>(std::max(steps.NbPoints(), 2)));
  for (int i = 1; i <= steps.NbPoints(); ++i) points[static_cast<std::size_t>(i - 1)] = to_vec(steps.Value(i).XYZ());
  if (const TopoDS_Vertex first = TopExp::FirstVertex(edge); !first.IsNull())
    points.front() = to_vec(BRep_Tool::Pnt(first).XYZ());
  if (const TopoDS_Vertex last = TopExp::LastVertex(edge); !last.IsNull())
    points.back() = to_vec(BRep_Tool::Pnt(last).XYZ());
  if (edge.Orientation() == TopAbs_REVERSED) std::ranges::reverse(points);
  return points;
}

Face face_of(const TopoDS_Face& shape, double deflection, TopTools_IndexedMapOfShape& edges) {
  const BRepAdaptor_Surface surface(shape);
  Face face{kind_of(surface), {}, samples_of(surface)};
  if (!face.samples.empty()) face.carrier = carrier_of(surface, face.samples[0]);
  for (TopExp_Explorer each(shape, TopAbs_EDGE); each.More(); each.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
    const bool bounds = edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED;
    if (bounds && !BRep_Tool::Degenerated(edge) && !BRepTools::IsReallyClosed(edge, shape))
      face.borders.push_back({static_cast<std::size_t>(edges.Add(edge)), points_along(edge, deflection)});
  }
  const FaceIntegrals integrals = integrals_of(shape);
  face.area = std::abs(integrals.area);
  face.centre = integrals.centre;
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  face.box = {to_vec(box.CornerMin().XYZ()), to_vec(box.CornerMax().XYZ())};
  return face;
}

TopoDS_Face face_numbered(const TopoDS_Shape& whole, std::size_t number) {
  TopExp_Explorer each(whole, TopAbs_FACE);
  for (; number > 0; --number) each.Next();
  return TopoDS::Face(each.Current());
}

std::optional<Sample> sample_within(const TopoDS_Face& face) {
  gp_Pnt p;
  gp_Pnt2d at;
  if (BOPTools_AlgoTools3D::PointInFace(face, p, at, new IntTools_Context()) != 0) return std::nullopt;
  return sample_at(BRepAdaptor_Surface(face), at.X(), at.Y());
}

Vec3 normal_near(const TopoDS_Face& face, const Vec3& p) {
  double u = 0;
  double v = 0;
  GeomAPI_ProjectPointOnSurf(to_point(p), BRep_Tool::Surface(face)).LowerDistanceParameters(u, v);
  return sample_at(BRepAdaptor_Surface(face), u, v).normal;
}

}  // namespace

Sample sample_at(const BRepAdaptor_Surface& surface, double u, double v) {
  gp_Pnt p;
  gp_Vec along_u;
  gp_Vec along_v;
  surface.D1(u, v, p, along_u, along_v);
  const double sense = surface.Face().Orientation() == TopAbs_REVERSED ? -1 : 1;
  return {to_vec(p.XYZ()), assembly::unit(to_vec(along_u.Crossed(along_v).XYZ())) * sense};
}

clearance::SimpleSurface simple_surface_of(const BRepAdaptor_Surface& surface, const Sample& sample) {
  const Carrier carrier = carrier_of(surface, sample);
  clearance::SimpleSurface made{
      kind_of(surface), carrier.point, carrier.axis, carrier.radius, 0, carrier.slope, carrier.is_concave ? -1.0 : 1.0};
  if (surface.GetType() == GeomAbs_Sphere) {
    made.point = to_vec(surface.Sphere().Location().XYZ());
    made.radius = surface.Sphere().Radius();
  } else if (surface.GetType() == GeomAbs_Torus) {
    const gp_Torus torus = surface.Torus();
    made = {made.kind, to_vec(torus.Location().XYZ()), to_vec(torus.Axis().Direction().XYZ()), torus.MinorRadius(),
            torus.MajorRadius()};
  } else {
    return made;
  }
  const Vec3 core =
      made.point + assembly::unit(Carrier{Kind::other, made.point, made.axis}.radial(sample.point)) * made.major;
  made.sense = dot(sample.point - core, sample.normal) < 0 ? -1 : 1;
  return made;
}

std::vector<Face> Solids::faces(double deflection) const {
  TopTools_IndexedMapOfShape edges;
  std::vector<Face> all;
  for (TopExp_Explorer each(whole, TopAbs_FACE); each.More(); each.Next())
    all.push_back(face_of(TopoDS::Face(each.Current()), deflection, edges));
  return all;
}

std::vector<Sample> Solids::surface_points() const {
  std::vector<Sample> samples;
  for (TopExp_Explorer each(whole, TopAbs_FACE); each.More(); each.Next()) {
    if (const auto sample = sample_within(TopoDS::Face(each.Current()))) samples.push_back(*sample);
  }
  return samples;
}

double Solids::distance_to_boundary(const Vec3& p) const {
  TopoDS_Compound shells;
  BRep_Builder().MakeCompound(shells);
  for (TopExp_Explorer each(whole, TopAbs_SHELL); each.More(); each.Next()) BRep_Builder().Add(shells, each.Current());
  return BRepExtrema_DistShapeShape(BRepBuilderAPI_MakeVertex(to_point(p)).Vertex(), shells).Value();
}

std::optional<Touch> Solids::touch(std::size_t face, const Shape& other, std::size_t other_face,
                                   double tolerance) const {
  const std::array faces{face_numbered(whole, face), face_numbered(Solids::in(other).whole, other_face)};
  std::array<TopTools_ListOfShape, 2> operands;
  for (const std::size_t i : {0U, 1U}) operands[i].Append(faces[i]);
  const TopoDS_Shape common = boolean_of(BOPAlgo_COMMON, operands[0], operands[1], tolerance);
  const TopExp_Explorer first(common, TopAbs_FACE);
  const auto sample = first.More() ? sample_within(TopoDS::Face(first.Current())) : std::nullopt;
  if (!sample || dot(normal_near(faces[0], sample->point), normal_near(faces[1], sample->point)) >
                     -assembly::Tolerances::least_cosine)
    return std::nullopt;
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(common, properties, 1e-9);
  return Touch{std::abs(properties.Mass()), sample->point};
}

}  // namespace solidspec::curved::occt
