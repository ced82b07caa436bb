#include "formats/robot/urdf_vocabulary.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

struct Vocabulary {
  std::vector<std::string> attributes = {};
  std::vector<std::string> read_once = {};
  std::vector<std::string> other_children = {};
  bool is_extensible = false;  ///< Simulators add their own here, so only a near miss is named.
};

const std::map<std::string_view, Vocabulary>& vocabularies() {
  static const std::map<std::string_view, Vocabulary> all{
      {"robot", {{"name", "version"}, {}, {"link", "joint", "material", "transmission", "gazebo", "sensor"}, true}},
      {"link", {{"name", "type"}, {}, {"inertial", "visual", "collision", "contact"}}},
      {"inertial", {{}, {"origin", "mass", "inertia"}}},
      {"mass", {{"value"}}},
      {"inertia", {{"ixx", "ixy", "ixz", "iyy", "iyz", "izz"}}},
      {"visual", {{"name", "group"}, {"origin", "geometry"}, {"material"}}},
      {"collision", {{"name", "group", "concave"}, {"origin", "geometry"}, {"material"}}},
      {"geometry", {{"name"}, {"box", "cylinder", "sphere", "capsule", "mesh"}}},
      {"box", {{"size"}}},
      {"cylinder", {{"radius", "length"}}},
      {"capsule", {{"radius", "length"}}},
      {"sphere", {{"radius"}}},
      {"mesh", {{"filename", "scale"}}},
      {"joint",
       {{"name", "type", "dont_collapse"},
        {"origin", "parent", "child", "axis", "limit", "mimic"},
        {"dynamics", "calibration", "safety_controller", "joint_properties"}}},
      {"origin", {{"xyz", "rpy", "quat_xyzw"}}},
      {"parent", {{"link"}}},
      {"child", {{"link"}}},
      {"axis", {{"xyz"}}},
      {"limit", {{"lower", "upper", "effort", "velocity", "acceleration", "deceleration", "jerk"}}},
      {"mimic", {{"joint", "multiplier", "offset"}}}};
  return all;
}

}  // namespace

void LineNotes::add(const XmlElement& at, const std::string& text) {
  constexpr std::size_t most = 100;
  if (tallies_.size() == most && !tallies_.contains(text)) {
    ++left_out_;
  } else {
    ++tallies_.try_emplace(text, Tally{line_of(at), 0}).first->second.count;
  }
}

std::vector<std::string> LineNotes::all() const {
  std::multimap<std::size_t, std::string> by_line;
  for (const auto& [text, tally] : tallies_) {
    const std::string more = tally.count > 1 ? " and " + counted(tally.count - 1, "other place") : "";
    by_line.emplace(tally.first_line, fmt::format("line {}{}: {}", tally.first_line, more, text));
  }
  std::vector<std::string> notes;
  notes.reserve(by_line.size() + 1);
  for (const auto& each : by_line) notes.push_back(each.second);
  if (left_out_ > 0) notes.push_back(counted(left_out_, "further note is", "further notes are") + " left out");
  return notes;
}

std::string spelling_advice(std::string_view typed, const std::vector<std::string>& known) {
  std::string lower(typed.substr(0, 101));
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return suggestion_for(lower, known);
}

void note_unknown_names(const XmlElement& element, LineNotes& notes) {
  const Vocabulary& known = vocabularies().at(element.Name());
  const auto note = [&](const XmlElement& at, std::string_view kind, std::string_view name,
                        const std::vector<std::string>& names) {
    if (name.find(':') != std::string_view::npos || name == "xmlns" || std::ranges::count(names, name) > 0) return;
    const std::string advice = spelling_advice(name, names);
    if (!known.is_extensible || !advice.empty())
      notes.add(at, fmt::format("<{}> has no {} {}, so it is ignored{}", element.Name(), kind, quoted(name), advice));
  };
  for (const auto* attribute = element.FirstAttribute(); attribute != nullptr; attribute = attribute->Next())
    note(element, "attribute", attribute->Name(), known.attributes);
  std::vector<std::string> children = known.read_once;
  children.insert(children.end(), known.other_children.begin(), known.other_children.end());
  std::set<std::string_view> seen;
  for_each_child(element, nullptr, [&](const XmlElement& child) {
    if (std::ranges::count(known.read_once, child.Name()) == 0) {
      note(child, "element", child.Name(), children);
    } else if (seen.insert(child.Name()).second) {
      note_unknown_names(child, notes);
    } else {
      notes.add(child, fmt::format("a second <{}> in one <{}> is ignored", child.Name(), element.Name()));
    }
  });
}

}  // namespace solidspec::formats
