#include "model/symmetry/as_given.hpp"

#include <fmt/core.h>

#include "model/assembly/contacts.hpp"
#include "model/assembly/interference.hpp"
#include "model/symmetry/compound.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/touching.hpp"
#include "model/symmetry/withdrawal.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

class GivenScene {
 public:
  GivenScene(std::span<const PreparedPart> parts, double tolerance, double play)
      : parts_(parts), tolerance_(tolerance), play_(play), joined_(parts.size()) {
    std::vector<Box> boxes;
    for (const PreparedPart& part : parts) {
      boxes.push_back(part.component.object.box());
      found_.fits.push_back({.ways = {{"as given", {}, {}}},
                             .piece = {{CanonicalGroup::euclidean}},
                             .outcome = Fit::Outcome::witnessed,
                             .placement = part.component.object.placement});
    }
    found_.fits.pop_back();
    pairs_ = meeting_pairs(boxes, 2 * tolerance + play);
  }

  AsGiven run() {
    DisjointSets near(parts_.size());
    for (const auto& [i, j] : pairs_) near.join(static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j));
    if (!are_all_joined(near)) return {};
    for (const auto& [i, j] : pairs_) {
      if (!points_in_both(parts_[i].posed(), parts_[j].posed(), tolerance_, 1).empty() ||
          clash_between(parts_[j].posed(), parts_[i].posed(), slack_between(i, j)))
        return {};
      find_areas(i, j);
    }
    found_.is_by_areas = are_all_joined(joined_);
    for (const auto& [i, j] : pairs_) find_point(i, j);
    if (!are_all_joined(joined_)) return {};
    for (const auto& [i, j] : pairs_) {
      const vdm::Verdict verdict = interference_between(i, j);
      if (verdict.status == vdm::Status::violated) return {};
      if (!verdict.holds()) return {AsGiven::Outcome::undecided};
      found_.fits[i].verdicts.push_back(verdict);
    }
    found_.outcome = AsGiven::Outcome::assembled;
    return std::move(found_);
  }

 private:
  bool is_base(std::size_t i) const { return i + 1 == parts_.size(); }
  bool are_all_joined(DisjointSets& sets) const {
    for (std::uint32_t i = 1; i < parts_.size(); ++i) {
      if (sets.find(i) != sets.find(0)) return false;
    }
    return true;
  }
  void join(std::size_t i, std::size_t j) {
    joined_.join(static_cast<std::uint32_t>(i), static_cast<std::uint32_t>(j));
  }

  /// For a contact that is no mate with the base.
  void name(std::size_t i, std::size_t j, const FeaturePair& pair) {
    const std::string own = parts_[i].component.object.name_of(pair.second);
    const std::string other = parts_[j].component.object.name_of(pair.first);
    found_.fits[i].other_contacts.push_back(fmt::format("{}={}", own, other));
    if (!is_base(j)) found_.fits[j].other_contacts.push_back(fmt::format("{}={}", other, own));
    join(i, j);
  }

  bool share_a_free_form(std::size_t i, std::size_t j, const FeaturePair& pair, double gap) const {
    const Component& fixed = parts_[j].component;
    const Component& moving = parts_[i].component;
    return fixed.object[pair.first].carrier.kind == Kind::other &&
           moving.object[pair.second].carrier.kind == Kind::other &&
           lie_over_each_other(parts_[j].posed(), parts_[i].posed(), pair, gap) &&
           fixed.shape()->touch(fixed.object[pair.first].faces[0], moving.shape(), moving.object[pair.second].faces[0],
                                gap);
  }

  Slack slack_between(std::size_t i, std::size_t j) const {
    return {tolerance_, std::min(parts_[i].diagonal(), parts_[j].diagonal()), play_};
  }

  void find_areas(std::size_t i, std::size_t j) {
    const Object& fixed = parts_[j].component.object;
    const Object& moving = parts_[i].component.object;
    const Slack slack = slack_between(i, j).with_play();
    const Placement relative = fixed.placement.inverse() * moving.placement;
    for (const FeaturePair& pair : nearby_features(fixed, moving, slack.length)) {
      std::optional<Surface> theirs = parts_[j].catalogue.surfaces[pair.first];
      std::optional<Surface> own = parts_[i].catalogue.surfaces[pair.second];
      if (!theirs || !own) {
        if (!share_a_free_form(i, j, pair, slack.length)) continue;
        name(i, j, pair);
        if (is_base(j)) found_.on_free_forms.insert(i);
        continue;
      }
      // A thread that is clear of a plain wall is guided by it as a cylinder is.
      if (own->shape == Shape::cylinder) theirs = smoothed(*theirs);
      if (theirs->shape == Shape::cylinder) own = smoothed(*own);
      const Coset ways = carrying(own->complement(), *theirs, slack, Threads::reversible);
      const auto way = std::ranges::find_if(ways, [&](const Piece& each) { return each.contains(relative, slack); });
      if (fixed[pair.first].carrier.kind == Kind::other
              ? way == ways.end() || !lie_over_each_other(parts_[j].posed(), parts_[i].posed(), pair, slack.length)
              : !contact_of(fixed, moving, pair, slack.length))
        continue;
      Fit& fit = found_.fits[i];
      const auto both =
          way == ways.end() || !is_base(j)
              ? std::nullopt
              : intersection(fit.piece, {way->group.conjugated(fixed.placement), moving.placement}, slack);
      if (!both) {
        name(i, j, pair);
        continue;
      }
      fit.piece = {both->group, moving.placement};
      fit.mates.push_back({pair, *theirs, *own});
      join(i, j);
    }
  }

  void find_point(std::size_t i, std::size_t j) {
    if (joined_.find(static_cast<std::uint32_t>(i)) == joined_.find(static_cast<std::uint32_t>(j))) return;
    const auto contact = point_contact(parts_[j].posed(), parts_[i].posed(), 2 * tolerance_);
    if (!contact) return;
    name(i, j, contact->features);
    found_.fits[i].ways[0].kind = "as given, on a line or a point";
    found_.fits[i].way_out = contact->normal;
  }

  vdm::Verdict interference_between(std::size_t i, std::size_t j) {
    Fit& fit = found_.fits[i];
    const Posed fixed = parts_[j].posed();
    const auto mates = is_base(j) ? std::span<const Mate>(fit.mates) : std::span<const Mate>();
    if (clear_way_out(parts_[i].posed(), fixed, ways_out(fixed, fit, mates), tolerance_))
      return no_interference_by_boxes(tolerance_);
    return interference_of(fixed.component, parts_[i].component, tolerance_, false).verdict;
  }

  std::span<const PreparedPart> parts_;
  double tolerance_;
  double play_;
  std::vector<std::pair<std::size_t, std::size_t>> pairs_;
  DisjointSets joined_;
  AsGiven found_;
};

}  // namespace

AsGiven as_given(std::span<const PreparedPart> parts, double tolerance, double play) try {
  return GivenScene(parts, tolerance, play).run();
} catch (const Undecided&) {
  return {AsGiven::Outcome::undecided};
}

}  // namespace solidspec::symmetry
