#include <map>

#include "model/kernels/occt/mesh_face.hpp"

// A face's border, laid out in its chart without crossing itself.

namespace solidspec::curved::meshing {
namespace {

/// A face whose border still crosses itself after so many attempts is left out.
constexpr int most_repairs = 200;

/// Lengths that are as the root of the distance by which a chord leaves the surface, and a little as lengths in space.
Metric curvature_metric(const Jet& jet, const std::array<Vec3, 3>& second, double size) {
  const Vec3 normal = jet.normal();
  const Metric first{dot(jet.du, jet.du), dot(jet.du, jet.dv), dot(jet.dv, jet.dv)};
  const Metric bending{dot(second[0], normal), dot(second[1], normal), dot(second[2], normal)};
  const double area = first.xx * first.yy - first.xy * first.xy;
  const double gauss = (bending.xx * bending.yy - bending.xy * bending.xy) / area;
  const double trace = (bending.xx * first.yy - 2 * bending.xy * first.xy + bending.yy * first.xx) / area;
  // The sum of the principal curvatures' magnitudes.
  const double total = std::sqrt(trace * trace - 2 * gauss + 2 * std::abs(gauss));
  const Metric even = first * (0.05 / size);
  if (!(total > 0) || !(area > 1e-12 * first.xx * first.yy)) return even;
  return even + (bending * trace + first * (std::abs(gauss) - gauss)) * (1 / total);
}

}  // namespace

FaceMesh::FaceMesh(Wireframe& wireframe, std::size_t number)
    : wireframe_(wireframe), number_(number), face_(wireframe.model.faces[number]) {
  is_whole_ = face_.is_known && !face_.uses.empty();
  if (!is_whole_) return;
  chart_ = Chart(face_, wireframe.model);
  is_whole_ = join_uses();
}

FaceMesh::Node FaceMesh::node_at(const Vec2& uv) const {
  const Jet jet = face_.jet(uv);
  const Metric metric = face_.form == ModelFace::Form::plane
                            ? Metric{1, 0, 1}
                            : chart_.pulled_back(curvature_metric(jet, face_.second(uv), chart_.size), uv);
  return {chart_.from_parameters(uv), jet.point, jet.normal(), metric};
}

/// The point is put where it is nearest to the surface, so that what is apart in the chart is apart in space.
FaceMesh::Node FaceMesh::node_for(PointId point, const Vec2& uv) const {
  const Vec3& p = wireframe_.points[point];
  Node made{};
  if (const std::optional<Vec2> pole = chart_.pole_at(point)) {
    made = {*pole, face_.jet(chart_.to_parameters(*pole)).point, {}, {}};
  } else {
    const Vec2 foot = face_.foot_of(p, {uv, face_.jet(uv)}, wireframe_.floor() / 100).uv;
    made = node_at(face_.form == ModelFace::Form::plane || chart_.separation(foot, uv) < 0.2 ? foot : uv);
  }
  made.point = point;
  made.gap = std::max(norm(p - made.on), wireframe_.slack[point]);
  return made;
}

/// At each vertex, every edge that arrives goes on in the one that leaves nearest to it in the parameters.
bool FaceMesh::join_uses() {
  struct End {
    std::size_t use;
    Vec2 uv;
  };
  std::map<PointId, std::array<std::vector<End>, 2>> at_vertex;
  for (std::size_t u = 0; u < face_.uses.size(); ++u) {
    const EdgeUse& use = face_.uses[u];
    const ModelEdge& edge = wireframe_.model.edges[use.edge];
    at_vertex[edge.ends[0]][use.is_reversed ? 1 : 0].push_back({u, use.at(edge.breaks.front())});
    at_vertex[edge.ends[1]][use.is_reversed ? 0 : 1].push_back({u, use.at(edge.breaks.back())});
  }
  ends_.resize(face_.uses.size());
  for (auto& [vertex, lists] : at_vertex) {
    auto& [leaving, arriving] = lists;
    if (leaving.size() != arriving.size()) return false;
    const std::size_t first = corners_.size();
    for (const End& end : arriving) {
      const auto match =
          std::ranges::min_element(leaving, {}, [&](const End& each) { return chart_.separation(each.uv, end.uv); });
      const Vec2 uv = between(end.uv, match->uv);
      const bool is_pole = chart_.pole_at(vertex).has_value();
      // The border jumps a period where a seam is missing.
      if (!is_pole && chart_.separation(end.uv, match->uv) > 0.5 &&
          norm(face_.jet(uv).point - wireframe_.points[vertex]) > 0.1 * chart_.size)
        return false;
      // Loops may touch in a vertex.
      std::size_t corner = first;
      while (corner < corners_.size() && !is_pole && chart_.separation(corners_[corner].second, uv) > 0.05) ++corner;
      if (corner == corners_.size()) corners_.emplace_back(vertex, uv);
      ends_[end.use][1] = ends_[match->use][0] = static_cast<Index>(corner);
      leaving.erase(match);
    }
  }
  return true;
}

void FaceMesh::trace(std::vector<Node>& outline) {
  borders_.clear();
  for (const auto& [vertex, uv] : corners_) outline.push_back(node_for(vertex, uv));
  for (std::size_t u = 0; u < face_.uses.size(); ++u) {
    const EdgeUse& use = face_.uses[u];
    const std::vector<Wireframe::Station>& chain = wireframe_.chains[use.edge];
    Index last = ends_[u][use.is_reversed ? 1 : 0];
    for (std::size_t i = 1; i < chain.size(); ++i) {
      Index here = ends_[u][use.is_reversed ? 0 : 1];
      if (i + 1 < chain.size()) {
        here = static_cast<Index>(outline.size());
        outline.push_back(node_for(chain[i].point, use.at(chain[i].parameter)));
        outline.back().edge = static_cast<Index>(use.edge);
      }
      if (last != here)
        borders_.push_back({{use.edge, chain[i - 1].parameter, chain[i].parameter},
                            chain[i - 1].sag,
                            use.is_reversed ? std::array{here, last} : std::array{last, here}});
      last = here;
    }
  }
}

bool FaceMesh::triangulate(const std::vector<Node>& outline) {
  Metric overall;
  for (const Node& each : outline) overall = overall + Metric{each.metric.xx, 0, each.metric.yy};
  plane_ = Delaunay(overall.xx > 0 && overall.yy > 0 ? overall : Metric{1, 0, 1});
  nodes_.assign(Delaunay::first_point, {});
  // Coarse to fine, for points that come in their order along a curve cause quadratically many flips.
  std::vector<Index> placed(outline.size(), Delaunay::none);
  for (std::size_t stride = std::bit_floor(outline.size()); stride > 0; stride /= 2) {
    for (std::size_t i = stride - 1; i < outline.size(); i += 2 * stride) {
      Vec2 at = outline[i].at;
      // Points that coincide are parted by a step of the grid. If their borders then cross, that is mended below.
      while ((placed[i] = plane_.insert(at, outline[i].metric)) < nodes_.size()) {
        if (nodes_[placed[i]].point == outline[i].point) break;
        at = {at[0] + 0x1p-43, at[1] + 0x1p-44};
      }
      if (placed[i] < nodes_.size()) continue;
      nodes_.push_back(outline[i]);
      nodes_.back().at = at;
    }
  }
  first_inner_ = plane_.point_count();
  for (Border& border : borders_) border.ends = {placed[border.ends[0]], placed[border.ends[1]]};
  bool is_simple = true;
  bool is_mended = false;
  for (Index b = 0; b < borders_.size(); ++b) {
    const auto [from, to] = borders_[b].ends;
    const auto obstacle = from == to ? std::nullopt : plane_.constrain(from, to, b);
    if (!obstacle) continue;
    is_simple = false;
    const auto starts_there = [&](const Border& each) { return each.ends[0] == obstacle->point; };
    const Border& other =
        obstacle->border != Delaunay::none ? borders_[obstacle->border] : *std::ranges::find_if(borders_, starts_there);
    is_mended = part(borders_[b], other) || is_mended;
  }
  if (is_simple && has_face_on_the_left()) return true;
  is_whole_ = (is_mended || wireframe_.is_stale[number_] != 0) && ++repairs_ < most_repairs;
  return false;
}

/// How far the edge may be from the chord, in space or as the chart has it.
double FaceMesh::bend_of(const Border& border) const {
  const Node& a = node(border.ends[0]);
  const Node& b = node(border.ends[1]);
  if (face_.form == ModelFace::Form::plane) return border.sag;
  return std::max(border.sag,
                  distance_to_segment(face_.jet(chart_.to_parameters(between(a.at, b.at))).point, a.on, b.on));
}

/// Chords cross because they are coarse, or because their edges touch or cross within their gaps.
bool FaceMesh::part(const Border& a, const Border& b) {
  const auto use_of_halving = [&](const Border& each) { return wireframe_.can_halve(each.link) ? bend_of(each) : 0; };
  const double first = use_of_halving(a);
  const double second = use_of_halving(b);
  double gap = 0;
  for (const Index end : {a.ends[0], a.ends[1], b.ends[0], b.ends[1]}) gap = std::max(gap, node(end).gap);
  if (!wireframe_.is_current(a.link) || !wireframe_.is_current(b.link)) return true;
  if (std::max(first, second) <= std::max(wireframe_.resolution / 256, gap / 4)) {
    // The least change first.
    const double most_sag = 2 * leeway_of(a, b);
    const bool is_bold = wireframe_.prefers_chords || repairs_ > most_repairs / 2;
    if (straighten(a, b, is_bold ? most_sag : std::max(wireframe_.resolution / 4, gap)) || nudge(a, b) ||
        straighten(a, b, most_sag))
      return true;
  }
  if (std::max(first, second) <= wireframe_.floor()) return false;
  wireframe_.halve(first > second ? a.link : b.link);
  return true;
}

/// How far a border may be changed to mend it.
double FaceMesh::leeway_of(const Border& a, const Border& b) const {
  const std::vector<ModelEdge>& edges = wireframe_.model.edges;
  return std::max(2 * (edges[a.link.edge].tolerance + edges[b.link.edge].tolerance), wireframe_.resolution / 2);
}

/// Edges that leave a vertex in one direction may cross at once. Longer chords from the vertex pass over that.
bool FaceMesh::straighten(const Border& a, const Border& b, double most_sag) {
  const auto& own = wireframe_.model.edges[a.link.edge].ends;
  const auto& other = wireframe_.model.edges[b.link.edge].ends;
  double nearest = Box::far;
  std::pair<std::size_t, PointId> dropped;
  for (const PointId vertex : own) {
    if (vertex != other[0] && vertex != other[1]) continue;
    for (const Index end : {a.ends[0], a.ends[1], b.ends[0], b.ends[1]}) {
      const double distance = norm(node(end).on - wireframe_.points[vertex]);
      if (node(end).edge == Delaunay::none || distance >= nearest) continue;
      nearest = distance;
      dropped = {node(end).edge, node(end).point};
    }
  }
  return nearest < Box::far && wireframe_.drop(dropped.first, dropped.second, most_sag);
}

/// Moves the end that is least far across the other chord back over it, if that is within the edges' tolerance.
bool FaceMesh::nudge(const Border& a, const Border& b) {
  double least = Box::far;
  Vec3 step{};
  PointId moved = 0;
  for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    const Node& from = node(other->ends[0]);
    const Node& to = node(other->ends[1]);
    for (const Index end : own->ends) {
      const Node& p = node(end);
      if (p.point == from.point || p.point == to.point) continue;
      const Jet foot = face_.jet(chart_.to_parameters(between(from.at, to.at, share_along(p.on, from.on, to.on))));
      const double distance = norm(foot.point - p.on);
      if (distance >= least) continue;
      const double side = Delaunay::orientation(from.at, to.at, p.at) > 0 && distance > wireframe_.floor() ? -1 : 1;
      const Vec3 left = direction_of(cross(foot.normal(), to.on - from.on));
      least = distance;
      step = foot.point - p.on + left * (side * (distance / 4 + 10 * wireframe_.floor()));
      moved = p.point;
    }
  }
  if (!(least + wireframe_.slack[moved] <= 2 * leeway_of(a, b))) return false;
  wireframe_.move(moved, step);
  return true;
}

/// If not, a small loop may lie between a chord and its curve, or a thin face be inside out.
bool FaceMesh::has_face_on_the_left() {
  plane_.mark_inside();
  Box astray;
  for (const Border& border : borders_) {
    if (border.ends[0] == border.ends[1]) continue;
    const Index side = plane_.side_between(border.ends[0], border.ends[1]);
    if (plane_.is_inside(side / 3) || !plane_.is_inside(plane_.twin(side) / 3)) continue;
    for (const Index end : border.ends) astray.add(node(end).on);
  }
  if (astray.empty()) return true;
  std::vector<std::pair<double, const Border*>> suspects;
  double most = 0;
  for (const Border& border : borders_) {
    const double bend = bend_of(border);
    if (bend <= wireframe_.floor() || !wireframe_.can_halve(border.link) ||
        !astray.meets(box_round({node(border.ends[0]).on, node(border.ends[1]).on}, bend)))
      continue;
    suspects.emplace_back(bend, &border);
    most = std::max(most, bend);
  }
  for (const auto& [bend, border] : suspects) {
    if (bend > most / 3 && repairs_ < 8) wireframe_.halve(border->link);
  }
  return false;
}

void FaceMesh::rebuild() {
  std::vector<Node> inner(nodes_.begin() + first_inner_, nodes_.end());
  facets_.clear();
  for (bool is_done = false; is_whole_ && !is_done;) {
    wireframe_.is_stale[number_] = 0;
    std::vector<Node> outline;
    trace(outline);
    is_done = triangulate(outline);
  }
  if (!is_whole_) {
    wireframe_.is_stale[number_] = 0;
    return;
  }
  plane_.adapt();
  has_folds_ = false;
  // Coarse to fine again, and each generation row by row, so that the walk from one point to the next is short.
  for (std::size_t begin = 0; begin < inner.size(); begin = 2 * begin + 16) {
    const auto generation = std::span(inner).subspan(begin, std::min(begin + 16, inner.size() - begin));
    const double rows = std::sqrt(static_cast<double>(generation.size())) / 2;
    std::ranges::sort(generation, {}, [&](const Node& each) {
      const auto row = static_cast<int>(each.at[1] * rows);
      return std::pair(row, row % 2 == 0 ? each.at[0] : -each.at[0]);
    });
    for (const Node& each : generation) restore(each);
  }
  refine();
}

}  // namespace solidspec::curved::meshing
