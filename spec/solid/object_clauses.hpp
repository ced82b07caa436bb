#pragma once

#include <vector>

#include "solidspec/numbers/rational.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::solid {

template <class Number>
struct Object;

/// The hypotheses H1 to H9 of section 3.2.1 and the invariants of sections 3.4 and 3.5, as printed.
std::vector<vdm::Clause> object_clauses();

/// Their verdicts, in the same order. Where H1 and H3 speak of the interior, see `clauses_about_the_interior`.
std::vector<vdm::Verdict> judge(const Object<Rational>& object);

/// These hold in full only if the boundary also satisfies solid.bounds-volume.
inline const std::vector<std::string> clauses_about_the_interior{"thesis.h1", "thesis.h3"};

}  // namespace solidspec::solid
