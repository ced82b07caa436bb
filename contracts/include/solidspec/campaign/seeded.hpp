#pragma once

#include <rapidcheck.h>

namespace solidspec::checks {

/// The value with this index in the series that the seed stands for. It takes no account of the others.
template <class T>
rc::Shrinkable<T> seeded(const rc::Gen<T>& generator, std::uint64_t seed, std::uint64_t index) {
  return generator(rc::Random(rc::Random::Key{seed, index, 0, 0}), rc::kNominalSize);
}

}  // namespace solidspec::checks
