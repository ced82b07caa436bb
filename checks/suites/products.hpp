#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/checks/suites/external.hpp"
#include "solidspec/model/product/rewrite.hpp"

namespace solidspec::checks {

struct ProductsSetting {
  decltype(&product::random_walk) walk = product::random_walk;
  decltype(&product::simplified) simplify = product::simplified;
  decltype(&product::normal_form) normalise = product::normal_form;
  decltype(&product::replaced) replace = product::replaced;
  /// If there is one, it computes the Booleans, and only the walk's solids are compared.
  std::shared_ptr<Subject> subject = {};
  Promise promise = {};
};

/// "Product Modelling", section 8.7: equations of a few blocks and wedges, before and after a random walk.
Suite products_suite(const ProductsSetting& setting);

}  // namespace solidspec::checks
