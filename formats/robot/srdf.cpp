#include "formats/robot/srdf.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "formats/robot/attributes.hpp"
#include "formats/robot/urdf_vocabulary.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {
namespace {

using robot::Mention;
using robot::Semantics;

class SrdfReader {
 public:
  Semantics read(const XmlElement& root) {
    all_.robot = without_spaces(root.Attribute("name"));
    for_each_child(root, nullptr, [&](const XmlElement& element) { read_entry(element); });
    all_.notes = notes_.all();
    return std::move(all_);
  }

 private:
  static Mention mention(const XmlElement& element, const char* attribute) {
    const std::string_view name = without_spaces(element.Attribute(attribute));
    if (!name.empty()) return {std::string(name), line_of(element)};
    std::string advice;
    for (const auto* other = element.FirstAttribute(); other != nullptr; other = other->Next()) {
      if (other->Name() != std::string_view(attribute) && !spelling_advice(other->Name(), {attribute}).empty())
        advice = ", but " + quoted(other->Name());
    }
    throw InputError::at_line(line_of(element), fmt::format("<{}> has no {}{}", element.Name(), attribute, advice));
  }

  static std::optional<Mention> mention_if_any(const XmlElement& element, const char* attribute) {
    if (without_spaces(element.Attribute(attribute)).empty()) return std::nullopt;
    return mention(element, attribute);
  }

  void pass_over(const XmlElement& element, const std::vector<std::string>& known) {
    notes_.add(element, fmt::format("SRDF has no element {} here, so it is ignored{}", quoted(element.Name()),
                                    spelling_advice(element.Name(), known)));
  }

  Semantics::Group group_in(const XmlElement& element) {
    Semantics::Group group{mention(element, "name").name, line_of(element)};
    for_each_child(element, nullptr, [&](const XmlElement& child) {
      const std::string_view tag = child.Name();
      if (tag == "link") return group.links.push_back(mention(child, "name"));
      if (tag == "joint") return group.joints.push_back(mention(child, "name"));
      if (tag == "group") return group.subgroups.push_back(mention(child, "name"));
      if (tag == "chain") return group.chains.push_back({mention(child, "base_link"), mention(child, "tip_link")});
      if (tag == "passive_joint") return all_.other_joints.push_back(mention(child, "name"));
      pass_over(child, {"link", "joint", "group", "chain"});
    });
    return group;
  }

  Semantics::State state_in(const XmlElement& element) {
    Semantics::State state{mention(element, "name").name, mention_if_any(element, "group")};
    if (!state.group) notes_.add(element, "<group_state> has no group, which Pinocchio allows and MoveIt does not");
    for_each_child(element, nullptr, [&](const XmlElement& child) {
      if (child.Name() != std::string_view("joint")) return pass_over(child, {"joint"});
      const Mention written = mention(child, "value");
      std::vector<double> values = numbers_in(child, "value");
      if (values.empty() || values.size() > 7 ||
          !std::ranges::all_of(values, [](double x) { return std::isfinite(x); })) {
        throw InputError::at_line(
            written.line, "the value of <joint>: expected one to seven numbers with spaces between, but found " +
                              formats::quoted(written.name));
      }
      state.positions.push_back({mention(child, "name"), std::move(values)});
    });
    return state;
  }

  static Semantics::VirtualJoint virtual_joint_in(const XmlElement& element) {
    const std::string type = mention(element, "type").name;
    for (const auto known : {robot::JointType::fixed, robot::JointType::floating, robot::JointType::planar}) {
      if (is_keyword(type, robot::joint_type_names.at(static_cast<std::size_t>(known))))
        return {mention(element, "name").name, known, mention(element, "parent_frame").name,
                mention(element, "child_link")};
    }
    throw InputError::at_line(
        line_of(element),
        "the type of <virtual_joint>: expected fixed, floating or planar, but found " + formats::quoted(type));
  }

  static Semantics::Pair pair_in(const XmlElement& element) {
    return {mention(element, "link1"), mention(element, "link2")};
  }

  void read_entry(const XmlElement& element) {
    refuse_xacro(element, "srdf");
    const std::string_view tag = element.Name();
    if (tag == "group") return all_.groups.push_back(group_in(element));
    if (tag == "group_state") return all_.states.push_back(state_in(element));
    if (tag == "virtual_joint") return all_.virtual_joints.push_back(virtual_joint_in(element));
    if (tag == "passive_joint") return all_.passive_joints.push_back(mention(element, "name"));
    if (tag == "disable_collisions") return all_.disabled_pairs.push_back(pair_in(element));
    if (tag == "enable_collisions") return all_.enabled_pairs.push_back(pair_in(element));
    if (tag == "disable_default_collisions") return all_.disabled_links.push_back(mention(element, "link"));
    if (tag == "link_sphere_approximation") return all_.other_links.push_back(mention(element, "link"));
    if (tag == "joint_property") return all_.other_joints.push_back(mention(element, "joint_name"));
    if (tag == "end_effector") {
      return all_.end_effectors.push_back({mention(element, "name").name, mention(element, "group"),
                                           mention(element, "parent_link"), mention_if_any(element, "parent_group")});
    }
    if (tag == "link") throw InputError::at_line(line_of(element), "a <link> outside a group: this is URDF, not SRDF");
    pass_over(element,
              {"group", "group_state", "virtual_joint", "passive_joint", "end_effector", "disable_collisions",
               "enable_collisions", "disable_default_collisions", "link_sphere_approximation", "joint_property"});
  }

  Semantics all_;
  LineNotes notes_;
};

}  // namespace

Semantics parse_srdf(std::string_view bytes) {
  if (bytes.size() > (64U << 20U)) throw InputError("is larger than the limit of 64 MiB for an SRDF file");
  tinyxml2::XMLDocument document;
  parse_xml(bytes, document);
  const XmlElement* const root = document.FirstChildElement("robot");
  if (root == nullptr) throw InputError("is no SRDF file: it has no <robot> element");
  if (const XmlElement* const second = root->NextSiblingElement("robot"))
    throw InputError::at_line(line_of(*second), "a second <robot>");
  return SrdfReader().read(*root);
}

}  // namespace solidspec::formats
