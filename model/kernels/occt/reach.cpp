#include <numbers>
#include <utility>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "model/kernels/occt/body.hpp"

// How far a shape reaches in a direction. OpenCASCADE's quick box is that of the control points, and its optimal one
// is slow and takes in parts of a surface that are trimmed away. Here the peaks among samples of each edge and face
// are climbed.

namespace solidspec::curved::occt {
namespace reach {
namespace {

/// The greatest height so far along one direction.
struct Summit {
  Vec3 direction;
  double height = -Box::far;

  double of(const Vec3& p) const { return dot(direction, p); }
  /// Gains below this are rounding.
  double noise() const { return 1e-12 * (1 + std::abs(height)); }
};

/// Several to a span, and at least 24 in all.
std::vector<double> samples_between(const TColStd_Array1OfReal& knots, int most) {
  const int spans = knots.Length() - 1;
  const int steps = std::max((23 + spans) / spans, std::clamp(most / spans, 2, 6));
  std::vector<double> places{knots.First()};
  for (int i = knots.Lower(); i < knots.Upper(); ++i) {
    for (int k = 1; k <= steps; ++k) places.push_back(std::lerp(knots(i), knots(i + 1), 1.0 * k / steps));
  }
  return places;
}

/// The place of a peak, by golden section, to a millionth of the interval.
template <class Height>
double peak_between(double low, double high, const Height& height) {
  constexpr double share = std::numbers::phi - 1;
  double a = std::lerp(high, low, share);
  double b = std::lerp(low, high, share);
  double at_a = height(a);
  double at_b = height(b);
  for (int step = 0; step < 29; ++step) {
    if (at_a > at_b) {
      high = std::exchange(b, a);
      a = std::lerp(high, low, share);
      at_b = std::exchange(at_a, height(a));
    } else {
      low = std::exchange(a, b);
      b = std::lerp(low, high, share);
      at_a = std::exchange(at_b, height(b));
    }
  }
  return at_a > at_b ? a : b;
}

void climb_edge(const TopoDS_Edge& edge, std::vector<Summit>& summits) {
  if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge)) return;
  const BRepAdaptor_Curve curve(edge);
  if (curve.GetType() == GeomAbs_Line) return;
  TColStd_Array1OfReal knots(1, 1 + curve.NbIntervals(GeomAbs_CN));
  curve.Intervals(knots, GeomAbs_CN);
  const std::vector<double> places = samples_between(knots, 2000);
  const auto point = [&](double t) { return to_vec(curve.Value(t).XYZ()); };
  std::vector<Vec3> points(places.size());
  std::ranges::transform(places, points.begin(), point);
  for (Summit& summit : summits) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      const std::size_t before = i == 0 ? 0 : i - 1;
      const std::size_t after = std::min(i + 1, points.size() - 1);
      const double here = summit.of(points[i]);
      const auto [lowest, highest] = std::minmax({summit.of(points[before]), summit.of(points[after])});
      // A peak rises above its sample by less than the sample does above its lower neighbour.
      if (here < highest || 2 * here - lowest <= summit.height + summit.noise()) continue;
      const auto height = [&](double t) { return summit.of(point(t)); };
      summit.height = std::max({summit.height, here, height(peak_between(places[before], places[after], height))});
    }
  }
}

/// A face's surface, sampled over its box of parameters.
class Terrain {
 public:
  explicit Terrain(const TopoDS_Face& face) : face_(face), surface_(face) {
    for (const std::size_t axis : {0U, 1U}) {
      TColStd_Array1OfReal knots(
          1, 1 + (axis == 0 ? surface_.NbUIntervals(GeomAbs_CN) : surface_.NbVIntervals(GeomAbs_CN)));
      axis == 0 ? surface_.UIntervals(knots, GeomAbs_CN) : surface_.VIntervals(knots, GeomAbs_CN);
      places_[axis] = samples_between(knots, 100);
    }
    for (const double u : places_[0]) {
      for (const double v : places_[1]) points_.push_back(point({u, v}));
    }
  }

  void climb(Summit& summit) {
    const std::size_t rows = places_[0].size();
    const std::size_t columns = places_[1].size();
    std::vector<double> heights(points_.size());
    std::ranges::transform(points_, heights.begin(), [&](const Vec3& p) { return summit.of(p); });
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const std::size_t row = i / columns;
      const std::size_t column = i % columns;
      const std::array near_rows{row == 0 ? 0 : row - 1, row, std::min(row + 1, rows - 1)};
      const std::array near_columns{column == 0 ? 0 : column - 1, column, std::min(column + 1, columns - 1)};
      double lowest = heights[i];
      double highest = heights[i];
      for (const std::size_t r : near_rows) {
        for (const std::size_t c : near_columns) {
          lowest = std::min(lowest, heights[r * columns + c]);
          highest = std::max(highest, heights[r * columns + c]);
        }
      }
      if (heights[i] + summit.noise() < highest || 2 * heights[i] - lowest <= summit.height + summit.noise()) continue;
      const Place cell{places_[0][near_rows[2]] - places_[0][near_rows[0]],
                       places_[1][near_columns[2]] - places_[1][near_columns[0]]};
      const Place top = peak_near({places_[0][row], places_[1][column]}, cell, summit);
      // If the peak is trimmed away, the face is highest on an edge.
      const double height = summit.of(point(top));
      if (height > summit.height + summit.noise() && is_on_face(top)) summit.height = height;
    }
  }

 private:
  using Place = std::array<double, 2>;

  Vec3 point(const Place& at) const { return to_vec(surface_.Value(at[0], at[1]).XYZ()); }

  bool is_on_face(const Place& at) {
    if (!classifier_) classifier_.emplace(TopoDS::Face(face_.Oriented(TopAbs_FORWARD)), Precision::Confusion());
    return classifier_->Perform(gp_Pnt2d(at[0], at[1])) != TopAbs_OUT;
  }

  /// By parallel tangents, which follow a ridge that runs askew to the parameters.
  Place peak_near(Place at, const Place& cell, const Summit& summit) const {
    constexpr int most_rounds = 50;
    double height = summit.of(point(at));
    const auto search_along = [&](const Place& way) {
      const auto moved = [&, from = at](double t) {
        return Place{std::clamp(from[0] + t * way[0], places_[0].front(), places_[0].back()),
                     std::clamp(from[1] + t * way[1], places_[1].front(), places_[1].back())};
      };
      // Beyond the box all is level, which would mislead the search.
      double low = -1;
      double high = 1;
      for (const std::size_t axis : {0U, 1U}) {
        if (way[axis] == 0) continue;
        const auto [first, last] = std::minmax(
            {(places_[axis].front() - at[axis]) / way[axis], (places_[axis].back() - at[axis]) / way[axis]});
        low = std::max(low, first);
        high = std::min(high, last);
      }
      const auto height_at = [&](double t) { return summit.of(point(moved(t))); };
      const double best = peak_between(low, high, height_at);
      if (const double there = height_at(best); there > height) std::tie(at, height) = std::pair(moved(best), there);
    };
    for (int round = 0; round < most_rounds; ++round) {
      const double before = height;
      search_along({cell[0], 0});
      const Place start = at;
      search_along({0, cell[1]});
      search_along({cell[0], 0});
      const Place way{at[0] - start[0], at[1] - start[1]};
      const double cells = std::max(std::abs(way[0] / cell[0]), std::abs(way[1] / cell[1]));
      if (cells > 0) search_along({way[0] / cells, way[1] / cells});
      if (height - before <= summit.noise()) break;
    }
    return at;
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  std::array<std::vector<double>, 2> places_;
  std::vector<Vec3> points_;
  std::optional<BRepTopAdaptor_FClass2d> classifier_;
};

void climb_face(const TopoDS_Face& face, std::vector<Summit>& summits) {
  // A surface that is made of straight lines is highest where one ends.
  const GeomAbs_SurfaceType type = BRepAdaptor_Surface(face, false).GetType();
  if (type <= GeomAbs_Cone || type == GeomAbs_SurfaceOfExtrusion) return;
  Bnd_Box box;
  BRepBndLib::Add(face, box, false);
  const Box loose{to_vec(box.CornerMin().XYZ()), to_vec(box.CornerMax().XYZ())};
  std::optional<Terrain> terrain;
  for (Summit& summit : summits) {
    if (summit.of(loose.centre()) + dot(abs(summit.direction), loose.size()) / 2 <= summit.height) continue;
    if (!terrain) terrain.emplace(face);
    terrain->climb(summit);
  }
}

}  // namespace
}  // namespace reach

std::vector<double> Solids::reaches(const std::vector<Vec3>& directions) const {
  std::vector<reach::Summit> summits(directions.size());
  std::ranges::transform(directions, summits.begin(), [](const Vec3& each) { return reach::Summit{each}; });
  TopTools_IndexedMapOfShape parts;
  for (const TopAbs_ShapeEnum kind : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_FACE}) TopExp::MapShapes(whole, kind, parts);
  for (int i = 1; i <= parts.Size(); ++i) {
    if (parts(i).ShapeType() == TopAbs_EDGE) {
      reach::climb_edge(TopoDS::Edge(parts(i)), summits);
    } else if (parts(i).ShapeType() == TopAbs_FACE) {
      reach::climb_face(TopoDS::Face(parts(i)), summits);
    } else {
      const Vec3 p = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(parts(i))).XYZ());
      for (reach::Summit& summit : summits) summit.height = std::max(summit.height, summit.of(p));
    }
  }
  std::vector<double> heights(summits.size());
  std::ranges::transform(summits, heights.begin(), &reach::Summit::height);
  return heights;
}

}  // namespace solidspec::curved::occt
