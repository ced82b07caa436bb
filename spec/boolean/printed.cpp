#include "spec/boolean/printed.hpp"

#include "geometry/collinear_triples.hpp"
#include "spec/boolean/edge_functions.hpp"
#include "spec/solid/check_object.hpp"

namespace solidspec::solid::printed {
namespace {

using vdm::or_else;
using vdm::Truth;

int sense_of(Operation operation, const Parent& parent) {
  return operation == Operation::subtract && parent.operand == 1 ? -1 : 1;
}

/// bounded-plane(face) ⊆ volu-space(the other operand)
bool is_within_other(const Parent& parent) { return !parent.reaches(Location::outside); }

bool is_on_right_side(Operation operation, const Parent& parent) {
  const bool must_be_within = operation == Operation::intersect || sense_of(operation, parent) < 0;
  return parent.sense == sense_of(operation, parent) && is_within_other(parent) == must_be_within;
}

/// `gives(e1, e2, e)` for some edges through the two ends.
template <class Gives>
bool some_pair(const EdgeOrigin& origin, const Gives& gives) {
  const Edge reversed{origin.edge->id, {origin.edge->to(), origin.edge->from()}};
  return std::ranges::any_of(origin.at_from, [&](const OperandEdge& x) {
    return std::ranges::any_of(
        origin.at_to, [&](const OperandEdge& y) { return gives(x, y, *origin.edge) || gives(y, x, reversed); });
  });
}

/// Whether a vertex of the loop lies between two others.
bool has_vertex_between_others(const Loop<Rational>& loop, const Vector<Rational>& normal) {
  if (loop.size() <= 3) return false;
  std::vector<ExactPoint> points;
  points.reserve(loop.size());
  for (const Edge& e : loop) points.push_back(to_triple(e.from()));
  const std::array sizes{abs(normal.x()), abs(normal.y()), abs(normal.z())};
  return has_three_collinear_corners(Vertices(std::move(points)),
                                     static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin()));
}

template <class Holds>
int operands_with_one_parent(const FaceOrigin& origin, const Holds& holds) {
  int count = 0;
  for (const std::size_t operand : {0U, 1U}) {
    if (std::ranges::count_if(origin.parents,
                              [&](const Parent& parent) { return parent.operand == operand && holds(parent); }) == 1)
      ++count;
  }
  return count;
}

bool is_created(Operation operation, const FaceOrigin& origin) {
  return operands_with_one_parent(origin, [&](const Parent& parent) {
           return is_on_right_side(operation, parent) &&
                  std::ranges::all_of(origin.edges,
                                      [&](const EdgeOrigin& edge) { return is_made_from(parent, edge); }) &&
                  has_shape_of_intersection(parent, *origin.face);
         }) == 1;
}

Truth has_right_volume(const Derivation& derivation, std::size_t object, bool is_exact) {
  const auto& [a, b] = derivation.operands.overlay.solids;
  const BooleanResult& result = derivation.result;
  const bool is_union = derivation.operation == Operation::unite;
  if (is_exact && (!is_union || result.objects.size() == 1)) return true;
  const Solid s = result.objects.size() == 1 ? result.whole : Solid(result.meshes[object]);
  const auto holds = [&] {
    if (is_union) return is_subset(a, s) && is_subset(b, s);
    return is_subset(s, a) && (derivation.operation == Operation::subtract || is_subset(s, b));
  };
  return or_else(s.is_valid() && holds(), [&] {
    return fault_in(result.objects[object].object.faces.at(0),
                    is_union ? "is on an object that does not contain both operands"
                             : "is on an object that reaches outside an operand");
  });
}

}  // namespace

bool is_unmodified_face(const Face& source, const Face& face) { return has_all_edges_of(source, face); }

bool is_copy(Operation operation, const Parent& parent, const Face& face) {
  return parent.has_same_edges && parent.sense == sense_of(operation, parent) && has_edges_of(*parent.face, face);
}

bool is_part(const EdgeOrigin& origin) {
  return some_pair(origin, [](const OperandEdge& x, const OperandEdge& y, const Edge& e) {
    return is_part_of(*x.edge, *y.edge, e);
  });
}

bool is_extension(const EdgeOrigin& origin) {
  return some_pair(origin, [](const OperandEdge& x, const OperandEdge& y, const Edge& e) {
    return is_extension_of(*x.edge, *y.edge, e);
  });
}

bool is_between(const EdgeOrigin& origin) {
  return some_pair(origin, [](const OperandEdge& x, const OperandEdge& y, const Edge& e) {
    return is_in_between(*x.edge, *y.edge, e);
  });
}

bool is_made_from(const Parent& parent, const EdgeOrigin& origin) {
  return origin.kind == EdgeClass::unmodified ||
         some_pair(origin, [&](const OperandEdge& x, const OperandEdge& y, const Edge& e) {
           if (y.operand == parent.operand) return false;
           if (x.face == y.face) return is_in_between(*x.edge, *y.edge, e);
           return x.face == parent.face && (is_part_of(*x.edge, *y.edge, e) || is_extension_of(*x.edge, *y.edge, e) ||
                                            is_in_between(*x.edge, *y.edge, e));
         });
}

bool has_shape_of_intersection(const Parent& parent, const Face& face) {
  return !is_unmodified_face(*parent.face, face) && static_cast<bool>(has_connected_loops(face)) &&
         static_cast<bool>(loops_are_disjoint(face)) &&
         std::ranges::none_of(face.loops,
                              [&](const Loop<Rational>& loop) { return has_vertex_between_others(loop, face.normal); });
}

bool has_one_parent_on_the_right_side(Operation operation, const FaceOrigin& origin) {
  return operands_with_one_parent(origin, [&](const Parent& parent) { return is_on_right_side(operation, parent); }) ==
         1;
}

bool may_validate(const Operands& operands) {
  return std::ranges::all_of(operands.lifted,
                             [](const Lifted& each) { return each.object.type == ObjectType::simple; });
}

Truth validate(const Derivation& derivation, std::size_t object, bool is_exact) {
  const Operation operation = derivation.operation;
  const auto has_one_source = [&](const FaceOrigin& origin) {
    const int copies = operands_with_one_parent(origin, [&](const Parent& parent) {
      const bool must_be_within = operation == Operation::intersect || sense_of(operation, parent) < 0;
      return is_copy(operation, parent, *origin.face) && (!must_be_within || is_within_other(parent));
    });
    return or_else((copies + static_cast<int>(!origin.is_copied() && is_created(operation, origin))) % 2 == 1, [&] {
      return fault_in(*origin.face,
                      copies == 0 ? "is neither copied nor created, as printed" : "is a copy from both operands");
    });
  };
  // The first fault is enough: a large result has thousands.
  for (const FaceOrigin& origin : std::ranges::equal_range(derivation.faces, object, {}, &FaceOrigin::object)) {
    if (Truth truth = has_one_source(origin); !truth) return truth;
  }
  if (Truth truth = adjacent_faces_are_not_coplanar(derivation.objects[object]); !truth) return truth;
  return object_type_clause().answer(derivation.objects[object].object).truth &&
         has_right_volume(derivation, object, is_exact);
}

}  // namespace solidspec::solid::printed
