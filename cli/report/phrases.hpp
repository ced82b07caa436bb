#pragma once

#include <string>
#include <string_view>

#include "solidspec/spec/vdm/verdict.hpp"

// The wording that the renderers for people share.

namespace solidspec::cli {

/// Valid UTF-8 on one line: control characters and stray bytes become \xNN, so that a file's name cannot drive a
/// terminal or break an XML parser.
std::string printable(std::string_view text);

/// Printable, and inert as text or as an attribute value in XML and HTML.
std::string escaped(std::string_view text);

/// The message with the lines of its facets.
std::string describe(const vdm::Witness& witness);
/// The first few points; empty if there are none.
std::string describe_points(const vdm::Witness& witness);
/// "3 faults", "needs solid.closed", or nothing.
std::string describe(const vdm::Verdict& verdict);
std::string describe_facts(const vdm::Result& result);

/// The facts that are lists of records, which `describe_facts` leaves out: a line for each record, up to `most` of a
/// list.
std::vector<std::string> describe_rows(const vdm::Result& result, std::size_t most);
std::string describe(const vdm::Finding& finding);
/// Whether a campaign told the violations apart.
bool has_kinds(const vdm::Verdict& verdict);

}  // namespace solidspec::cli
