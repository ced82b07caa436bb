#include <map>
#include <numeric>

#include <Geom_Line.hxx>
#include <IntCurveSurface_HInter.hxx>
#include <IntCurveSurface_IntersectionPoint.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/written_face.hpp"
#include "spec/brep/tolerances.hpp"

// The connected pieces of shells: their volumes, and how they lie within each other.

namespace solidspec::curved::occt::written {
namespace {

using Patches = std::vector<const Patch*>;

std::vector<Patches> connected(const std::vector<Patch>& patches) {
  std::vector<std::size_t> parents(patches.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::size_t i) {
    while (parents[i] != i) i = parents[i] = parents[parents[i]];
    return i;
  };
  std::map<std::size_t, std::size_t> first_users;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    for (const brep::Loop& loop : patches[i].face->loops) {
      for (const brep::EdgeUse& use : loop.uses) {
        const std::size_t other = root(first_users.emplace(use.edge, i).first->second);
        parents[root(i)] = other;
      }
    }
  }
  std::map<std::size_t, std::size_t> numbers;
  std::vector<Patches> pieces;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const auto [number, is_new] = numbers.emplace(root(i), pieces.size());
    if (is_new) pieces.emplace_back();
    pieces[number->second].push_back(&patches[i]);
  }
  return pieces;
}

/// What the face takes of its surface, or somewhat more.
struct Extent {
  explicit Extent(const Patch& patch) {
    const chart::Chart& chart = patch.face->chart;
    Box flat;
    for (const chart::Trace& trace : chart.traces) {
      for (const chart::Station& station : trace) {
        flat.add(Vec3{station.at.u, station.at.v, 0});
        box.add(station.point);
      }
    }
    if (chart.form == chart::Form::cap && chart.base != 0) flat.add(Vec3{0, 0, 0});
    if (chart.form == chart::Form::sphere || chart.form == chart::Form::torus) flat = {{0, 0, 0}, {1, 1, 0}};
    if (flat.empty()) return;
    low = {flat.low[0], flat.low[1]};
    high = {flat.high[0], flat.high[1]};
    if (patch.sheet->is_plane()) return;
    constexpr int cells = 12;
    for (int i = 0; i <= cells; ++i) {
      for (int j = 0; j <= cells; ++j)
        box.add(patch.sheet->at({std::lerp(low.u, high.u, 1.0 * i / cells), std::lerp(low.v, high.v, 1.0 * j / cells)})
                    .point);
    }
  }

  bool may_meet(const Vec3& from, const Vec3& direction) const {
    if (box.empty()) return false;
    const double margin = length(box.size()) / 8;
    double enter = 0;
    double leave = Box::far;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double a = (box.low[axis] - margin - from[axis]) / direction[axis];
      const double b = (box.high[axis] + margin - from[axis]) / direction[axis];
      enter = std::max(enter, std::min(a, b));
      leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
  }

  Box box;
  Uv low;
  Uv high;
};

/// Exits less entries. None if the ray starts on the face.
std::optional<int> passages(const Patch& patch, const Extent& extent, const Vec3& from, const Vec3& direction) {
  constexpr double near = 1000 * brep::Tolerances::noise;
  if (!extent.may_meet(from, direction)) return 0;
  const double reach = length(extent.box.centre() - from) + length(extent.box.size());
  IntCurveSurface_HInter meeting;
  meeting.Perform(new GeomAdaptor_Curve(new Geom_Line(to_point(from), gp_Dir(to_point(direction).XYZ())), -near, reach),
                  patch.sheet->between(extent.low, extent.high));
  int sum = 0;
  std::vector<double> seen;
  for (int i = 1; meeting.IsDone() && i <= meeting.NbPoints(); ++i) {
    const double way = meeting.Point(i).W();
    const auto is_same = [&](double other) { return std::abs(other - way) < 10 * brep::Tolerances::noise; };
    const Foot foot = patch.sheet->foot(to_vec(meeting.Point(i).Pnt().XYZ()));
    if (std::ranges::any_of(seen, is_same) || foot.distance > brep::Tolerances::usual_gap) continue;
    seen.push_back(way);
    const int winding = winding_at(patch.face->chart, foot.at);
    if (winding != 0 && way < near) return std::nullopt;
    const bool leaves = (dot(cross(foot.frame.along_u, foot.frame.along_v), direction) > 0) != patch.face->is_reversed;
    sum += leaves ? winding : -winding;
  }
  return sum;
}

/// A different one for each number, as far as the piece has them.
Vec3 some_point(const Patches& piece, int number) {
  const double share = std::fmod(0.618034 * number + 0.3, 1);
  const auto among = [&](std::size_t count) { return static_cast<std::size_t>(share * static_cast<double>(count)); };
  const Patch& patch = *piece[among(piece.size())];
  for (const chart::Trace& trace : patch.face->chart.traces) {
    if (!trace.empty()) return trace[(among(trace.size()) + static_cast<std::size_t>(number)) % trace.size()].point;
  }
  return patch.sheet->at({0.13 * number, share}).point;
}

/// A ray may slip through a gap, so one answer must lead all others by three.
std::optional<int> enclosure_of(const Patches& piece, const std::vector<Patches>& all,
                                const std::map<const Patch*, Extent>& extents) {
  std::map<int, int> votes;
  int voters = 0;
  for (int ray = 0; ray < 24; ++ray) {
    const Vec3 from = some_point(piece, ray);
    const Vec3 direction{std::cos(2.4 * ray + 0.5), std::sin(2.4 * ray + 0.5), std::cos(1.3 * ray + 0.7)};
    std::optional<int> winding = 0;
    for (const Patches& other : all) {
      for (std::size_t i = 0; i < other.size() && &other != &piece && winding; ++i) {
        const std::optional<int> more = passages(*other[i], extents.at(other[i]), from, direction);
        winding = more ? std::optional(*winding + *more) : std::nullopt;
      }
    }
    if (winding && 2 * ++votes[*winding] - ++voters >= 3) return winding;
  }
  return std::nullopt;
}

brep::Piece measured(const Patches& patches, const Box& box) {
  brep::Piece piece{patches[0]->face->entity, patches[0]->face->point};
  for (const Patch* patch : patches) {
    const brep::Face& face = *patch->face;
    piece.volume +=
        (patch->moments.flux + dot(face.point - box.centre(), patch->moments.normal)) / (face.is_reversed ? -3 : 3);
    // The polygons miss this much of the face's area.
    double missed = 1e-9 * std::abs(face.area);
    for (const chart::Trace& trace : face.chart.traces) {
      for (std::size_t i = 1; i < trace.size(); ++i)
        missed += length(trace[i].point - trace[i - 1].point) * trace[i - 1].sag / 2;
    }
    piece.volume_error += missed * length(box.size()) / 6;
  }
  return piece;
}

}  // namespace

void find_pieces(const std::vector<std::vector<Patch>>& patches, brep::Boundary& boundary) {
  std::vector<Patches> all;
  std::vector<std::size_t> shell_of;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    std::ranges::move(connected(patches[i]), std::back_inserter(all));
    shell_of.resize(all.size(), i);
  }
  std::map<const Patch*, Extent> extents;
  std::vector<Box> boxes(all.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const Patch* patch : all[i]) boxes[i].add(extents.emplace(patch, Extent(*patch)).first->second.box);
    if (!boxes[i].empty()) boundary.size = std::max(boundary.size, length(boxes[i].size()));
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    brep::Piece& piece =
        boundary.shells[shell_of[i]].pieces.emplace_back(measured(all[i], boxes[i].empty() ? Box{{}, {}} : boxes[i]));
    if (all.size() > 1) piece.enclosure = enclosure_of(all[i], all, extents);
  }
}

}  // namespace solidspec::curved::occt::written
