#include "model/symmetry/library.hpp"

#include <map>
#include <set>

#include "model/symmetry/outlines.hpp"
#include "model/symmetry/slides.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

enum class Link : std::uint8_t { beside, outer_ring, inner_ring };
enum class Edge : std::uint8_t { convex, concave };
enum class Like : std::uint8_t { any, plane, cylinder, cone, bevel };
enum class Stance : std::uint8_t { any, parallel, perpendicular };

/// The next faces of a pattern, reached from those of an earlier step, and standing so to the first face.
struct Step {
  std::size_t from;
  Link link;
  Edge edge;
  Like like;
  Stance stance = Stance::any;
  std::optional<std::size_t> also_beside = {};
};

/// Written for the hollow side. For the other, edges and curved faces have the opposite sense. A bevel is a chamfer or
/// a fillet, and takes no part in the mating.
struct Pattern {
  const Family* family;
  Like first;
  std::vector<Step> steps;
  bool mates_first = true;
};

constexpr Family by_end{"container", "insertor", true};
constexpr Family by_shoulder{"container", "insertor", true};
constexpr Family counterbore{"counterbore", "stepped pin", true};
constexpr Family countersink{"countersink", "countersunk head", false, true, true};
constexpr Family keyway{"keyway", "key", false, false, true};
constexpr Family by_walls{"prismatic hole", "prism", false};
constexpr Family keyed_bore{"bore with keyway", "shaft with key", false, false};
constexpr Family guideway{"guideway", "slide", false, false, false, true};
constexpr Family by_flanks{"guideway", "slide", false, false, false, true, true};
constexpr Family primitive{"concave face", "convex face", false};

const std::vector<Pattern>& library() {
  using enum Link;
  using enum Edge;
  const Step side{0, beside, concave, Like::plane, Stance::perpendicular};
  const Step past_bevel{1, beside, convex, Like::cylinder, Stance::parallel};
  static const std::vector<Pattern> patterns{
      {&by_end, Like::plane, {{0, outer_ring, concave, Like::any}}},
      {&by_end,
       Like::plane,
       {{0, outer_ring, concave, Like::bevel}, {1, beside, concave, Like::cylinder, Stance::parallel}}},
      {&by_shoulder, Like::plane, {{0, inner_ring, convex, Like::any}}},
      {&by_shoulder, Like::plane, {{0, inner_ring, convex, Like::bevel}, past_bevel}},
      {&by_walls, Like::plane, {{0, outer_ring, concave, Like::any}}, false},
      {&by_walls, Like::plane, {{0, inner_ring, convex, Like::any}}, false},
      {&counterbore, Like::plane, {{0, outer_ring, concave, Like::cylinder}, {0, inner_ring, convex, Like::cylinder}}},
      {&countersink, Like::cone, {{0, beside, convex, Like::cylinder, Stance::parallel}}},
      {&keyway, Like::plane, {side, side}},
      {&keyed_bore, Like::plane, {side, side, {1, beside, convex, Like::cylinder, Stance::perpendicular, 2}}}};
  return patterns;
}

class Finder {
 public:
  Finder(const Features& features, const Surfaces& surfaces)
      : features_(features), surfaces_(surfaces), connectives_(connectives_of(features)), rings_(rings_of(features)) {}

  void find(const Pattern& pattern, bool is_hollow, std::vector<Compound>& found) {
    pattern_ = &pattern;
    is_hollow_ = is_hollow;
    found_ = &found;
    for (std::size_t i = 0; i < features_.size(); ++i) {
      faces_ = {{i}};
      if (is_like(i, pattern.first)) extend();
    }
  }

 private:
  static constexpr std::size_t most_walls = 128;

  bool is_like(std::size_t i, Like like) const {
    const Carrier& carrier = features_[i].carrier;
    if (like == Like::bevel) return carrier.kind == Kind::cone || features_[i].surface == "torus";
    if (like == Like::any) return surfaces_[i].has_value() && features_[i].surface != "torus";
    if (like == Like::plane) return carrier.kind == Kind::plane;
    return carrier.kind == (like == Like::cone ? Kind::cone : Kind::cylinder) && carrier.is_concave == is_hollow_;
  }

  bool stands(std::size_t i, Stance stance) const {
    const double cosine = std::abs(dot(features_[i].carrier.axis, features_[faces_[0][0]].carrier.axis));
    return stance == Stance::any || (stance == Stance::parallel ? cosine > 1 - 1e-8 : cosine < 1e-4);
  }

  const Connective* between(std::size_t i, std::size_t j) const {
    const auto found = std::ranges::lower_bound(connectives_[i], j, {}, &Connective::neighbour);
    return found != connectives_[i].end() && found->neighbour == j ? &*found : nullptr;
  }

  bool suits(const Step& step, std::size_t i) const {
    const std::size_t from = faces_[step.from][0];
    const Connective* const edge = between(from, i);
    // A fillet has no edges to speak of.
    const bool is_smooth = features_[i].surface == "torus" || features_[from].surface == "torus";
    const auto has_it = [&](const std::vector<std::size_t>& faces) { return std::ranges::count(faces, i) > 0; };
    return edge != nullptr && (is_smooth || edge->is_concave == ((step.edge == Edge::concave) == is_hollow_)) &&
           is_like(i, step.like) && stands(i, step.stance) && std::ranges::none_of(faces_, has_it) &&
           (!step.also_beside || between(faces_[*step.also_beside][0], i) != nullptr);
  }

  /// Steps that are alike take their faces in order; those beside one plane must also face each other.
  bool follows_its_twin(const Step& step, std::size_t i) const {
    const std::size_t done = faces_.size() - 1;
    if (done == 0 || step.like != Like::plane || pattern_->steps[done - 1].like != Like::plane) return true;
    const std::size_t twin = faces_.back()[0];
    return twin < i && dot(features_[twin].carrier.axis, features_[i].carrier.axis) < -1 + 1e-8;
  }

  std::vector<std::vector<std::size_t>> choices_for(const Step& step) const {
    const std::size_t from = faces_[step.from][0];
    std::vector<std::vector<std::size_t>> choices;
    if (step.link == Link::beside) {
      for (const Connective& each : connectives_[from]) {
        if (suits(step, each.neighbour) && follows_its_twin(step, each.neighbour)) choices.push_back({each.neighbour});
      }
      return choices;
    }
    for (const Ring& ring : rings_[from]) {
      if (ring.is_outer == (step.link == Link::outer_ring) && ring.neighbours.size() <= most_walls &&
          (step.like != Like::cylinder || ring.neighbours.size() == 1) &&
          std::ranges::all_of(ring.neighbours, [&](std::size_t i) { return suits(step, i); }))
        choices.push_back(ring.neighbours);
    }
    return choices;
  }

  void extend() {
    if (faces_.size() <= pattern_->steps.size()) {
      for (std::vector<std::size_t>& faces : choices_for(pattern_->steps[faces_.size() - 1])) {
        faces_.push_back(std::move(faces));
        extend();
        faces_.pop_back();
      }
      return;
    }
    Compound made{pattern_->family, is_hollow_, {}};
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (i == 0 ? pattern_->mates_first : pattern_->steps[i - 1].like != Like::bevel)
        made.features.insert(made.features.end(), faces_[i].begin(), faces_[i].end());
    }
    // A prism is found from both its ends.
    if (made.features.size() > 1 && seen_.emplace(made.family, made.features).second) found_->push_back(made);
  }

  const Features& features_;
  const Surfaces& surfaces_;
  std::vector<std::vector<Connective>> connectives_;
  std::vector<std::vector<Ring>> rings_;
  std::set<std::pair<const Family*, std::vector<std::size_t>>> seen_;
  const Pattern* pattern_ = nullptr;
  bool is_hollow_ = false;
  std::vector<std::vector<std::size_t>> faces_;  ///< Of each step so far, after the first face.
  std::vector<Compound>* found_ = nullptr;
};

}  // namespace

const Surface& Catalogued::surface(std::size_t feature) const {
  if (const std::optional<Surface>& found = surfaces.at(feature)) return *found;
  throw InternalError("a compound has a feature with no surface");
}

Catalogued catalogued(const Features& features, Surfaces surfaces) {
  Catalogued part{std::move(surfaces), {}};
  Finder finder(features, part.surfaces);
  for (const Pattern& pattern : library()) {
    for (const bool is_hollow : {true, false}) finder.find(pattern, is_hollow, part.compounds);
  }
  for (const Slide& each : slides_of(features)) {
    part.compounds.push_back({&by_flanks, each.is_hollow, {each.faces[0], each.faces[1]}});
    if (each.faces.size() > 2) part.compounds.push_back({&guideway, each.is_hollow, each.faces});
  }
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (const std::optional<Surface>& surface = part.surfaces[i]; surface && surface->shape != Shape::plane)
      part.compounds.push_back({&primitive, surface->is_concave, {i}});
  }
  return part;
}

std::vector<std::pair<std::string, std::uint64_t>> census_of(const Catalogued& part, const Slack& slack) {
  std::map<std::string_view, std::map<std::set<std::size_t>, std::vector<Placement>>> seats;
  for (const Compound& each : part.compounds) {
    // Any three faces of a block would make a key, and any two a slide.
    if (each.family != &primitive && each.family != &by_walls && each.family != &guideway &&
        each.name() != keyway.solid && each.name() != guideway.solid)
      seats[each.name()][{each.walls().begin(), each.walls().end()}].push_back(part.surface(each.features[0]).at);
  }
  const auto share_a_plane = [&](const std::vector<Placement>& some, const std::vector<Placement>& others) {
    return std::ranges::find_first_of(some, others, [&](const Placement& a, const Placement& b) {
             return std::abs(a.apply_inverse(b.translation)[2]) <= slack.length &&
                    length(z_of(a) - z_of(b)) <= slack.angle();
           }) != some.end();
  };
  std::vector<std::pair<std::string, std::uint64_t>> counts;
  for (const auto& [name, by_walls] : seats) {
    counts.emplace_back(name, by_walls.size());
    std::uint64_t pairs = 0;
    for (auto first = by_walls.begin(); first != by_walls.end() && (name == by_end.hollow || name == by_end.solid);
         ++first) {
      for (auto second = std::next(first); second != by_walls.end(); ++second)
        pairs += share_a_plane(first->second, second->second) ? 1 : 0;
    }
    if (pairs > 0) counts.emplace_back("double " + std::string(name), pairs);
  }
  return counts;
}

}  // namespace solidspec::symmetry
