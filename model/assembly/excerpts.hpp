#pragma once

#include "model/assembly/component.hpp"

namespace solidspec::assembly {

/// What a part has within a box of its own frame. A Boolean with it costs less than one with the whole, and within the
/// box gives the same.
struct Excerpt {
  Component component;
  Box box;

  bool covers(const Box& other) const;
};

/// For each box of the part's own frame, an excerpt that covers it. Neighbours share one, and a simple part stays
/// whole.
std::vector<std::shared_ptr<const Excerpt>> excerpts_of(const Component& part, const std::vector<Box>& boxes);

}  // namespace solidspec::assembly
