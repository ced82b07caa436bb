#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "solidspec/spec/vdm/record.hpp"

namespace solidspec::vdm {

/// The fields of the state that an operation may read and write: VDM's `ext rd` and `ext wr`. Writing allows reading.
struct Frame {
  std::vector<std::string> reads;
  std::vector<std::string> writes;
  bool is_total = false;  ///< Every field may be written.

  bool may_write(std::string_view field) const { return std::ranges::count(writes, field) > 0; }
  bool may_read(std::string_view field) const { return may_write(field) || std::ranges::count(reads, field) > 0; }

  /// Every field outside the write frame is as it was.
  template <Record State>
  auto is_kept(const State& old, const State& now) const {
    require_fields_of<State>();
    Logic<decltype(equal(old, now))> kept(true);
    for_each_field<State>([&](std::string_view name, auto field) {
      if (may_write(name)) return;
      kept = kept && or_else(equal(field(old), field(now)), [&] {
               return Witness{fmt::format("{} went from {} to {}", name, show(field(old)), show(field(now)))};
             });
    });
    return kept;
  }

  /// `state` with every field that may not be read taken from `decoy`.
  template <Record State>
  State disguised(State state, const State& decoy) const {
    require_fields_of<State>();
    for_each_field<State>([&](std::string_view name, auto field) {
      if (!may_read(name)) field(state) = field(decoy);
    });
    return state;
  }

 private:
  template <Record State>
  void require_fields_of() const {
    for (const auto* names : {&reads, &writes}) {
      for (const std::string& wanted : *names) {
        bool found = false;
        for_each_field<State>([&](std::string_view name, auto /*field*/) { found = found || name == wanted; });
        if (!found) throw std::logic_error("a frame names '" + wanted + "', which is no field of the state");
      }
    }
  }
};

}  // namespace solidspec::vdm
