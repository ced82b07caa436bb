#pragma once

#include "solidspec/vdm/quantifiers.hpp"

// Banyasad and Cox, section 3.1. Keys are given cut by cut, so that one list serves for any number of them and of
// chambers. A lock is a test `has(chamber, level)`.

namespace solidspec::synthesis {

template <class Number>
struct Cut {
  BOOST_HANA_DEFINE_STRUCT(Cut, (Number, key), (Number, chamber), (Number, level));
};

auto opens(const auto& cuts, const auto& key, const auto& has) {
  return !vdm::exists(cuts, [&](const auto& cut) { return cut.key == key && !has(cut.chamber, cut.level); });
}

/// The induced bitting array. The cuts must outlive it.
auto induced_by(const auto& cuts) {
  return [&](const auto& chamber, const auto& level) {
    return !!vdm::exists(cuts, [&](const auto& cut) { return cut.chamber == chamber && cut.level == level; });
  };
}

}  // namespace solidspec::synthesis
