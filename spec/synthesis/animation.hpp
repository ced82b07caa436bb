#pragma once

// Banyasad and Cox, section 4: the share of its way that a variable has gone, after a time within the duration.

namespace solidspec::synthesis {

template <class Number>
Number linear_share(const Number& time, const Number& duration) {
  return time / duration;
}

template <class Number>
Number snap_share(const Number& time, const Number& duration) {
  return time * (time + Number(1)) / (duration * (duration + Number(1)));
}

/// Where the variable then is.
template <class Number>
Number on_its_way(const Number& from, const Number& to, const Number& share) {
  return from + share * (to - from);
}

}  // namespace solidspec::synthesis
