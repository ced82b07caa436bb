#include <map>
#include <set>

#include "model/kernels/occt/mesh_clashes.hpp"

namespace solidspec::curved::meshing {
namespace {

/// A local search: a move is kept if fewer triangles clash after it.
class Untangler {
 public:
  Untangler(Tessellation& mesh, double reach, double touching, std::size_t most_tests)
      : mesh_(mesh),
        homes_(mesh.points),
        round_(mesh.points.size()),
        reach_(reach),
        widest_(2.5 * reach),
        touching_(touching),
        most_tests_(most_tests) {
    std::vector<Box> boxes;
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
      for (const PointId corner : mesh.triangles[t]) round_[corner].push_back(t);
      boxes.push_back(box_of(t, 2 * widest_));
    }
    boxes_ = Boxes(std::move(boxes));
  }

  /// Faces that touch along a line part if all points there sink into the material, or all rise out of it.
  void move_together(const std::vector<PointId>& group) {
    const std::vector<Pair> pairs = pairs_round(group);
    std::vector<Vec3> normals(group.size());
    std::ranges::transform(group, normals.begin(), [&](PointId each) { return normal_round(each); });
    const auto shift = [&](double by) {
      for (std::size_t i = 0; i < group.size(); ++i) mesh_.points[group[i]] = homes_[group[i]] + normals[i] * by;
    };
    std::size_t least = clashes_among(pairs);
    double best = 0;
    for (const double share : {-1.0 / 64, 1.0 / 64, -1.0 / 8, 1.0 / 8, -0.5, 0.5, -1.0, 1.0}) {
      if (least == 0 || is_spent()) break;
      shift(share * reach_);
      if (const std::size_t count = clashes_among(pairs, least); 2 * count < least) {
        least = count;
        best = share * reach_;
      }
    }
    shift(best);
  }

  /// A move that makes nothing better is kept now and then, to get off a plateau.
  void move_alone(PointId point, bool may_wander) {
    const std::vector<Pair> pairs = pairs_round({point});
    std::vector<Pair> clashing = pairs;
    std::erase_if(clashing, [&](const Pair& each) { return clashes_among({&each, 1}) == 0; });
    std::size_t least = clashing.size();
    Vec3 best = mesh_.points[point];
    const Vec3 start = best;
    const std::vector<std::uint32_t>& own = round_[point];
    for (std::size_t i = 0; i < 36 && least > 0 && !is_spent(); ++i) {
      const Vec3 random = direction_of({next_random(), next_random(), next_random()});
      const std::uint32_t t = own[(seed_ >> 8U) % own.size()];
      const Vec3 direction = i % 3 == 0 ? random : i % 3 == 1 ? normal_of(t) : normal_round(point);
      const double step = std::ldexp(i % 2 == 0 ? reach_ : -reach_, 2 * static_cast<int>(i / 6) - 10);
      Vec3 offset = start + direction * step - homes_[point];
      if (norm(offset) > reach_) offset = direction_of(offset) * reach_;
      mesh_.points[point] = homes_[point] + offset;
      const std::size_t enough = may_wander && best == start && next_random() > 0.8 ? least + 1 : least;
      if (clashes_among(clashing, enough) == enough) continue;
      if (const std::size_t count = clashes_among(pairs, enough); count < enough) {
        least = count;
        best = mesh_.points[point];
      }
    }
    mesh_.points[point] = best;
  }

  /// The corners of those triangles at the points that clash, and of their partners; and the number of pairs.
  std::size_t narrow(std::vector<PointId>& points) {
    std::set<PointId> found;
    std::size_t count = 0;
    for (const auto& [a, b] : pairs_round(points)) {
      if (!do_clash(mesh_.triangles[a], mesh_.triangles[b], mesh_.points, touching_)) continue;
      ++count;
      for (const std::uint32_t t : {a, b}) found.insert(mesh_.triangles[t].begin(), mesh_.triangles[t].end());
    }
    points.assign(found.begin(), found.end());
    return count;
  }

  double shift_of(std::uint32_t t) const {
    double most = 0;
    for (const PointId corner : mesh_.triangles[t]) most = std::max(most, norm(mesh_.points[corner] - homes_[corner]));
    return most;
  }

  void widen() { reach_ = widest_; }
  bool is_spent() const { return tests_ > most_tests_; }

 private:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  Box box_of(std::uint32_t t, double margin) const {
    const auto [a, b, c] = mesh_.triangles[t];
    return box_round({homes_[a], homes_[b], homes_[c]}, margin);
  }

  Vec3 normal_of(std::uint32_t t) const {
    const auto [a, b, c] = mesh_.triangles[t];
    return direction_of(cross(homes_[b] - homes_[a], homes_[c] - homes_[a]));
  }

  /// Each face counts once. It is short on a knife's edge, which must stay between its faces.
  Vec3 normal_round(PointId point) const {
    std::map<std::uint32_t, Vec3> of_faces;
    for (const std::uint32_t t : round_[point]) of_faces[mesh_.face_of[t]] = of_faces[mesh_.face_of[t]] + normal_of(t);
    Vec3 sum{};
    for (const auto& [face, normal] : of_faces) sum = sum + direction_of(normal);
    return sum / std::max(1.0, norm(sum));
  }

  /// Those that may clash if the points move.
  std::vector<Pair> pairs_round(const std::vector<PointId>& points) {
    std::set<std::uint32_t> own;
    for (const PointId point : points) own.insert(round_[point].begin(), round_[point].end());
    std::vector<Pair> pairs;
    for (const std::uint32_t t : own) {
      auto [known, is_new] = partners_.try_emplace(t);
      if (is_new) {
        boxes_.for_each_meeting(box_of(t, 0), [&, &partners = known->second](std::uint32_t other) {
          ++tests_;
          if (other != t && may_clash(t, other)) partners.push_back(other);
        });
      }
      for (const std::uint32_t other : known->second) {
        if (other > t || !own.contains(other)) pairs.emplace_back(t, other);
      }
    }
    return pairs;
  }

  bool may_clash(std::uint32_t t, std::uint32_t other) const {
    const Corners& corners = mesh_.triangles[t];
    return std::ranges::find_first_of(corners, mesh_.triangles[other]) != corners.end() ||
           do_clash(corners, mesh_.triangles[other], homes_, 2 * widest_ + touching_);
  }

  std::size_t clashes_among(std::span<const Pair> pairs, std::size_t enough = SIZE_MAX) {
    std::size_t count = 0;
    for (const auto& [a, b] : pairs) {
      ++tests_;
      if (do_clash(mesh_.triangles[a], mesh_.triangles[b], mesh_.points, touching_) && ++count == enough) break;
    }
    return count;
  }

  /// From -1 to 1, and the same in every run.
  double next_random() {
    seed_ = seed_ * 1664525U + 1013904223U;
    return seed_ / 0x1p31 - 1;
  }

  Tessellation& mesh_;
  std::vector<Vec3> homes_;
  std::vector<std::vector<std::uint32_t>> round_;  ///< The triangles at each point.
  Boxes boxes_;
  std::map<std::uint32_t, std::vector<std::uint32_t>> partners_;
  double reach_;
  double widest_;
  double touching_;
  std::size_t most_tests_;
  std::size_t tests_ = 0;  ///< Of pairs of triangles.
  std::uint32_t seed_ = 1;
};

/// The corners of the triangles that are connected by clashes and corners.
std::vector<std::vector<PointId>> tangles_of(const Tessellation& mesh,
                                             const std::vector<std::array<std::uint32_t, 2>>& clashes) {
  std::map<PointId, PointId> leaders;
  const auto leader_of = [&](PointId point) {
    while (leaders.try_emplace(point, point).first->second != point) point = leaders[point] = leaders[leaders[point]];
    return point;
  };
  for (const auto& pair : clashes) {
    for (std::size_t k = 0; k < 6; ++k) {
      const PointId first = leader_of(mesh.triangles[pair[0]][0]);
      const PointId other = leader_of(mesh.triangles[pair[k / 3]][k % 3]);
      leaders[other] = first;
    }
  }
  std::map<PointId, std::vector<PointId>> groups;
  for (const auto& each : leaders) groups[leader_of(each.first)].push_back(each.first);
  std::vector<std::vector<PointId>> all;
  all.reserve(groups.size());
  for (auto& [leader, group] : groups) all.push_back(std::move(group));
  return all;
}

}  // namespace

std::size_t untangle(Tessellation& mesh, const std::vector<std::array<std::uint32_t, 2>>& clashes, double reach,
                     double touching) {
  Untangler untangler(mesh, reach, touching, std::min<std::size_t>(1'000'000 + 500 * clashes.size(), 6'000'000));
  std::vector<PointId> open;
  for (const std::vector<PointId>& tangle : tangles_of(mesh, clashes)) {
    untangler.move_together(tangle);
    open.insert(open.end(), tangle.begin(), tangle.end());
  }
  std::size_t left = untangler.narrow(open);
  for (int sweep = 0; sweep < 16 && left > 0 && !untangler.is_spent(); ++sweep) {
    if (sweep == 6) untangler.widen();
    for (const PointId point : open) {
      if (!untangler.is_spent()) untangler.move_alone(point, sweep > 1);
    }
    left = untangler.narrow(open);
  }
  for (const auto [a, b] : clashes) {
    const double sags = double{mesh.deviations[a].of_facet} + double{mesh.deviations[b].of_facet};
    mesh.hidden = std::max(mesh.hidden, sags + untangler.shift_of(a) + untangler.shift_of(b));
  }
  for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
    mesh.deviations[t].of_gaps += static_cast<float>(untangler.shift_of(t));
    mesh.deviation = std::max(mesh.deviation, mesh.deviations[t].total());
  }
  return left > 0 && untangler.is_spent() ? SIZE_MAX : left;
}

}  // namespace solidspec::curved::meshing
