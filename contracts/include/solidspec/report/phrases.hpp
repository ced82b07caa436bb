#pragma once

#include <string>
#include <string_view>

#include "solidspec/vdm/verdict.hpp"

// The wording that the renderers for people share.

namespace solidspec::cli {

/// Valid UTF-8 on one line: control characters and stray bytes become \xNN, so that a file's name cannot drive a
/// terminal or break an XML parser.
std::string printable(std::string_view text);

/// Printable, and inert as text or as an attribute value in XML and HTML.
std::string escaped(std::string_view text);

/// One word for a POSIX shell, whatever its bytes. It has only line breaks and characters that a page can show.
std::string shell_word(std::string_view text);

/// The message with the lines of its facets.
std::string describe(const vdm::Witness& witness);
/// The first few points; empty if there are none.
std::string describe_points(const vdm::Witness& witness);
/// "3 faults", "needs solid.closed", or nothing.
std::string describe(const vdm::Verdict& verdict);
/// "confirmed: 4 goals by cvc5 1.0.3", or "1 of 4 goals not confirmed".
std::string describe(const vdm::Confirmation& confirmation);
/// For a clause that is known to be false. One that does not say is an error.
vdm::Erratum::Kind erratum_kind(const vdm::Clause& clause);
/// "false as printed", "false on one reading" or "misprinted".
std::string_view describe(vdm::Erratum::Kind kind);
/// The id of what stands in for a clause that is known to be false.
std::string repair_of(const vdm::Clause& printed);
/// "exact", or "toleranced: gap 1e-05".
std::string describe_basis(const vdm::Verdict& verdict);
/// For a result that holds, its least firm basis, as in "partly sampled". Empty if all is exact, or it does not hold.
std::string describe_firmness(const vdm::Result& result);
/// In one line and with every digit, but without the lists of records.
std::string describe_facts(const vdm::Result& result);
std::string describe(const vdm::Finding& finding);
/// Whether a campaign told the violations apart.
bool has_kinds(const vdm::Verdict& verdict);

}  // namespace solidspec::cli
