#pragma once

#include "solidspec/syntax/trace.hpp"

// The operators that are not total. Each records in the current Trace what it requires.

namespace solidspec::syntax {

using Failure = Requirement::Failure;

/// The type is that of the result, to which a machine's operands have been converted.
Node arithmetic(Op op, const Type& type, std::vector<Node> operands);
Node converted(const Node& number, const Type& type);

Node size_of(const Node& collection);
Node is_empty(const Node& collection);
/// Of a map, or an index of a sequence.
void require_key(const Node& collection, const Node& key, Failure failure);
/// The same collection, with this element at the key or index.
Node with_element(const Node& collection, const Node& key, const Node& element);
/// Of the last element, or else of the first.
Node index_of_end(const Node& sequence, bool is_last, Failure failure);
Node without_end(const Node& sequence, const Type& type, bool is_last, Failure failure);
Node sliced(const Node& sequence, const Type& type, const Node& first, const Node& end, Failure failure);

Node holds_alternative(const Node& choice, std::size_t place);
void require_alternative(const Node& choice, std::size_t place, Failure failure);
Node alternative_of(const Node& choice, std::size_t place, Failure failure);

/// The invariants of all that the value holds, and then its own. Throws Unmodelled if one is not generic.
Node validity(const Node& value);

}  // namespace solidspec::syntax
