#include "formats/solid/ply_header.hpp"

#include <algorithm>
#include <array>

#include "formats/solid/mesh_draft.hpp"

namespace solidspec::formats::ply {
namespace {

struct TypeName {
  std::string_view classic;
  std::string_view sized;
  std::size_t size;
};

constexpr std::array<TypeName, 10> type_names{{{"char", "int8", 1},
                                               {"uchar", "uint8", 1},
                                               {"short", "int16", 2},
                                               {"ushort", "uint16", 2},
                                               {"int", "int32", 4},
                                               {"uint", "uint32", 4},
                                               {"int64", "int64", 8},
                                               {"uint64", "uint64", 8},
                                               {"float", "float32", 4},
                                               {"double", "float64", 8}}};

Type read_type(std::string_view word, const Scanner& in) {
  for (std::size_t i = 0; i < type_names.size(); ++i) {
    if (is_keyword(word, type_names[i].classic) || is_keyword(word, type_names[i].sized)) return static_cast<Type>(i);
  }
  in.fail_expecting("a property type such as 'float'", word);
}

std::optional<std::endian> read_format(Scanner& in) {
  const std::string_view word = in.word();
  if (is_keyword(word, "binary_little_endian")) return std::endian::little;
  if (is_keyword(word, "binary_big_endian")) return std::endian::big;
  if (!is_keyword(word, "ascii")) in.fail_expecting("'ascii', 'binary_little_endian' or 'binary_big_endian'", word);
  return std::nullopt;
}

Role role_of(const Element& element, std::string_view name, bool is_list) {
  if (!is_list && element.is_vertex()) {
    if (is_keyword(name, "x")) return Role::x;
    if (is_keyword(name, "y")) return Role::y;
    if (is_keyword(name, "z")) return Role::z;
  }
  if (is_list && (is_keyword(name, "vertex_indices") || is_keyword(name, "vertex_index"))) {
    if (is_keyword(element.name, "face")) return Role::corners;
    if (is_keyword(element.name, "tristrips")) return Role::strips;
  }
  return Role::none;
}

bool has(const Element& element, Role role) {
  return std::ranges::count(element.properties, role, &Property::role) > 0;
}

void read_property(Scanner& in, Element& element) {
  Property property;
  std::string_view word = in.word();
  if (is_keyword(word, "list")) {
    property.count_type = read_type(in.word(), in);
    word = in.word();
  }
  property.type = read_type(word, in);
  word = in.word();
  if (word.empty()) in.fail_expecting("the property's name", word);
  property.role = role_of(element, word, property.count_type.has_value());
  if (property.role != Role::none && has(element, property.role))
    in.fail(fmt::format("the property {} is declared twice", quoted(word)));
  element.properties.push_back(property);
}

void require_complete(const Element& element, std::size_t bytes) {
  const auto fail = [&](std::string_view cause) {
    throw InputError::at_line(element.line, fmt::format("the element {} {}", quoted(element.name), cause));
  };
  if (element.count == 0) return;
  if (element.is_vertex() && !(has(element, Role::x) && has(element, Role::y) && has(element, Role::z))) {
    fail("lacks one of the properties x, y and z");
  }
  if ((is_keyword(element.name, "face") && !has(element, Role::corners)) ||
      (is_keyword(element.name, "tristrips") && !has(element, Role::strips))) {
    fail("has no list called vertex_indices or vertex_index");
  }
  if (!element.properties.empty() && element.count > bytes / element.properties.size()) {
    fail(fmt::format("has a count of {}, too large for the file: it is truncated, or the count is wrong",
                     element.count));
  }
}

void read_element(Scanner& in, Header& header) {
  Element element{.name = in.word(), .line = in.line()};
  element.count = in.count(in.word(), quoted(element.name) + " elements");
  if (element.is_vertex()) {
    if (header.vertex_count > 0) in.fail("the element 'vertex' is declared twice");
    MeshDraft::require_within(element.count, most_vertices, "vertices", in);
    header.vertex_count = element.count;
  }
  if (is_keyword(element.name, "face")) MeshDraft::require_within(element.count, most_facets, "facets", in);
  header.elements.push_back(element);
}

}  // namespace

std::size_t size_of(Type type) { return type_names.at(static_cast<std::size_t>(type)).size; }

Header read_header(Scanner& in) {
  if (const std::string_view magic = in.any_word(); !is_keyword(magic, "ply")) in.fail_expecting("'ply'", magic);
  Header header;
  bool has_format = false;
  for (std::string_view word = in.any_word(); !is_keyword(word, "end_header"); word = in.any_word()) {
    if (is_keyword(word, "format")) {
      header.byte_order = read_format(in);
      has_format = true;
    } else if (is_keyword(word, "element")) {
      read_element(in, header);
    } else if (is_keyword(word, "property") && !header.elements.empty()) {
      read_property(in, header.elements.back());
    } else if (!is_keyword(word, "comment") && !is_keyword(word, "obj_info") &&
               (word.empty() || !header.elements.empty())) {
      // Before the first element, some exporters sign their name without the word 'comment'.
      in.fail_expecting("'element', 'property', 'comment' or 'end_header'", word);
    }
    in.next_line();
  }
  if (!has_format) in.fail("the header has no 'format' line");
  for (const Element& element : header.elements) require_complete(element, in.remaining());
  return header;
}

}  // namespace solidspec::formats::ply
