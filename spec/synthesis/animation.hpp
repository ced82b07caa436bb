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

}  // namespace solidspec::synthesis
