#pragma once

#include "solidspec/model/design/derive.hpp"

namespace solidspec::proofs {

struct OpInheritances {
  std::vector<design::OpInheritance> proved = {};
  std::uint64_t refuted = 0;
  std::uint64_t unknown = 0;
};

/// By Z3, for each two of the domain's contracts that are stated on one symbolic record. Each is taken as the image in
/// the class of the first variable of its frame.
OpInheritances op_inheritances_of(const std::string& domain, const design::Schema& schema);

}  // namespace solidspec::proofs
