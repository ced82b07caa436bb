#include "model/kernels/occt/mesh_face.hpp"

// Measuring a face's triangles against its surface, and refining them.

namespace solidspec::curved::meshing {
namespace {

/// The cosine of the most by which the normal may turn along half a side.
constexpr double least_half_turn = 0.92;
/// The cosine of the most by which a triangle may lean against its surface.
constexpr double least_lean = 0.6;

/// The greatest magnitude, over a triangle, of the quadratic that is 0 at the corners and has these values at the
/// middles of the sides.
double peak_of(const Vec3& middles) {
  const auto [a, b, c] = abs(middles).at;
  const double most = std::max({a, b, c});
  if (middles[0] * middles[1] <= 0 || middles[1] * middles[2] <= 0 || 2 * most >= a + b + c) return most;
  return 4 * a * b * c / (2 * (a * b + b * c + c * a) - a * a - b * b - c * c);
}

/// Some parameters in each of the spans, and no more than a hundred or so.
std::vector<double> probe_places(const std::vector<double>& breaks) {
  std::vector<double> places;
  const std::size_t stride = breaks.size() / 128 + 1;
  const int steps = breaks.size() < 6 ? 4 : 2;
  for (std::size_t i = 0; i + 1 < breaks.size(); i += stride) {
    const double end = breaks[std::min(i + stride, breaks.size() - 1)];
    for (int k = i == 0 ? 1 : 0; k < steps; ++k)
      places.push_back(std::lerp(breaks[i], end, static_cast<double>(k) / steps));
  }
  return places;
}

}  // namespace

struct FaceMesh::SideMeasure {
  double height = 0;  ///< Of the surface over its middle.
  double wave = 0;    ///< What an inflection may add elsewhere.
  double sag = 0;     ///< Of its edge, if it is a chord.
  double span = 0;    ///< Its squared length in the metric.
  double fault = 0;   ///< Above 0 if it must be halved however near it is.
};

FaceMesh::SideMeasure FaceMesh::measure_side(Index side, double aim) const {
  const Node& a = node(plane_.from(side));
  const Node& b = node(plane_.to(side));
  const Index border = plane_.border(side);
  SideMeasure found{.sag = border == Delaunay::none ? 0 : borders_[border].sag,
                    .span = (a.metric + b.metric).squared(a.at, b.at)};
  if (face_.form == ModelFace::Form::plane) return found;
  const Vec3 chord = b.on - a.on;
  const Vec3 middle = (a.on + b.on) * 0.5;
  const Vec2 uv = chart_.to_parameters(between(a.at, b.at));
  const Jet jet = face_.jet(uv);
  const Jet foot = face_.foot_of(middle, {uv, jet}, std::max(1e-3 * aim, wireframe_.floor()), 0.2).jet;
  const Vec3 way = foot.point - middle;
  found.height = std::copysign(norm(way), dot(way, cross(foot.du, foot.dv)));
  const bool has_normals = a.normal != Vec3{} && b.normal != Vec3{};
  if (has_normals && face_.form != ModelFace::Form::ruled)
    found.wave = std::min(0.05 * std::abs(dot(chord, a.normal + b.normal)), 0.1 * norm(chord));
  // The chart's line and the chord are far apart where a side spans much of a turn.
  const double drift = distance_to_segment(jet.point, a.on, b.on);
  const Vec3 normal = jet.normal();
  const auto turns = [&](const Node& end) { return end.normal != Vec3{} && dot(end.normal, normal) < least_half_turn; };
  const bool is_astray = turns(a) || turns(b) || drift > 0.15 * norm(chord);
  const double felt = std::min(2 * Wireframe::negligible * aim, std::max({2e-3 * chart_.size, a.gap, b.gap}));
  // A shortcut between two points of one edge may lie in the face beyond that edge.
  const bool is_shortcut = border == Delaunay::none && a.edge != Delaunay::none && a.edge == b.edge;
  if (a.point == b.point || (is_astray && drift > felt) || drift > 0.4 * norm(chord) ||
      (is_shortcut && drift > std::max(a.gap, b.gap)))
    found.fault = drift > wireframe_.floor() ? drift : 0;
  return found;
}

double FaceMesh::gap_of(Index cell) const {
  return std::max(
      {node(plane_.from(3 * cell)).gap, node(plane_.from(3 * cell + 1)).gap, node(plane_.from(3 * cell + 2)).gap});
}

FaceMesh::Measure FaceMesh::measure(Index cell) const {
  const Node& a = node(plane_.from(3 * cell));
  const Node& b = node(plane_.from(3 * cell + 1));
  const Node& c = node(plane_.from(3 * cell + 2));
  const double aim = wireframe_.aim(box_round({a.on, b.on, c.on}, 0));
  const std::array sides{measure_side(3 * cell, aim), measure_side(3 * cell + 1, aim), measure_side(3 * cell + 2, aim)};
  const auto greatest = [&](auto key) {
    return static_cast<Index>(std::ranges::max_element(sides, {}, key) - sides.begin());
  };
  const auto error = [](const SideMeasure& each) { return std::max(std::abs(each.height) + each.wave, each.sag); };
  Index worst = greatest(error);
  Measure found{.deviation = error(sides[worst]), .worst = 3 * cell + worst};
  // A chord is as fine as its edge needs.
  if (face_.form == ModelFace::Form::plane) return found;

  const Vec3 heights{sides[0].height, sides[1].height, sides[2].height};
  const Vec3 centre = (a.on + b.on + c.on) / 3;
  const Vec2 uv = chart_.to_parameters(between(between(a.at, b.at), c.at, 1.0 / 3));
  const Jet jet = face_.jet(uv);
  const Jet foot = face_.foot_of(centre, {uv, jet}, std::max(1e-3 * aim, wireframe_.floor()), 0.2).jet;
  const double height = std::copysign(norm(foot.point - centre), dot(foot.point - centre, cross(foot.du, foot.dv)));
  // What the quadratic fails to foresee at the centre, it may fail to foresee elsewhere.
  const double surprise = std::abs(height - 4 * (heights[0] + heights[1] + heights[2]) / 9);
  const double wave = sides[greatest(&SideMeasure::wave)].wave;
  found.deviation = std::max(found.deviation, 1.02 * peak_of(heights) + std::max(surprise, wave));
  const double lean = dot(direction_of(cross(b.on - a.on, c.on - a.on)), jet.normal());
  found.is_folded = lean < 0.2;

  const double gap = gap_of(cell);
  const Index longest = greatest(&SideMeasure::span);
  const bool is_far = found.deviation > aim - std::min(gap, aim / 2);
  // A surface that folds over would take any number of points, and its triangles would still be out of shape.
  const bool may_shape =
      for_shape_ < 4000 + 40 * borders_.size() + (nodes_.size() - std::min(nodes_.size(), for_shape_));
  found.is_for_shape = !is_far;
  if (const Index faulty = greatest(&SideMeasure::fault); sides[faulty].fault > 0 && may_shape) {
    worst = faulty;
    found.is_good = false;
  } else if (is_far) {
    if (error(sides[longest]) > error(sides[worst]) / 2 || error(sides[worst]) < found.deviation / 2) worst = longest;
    found.is_good = false;
  } else if (lean < least_lean && may_shape) {
    const std::array lengths{norm(b.on - a.on), norm(c.on - b.on), norm(a.on - c.on)};
    worst = static_cast<Index>(std::ranges::max_element(lengths) - lengths.begin());
    found.is_good = found.deviation <= std::max(Wireframe::negligible * aim / 4, gap / 4);
  }
  found.worst = 3 * cell + worst;
  return found;
}

bool FaceMesh::halve(Index side) {
  if (const Index border = plane_.border(side); border != Delaunay::none) {
    wireframe_.halve(borders_[border].link);
    return wireframe_.is_stale[number_] != 0;
  }
  const Node& a = node(plane_.from(side));
  const Node& b = node(plane_.to(side));
  const Vec2 at = Delaunay::snapped(between(a.at, b.at));
  Node made = node_at(chart_.to_parameters(at));
  made.at = at;
  if (std::min(norm(made.on - a.on), norm(made.on - b.on)) < wireframe_.floor() ||
      plane_.split(side, at, made.metric) == Delaunay::none)
    return false;
  made.point = wireframe_.add(made.on);
  nodes_.push_back(made);
  return true;
}

bool FaceMesh::halve(const Cut& cut) {
  const Index side = plane_.side_between(cut.from, cut.to);
  return side == Delaunay::none || halve(side);
}

/// It is left out if the border has come so near that it would make a sliver.
void FaceMesh::restore(const Node& inner) {
  const Index cell = plane_.locate(inner.at);
  if (!plane_.is_inside(cell)) return;
  for (Index side = 3 * cell; side < 3 * cell + 3; ++side) {
    const Vec3& from = node(plane_.from(side)).on;
    const Vec3& to = node(plane_.to(side)).on;
    const Index border = plane_.border(side);
    if (border != Delaunay::none && distance_to_segment(inner.on, from, to) < 1.5 * borders_[border].sag) return;
  }
  if (plane_.insert(inner.at, inner.metric) == nodes_.size()) nodes_.push_back(inner);
}

void FaceMesh::work_off() {
  // Generation by generation, so that large triangles are halved before their small neighbours.
  std::vector<Index> cells;
  std::size_t seen = 0;
  const auto forget_touched = [&] {
    deviations_.resize(plane_.cell_count());
    for (; seen < plane_.touched.size(); ++seen) deviations_[plane_.touched[seen]] = -2;
  };
  while (!plane_.touched.empty()) {
    forget_touched();
    cells.clear();
    cells.swap(plane_.touched);
    seen = 0;
    for (const Index cell : cells) deviations_[cell] = -1;
    for (const Index cell : cells) {
      if (deviations_[cell] != -1 || !plane_.is_inside(cell)) continue;
      const Measure found = measure(cell);
      deviations_[cell] = static_cast<float>(found.deviation);
      const Index count = plane_.point_count();
      if (!found.is_good && halve(found.worst) && found.is_for_shape) ++for_shape_;
      has_folds_ = has_folds_ || (found.is_folded && plane_.point_count() == count);
      forget_touched();
    }
  }
}

/// A spline can hide a bump between the points at which a triangle is measured, but hardly between its knots too.
void FaceMesh::probe() {
  if (probes_.empty()) {
    const std::vector<double> columns = probe_places(face_.breaks[0]);
    const std::vector<double> rows = probe_places(face_.breaks[1]);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (std::size_t j = 0; j < rows.size(); ++j) {
        const Vec2 uv{columns[i], rows[i % 2 == 0 ? j : rows.size() - 1 - j]};
        if (const Vec2 at = chart_.from_parameters(uv); plane_.is_inside(plane_.locate(at)))
          probes_.emplace_back(at, face_.jet(uv).point);
      }
    }
  }
  for (const auto& [at, p] : probes_) {
    const Index cell = plane_.locate(at);
    if (!plane_.is_inside(cell)) continue;
    const Vec3& a = node(plane_.from(3 * cell)).on;
    const Vec3& b = node(plane_.from(3 * cell + 1)).on;
    const Vec3& c = node(plane_.from(3 * cell + 2)).on;
    const double height = std::min({std::abs(dot(p - a, direction_of(cross(b - a, c - a)))),
                                    distance_to_segment(p, a, b), distance_to_segment(p, b, c)});
    if (height <= deviations_[cell]) continue;
    deviations_[cell] = static_cast<float>(height);
    if (height <= wireframe_.aim(box_round({a, b, c}, 0))) continue;
    Node made = node_at(chart_.to_parameters(at));
    made.at = at;
    if (plane_.insert(at, made.metric) != nodes_.size()) continue;
    made.point = wireframe_.add(made.on);
    nodes_.push_back(made);
    work_off();
  }
}

void FaceMesh::refine() {
  work_off();
  if (wireframe_.is_stale[number_] != 0) return;
  for (Index count = 0; !face_.breaks[0].empty() && count != plane_.point_count();) {
    count = plane_.point_count();
    probe();
  }
  facets_.clear();
  for (Index cell = 0; cell < plane_.cell_count(); ++cell) {
    if (!plane_.is_inside(cell)) continue;
    Facet facet{{}, cell, deviations_[cell], static_cast<float>(gap_of(cell))};
    for (std::size_t i = 0; i < 3; ++i) facet.corners[i] = node(corner_of(facet, i)).point;
    const auto [a, b, c] = facet.corners;
    if (a != b && b != c && c != a) facets_.push_back(facet);
  }
}

FaceMesh::Index FaceMesh::corner_of(const Facet& facet, std::size_t corner) const {
  return plane_.from(3 * facet.cell + static_cast<Index>(face_.is_reversed ? 2 - corner : corner));
}

FaceMesh::Cut FaceMesh::worst_side(const Facet& facet) const {
  const Index side = measure(facet.cell).worst;
  return {plane_.from(side), plane_.to(side)};
}

std::optional<FaceMesh::Cut> FaceMesh::inner_side(const Facet& facet, PointId a, PointId b) const {
  for (Index side = 3 * facet.cell; side < 3 * facet.cell + 3; ++side) {
    const Cut cut{plane_.from(side), plane_.to(side)};
    if (plane_.border(side) == Delaunay::none &&
        std::minmax(node(cut.from).point, node(cut.to).point) == std::minmax(a, b))
      return cut;
  }
  return std::nullopt;
}

Vec2 FaceMesh::parameters_in(const Facet& facet, const Vec3& weights) const {
  Vec2 at{};
  for (std::size_t i = 0; i < 3; ++i) {
    for (const std::size_t axis : {0U, 1U}) at[axis] += weights[i] * node(corner_of(facet, i)).at[axis];
  }
  return chart_.to_parameters(at);
}

Vec3 FaceMesh::normal_at(const Facet& facet, std::size_t corner) const {
  const Vec3& own = node(corner_of(facet, corner)).normal;
  if (own != Vec3{}) return face_.is_reversed ? -own : own;
  Vec3 weights{1e-7, 1e-7, 1e-7};
  weights[corner] = 1 - 2e-7;
  return outward(face_.jet(parameters_in(facet, weights)));
}

double FaceMesh::room_round(const Vec3& p) const {
  double room = Box::far;
  for (const Border& border : borders_) {
    const Node& a = node(border.ends[0]);
    const Node& b = node(border.ends[1]);
    const double distance = distance_to_segment(p, a.on, b.on) - std::max(a.gap, b.gap);
    if (distance - border.sag - norm(b.on - a.on) / 2 < room) room = std::min(room, distance - bend_of(border));
  }
  return room;
}

}  // namespace solidspec::curved::meshing
