#pragma once

#include <bit>
#include <optional>
#include <vector>

#include "formats/scanner.hpp"

namespace solidspec::formats::ply {

enum class Type : std::uint8_t { int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64 };

std::size_t size_of(Type type);

/// What a property means to us. The axes have their own numbers.
enum class Role : std::uint8_t { x, y, z, corners, strips, none };

struct Property {
  Type type = Type::int8;
  std::optional<Type> count_type;  ///< Of a list.
  Role role = Role::none;
};

struct Element {
  std::string_view name;
  std::uint64_t count = 0;
  std::vector<Property> properties = {};
  std::size_t line = 0;

  bool is_vertex() const { return is_keyword(name, "vertex"); }
};

struct Header {
  std::optional<std::endian> byte_order;  ///< None for ASCII.
  std::vector<Element> elements;
  std::uint64_t vertex_count = 0;
};

/// Leaves the scanner just after the word 'end_header'.
Header read_header(Scanner& in);

}  // namespace solidspec::formats::ply
