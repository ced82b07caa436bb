#pragma once

#include <map>

#include "solidspec/support/function_ref.hpp"
#include "solidspec/syntax/expression.hpp"

namespace solidspec::syntax {

/// As the `place` of an application, it says that the index is known to be within the sequence.
constexpr std::size_t known_index = 1;

/// Made fit to be a name in VDM-SL.
std::string identifier(std::string_view name);

/// What an expression refers to by name.
class Names {
 public:
  virtual ~Names() = default;

  virtual std::string of_type(const Type& type) = 0;
  virtual std::string of_function(const Expression& call) = 0;
  /// Empty, unless the node has a name of its own here, as a field of the state has.
  virtual std::string of_part(const Expression& node) = 0;
};

/// A long part that occurs several times is named by `let`. Long conjunctions are broken into lines.
std::string printed(const Node& node, Names& names);

}  // namespace solidspec::syntax
