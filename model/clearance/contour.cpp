#include "model/clearance/contour.hpp"

#include <map>

#include "geometry/distance.hpp"
#include "geometry/mesh/merge_vertices.hpp"
#include "model/clearance/bisection.hpp"
#include "model/clearance/crossings.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::clearance {
namespace {

constexpr std::size_t chunk_size = 64;
constexpr std::array<std::array<std::size_t, 2>, 6> edges{{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}};

/// Free space can hide in a cell only between walls that face each other. The distance to each is about linear, and
/// their mean bounds it.
bool may_hide_a_cavity(const std::array<const Probe*, 5>& probes, double radius, double deflection) {
  bool has_facing_walls = false;
  for (const Probe* a : probes) {
    for (const Probe* b : probes) {
      if (a >= b || a->excess < -radius || b->excess < -radius || dot(a->gradient, b->gradient) > -0.2 ||
          dot(a->gradient - b->gradient, b->at - a->at) < 0)
        continue;
      has_facing_walls = true;
      const auto is_low = [&](const Probe* p) { return a->tangent_at(p->at) + b->tangent_at(p->at) <= deflection; };
      if (std::ranges::all_of(probes, is_low)) return false;
    }
  }
  return has_facing_walls;
}

class Contour {
 public:
  Contour(const Field& field, const std::vector<Vec3>& seeds, double deflection)
      : field_(field),
        deflection_(deflection),
        // Off centre, so that the cells' faces are not the solid's.
        grid_(field.bounds.low - Vec3{0.0137, 0.0219, 0.0311} * max_norm(field.bounds.size()),
              1.0731 * max_norm(field.bounds.size())),
        seeds_of_root_(seeds) {}

  bool refine() {
    if (deflection_ < grid_.finest()) return false;
    while (judged_ < grid_.cells.size()) {
      if (grid_.cells.size() > most_cells) return false;
      const std::vector<std::uint32_t> fresh = admit();
      find_crossings(fresh);
      shares_.resize(grid_.cells.size());
      const auto coarse = collect<std::uint32_t>(
          fresh.size(),
          [&](std::size_t i, auto& out) {
            if (!is_fine(fresh[i])) out.push_back(fresh[i]);
          },
          chunk_size);
      for (const std::uint32_t cell : coarse) grid_.halve(cell);
    }
    return true;
  }

  /// Halves the cells that add most to the error of the volume. False if there is no need, or no way.
  bool improve_volume(double allowed) {
    Share total;
    double sum_of_sizes = 0;
    std::vector<std::pair<double, std::size_t>> worst;
    for (std::size_t i = 0; i < shares_.size(); ++i) {
      if (!grid_.cells[i].is_live) continue;
      total = {total.volume + shares_[i].volume, total.error + shares_[i].error};
      sum_of_sizes += std::abs(shares_[i].error);
      if (shares_[i].error != 0 && size_of(i) > grid_.finest()) worst.emplace_back(-std::abs(shares_[i].error), i);
    }
    if (std::abs(total.error) <= allowed * total.volume) return false;
    std::ranges::sort(worst);
    for (double left = sum_of_sizes / 2; const auto& [error, cell] : worst) {
      grid_.halve(cell);
      left += error;
      if (left < 0) break;
    }
    return !worst.empty();
  }

  double cell_count() const { return static_cast<double>(grid_.cells.size()); }

  solid::Mesh mesh() const {
    std::vector<Triangle> triangles;
    for (std::size_t i = 0; i < grid_.cells.size(); ++i) {
      if (grid_.cells[i].is_live) add_discs(tetrahedron(i), triangles);
    }
    DisjointSets shells(points_.size());
    for (const Triangle& t : triangles) {
      shells.join(t[0], t[1]);
      shells.join(t[0], t[2]);
    }
    std::map<std::uint32_t, std::pair<double, double>> volume_and_area;
    for (const auto& [a, b, c] : triangles) {
      const Vec3 normal = cross(points_[b] - points_[a], points_[c] - points_[a]);
      auto& [volume, area] = volume_and_area[shells.find(a)];
      volume += dot(points_[a] - points_[shells.find(a)], normal) / 6;
      area += length(normal) / 2;
    }
    solid::Mesh made;
    for (const Triangle& t : triangles) {
      // The cells cut the tip of a sharp wedge of free space into bubbles, which are no hole peels.
      const auto [volume, area] = volume_and_area[shells.find(t[0])];
      if (3 * std::abs(volume) > 0.75 * deflection_ * area) made.add_facet(t);
    }
    merge_vertices(made, Buffer<Vec3>(points_.begin(), points_.end()));
    return made;
  }

 private:
  struct Share {
    double volume = 0;
    double error = 0;
  };

  const Probe& corner(std::size_t cell, std::size_t i) const { return probes_[grid_.cells[cell].corners[i]]; }
  double size_of(std::size_t cell) const {
    return length(corner(cell, 0).at - corner(cell, grid_.cells[cell].spine).at);
  }

  void hand_down_seeds(std::uint32_t cell) {
    const auto above = seeds_.find(grid_.cells[cell].parent);
    if (cell >= 6 && above == seeds_.end()) return;
    std::vector<Vec3>& from = cell < 6 ? seeds_of_root_ : above->second;
    const auto is_elsewhere = [&](const Vec3& seed) {
      const auto side = [&](std::size_t i, const Vec3& p) {
        const Vec3& a = corner(cell, (i + 1) % 4).at;
        return dot(cross(corner(cell, (i + 2) % 4).at - a, corner(cell, (i + 3) % 4).at - a), p - a) > 0;
      };
      return std::ranges::any_of(std::array<std::size_t, 4>{0, 1, 2, 3},
                                 [&](std::size_t i) { return side(i, seed) != side(i, corner(cell, i).at); });
    };
    const auto own = std::ranges::partition(from, is_elsewhere);
    if (!own.empty()) seeds_[cell].assign(own.begin(), own.end());
    from.erase(own.begin(), own.end());
  }

  /// The new cells that the boundary may pass through. The others are given up.
  std::vector<std::uint32_t> admit() {
    const std::size_t known = probes_.size();
    probes_.resize(grid_.vertex_count());
    for_each_index(
        probes_.size() - known, [&](std::size_t i) { probes_[known + i] = field_(grid_.point(known + i)); },
        chunk_size);
    std::vector<std::uint32_t> fresh;
    for (; judged_ < grid_.cells.size(); ++judged_) {
      hand_down_seeds(judged_);
      Bisection::Cell& cell = grid_.cells[judged_];
      const auto clears_it = [&](std::uint32_t v) {
        return std::ranges::all_of(cell.corners, [&](std::uint32_t w) {
          const Vec3 way = probes_[w].at - probes_[v].at;
          return dot(way, way) < probes_[v].excess * probes_[v].excess;
        });
      };
      cell.is_live = cell.is_live && std::ranges::none_of(cell.corners, clears_it);
      if (cell.is_live) fresh.push_back(judged_);
    }
    return fresh;
  }

  void find_crossings(const std::vector<std::uint32_t>& fresh) {
    std::vector<std::tuple<std::uint32_t, std::uint32_t, Tetrahedron::Run*>> unknown;
    for (const std::uint32_t cell : fresh) {
      for (const auto [i, j] : edges) {
        const auto [a, b] = std::minmax(grid_.cells[cell].corners[i], grid_.cells[cell].corners[j]);
        if (const auto [run, is_new] = runs_.try_emplace(grid_.middle_of(a, b)); is_new)
          unknown.emplace_back(a, b, &run->second);
      }
    }
    std::vector<std::vector<Vec3>> found(unknown.size());
    const auto search = [&](std::size_t i) {
      found[i] =
          crossings_between(field_, probes_[std::get<0>(unknown[i])], probes_[std::get<1>(unknown[i])], deflection_);
    };
    for_each_index(unknown.size(), search, chunk_size);
    for (std::size_t i = 0; i < unknown.size(); ++i) {
      *std::get<2>(unknown[i]) = {static_cast<std::int64_t>(points_.size()), 1, static_cast<int>(found[i].size())};
      points_.insert(points_.end(), found[i].begin(), found[i].end());
    }
  }

  Tetrahedron tetrahedron(std::size_t cell) const {
    const auto& ids = grid_.cells[cell].corners;
    Tetrahedron made{{&corner(cell, 0), &corner(cell, 1), &corner(cell, 2), &corner(cell, 3)}};
    for (auto [i, j] : edges) {
      if (ids[i] > ids[j]) std::swap(i, j);
      const Tetrahedron::Run& run = made.runs[i][j] = runs_.at(grid_.middle_of(ids[i], ids[j]));
      made.runs[j][i] = {run.first + run.count - 1, -1, run.count};
    }
    return made;
  }

  bool is_rightly_empty(const Tetrahedron& cell) const {
    const auto [a, b, c, d] = cell.corners;
    const Probe centre = field_((a->at + b->at + c->at + d->at) / 4);
    if (centre.is_inside() != a->is_inside() && std::abs(centre.excess) > deflection_ / 4) return false;
    return !a->is_inside() || !may_hide_a_cavity({a, b, c, d, &centre}, field_.radius, deflection_);
  }

  bool is_fine(std::uint32_t index) {
    const Tetrahedron cell = tetrahedron(index);
    const bool is_least = size_of(index) <= deflection_;
    const auto held = seeds_.find(index);
    const std::span<const Vec3> seeds = held == seeds_.end() ? std::span<const Vec3>() : held->second;
    std::vector<Triangle> triangles;
    if (!add_discs(cell, triangles)) return false;
    if (triangles.empty()) return is_least || (seeds.empty() && is_rightly_empty(cell));
    const auto is_explained = [&](const Vec3& seed) {
      return std::ranges::any_of(triangles, [&](const Triangle& t) {
        return length(way_to_triangle(seed, {points_[t[0]], points_[t[1]], points_[t[2]]})) <= 2 * deflection_;
      });
    };
    if (!is_least && !std::ranges::all_of(seeds, is_explained)) return false;
    for (const Triangle& t : triangles) {
      const std::array p{points_[t[0]], points_[t[1]], points_[t[2]]};
      double mean = 0;
      for (std::size_t i = 0; i < 4; ++i) {
        const double excess = field_(i < 3 ? (p[i] + p[next(i)]) / 2 : (p[0] + p[1] + p[2]) / 3).excess;
        // Over a crease the excess can be three times what a sample shows.
        if (!is_least && (excess > deflection_ / 3 || excess < -deflection_ / 2)) return false;
        mean += i < 3 ? excess / 3 : 0;
      }
      const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
      shares_[index].volume += dot(p[0] - field_.bounds.centre(), normal) / 6;
      shares_[index].error += (mean + field_.rounding_margin) * length(normal) / 2;
    }
    return true;
  }

  const Field& field_;
  double deflection_;
  Bisection grid_;
  std::vector<Vec3> seeds_of_root_;
  std::unordered_map<std::uint32_t, std::vector<Vec3>> seeds_;
  std::vector<Probe> probes_;
  std::unordered_map<Bisection::Key, Tetrahedron::Run> runs_;
  std::vector<Vec3> points_;
  std::vector<Share> shares_;
  std::uint32_t judged_ = 0;
};

/// The cells along creases and on round patches are inversely as the deflection, so two rough tracings tell how many a
/// fine one would take.
bool is_plainly_too_fine(const Field& field, const std::vector<Vec3>& seeds, double deflection) {
  const double rough = std::min(max_norm(field.bounds.size()) / 500, field.radius / 4);
  if (deflection > rough / 16) return false;
  std::array<double, 2> counts{};
  for (const std::size_t i : {0U, 1U}) {
    Contour contour(field, seeds, i == 0 ? rough : rough / 2);
    if (!contour.refine()) return true;
    counts[i] = contour.cell_count();
  }
  return counts[0] + (counts[1] - counts[0]) * (rough / deflection - 1) > most_cells;
}

}  // namespace

std::optional<solid::Mesh> contoured(const Field& field, const std::vector<Vec3>& seeds, const Accuracy& accuracy) {
  if (is_plainly_too_fine(field, seeds, accuracy.deflection)) return std::nullopt;
  Contour contour(field, seeds, accuracy.deflection);
  do {
    if (!contour.refine()) return std::nullopt;
  } while (contour.improve_volume(accuracy.of_volume));
  return contour.mesh();
}

}  // namespace solidspec::clearance
