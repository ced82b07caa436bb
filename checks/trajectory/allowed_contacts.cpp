#include "checks/trajectory/allowed_contacts.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::checks {

AllowedContacts::AllowedContacts(const trajectory::PlanningScene& planning) : planning_(planning) {
  for (std::size_t i = 1; i < planning.scene.links.size(); ++i) links_[planning.scene.links[i].name];
  for (std::size_t b = 0; b < planning.robot_bodies; ++b) links_[planning.scene.bodies[b].name].insert(b);
}

void AllowedContacts::name_obstacle(const std::string& path, std::size_t first) {
  const std::filesystem::path file(path);
  Bodies all;
  for (std::size_t b = first; b < planning_.scene.bodies.size(); ++b) {
    all.insert(b);
    const std::string& name = planning_.scene.bodies[b].name;
    obstacles_[name].insert(b);
    for (const std::string& start : {path + ':', file.filename().string() + ':'}) {
      if (!name.starts_with(start)) continue;
      short_names_[name.substr(start.size())].push_back({b});
      break;
    }
  }
  obstacles_.try_emplace(file.filename().string(), all);
  obstacles_.try_emplace(path, all);
  short_names_[file.stem().string()].push_back(all);
}

const AllowedContacts::Bodies* AllowedContacts::bodies_named(const std::string& name) const {
  if (const auto link = links_.find(name); link != links_.end()) return &link->second;
  if (const auto obstacle = obstacles_.find(name); obstacle != obstacles_.end()) return &obstacle->second;
  const auto other = short_names_.find(name);
  return other != short_names_.end() && other->second.size() == 1 ? other->second.data() : nullptr;
}

void AllowedContacts::refuse(const std::string& name) const {
  if (short_names_.contains(name)) {
    throw formats::InputError(
        fmt::format("--allow: several obstacles are called {}; give the whole name, as FILE or FILE:OBJECT",
                    formats::quoted(name)));
  }
  std::vector<std::string> known;
  known.reserve(links_.size() + obstacles_.size() + short_names_.size());
  for (const auto& each : links_) known.push_back(each.first);
  for (const auto& each : obstacles_) known.push_back(each.first);
  for (const auto& each : short_names_) known.push_back(each.first);
  throw formats::InputError(
      fmt::format("--allow: there is no link or obstacle {}{}", formats::quoted(name), suggestion_for(name, known)));
}

void AllowedContacts::allow(const std::string& text) {
  std::size_t equals = text.find('=');
  if (equals == std::string::npos)
    throw formats::InputError("--allow: expected LINK=OBSTACLE or LINK=LINK, but found " + formats::quoted(text));
  // A name may have the sign in it.
  for (std::size_t at = equals; at != std::string::npos; at = text.find('=', at + 1)) {
    if (bodies_named(text.substr(0, at)) != nullptr && bodies_named(text.substr(at + 1)) != nullptr) equals = at;
  }
  const std::string left = text.substr(0, equals);
  const std::string right = text.substr(equals + 1);
  const Bodies* const first = bodies_named(left);
  const Bodies* const second = bodies_named(right);
  if (first == nullptr || second == nullptr) refuse(first == nullptr ? left : right);
  if (!links_.contains(left) && !links_.contains(right))
    throw formats::InputError(fmt::format("--allow: {} names no link of the robot", formats::quoted(text)));
  for (const std::size_t a : *first) {
    for (const std::size_t b : *second) allowed_.insert(std::minmax(a, b));
  }
}

}  // namespace solidspec::checks
