// The reader of products, on through their expansion; and that of expressions, on through the algebra.

#include <cstdlib>

#include "formats/product/expand.hpp"
#include "formats/product/product_text.hpp"
#include "model/product/rewrite.hpp"
#include "spec/product/algebra.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (!bytes.starts_with('(')) {
      formats::looks_like_product(bytes);
      product::expanded(formats::parse_product(bytes));
      return 0;
    }
    const product::Expression given = formats::parse_expression(bytes.substr(0, 300));
    const product::Expression simpler = simplified(random_walk(given, 3, size, given.size() + 20));
    if (!same_set_by_table(given, simpler) || !is_fixed_point(simpler) ||
        formats::parse_expression(to_string(given)) != given)
      std::abort();
  } catch (const formats::InputError&) {
    return 0;
  }
  return 0;
}
