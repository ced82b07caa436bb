#pragma once

#include <stdexcept>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// What `work` makes of a result with this name. Bad input, a failure of the machine, or an Undecided that no
/// clause answers for, becomes its error.
inline vdm::Result guarded(std::string name, FunctionRef<void(vdm::Result&)> work) {
  vdm::Result result{std::move(name)};
  try {
    work(result);
  } catch (const std::bad_alloc&) {
    result.error = result.name + ": there is not enough memory";
  } catch (const std::runtime_error& error) {
    result.error = error.what();
  }
  return result;
}

}  // namespace solidspec::checks
