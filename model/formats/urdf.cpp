#include "solidspec/model/formats/urdf.hpp"

#include <algorithm>
#include <mutex>

#include <console_bridge/console.h>
#include <tinyxml.h>
#include <urdf_parser/urdf_parser.h>

#include "solidspec/model/formats/encoding.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/scanner.hpp"

// urdfdom refuses a whole file for one fault, names no line, and hides duplicates. So it gets one element at a time.

namespace solidspec::formats {
namespace {

using namespace robot;

constexpr std::string_view xacro_advice =
    "this is unexpanded xacro; run 'xacro FILE > robot.urdf' and give solidspec the result";

/// While it lives, urdfdom's first error comes here and nothing goes to the terminal.
class Complaints : public console_bridge::OutputHandler {
 public:
  Complaints() : lock_(guard) { console_bridge::useOutputHandler(this); }
  ~Complaints() override { console_bridge::restorePreviousOutputHandler(); }
  Complaints(const Complaints&) = delete;
  Complaints& operator=(const Complaints&) = delete;

  void log(const std::string& text, console_bridge::LogLevel level, const char* /*file*/, int /*line*/) override {
    if (level >= console_bridge::CONSOLE_BRIDGE_LOG_ERROR && !first) first = text;
  }

  std::optional<std::string> first;

 private:
  static inline std::mutex guard;
  std::scoped_lock<std::mutex> lock_;
};

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

/// TinyXML recurses on nesting, compares each attribute with those before it, and stops at a zero byte.
void require_tame(std::string_view text) {
  constexpr int deepest = 100;
  constexpr int most_attributes = 200;
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos)
    throw InputError::at_line(line_at(text, zero), "a zero byte is no XML");
  int depth = 0;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!ENTITY") ||
        (rest.starts_with("<!DOCTYPE") && rest.substr(0, rest.find('>')).find('[') != std::string_view::npos)) {
      throw InputError::at_line(line_at(text, at),
                                "entities of a DTD are not read; expand them with 'xmllint --noent --dropdtd'");
    }
    if (rest.starts_with("<!") || rest.starts_with("<?")) {
      at = text.find(rest.starts_with("<!--") ? "-->" : rest.starts_with("<![CDATA[") ? "]]>" : ">", at + 2);
      continue;
    }
    int attributes = 0;
    for (; at < text.size() && text[at] != '>'; ++at) {
      attributes += static_cast<int>(text[at] == '=');
      if (text[at] == '"' || text[at] == '\'') at = std::min(text.find(text[at], at + 1), text.size() - 1);
    }
    depth = rest.starts_with("</") ? std::max(depth - 1, 0) : depth + static_cast<int>(text[at - 1] != '/');
    if (depth > deepest || attributes > most_attributes) {
      throw InputError::at_line(
          line_at(text, at),
          fmt::format("past the limit of {} nested elements, or of {} attributes to one", deepest, most_attributes));
    }
  }
}

/// Refuses xacro, and spaces the numbers as urdfdom needs them: XML counts a tab or a line break as a space.
void prepare(TiXmlElement& element) {
  if (element.ValueStr().starts_with("xacro:"))
    throw InputError::at_line(static_cast<std::size_t>(element.Row()), xacro_advice);
  for (TiXmlAttribute* attribute = element.FirstAttribute(); attribute != nullptr; attribute = attribute->Next()) {
    std::string value = attribute->ValueStr();
    const std::string& name = attribute->NameTStr();
    if (name == "filename") continue;
    if (value.find("${") != std::string::npos || value.find("$(") != std::string::npos)
      throw InputError::at_line(static_cast<std::size_t>(element.Row()), xacro_advice);
    if (name == "name" || name == "link" || name == "joint") continue;
    std::ranges::replace_if(value, [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
    value.erase(value.find_last_not_of(' ') + 1);
    attribute->SetValue(value.erase(0, value.find_first_not_of(' ')));
  }
  for (TiXmlElement* child = element.FirstChildElement(); child != nullptr; child = child->NextSiblingElement())
    prepare(*child);
}

/// A copy with only the children that matter here, so that a flaw in a colour or an inertia stops nothing.
TiXmlElement reduced(const TiXmlElement& element, std::initializer_list<std::string_view> kept) {
  TiXmlElement copy(element.ValueStr());
  copy.SetAttribute("name", "a");
  if (const char* const type = element.Attribute("type")) copy.SetAttribute("type", type);
  for (const TiXmlElement* child = element.FirstChildElement(); child != nullptr; child = child->NextSiblingElement()) {
    if (std::ranges::count(kept, child->ValueStr()) == 0) continue;
    const bool is_shape = child->ValueStr() == "visual" || child->ValueStr() == "collision";
    copy.InsertEndChild(is_shape ? reduced(*child, {"origin", "geometry"}) : *child);
  }
  return copy;
}

/// Null, with the flaw set, if urdfdom complains.
urdf::ModelInterfaceSharedPtr parsed(const TiXmlElement& element, std::string_view others, const std::string& name,
                                     std::optional<std::string>& flaw) {
  TiXmlPrinter printer;
  element.Accept(&printer);
  Complaints complaints;
  auto model = urdf::parseURDF(fmt::format(R"(<robot name="r">{}{}</robot>)", printer.Str(), others));
  if (model && !complaints.first) return model;
  flaw = complaints.first.value_or("urdfdom refuses it");
  if (const std::size_t at = flaw->find("[a]"); at != std::string::npos) flaw->replace(at + 1, 1, name);
  return nullptr;
}

Pose pose_from(const urdf::Pose& pose) {
  return {{pose.position.x, pose.position.y, pose.position.z},
          {pose.rotation.x, pose.rotation.y, pose.rotation.z, pose.rotation.w}};
}

Shape shape_from(const urdf::Pose& origin, const urdf::Geometry& geometry) {
  if (const auto* box = dynamic_cast<const urdf::Box*>(&geometry))
    return {Shape::Form::box, pose_from(origin), {box->dim.x, box->dim.y, box->dim.z}};
  if (const auto* tube = dynamic_cast<const urdf::Cylinder*>(&geometry))
    return {Shape::Form::cylinder, pose_from(origin), {2 * tube->radius, 2 * tube->radius, tube->length}};
  if (const auto* ball = dynamic_cast<const urdf::Sphere*>(&geometry))
    return {Shape::Form::sphere, pose_from(origin), {2 * ball->radius, 2 * ball->radius, 2 * ball->radius}};
  const auto& mesh = dynamic_cast<const urdf::Mesh&>(geometry);
  return {Shape::Form::mesh, pose_from(origin), {mesh.scale.x, mesh.scale.y, mesh.scale.z}, mesh.filename};
}

std::string name_of(const TiXmlElement& element) {
  const char* const name = element.Attribute("name");
  if (name == nullptr || *name == '\0')
    throw InputError::at_line(static_cast<std::size_t>(element.Row()),
                              fmt::format("the {} has no name", element.Value()));
  return name;
}

LinkEntry read_link(const TiXmlElement& element) {
  LinkEntry entry{name_of(element), static_cast<std::uint64_t>(element.Row())};
  const auto model = parsed(reduced(element, {"visual", "collision"}), "", entry.name, entry.flaw);
  if (!model) return entry;
  for (const auto& each : model->getLink("a")->collision_array)
    entry.collision.push_back(shape_from(each->origin, *each->geometry));
  for (const auto& each : model->getLink("a")->visual_array)
    entry.visual.push_back(shape_from(each->origin, *each->geometry));
  return entry;
}

JointEntry read_joint(const TiXmlElement& element) {
  JointEntry entry{name_of(element), static_cast<std::uint64_t>(element.Row())};
  TiXmlElement copy = reduced(element, {"origin", "axis", "limit", "mimic"});
  for (const auto& [role, link] : {std::pair("parent", &entry.parent), std::pair("child", &entry.child)}) {
    const TiXmlElement* const end = element.FirstChildElement(role);
    if (end == nullptr || end->QueryStringAttribute("link", link) != TIXML_SUCCESS)
      entry.flaw = fmt::format(R"(it lacks <{} link="...">)", role);
    copy.InsertEndChild(TiXmlElement(role))->ToElement()->SetAttribute("link", role);
  }
  const auto model =
      entry.flaw ? nullptr : parsed(copy, R"(<link name="parent"/><link name="child"/>)", entry.name, entry.flaw);
  if (!model) return entry;
  const urdf::Joint& joint = *model->getJoint("a");
  constexpr std::array types{JointType::fixed,    JointType::revolute, JointType::continuous, JointType::prismatic,
                             JointType::floating, JointType::planar,   JointType::fixed};
  entry.type = types.at(static_cast<std::size_t>(joint.type));
  entry.origin = pose_from(joint.parent_to_joint_origin_transform);
  // An <axis> without xyz has the default too, where urdfdom leaves zero.
  const TiXmlElement* const axis = element.FirstChildElement("axis");
  if (axis != nullptr && axis->Attribute("xyz") != nullptr) entry.axis = {joint.axis.x, joint.axis.y, joint.axis.z};
  if (entry.is_limited()) std::tie(entry.low, entry.high) = std::pair(joint.limits->lower, joint.limits->upper);
  if (joint.mimic && entry.has_one_value())
    entry.mimic = Mimic{joint.mimic->joint_name, joint.mimic->multiplier, joint.mimic->offset};
  return entry;
}

}  // namespace

bool has_urdf_extension(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  return dot != std::string_view::npos &&
         (is_keyword(path.substr(dot + 1), "urdf") || is_keyword(path.substr(dot + 1), "xacro"));
}

bool looks_like_urdf(std::string_view bytes) {
  std::string start(bytes.substr(0, 1U << 16U));
  if (start.substr(0, 16).find('<') == std::string::npos && start.find_first_not_of(" \t\r\n") < 16) return false;
  std::erase(start, '\0');
  const std::size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFF\xFE");
  return first != std::string::npos && start[first] == '<' && start.find("<robot") != std::string::npos;
}

Description parse_urdf(std::string_view bytes) {
  if (bytes.size() > (64U << 20U)) throw InputError("is larger than the limit of 64 MiB for a URDF file");
  std::string storage;
  const std::string_view whole = decoded(bytes, storage);
  const std::string text = as_utf8(whole.substr(0, whole.find_last_not_of(padding_bytes) + 1));
  require_tame(text);
  TiXmlDocument document;
  document.Parse(text.c_str(), nullptr, TIXML_ENCODING_UTF8);
  if (document.Error()) {
    const std::size_t line =
        document.ErrorRow() > 0 ? static_cast<std::size_t>(document.ErrorRow()) : line_at(text, text.size());
    throw InputError::at_line(line, fmt::format("is no well-formed XML: {}", document.ErrorDesc()));
  }
  TiXmlElement* const root = document.FirstChildElement("robot");
  if (root == nullptr) throw InputError("is no URDF file: it has no <robot> element");
  if (const TiXmlElement* const second = root->NextSiblingElement("robot"))
    throw InputError::at_line(static_cast<std::size_t>(second->Row()), "a second <robot>");
  Description description;
  for (TiXmlElement* element = root->FirstChildElement(); element != nullptr; element = element->NextSiblingElement()) {
    const std::string& tag = element->ValueStr();
    if (tag == "link" || tag == "joint" || tag.starts_with("xacro:")) prepare(*element);
    if (tag == "link") description.links.push_back(read_link(*element));
    if (tag == "joint") description.joints.push_back(read_joint(*element));
  }
  if (description.links.empty()) throw InputError("the robot has no links");
  return description;
}

}  // namespace solidspec::formats
