#pragma once

#include "solidspec/report/html/contents.hpp"

namespace solidspec::cli::html {

/// "clause-solid.closed". Any byte that a URL or an attribute would need escaped becomes ~XX, so different names have
/// different anchors.
std::string anchor(std::string_view kind, std::string_view name);

/// The ids of a page's elements, and links to them. What the page lacks is named without a link.
class Anchors {
 public:
  explicit Anchors(const Contents& contents);

  /// Of an input or a run. The second of one name ends in ",2".
  const std::string& of(const vdm::Result& result) const { return results_.at(&result); }
  /// On an input, as in "input-part.obj@solid.closed".
  const std::string& of(const vdm::Verdict& verdict) const { return lines_.at(&verdict); }
  const std::string& of(const vdm::Skipped& skipped) const { return lines_.at(&skipped); }

  std::string link_to_clause(const std::string& id) const;
  /// The text, escaped, with a link for each clause that it names: to its verdict on the input, if there is one.
  std::string with_links(std::string_view text, const vdm::Result* input = nullptr) const;

 private:
  std::string unique(const std::string& wanted);

  std::set<std::string, std::less<>> clauses_;
  std::map<std::string, std::size_t> uses_;
  std::map<const vdm::Result*, std::string> results_;
  std::map<const void*, std::string> lines_;
};

/// `markup` is not escaped.
std::string link(std::string_view anchor, std::string_view markup);
std::string link_to(const vdm::Source& source);

}  // namespace solidspec::cli::html
