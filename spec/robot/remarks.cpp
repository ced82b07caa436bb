#include "spec/robot/remarks.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

namespace solidspec::robot {

void Remarks::add(std::string_view topic, const vdm::Witness& found) {
  const auto known = std::ranges::find(topics_, topic, &Topic::name);
  if (known == topics_.end()) return topics_.push_back({std::string(topic), found});
  if (found.part != (known->others.empty() ? known->first.part : known->others.back()))
    known->others.push_back(found.part);
}

std::vector<std::string> Remarks::all() const {
  std::vector<std::string> notes;
  for (const auto& [name, first, others] : topics_) {
    std::string note = fmt::format("line {}: {}", first.lines.at(0), first.message);
    const auto few = std::span(others).first(std::min<std::size_t>(others.size(), 12));
    if (!few.empty()) {
      note += fmt::format(" (likewise {}{})", fmt::join(few, ", "),
                          few.size() < others.size() ? fmt::format(" and {} more", others.size() - few.size()) : "");
    }
    notes.push_back(std::move(note));
  }
  return notes;
}

}  // namespace solidspec::robot
