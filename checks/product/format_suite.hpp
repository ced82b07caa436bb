#pragma once

#include "formats/product/expand.hpp"
#include "solidspec/campaign/suite.hpp"
#include "spec/product/description.hpp"

namespace solidspec::checks {

/// Our reader's result, as the specification sees it. Nothing if it refuses the text.
std::optional<product::Description> description_in(const std::string& text);
/// Our reader's parts.
std::vector<product::Part> parts_in(const std::string& text);

/// What is tested; by default our own reader.
struct FormatSetting {
  std::function<decltype(description_in)> read = description_in;
  std::function<decltype(parts_in)> expand = parts_in;
};

/// A file of three equations, three blocks and three sets to append. Each case reads it with and without a flaw.
rc::Gen<Experiment> any_product_file(const FormatSetting& setting);
Trial replay_product_file(const formats::Json& data, const FormatSetting& setting);

}  // namespace solidspec::checks
