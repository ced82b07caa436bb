#pragma once

#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {

/// The joints x, y and z give the place of the fingertips, and `grip` is half their gap. The palm is 40 to 60 mm above
/// them, and a column of the base stands at x = -0.3.
inline constexpr std::string_view gantry_urdf = R"(<robot name="gantry">
<link name="base"><collision><origin xyz="-0.3 0 0.2"/><geometry><box size="0.05 0.05 0.4"/></geometry></collision></link>
<link name="bridge"/><link name="carriage"/><link name="quill"/>
<link name="hand"><collision><origin xyz="0 0 0.05"/><geometry><box size="0.01 0.08 0.02"/></geometry></collision></link>
<link name="left"><collision><origin xyz="0 0.002 0.02"/><geometry><box size="0.01 0.004 0.04"/></geometry></collision></link>
<link name="right"><collision><origin xyz="0 -0.002 0.02"/><geometry><box size="0.01 0.004 0.04"/></geometry></collision></link>
<joint name="x" type="prismatic"><parent link="base"/><child link="bridge"/><axis xyz="1 0 0"/><limit lower="-0.5" upper="0.5" effort="1" velocity="1"/></joint>
<joint name="y" type="prismatic"><parent link="bridge"/><child link="carriage"/><axis xyz="0 1 0"/><limit lower="-0.5" upper="0.5" effort="1" velocity="1"/></joint>
<joint name="z" type="prismatic"><parent link="carriage"/><child link="quill"/><axis xyz="0 0 1"/><limit lower="-0.1" upper="0.3" effort="1" velocity="1"/></joint>
<joint name="turn" type="revolute"><parent link="quill"/><child link="hand"/><axis xyz="0 0 1"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
<joint name="grip" type="prismatic"><parent link="hand"/><child link="left"/><axis xyz="0 1 0"/><limit lower="0.001" upper="0.035" effort="1" velocity="1"/></joint>
<joint name="mirror" type="prismatic"><parent link="hand"/><child link="right"/><axis xyz="0 -1 0"/><limit lower="0.001" upper="0.035" effort="1" velocity="1"/><mimic joint="grip"/></joint>
</robot>)";

/// A cube of 20 mm goes over a wall that is 1 mm thick and 50 mm high.
inline constexpr std::string_view gantry_cell = R"(format = "solidspec-cell"
version = 1
[robot]
urdf = "gantry.urdf"
start = { z = 0.1, grip = 0.02 }
[tool]
link = "hand"
fingers = ["left", "right"]
[[fixture]]
name = "table"
file = "table.product"
unit = "mm"
position = [0.1, 0, 0]
[[fixture]]
name = "wall"
file = "wall.product"
unit = "mm"
position = [0.1, 0, 0]
[[part]]
name = "cube"
file = "cube.product"
unit = "mm"
on = "table"
[[contact]]
between = ["cube", "table"]
depth = 0.0001
[[contact]]
between = ["tool", "cube"]
depth = 0.0002
[[step]]
move = { joints = { z = 0.01 } }
[[step]]
name = "close"
move = { joints = { grip = 0.01 } }
[[step]]
pick = "cube"
[[step]]
name = "lift"
move = { offset = [0, 0, 0.09] }
[[step]]
name = "carry"
move = "carry.csv"
[[step]]
name = "lower"
move = { position = [0.2, 0, 0.01] }
[[step]]
place = "cube"
on = "table"
[[step]]
name = "open"
move = { joints = { grip = 0.02 } }
[[step]]
name = "leave"
move = { joints = { z = 0.2 } }
)";

/// The first of each text gives way to the second.
using TextEdits = std::vector<std::pair<std::string, std::string>>;

inline std::string with_edits(std::string_view original, const TextEdits& edits) {
  std::string text(original);
  for (const auto& [old, replacement] : edits) {
    const std::size_t at = text.find(old);
    if (at == std::string::npos) throw std::logic_error("the text lacks " + old);
    text.replace(at, old.size(), replacement);
  }
  return text;
}

/// What `check` says of one cell.
struct CellReport {
  int code;
  nlohmann::json result;

  nlohmann::json clause(const std::string& id) const {
    for (const nlohmann::json& each : result.at("clauses")) {
      if (each.at("id") == id) return each;
    }
    return {{"status", "absent"}};
  }
  std::string status(const std::string& id) const { return clause(id).at("status"); }
  std::string witness(const std::string& id) const { return clause(id).at("witnesses").at(0).at("message"); }
  std::string error() const { return result.value("error", ""); }

  /// Their ids, with spaces between them.
  std::string violated() const {
    std::string ids;
    for (const nlohmann::json& each : result.at("clauses")) {
      if (each.at("status") == "violated") ids += (ids.empty() ? "" : " ") + each.at("id").get<std::string>();
    }
    return ids;
  }
};

struct GantryFolder : Scratch {
  GantryFolder() {
    write("gantry.urdf", gantry_urdf);
    write("table.product", "main table { form = BLOCK width = 600 depth = 600 height = 20 translate_z = -10 }");
    write("wall.product", "main wall { form = BLOCK width = 1 depth = 200 height = 50 translate_z = 25 }");
    write("cube.product", "main cube { form = BLOCK width = 20 depth = 20 height = 20 translate_z = 10 }");
    write("carry.csv", "time,x\n0,0\n1,0.2\n");
  }

  CellReport check(const TextEdits& edits = {}, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"check", write("a.cell", with_edits(gantry_cell, edits)), "--json", "-"});
    const Run ran = run(options);
    return {ran.code, ran.json().at("results").at(0)};
  }
};

}  // namespace solidspec::testing
