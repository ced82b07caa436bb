#include "formats/cell/cell_file.hpp"

#include "formats/format_table.hpp"
#include "tests/support/gantry_cell.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("A cell is read with its lines, and written as it was read", "[cell]") {
  const cell::Description read = formats::parse_cell(gantry_cell);
  CHECK(read.parts.at(0).unit == 0.001);
  CHECK(read.fixtures.at(1).line == 14);
  CHECK(std::get<cell::LineMove>(read.steps.at(3).action).offset == robot::Xyz{0, 0, 0.09});
  const std::string written = formats::cell_text(read);
  CHECK(formats::cell_text(formats::parse_cell(written)) == written);

  std::string from_windows = "\xEF\xBB\xBF";
  for (const char c : gantry_cell) from_windows += c == '\n' ? "\r\n" : std::string(1, c);
  CHECK(formats::cell_text(formats::parse_cell(from_windows)) == written);
  CHECK(formats::kind_among({formats::FileKind::cell, formats::FileKind::product}, "-", from_windows) ==
        formats::FileKind::cell);
}

TEST_CASE("What a cell's file gets wrong is named with its line", "[cell]") {
  const std::vector<std::array<std::string, 3>> all{
      {"solidspec-cell", "cell", "line 1: a cell must start with"},
      {"version = 1", "version = 2", "line 2: version 2 needs a newer solidspec"},
      {"version = 1", "version = 1\nmargn = 1", "line 3: the top of the file has no key 'margn'"},
      {"[robot]", "[robot]\nmargin = 1", "line 4: [robot] has no key 'margin'"},
      {"[tool]", "[tool]\nfinger = []", "line 7: [tool] has no key 'finger'"},
      {"[[fixture]]", "[[fixture]]\non = \"wall\"", "line 10: [[fixture]] has no key 'on'"},
      {"[[contact]]", "[[contact]]\nstep = 1", "line 25: [[contact]] has no key 'step'"},
      {"pick = ", "play = 1\npick = ", "step 3: line 36: a step that picks has no key 'play'"},
      {"offset = ", "ofset = ", "step 4 'lift': line 39: 'move' has no key 'ofset'"},
      {"z = 0.01 }", "z = 0.01 }, frame = \"cube\"", "either 'joints' or a pose"},
      {"[[step]]\npick", "pick", "just one of 'move', 'pick' and 'place'"},
      {"pick = \"cube\"", "pick = \"cub\"", "there is no fixture or part 'cub'"},
      {"name = \"lift\"", "name = \"close\"", "step 2 has the same name"},
      {"name = \"wall\"", "name = \"table\"", "on line 9"},
      {"on = \"table\"", "on = \"cube\"", "rests on itself"},
      {"0.0001", "0.0001\nsteps = [10]", "there is no step 10"},
      {"0.0001", "-0.0001", "'depth' must be at least"},
      {"0.0001", "nan", "'depth' must lie between"},
      {"0.0001", "\"0.1 mm\"", "without quotes or a unit"},
      {"[0.1, 0, 0]", "[0,1, 0, 0]", "must be 3 numbers"},
      {"[robot]", "[robot]\nrpy = [0, 0, 90]", "looks like degrees"},
      {"[robot]", "[robot]\nquaternion_xyzw = [0, 0, 1, 90]", "and not 1"},
      {"\"mm\"", "\"yard\"", "there is no unit 'yard'"},
      {"[robot]", "a.a.a.a.a.a.a.a.a.a = 1\n[robot]", "line 3: a key has more than 8 dots"}};
  for (const auto& [old, replacement, words] : all)
    CHECK_THROWS_WITH(formats::parse_cell(with_edits(gantry_cell, {{old, replacement}})), Catch::Contains(words));

  std::string endless(gantry_cell);
  for (std::size_t i = 0; i < formats::most_cell_steps; ++i) endless += "[[step]]\n";
  CHECK_THROWS_WITH(formats::parse_cell(endless), Catch::Contains("only 10000 of [[step]]"));
  CHECK_THROWS_WITH(formats::parse_cell(std::string(formats::largest_cell_file + 1, ' ')), Catch::Contains("8 MiB"));
}

}  // namespace
}  // namespace solidspec::testing
