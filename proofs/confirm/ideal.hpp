#pragma once

#include <memory>
#include <vector>

#include "proofs/confirm/polynomial.hpp"

namespace solidspec::proofs::confirm {

/// Polynomials that are zero, kept as part of a Gröbner basis. Whatever reduces to zero is zero, however few of
/// Buchberger's pairs have been tried.
class Ideal {
 public:
  Polynomial remainder(Polynomial p, Budget& budget) const;
  /// It must be a remainder, and not zero.
  void add(Polynomial p);
  /// The S-polynomial of the lowest pair that has not been tried.
  std::optional<Polynomial> next_consequence(Budget& budget);

 private:
  std::vector<std::shared_ptr<const Polynomial>> basis_;
  std::multimap<unsigned, std::array<std::size_t, 2>> pairs_;
};

}  // namespace solidspec::proofs::confirm
