#pragma once

#include <type_traits>

#include "solidspec/spec/support/function_ref.hpp"

namespace solidspec::curved::occt {

/// OpenCASCADE's exceptions are of no standard type, and on malformed shapes it follows null pointers. Either becomes a
/// std::runtime_error. After a crash, what the work had allocated is not freed, so it must hold no lock.
void guard_against_failures(FunctionRef<void()> work);

template <class Work>
auto translating_failures(const Work& work) {
  std::invoke_result_t<Work> result{};
  guard_against_failures([&] { result = work(); });
  return result;
}

}  // namespace solidspec::curved::occt
