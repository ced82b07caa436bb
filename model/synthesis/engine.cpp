#include "model/synthesis/engine.hpp"

#include <fmt/format.h>

#include "model/synthesis/state.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::synthesis {
namespace {

using Id = State::Id;
using Audited = Transition::Rule;
using enum Step::Rule;

constexpr std::size_t most_solids = 500;
constexpr std::size_t most_cells = 20'000'000;
constexpr std::size_t deepest_negation = 200;
constexpr std::uint64_t work_per_replacement = 400;

class Engine {
 public:
  Engine(const Program& program, const Search& search)
      : program_(program), search_(search), is_heard_(search.observer), is_audited_(search.auditor) {}

  Outcome run(const Case& query) {
    query_ = &query;
    try {
      keep_cells(query, state_.copy(program_, query, agenda_));
      tell(replacement, [] { return "The query"; });
      audit(Audited::replacement);
      if (!settle() || !solve([&] { return is_enough(); })) audit(Audited::end);
    } catch (const Undecided& doubt) {
      outcome_.doubt = doubt.what();
    }
    return std::move(outcome_);
  }

 private:
  struct Choice {
    std::size_t component;
    std::size_t next_case;
    std::uint64_t progress;
    State::Mark mark;
  };

  void tell(Step::Rule rule, const auto& caption) {
    if (is_heard_ && negations_ == 0)
      is_heard_ =
          search_.observer({rule, choices_.size(), caption, [&] { return state_.specification(agenda_, loose_); }});
  }

  void audit(Audited rule) {
    if (is_audited_) audit_with({rule});
  }

  void audit_with(Transition step) {
    if (step.changes_graph()) step.after = state_.graph(agenda_, undeleted_);
    step.is_refused = state_.modeller.has_failed();
    is_audited_ = search_.auditor(std::move(step));
  }

  // A cell that nothing reaches is as good as deleted. For an auditor it stays until the next deletion.
  void keep_cells(const Case& copied, Id first) {
    for (Id i = 0; is_audited_ && i < copied.cells.size(); ++i) undeleted_.push_back(first + i);
  }

  void keep_cells_on(const State::Copy& copy) {
    if (!is_audited_) return;
    for (const Id wire : copy.component->wires) undeleted_.push_back(copy.first + wire);
  }

  void delete_kept_cells() {
    if (undeleted_.empty()) return;
    undeleted_.clear();
    audit(Audited::deletion);
  }

  bool fail(const auto& cause) {
    if (negations_ == 0 && progress_ >= farthest_) {
      farthest_ = progress_ + 1;
      outcome_.last_obstacle = fmt::format("{}: {}", latest_ == nullptr ? query_->head.place : latest_->place, cause());
    }
    tell(failure, [&] { return fmt::format("Failure: {}", cause()); });
    audit(Audited::failure);
    loose_.clear();
    undeleted_.clear();
    return false;
  }

  std::string text_of(const State::Copy& copy) const {
    std::vector<std::string> terms(copy.component->wires.size());
    std::ranges::transform(copy.component->wires, terms.begin(),
                           [&](Id id) { return state_.network.text(copy.first + id, 40); });
    return fmt::format("{}({})", copy.component->name, fmt::join(terms, ", "));
  }

  /// Merge, deletion and bonding, for as long as they apply.
  bool settle() {
    Network& network = state_.network;
    while (!network.merges.empty()) {
      const Network::Pair cells = network.merges.back();
      network.merges.pop_back();
      if (is_heard_) loose_.push_back(cells[0]);
      const Network::Pair roots = is_audited_ ? Network::Pair{network.root(cells[0]), network.root(cells[1])} : cells;
      if (is_audited_) undeleted_.push_back(cells[0]);
      if (!network.merge(cells)) {
        network.merges.push_back(cells);
        return fail([&] {
          return fmt::format("{} and {} cannot merge", network.text(cells[0], 40), network.text(cells[1], 40));
        });
      }
      tell(merge, [&] { return fmt::format("Merge: two cells {} become one", network.cell(cells[0])->name); });
      if (is_audited_ && roots[0] != roots[1]) audit_with({.rule = Audited::merge, .cells = {roots[0], roots[1]}});
    }
    if (network.has_new_cycle()) return fail([] { return "a cell hangs on itself, and can never be deleted"; });
    const auto cell_count = [&] { return state_.specification(agenda_, loose_).nodes.size(); };
    const std::size_t before = is_heard_ && negations_ == 0 ? cell_count() : 0;
    loose_.clear();
    if (before > 0 && cell_count() < before)
      tell(deletion, [] { return "Deletion: cells with nothing on their roots go"; });
    delete_kept_cells();
    if (!is_consistent()) return fail([] { return "a solid cannot take these parameters"; });
    if (!state_.solids.empty()) audit(Audited::parameters);
    while (!network.meetings.empty()) {
      const Network::Pair ends = network.meetings.front();
      network.meetings.erase(network.meetings.begin());
      const std::optional<Application> made = state_.connect(program_, ends);
      if (!made) continue;
      const auto caption = [&] {
        std::vector<std::string> names(made->operands.size());
        std::ranges::transform(made->operands, names.begin(),
                               [&](const Operand& each) { return state_.solids[each.instance].component->name; });
        return fmt::format("{} on {}", made->operation->name, fmt::join(names, " and "));
      };
      state_.modeller.apply(*made);
      if (!is_consistent()) return fail([&] { return caption() + " cannot meet its constraint"; });
      tell(Step::Rule::bonding, [&] { return "Bonding: " + caption(); });
      if (is_audited_) audit_with({.rule = Audited::bonding, .application = *made});
    }
    return true;
  }

  bool is_consistent() {
    if (!state_.exchange_values()) return false;
    const std::size_t solved = state_.modeller.solved_count();
    if (!state_.modeller.is_consistent()) return false;
    if (state_.modeller.is_overwhelmed) throw Undecided("too many inequalities bind the free parameters to each other");
    // Inequalities may have fixed a parameter, whose value then goes onto its wire.
    return state_.modeller.solved_count() == solved || is_consistent();
  }

  void require_within_bounds(const Component& next) const {
    const std::uint64_t most = search_.most_replacements;
    std::string bound;
    if (outcome_.replacements >= most) bound = fmt::format("{} replacements", most);
    if (state_.network.work + state_.modeller.work > work_per_replacement * (most + 10'000))
      bound = fmt::format("the work of {} replacements", most);
    if (state_.solids.size() > most_solids) bound = fmt::format("{} explicit components", most_solids);
    if (state_.network.mark().nodes > most_cells) bound = fmt::format("{} cells", most_cells);
    if (negations_ > deepest_negation) bound = fmt::format("{} negations within each other", deepest_negation);
    if (!bound.empty())
      throw Undecided(fmt::format("{}: the search reached its bound of {} in {}", next.place, bound, next.name));
  }

  bool replace(const State::Copy& copy, std::size_t number) {
    const std::vector<Case>& cases = program_.designs.at(copy.component->name);
    const Component& head = cases[number].head;
    const std::string called = is_heard_ ? text_of(copy) : "";
    require_within_bounds(*copy.component);
    ++outcome_.replacements;
    ++progress_;
    latest_ = copy.component;
    agenda_ = copy.next;
    const Id first = state_.copy(program_, cases[number], agenda_);
    for (std::size_t i = head.wires.size(); i-- > 0;) {
      state_.network.join(copy.first + copy.component->wires[i], first + head.wires[i]);
      if (is_heard_) loose_.push_back(first + head.wires[i]);
    }
    for (std::size_t i = 0; i < head.bonds.size(); ++i)
      state_.network.join(copy.first + copy.component->bonds[i], first + head.bonds[i]);
    tell(replacement,
         [&] { return fmt::format("Replacement: {} by case {} of {}", called, number + 1, cases.size()); });
    keep_cells(cases[number], first);
    keep_cells_on(copy);
    if (is_audited_) audit_with({.rule = Audited::replacement, .case_number = number});
    return settle();
  }

  /// A literal that succeeds only by giving a wire a value might fail for another value, so nothing can be concluded.
  bool is_refuted(const State::Copy& copy) {
    const State::Mark mark = state_.mark();
    const std::uint64_t progress = progress_;
    const std::vector<Id> anonymous = unconnected_terminals(copy);
    Component affirmed = *copy.component;
    affirmed.is_negated = false;
    for (std::size_t i = agenda_; is_audited_ && i != State::none; i = state_.implicit[i].next)
      keep_cells_on(state_.implicit[i]);
    state_.implicit.push_back({&affirmed, copy.first});
    agenda_ = state_.implicit.size() - 1;
    audit(Audited::supposition);
    delete_kept_cells();
    bool has_bound = false;
    ++negations_;
    const bool is_true = solve([&] {
      audit(Audited::success);
      const bool binds = state_.network.has_bound_older(mark.network, anonymous);
      has_bound = has_bound || binds;
      return !binds;
    });
    --negations_;
    state_.restore(mark);
    progress_ = progress;
    latest_ = copy.component;
    agenda_ = copy.next;
    if (!is_true && has_bound)
      throw Undecided(fmt::format("{}: not {} depends on a wire that has no value yet; put it later", latest_->place,
                                  text_of(copy)));
    if (is_true) return fail([&] { return text_of(copy) + " holds, but is negated"; });
    tell(negation, [&] { return fmt::format("Negation: {} has no solution", text_of(copy)); });
    keep_cells_on(copy);
    audit(Audited::negation);
    delete_kept_cells();
    return true;
  }

  std::vector<Id> unconnected_terminals(const State::Copy& copy) const {
    std::vector<Id> found;
    for (std::vector<std::uint32_t> open = copy.component->wires; !open.empty();) {
      const std::uint32_t local = open.back();
      open.pop_back();
      const Cell& cell = copy.source->cells[local];
      open.insert(open.end(), cell.terminals.begin(), cell.terminals.end());
      if (cell.name.empty() &&
          std::ranges::count(copy.source->named_wires, local, [](const auto& each) { return each.second; }) == 0)
        found.push_back(copy.first + local);
    }
    return found;
  }

  /// Tries the next case of the latest choice, and of earlier ones as they run out, down to `floor` of them.
  bool advance(std::size_t floor, bool is_returning) {
    for (; choices_.size() > floor; is_returning = true) {
      const Choice choice = choices_.back();
      const State::Copy copy = state_.implicit[choice.component];
      if (is_returning) {
        state_.restore(choice.mark);
        agenda_ = choice.component;
        progress_ = choice.progress;
        tell(backtracking, [&] { return "Backtracking to " + text_of(copy); });
        audit(Audited::backtracking);
      }
      if (++choices_.back().next_case == program_.designs.at(copy.component->name).size()) choices_.pop_back();
      if (replace(copy, choice.next_case)) return true;
    }
    return false;
  }

  /// Until `accepts` a state with no implicit component left.
  bool solve(const std::function<bool()>& accepts) {
    const std::size_t floor = choices_.size();
    for (bool is_alive = true; is_alive;) {
      if (agenda_ == State::none) {
        if (accepts()) {
          choices_.resize(floor);
          return true;
        }
        is_alive = advance(floor, true);
      } else if (const State::Copy next = state_.implicit[agenda_]; next.component->is_negated) {
        is_alive = is_refuted(next) || advance(floor, true);
      } else {
        choices_.push_back({agenda_, 0, progress_, state_.mark()});
        tell(Step::Rule::choice, [] { return ""; });
        is_alive = advance(floor, false);
      }
    }
    return false;
  }

  bool is_enough() {
    if (const Component* const left = state_.unapplied()) {
      latest_ = left;
      return fail([&] { return left->name + " lacks an operand"; });
    }
    Solution& found = outcome_.solutions.emplace_back(state_.modeller.solution());
    for (const auto& [name, wire] : query_->named_wires) {
      if (!name.starts_with('_')) found.wires.emplace_back(name, state_.network.text(wire, 2000));
    }
    tell(success, [&] {
      return fmt::format("Solution {}: no rule applies, and only solids are left", outcome_.solutions.size());
    });
    audit(Audited::success);
    return outcome_.solutions.size() >= search_.most_solutions;
  }

  const Program& program_;
  const Search& search_;
  const Case* query_ = nullptr;
  bool is_heard_;
  bool is_audited_;
  State state_;
  std::size_t agenda_ = State::none;
  std::vector<Choice> choices_;
  std::vector<Id> loose_;
  std::vector<Id> undeleted_;
  const Component* latest_ = nullptr;
  std::size_t negations_ = 0;
  std::uint64_t progress_ = 0;  ///< The replacements that have not been taken back.
  std::uint64_t farthest_ = 0;
  Outcome outcome_;
};

}  // namespace

Outcome execute(const Program& program, const Search& search) {
  if (!program.query) throw InternalError("the program has no query");
  return Engine(program, search).run(*program.query);
}

}  // namespace solidspec::synthesis
