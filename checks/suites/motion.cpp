#include "solidspec/checks/generators/small_vectors.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/model/motion/motions.hpp"
#include "solidspec/spec/motion/rotation_theorems.hpp"
#include "solidspec/spec/motion/translation_theorems.hpp"

namespace solidspec::checks {
namespace {

using namespace motion;

using Solid = RigidSolid<Rational>;
using Verdicts = std::vector<vdm::Verdict>;

/// Serves as a translation and as a rotation.
struct Move {
  BOOST_HANA_DEFINE_STRUCT(Move, (Axis<Rational>, axis), (Rational, distance), (Angle<Rational>, angle));
};

struct MotionCase {
  BOOST_HANA_DEFINE_STRUCT(MotionCase, (Solid, solid), (Move, first), (Move, second), (Point<Rational>, point),
                           (Point<Rational>, other));
};

const auto slide_laws = std::tie(translation_keeps_every_line, theorem_3, theorem_4_as_printed, theorem_4,
                                 theorem_4_corollary, theorem_5_as_printed, theorem_5_reversed, theorem_5);
const auto turn_laws =
    std::tie(rotation_keeps_every_circle, rotation_does_not_slide, theorem_6_as_printed, theorem_6, lemma_1, lemma_2,
             theorem_7, theorem_8_as_printed, theorem_8, half_angle_formula, theorem_9_as_printed, theorem_9_slide);

class Run {
 public:
  Run(const Implementation& subject, const MotionCase& given) : subject_(subject), given_(given) {
    slide_twice();
    turn_twice();
    for (vdm::Verdict& verdict : verdicts) {
      for (vdm::Witness& witness : verdict.witnesses) witness.message += fmt::format(", for {}", vdm::show(given));
    }
  }

  Verdicts verdicts;
  std::vector<std::pair<std::string, Solid>> results;

 private:
  /// None if the precondition fails, or the result is not even a value of its type.
  auto called(const auto& operation, const auto& implementation, const auto& in) {
    auto call = operation.call(implementation, in);
    verdicts.insert(verdicts.end(), call.verdicts.begin(), call.verdicts.end());
    if (call.output && !vdm::is_valid(*call.output)) call.output.reset();
    return call.output;
  }

  void judge(const auto& laws, const auto& instance) {
    std::apply(
        [&](const auto&... law) { (verdicts.push_back(verdict(law.clause, law.holds_of_results(instance))), ...); },
        laws);
  }

  void slide_twice() {
    const auto& [solid, first, second, point, other] = given_;
    const auto once =
        called(translate, subject_.translate, TranslateInput<Rational>{solid, first.axis, first.distance});
    if (!once) return;
    const auto twice =
        called(translate, subject_.translate, TranslateInput<Rational>{*once, second.axis, second.distance});
    if (!twice) return;
    results.insert(results.end(), {{"translated", *once}, {"translated again", *twice}});
    judge(slide_laws, Slides<Rational>{solid.origin(),
                                       {first.axis, first.distance, motion_between(solid, *once)},
                                       {second.axis, second.distance, motion_between(*once, *twice)},
                                       {},
                                       point});
  }

  void turn_twice() {
    const auto& [solid, first, second, point, other] = given_;
    const auto circle = called(circle_pt_axis, subject_.circle_pt_axis, PointAndAxis<Rational>{point, first.axis});
    const auto once = called(rotate, subject_.rotate, RotateInput<Rational>{solid, first.axis, first.angle});
    if (!circle || !once) return;
    const auto twice = called(rotate, subject_.rotate, RotateInput<Rational>{*once, second.axis, second.angle});
    if (!twice) return;
    results.insert(results.end(), {{"rotated", *once}, {"rotated again", *twice}});
    const auto both = called(image, subject_.image, TwoSolids<Rational>{solid, *twice});
    if (!both) return;
    judge(turn_laws, Turns<Rational>{solid.origin(),
                                     {first.axis, first.angle, motion_between(solid, *once)},
                                     {second.axis, second.angle, motion_between(*once, *twice)},
                                     {{solid.origin(), both->turn.v}, {both->turn.w, 1}, *both},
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

struct MotionRecipe {
  BOOST_HANA_DEFINE_STRUCT(MotionRecipe, (VectorRecipe, turn), (Choice<3>, scalar), (VectorRecipe, origin),
                           (MoveRecipe, first), (MoveRecipe, second), (Choice<4>, relation),
                           (Choice<2>, is_through_origin), (VectorRecipe, point), (VectorRecipe, other));

  MotionCase built() const {
    const Quaternion<Rational> orientation{is_zero(vector_of(turn)) ? 1 : scalar.value, vector_of(turn)};
    MotionCase made{
        {{orientation, vector_of(origin)}, 1}, first.move(), second.move(), vector_of(point), vector_of(other)};
    // Opposite and parallel motions are where the printed theorems fail, and chance would seldom give them.
    if (relation == 3)
      made.second = {{made.second.axis.point, -made.first.axis.direction}, made.first.distance, made.first.angle};
    if (is_through_origin == 1) made.first.axis.point = made.second.axis.point = made.solid.origin();
    return made;
  }
};

}  // namespace

Suite motion_suite(const Implementation& subject) {
  const auto tried = [=](const MotionCase& given) {
    Run run(subject, given);
    return Trial{std::move(run.verdicts), [=] { return SavedCase{formats::to_json(given), {}}; },
                 [given, results = run.results](const vdm::Verdict& /*verdict*/) { return drawn(given, results); }};
  };
  const auto experiment = [=](const MotionRecipe& recipe) -> Experiment {
    return [=] { return tried(recipe.built()); };
  };
  const auto clauses =
      std::apply([](const auto&... laws) { return vdm::clauses_of(image, translate, circle_pt_axis, rotate, laws...); },
                 std::tuple_cat(slide_laws, turn_laws));
  return {"motion", clauses, [=](std::size_t /*index*/) { return rc::gen::map(any<MotionRecipe>(), experiment); },
          [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
            return tried(formats::from_json<MotionCase>(data, "case"));
          }};
}

Suite motion_suite() { return motion_suite(reference()); }

}  // namespace solidspec::checks
