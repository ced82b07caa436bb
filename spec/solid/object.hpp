#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "geometry/vector_filters.hpp"
#include "solidspec/vdm/record.hpp"

// The abstract solid of Periyasamy, section 3.3.

namespace solidspec::solid {

using Id = std::uint64_t;

/// A directed edge. The vertices are a list, as in the thesis: that there are two is for an invariant to say.
template <class Number>
struct Edgetype {
  BOOST_HANA_DEFINE_STRUCT(Edgetype, (Id, id), (std::vector<Point<Number>>, vertices));

  Point<Number> from() const { return vertices.empty() ? Point<Number>::Zero() : vertices.front(); }
  Point<Number> to() const { return vertices.empty() ? Point<Number>::Zero() : vertices.back(); }
  Vector<Number> along() const { return to() - from(); }
};

template <class Number>
using Loop = std::vector<Edgetype<Number>>;

/// The normal points out of the solid, as in every file format; the thesis's is its reverse.
/// The outer loop runs anticlockwise round it, and holes clockwise.
template <class Number>
struct Facetype {
  BOOST_HANA_DEFINE_STRUCT(Facetype, (Id, id), (Vector<Number>, normal), (std::vector<Loop<Number>>, loops));

  auto edges() const { return loops | std::views::join; }
};

/// A composite object has a face with holes.
enum class ObjectType : std::uint8_t { simple, composite };

constexpr std::string_view name(ObjectType type) { return type == ObjectType::simple ? "simple" : "composite"; }

template <class Number>
struct Object {
  BOOST_HANA_DEFINE_STRUCT(Object, (ObjectType, type), (std::vector<Facetype<Number>>, faces));
};

}  // namespace solidspec::solid
