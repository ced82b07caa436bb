#include "model/kernels/occt/integrals.hpp"

#include <numbers>

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <math.hxx>

#include "model/kernels/occt/body.hpp"

namespace solidspec::curved::occt {
namespace quadrature {
namespace {

constexpr double eighth_turn = std::numbers::pi / 4;

/// Places between 0 and 1, with their weights.
using Rule = std::vector<std::array<double, 2>>;

Rule gauss_rule(int order) {
  math_Vector places(1, order);
  math_Vector weights(1, order);
  math::GaussPoints(order, places);
  math::GaussWeights(order, weights);
  Rule rule;
  for (int i = 1; i <= order; ++i) rule.push_back({(1 + places(i)) / 2, weights(i) / 2});
  return rule;
}

/// Each span is cut further, into pieces no longer than `longest`.
std::vector<double> cut_up(const TColStd_Array1OfReal& knots, double longest) {
  std::vector<double> cuts{knots.First()};
  for (int i = knots.Lower(); i < knots.Upper(); ++i) {
    const int pieces = static_cast<int>(std::clamp(std::ceil((knots(i + 1) - knots(i)) / longest - 1e-9), 1.0, 16.0));
    for (int k = 1; k <= pieces; ++k) cuts.push_back(std::lerp(knots(i), knots(i + 1), 1.0 * k / pieces));
  }
  return cuts;
}

std::vector<double> cuts_of(const BRepAdaptor_Surface& surface, bool is_u) {
  TColStd_Array1OfReal knots(1, 1 + (is_u ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN)));
  is_u ? surface.UIntervals(knots, GeomAbs_CN) : surface.VIntervals(knots, GeomAbs_CN);
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type > GeomAbs_Torus)
    return cut_up(knots, (knots.Last() - knots.First()) / (type == GeomAbs_BSplineSurface ? 4 : 8));
  return cut_up(knots, type == GeomAbs_Plane || (type <= GeomAbs_Cone && !is_u) ? Box::far : eighth_turn);
}

std::vector<double> cuts_of(const Geom2dAdaptor_Curve& curve) {
  TColStd_Array1OfReal knots(1, 1 + curve.NbIntervals(GeomAbs_CN));
  curve.Intervals(knots, GeomAbs_CN);
  if (curve.GetType() == GeomAbs_Line) return cut_up(knots, Box::far);
  return cut_up(knots, curve.GetType() < GeomAbs_BezierCurve ? eighth_turn : (knots.Last() - knots.First()) / 4);
}

/// By Green's theorem: each edge adds the strip between itself and one side of the face's box of parameters.
class Integrator {
 public:
  Integrator(const TopoDS_Face& face, const Vec3& apex)
      : surface_(face), cuts_{cuts_of(surface_, true), cuts_of(surface_, false)}, apex_(apex) {
    inner_ = cuts_[0].size() < cuts_[1].size() ? 0 : 1;
    origin_ = to_vec(surface_.Value(cuts_[0][0], cuts_[1][0]).XYZ());
  }

  void add_edge(const Geom2dAdaptor_Curve& curve, double sense) {
    static const Rule few = gauss_rule(5);
    static const Rule many = gauss_rule(8);
    const std::vector<double> cuts = cuts_of(curve);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const std::vector<double> pieces = pieces_of(curve, cuts[i - 1], cuts[i]);
      for (std::size_t k = 1; k < pieces.size(); ++k) {
        for (const auto& [place, weight] : cuts.size() > 16 ? few : many) {
          gp_Pnt2d p;
          gp_Vec2d way;
          curve.D1(std::lerp(pieces[k - 1], pieces[k], place), p, way);
          add_line({p.X(), p.Y()}, (inner_ == 0 ? way.Y() : -way.X()) * sense * weight * (pieces[k] - pieces[k - 1]));
        }
      }
    }
  }

  /// For a face without edges.
  void add_whole() {
    static const Rule rule = gauss_rule(8);
    const std::vector<double>& outer = cuts_[1 - inner_];
    for (std::size_t i = 1; i < outer.size(); ++i) {
      for (const auto& [place, weight] : rule) {
        std::array<double, 2> top{};
        top[inner_] = cuts_[inner_].back();
        top[1 - inner_] = std::lerp(outer[i - 1], outer[i], place);
        add_line(top, weight * (outer[i] - outer[i - 1]));
      }
    }
  }

  FaceIntegrals result(double sense) const {
    return {area_, area_ == 0 ? origin_ : origin_ + moment_ / area_, sense * flux_ / 3};
  }

 private:
  /// Cut where, if it were straight, it would pass from one span of the surface to the next.
  std::vector<double> pieces_of(const Geom2dAdaptor_Curve& curve, double first, double last) const {
    std::vector<double> pieces{first, last};
    for (const int axis : {1, 2}) {
      const double from = curve.Value(first).Coord(axis);
      const double to = curve.Value(last).Coord(axis);
      for (const double cut : cuts_[static_cast<std::size_t>(axis - 1)]) {
        const double share = (cut - from) / (to - from);
        if (std::abs(to - from) > 1e-9 && share > 1e-3 && share < 1 - 1e-3)
          pieces.push_back(std::lerp(first, last, share));
      }
    }
    std::ranges::sort(pieces);
    return pieces;
  }

  void add_line(std::array<double, 2> at, double outer_weight) {
    // On planes, cylinders and cones the integrands are at most cubic along the straight lines.
    static const Rule cubic = gauss_rule(2);
    static const Rule few = gauss_rule(4);
    static const Rule many = gauss_rule(6);
    const std::vector<double>& cuts = cuts_[inner_];
    const std::vector<double>& across = cuts_[1 - inner_];
    if (std::abs(outer_weight) <= 1e-15 * (across.back() - across[0])) return;
    const bool is_straight = surface_.GetType() == GeomAbs_Plane || (surface_.GetType() <= GeomAbs_Cone && inner_ == 1);
    const Rule& rule = is_straight ? cubic : cuts.size() > 12 ? few : many;
    const double end = at[inner_];
    for (std::size_t i = 1; i < cuts.size() && (i == 1 || cuts[i - 1] < end); ++i) {
      const double span = (i + 1 == cuts.size() ? end : std::min(end, cuts[i])) - cuts[i - 1];
      if (span == 0) continue;
      for (const auto& [place, inner_weight] : rule) {
        at[inner_] = cuts[i - 1] + span * place;
        gp_Pnt p;
        gp_Vec along_u;
        gp_Vec along_v;
        surface_.D1(at[0], at[1], p, along_u, along_v);
        const gp_Vec normal = along_u.Crossed(along_v);
        const double weight = outer_weight * inner_weight * span;
        area_ += normal.Magnitude() * weight;
        moment_ = moment_ + (to_vec(p.XYZ()) - origin_) * (normal.Magnitude() * weight);
        flux_ += dot(to_vec(p.XYZ()) - apex_, to_vec(normal.XYZ())) * weight;
      }
    }
  }

  BRepAdaptor_Surface surface_;
  std::array<std::vector<double>, 2> cuts_;
  std::size_t inner_ = 0;  ///< The parameter along which the strips run.
  Vec3 apex_;
  Vec3 origin_{};
  double area_ = 0;
  Vec3 moment_{};
  double flux_ = 0;
};

}  // namespace
}  // namespace quadrature

FaceIntegrals integrals_of(const TopoDS_Face& face, const Vec3& apex) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  quadrature::Integrator integrator(forward, apex);
  TopExp_Explorer each(forward, TopAbs_EDGE);
  if (!each.More()) integrator.add_whole();
  for (; each.More(); each.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
    if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
    double first = 0;
    double last = 0;
    const Handle(Geom2d_Curve) curve = BRep_Tool::CurveOnSurface(edge, forward, first, last);
    if (!curve.IsNull() && first < last)
      integrator.add_edge({curve, first, last}, edge.Orientation() == TopAbs_FORWARD ? 1 : -1);
  }
  const bool bounds = face.Orientation() == TopAbs_FORWARD || face.Orientation() == TopAbs_REVERSED;
  return integrator.result(!bounds ? 0 : face.Orientation() == TopAbs_FORWARD ? 1 : -1);
}

Vec3 middle_of(const TopoDS_Shape& shape) {
  Vec3 sum{};
  double count = 0;
  for (TopExp_Explorer each(shape, TopAbs_VERTEX); each.More(); each.Next(), ++count)
    sum = sum + to_vec(BRep_Tool::Pnt(TopoDS::Vertex(each.Current())).XYZ());
  return count > 0 ? sum / count : sum;
}

}  // namespace solidspec::curved::occt
