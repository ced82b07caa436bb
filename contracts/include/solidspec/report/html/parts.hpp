#pragma once

#include "solidspec/report/html/claims.hpp"

// Each function gives markup. Whatever text it takes, it escapes.

namespace solidspec::cli::html {

enum class Tone : std::uint8_t { good, bad, expected, doubtful, plain };

std::string badge(std::string_view word, Tone tone);
std::string badge(const vdm::Verdict& verdict);
std::string badge(vdm::Outcome outcome);

/// A view that the page's script brings to life, with its data. Witnesses in the same `.scene` element move it.
std::string figure_of(const vdm::Figure& figure);
/// Drawings that the page's script steps through.
std::string playback_of(const vdm::Playback& playback);
/// With a button for each that has a place, if there is a figure.
std::string witnesses_of(const vdm::Verdict& verdict, const vdm::Figure* figure);

/// Statement, source, proofs and campaigns.
/// In words, as a gloss, and as its code if the report has that.
std::string statement_of(const Claim& claim);
std::string card_of(const Claim& claim);
/// The verdicts on one input, or an error. It is folded if all holds and `may_fold`.
std::string card_of(const vdm::Result& result, bool may_fold);
/// Its statuses in all runs, with spaces between.
std::string statuses_of(const Claim& claim);

std::string summary_table(const Report& report, const Claims& claims);
std::string traceability_table(const Claims& claims);

}  // namespace solidspec::cli::html
