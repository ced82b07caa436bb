#pragma once

#include <map>

#include <rapidcheck.h>

#include "solidspec/syntax/type.hpp"

// Generating and shrinking values of any of VDM's types.

namespace solidspec::checks {

struct Spread {
  bool is_wide = false;
  bool meets_invariants = false;  ///< As far as a few draws for each part allow.
  int depth = 0;                  ///< How many lists are round the value.
};

/// It often repeats a number, token or text that it gave before, since contracts ask what is in their collections.
/// Use it under `lock_rapidcheck`, or in a generator.
class ValueSource {
 public:
  explicit ValueSource(const rc::Random& random) : random_(random) {}

  syntax::Value draw(const syntax::Type& type, Spread spread);
  std::size_t below(std::size_t end) { return random_.next() % end; }

 private:
  syntax::Value draw_once(const syntax::Type& type, Spread spread);
  syntax::Value draw_atom(const syntax::Type& type, bool is_wide);

  rc::Random random_;
  std::map<const syntax::Type*, std::vector<syntax::Value>> given_;
};

/// Each is simpler than the value, so shrinking ends. The boldest come first.
std::vector<syntax::Value> smaller_values(const syntax::Type& type, const syntax::Value& value);

rc::Gen<syntax::Value> any_value(const syntax::Type& type, Spread spread);

}  // namespace solidspec::checks
