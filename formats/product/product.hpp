#pragma once

#include <array>
#include <map>

#include "solidspec/numbers/rational.hpp"
#include "spec/product/expression.hpp"

namespace solidspec::formats {

/// A product file as it is written ("Product Modelling", section 8.5.1).
struct ProductFile {
  struct Property {
    product::Name value;
    std::optional<Rational> number = {};  ///< Of a size or a placement.
  };

  struct Set {
    product::Name name;
    std::optional<product::Expression> equation = {};
    std::map<std::string, Property> geometry = {};  ///< The form, sizes and placement, by their names in lower case.
    std::map<std::string, std::string> others = {};
  };

  std::map<std::string, Set> sets;
  std::string main;
  std::vector<std::string> notes;
};

constexpr std::array<std::string_view, 6> form_names{"BLOCK", "WEDGE", "CYLINDER", "CONE", "SPHERE", "TORUS"};

/// Whether a property of `Set::geometry` moves its set, and is no form or size.
inline bool is_placement(std::string_view key) { return key.starts_with("rotate") || key.starts_with("translate"); }

/// Whether the text starts as only a product file does.
bool looks_like_product(std::string_view bytes);

/// Every name in it is that of a set, and no set contains itself. Throws InputError.
ProductFile parse_product(std::string_view bytes);

}  // namespace solidspec::formats
