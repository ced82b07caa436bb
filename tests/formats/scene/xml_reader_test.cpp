#include "formats/scene/xml_reader.hpp"

#include <catch2/catch.hpp>

namespace solidspec::formats {
namespace xml_reader_test {

using Catch::Contains;

std::string outline_of(XmlReader& xml) {
  std::string text = "{" + std::string(xml.space()) + "}" + std::string(xml.name()) + "(";
  xml.for_each_child([&] { text += outline_of(xml); });
  return text + ")";
}

std::string outline(std::string_view bytes) {
  XmlReader xml(bytes);
  std::string text = outline_of(xml);
  xml.finish();
  return text;
}

TEST_CASE("XML: elements are told by their namespace, whatever its prefix", "[scenes]") {
  CHECK(outline("<?xml version='1.0'?><!-- <x> --><!DOCTYPE a><a xmlns='u' xmlns:p=\"v\"><p:b><c/></p:b >"
                "<![CDATA[<y>]]><b xmlns='w' t='>'><p:c xmlns:p='z'/></b><p:d/><q:e/></a>\n<!-- end -->") ==
        "{u}a({v}b({u}c()){w}b({z}c()){v}d(){q}e())");
  CHECK(outline(std::string_view("\xFF\xFE<\0a\0/\0>\0", 10)) == "{}a()");
  CHECK(has_xml_root("<!-- c --><x:amf xmlns:x='u'><obj", "amf"));
  CHECK_FALSE(has_xml_root("solid <amf>", "amf"));
}

TEST_CASE("XML: values and content are read with their references", "[scenes]") {
  XmlReader xml(
      "<a n = ' R&amp;D &#xE9;&#65; & co' x=' +1.5e1\n' i='+&#55;'><b>1<!-- c -->2<![CDATA[&lt;]]></b><b/></a>");
  CHECK(xml.text(xml.get("n")) ==
        "R&D \xC3\xA9"
        "A & co");
  CHECK(xml.number(xml.get("x"), "a number") == 15);
  CHECK(xml.integer(xml.get("i"), "a number") == 7);
  CHECK_THROWS_WITH(xml.get("y"), Contains("lacks the attribute 'y'"));
  CHECK_THROWS_WITH(xml.number("1,5", "a number"), Contains("decimal point"));
  CHECK_THROWS_WITH(xml.number("1e999", "a number"), Contains("infinite"));
  CHECK_THROWS_WITH(xml.number("", "a number"), Contains("expected a number"));
  CHECK_THROWS_WITH(xml.integer("99999999999999999999", "an index"), Contains("expected an index"));
  std::vector<std::string> contents;
  xml.for_each_child([&] { contents.push_back(xml.text(xml.content())); });
  CHECK(contents == std::vector<std::string>{"12&lt;", ""});
}

TEST_CASE("XML: what is broken or past a limit is refused with its line", "[scenes]") {
  CHECK_THROWS_WITH(outline("<a>\n<b></a>"), Contains("line 2") && Contains("the end of 'b'"));
  CHECK_THROWS_WITH(outline("<a x='1' x='2'/>"), Contains("repeated"));
  CHECK_THROWS_WITH(outline("<a x=1/>"), Contains("quotes"));
  CHECK_THROWS_WITH(outline("<a/><a/>"), Contains("second root"));
  CHECK_THROWS_WITH(outline("<!DOCTYPE a [<!ENTITY e 'e'>]><a>&e;</a>"), Contains("entities"));
  std::string deep;
  std::string wide = "<a";
  for (int i = 0; i < 101; ++i) {
    deep += "<a>";
    wide += " a" + std::to_string(i) + "=''";
  }
  CHECK_THROWS_WITH(outline(deep), Contains("nested past the limit"));
  CHECK_THROWS_WITH(outline(wide + "/>"), Contains("100 attributes"));
  const std::string whole = "<?x?><a x='>'><!-->--><b y=\"1\"/><![CDATA[>]]></a>";
  CHECK(outline(whole) == "{}a({}b())");
  for (std::size_t size = 0; size < whole.size(); ++size) CHECK_THROWS(outline(whole.substr(0, size)));
}

}  // namespace xml_reader_test
}  // namespace solidspec::formats
