#include <bit>
#include <regex>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "solidspec/files/input_error.hpp"
#include "tests/support/results.hpp"
#include "tests/support/stress_shapes.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using formats::MeshFormat;
using namespace std::string_literals;

// Every sample is the tetrahedron with legs 1.5, 2 and 2, whose volume is 1.
const std::string points = "0 0 0\n1.5 0 0\n0 2 0\n0 0 2\n";
const std::string faces = "3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
const std::string off = "OFF\n4 4 6\n" + points + faces;
const std::string obj_points = "v 0 0 0\nv 1.5 0 0\nv 0 2 0\nv 0 0 2\n";
const std::string obj = obj_points + "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
const std::string ply_elements =
    "element vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 4\n"
    "property list uchar int vertex_indices\nend_header\n";
const std::string ply = "ply\nformat ascii 1.0\n" + ply_elements + points + faces;

std::string facet(const std::string& a, const std::string& b, const std::string& c) {
  return "facet normal 0 0 0\n outer loop\n  vertex " + a + "\n  vertex " + b + "\n  vertex " + c +
         "\n endloop\nendfacet\n";
}
const std::string first_half = facet("0 0 0", "0 2 0", "1.5 0 0") + facet("0 0 0", "1.5 0 0", "0 0 2");
const std::string second_half = facet("0 0 0", "0 0 2", "0 2 0") + facet("1.5 0 0", "0 2 0", "0 0 2");
const std::string stl = "solid part\n" + first_half + second_half + "endsolid part\n";

std::string replaced(const std::string& text, const std::string& pattern, const std::string& by) {
  return std::regex_replace(text, std::regex(pattern), by);
}

formats::MeshFile parsed(const std::string& bytes, std::optional<MeshFormat> format = {}) {
  return formats::parse_mesh(bytes, format);
}

bool is_the_sample(const std::string& bytes, std::optional<MeshFormat> format = {}) {
  const vdm::Result result = check_mesh(parsed(bytes, format).mesh, {});
  return holds(result) && fact<double>(result, "volume") == 1 && fact<std::uint64_t>(result, "facets") == 4;
}

std::string refusal(const std::string& bytes, std::optional<MeshFormat> format = {}) {
  try {
    parsed(bytes, format);
  } catch (const formats::InputError& error) {
    return error.what();
  }
  return "accepted";
}

template <class T>
std::string binary(std::endian order, std::initializer_list<T> values) {
  std::string bytes;
  for (const T value : values) {
    auto raw = std::bit_cast<std::array<char, sizeof(T)>>(value);
    if (order != std::endian::native) std::ranges::reverse(raw);
    bytes.append(raw.data(), raw.size());
  }
  return bytes;
}

std::string widened(const std::string& text, std::size_t width, bool big_endian, bool with_mark) {
  std::string bytes;
  for (const char16_t unit : (with_mark ? u"\uFEFF"s : u""s) + std::u16string(text.begin(), text.end())) {
    std::string raw = binary<std::uint32_t>(std::endian::little, {unit}).substr(0, width);
    if (big_endian) std::ranges::reverse(raw);
    bytes += raw;
  }
  return bytes;
}

std::string binary_stl() { return mesh_bytes(parsed(off).mesh, MeshFormat::stl); }

TEST_CASE("what exporters add round the geometry is passed over") {
  CHECK(is_the_sample(replaced(stl, "^solid part\n", "solid part\n color 0.2 0.4 0.9\n")));
  CHECK(is_the_sample(replaced(stl, "normal 0 0 0\n", "normal 0 0 0\n COLOR 1 0 0 1\n")));
  CHECK(is_the_sample("solid part\n" + stl + "endsolid part\n"));
  CHECK_THAT(refusal("solid\n" + first_half + "solid\n" + second_half + "endsolid\n"), Contains("'endsolid'"));
  CHECK(is_the_sample(ply + "comment made by a scanner\n# twice\n"));
  CHECK_THAT(refusal(ply + "comment\n3 0 1 2\n"), Contains("counts are wrong"));

  const std::string plain = mesh_bytes(parsed(off).mesh, MeshFormat::stl);
  std::string attributed = plain.substr(0, 84);
  for (std::size_t count = 0; count < 4; ++count) {
    attributed += plain.substr(84 + 50 * count, 48) + static_cast<char>(count) + '\0' + std::string(count, 'x');
  }
  CHECK(is_the_sample(attributed));
  CHECK_THAT(refusal(attributed + "x", MeshFormat::stl), Contains("facet count"));
}

TEST_CASE("text formats are read however they were saved, and found by content") {
  std::string text = GENERATE(stl, obj, off, ply);
  INFO(text);
  CHECK(is_the_sample(text));
  CHECK(is_the_sample(text.substr(0, text.size() - 1)));
  for (const char* ending : {"\r\n", "\r", " \t\n", "\n\n", "\r\r\n"})
    CHECK(is_the_sample(replaced(text, "\n", ending)));
  for (const char* blank : {"\t", "   ", "\xC2\xA0"}) CHECK(is_the_sample(replaced(text, " ", blank)));
  for (const char* number : {"+1.5", "15E-1", "0.15e+001", "1,5"})
    CHECK(is_the_sample(replaced(text, "1\\.5", number)));
  CHECK(is_the_sample("\xEF\xBB\xBF" + text + "\x1A"));
  for (const std::size_t width : {2U, 4U}) {
    for (const int form : {0, 1, 2, 3}) CHECK(is_the_sample(widened(text, width, form % 2 == 1, form < 2)));
  }
  std::ranges::transform(text, text.begin(), [](char c) { return static_cast<char>(std::toupper(c)); });
  CHECK(is_the_sample(text));
}

TEST_CASE("decimal commas get a note, or are refused where they are ambiguous") {
  const std::string text = GENERATE(stl, obj, off, ply);
  CHECK_THAT(parsed(replaced(text, "1\\.5", "1,5")).notes.at(0), Contains("decimal commas"));
  CHECK_THAT(refusal(replaced(text, "1\\.5", "1,500")), Contains("thousands"));
  CHECK_THAT(refusal(replaced(text, "0 2 0", "0 2,0 0")), Contains("has a decimal point"));
  CHECK(is_the_sample(replaced(replaced(text, "1\\.5", "1,500"), "0 2 0", "0,000 2 0")));
}

TEST_CASE("a coordinate that is no finite number is refused with its line") {
  const std::string text = GENERATE(stl, obj, off, ply);
  const auto line = 1 + std::ranges::count(text.substr(0, text.find("1.5")), '\n');
  for (const char* bad : {"nan", "-inf", "1e999", "1.5x", "1.5.0", "0x1p0", "1.#QNAN", "1,5,0"}) {
    CHECK_THAT(refusal(replaced(text, "1\\.5", bad)), Catch::StartsWith("line " + std::to_string(line) + ": "));
  }
}

TEST_CASE("no proper start of a file that states its own end is taken for a mesh") {
  const std::string whole = GENERATE(stl.substr(0, stl.size() - 6), off.substr(0, off.size() - 1),
                                     ply.substr(0, ply.size() - 1), binary_stl());
  for (std::size_t size = 0; size < whole.size(); ++size) {
    INFO(whole.substr(0, size));
    CHECK(refusal(whole.substr(0, size), formats::format_by_extension(fmt::format(".{}", parsed(whole).format))) !=
          "accepted");
  }
}

TEST_CASE("padding that old programs add is passed over") {
  CHECK(is_the_sample(replaced(stl, "solid part", "solid part\0\0"s) + "\0\0\0"s));
  CHECK(is_the_sample(obj + "\0\0\0"s, MeshFormat::obj));
  CHECK(is_the_sample(off + "\x1A\r\n"));
  CHECK(is_the_sample(binary_stl().replace(0, 4, "OFF ") + "\r\n"));
}

TEST_CASE("an OFF face cannot pass for a vertex, however the lines are broken") {
  CHECK_THAT(refusal("OFF\n5 4 0\n" + points + "3 0 1 2\n" + faces),
             Contains("line 7") && Contains("counts may be wrong"));
  CHECK(is_the_sample(replaced(off, " ", "\n")));
}

TEST_CASE("facets know their lines") {
  CHECK(parsed(stl).mesh.lines.at(1) == 9);
  CHECK(parsed(replaced(obj, "\n", "\r\n")).mesh.lines.at(1) == 6);
  CHECK(parsed(off).mesh.lines.at(1) == 8);
  CHECK(parsed(ply).mesh.lines.at(1) == 15);
}

TEST_CASE("ASCII STL may hold several solids, odd names and odd normals") {
  CHECK(is_the_sample("solid a\n" + first_half + "endsolid a\nsolid\n" + second_half + "endsolid\n"));
  CHECK(is_the_sample(
      replaced("solid a\n" + first_half + "endsolid a\nsolid b\n" + second_half + "endsolid b", "\n", " ")));
  CHECK(is_the_sample(replaced(stl, "part", "the facet of a solid #2 \xE9")));
  CHECK(is_the_sample(replaced(stl, "normal 0 0 0", "normal -1.#IND nan 0")));
  CHECK(is_the_sample(replaced(stl, "end", "end ")));
  CHECK_THAT(refusal(stl + first_half), Contains("line 31"));
  CHECK_THAT(refusal(replaced(stl, "  vertex 0 0 2\n", "")), Contains("at least 3 corners"));
}

TEST_CASE("binary STL is known by its size, whatever its header holds") {
  for (const std::string header : {"solid part\nfacet normal", "COLOR=\xFF\x01\x02\xFF", "ply\n", "OFF\n"}) {
    CHECK(is_the_sample(binary_stl().replace(0, header.size(), header).replace(132, 2, "\xFF\x7F")));
  }
  CHECK_THAT(parsed(binary_stl() + "\r\n", MeshFormat::stl).notes.at(0), Contains("padding"));
}

TEST_CASE("a binary STL whose count disagrees with its size is refused") {
  for (const std::uint32_t count : {0U, 3U, 5U, 0xFFFFFFFFU}) {
    const std::string bytes = binary_stl().replace(0, 5, "solid").replace(80, 4, binary(std::endian::little, {count}));
    CHECK_THAT(refusal(bytes),
               Contains("facet count of this binary STL is " + std::to_string(count)) && Contains("hold 4 facets"));
  }
  CHECK_THAT(refusal(binary_stl().replace(84 + 50 + 16, 4, binary(std::endian::little, {NAN}))),
             Contains("facet 2") && Contains("NaN"));
}

TEST_CASE("OBJ indices may be negative, carry slashes, run over lines and point ahead") {
  CHECK(is_the_sample("# \xE9\nmtllib C:\\parts\\\no part\n" + obj_points +
                      "vt 0 0\nvn 0 0 1\ng side \\\n two\nf -4 -2 -3\nusemtl red\ns off\nf 1/1 2/1 4/1 # note\nf 1//1 "
                      "4//1 \\\r\n3//1\nf 2/1/1 3/1/1\\\n 4/1/1\n"));
  CHECK(is_the_sample(obj.substr(obj_points.size()) + replaced(obj_points, "\n", " 0.5 0.5 1\n") + "v 9 9 9\n"));
  CHECK_THAT(parsed(obj + "l 1 2\n").notes.at(0), Contains("line 9"));
}

TEST_CASE("bad OBJ statements are refused with their line") {
  for (const char* bad : {"f 1 2 5", "f 0 1 2", "f -5 1 2", "f 1 2", "f 1 2 x", "f 1 2 4294967299", "v 1 2",
                          "surf 0 1 0 1 1 2 3 4", "f1 2 3", "1 2 3"}) {
    CHECK_THAT(refusal(obj + bad + "\n"), Catch::StartsWith("line 9: "));
  }
}

TEST_CASE("OFF comes with many headers, comments and colours") {
  for (const char* header :
       {"OFF 4 4 0\n", "OFF4 4 0\n", "# made by hand\nOFF # note\n\n4 4\n", "4 4 0\n", "nOFF\n3\n4 4 0\n"}) {
    CHECK(is_the_sample(std::string(header).append(points).append(faces), MeshFormat::off));
  }
  CHECK(is_the_sample("COFF\n4 4 0\n" + replaced(points, "\n", " 255 0 0 255\n") +
                      replaced(faces, "\n", " 0.5 0.5 0.5 # grey\n")));
  CHECK(is_the_sample("STCNOFF\n4 4 0\n" + replaced(points, "\n", " 0 0 1 1 1 1 1 0 0\n") + faces));
  CHECK(is_the_sample("4OFF\n4 4 0\n" + replaced(points, "\n", " 1\n") + faces));
  CHECK(is_the_sample(replaced(off, "\n", " ")));
  CHECK(is_the_sample("OFF BINARY\n" + binary(std::endian::big, {4, 4, 0}) +
                      binary<float>(std::endian::big, {0, 0, 0, 1.5, 0, 0, 0, 2, 0, 0, 0, 2}) +
                      binary(std::endian::big, {3, 0, 2, 1, 0, 3, 0, 1, 3, 1, 7, 3, 0, 3, 2, 0, 3, 1, 2, 3, 0})));
}

TEST_CASE("OFF may list as many edges after its faces as its header counts") {
  const std::string five = "0 1\n0 2\n0 3\n1 2\n1 3\n";
  CHECK(is_the_sample(off + five + "2 3\n"));
  CHECK_THAT(refusal(off + five), Contains("follows the last face"));
  CHECK_THAT(refusal(off + five + "3 0 1 2\n"), Contains("follows the last face"));
  CHECK_THAT(refusal(off + five + "2 3\n3 0 1 2\n"), Contains("follows the last face"));
}

TEST_CASE("OFF and PLY counts must match the data and the limits") {
  CHECK_THAT(refusal(replaced(off, "4 4 6", "4 3 6")), Contains("line 10") && Contains("count"));
  CHECK_THAT(refusal(replaced(off, "4 4 6", "4 5 6")), Contains("truncated"));
  CHECK_THAT(refusal(replaced(off, "4 4 6", "2000000000 4 6")), Contains("limit"));
  CHECK_THAT(refusal(replaced(off, "4 4 6", "200000000 4 6")), Contains("too large for the file"));
  CHECK_THAT(refusal(replaced(off, "3 1 2 3", "3 1 2 4")), Contains("line 10") && Contains("index 4"));
  CHECK_THAT(refusal(replaced(ply, "face 4", "face 3")), Contains("counts are wrong"));
  CHECK_THAT(refusal(replaced(ply, "vertex 4", "vertex 5")), Contains("one value more"));
  CHECK_THAT(refusal(replaced(ply, "face 4", "face 99999999999999999999")), Contains("limit"));
  CHECK_THAT(refusal(replaced(ply, "3 1 2 3", "3 1 2 -1")), Contains("index -1"));
  CHECK_THAT(refusal(replaced(ply, "float z", "float w")), Contains("x, y and z"));
}

TEST_CASE("binary PLY is read in both byte orders, past any other properties and elements") {
  const auto order = GENERATE(std::endian::little, std::endian::big);
  const std::string ending = GENERATE("\n"s, "\r\n"s, "\r"s);
  std::string bytes = replaced("ply\nformat binary_"s + (order == std::endian::big ? "big" : "little") +
                                   "_endian 1.0\ncomment end_header\nelement face 4\nproperty uchar flag\nproperty "
                                   "list ushort uint8 vertex_index\n"
                                   "element nothing 4000000000\nelement vertex 4\nproperty short z\nproperty list "
                                   "uchar float uv\nproperty double x\n"
                                   "property float y\nelement edge 1\nproperty int from\nend_header\n",
                               "\n", ending);
  for (const auto& face : {"\0\2\1"s, "\0\1\3"s, "\0\3\2"s, "\1\2\3"s})
    bytes += '\n' + binary<std::uint16_t>(order, {3}) + face;
  const solid::Mesh sample = parsed(off).mesh;
  for (const Vec3& p : sample.vertices.rounded()) {
    bytes += binary(order, {static_cast<std::int16_t>(p[2])}) + '\1' + binary(order, {NAN}) + binary(order, {p[0]}) +
             binary(order, {static_cast<float>(p[1])});
  }
  CHECK(is_the_sample(bytes + "edge"));
  CHECK_THAT(refusal(bytes + "edg"), Contains("truncated"));
  CHECK_THAT(refusal(bytes + "edge and more"), Contains("counts are wrong"));
}

TEST_CASE("PLY triangle strips are unrolled") {
  CHECK(is_the_sample(
      replaced(replaced(replaced(ply, "face 4", "tristrips 1"), "uchar", "int"), faces, "9 0 2 1 3 0 -1 0 3 2\n")));
}

TEST_CASE("other kinds of file are named for what they are") {
  CHECK_THAT(refusal(""), Contains("empty"));
  CHECK_THAT(refusal("<!DOCTYPE html><html>", MeshFormat::stl), Contains("web page"));
  CHECK_THAT(refusal("version https://git-lfs.github.com/spec/v1\n", MeshFormat::obj), Contains("git lfs pull"));
  CHECK_THAT(refusal("Dear reader"), Contains("no STL, OBJ, OFF, PLY"));
  CHECK_THAT(refusal("Segmentation fault", MeshFormat::obj), Contains("no OBJ statement"));
  CHECK_THAT(parsed(off, MeshFormat::stl).notes.at(0), Contains("extension"));
}

TEST_CASE("what is written reads back") {
  const solid::Mesh mesh = to_mesh(knotted_tube(40000));
  for (const MeshFormat format : {MeshFormat::obj, MeshFormat::off, MeshFormat::ply}) {
    const solid::Mesh back = parsed(mesh_bytes(mesh, format)).mesh;
    CHECK(std::ranges::equal(back.corners, mesh.corners));
    CHECK(std::ranges::equal(back.vertices.rounded(), mesh.vertices.rounded()));
  }
  CHECK(std::ranges::equal(parsed(mesh_bytes(mesh, MeshFormat::stl)).mesh.corners, mesh.corners));
}

}  // namespace
}  // namespace solidspec::testing
