#pragma once

#include <array>
#include <vector>

#include <rapidcheck.h>

#include "solidspec/spec/vdm/record.hpp"

// A recipe is a record of small choices, and gets its generator by reflection. RapidCheck shrinks such integers well,
// where it would barely shrink doubles.

namespace solidspec::checks {

/// Uniform from 0 to `count` - 1; shrinks towards 0.
template <int count>
struct Choice {
  int value = 0;
  operator int() const { return value; }
};

/// Up to `most` of them; shrinks by dropping some.
template <class T, int most>
struct Few : std::vector<T> {};

template <class T>
rc::Gen<T> any();

template <int count>
rc::Gen<Choice<count>> any_like(const Choice<count>& /*type*/) {
  return rc::gen::map(rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)),
                      [](int value) { return Choice<count>{value}; });
}

template <class T, int most>
rc::Gen<Few<T, most>> any_like(const Few<T, most>& /*type*/) {
  return rc::gen::map(rc::gen::resize(most, rc::gen::container<std::vector<T>>(any<T>())),
                      [](std::vector<T> all) { return Few<T, most>{std::move(all)}; });
}

template <class T, std::size_t size>
rc::Gen<std::array<T, size>> any_like(const std::array<T, size>& /*type*/) {
  return rc::gen::container<std::array<T, size>>(any<T>());
}

template <vdm::Record R>
rc::Gen<R> any_like(const R& record) {
  return boost::hana::unpack(boost::hana::accessors<R>(), [&](const auto&... accessors) {
    return rc::gen::apply([](auto... fields) { return R{std::move(fields)...}; },
                          any<std::remove_cvref_t<decltype(boost::hana::second(accessors)(record))>>()...);
  });
}

template <class T>
rc::Gen<T> any() {
  return any_like(T{});
}

}  // namespace solidspec::checks
