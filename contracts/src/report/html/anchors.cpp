#include "solidspec/report/html/anchors.hpp"

#include <fmt/format.h>

#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {
namespace {

constexpr std::string_view letters_of_ids = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-";

std::string for_anchor(std::string_view name) {
  std::string text;
  for (const char c : name) {
    const bool is_plain = letters_of_ids.find(c) != std::string_view::npos || c == ':' || c == '/';
    text += is_plain ? std::string(1, c) : fmt::format("~{:02x}", static_cast<unsigned char>(c));
  }
  return text;
}

}  // namespace

std::string anchor(std::string_view kind, std::string_view name) {
  return fmt::format("{}-{}", kind, for_anchor(name));
}

std::string link(std::string_view anchor, std::string_view markup) {
  return fmt::format(R"(<a href="#{}">{}</a>)", anchor, markup);
}

std::string link_to(const vdm::Source& source) {
  return link(anchor("source", source.key), escaped(short_citation(source)));
}

Anchors::Anchors(const Contents& contents) {
  for (const Claim* claim : contents.claims()) clauses_.insert(claim->clause.id);
  std::set<const vdm::Result*> judged;
  for (const Input& input : contents.inputs()) {
    if (!input.is_a_run) judged.insert(input.result);
  }
  // In the order of the run, so that an anchor does not depend on a verdict.
  for (const vdm::Result& result : contents.report().results) {
    for (const auto& [id, reason] : result.omissions) clauses_.insert(id);
    const bool is_input = judged.contains(&result);
    const std::string& own = results_[&result] = unique(anchor(is_input                                 ? "input"
                                                               : is_campaign(contents.report(), result) ? "suite"
                                                                                                        : "run",
                                                               result.name));
    if (!is_input) continue;
    for (const vdm::Verdict& verdict : result.verdicts) {
      clauses_.insert(verdict.clause.id);
      lines_[&verdict] = unique(own + '@' + for_anchor(verdict.clause.id));
    }
    for (const vdm::Skipped& skipped : result.skipped) lines_[&skipped] = unique(own + '@' + for_anchor(skipped.name));
  }
}

std::string Anchors::unique(const std::string& wanted) {
  const std::size_t number = ++uses_[wanted];
  return number == 1 ? wanted : fmt::format("{},{}", wanted, number);
}

std::string Anchors::link_to_clause(const std::string& id) const {
  const std::string code = fmt::format("<code>{}</code>", escaped(id));
  return clauses_.contains(id) ? link(anchor("clause", id), code) : code;
}

std::string Anchors::with_links(std::string_view text, const vdm::Result* input) const {
  std::string markup;
  while (!text.empty()) {
    const std::size_t start = std::min(text.find_first_of(letters_of_ids), text.size());
    markup += escaped(text.substr(0, start));
    text.remove_prefix(start);
    std::string_view word = text.substr(0, text.find_first_not_of(letters_of_ids));
    while (word.size() > 1 && word.ends_with('.')) word.remove_suffix(1);
    text.remove_prefix(word.size());
    // An id with no dot could be a word of the sentence.
    const bool may_be_id = word.find('.') != std::string_view::npos;
    const std::string on_input = may_be_id && input != nullptr ? of(*input) + '@' + std::string(word) : "";
    if (uses_.contains(on_input)) {
      markup += link(on_input, word);
    } else {
      markup += may_be_id && clauses_.contains(word) ? link(anchor("clause", word), word) : std::string(word);
    }
  }
  return markup;
}

}  // namespace solidspec::cli::html
