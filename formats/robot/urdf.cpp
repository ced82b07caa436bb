#include "formats/robot/urdf.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "formats/compression.hpp"
#include "formats/robot/attributes.hpp"
#include "formats/robot/roll_pitch_yaw.hpp"
#include "formats/robot/urdf_vocabulary.hpp"
#include "formats/scanner.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

using namespace robot;

/// Why one link or joint cannot be read. The others still can.
class Flaw : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A shape that simulators drop, or know better than we do. It is no error, but its link's geometry is unknown.
class UnreadShape : public Flaw {
 public:
  using Flaw::Flaw;
};

[[noreturn]] void refuse_value(const XmlElement& element, const char* attribute, std::string_view wanted) {
  const char* const found = element.Attribute(attribute);
  throw Flaw(fmt::format("the {} of <{}> on line {}: expected {}, but {}", attribute, element.Name(), line_of(element),
                         wanted, found == nullptr ? "there is none" : "found " + quoted(found)));
}

template <std::size_t Count>
std::array<double, Count> finite_numbers(const XmlElement& element, const char* attribute,
                                         const std::optional<std::array<double, Count>>& by_default = {}) {
  if (by_default && element.Attribute(attribute) == nullptr) return *by_default;
  const std::vector<double> numbers = numbers_in(element, attribute);
  if (numbers.size() != Count || !std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); }))
    refuse_value(element, attribute, Count == 1 ? "a number" : fmt::format("{} numbers with spaces between", Count));
  std::array<double, Count> all{};
  std::ranges::copy(numbers, all.begin());
  return all;
}

template <std::size_t Count>
std::array<double, Count> lengths(const XmlElement& element, const char* attribute) {
  const auto all = finite_numbers<Count>(element, attribute);
  if (std::ranges::min(all) < 0) refuse_value(element, attribute, "a size that is not negative");
  return all;
}

std::string required_name(const XmlElement& element) {
  const char* const name = element.Attribute("name");
  if (name == nullptr || *name == '\0')
    throw InputError::at_line(line_of(element), fmt::format("the {} has no name", element.Name()));
  return name;
}

/// Takes in how finely a number that was read is written: 0.0120 has three digits, and its last place is -4.
void count_digits(std::string_view number, Inertial& inertial) {
  const std::size_t e = std::min(number.find_first_of("eE"), number.size());
  const std::string_view mantissa = number.substr(0, e);
  const auto digits_from = [&](std::size_t at) {
    const std::string_view rest = mantissa.substr(std::min(at, e), 1000);
    return static_cast<int>(std::ranges::count_if(rest, [](char c) { return c >= '0' && c <= '9'; }));
  };
  const long exponent = e < number.size() ? std::strtol(std::string(number.substr(e + 1)).c_str(), nullptr, 10) : 0;
  const int place = static_cast<int>(std::clamp(exponent, -1000L, 1000L)) - digits_from(mantissa.find('.'));
  inertial.digits = std::max(inertial.digits, digits_from(mantissa.find_first_of("123456789")));
  inertial.last_place = std::min(inertial.last_place, place);
}

/// The number after the point.
int minor_version_of(const XmlElement& robot) {
  const std::string_view version = without_spaces(robot.Attribute("version"));
  if (version.empty() || version == "1") return 0;
  for (const int minor : {0, 1, 2}) {
    if (version == fmt::format("1.{}", minor) || version == fmt::format("1.0{}", minor) ||
        version == fmt::format("1.{}.0", minor))
      return minor;
  }
  throw InputError::at_line(
      line_of(robot),
      fmt::format("the robot has version {}, and this solidspec reads URDF 1.0 to 1.2", quoted(version)));
}

class UrdfReader {
 public:
  explicit UrdfReader(const XmlElement& robot) : robot_(robot), minor_version_(minor_version_of(robot)) {}

  Description read() {
    Description description;
    note_unknown_names(robot_, notes_);
    for_each_child(robot_, nullptr, [&](const XmlElement& element) {
      const std::string_view tag = element.Name();
      if (tag == "link" || tag == "joint" || tag.starts_with("xacro:")) refuse_xacro(element, "urdf");
      if (tag == "link") description.links.push_back(link_in(element));
      if (tag == "joint") description.joints.push_back(joint_in(element));
    });
    if (description.links.empty()) {
      const bool is_semantic =
          robot_.FirstChildElement("group") != nullptr || robot_.FirstChildElement("disable_collisions") != nullptr;
      throw InputError(is_semantic
                           ? "the robot has no links; if this is an SRDF file, give it to --srdf, beside the URDF"
                           : "the robot has no links");
    }
    description.name = without_spaces(robot_.Attribute("name"));
    description.simulation_notes = simulation_notes_.all();
    description.notes = notes_.all();
    description.shape_notes = shape_notes_.all();
    return description;
  }

 private:
  Pose origin_in(const XmlElement& owner) {
    const XmlElement* const origin = owner.FirstChildElement("origin");
    if (origin == nullptr) return Pose::identity();
    const Xyz position = finite_numbers<3>(*origin, "xyz", Xyz{});
    if (origin->Attribute("quat_xyzw") == nullptr) {
      const Xyz angles = finite_numbers<3>(*origin, "rpy", Xyz{});
      if (std::ranges::any_of(angles, is_round_in_degrees))
        simulation_notes_.add(*origin, "an rpy looks like degrees, but URDF takes radians");
      return {position, from_roll_pitch_yaw(angles)};
    }
    Xyzw rotation = finite_numbers<4>(*origin, "quat_xyzw");
    const double greatest = std::abs(std::ranges::max(rotation, {}, [](double x) { return std::abs(x); }));
    if (greatest == 0) refuse_value(*origin, "quat_xyzw", "a quaternion that is not zero");
    const bool turns = Xyz{rotation[0], rotation[1], rotation[2]} != Xyz{};
    if (origin->Attribute("rpy") != nullptr && (turns || finite_numbers<3>(*origin, "rpy") != Xyz{}))
      throw Flaw(fmt::format("<origin> on line {} has both rpy and quat_xyzw", line_of(*origin)));
    // Some readers would turn the link and some would not, so no verdict would be right for both.
    if (minor_version_ == 0 && turns)
      throw Flaw(fmt::format(R"(quat_xyzw on line {} needs <robot version="1.1">)", line_of(*origin)));
    for (double& x : rotation) x /= greatest;
    return {position, rotation};
  }

  Shape shape_in(const XmlElement& owner) {
    const XmlElement* const geometry = owner.FirstChildElement("geometry");
    const XmlElement* const form = geometry == nullptr ? nullptr : geometry->FirstChildElement();
    if (form == nullptr) throw UnreadShape("it has no geometry");
    if (form->NextSiblingElement() != nullptr) shape_notes_.add(*form, "only the first shape in a <geometry> is read");
    const std::string_view tag = form->Name();
    const Pose origin = origin_in(owner);
    if (tag == "box") return {Shape::Form::box, origin, lengths<3>(*form, "size")};
    if (tag == "mesh") return mesh_in(*form, origin);
    if (tag != "sphere" && tag != "cylinder" && tag != "capsule")
      throw UnreadShape(fmt::format("{} is no shape of URDF", quoted(tag)));
    const double diameter = 2 * lengths<1>(*form, "radius")[0];
    if (tag == "sphere") return {Shape::Form::sphere, origin, {diameter, diameter, diameter}};
    if (tag == "capsule" && minor_version_ == 0) shape_notes_.add(*form, "a capsule is read, though URDF 1.0 has none");
    return {tag == "capsule" ? Shape::Form::capsule : Shape::Form::cylinder,
            origin,
            {diameter, diameter, lengths<1>(*form, "length")[0]}};
  }

  Shape mesh_in(const XmlElement& mesh, const Pose& origin) {
    const std::string file(without_spaces(mesh.Attribute("filename")));
    if (file.empty()) throw UnreadShape("its mesh has no filename");
    if (numbers_in(mesh, "scale").size() != 1)
      return {Shape::Form::mesh, origin, finite_numbers<3>(mesh, "scale", Xyz{1, 1, 1}), file};
    shape_notes_.add(mesh, "a scale of one number is taken for all three axes");
    const double scale = finite_numbers<1>(mesh, "scale")[0];
    return {Shape::Form::mesh, origin, {scale, scale, scale}, file};
  }

  void read_mass(const XmlElement& element, Inertial& inertial) {
    const auto child = [&](const char* name) -> const XmlElement& {
      const XmlElement* const found = element.FirstChildElement(name);
      if (found == nullptr) throw Flaw(fmt::format("it lacks <{}>", name));
      return *found;
    };
    inertial.centre = origin_in(element).position;
    inertial.mass = finite_numbers<1>(child("mass"), "value")[0];
    const XmlElement& tensor = child("inertia");
    inertial.digits = 1;
    inertial.last_place = 1000;
    for (std::size_t i = 0; i < 3; ++i) {
      const char* const moment = std::array{"ixx", "iyy", "izz"}.at(i);
      inertial.moments.at(i) = finite_numbers<1>(tensor, moment)[0];
      count_digits(tensor.Attribute(moment), inertial);
      const char* const product = std::array{"iyz", "ixz", "ixy"}.at(i);
      inertial.products.at(i) = finite_numbers<1>(tensor, product, std::array{0.0})[0];
      if (tensor.Attribute(product) == nullptr)
        simulation_notes_.add(tensor, "<inertia> lacks a product, which is taken as 0, but some readers insist on it");
    }
  }

  std::optional<Inertial> inertial_in(const XmlElement& link) {
    const XmlElement* const element = link.FirstChildElement("inertial");
    if (element == nullptr) return std::nullopt;
    if (const XmlElement* const second = element->NextSiblingElement("inertial"))
      simulation_notes_.add(*second, "a second <inertial> in one <link> is ignored");
    note_unknown_names(*element, simulation_notes_);
    try {
      Inertial inertial{line_of(*element)};
      read_mass(*element, inertial);
      return inertial;
    } catch (const Flaw& flaw) {
      return Inertial{.line = line_of(*element), .flaw = flaw.what()};
    }
  }

  /// A flaw in a visual is only ever a note.
  LinkEntry link_in(const XmlElement& element) {
    LinkEntry link{required_name(element), line_of(element)};
    note_unknown_names(element, shape_notes_);
    link.inertial = inertial_in(element);
    const bool has_collision = element.FirstChildElement("collision") != nullptr;
    for (const bool is_visual : {false, true}) {
      const bool is_used = is_visual != has_collision;
      for_each_child(element, is_visual ? "visual" : "collision", [&](const XmlElement& each) {
        note_unknown_names(each, shape_notes_);
        try {
          Shape shape = shape_in(each);
          shape.line = line_of(*each.FirstChildElement("geometry")->FirstChildElement());
          (is_visual ? link.visual : link.collision).push_back(std::move(shape));
        } catch (const Flaw& flaw) {
          link.has_unread_shape = link.has_unread_shape || is_used;
          if (is_visual || dynamic_cast<const UnreadShape*>(&flaw) != nullptr) {
            shape_notes_.add(each, fmt::format("a <{}> is not read: {}", each.Name(), flaw.what()));
          } else if (!link.flaw) {
            link.flaw = flaw.what();
          }
        }
      });
    }
    return link;
  }

  static JointType type_of(const XmlElement& joint) {
    const std::vector<std::string> names(joint_type_names.begin(), joint_type_names.end());
    const std::string_view type = without_spaces(joint.Attribute("type"));
    const auto found = std::ranges::find(names, type);
    if (found != names.end()) return static_cast<JointType>(found - names.begin());
    throw Flaw(type.empty() ? "it has no type"
                            : fmt::format("{} is no type of joint{}", quoted(type), spelling_advice(type, names)));
  }

  void read_limits(const XmlElement& element, JointEntry& joint) {
    const XmlElement* const limit = element.FirstChildElement("limit");
    // Without its limit, any value would pass.
    for_each_child(element, nullptr, [&](const XmlElement& child) {
      if (const std::string advice = spelling_advice(child.Name(), {"limit"}); limit == nullptr && !advice.empty())
        throw Flaw(fmt::format("it has no <limit>, but {}{}", quoted(child.Name()), advice));
    });
    const auto end = [&](const char* name, double none) {
      if (limit == nullptr) return none;
      if (limit->Attribute(name) == nullptr) {
        for (const auto* other = limit->FirstAttribute(); other != nullptr && minor_version_ == 2;
             other = other->Next()) {
          if (const std::string advice = spelling_advice(other->Name(), {name}); !advice.empty())
            throw Flaw(fmt::format("its <limit> has no {}, but {}{}", name, quoted(other->Name()), advice));
        }
        notes_.add(*limit,
                   fmt::format("<limit> has no {}, which is then {}", name, minor_version_ < 2 ? "0" : "unlimited"));
        return minor_version_ < 2 ? 0 : none;
      }
      const std::vector<double> numbers = numbers_in(*limit, name);
      const bool is_endless = numbers.size() == 1 && std::isinf(numbers[0]) && numbers[0] * none > 0;
      return is_endless ? none : finite_numbers<1>(*limit, name)[0];
    };
    joint.low = end("lower", -no_limit);
    joint.high = end("upper", no_limit);
    if (limit == nullptr) return notes_.add(element, "a revolute or prismatic joint without <limit> has no limits");
    for (const char* const name : {"effort", "velocity"}) {
      if (minor_version_ < 2 && numbers_in(*limit, name).size() != 1)
        notes_.add(*limit, fmt::format("<limit> has no number for {}, which some readers insist on", name));
    }
  }

  void read_motion(const XmlElement& element, JointEntry& joint) {
    joint.type = type_of(element);
    joint.origin = origin_in(element);
    if (!joint.has_one_value()) return;
    if (const XmlElement* const axis = element.FirstChildElement("axis"))
      joint.axis = finite_numbers<3>(*axis, "xyz", joint.axis);
    if (joint.type != JointType::continuous) read_limits(element, joint);
    if (const XmlElement* const limit = element.FirstChildElement("limit")) {
      for (const auto& [name, value] : {std::pair("effort", &joint.effort), std::pair("velocity", &joint.velocity)}) {
        if (const std::vector<double> numbers = numbers_in(*limit, name); numbers.size() == 1) *value = numbers[0];
      }
    }
    const XmlElement* const mimic = element.FirstChildElement("mimic");
    if (mimic == nullptr) return;
    if (mimic->Attribute("joint") == nullptr) refuse_value(*mimic, "joint", "the name of a joint");
    joint.mimic = Mimic{mimic->Attribute("joint"), finite_numbers<1>(*mimic, "multiplier", std::array{1.0})[0],
                        finite_numbers<1>(*mimic, "offset", std::array{0.0})[0]};
  }

  JointEntry joint_in(const XmlElement& element) {
    JointEntry named{required_name(element), line_of(element)};
    note_unknown_names(element, notes_);
    for (const auto& [role, link] : {std::pair("parent", &named.parent), std::pair("child", &named.child)}) {
      const XmlElement* const end = element.FirstChildElement(role);
      if (end != nullptr && end->Attribute("link") != nullptr) {
        *link = end->Attribute("link");
      } else {
        named.flaw = fmt::format(R"(it lacks <{} link="...">)", role);
      }
    }
    try {
      JointEntry joint = named;
      if (!joint.flaw) read_motion(element, joint);
      return joint;
    } catch (const Flaw& flaw) {
      named.flaw = flaw.what();
      return named;
    }
  }

  const XmlElement& robot_;
  int minor_version_;
  LineNotes notes_;
  LineNotes shape_notes_;
  LineNotes simulation_notes_;
};

}  // namespace

bool looks_like_urdf(std::string_view bytes) {
  std::string start(bytes.substr(0, 1U << 16U));
  if (start.substr(0, 16).find('<') == std::string::npos && start.find_first_not_of(" \t\r\n") < 16) return false;
  std::erase(start, '\0');
  const std::size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFF\xFE");
  return first != std::string::npos && start[first] == '<' && start.find("<robot") != std::string::npos;
}

Description parse_urdf(std::string_view bytes) {
  Buffer<char> unpacked;
  bytes = without_gzip(bytes, 64U << 20U, unpacked);
  if (bytes.size() > (64U << 20U)) throw InputError("is larger than the limit of 64 MiB for a URDF file");
  tinyxml2::XMLDocument document;
  parse_xml(bytes, document);
  const XmlElement* const robot = document.FirstChildElement("robot");
  if (robot == nullptr) throw InputError("is no URDF file: it has no <robot> element");
  if (const XmlElement* const second = robot->NextSiblingElement("robot"))
    throw InputError::at_line(line_of(*second), "a second <robot>");
  return UrdfReader(*robot).read();
}

}  // namespace solidspec::formats
