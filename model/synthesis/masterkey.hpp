#pragma once

#include "spec/synthesis/masterkey.hpp"

namespace solidspec::synthesis {

/// Keys and locks whose part of the matrix has no implementation.
struct Conflict {
  std::vector<std::size_t> keys;
  std::vector<std::size_t> locks;
  std::string reason;
};

/// Has an implementation or a conflict, unless the solver's steps ran out.
struct Keying {
  std::optional<Implementation> implementation = {};
  std::optional<Conflict> conflict = {};
  std::uint64_t solved_pairs = 0;  ///< Of a key and a lock, which Z3 had to keep apart.
};

/// Each lock is the one that its keys induce. With `from_scratch`, Z3 gets no help from counting or a first guess.
Keying solve(const Masterkeying& problem, bool from_scratch);

}  // namespace solidspec::synthesis
