#include "solidspec/report/html/part_list.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solidspec/report/phrases.hpp"
#include "solidspec/vdm/part_contacts.hpp"
#include "solidspec/vdm/playback.hpp"

namespace solidspec::cli::html {

std::string part_list_of(const vdm::Figure& figure) {
  const auto found = std::ranges::find_if(figure.playbacks, [](const auto& each) { return each->contacts != nullptr; });
  if (found == figure.playbacks.end()) return {};
  const vdm::PartContacts& contacts = *(*found)->contacts;
  std::string options;
  for (std::size_t i = 0; i < contacts.marks.size(); ++i) {
    options += fmt::format(R"(<option value="{}" data-marks="[{}]">{}</option>)", i, fmt::join(contacts.marks[i], ","),
                           escaped(figure.bodies.at(i).name));
  }
  const auto button = [&](std::size_t part) {
    return fmt::format(R"(<button type="button" data-part="{}">{}</button>)", part,
                       escaped(figure.bodies.at(part).name));
  };
  std::string rows;
  for (const auto& [first, second, interferes, text] : contacts.pairs) {
    rows += fmt::format("<li{}>{} {} {}{}{}</li>", interferes ? R"( class="interferes")" : "", button(first),
                        interferes ? "interferes with" : "touches", button(second), text.empty() ? "" : ": ",
                        escaped(text));
  }
  return fmt::format(
      R"(<div class="parts"><label hidden>Part <select class="part" autocomplete="off"><option value="">All parts</option>{}</select></label>)"
      R"(<p class="chosen-part" aria-live="polite"></p>)"
      R"(<p class="part-key">The part is blue and those that it meets are green. Contacts are yellow, and shared volume is red.</p>)"
      R"(<ul class="meetings" aria-label="Parts that meet">{}</ul></div>)",
      options, rows);
}

}  // namespace solidspec::cli::html
