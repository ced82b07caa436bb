#pragma once

#include <memory>

#include "model/kernels/curved/kernel.hpp"

namespace solidspec::curved {

/// A shape as OpenCASCADE writes it. A worker reads it when it first needs it.
struct StoredShape {
  std::uint64_t id;
  std::string bytes;
};

struct Request {
  std::string call = {};                                        ///< The method's number and its arguments.
  std::vector<std::shared_ptr<const StoredShape>> shapes = {};  ///< Those that it mentions.
  /// The translator keeps its settings in globals, and a damaged file may spoil more, so it gets a worker to itself.
  bool is_for_step = false;
  double effort = 1;  ///< How many times the usual time it may need.
};

/// The result, from an idle worker or a new one. Throws Undecided if the call fails, passes a limit or
/// crashes.
std::string ask_a_worker(const Request& request);

}  // namespace solidspec::curved
