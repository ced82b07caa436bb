#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

struct Baseline;

/// Forgives every fault of some clauses, or only those in one part.
struct Waiver {
  std::string clauses;  ///< An id, or its start up to a dot.
  std::string reason;
  std::optional<std::string> part = {};
};

/// What the user does not want to fail for. `only` and `skip` hold ids, or their starts up to a dot.
struct KnownFaults {
  std::vector<std::string> only = {};
  std::vector<std::string> skip = {};
  std::vector<Waiver> waivers = {};
  std::shared_ptr<const Baseline> baseline = {};
};

/// The last step for every result of `check` and `verify`.
void excuse(const KnownFaults& known, vdm::Result& result);

/// Whether the first is this id, or its start up to a dot.
bool names_clause(std::string_view id_or_start, std::string_view id);

/// Of the notes that a waiver forgives nothing in a file, one is left, and none if it does in another file.
void note_idle_waivers_once(std::span<vdm::Result> results);

/// Makes the results of a whole run undecided if `only` left no clause in any of them.
void require_something_judged(std::span<vdm::Result> results);

}  // namespace solidspec::checks
