#include <array>
#include <ranges>

#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {

std::string row(std::string_view label, const std::string& markup) {
  return markup.empty() ? "" : fmt::format("<dt>{}</dt><dd>{}</dd>", label, markup);
}

std::string list_of(const std::vector<std::string>& texts) {
  std::string items;
  for (const std::string& text : texts) items += fmt::format("<li>{}</li>", escaped(text));
  return items.empty() ? "" : fmt::format("<ul>{}</ul>", items);
}

std::string with_line_breaks(std::string_view text) {
  std::string markup;
  for (const auto line : std::views::split(text, '\n')) markup += escaped({line.begin(), line.end()}) + '\n';
  return markup;
}

std::string scene_of(const vdm::Verdict& verdict) {
  const std::string witnesses = witnesses_of(verdict, verdict.figure.get());
  return verdict.figure
             ? fmt::format(R"(<div class="scene">{}<div>{}</div></div>)", figure_of(*verdict.figure), witnesses)
             : witnesses;
}

std::string badge(std::string_view word, Tone tone) {
  constexpr std::array tones{"good", "bad", "expected", "doubtful", "plain"};
  return fmt::format(R"(<span class="badge {}">{}</span>)", tones.at(static_cast<std::size_t>(tone)), escaped(word));
}

std::string badge(const vdm::Verdict& verdict) {
  using vdm::Status;
  const Status status = verdict.status.value_or(Status::undecided);
  if (!is_expected(verdict))
    return badge(name(status), vdm::outcome({&verdict, 1}) == vdm::Outcome::violated ? Tone::bad : Tone::doubtful);
  if (is_failure(status) || status == Status::forgiven) return badge(name(status), Tone::expected);
  return badge(name(status), status == Status::proved || status == Status::holds ? Tone::good : Tone::plain);
}

std::string badge(vdm::Outcome outcome) {
  constexpr std::array tones{Tone::good, Tone::doubtful, Tone::bad, Tone::bad};
  return badge(name(outcome), tones.at(static_cast<std::size_t>(outcome)));
}

}  // namespace solidspec::cli::html
