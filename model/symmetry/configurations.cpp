#include "model/symmetry/configurations.hpp"

#include <map>
#include <set>

#include <fmt/core.h>

#include "model/assembly/interference.hpp"
#include "model/symmetry/withdrawal.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

constexpr std::size_t most_kept = 100;
constexpr std::uint64_t most_steps = 20'000'000;
constexpr std::size_t most_booleans = 4000;
constexpr int most_attempts = 3000;

/// What is known of two parts at one relative placement.
struct Meeting {
  enum class Outcome : std::uint8_t { apart, collide, doubtful };

  Outcome outcome = Outcome::apart;
  std::vector<Vec3> points = {};  ///< In the first one's frame.
  bool is_clash = false;          ///< Of threads or teeth.
};

struct Option {
  const Fit* fit;
  std::size_t assignment;  ///< The same for fits of the same features.
  bool is_as_given;
  Box box;  ///< At the witness.
  std::vector<Placement> placements = {};
  std::map<std::size_t, bool> clears_base = {{0, true}};
};

class Enumeration {
 public:
  Enumeration(const std::vector<Fitting>& parts, std::uint64_t chosen) : parts_(parts), chosen_(chosen) {
    for (const Fitting& part : parts) {
      std::map<std::array<std::set<std::size_t>, 2>, std::size_t> assignments;
      const Placement& given = part.part().component.object.placement;
      std::vector<Option>& options = options_.emplace_back();
      for (const Fit& fit : part.fits()) {
        if (fit.outcome != Fit::Outcome::witnessed) continue;
        std::array<std::set<std::size_t>, 2> features;
        for (const Mate& mate : fit.mates) {
          features[0].insert(mate.features.first);
          features[1].insert(mate.features.second);
        }
        options.push_back({&fit,
                           assignments.try_emplace(features, assignments.size()).first->second,
                           fit.placement == given || fit.piece.contains(given, part.slack().with_play()),
                           part.posed(fit, fit.placement).component.object.box(),
                           {fit.placement}});
      }
    }
  }

  Configurations run() {
    if (std::ranges::none_of(options_, &std::vector<Option>::empty)) extend({});
    found_.specifications = specifications_.size();
    return std::move(found_);
  }

 private:
  /// For each part so far, which of its option's placements it takes.
  using Arrangement = std::vector<std::size_t>;

  double tolerance() const { return parts_[0].slack().length; }
  Posed posed(std::size_t part, std::size_t placement) const {
    return parts_[part].posed(*path_[part]->fit, path_[part]->placements[placement]);
  }

  /// Identical parts in a regular pattern meet in few ways.
  const Meeting& meeting(std::size_t first, std::size_t at, std::size_t second, std::size_t other_at,
                         bool is_thorough) {
    if (at == 0 && other_at == 0 && !grown(path_[first]->box, -tolerance()).meets(path_[second]->box)) return apart_;
    const Posed a = posed(first, at);
    const Posed b = posed(second, other_at);
    Placement relative = a.component.object.placement.inverse() * b.component.object.placement;
    const auto round = [](Vec3& v, double step) {
      std::ranges::transform(v.at, v.at.begin(), [&](double x) { return std::round(x / step); });
    };
    for (Vec3& row : relative.rotation.rows) round(row, 1e-11);
    round(relative.translation, tolerance() / 1024);
    const auto [known, is_new] = meetings_.try_emplace({first, second, relative});
    auto& [met, is_settled] = known->second;
    if (is_new) met.points = points_in_both(a, b, tolerance(), 32);
    if (is_new && clash_between(a, b, parts_[second].slack())) {
      met.is_clash = is_settled = true;
      if (met.points.empty()) met.outcome = Meeting::Outcome::collide;
    }
    if (!is_settled && met.points.empty() && is_thorough) {
      // Parts side by side can mostly be drawn apart, which spares a Boolean.
      is_settled = clear_way_out(b, a, ways_out(a, *path_[second]->fit, {}), tolerance()).has_value();
      if (is_settled) met.outcome = Meeting::Outcome::apart;
    }
    if (!is_settled && met.points.empty() && is_thorough) {
      met.outcome = Meeting::Outcome::doubtful;
      if (++booleans_ > most_booleans) return met;
      const vdm::Verdict verdict = interference_of(a.component, b.component, tolerance(), false).verdict;
      if (verdict.status == vdm::Status::holds) met.outcome = Meeting::Outcome::apart;
      if (verdict.status == vdm::Status::violated) met.points = {{verdict.witnesses.at(0).points.at(0)}};
      is_settled = true;
    }
    if (met.outcome != Meeting::Outcome::collide && !met.points.empty()) {
      for (Vec3& p : met.points) p = a.component.object.placement.apply_inverse(p);
      met.outcome = Meeting::Outcome::collide;
    }
    return met;
  }

  bool clears_base(std::size_t part, std::size_t at) {
    Option& option = *path_[part];
    const auto [known, is_new] = option.clears_base.try_emplace(at, false);
    if (is_new && ++booleans_ <= most_booleans)
      known->second = parts_[part].interference_at(*option.fit, option.placements[at]).status == vdm::Status::holds;
    return known->second;
  }

  bool clears_others(const Arrangement& before, std::size_t at, bool is_thorough) {
    for (std::size_t i = 0; i < before.size(); ++i) {
      if (meeting(i, before[i], before.size(), at, is_thorough).outcome != Meeting::Outcome::apart) return false;
    }
    return true;
  }

  /// Uses the freedom of all the parts so far.
  bool rearrange(Arrangement& placed, int& attempts) {
    if (placed.size() == path_.size()) return true;
    Option& option = *path_[placed.size()];
    if (widened_.insert(&option).second) {
      const std::vector<Placement> more = parts_[placed.size()].alternatives(*option.fit);
      option.placements.insert(option.placements.end(), more.begin() + 1, more.end());
    }
    for (std::size_t at = 0; at < option.placements.size() && --attempts > 0; ++at) {
      steps_ += 100;
      if (!clears_others(placed, at, false) || !clears_base(placed.size(), at) || !clears_others(placed, at, true))
        continue;
      placed.push_back(at);
      if (rearrange(placed, attempts)) return true;
      placed.pop_back();
    }
    return false;
  }

  /// Whether the last part must collide with an earlier one.
  bool is_refused(const Arrangement& placed) {
    const std::size_t last = placed.size();
    for (std::size_t i = 0; i < last; ++i) {
      const Meeting& met = meeting(i, placed[i], last, 0, true);
      if (met.outcome != Meeting::Outcome::collide) continue;
      const Posed earlier = posed(i, placed[i]);
      const Posed own = posed(last, 0);
      const Slack& slack = parts_[last].slack();
      const std::optional<Clash> clash = met.is_clash ? clash_between(earlier, own, slack) : std::nullopt;
      if (clash && clash->outlasts(path_[i]->fit->piece.group, slack) &&
          clash->outlasts(path_[last]->fit->piece.group, slack)) {
        if (found_.closest.fits.size() <= last) found_.obstacle = clash->witness;
        return true;
      }
      const std::array leeways{parts_[i].leeway(*path_[i]->fit, earlier), parts_[last].leeway(*path_[last]->fit, own)};
      for (const Vec3& local : met.points) {
        const Vec3 p = earlier.placement()(local);
        if (!is_inevitable(earlier, own, p, tolerance(), leeways[0].at(p) + leeways[1].at(p))) continue;
        if (found_.closest.fits.size() <= last)
          found_.obstacle = {
              fmt::format("{} and {} share a volume", earlier.component.object.name, own.component.object.name),
              {p.at}};
        return true;
      }
    }
    return false;
  }

  /// Turns the last part, or else the one that it clashes with, until their threads or teeth mesh.
  std::optional<Arrangement> in_mesh(Arrangement placed) {
    const std::size_t last = placed.size();
    placed.push_back(0);
    for (std::size_t i = 0; i < last; ++i) {
      if (!meeting(i, placed[i], last, 0, false).is_clash) continue;
      for (const auto& [stays, turns] : {std::pair(i, last), std::pair(last, i)}) {
        const auto clash =
            clash_between(posed(stays, placed[stays]), posed(turns, placed[turns]), parts_[last].slack());
        const auto turned = clash ? parts_[turns].turned_into_mesh(*path_[turns]->fit, *clash) : std::nullopt;
        if (!turned) continue;
        std::vector<Placement>& known = path_[turns]->placements;
        Arrangement tried = placed;
        tried[turns] = static_cast<std::size_t>(std::ranges::find(known, *turned) - known.begin());
        if (tried[turns] == known.size()) known.push_back(*turned);
        Arrangement clear;
        while (clear.size() <= last && clears_others(clear, tried[clear.size()], true))
          clear.push_back(tried[clear.size()]);
        if (clear == tried && clears_base(turns, tried[turns])) return tried;
      }
    }
    return std::nullopt;
  }

  Configuration as_configuration(const Arrangement& placed) const {
    Configuration made;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      made.fits.push_back(path_[i]->fit);
      made.placements.push_back(path_[i]->placements[i < placed.size() ? placed[i] : 0]);
    }
    return made;
  }

  void accept(const Arrangement& placed) {
    std::vector<std::size_t> assignments(path_.size());
    std::ranges::transform(path_, assignments.begin(), &Option::assignment);
    const std::uint64_t specification =
        specifications_.try_emplace(assignments, specifications_.size() + 1).first->second;
    ++found_.count;
    if (!found_.as_given && std::ranges::all_of(path_, &Option::is_as_given)) found_.as_given = found_.count;
    if (found_.count > most_kept && found_.count != chosen_) return;
    Configuration& kept = found_.kept.emplace_back(as_configuration(placed));
    kept.number = found_.count;
    kept.specification = specification;
  }

  void extend(const Arrangement& placed) {
    if (placed.size() == parts_.size()) return accept(placed);
    for (Option& option : options_[placed.size()]) {
      found_.are_all = found_.count < most_configurations && ++steps_ <= most_steps;
      if (!found_.are_all) return;
      path_.push_back(&option);
      try_last(placed);
      path_.pop_back();
    }
  }

  void try_last(Arrangement placed) {
    if (clears_others(placed, 0, true)) {
      placed.push_back(0);
      return extend(placed);
    }
    if (!is_refused(placed)) {
      if (const std::optional<Arrangement> turned = in_mesh(placed)) return extend(*turned);
      Arrangement other;
      if (int attempts = most_attempts; rearrange(other, attempts)) return extend(other);
      ++found_.undecided;
      if (found_.closest.fits.size() < path_.size())
        found_.obstacle = {parts_[placed.size()].part().component.object.name +
                           " met another part wherever it was tried"};
    }
    if (found_.closest.fits.size() < path_.size()) found_.closest = as_configuration(placed);
  }

  const std::vector<Fitting>& parts_;
  std::uint64_t chosen_;
  std::vector<std::vector<Option>> options_;
  std::vector<Option*> path_;
  std::set<const Option*> widened_;
  std::map<std::tuple<std::size_t, std::size_t, Placement>, std::pair<Meeting, bool>> meetings_;
  std::map<std::vector<std::size_t>, std::uint64_t> specifications_;
  Meeting apart_;
  std::uint64_t steps_ = 0;
  std::size_t booleans_ = 0;
  Configurations found_;
};

}  // namespace

Configurations configurations_of(const std::vector<Fitting>& parts, std::uint64_t chosen) {
  return Enumeration(parts, chosen).run();
}

}  // namespace solidspec::symmetry
