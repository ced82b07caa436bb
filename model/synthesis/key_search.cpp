#include "model/synthesis/key_search.hpp"

#include <map>

#include <z3++.h>

#include "solidspec/support/headroom.hpp"

namespace solidspec::synthesis {
namespace {

constexpr std::uint64_t most_pairs = 40'000;
constexpr std::size_t pairs_to_a_round = 5000;
constexpr unsigned most_steps = 30'000'000;

using Pairs = std::vector<std::pair<std::size_t, std::size_t>>;

Pairs wrongly_opened(const std::vector<Locks>& rows, const std::vector<Bitting>& keys, const Bitting& levels) {
  std::vector<std::vector<Locks>> with_cut;
  for (const int most : levels) with_cut.emplace_back(most + 1, Locks(rows[0].size()));
  const auto locks_with = [&](std::size_t key, std::size_t chamber) -> Locks& {
    return with_cut[chamber][static_cast<std::size_t>(keys[key][chamber])];
  };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t chamber = 0; chamber < levels.size(); ++chamber) locks_with(i, chamber) |= rows[i];
  }
  Pairs found;
  for (std::size_t i = 0; i < rows.size() && found.size() < pairs_to_a_round; ++i) {
    Locks opened = ~rows[i];
    for (std::size_t chamber = 0; chamber < levels.size(); ++chamber) opened &= locks_with(i, chamber);
    for (const std::size_t j : members_of(opened)) found.emplace_back(i, j);
  }
  return found;
}

/// Each key and each lock can be switched off, so that a refutation names those that it needs.
class KeySearch {
 public:
  KeySearch(const std::vector<Locks>& rows, const Bitting& levels, std::vector<std::optional<Bitting>> guesses)
      : rows_(rows), levels_(levels), guesses_(std::move(guesses)) {}

  Keying run() {
    Keying made;
    std::vector<Bitting> keys(rows_.size());
    std::ranges::transform(guesses_, keys.begin(),
                           [&](const auto& guess) { return guess.value_or(Bitting(levels_.size(), 1)); });
    for (Pairs wrong; !(wrong = wrongly_opened(rows_, keys, levels_)).empty();) {
      made.solved_pairs += wrong.size();
      if (made.solved_pairs > most_pairs) return made;
      for (const auto& [key, lock] : wrong) keep_apart(key, lock);
      z3::check_result answer = keeps_guesses_ ? ask(switches_, most_steps / 10) : z3::unsat;
      if (answer != z3::sat) {
        if (std::exchange(keeps_guesses_, false)) solver_.add(!guessing_);
        answer = ask(switches_, most_steps);
      }
      if (answer == z3::unsat) made.conflict = conflict();
      if (answer != z3::sat) return made;
      const z3::model model = solver_.get_model();
      for (const auto& [key, chambers] : keys_) {
        for (std::size_t i = 0; i < chambers.size(); ++i)
          keys[key][i] =
              1 +
              static_cast<int>(std::ranges::find_if(
                                   chambers[i], [&](const z3::expr& cut) { return model.eval(cut, true).is_true(); }) -
                               chambers[i].begin());
      }
    }
    made.implementation = {keys, {}};
    return made;
  }

 private:
  using Cuts = std::vector<std::vector<z3::expr>>;

  struct Switch {
    z3::expr is_on;
    bool is_of_key;
    std::size_t index;
  };

  z3::expr fresh() { return context_.constant(context_.int_symbol(++count_), context_.bool_sort()); }

  Cuts fresh_cuts() {
    Cuts cuts(levels_.size());
    for (std::size_t i = 0; i < cuts.size(); ++i)
      std::generate_n(std::back_inserter(cuts[i]), levels_[i], [&] { return fresh(); });
    return cuts;
  }

  /// A key may have several cuts in a chamber; any one of them will do.
  const Cuts& key(std::size_t index) {
    if (const auto known = keys_.find(index); known != keys_.end()) return known->second;
    const Cuts& cuts = keys_[index] = fresh_cuts();
    switches_.push_back({fresh(), true, index});
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      z3::expr_vector any(context_);
      any.push_back(!switches_.back().is_on);
      // Levels can be renamed in the order of their first use.
      for (std::size_t level = 0; level < cuts[i].size(); ++level) {
        any.push_back(cuts[i][level]);
        const std::optional<Bitting>& guess = guesses_[index];
        if (guess && std::cmp_not_equal((*guess)[i], level + 1)) solver_.add(!guessing_ || !cuts[i][level]);
        if (level > index) solver_.add(index == 0 ? !cuts[i][level] : guessing_ || !cuts[i][level]);
      }
      solver_.add(z3::mk_or(any));
    }
    return cuts;
  }

  const std::pair<Cuts, z3::expr>& lock(std::size_t index) {
    if (const auto known = locks_.find(index); known != locks_.end()) return known->second;
    const auto& made = locks_.try_emplace(index, fresh_cuts(), fresh()).first->second;
    switches_.push_back({made.second, false, index});
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      for (std::size_t i = 0; rows_[k][index] && i < levels_.size(); ++i) {
        for (std::size_t level = 0; level < made.first[i].size(); ++level)
          solver_.add(!key(k)[i][level] || made.first[i][level]);
      }
    }
    return made;
  }

  void keep_apart(std::size_t key_index, std::size_t lock_index) {
    const Cuts& cuts = key(key_index);
    const auto& [pins, is_on] = lock(lock_index);
    z3::expr_vector somewhere(context_);
    somewhere.push_back(!is_on);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      somewhere.push_back(fresh());
      for (std::size_t level = 0; level < cuts[i].size(); ++level)
        solver_.add(!somewhere.back() || !cuts[i][level] || !pins[i][level]);
    }
    solver_.add(z3::mk_or(somewhere));
  }

  z3::check_result ask(const std::vector<Switch>& on, unsigned steps) {
    if (spent_ >= 2.0 * most_steps) return z3::unknown;
    z3::expr_vector assumptions(context_);
    for (const Switch& each : on) assumptions.push_back(each.is_on);
    if (keeps_guesses_) assumptions.push_back(guessing_);
    solver_.set("rlimit", steps);
    solver_.set("ctrl_c", false);  // Z3 would take the signal for itself.
    const z3::check_result answer = solver_.check(assumptions);
    const z3::stats statistics = solver_.statistics();
    for (unsigned i = 0; i < statistics.size(); ++i) {
      if (statistics.key(i) == "rlimit count")
        spent_ = statistics.is_uint(i) ? statistics.uint_value(i) : statistics.double_value(i);
    }
    return answer;
  }

  std::vector<Switch> in_core(std::vector<Switch> asked) const {
    std::set<unsigned> needed;
    for (const z3::expr& each : solver_.unsat_core()) needed.insert(each.id());
    std::erase_if(asked, [&](const Switch& each) { return !needed.contains(each.is_on.id()); });
    return asked;
  }

  Conflict conflict() {
    std::vector<Switch> core = in_core(switches_);
    for (std::size_t i = 0; i < core.size();) {
      std::vector<Switch> fewer = core;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (ask(fewer, most_steps / 20) == z3::unsat) {
        core = in_core(fewer);
      } else {
        ++i;
      }
    }
    Conflict made{{}, {}, "Z3 finds no bittings"};
    for (const Switch& each : core) (each.is_of_key ? made.keys : made.locks).push_back(each.index);
    std::ranges::sort(made.keys);
    std::ranges::sort(made.locks);
    return made;
  }

  const std::vector<Locks>& rows_;
  const Bitting& levels_;
  std::vector<std::optional<Bitting>> guesses_;
  Headroom headroom_;
  z3::context context_;
  z3::solver solver_{context_, "QF_FD"};
  int count_ = 0;
  z3::expr guessing_ = fresh();
  bool keeps_guesses_ = true;
  double spent_ = 0;
  std::map<std::size_t, Cuts> keys_;
  std::map<std::size_t, std::pair<Cuts, z3::expr>> locks_;
  std::vector<Switch> switches_;
};

}  // namespace

std::vector<std::size_t> members_of(const Locks& locks) {
  std::vector<std::size_t> members;
  for (std::size_t j = locks.find_first(); j != Locks::npos; j = locks.find_next(j)) members.push_back(j);
  return members;
}

std::vector<BittingArray> induced_locks(const std::vector<Locks>& rows, const std::vector<Bitting>& keys) {
  std::vector locks(rows[0].size(), BittingArray(keys[0].size()));
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const std::size_t j : members_of(rows[i])) {
      for (std::size_t chamber = 0; chamber < keys[i].size(); ++chamber) locks[j][chamber].insert(keys[i][chamber]);
    }
  }
  return locks;
}

Keying search_keys(const std::vector<Locks>& rows, const Bitting& levels, std::vector<std::optional<Bitting>> guesses) {
  // The levels are renamed, so that the guess has the first key as the search does.
  if (!rows[0].all() && guesses[0]) {
    const Bitting first = guesses[0].value_or(Bitting());
    for (std::optional<Bitting>& guess : guesses) {
      for (std::size_t i = 0; guess && i < first.size(); ++i)
        (*guess)[i] = ((*guess)[i] - first[i] + levels[i]) % levels[i] + 1;
    }
  }
  return KeySearch(rows, levels, std::move(guesses)).run();
}

}  // namespace solidspec::synthesis
