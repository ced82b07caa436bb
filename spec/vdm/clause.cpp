#include "solidspec/spec/vdm/clause.hpp"

#include <array>

#include <fmt/core.h>

namespace solidspec::vdm {
namespace {

struct Publication {
  std::string_view prefix;
  std::string_view reference;
};

constexpr std::array publications{Publication{
    "periyasamy:", "K. Periyasamy, Robotic Agents and Assembly Process: A Formal Specification Case Study (1991)"}};

}  // namespace

std::string_view name(Reading reading) {
  constexpr std::array names{"printed", "repaired", "added"};
  return names.at(static_cast<std::size_t>(reading));
}

std::string citation(const Source& source) {
  for (const auto& [prefix, reference] : publications) {
    if (source.key.starts_with(prefix)) {
      return fmt::format("{}, section {}, {}", reference, source.section, source.key.substr(prefix.size()));
    }
  }
  return fmt::format("{}, section {}", source.key, source.section);
}

}  // namespace solidspec::vdm
