#include "solidspec/spec/vdm/clause.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

namespace solidspec::vdm {
namespace {

struct Publication {
  std::string_view prefix;
  std::string_view author;
  std::string_view reference;
};

constexpr std::array publications{
    Publication{"periyasamy:", "Periyasamy",
                "K. Periyasamy, Robotic Agents and Assembly Process: A Formal Specification Case Study (1991)"},
    Publication{"bcapp:", "Product Modelling",
                "\"Product Modelling\", chapter 8 of the thesis on the BCAPP process planner"},
    Publication{"liu:", "Liu and Popplestone",
                "Y. Liu and R. Popplestone, Assembly Feature-mating Inference from Solid Models Using Symmetry Groups "
                "(1990)"},
    Publication{"bajaj:", "Bajaj and Kim",
                "C. Bajaj and M.-S. Kim, Generation of Configuration Space Obstacles: The Case of a Moving Sphere"},
    Publication{"banyasad:", "Banyasad and Cox",
                "O. Banyasad and P. Cox, Integrating design synthesis and assembly of structured objects in a visual "
                "design language"}};

const Publication* find_publication(const Source& source) {
  const auto* const found =
      std::ranges::find_if(publications, [&](const Publication& each) { return source.key.starts_with(each.prefix); });
  return found == publications.end() ? nullptr : found;
}

}  // namespace

std::string_view name(Reading reading) {
  constexpr std::array names{"printed", "repaired", "added"};
  return names.at(static_cast<std::size_t>(reading));
}

std::string citation(const Source& source) {
  const Publication* const known = find_publication(source);
  if (known == nullptr) return fmt::format("{}, section {}", source.key, source.section);
  return fmt::format("{}, section {}, {}", known->reference, source.section, source.key.substr(known->prefix.size()));
}

std::string short_citation(const Source& source) {
  const Publication* const known = find_publication(source);
  if (known == nullptr) return citation(source);
  return fmt::format("{} {}, {}", known->author, source.section, source.key.substr(known->prefix.size()));
}

std::string publication_of(const Source& source) {
  const Publication* const known = find_publication(source);
  return known == nullptr ? source.key.substr(0, source.key.find(':')) : std::string(known->reference);
}

}  // namespace solidspec::vdm
