#include "model/kernels/occt/mesh_wireframe.hpp"

namespace solidspec::curved::meshing {
namespace {

/// Chords keep to this share of the deflection, which leaves the rest to the facets beside them.
constexpr double chord_share = 0.75;
/// Of the model's size: how deep a crossing may hide between facets, unless the request says.
constexpr double default_resolution = 5e-5;

}  // namespace

ModelFace::Foot ModelFace::foot_of(const Vec3& p, Foot start, double enough, double slope) const {
  for (int i = 0; i < 8; ++i) {
    const Vec3 way = p - start.jet.point;
    const std::optional<Vec2> step = start.jet.step_for(way);
    if (!step || norm(start.jet.du * (*step)[0] + start.jet.dv * (*step)[1]) <= std::max(enough, slope * norm(way)))
      break;
    bool is_nearer = false;
    for (double share = 1; share > 0.1 && !is_nearer; share /= 3) {
      const Vec2 uv{std::clamp(start.uv[0] + share * (*step)[0], low[0], high[0]),
                    std::clamp(start.uv[1] + share * (*step)[1], low[1], high[1])};
      const Jet there = jet(uv);
      is_nearer = norm(p - there.point) < norm(way);
      if (is_nearer) start = {uv, there};
    }
    if (!is_nearer) break;
  }
  return start;
}

Wireframe::Wireframe(const Model& meshed, const Meshing& request)
    : model(meshed),
      points(meshed.vertices),
      slack(points.size()),
      chains(meshed.edges.size()),
      is_stale(meshed.faces.size(), 1),
      deflection_(request.deflection),
      fine_(std::min(request.fine, request.deflection)),
      foci_(request.foci),
      uses_(meshed.edges.size()) {
  for (std::size_t f = 0; f < model.faces.size(); ++f) {
    for (const EdgeUse& use : model.faces[f].uses) uses_[use.edge].push_back({f, &use});
  }
  Box box;
  for (const ModelEdge& edge : model.edges) {
    for (int i = 0; i <= 4; ++i) box.add(edge.at(std::lerp(edge.breaks.front(), edge.breaks.back(), i / 4.0)));
    for (const std::size_t end : {0U, 1U}) {
      const Vec3 own = edge.at(end == 0 ? edge.breaks.front() : edge.breaks.back());
      slack[edge.ends[end]] = std::max(slack[edge.ends[end]], norm(own - points[edge.ends[end]]));
    }
  }
  // Far from the origin, rounding is coarser than the size alone suggests.
  size = box.empty() ? 0 : std::max(norm(box.size()), 1e-5 * box.magnitude());
  resolution = std::max(request.resolution > 0 ? request.resolution : default_resolution * size, 4 * floor());
  for (std::size_t e = 0; e < chains.size(); ++e) {
    const ModelEdge& edge = model.edges[e];
    const Link whole{e, edge.breaks.front(), edge.breaks.back()};
    const double sag = sag_of(whole);
    chains[e].push_back({whole.first, edge.ends[0], sag});
    // A loop needs three chords to enclose anything, and a curve two to differ from a line between its ends.
    int least = sag > floor() && has_room(whole) ? 2 : 1;
    if (edge.ends[0] == edge.ends[1] && least == 2) least = 3;
    cut(whole, std::max(least, pieces_for(whole, sag)), 0);
    chains[e].back() = {whole.last, edge.ends[1]};
  }
}

PointId Wireframe::add(const Vec3& point) {
  if (points.size() > Meshing::most_triangles * 6 / 10) throw TooManyPoints{};
  points.push_back(point);
  slack.push_back(0);
  return static_cast<PointId>(points.size() - 1);
}

double Wireframe::sag_of(const Link& link) const {
  const ModelEdge& edge = model.edges[link.edge];
  if (edge.is_line) return 0;
  if (edge.radius > 0) return 2 * edge.radius * std::pow(std::sin((link.last - link.first) / 4), 2);
  const Vec3 from = edge.at(link.first);
  const Vec3 to = edge.at(link.last);
  double sag = 0;
  const auto sample = [&](double t) { sag = std::max(sag, distance_to_segment(edge.at(t), from, to)); };
  for (int i = 1; i < 8; ++i) sample(std::lerp(link.first, link.last, i / 8.0));
  for (auto knot = std::ranges::upper_bound(edge.breaks, link.first); knot != edge.breaks.end() && *knot < link.last;
       ++knot) {
    sample(*knot);
    sample((*knot + std::min(knot[1], link.last)) / 2);
  }
  return 1.03 * sag;
}

int Wireframe::pieces_for(const Link& link, double sag) const {
  const ModelEdge& edge = model.edges[link.edge];
  const Vec3 from = edge.at(link.first);
  const Vec3 to = edge.at(link.last);
  const double chord = norm(to - from);
  const double own_aim = aim(box_round({from, to}, sag));
  const double wanted = chord_share * own_aim;
  const bool is_felt = sag > negligible * own_aim || sag > std::max({0.08 * chord, 100 * floor(), 2 * edge.tolerance});
  // A chord that reaches into a focus may lie mostly outside it.
  const bool is_even = edge.radius > 0 && own_aim == deflection_;
  double pieces = std::sqrt(sag / wanted);
  if (is_even) {
    pieces = (link.last - link.first) / std::min(most_turn, std::sqrt(8 * wanted / edge.radius));
  } else if (is_felt) {
    pieces = std::max(pieces, 8 * sag / std::max(chord, sag) / most_turn);
  }
  for (const auto& [face, use] : uses_[link.edge]) {
    const ModelFace& surface = model.faces[face];
    if (pieces > 1 || surface.form != ModelFace::Form::free) continue;
    // A face may twist about a straight edge. The ends are left out, for they may be poles.
    const auto normal = [&](double share) {
      return surface.jet(use->at(std::lerp(link.first, link.last, share))).normal();
    };
    const Vec3 middle = normal(0.5);
    const double turn = 1.25 * (norm(normal(0.1) - middle) + norm(normal(0.9) - middle));
    if (const double twist = chord * turn / 8; twist > negligible * own_aim)
      pieces = std::max(std::sqrt(twist / own_aim / 1.5), turn / most_turn / 1.2);
  }
  if (!(pieces > 1 + 1e-9) || !has_room(link)) return 1;
  if (!is_even) return pieces > 2 && pieces <= 3 ? 3 : 2;
  return static_cast<int>(std::min(std::ceil(pieces - 1e-9), 1e6));
}

/// Adds the stations after the link's first.
void Wireframe::cut(const Link& link, int pieces, int depth) {
  if (pieces == 1 || depth > 30) {
    const ModelEdge& edge = model.edges[link.edge];
    chains[link.edge].push_back({link.last, link.last == edge.breaks.back() ? edge.ends[1] : add(edge.at(link.last))});
    return;
  }
  const auto station = [&](int i) { return std::lerp(link.first, link.last, static_cast<double>(i) / pieces); };
  for (int i = 0; i < pieces; ++i) {
    const Link piece{link.edge, station(i), station(i + 1)};
    const double sag = chains[link.edge].back().sag = sag_of(piece);
    cut(piece, pieces_for(piece, sag), depth + 1);
  }
}

/// A point that is within a vertex's gap of that vertex could lie on the wrong side of it.
bool Wireframe::has_room(const Link& link) const {
  const ModelEdge& edge = model.edges[link.edge];
  const Vec3 middle = edge.at((link.first + link.last) / 2);
  const auto is_clear = [&](double end, bool is_vertex, PointId vertex) {
    return norm(edge.at(end) - middle) > floor() + (is_vertex ? 2 * slack[vertex] : 0);
  };
  return is_clear(link.first, link.first == edge.breaks.front(), edge.ends[0]) &&
         is_clear(link.last, link.last == edge.breaks.back(), edge.ends[1]);
}

std::size_t Wireframe::place_of(const Link& link) const {
  const std::vector<Station>& chain = chains[link.edge];
  return static_cast<std::size_t>(std::ranges::lower_bound(chain, link.first, {}, &Station::parameter) - chain.begin());
}

bool Wireframe::is_current(const Link& link) const {
  const std::vector<Station>& chain = chains[link.edge];
  const std::size_t place = place_of(link);
  return chain[place].parameter == link.first && chain[place + 1].parameter == link.last;
}

bool Wireframe::can_halve(const Link& link) const {
  return is_current(link) && !chains[link.edge][place_of(link)].is_final && has_room(link);
}

bool Wireframe::drop(std::size_t edge, PointId point, double most) {
  std::vector<Station>& chain = chains[edge];
  const auto station = std::ranges::find(chain, point, &Station::point);
  if (station == chain.end()) return true;
  const double sag = sag_of({edge, station[-1].parameter, station[1].parameter});
  if (sag > most) return false;
  station[-1].sag = sag;
  station[-1].is_final = true;
  chain.erase(station);
  outdate(edge);
  return true;
}

void Wireframe::halve(const Link& link) {
  if (!can_halve(link)) return;
  std::vector<Station>& chain = chains[link.edge];
  const std::size_t place = place_of(link);

  const double middle = (link.first + link.last) / 2;
  chain[place].sag = sag_of({link.edge, link.first, middle});
  chain.insert(chain.begin() + static_cast<std::ptrdiff_t>(place + 1),
               {middle, add(model.edges[link.edge].at(middle)), sag_of({link.edge, middle, link.last})});
  outdate(link.edge);
}

void Wireframe::move(PointId point, const Vec3& by) {
  points[point] = points[point] + by;
  slack[point] += norm(by);
  for (std::size_t e = 0; e < chains.size(); ++e) {
    if (std::ranges::find(chains[e], point, &Station::point) != chains[e].end()) outdate(e);
  }
}

void Wireframe::outdate(std::size_t edge) {
  for (const Use& use : uses_[edge]) is_stale[use.face] = 1;
}

}  // namespace solidspec::curved::meshing
