#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "solidspec/vdm/clause.hpp"
#include "solidspec/vdm/proof_record.hpp"
#include "solidspec/vdm/truth.hpp"

namespace solidspec::vdm {

/// Those of checks; from `passed`, those of campaigns; from `vacuous`, those of proofs. A `forgiven`
/// clause is violated, but only by faults that a baseline or a waiver excuses.
enum class Status : std::uint8_t {
  holds,
  violated,
  blocked,
  undecided,
  passed,
  falsified,
  vacuous,
  proved,
  bounded,
  refuted,
  unknown,
  forgiven
};

constexpr bool is_success(Status status) {
  return status == Status::holds || status == Status::passed || status == Status::proved || status == Status::bounded ||
         status == Status::forgiven;
}

constexpr bool is_failure(Status status) {
  return status == Status::violated || status == Status::falsified || status == Status::refuted;
}

/// The cases of a campaign that violated a clause in one way. The first of them was shrunk.
struct Finding {
  std::string kind;
  std::uint64_t count = 0;
  std::uint64_t first_case = 0;
  std::vector<Witness> witnesses = {};
  std::optional<std::string> replay = {};
  std::shared_ptr<const Figure> figure = {};
};

/// With the value that was really used.
struct Tolerance {
  std::string name;
  double value;
};

struct FaultRecord;
struct ExactFacts;

/// What became of one clause on one input.
struct Verdict {
  Clause clause;
  std::optional<Status> status = {};  ///< Empty where the clause is only listed.
  std::uint64_t count = 0;
  bool count_is_lower_bound = false;
  std::vector<Witness> witnesses = {};
  std::vector<std::string> blocked_by = {};
  /// The inputs that exercised the clause: 0 or 1, except in a campaign.
  std::uint64_t cases = 0;
  std::optional<std::string> replay = {};  ///< Where a campaign saved its smallest counterexample.
  std::optional<ProofRecord> proof = {};
  std::shared_ptr<const Figure> figure = {};  ///< Of that counterexample.
  std::string kind = {};                      ///< Of a violation, where a campaign tells several apart.
  /// In the order of their first cases. The witnesses, replay and figure above are those of the first.
  std::vector<Finding> findings = {};
  std::uint64_t samples = 0;  ///< If not 0, the clause was tried at this many points only.
  std::vector<Tolerance> tolerances = {};
  std::shared_ptr<const FaultRecord> faults = {};  ///< The place of every fault, and which of them are excused.

  bool holds() const { return status == Status::holds; }
  /// That of its clause; but sampled if only samples were tried, and exact if all its tolerances were zero.
  Basis basis() const;
};

// Constructors. They are functions so that a Verdict stays an aggregate, as released programs expect.
Verdict verdict(const Clause& clause, const Truth& truth);
/// The clause was tried at this many points only.
Verdict sampled(const Clause& clause, const Truth& truth, std::uint64_t samples);
Verdict violated(const Clause& clause, Witness witness);
Verdict undecided(const Clause& clause, std::vector<Witness> reasons = {});
/// The clause was not evaluated, because those `needed` fail.
Verdict blocked(const Clause& clause, std::vector<std::string> needed);

/// The first verdict on the clause with this id, or null.
const Verdict* find_verdict(std::span<const Verdict> verdicts, std::string_view id);
Verdict* find_verdict(std::vector<Verdict>& verdicts, std::string_view id);
/// The same, where it must be there. Throws InternalError.
const Verdict& verdict_for(std::span<const Verdict> verdicts, std::string_view id);
Verdict& verdict_for(std::vector<Verdict>& verdicts, std::string_view id);

/// Adds a verdict to that on the same clause, if there is one. Its witnesses' messages get the prefix.
void accumulate(std::vector<Verdict>& totals, Verdict verdict, const std::string& prefix = "");

/// No fault was found, but that settles nothing while the clauses `needed` fail. A violation stands as it is.
void block(Verdict& verdict, std::vector<std::string> needed);

/// In order of precedence: of several outcomes, the greatest counts.
enum class Outcome : std::uint8_t { holds, undecided, violated, error };

struct Fact {
  /// The items' names are ignored.
  struct List {
    std::vector<Fact> items;
  };
  struct Record {
    std::vector<Fact> fields;
  };

  std::string name;
  std::variant<std::monostate, std::uint64_t, double, std::string, List, Record> value;
};

/// A check that was not made, or a file that was not judged. It decides no verdict.
struct Skipped {
  std::string name;  ///< A clause's id, or a path.
  std::string reason;
};

/// Everything found about one input.
struct Result {
  std::string name;
  std::vector<Verdict> verdicts = {};
  std::vector<Fact> facts = {};
  std::vector<std::string> notes = {};
  std::optional<std::string> error = {};
  bool is_incomplete = false;  ///< The work was cut short, so that finding no fault decides nothing.
  std::shared_ptr<const Figure> figure = {};
  std::vector<std::pair<std::string, std::string>> omissions = {};  ///< Obligations that are not stated, and why.
  std::string command = {};                 ///< Where runs are merged: that of the run from which the result comes.
  std::optional<std::uint64_t> input = {};  ///< In a shard of `check`: its input's place among all, from 0.
  std::vector<Skipped> skipped = {};
  std::shared_ptr<const ExactFacts> exact_facts = {};  ///< Of those facts that a double only approximates.
};

/// Claims that are known to be false do not count, unless they were never exercised, or a prover did not refute them.
Outcome outcome(std::span<const Verdict> verdicts);
/// Those of `ids` whose verdict is not `holds`.
std::vector<std::string> unmet(const std::vector<std::string>& ids, std::span<const Verdict> verdicts);
std::vector<std::string> ids_of_violated(std::span<const Verdict> verdicts);

Outcome outcome(const Result& result);

std::string_view name(Status status);
std::string_view name(Outcome outcome);

}  // namespace solidspec::vdm
