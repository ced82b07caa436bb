#pragma once

#include <string_view>
#include <type_traits>

namespace solidspec::vdm {

/// `body(arguments...)`. In VDM-SL it is printed as a call of a function with this heading, such as "parallel(u, v)",
/// which is defined once.
template <class Body, class... Arguments>
auto named(std::string_view heading, const Body& body, const Arguments&... arguments) {
  static_assert(std::is_empty_v<Body>, "solidspec: a named function must capture nothing; pass it as an argument");
  if constexpr (requires { call_named(heading, body, arguments...); }) {
    return call_named(heading, body, arguments...);
  } else {
    return body(arguments...);
  }
}

/// A helper that keeps its name: `const auto is_full = vdm::function("is_full(stack)", [](const auto& stack) {...})`.
template <class Body>
constexpr auto function(std::string_view heading, Body /*body*/) {
  return [heading](const auto&... arguments) { return vdm::named(heading, Body(), arguments...); };
}

}  // namespace solidspec::vdm
