#include "model/assembly/placements.hpp"

#include <deque>
#include <numeric>
#include <set>

#include "model/assembly/contacts.hpp"

namespace solidspec::assembly {
namespace {

constexpr double least_sine = 1e-4;
constexpr std::size_t most_helpers = 120;
constexpr std::size_t most_solves = 30'000;
constexpr std::size_t most_candidates = 200;

using Pairs = std::vector<FeaturePair>;

class Search {
 public:
  Search(const Object& a, const Object& b, std::span<const FeaturePair> mates, double tolerance)
      : a_(a), b_(b), mates_(mates.begin(), mates.end()), tolerance_(tolerance) {}

  Placements run() {
    Placements found{{}, true};
    if (is_kept(mates_, b_.placement)) add(b_.placement);
    for (const Solution& solution : solved(mates_)) {
      const bool spin_is_idle = solution.spins && solution.freedom == 1 && spin_changes_nothing(solution);
      found.are_all = found.are_all && (solution.freedom == 0 || spin_is_idle);
      add(solution.placement);
      if (solution.freedom > 0 && !spin_is_idle) open_.push_back({mates_, 0, solution.freedom});
    }
    const Pairs extra = open_.empty() ? Pairs() : helpers();
    for (std::size_t solves = 0; !open_.empty() && solves < most_solves && seen_.size() < most_candidates;
         open_.pop_front()) {
      for (std::size_t i = open_.front().next_helper; i < extra.size(); ++i, ++solves)
        extend(open_.front(), extra[i], i);
    }
    std::ranges::stable_sort(scored_, std::greater(), &std::pair<double, Placement>::first);
    for (const auto& [score, placement] : scored_) found.candidates.push_back(placement);
    return found;
  }

 private:
  struct Solution {
    Placement placement;
    std::size_t freedom;
    bool spins;
  };

  struct Branch {
    Pairs pairs;
    std::size_t next_helper;
    std::size_t freedom;
  };

  void extend(const Branch& branch, const FeaturePair& helper, std::size_t number) {
    Pairs pairs = branch.pairs;
    pairs.push_back(helper);
    std::size_t freedom = 0;
    for (const Solution& solution : solved(pairs)) {
      if (solution.freedom >= branch.freedom || !boxes_meet(pairs, solution)) continue;
      add(solution.placement);
      freedom = std::max(freedom, solution.freedom);
    }
    if (freedom > 0) open_.push_back({pairs, number + 1, freedom});
  }

  /// While it may still slide, they may yet come to meet.
  bool boxes_meet(const Pairs& pairs, const Solution& solution) const {
    const Object moved{b_.name, b_.features, solution.placement};
    return solution.freedom > (solution.spins ? 1 : 0) || std::ranges::all_of(pairs, [&](const FeaturePair& pair) {
             return grown(a_.box(pair.first), 2 * tolerance_).meets(moved.box(pair.second));
           });
  }

  bool spin_changes_nothing(const Solution& solution) const {
    const auto axial =
        std::ranges::find_if(mates_, [&](const FeaturePair& pair) { return a_[pair.first].carrier.has_axis(); });
    if (axial == mates_.end()) return false;
    const Carrier about = a_.carrier(axial->first);
    return is_round_about(a_, about) || is_round_about({b_.name, b_.features, solution.placement}, about);
  }

  /// The largest pairs that could mate too.
  Pairs helpers() const {
    const auto largest = [](const Object& object) {
      std::vector<std::size_t> order(object.size());
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return object[i].area; });
      order.resize(std::min<std::size_t>(order.size(), 200));
      return order;
    };
    Pairs pairs;
    const std::vector<std::size_t> seconds = largest(b_);
    for (const std::size_t first : largest(a_)) {
      for (const std::size_t second : seconds) {
        if (std::ranges::count(mates_, FeaturePair(first, second)) == 0 &&
            !obstacle_to_mating(a_[first], b_[second], tolerance_))
          pairs.emplace_back(first, second);
      }
    }
    std::ranges::stable_sort(pairs, std::greater(), [&](const FeaturePair& pair) {
      return std::pair(a_[pair.first].carrier.has_axis(), std::min(a_[pair.first].area, b_[pair.second].area));
    });
    pairs.resize(std::min(pairs.size(), most_helpers));
    return pairs;
  }

  std::vector<Aim> aims_of(const FeaturePair& pair) const {
    const Carrier& moving = b_[pair.second].carrier;
    const Vec3 axis = a_.carrier(pair.first).axis;
    if (moving.kind == Kind::cylinder) return {{moving.axis, axis}, {moving.axis, -axis}};
    return {{moving.axis, moving.kind == Kind::plane ? -axis : axis}};
  }

  /// What fixes the spin about the first pair's axis: another direction, or the way from one axis to another.
  std::vector<Aim> second_aims(const Pairs& pairs, const Aim& first) const {
    const FeaturePair* axial = nullptr;
    for (const FeaturePair& pair : pairs) {
      const Carrier fixed = a_.carrier(pair.first);
      if (length(cross(fixed.axis, first.to)) > least_sine) return aims_of(pair);
      if (!fixed.has_axis()) continue;
      if (axial == nullptr) axial = &pair;
      const Vec3 between = a_.carrier(axial->first).radial(fixed.point);
      if (length(between) > tolerance_)
        return {{b_[axial->second].carrier.radial(b_[pair.second].carrier.point), between}};
    }
    return {};
  }

  std::vector<Solution> solved(const Pairs& pairs) const {
    std::vector<Solution> solutions;
    for (const Aim& first : aims_of(pairs[0])) {
      std::vector<Aim> seconds = second_aims(pairs, first);
      const bool spins = seconds.empty();
      if (spins) seconds = {{perpendicular_to(first.from), perpendicular_to(first.to)}};
      for (const Aim& second : seconds) {
        if (cross(first.from, second.from) == Vec3{}) continue;
        Placement placement = rotation_by(first, second);
        TranslationSolver translation = translation_for(pairs, placement);
        const std::size_t freedom = 3 - translation.fixed.size() + (spins ? 1 : 0);
        translation.require_all(a_.placement(a_[pairs[0].first].centre) - placement(b_[pairs[0].second].centre));
        placement.translation = translation.value;
        if (is_kept(pairs, placement)) solutions.push_back({placement, freedom, spins});
      }
    }
    return solutions;
  }

  TranslationSolver translation_for(const Pairs& pairs, const Placement& rotation) const {
    TranslationSolver translation{least_sine};
    for (const auto& [first, second] : pairs) {
      const Carrier fixed = a_.carrier(first);
      const Carrier moving = b_[second].carrier.placed(rotation);
      if (fixed.kind == Kind::plane) translation.require(fixed.axis, fixed.point - moving.point);
      if (fixed.kind == Kind::cone)
        translation.require_all(fixed.point + fixed.axis * ((moving.radius - fixed.radius) / fixed.slope) -
                                moving.point);
      if (fixed.kind == Kind::cylinder) translation.require_across(fixed.axis, fixed.point - moving.point);
    }
    return translation;
  }

  bool is_kept(const Pairs& pairs, const Placement& placement) const {
    return std::ranges::all_of(pairs, [&](const FeaturePair& pair) {
      return share_a_surface(a_[pair.first], a_.placement, b_[pair.second], placement, -1, tolerance_);
    });
  }

  void add(const Placement& placement) {
    const auto rounded = [](const Vec3& v, double step) {
      return Vec3{std::round(v[0] / step), std::round(v[1] / step), std::round(v[2] / step)};
    };
    if (!seen_
             .insert({rounded(placement.rotation.rows[0], 1e-6), rounded(placement.rotation.rows[1], 1e-6),
                      rounded(placement.translation, tolerance_)})
             .second)
      return;
    const Object moved{b_.name, b_.features, placement};
    double area = -1;
    if (std::ranges::all_of(
            mates_, [&](const FeaturePair& pair) { return contact_of(a_, moved, pair, tolerance_).has_value(); })) {
      area = 0;
      for (const AreaContact& contact : contacts_between(a_, moved, tolerance_)) area += contact.area;
    }
    // Areas that differ only by rounding keep the order in which they were found.
    scored_.emplace_back(area <= 0 ? -Box::far : std::round(1e4 * std::log(area)), placement);
  }

  const Object& a_;
  const Object& b_;
  Pairs mates_;
  double tolerance_;
  std::deque<Branch> open_;
  std::set<std::array<Vec3, 3>> seen_;
  std::vector<std::pair<double, Placement>> scored_;
};

}  // namespace

bool is_round_about(const Object& object, const Carrier& about) {
  const auto is_circle = [&](const Border& border, double margin) {
    const Vec3 first = object.placement(border.points[0]);
    return std::ranges::all_of(border.points,
                               [&](const Vec3& local) {
                                 const Vec3 p = object.placement(local);
                                 return std::abs(about.height_of(p) - about.height_of(first)) +
                                            std::abs(length(about.radial(p)) - length(about.radial(first))) <=
                                        margin;
                               }) &&
           border.points.size() > 8;
  };
  const double margin = 1e-6 * length(object.box().size());
  // A sphere or a torus is round about the axis that all its normals meet.
  const auto meets_axis = [&](const Sample& each) {
    return std::abs(dot(cross(about.axis, about.radial(object.placement(each.point))),
                        object.placement.rotation(each.normal))) <= margin;
  };
  return std::ranges::all_of(*object.features, [&](const Feature& feature) {
    const bool is_ball = feature.surface == "sphere" || feature.surface == "torus";
    return (feature.carrier.kind != Kind::other || (is_ball && std::ranges::all_of(feature.samples, meets_axis))) &&
           std::ranges::all_of(feature.borders, [&](const Border& border) { return is_circle(border, margin); });
  });
}

Placements placements_for(const Object& a, const Object& b, std::span<const FeaturePair> mates, double tolerance) {
  return Search(a, b, mates, tolerance).run();
}

}  // namespace solidspec::assembly
