#pragma once

#include "checks/campaigns.hpp"
#include "checks/product/format_suite.hpp"
#include "checks/subjects/promise.hpp"
#include "model/product/rewrite.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

struct ProductsSetting {
  decltype(&product::random_walk) walk = product::random_walk;
  decltype(&product::simplified) simplify = product::simplified;
  decltype(&product::normal_form) normalise = product::normal_form;
  decltype(&product::replaced) replace = product::replaced;
  decltype(&product::term_at) find = product::term_at;
  FormatSetting format = {};
  /// If there is one, it computes the Booleans, and only the walk's solids are compared.
  std::shared_ptr<Subject> subject = {};
  Promise promise = {};
};

/// "Product Modelling", section 8.7: equations of a few blocks and wedges, before and after a random walk.
/// Without a subject, one case in five is a file to read and expand (section 8.5.1).
Suite products_suite(const ProductsSetting& setting);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> product_oracles();
SuiteEntry product_suite_entry();

}  // namespace solidspec::checks
