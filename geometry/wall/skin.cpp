#include "geometry/wall/skin.hpp"

#include <algorithm>
#include <numbers>

#include "geometry/wall/measures.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid::wall {
namespace {

/// The cross product of the two shorter sides, if `Real` is precise enough to give its direction within 2^-45.
template <class Real>
std::optional<Vec3> accurate_normal(const std::array<Vec3, 3>& corners) {
  const auto wide = [](const Vec3& p) { return Triple<Real>{p[0], p[1], p[2]}; };
  std::array<Triple<Real>, 3> sides{};
  std::array<Real, 3> squares{};
  for (std::size_t i = 0; i < 3; ++i) {
    sides[i] = wide(corners[next(i)]) - wide(corners[i]);
    squares[i] = dot(sides[i], sides[i]);
  }
  const auto longest = static_cast<std::size_t>(std::ranges::max_element(squares) - squares.begin());
  const Triple<Real> n = cross(sides[next(longest)], sides[previous(longest)]);
  constexpr Real least_sine = std::numeric_limits<Real>::epsilon() * 0x1p47;
  const Real square = dot(n, n);
  if (square < 0x1p-600 || square < least_sine * least_sine * squares[next(longest)] * squares[previous(longest)])
    return std::nullopt;
  return Vec3{static_cast<double>(n[0]), static_cast<double>(n[1]), static_cast<double>(n[2])};
}

}  // namespace

Skin::Skin(const Examination& found)
    : found_(found),
      corners_(found.surface.corners()),
      points_(found.mesh.vertices.rounded()),
      scale_(unit_scale(found.mesh.vertices.bounds().magnitude())),
      normals_(size()),
      twins_(corners_.size()),
      roles_(corners_.size()),
      spreads_(points_.size()),
      sheet_of_(size()) {
  Buffer<double> areas(size());
  std::unique_ptr<Groups> leaving;
  in_parallel(
      [&] {
        leaving = std::make_unique<Groups>(corners_.size(), points_.size(), [&](std::size_t h) { return corners_[h]; });
      },
      [&] {
        for_each_index(size(), [&](std::size_t t) { normals_[t] = unit_normal(static_cast<TriangleId>(t), areas[t]); });
      });
  const auto at = [&](std::size_t v) { return (*leaving)[v]; };
  for_each_index(points_.size(), [&](std::size_t v) { find_twins(at(v)); });
  const auto tips = collect<HalfEdge>(points_.size(), [&](std::size_t v, std::vector<HalfEdge>& out) {
    if (find_roles(at(v))) out.push_back(at(v).front());
  });
  find_sheets(areas);
  for (const HalfEdge h : tips) sheets_[sheet_of(triangle_of(h))].has_tip = true;
}

Vec3 Skin::unit_normal(TriangleId t, double& area) const {
  if (found_.mesh.vertices.are_doubles()) {
    const HalfEdge h = canonical({Piece::Kind::face, 3 * t}).at;
    const std::array corners{point(from(h)), point(to(h)), point(from(before(h)))};
    std::optional<Vec3> n = accurate_normal<double>(corners);
    if (!n) n = accurate_normal<long double>(corners);
    if (n) {
      const double size = std::sqrt(dot(*n, *n));
      area = size / 2;
      return *n * (1 / size);
    }
  }
  const ExactPoint n = exact_normal(t);
  area = length(nearest(n)) / 2;
  return unit(rough_direction(n));
}

Vec3 Skin::along(HalfEdge h) const {
  const Vec3 way = point(to(h)) - point(from(h));
  return unit(found_.mesh.vertices.are_doubles() && max_norm(way) > 0x1p-900 ? way : rough_direction(exact_along(h)));
}

int Skin::bend(HalfEdge h) const {
  return -found_.mesh.vertices.orientation(from(h), to(h), from(before(h)), from(before(twin(h))));
}

Piece Skin::canonical(Piece piece) const {
  const Vertices& vertices = found_.mesh.vertices;
  const auto earlier = [&](HalfEdge a, HalfEdge b) { return vertices.is_before(from(a), from(b)) ? a : b; };
  if (piece.kind == Piece::Kind::face) piece.at = earlier(piece.at, earlier(after(piece.at), before(piece.at)));
  if (piece.kind == Piece::Kind::edge) piece.at = earlier(piece.at, twin(piece.at));
  return piece;
}

void Skin::find_twins(std::span<const HalfEdge> leaving) {
  constexpr std::size_t few = 12;
  if (leaving.size() <= few) {
    std::array<VertexId, few> sources{};
    for (std::size_t i = 0; i < leaving.size(); ++i) sources[i] = from(before(leaving[i]));
    std::size_t matches = 0;
    for (const HalfEdge h : leaving) {
      const VertexId end = to(h);
      HalfEdge back = 0;
      for (std::size_t i = 0; i < leaving.size(); ++i) {
        matches += sources[i] == end ? 1U : 0U;
        back = sources[i] == end ? leaving[i] : back;
      }
      twins_[h] = before(back);
    }
    if (matches == leaving.size()) return;
  }
  // By the other end, and those that leave before those that arrive.
  std::vector<std::tuple<VertexId, bool, HalfEdge>> all;
  all.reserve(2 * leaving.size());
  for (const HalfEdge h : leaving) all.insert(all.end(), {{to(h), false, h}, {from(before(h)), true, before(h)}});
  std::ranges::sort(all);
  const auto other_end = [](const auto& each) { return std::get<0>(each); };
  for_each_run(all, other_end, [&](const auto& run) {
    if (run.size() == 2) {
      twins_[std::get<2>(run[0])] = std::get<2>(run[1]);
      return;
    }
    std::vector<HalfEdge> wings;
    for (const auto& each : run) wings.push_back(std::get<2>(each));
    find_twins_round_edge(std::move(wings));
  });
}

/// The first leaves the vertex. Each that does has its material clockwise from it.
void Skin::find_twins_round_edge(std::vector<HalfEdge> wings) {
  const HalfEdge first = wings.front();
  const auto turn = [&](HalfEdge a, HalfEdge b) {
    return found_.mesh.vertices.orientation(from(first), to(first), from(before(a)), from(before(b)));
  };
  std::sort(wings.begin() + 1, wings.end(), [&](HalfEdge a, HalfEdge b) {
    const int side_of_a = turn(first, a);
    const int side_of_b = turn(first, b);
    return side_of_a == side_of_b ? turn(a, b) > 0 : side_of_a > side_of_b;
  });
  for (std::size_t i = 0; i < wings.size(); ++i) {
    if (from(wings[i]) == from(first)) twins_[wings[i]] = wings[(i + wings.size() - 1) % wings.size()];
  }
}

bool Skin::find_roles(std::span<const HalfEdge> leaving) {
  constexpr double smooth_spread = 0.5;
  constexpr double tip_spread = 1.3;  // Round a tip some normal is further than this from any other.
  if (leaving.empty()) return false;
  const Vec3& first_normal = normal(triangle_of(leaving.front()));
  bool has_crease = false;
  double squared_spread = 0;
  for (const HalfEdge h : leaving) {
    const Piece own{Piece::Kind::face, h};
    const Vec3& n = normal(triangle_of(h));
    const bool is_smooth =
        dot(n, normal(triangle_of(twin(h)))) > 0 && are_parallel(own, {Piece::Kind::face, twin(h)}, crease);
    roles_[h] = is_smooth ? 0 : crease_role;
    has_crease = has_crease || !is_smooth;
    squared_spread = std::max(squared_spread, dot(n - first_normal, n - first_normal));
  }
  std::size_t fans = 0;
  for (const HalfEdge start : leaving) {
    if ((roles_[start] & walked_role) != 0) continue;
    for_each_face({Piece::Kind::vertex, start}, [&](HalfEdge h) { roles_[h] |= walked_role; });
    roles_[start] |= sharp_vertex_role;
    ++fans;
  }
  if (fans > 1) {
    for (const HalfEdge h : leaving) roles_[h] |= pinched_role;
  }
  if (fans > 1 || has_crease) return false;
  const double spread = std::sqrt(squared_spread);
  if (spread < smooth_spread) {
    roles_[leaving.front()] = smooth_vertex_role;
    spreads_[from(leaving.front())] = static_cast<float>(spread * (1 + 0x1p-20) + slack);
  }
  roles_[leaving.front()] |= inner_vertex_role;
  if (spread < tip_spread) return false;
  double angles = 0;
  for (const HalfEdge h : leaving)
    angles += std::atan2(length(cross(along(h), along(before(h)))), -dot(along(h), along(before(h))));
  return angles < std::numbers::pi / 2;
}

void Skin::find_sheets(std::span<const double> areas) {
  DisjointSets joined(size());
  std::vector<HalfEdge> creases;
  // Fans that only touch would have no vertex in common if the faces were cut up otherwise, so each is its own vertex.
  std::map<HalfEdge, VertexId> fans;
  for (HalfEdge h = 0; h < corners_.size(); ++h) {
    if (is_pinched(h) && has_sharp_vertex(h))
      for_each_face({Piece::Kind::vertex, h}, [&](HalfEdge g) { fans[g] = static_cast<VertexId>(points_.size() + h); });
    if (is_crease(h)) {
      creases.push_back(h);
    } else if (twin(h) < h) {
      joined.join(triangle_of(h), triangle_of(twin(h)));
    }
  }
  std::vector<std::pair<double, Vec3>> sums;
  for (TriangleId t = 0; t < size(); ++t) {
    const TriangleId first = joined.find(t);
    sheet_of_[t] = first == t ? static_cast<SheetId>(sums.size()) : sheet_of_[first];
    if (first == t) sums.emplace_back();
    auto& [area, facing] = sums[sheet_of_[t]];
    area += areas[t];
    facing = facing + normal(t) * areas[t];
  }
  const Groups by_sheet(creases.size(), sums.size(), [&](std::size_t i) { return sheet_of(triangle_of(creases[i])); });
  border_starts_.push_back(0);
  for (SheetId s = 0; s < sums.size(); ++s) border_starts_.push_back(border_starts_.back() + by_sheet[s].size());
  borders_.resize(creases.size());
  sheets_.resize(sums.size());
  const auto measure = [&](std::size_t s) {
    const auto border = std::span(borders_).subspan(border_starts_[s], by_sheet[s].size());
    double perimeter = 0;
    for (std::size_t i = 0; i < border.size(); ++i) {
      const HalfEdge h = creases[by_sheet[s][i]];
      const Vec3 way = point(to(h)) - point(from(h));
      perimeter += std::sqrt(dot(way, way));
      border[i] = is_pinched(h) ? fans.at(h) : from(h);
    }
    std::ranges::sort(border);
    const auto& [area, facing] = sums[s];
    sheets_[s] = {perimeter > 0 ? 2 * area / perimeter : Box::far, length(facing) >= (1 - 0x1p-21) * area};
  };
  for_each_index(sums.size(), measure, 1024);
}

bool Skin::form_a_corner(SheetId a, SheetId b) const {
  if (a == b) return sheet(a).has_tip;
  const auto border = [&](SheetId s) {
    return std::span(borders_).subspan(border_starts_[s], border_starts_[s + 1] - border_starts_[s]);
  };
  if (std::pair(border(b).size(), b) < std::pair(border(a).size(), a)) std::swap(a, b);
  const auto meet = [&] {
    return std::ranges::any_of(border(a), [&](VertexId v) { return std::ranges::binary_search(border(b), v); });
  };
  if (border(a).size() <= 16) return meet();
  const std::scoped_lock lock(mutex_);
  const auto [known, is_new] = corners_of_long_borders_.try_emplace({a, b});
  if (is_new) known->second = meet();
  return known->second;
}

bool Skin::are_parallel(Piece a, Piece b, int run) const {
  // A face is stood for by its normal, so for a face and an edge the product is a sine, and otherwise a cosine.
  const auto rough = [&](Piece p) { return p.kind == Piece::Kind::face ? normal(triangle_of(p.at)) : along(p.at); };
  const bool is_sine = a.kind != b.kind;
  const int whole = run * run + 1;
  const int part = is_sine ? 1 : run * run;
  const double product = dot(rough(a), rough(b));
  const double excess = product * product * whole - part;
  if (std::abs(excess) > whole * slack) return (excess < 0) == is_sine;
  const auto precise = [&](Piece p) {
    return p.kind == Piece::Kind::face ? exact_normal(triangle_of(p.at)) : exact_along(p.at);
  };
  const ExactPoint u = precise(a);
  const ExactPoint v = precise(b);
  return (dot(u, v) * dot(u, v) * whole - dot(u, u) * dot(v, v) * part).sign() == (is_sine ? -1 : 1);
}

bool Skin::are_sides(Piece a, Piece b) const {
  if (are_parallel(a, b, feather)) return true;
  return are_parallel(a, b, taper) && !any_face(a, [&](HalfEdge g) {
           return any_face(
               b, [&](HalfEdge h) { return form_a_corner(sheet_of(triangle_of(g)), sheet_of(triangle_of(h))); });
         });
}

}  // namespace solidspec::solid::wall
