#include "checks/design/diagram.hpp"

#include <array>

namespace solidspec::checks {
namespace {

using design::Class;
using Shape = vdm::Playback::Shape;

constexpr double line_height = 17;

/// Attributes, operations and invariants.
std::array<std::vector<std::string>, 3> compartments_of(const Class& own) {
  std::array<std::vector<std::string>, 3> lines;
  for (const auto& each : own.attributes) lines[0].push_back(fmt::format("{}: {}", each.name, each.type));
  for (const auto& [name, method] : own.operations)
    lines[1].push_back(name + (method.signature.empty() ? "()" : method.signature));
  for (const std::string& each : own.invariants) lines[2].push_back(fmt::format("{{{}}}", each));
  return lines;
}

struct ClassBox {
  double left;
  double top;
  double width;
  double height = 0;
};

ClassBox add_box(const std::string& name, const Class& own, double left, double top, std::vector<Shape>& shapes) {
  const auto compartments = compartments_of(own);
  std::size_t longest = name.size();
  for (const auto& lines : compartments) {
    for (const std::string& line : lines) longest = std::max(longest, line.size());
  }
  ClassBox frame{left, top, 16 + 7.6 * static_cast<double>(longest)};
  const auto add = [&](const char* look, double height, const std::string& label) {
    const double y = top + frame.height;
    shapes.push_back(
        {"", look, {{left, y}, {left + frame.width, y}, {left + frame.width, y + height}, {left, y + height}}, label});
  };
  add("implicit", 24, name);
  frame.height = 24;
  for (const auto& lines : compartments) {
    if (!lines.empty()) add("cell", line_height * static_cast<double>(lines.size()), "");
    for (const std::string& line : lines) {
      add("words", line_height, line);
      frame.height += line_height;
    }
  }
  return frame;
}

std::string dot_text(std::string_view text) {
  std::string made;
  for (const char c : text) {
    if (std::string_view(R"("\{}|<>)").find(c) != std::string_view::npos) made += '\\';
    made += c < ' ' && c >= 0 ? ' ' : c;
  }
  return made;
}

}  // namespace

vdm::Playback class_diagram(const design::Design& design) {
  std::map<std::string, std::size_t> depths;
  for (std::size_t round = 0; round < design.classes.size(); ++round) {
    for (const auto& [name, own] : design.classes) {
      if (own.is_simple) continue;
      std::size_t& depth = depths[name];
      for (const auto* above : {&own.part_of, &own.inherits}) {
        for (const std::string& each : *above)
          depth = std::min(design.classes.size(), std::max(depth, depths[each] + 1));
      }
    }
  }
  std::map<std::size_t, std::vector<std::string>> rows;
  for (const auto& [name, depth] : depths) rows[depth].push_back(name);
  std::vector<Shape> boxes;
  std::map<std::string, ClassBox> frames;
  double top = 0;
  for (const auto& [depth, names] : rows) {
    double left = depth % 2 == 0 ? 0 : 130;
    double bottom = top;
    for (const std::string& name : names) {
      const ClassBox& frame = frames[name] = add_box(name, design.classes.at(name), left, top, boxes);
      left += frame.width + 50;
      bottom = std::max(bottom, top + frame.height);
    }
    top = bottom + 70;
  }
  // Each line ends in a place of its own, in a diamond at a whole or a triangle at a general class.
  std::map<std::string, double> ends;
  for (const auto& [name, from] : frames) {
    for (const bool is_part : {true, false}) {
      for (const std::string& other : is_part ? design.classes.at(name).part_of : design.classes.at(name).inherits) {
        const ClassBox& to = frames.at(other);
        const double x = to.left + std::fmod(ends[other] += 30, to.width);
        const double y = to.top + to.height;
        boxes.push_back({"", "wire", {{x, y + 14}, {from.left + from.width / 2, from.top}}});
        boxes.push_back(is_part ? Shape{"", "whole", {{x, y}, {x + 5, y + 7}, {x, y + 14}, {x - 5, y + 7}}}
                                : Shape{"", "cell", {{x, y}, {x + 8, y + 14}, {x - 8, y + 14}}});
      }
    }
  }
  return {"The classes: a diamond marks a whole, and a triangle a class that is inherited", {{"Class diagram", boxes}}};
}

std::string as_dot(const design::Design& design) {
  std::string text = "digraph design {\n  rankdir=BT\n  node [shape=record]\n";
  for (const auto& [name, own] : design.classes) {
    if (own.is_simple) continue;
    std::string label = dot_text(name);
    for (const auto& lines : compartments_of(own)) {
      label += '|';
      for (const std::string& line : lines) label += dot_text(line) + "\\l";
    }
    text += fmt::format("  \"{}\" [label=\"{{{}}}\"]\n", dot_text(name), label);
    for (const auto& [above, head] : {std::pair(&own.part_of, "diamond"), std::pair(&own.inherits, "empty")}) {
      for (const std::string& other : *above)
        text += fmt::format("  \"{}\" -> \"{}\" [arrowhead={}]\n", dot_text(name), dot_text(other), head);
    }
  }
  return text + "}\n";
}

}  // namespace solidspec::checks
