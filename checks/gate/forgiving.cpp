#include "checks/gate/forgiving.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "checks/gate/fault_matching.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

/// Exporters name and number a file's objects as they like, and the points of a mesh's fault tell enough. So a part
/// counts only if both lists have it.
void forget_renamed_parts(std::vector<vdm::Fault>& found, std::vector<vdm::Fault>& known) {
  std::array<std::set<std::string>, 2> parts;
  for (const vdm::Fault& each : found) parts[0].insert(each.part);
  for (const vdm::Fault& each : known) parts[1].insert(each.part);
  for (std::vector<vdm::Fault>* const list : {&found, &known}) {
    for (vdm::Fault& each : *list) {
      if (!each.points.empty() && !(parts[0].contains(each.part) && parts[1].contains(each.part))) each.part.clear();
    }
  }
}

/// Goes through the faults of one violated clause.
class Forgiving {
 public:
  Forgiving(vdm::Verdict& verdict, const PlaceTolerance& tolerance)
      : verdict_(verdict),
        tolerance_(tolerance),
        record_{places_of(verdict, tolerance), verdict.faults ? verdict.faults->input_digest : ""},
        is_forgiven_(verdict.witnesses.size()),
        unplaced_(verdict.count - std::min<std::uint64_t>(verdict.count, verdict.witnesses.size())),
        may_have_more_(verdict.count_is_lower_bound || stops_at_first_fault(verdict.clause)) {}

  void apply(const Waiver& waiver) {
    vdm::Waived waived{waiver.clauses, waiver.reason, waiver.part};
    for (std::size_t i = 0; i < is_forgiven_.size(); ++i) {
      if (!waiver.part || is_in_part(verdict_.clause, verdict_.witnesses[i], *waiver.part)) forgive(i, waived.count);
    }
    if (!waiver.part) {
      waived.count += std::exchange(unplaced_, 0);
      may_have_more_ = false;
    }
    if (waived.count > 0) record_.waived.push_back(std::move(waived));
  }

  void apply(const Baseline::Clause& known) {
    if (!known.input_digest.empty()) return apply_by_digest(known);
    std::vector<vdm::Fault> found = known.has_only_witnesses ? witnessed_places_of(verdict_) : record_.places;
    std::vector<vdm::Fault> before = known.places;
    if (names_clause("face", verdict_.clause.id) || names_clause("solid", verdict_.clause.id))
      forget_renamed_parts(found, before);
    const std::vector<FaultMatch> matches = match_faults(found, before, worsening_of(verdict_.clause), tolerance_);
    std::vector<bool> is_still_there(known.places.size());
    for (std::size_t i = 0; i < matches.size(); ++i) {
      const auto [partner, is_worse] = matches[i];
      if (!partner) continue;
      is_still_there[*partner] = true;
      record_.tolerance = std::max(record_.tolerance, tolerance_.of(found[i]));
      if (!is_worse) {
        forgive(i, record_.in_baseline);
      } else if (const auto measurement = before[*partner].measurement) {
        verdict_.witnesses[i].message += fmt::format("; in the baseline it measures {:.3g}", *measurement);
      }
    }
    // A known fault may be among those that have no place now.
    const bool has_seen_all =
        verdict_.count <= found.size() && !verdict_.count_is_lower_bound && !stops_at_first_fault(verdict_.clause);
    for (std::size_t k = 0; has_seen_all && k < known.places.size(); ++k) {
      if (!is_still_there[k]) record_.gone.push_back(known.places[k]);
    }
    has_grown_ = !known.count_is_lower_bound && verdict_.count > known.count && record_.waived.empty();
    if (known.places.size() < known.count && has_witness_left()) {
      notes_.push_back(fmt::format("{}: the baseline has places for only {} of its {}, and cannot forgive the others{}",
                                   verdict_.clause.id, known.places.size(), counted(known.count, "fault"),
                                   known.has_only_witnesses ? "; write it again with this version" : ""));
    }
  }

  std::vector<std::string> finish() {
    std::ranges::sort(record_.places);
    verdict_.faults = std::make_shared<const vdm::FaultRecord>(std::move(record_));
    const std::uint64_t forgiven = forgiven_faults(verdict_);
    if (forgiven == 0) return notes_;
    std::vector<vdm::Witness> left;
    for (std::size_t i = 0; i < is_forgiven_.size(); ++i) {
      if (!is_forgiven_[i]) left.push_back(std::move(verdict_.witnesses[i]));
    }
    verdict_.count = forgiven + left.size() + unplaced_;
    if (left.empty() && unplaced_ > 0) {
      if (!has_grown_) verdict_.status = vdm::Status::undecided;
      left.push_back({fmt::format("{} past the {} that have a place, so only a waiver of the whole clause forgives {}",
                                  counted(unplaced_, "fault is", "faults are"), is_forgiven_.size(),
                                  unplaced_ == 1 ? "it" : "them")});
    } else if (left.empty() && may_have_more_) {
      verdict_.status = vdm::Status::undecided;
      left.push_back(
          {"every fault that was found is forgiven, but the search was not complete, so there may be new ones"});
    } else if (left.empty()) {
      verdict_.status = vdm::Status::forgiven;
    }
    verdict_.witnesses = std::move(left);
    return notes_;
  }

 private:
  void forgive(std::size_t i, std::uint64_t& tally) {
    if (!is_forgiven_[i]) ++tally;
    is_forgiven_[i] = true;
  }

  bool has_witness_left() const { return std::ranges::count(is_forgiven_, false) > 0; }

  void apply_by_digest(const Baseline::Clause& known) {
    if (known.input_digest == record_.input_digest) {
      for (std::size_t i = 0; i < is_forgiven_.size(); ++i) forgive(i, record_.in_baseline);
      may_have_more_ = false;
    } else if (has_witness_left()) {
      notes_.push_back(verdict_.clause.id +
                       ": the search stops at its first fault, so the baseline forgives it only while the operands "
                       "and the result stay the same, and they have changed");
    }
  }

  vdm::Verdict& verdict_;
  const PlaceTolerance& tolerance_;
  vdm::FaultRecord record_;
  std::vector<bool> is_forgiven_;  ///< By witness.
  std::uint64_t unplaced_;         ///< Faults that are counted, but neither described nor forgiven.
  bool may_have_more_;
  bool has_grown_ = false;  ///< Some fault must be new, if only by the count.
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> forgive(vdm::Verdict& verdict, std::span<const Waiver> waivers, const Baseline::Clause* known,
                                 const PlaceTolerance& tolerance) {
  Forgiving forgiving(verdict, tolerance);
  for (const Waiver& waiver : waivers) {
    if (names_clause(waiver.clauses, verdict.clause.id)) forgiving.apply(waiver);
  }
  if (known != nullptr) forgiving.apply(*known);
  return forgiving.finish();
}

}  // namespace solidspec::checks
