#include <map>
#include <set>

#include "model/kernels/occt/mesh_clashes.hpp"

// Meshes all faces, and refines them wherever their facets meet or are too near to tell, until none do.

namespace solidspec::curved::meshing {
namespace {

constexpr int most_rounds = 24;
/// Refining where facets clash may add this many points, beyond doubling them. Faces that coincide would take any
/// number.
constexpr std::size_t spare_points = 30'000;

/// More than these, after untangling, are no small feature.
constexpr std::size_t few_clashes = 200;
/// More than these are no line of contact, but a wall that is too thin for its facets.
constexpr std::size_t most_untangled = 30'000;

double extent_of(const Crossing& crossing) { return std::max(crossing.depth, crossing.overlap); }

struct Attempt {
  Meshed made;
  std::size_t clashes;  ///< Pairs of its triangles that still meet.
  bool is_vague;        ///< Mending its borders has left more room for a crossing than was asked.

  /// Less is better.
  std::tuple<std::size_t, std::size_t, double> faults() const {
    return {made.mesh.left_out.size(), clashes, is_vague ? made.mesh.hidden : 0};
  }
};

class SolidMesher {
 public:
  SolidMesher(const Model& model, const Meshing& request, bool prefers_chords = false)
      : wireframe_(model, request),
        resolution_(wireframe_.resolution),
        boxes_(model.faces.size()),
        has_changed_(model.faces.size(), 1) {
    wireframe_.prefers_chords = prefers_chords;
    faces_.reserve(model.faces.size());
    for (std::size_t f = 0; f < model.faces.size(); ++f) faces_.emplace_back(wireframe_, f);
    settle();
  }

  /// Facets that clash are refined until they are within `finest`, or within this share of their gaps.
  void part_faces(double finest, double share_of_gaps) {
    finest_ = std::max(finest * resolution_, wireframe_.floor());
    share_of_gaps_ = share_of_gaps;
    std::ranges::fill(has_changed_, 1);
    const std::size_t budget = 2 * wireframe_.points.size() + spare_points;
    std::size_t work = 0;
    for (int round = 0;; ++round) {
      Cuts cuts;
      find_encounters(cuts);
      find_doubled_sides(cuts);
      // A few rounds find how deep faces cross. No number of them gives a valid mesh.
      const bool is_vain = round >= 3 && is_faulty();
      work += wireframe_.points.size();
      if (is_vain || work > 8 * budget || round == most_rounds || wireframe_.points.size() > budget || !carry_out(cuts))
        return;
      settle();
    }
  }

  bool is_faulty() const {
    return !std::ranges::all_of(faces_, &FaceMesh::is_whole) ||
           std::ranges::any_of(meetings_, [](const auto& each) { return each.second.crossing.has_value(); });
  }

  /// A chord's sag goes as the square of its length.
  double triangles_at(const Meshing& request) const {
    double count = 0;
    for (const FaceMesh& face : faces_) {
      for (const Facet& facet : face.facets()) {
        // Where the face bends one way only, its normals lie in a plane.
        const Vec3 first = face.normal_at(facet, 1) - face.normal_at(facet, 0);
        const Vec3 second = face.normal_at(facet, 2) - face.normal_at(facet, 0);
        const double spread = std::abs(dot(cross(first, second), face.normal_at(facet, 0)));
        const bool is_doubly_curved =
            face.face().form > ModelFace::Form::ruled && spread > 0.01 * (dot(first, first) + dot(second, second));
        const double ratio = facet.deviation / request.deflection;
        count += std::max(1.0, is_doubly_curved ? 1.6 * ratio : std::sqrt(1.4 * ratio));
      }
    }
    return count;
  }

  Attempt result(const Meshing& request) const;

 private:
  using FacePair = std::pair<std::uint32_t, std::uint32_t>;
  using Cuts = std::vector<std::pair<std::uint32_t, FaceMesh::Cut>>;

  /// What is known of two faces that come near each other.
  struct Meeting {
    double hidden = 0;
    std::optional<Crossing> crossing = {};
    std::vector<std::array<std::uint32_t, 2>> clashes = {};
  };

  /// Until every face has the points that its neighbours have asked of their common edges.
  void settle() {
    for (bool is_settled = false; !is_settled;) {
      is_settled = true;
      for (std::size_t f = 0; f < faces_.size(); ++f) {
        while (wireframe_.is_stale[f] != 0) {
          faces_[f].rebuild();
          has_changed_[f] = 1;
          is_settled = false;
        }
      }
    }
  }

  void find_encounters(Cuts& cuts) {
    std::vector<Box> wholes(faces_.size());
    for (std::uint32_t f = 0; f < faces_.size(); ++f) {
      if (has_changed_[f] != 0) boxes_[f].reset();
      float margin = 0;
      for (const Facet& facet : faces_[f].facets()) {
        for (const PointId corner : facet.corners) wholes[f].add(wireframe_.points[corner]);
        margin = std::max(margin, facet.deviation);
      }
      if (!wholes[f].empty()) wholes[f] = box_round({wholes[f].low, wholes[f].high}, margin + wireframe_.floor());
    }
    for (auto& [pair, meeting] : meetings_) {
      if (has_changed_[pair.first] + has_changed_[pair.second] > 0) meeting = {.crossing = meeting.crossing};
    }
    const Boxes tree(std::move(wholes));
    tree.pairs_with(tree, [&](std::uint32_t f, std::uint32_t g) { examine(std::minmax(f, g), cuts); });
    for (std::uint32_t f = 0; f < faces_.size(); ++f) {
      if (!faces_[f].is_embedded()) examine({f, f}, cuts);
    }
    std::ranges::fill(has_changed_, 0);
  }

  const Boxes& boxes(std::uint32_t f) {
    std::optional<Boxes>& known = boxes_[f];
    if (!known) known = boxes_of(faces_[f], wireframe_);
    return *known;
  }

  void examine(const FacePair& pair, Cuts& cuts) {
    const auto [f, g] = pair;
    if (has_changed_[f] + has_changed_[g] == 0) return;
    const std::vector<Encounter> encounters = encounters_of(faces_[f], boxes(f), faces_[g], boxes(g), wireframe_);
    if (encounters.empty()) return;
    Meeting& meeting = meetings_[pair];
    confirm(pair, encounters, meeting);
    const double enough = meeting.crossing ? std::max(extent_of(*meeting.crossing) / 8, finest_) : finest_;
    std::set<FacePair> chosen;
    for (const auto& [facets, is_clash, depth] : encounters) {
      meeting.hidden = std::max(meeting.hidden, depth);
      if (is_clash) meeting.clashes.push_back(facets);
      if (!is_clash && (depth <= resolution_ || meeting.crossing)) continue;
      const Facet& a = faces_[f].facets()[facets[0]];
      const Facet& b = faces_[g].facets()[facets[1]];
      if (std::max(a.deviation, b.deviation) <=
          std::max(enough, is_clash ? std::max(a.gap, b.gap) * share_of_gaps_ : 0))
        continue;
      if (a.deviation >= 0.7F * b.deviation) chosen.emplace(f, facets[0]);
      if (b.deviation >= 0.7F * a.deviation) chosen.emplace(g, facets[1]);
    }
    for (const auto& [face, facet] : chosen)
      cuts.emplace_back(face, faces_[face].worst_side(faces_[face].facets()[facet]));
  }

  void confirm(const FacePair& pair, const std::vector<Encounter>& encounters, Meeting& meeting) const {
    const auto [f, g] = pair;
    const auto stride = std::ranges::count(encounters, true, &Encounter::is_clash) / 16 + 1;
    std::ptrdiff_t seen = 0;
    for (const Encounter& each : encounters) {
      if (!each.is_clash || seen++ % stride != 0) continue;
      const Facet& a = faces_[f].facets()[each.facets[0]];
      const Facet& b = faces_[g].facets()[each.facets[1]];
      std::optional<Crossing> found = crossing_at(faces_[f], a, faces_[g], b, wireframe_);
      // Faces may pass each other by as much as they miss their edges.
      if (!found || extent_of(*found) <= std::max(resolution_ / 2, double{a.gap} + double{b.gap})) continue;
      found->faces = {f, g};
      if (!meeting.crossing || extent_of(*found) > extent_of(*meeting.crossing)) meeting.crossing = found;
    }
  }

  /// Two faces, or one on both sides of its seam, may each join the same two points of their borders.
  void find_doubled_sides(Cuts& cuts) const {
    std::vector<std::uint8_t> is_on_edge(wireframe_.points.size());
    for (const auto& chain : wireframe_.chains) {
      for (const Wireframe::Station& station : chain) is_on_edge[station.point] = 1;
    }
    std::vector<std::array<std::uint32_t, 4>> sides;
    for (std::uint32_t f = 0; f < faces_.size(); ++f) {
      const std::vector<Facet>& facets = faces_[f].facets();
      for (std::uint32_t t = 0; t < facets.size(); ++t) {
        for (std::size_t i = 0; i < 3; ++i) {
          const PointId from = facets[t].corners[i];
          const PointId to = facets[t].corners[next(i)];
          if (is_on_edge[from] + is_on_edge[to] > 0) sides.push_back({from, to, f, t});
        }
      }
    }
    std::ranges::sort(sides);
    for (std::size_t i = 1; i < sides.size(); ++i) {
      if (sides[i][0] != sides[i - 1][0] || sides[i][1] != sides[i - 1][1]) continue;
      for (const auto& [from, to, f, t] : {sides[i - 1], sides[i]}) {
        const Facet& facet = faces_[f].facets()[t];
        const auto cut = faces_[f].inner_side(facet, from, to);
        if (cut && faces_[f].face().form != ModelFace::Form::plane && facet.deviation > wireframe_.floor())
          cuts.emplace_back(f, *cut);
      }
    }
  }

  bool carry_out(const Cuts& cuts) {
    for (const auto& [f, cut] : cuts) {
      if (faces_[f].halve(cut)) has_changed_[f] = 1;
    }
    for (std::size_t f = 0; f < faces_.size(); ++f) {
      if (has_changed_[f] != 0 && wireframe_.is_stale[f] == 0) faces_[f].refine();
    }
    return std::ranges::count(has_changed_, 1) > 0;
  }

  Wireframe wireframe_;
  double resolution_;
  double finest_ = 0;
  double share_of_gaps_ = 0;
  std::vector<FaceMesh> faces_;
  std::vector<std::optional<Boxes>> boxes_;
  std::vector<std::uint8_t> has_changed_;  ///< Since encounters were last sought.
  std::map<FacePair, Meeting> meetings_;
};

Attempt SolidMesher::result(const Meshing& request) const {
  std::vector<std::uint32_t> starts;
  Meshed made{{wireframe_.points, {}}, std::vector<Vec2>(faces_.size())};
  Tessellation& mesh = made.mesh;
  for (std::uint32_t f = 0; f < faces_.size(); ++f) {
    const FaceMesh& face = faces_[f];
    starts.push_back(static_cast<std::uint32_t>(mesh.triangles.size()));
    if (!face.is_whole()) mesh.left_out.push_back(f);
    if (!face.facets().empty()) made.within[f] = face.parameters_in(face.facets()[0], Vec3{1, 1, 1} / 3);
    for (const Facet& facet : face.facets()) {
      mesh.triangles.push_back(facet.corners);
      mesh.face_of.push_back(f);
      mesh.deviations.push_back({facet.deviation, facet.gap});
      mesh.deviation = std::max(mesh.deviation, mesh.deviations.back().total());
      if (request.with_faces)
        mesh.normals.push_back({face.normal_at(facet, 0), face.normal_at(facet, 1), face.normal_at(facet, 2)});
    }
  }
  mesh.is_whole = mesh.left_out.empty();
  std::vector<std::array<std::uint32_t, 2>> clashes;
  double reach = std::min(0.4 * resolution_, request.deflection / 4);
  for (const auto& [pair, meeting] : meetings_) {
    mesh.hidden = std::max(mesh.hidden, meeting.hidden);
    if (meeting.crossing) mesh.crossings.push_back(*meeting.crossing);
    for (const auto [a, b] : meeting.clashes) {
      clashes.push_back({starts[pair.first] + a, starts[pair.second] + b});
      for (const std::uint32_t t : clashes.back()) reach = std::max(reach, double{mesh.deviations[t].of_gaps});
    }
  }
  std::size_t left = clashes.size();
  if (left > 0 && left < most_untangled && !is_faulty())
    left = untangle(mesh, clashes, std::min(reach, 20 * resolution_), wireframe_.touching());
  const bool is_vague = mesh.hidden > (request.resolution > 0 ? 1 : 3) * resolution_;
  return {std::move(made), left, is_vague};
}

Attempt attempt(const Model& model, const Meshing& request, bool prefers_chords) {
  SolidMesher mesher(model, request, prefers_chords);
  mesher.part_faces(1.0 / 16, 0.5);
  Attempt first = mesher.result(request);
  if (first.clashes == 0 || first.clashes > few_clashes || mesher.is_faulty()) return first;
  // What is left may be no noise, but a feature that is finer still.
  mesher.part_faces(0, 1.0 / 16);
  Attempt finer = mesher.result(request);
  return std::move(finer.faults() < first.faults() || !finer.made.mesh.crossings.empty() ? finer : first);
}

/// Within the gaps, whether borders and facets can be parted is partly luck, so a near miss is tried again.
Meshed best_attempt(const Model& model, Meshing request) {
  Attempt best = attempt(model, request, false);
  for (int i = 1; i < 6 && best.faults() != Attempt{}.faults(); ++i) {
    const Tessellation& mesh = best.made.mesh;
    if (!mesh.crossings.empty() || (!mesh.is_whole && i > 1) || (mesh.is_whole && best.clashes > few_clashes) ||
        mesh.triangles.size() * static_cast<std::size_t>(i) > (best.clashes > 0 ? 400'000U : 40'000U))
      break;
    if (best.clashes == 0 && i > 1 && request.resolution == 0) break;
    request.deflection *= 0.87;
    if (Attempt another = attempt(model, request, i % 2 == 1);
        another.faults() < best.faults() || !another.made.mesh.crossings.empty())
      best = std::move(another);
  }
  return std::move(best.made);
}

Meshed refusal(double count) {
  Meshed refused;
  refused.mesh.too_many = count;
  return refused;
}

}  // namespace

Meshed mesh_model(const Model& model, const Meshing& request) try {
  Box box;
  for (const ModelEdge& edge : model.edges) {
    for (const double share : {0.0, 0.5}) box.add(edge.at(std::lerp(edge.breaks.front(), edge.breaks.back(), share)));
  }
  // A rough mesh tells what a fine one would take.
  if (const double rough = box.empty() ? 0 : norm(box.size()) / 1000; request.deflection < rough / 10) {
    const double count = SolidMesher(model, {rough}).triangles_at(request);
    if (count > Meshing::most_triangles) return refusal(count);
  }
  return best_attempt(model, request);
} catch (const TooManyPoints&) {
  return refusal(Meshing::most_triangles);
}

}  // namespace solidspec::curved::meshing
