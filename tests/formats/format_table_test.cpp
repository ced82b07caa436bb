#include "formats/format_table.hpp"

#include <catch2/catch.hpp>

namespace solidspec::formats {

TEST_CASE("an extension names a kind of file, in any letter case") {
  CHECK(kind_by_extension("a.STP") == FileKind::step);
  CHECK(kind_by_extension("arm.urdf.xacro") == FileKind::robot);
  CHECK(kind_by_extension("a.Product") == FileKind::product);
  CHECK(kind_by_extension("a.ply") == FileKind::mesh);
  CHECK_FALSE(kind_by_extension("a.step/notes"));
  CHECK_FALSE(kind_by_extension("a."));
}

TEST_CASE("content shows a kind that is wanted, whatever the name") {
  constexpr std::string_view step = " ISO-10303-21;\nHEADER;";
  CHECK(kind_among({FileKind::step, FileKind::product}, "a.product", step) == FileKind::step);
  CHECK(kind_among({FileKind::product}, "a.txt", step) == FileKind::mesh);
  CHECK(kind_among({FileKind::robot}, "a.xml", "<robot name='r'/>") == FileKind::robot);
  CHECK(kind_among({FileKind::robot, FileKind::step, FileKind::product}, "-", "solid a\nendsolid") == FileKind::mesh);
}

}  // namespace solidspec::formats
