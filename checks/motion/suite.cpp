#include "checks/motion/suite.hpp"

#include "checks/generators/small_vectors.hpp"
#include "checks/motion/saved_shapes.hpp"
#include "model/motion/boundary.hpp"
#include "model/motion/motions.hpp"
#include "spec/motion/point_set.hpp"
#include "spec/motion/rotation_theorems.hpp"
#include "spec/motion/shape_clauses.hpp"
#include "spec/motion/translation_theorems.hpp"

namespace solidspec::checks {
namespace {

using namespace motion;

using Solid = Structure;
using Verdicts = std::vector<vdm::Verdict>;

/// Serves as a translation and as a rotation.
struct Move {
  BOOST_HANA_DEFINE_STRUCT(Move, (Axis<Rational>, axis), (Rational, distance), (Angle<Rational>, angle));
};

struct MotionCase {
  BOOST_HANA_DEFINE_STRUCT(MotionCase, (Solid, solid), (Move, first), (Move, second), (Point<Rational>, point),
                           (Point<Rational>, other));
};

const auto translation_laws = std::tie(translation_keeps_every_line, theorem_3, theorem_4_as_printed, theorem_4,
                                       theorem_4_corollary, theorem_5_as_printed, theorem_5_reversed, theorem_5);
const auto rotation_laws =
    std::tie(rotation_keeps_every_circle, rotation_does_not_slide, theorem_6_as_printed, theorem_6, lemma_1, lemma_2,
             theorem_7, theorem_8_as_printed, theorem_8, half_angle_formula, theorem_9_as_printed, theorem_9_slide);

/// Chapter 3 has Booleans of polyhedra only.
bool is_composite_of_cubes(const Structure& structure) {
  const auto is_cube = [](const Leaf& leaf) { return std::holds_alternative<Cube>(leaf.primitive); };
  return structure.shape.composite() != nullptr && std::ranges::all_of(PointSet(structure).leaves(), is_cube);
}

class Run {
 public:
  Run(const Implementation& subject, const solid::Modeller& modeller, const MotionCase& given)
      : subject_(subject), given_(given) {
    judge_shape(given.solid);
    if (vdm::is_valid(given.solid) && is_composite_of_cubes(given.solid))
      verdicts.push_back(shape_clauses().point_set.judge(given.solid, boundary_of(given.solid, modeller)));
    translate_twice();
    rotate_twice();
    for (vdm::Verdict& verdict : verdicts) {
      for (vdm::Witness& witness : verdict.witnesses) witness.message += fmt::format(", for {}", vdm::show(given));
    }
  }

  Verdicts verdicts;
  std::vector<std::pair<std::string, Solid>> results;

 private:
  /// None if the precondition fails, or the result is not even a value of its type.
  auto called(const auto& operation, const auto& implementation, const auto& in) {
    auto call = operation.call_without_invariants(implementation, in);
    verdicts.insert(verdicts.end(), call.verdicts.begin(), call.verdicts.end());
    if constexpr (requires { call.output->shape; }) {
      if (call.output && call.output->shape != given_.solid.shape) judge_shape(*call.output);
    }
    if (call.output && !vdm::is_valid(*call.output)) call.output.reset();
    return call.output;
  }

  void judge_shape(const Structure& structure) {
    verdicts.push_back(shape_clauses().primitive.judge(structure.shape));
    verdicts.push_back(shape_clauses().composite.judge(structure.shape));
  }

  void judge(const auto& laws, const auto& instance) {
    std::apply(
        [&](const auto&... law) { (verdicts.push_back(verdict(law.clause, law.holds_of_results(instance))), ...); },
        laws);
  }

  void translate_twice() {
    const auto& [solid, first, second, point, other] = given_;
    const auto once =
        called(translate, subject_.translate, TranslateInput<Rational, Shape>{solid, first.axis, first.distance});
    if (!once) return;
    const auto twice =
        called(translate, subject_.translate, TranslateInput<Rational, Shape>{*once, second.axis, second.distance});
    if (!twice) return;
    results.insert(results.end(), {{"translated", *once}, {"translated again", *twice}});
    judge(translation_laws, Translations<Rational>{solid.origin(),
                                                   {first.axis, first.distance, motion_between(solid, *once)},
                                                   {second.axis, second.distance, motion_between(*once, *twice)},
                                                   {},
                                                   point});
  }

  void rotate_twice() {
    const auto& [solid, first, second, point, other] = given_;
    const auto circle = called(circle_pt_axis, subject_.circle_pt_axis, PointAndAxis<Rational>{point, first.axis});
    const auto once = called(rotate, subject_.rotate, RotateInput<Rational, Shape>{solid, first.axis, first.angle});
    if (!circle || !once) return;
    const auto twice = called(rotate, subject_.rotate, RotateInput<Rational, Shape>{*once, second.axis, second.angle});
    if (!twice) return;
    results.insert(results.end(), {{"rotated", *once}, {"rotated again", *twice}});
    const auto both = called(image, subject_.image, TwoSolids<Rational, Shape>{solid, *twice});
    if (!both) return;
    verdicts.push_back(
        shape_clauses().image_on.judge(solid, *twice, *both, {solid.origin(), solid.frame(point / Rational(2))}));
    judge(rotation_laws, Rotations<Rational>{solid.origin(),
                                             {first.axis, first.angle, motion_between(solid, *once)},
                                             {second.axis, second.angle, motion_between(*once, *twice)},
                                             {{solid.origin(), both->rotation.v}, {both->rotation.w, 1}, *both},
                                             point,
                                             other,
                                             *circle});
  }

  const Implementation& subject_;
  const MotionCase& given_;
};

/// Each solid as a corner of a box whose sides differ, so that its orientation shows.
vdm::Figure drawn(const MotionCase& given, std::vector<std::pair<std::string, Solid>> solids) {
  vdm::Figure figure;
  if (!vdm::is_valid(given)) return figure;
  solids.emplace(solids.begin(), "solid", given.solid);
  for (const auto& [name, solid] : solids) {
    vdm::Figure::Body& body =
        figure.bodies.emplace_back(vdm::Figure::Body{name, {}, {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}});
    for (const Point<Rational>& corner : {Point<Rational>(0, 0, 0), {4, 0, 0}, {0, 3, 0}, {0, 0, 2}}) {
      body.points.push_back(place_of(solid.frame(corner / Rational(4))));
    }
  }
  for (const auto& [name, axis] :
       {std::pair("first axis", given.first.axis), std::pair("second axis", given.second.axis)}) {
    figure.bodies.push_back(
        {.name = name, .lines = {{place_of(axis.point - axis.direction), place_of(axis.point + axis.direction)}}});
  }
  return figure;
}

struct MoveRecipe {
  BOOST_HANA_DEFINE_STRUCT(MoveRecipe, (VectorRecipe, point), (VectorRecipe, direction), (Choice<7>, distance),
                           (Choice<3>, run), (Choice<5>, rise));

  Move move() const {
    const Vector<Rational> along = vector_of(direction);
    return {{vector_of(point), is_zero(along) ? Vector<Rational>::UnitZ() : along},
            signed_value(distance) / 2,
            {rise == 0 ? 1 : run.value, signed_value(rise)}};
  }
};

/// Sizes and offsets are small whole numbers and halves, so that surfaces often coincide.
struct PartRecipe {
  using Sides = std::array<Choice<2>, 3>;
  BOOST_HANA_DEFINE_STRUCT(PartRecipe, (Choice<3>, operation), (Sides, sides), (VectorRecipe, offset),
                           (Choice<4>, turn));

  Rational side(std::size_t i) const { return sides.at(i) + 1; }
  Shape cube() const { return Shape(Cube{{side(0), side(1), side(2)}}); }
  Shape applied_to(const Shape& left, const Shape& own) const {
    const Quaternion<Rational> rotation{1, {0, 0, turn == 3 ? 0.5 : 0.0}};
    return Shape(Composite{solid::all_operations.at(static_cast<std::size_t>(operation.value)),
                           {Transformation<Rational>::identity(), left},
                           {{rotation, vector_of(offset) / Rational(2)}, own}});
  }
};

struct RigidShapeRecipe {
  BOOST_HANA_DEFINE_STRUCT(RigidShapeRecipe, (Choice<6>, kind), (PartRecipe, part));

  Shape built() const {
    if (kind == 0) return part.cube();
    const Shape round =
        kind % 2 == 1 ? Shape(Cylinder{part.side(0), part.side(1)}) : Shape(Cone{part.side(0), part.side(1)});
    return kind < 3 ? round : part.applied_to(part.cube(), round);
  }
};

struct CubesRecipe {
  using Parts = Few<PartRecipe, 1>;
  BOOST_HANA_DEFINE_STRUCT(CubesRecipe, (VectorRecipe, rotation), (VectorRecipe, origin), (PartRecipe, part),
                           (Parts, more));

  /// It stands still, lest a search for the smallest motion that breaks a clause compute Booleans at every step.
  MotionCase built() const {
    Shape shape = part.applied_to(Shape(), part.cube());
    for (const PartRecipe& each : more) shape = each.applied_to(shape, each.cube());
    const Move none{{{0, 0, 0}, {0, 0, 1}}, 0, {1, 0}};
    return {{{{1, vector_of(rotation)}, vector_of(origin)}, shape}, none, none, {0, 0, 0}, {0, 0, 0}};
  }
};

struct MotionRecipe {
  BOOST_HANA_DEFINE_STRUCT(MotionRecipe, (RigidShapeRecipe, shape), (VectorRecipe, rotation), (Choice<3>, scalar),
                           (VectorRecipe, origin), (MoveRecipe, first), (MoveRecipe, second), (Choice<4>, relation),
                           (Choice<2>, is_through_origin), (VectorRecipe, point), (VectorRecipe, other));

  MotionCase built() const {
    const Quaternion<Rational> orientation{is_zero(vector_of(rotation)) ? 1 : scalar.value, vector_of(rotation)};
    MotionCase made{{{orientation, vector_of(origin)}, shape.built()},
                    first.move(),
                    second.move(),
                    vector_of(point),
                    vector_of(other)};
    // Opposite and parallel motions are where the printed theorems fail, and chance would seldom give them.
    if (relation == 3)
      made.second = {{made.second.axis.point, -made.first.axis.direction}, made.first.distance, made.first.angle};
    if (is_through_origin == 1) made.first.axis.point = made.second.axis.point = made.solid.origin();
    return made;
  }
};

}  // namespace

Suite motion_suite(const Implementation& subject, const solid::Modeller& modeller) {
  const auto tried = [=](const MotionCase& given) {
    Run run(subject, modeller, given);
    return Trial{std::move(run.verdicts), [=] { return SavedCase{formats::to_json(given), {}}; },
                 [given, results = run.results](const vdm::Verdict& /*verdict*/) { return drawn(given, results); }};
  };
  const auto attempt = [=](const auto& recipe) { return tried(recipe.built()); };
  const auto generator = [=](std::size_t index) {
    // A Boolean takes as long as dozens of motions.
    return index % 128 == 1 ? experiments_on<CubesRecipe>(attempt) : experiments_on<MotionRecipe>(attempt);
  };
  const auto clauses = std::apply(
      [](const auto&... laws) {
        return vdm::clauses_of(shape_clauses(), image, translate, circle_pt_axis, rotate, laws...);
      },
      std::tuple_cat(translation_laws, rotation_laws));
  return {"motion", clauses, generator, [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
            return tried(formats::from_json<MotionCase>(data, "case"));
          }};
}

SuiteEntry motion_suite_entry() {
  return {"motion", [] { return motion_suite(reference()); }};
}

}  // namespace solidspec::checks
