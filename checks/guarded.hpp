#pragma once

#include <stdexcept>

#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::checks {

/// What `work` makes of a result with this name. Bad input becomes its error.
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

/// In parallel. Of the calls that throw std::runtime_error, the first in order has its error thrown as an InputError.
inline void for_each_or_first_error(std::size_t count, FunctionRef<void(std::size_t)> work) {
  std::vector<std::optional<std::string>> errors(count);
  const auto attempt = [&](std::size_t i) {
    try {
      isolated([&] { work(i); });
    } catch (const std::runtime_error& error) {
      errors[i] = error.what();
    }
  };
  for_each_index(count, attempt, 1);
  for (const std::optional<std::string>& error : errors) {
    if (error) throw formats::InputError(*error);
  }
}

}  // namespace solidspec::checks
