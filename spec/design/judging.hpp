#pragma once

#include <fmt/format.h>

#include "spec/design/design.hpp"

// What the clauses on a design are written with.

namespace solidspec::design {

template <class... Parts>
vdm::Truth unless(bool holds, fmt::format_string<const Parts&...> message, const Parts&... parts) {
  return vdm::or_else(holds, [&] { return vdm::Witness{fmt::format(message, parts...)}; });
}

/// As in "Link has the operations {a}, and should have {a, b}".
inline vdm::Truth has_just(const std::string& owner, std::string_view what, const Names& found, const Names& wanted) {
  return vdm::or_else(found == wanted, [&] {
    return vdm::Witness{fmt::format("{} has the {} {{{}}}, and should have {{{}}}", owner, what, fmt::join(found, ", "),
                                    fmt::join(wanted, ", "))};
  });
}

/// An empty class if there is none.
inline const Class& class_for(const Design& design, const std::string& type) {
  static const Class none;
  const auto found = design.classes.find(design.class_of(type));
  return found == design.classes.end() ? none : found->second;
}

}  // namespace solidspec::design
