#include "solidspec/vdm/clause.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include <fmt/core.h>

namespace solidspec::vdm {
namespace {

std::deque<Publication>& publications() {
  static std::deque<Publication> all;
  return all;
}

const Publication* find_publication(const Source& source) {
  const auto found = std::ranges::find_if(publications(),
                                          [&](const Publication& each) { return source.key.starts_with(each.prefix); });
  return found == publications().end() ? nullptr : &*found;
}

}  // namespace

void add_publication(Publication publication) { publications().push_back(std::move(publication)); }

std::string_view name(Reading reading) {
  constexpr std::array names{"printed", "repaired", "added"};
  return names.at(static_cast<std::size_t>(reading));
}

std::string_view name(Basis basis) {
  constexpr std::array names{"exact", "toleranced", "sampled"};
  return names.at(static_cast<std::size_t>(basis));
}

std::string_view name(Erratum::Kind kind) {
  constexpr std::array names{"error", "reading", "misprint"};
  return names.at(static_cast<std::size_t>(kind));
}

Clause with_basis(Basis basis, Clause clause) {
  clause.basis = basis;
  return clause;
}

Clause decided_at(std::source_location where, Clause clause) {
  clause.code = {where};
  return clause;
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
  return known == nullptr ? source.key.substr(0, source.key.find(':')) : known->reference;
}

}  // namespace solidspec::vdm
