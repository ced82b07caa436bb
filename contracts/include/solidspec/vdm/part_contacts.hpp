#pragma once

#include <string>
#include <vector>

namespace solidspec::vdm {

/// Which parts of an assembly meet. The parts are the first bodies of its figure, and have their numbers.
struct PartContacts {
  struct Pair {
    std::size_t first;
    std::size_t second;
    bool interferes;   ///< Else they touch over an area.
    std::string text;  ///< Where, and by how much.
  };

  /// For each part, the bodies that mark its contacts and the volumes that it shares.
  std::vector<std::vector<std::size_t>> marks;
  std::vector<Pair> pairs = {};
};

}  // namespace solidspec::vdm
