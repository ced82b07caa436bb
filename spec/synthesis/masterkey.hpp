#pragma once

#include <set>

#include <boost/dynamic_bitset.hpp>

#include "solidspec/vdm/clause_on.hpp"

// The masterkeying problem (Banyasad and Cox, section 3.1).

namespace solidspec::synthesis {

using Bitting = std::vector<int>;
using BittingArray = std::vector<std::set<int>>;
using Locks = boost::dynamic_bitset<>;

struct Masterkeying {
  std::vector<Locks> matrix;  ///< For each key, the locks that it opens.
  Bitting levels = {};        ///< How many each chamber has.
  std::optional<Bitting> master = {};
  std::vector<std::string> key_names = {};  ///< Empty, or one for each.
  std::vector<std::string> lock_names = {};

  std::size_t lock_count() const { return matrix.at(0).size(); }
  /// The first key that opens every lock.
  std::optional<std::size_t> master_row() const;
  /// As in "key 3" or "key 'Cleaner'".
  std::string key(std::size_t i) const;
  std::string lock(std::size_t j) const;
};

struct Implementation {
  std::vector<Bitting> keys;
  std::vector<BittingArray> locks;
};

/// Of what a solver gave: an implementation, which the other clauses judge, or why there is none, or neither.
vdm::Answer is_implemented(const std::optional<Implementation>& found, const std::optional<vdm::Witness>& conflict);
vdm::Truth is_in_range(const Masterkeying& problem, const Implementation& given);
// These may rely on that.
vdm::Truth opens_its_locks(const Masterkeying& problem, const Implementation& given);
vdm::Truth opens_no_other(const Masterkeying& problem, const Implementation& given);
vdm::Truth has_the_master(const Masterkeying& problem, const Implementation& given);

/// masterkey.in-range, masterkey.opens and masterkey.excludes, and masterkey.master if one is given.
std::vector<vdm::Verdict> judge_implementation(const Masterkeying& problem, const Implementation& given);

}  // namespace solidspec::synthesis
