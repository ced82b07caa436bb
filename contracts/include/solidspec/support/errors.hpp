#pragma once

#include <stdexcept>
#include <string>

// Bad input is a formats::InputError, and a failure of the machine a std::system_error. These are the other kinds.

namespace solidspec {

/// A search or a kernel ended without an answer. That says nothing against the input, so no clause is violated by it.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The prover cannot follow a clause as it runs. The obligation is then unknown.
class Unmodelled : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// A bug of ours. Code that turns errors into results lets it through, so that it cannot pass for a verdict.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& what) : std::logic_error("a bug in solidspec: " + what) {}
};

}  // namespace solidspec
