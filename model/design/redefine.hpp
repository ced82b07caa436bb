#pragma once

#include "spec/design/robotic_agent.hpp"

// Steps 2 and 3 of Periyasamy, section 6.4.3.

namespace solidspec::design {

/// What those steps leave to a person.
struct Redefinition {
  std::map<std::string, std::string> names;  ///< For the formula of each assertion, the operation that implements it.
  Names emptied;                             ///< The classes whose operations are all redundant.
};

/// Where assertions speak of a class, operations that implement them take the place of its images. Any other image gets
/// the signature and the assertions of its pre-image.
Design redefined(Design design, const OperationTexts& texts, const Redefinition& decided);

/// The decisions behind Appendix A.
Redefinition robotic_agent_redefinition();

}  // namespace solidspec::design
