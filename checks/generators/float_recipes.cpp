#include "checks/generators/float_recipes.hpp"

#include "checks/generators/arrangements.hpp"
#include "checks/generators/recipes.hpp"

namespace solidspec::checks {
namespace {

using shapes::Soup;

/// An arrangement of the grid's, to be tilted. `aim` counts through those in which solids touch.
struct TiltedGridRecipe {
  BOOST_HANA_DEFINE_STRUCT(TiltedGridRecipe, (FrameRecipe, frame), (Choice<8>, aim), (PairRecipe, pair));
};

struct FloatSizes {
  static constexpr double least = 1e-3;
  static constexpr double greatest = 1e4;
  /// A solid is at least this many tolerances across, or the tolerance would hide its details.
  static constexpr double least_in_tolerances = 1e3;

  /// A coordinate is at most this many tolerances, or rounding alone would exceed one.
  static double greatest_in_tolerances(bool is_double) { return is_double ? 1e14 : 1e6; }
};

/// Takes an arrangement to its place, and rounds it.
class FloatFrame {
 public:
  /// The box is that of the first solid. The user's solids keep their own size more often than not.
  FloatFrame(const FrameRecipe& recipe, const FloatSettings& settings, const Box& box)
      : is_double_(settings.is_double), centre_(box.centre()) {
    constexpr std::array sizes{1.0, 10.0, 100.0, 0.1, 1e3, 0.01, FloatSizes::greatest, FloatSizes::least};
    // In sizes of the solid. Beyond 40, a tolerance that covers single precision would leave a case undecided.
    constexpr std::array near{0.0, 0.0, 0.0, 0.0, 0.7, 3.0, 20.0, 40.0};
    constexpr std::array far{0.0, 0.0, 0.0, 0.7, 3.0, 40.0, 1e4, 1e6};
    const double own_size = max_norm(box.size());
    const bool keeps_size = recipe.scale == 0 || (!settings.meshes.empty() && recipe.scale < 4);
    double size = keeps_size ? own_size : sizes.at(static_cast<std::size_t>(recipe.scale));
    double distance = (is_double_ ? far : near).at(static_cast<std::size_t>(recipe.distance));
    if (const double tolerance = settings.tolerance.value_or(0); tolerance > 0) {
      const double reach = tolerance * FloatSizes::greatest_in_tolerances(is_double_);
      const double fair = std::clamp(size, tolerance * FloatSizes::least_in_tolerances, reach / 4);
      size = std::clamp(fair, std::min(size, FloatSizes::least), std::max(size, FloatSizes::greatest));
      distance = std::clamp(reach / size - 4, 0.0, distance);
      stays_ = size == own_size && box.magnitude() + 2 * size <= reach;
    }
    stays_ = stays_ && keeps_size && recipe.distance == 0 && recipe.tilt == 0;
    scale_ = size / own_size;
    const Vec3 way = axis_of({recipe.axis[2], recipe.axis[0], recipe.axis[1]});
    motion_.translation = way * (distance * size / max_norm(way));
    if (recipe.tilt > 0)
      motion_.rotation =
          shapes::turn_about(recipe.tilt == 1 ? Vec3{1, 0, 0} : axis_of(recipe.axis), 1 + recipe.degrees);
  }

  FloatCase operator()(FloatCase made) const {
    const auto place = [&](Soup& soup) {
      if (!stays_)
        soup = shapes::mapped(std::move(soup), [&](const Vec3& p) { return motion_((p - centre_) * scale_); });
      soup = shapes::in_precision(std::move(soup), is_double_);
    };
    place(made.first);
    for (FloatCase::Step& step : made.steps) place(step.tool);
    return made;
  }

 private:
  bool is_double_;
  bool stays_ = true;
  Vec3 centre_;
  double scale_ = 1;
  RigidMotion<shapes::Turn> motion_;
};

/// By up to three units in the last place: as a whole, or each corner by itself.
Soup nudged_copy(const Soup& soup, const PartRecipe& part, bool is_double) {
  const double step = shapes::unit_in_last_place(shapes::bounds_of(soup).magnitude(), is_double);
  const auto few = [](std::uint64_t n) { return static_cast<double>((n + 3) % 7) - 3; };
  const auto chosen = [&](std::size_t i) { return static_cast<std::uint64_t>(part.place[i].value); };
  const Vec3 by = Vec3{1.0 + part.place[0] % 3, few(chosen(1)), few(chosen(2))} * step;
  const auto shaken = [&](Vec3 p) {
    const std::uint64_t hash = hash_of(p) >> 32U;
    for (std::size_t i = 0; i < 3; ++i)
      p[i] += few((hash >> (8 * i)) + chosen(i)) * shapes::unit_in_last_place(p[i], is_double);
    return p;
  };
  return shapes::in_precision(part.way % 3 == 2 ? shapes::mapped(soup, shaken) : shapes::moved(soup, by), is_double);
}

/// Mostly by 1e-5 degrees, which in single precision is about a unit in the last place.
Soup turned_copy(const Soup& soup, const PartRecipe& part, bool is_double) {
  const std::array angles{1e-5, 1e-5, 1e-5, 1e-5, is_double ? 1e-11 : 2e-5, is_double ? 1e-8 : 1e-2};
  const Vec3 axis = part.way < 6 ? Vec3{0, 0, 1} : axis_of(part.place);
  const shapes::Turn turn = shapes::turn_about(axis, angles.at(static_cast<std::size_t>(part.way % 6)));
  return shapes::mapped(soup, RigidMotion<shapes::Turn>::rotation_about(shapes::bounds_of(soup).centre(), turn));
}

FrameRecipe tamed(FrameRecipe frame, int attempt) {
  if (attempt >= 1) frame.distance = {};
  return attempt >= 2 ? FrameRecipe() : frame;
}

FloatCase tilted_grid(TiltedGridRecipe recipe, const FloatSettings& settings, int attempt) {
  if (attempt == float_attempts - 1) return build(FloatRecipe(), FloatAim::overlap, settings, attempt);
  constexpr std::array aims{Aim::touching_boxes, Aim::abutting, Aim::vertex_to_vertex, Aim::touching_within,
                            Aim::pierced,        Aim::overlap,  Aim::tangled,          Aim::kindred};
  // A solid that touches itself would cross itself once rounded.
  make_convex(recipe.pair);
  recipe.pair.a.motion = {};
  const auto [a, b] = build(recipe.pair, aims.at(static_cast<std::size_t>(recipe.aim)), {}).operands;
  FloatCase made{triangle_soup(a), {{triangle_soup(b)}}};
  const Box both = shapes::bounds_of(shapes::operator+(made.first, made.steps[0].tool));
  return FloatFrame(tamed(recipe.frame, attempt), settings, both)(std::move(made));
}

}  // namespace

FloatAim float_aim_of(std::size_t case_index) {
  using enum FloatAim;
  constexpr std::array aims{shared_planes, nudged_copy, flush_hole,  tangent_cylinders, overlap,
                            drilled_chain, turned_copy, tilted_grid, tangent_spheres,   mixed_chain,
                            shared_planes, nudged_copy, tilted_grid, flush_hole,        turned_copy,
                            shared_planes, tilted_grid};
  static_assert(aims.size() == 17);
  return aims.at(case_index % aims.size());
}

FloatCase build(const FloatRecipe& recipe, FloatAim aim, const FloatSettings& settings, int attempt) {
  FloatCase made =
      settings.meshes.empty() ? generated_arrangement(recipe, aim) : arrangement_of(settings.meshes, recipe, aim);
  if (attempt == float_attempts - 1) {
    made = plainest_arrangement(settings.meshes.empty() ? shapes::fanned(shapes::unit_cube()) : std::move(made.first));
    made.steps[0].tool = shapes::in_precision(std::move(made.steps[0].tool), settings.is_double);
    return made;
  }
  const bool is_copy = made.steps[0].tool == made.first;
  if (is_copy && aim == FloatAim::turned_copy)
    made.steps[0].tool = turned_copy(made.first, recipe.b, settings.is_double);
  const FloatFrame frame(tamed(recipe.frame, attempt), settings, shapes::bounds_of(made.first));
  made = frame(std::move(made));
  if (is_copy && aim == FloatAim::nudged_copy)
    made.steps[0].tool = nudged_copy(made.first, recipe.b, settings.is_double);
  if (recipe.swapped != 0 && made.steps.size() == 1 && aim != FloatAim::flush_hole)
    std::swap(made.first, made.steps[0].tool);
  return made;
}

rc::Gen<Experiment> float_experiments(std::size_t case_index, const FloatSettings& settings,
                                      const std::function<Trial(const FloatBuilder&)>& run) {
  const FloatAim aim = float_aim_of(case_index);
  if (aim == FloatAim::tilted_grid && settings.meshes.empty()) {
    return experiments_on<TiltedGridRecipe>([&settings, run](const TiltedGridRecipe& recipe) {
      return run([&](int attempt) { return tilted_grid(recipe, settings, attempt); });
    });
  }
  return experiments_on<FloatRecipe>([&settings, run, aim](const FloatRecipe& recipe) {
    return run([&](int attempt) { return build(recipe, aim, settings, attempt); });
  });
}

}  // namespace solidspec::checks
