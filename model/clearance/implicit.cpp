#include "model/clearance/implicit.hpp"

#include <random>

#include "model/clearance/algebra.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/numbers/triple.hpp"

namespace solidspec::clearance {
namespace {

using Field = Triple<Polynomial>;
using Direction = Triple<Real>;
using Points = std::vector<Values>;

constexpr std::size_t multiplier = variable_count - 1;
constexpr std::uint32_t to_build = 1;
constexpr std::uint32_t to_judge = 2;

Field variables_from(std::size_t first) {
  return {Polynomial::variable(first), Polynomial::variable(first + 1), Polynomial::variable(first + 2)};
}
Field gradient_of(const Polynomial& f) { return {f.derivative(3), f.derivative(4), f.derivative(5)}; }
Direction value_of(const Field& field, const Values& at) { return {field[0](at), field[1](at), field[2](at)}; }

/// One of Newton's steps onto one surface, or onto two at once. False where their gradients give no way.
bool step(const std::vector<Polynomial>& surfaces, Values& at) {
  const Direction a = value_of(gradient_of(surfaces.front()), at);
  const Direction b = value_of(gradient_of(surfaces.back()), at);
  const Real f = surfaces.front()(at);
  const Real g = surfaces.back()(at);
  const Real determinant = surfaces.size() == 1 ? dot(a, a) : dot(cross(a, b), cross(a, b));
  if (determinant < 1e-80) return false;
  const Direction way =
      surfaces.size() == 1 ? a * f : a * Real(f * dot(b, b) - g * dot(a, b)) + b * Real(g * dot(a, a) - f * dot(a, b));
  for (std::size_t i = 0; i < 3; ++i) at[3 + i] -= way[i] / determinant;
  return true;
}

/// Regular points that all the surfaces share, from starts of many sizes. With no surfaces, the starts themselves.
Points points_on_irreducible(const std::vector<Polynomial>& surfaces, std::uint32_t seed) {
  std::mt19937 random(seed);
  Points found;
  for (int start = 0; start < (seed == to_build ? 96 : 32); ++start) {
    Values at;
    for (std::size_t i = 3; i < 6; ++i)
      at[i] = std::ldexp(static_cast<double>(random()) - 0x1p31, start % 16 * (surfaces.empty() ? 1 : 2) - 35);
    int settled = surfaces.empty() ? 3 : 0;
    for (int i = 0; i < 200 && settled < 3 && step(surfaces, at); ++i)
      settled = surfaces.front().vanishes_at(at) && surfaces.back().vanishes_at(at) ? settled + 1 : 0;
    if (settled == 3) found.push_back(at);
  }
  return found;
}

/// Each factor is searched by itself, so that none hides behind another.
Points points_on(const std::vector<Polynomial>& surfaces, std::uint32_t seed) {
  if (surfaces.empty()) return points_on_irreducible({}, seed);
  Points found;
  for (const Polynomial& first : algebra().factors(surfaces[0])) {
    if (surfaces.size() == 1) std::ranges::move(points_on_irreducible({first}, seed), std::back_inserter(found));
    for (const Polynomial& second : surfaces.size() == 1 ? std::vector<Polynomial>() : algebra().factors(surfaces[1]))
      std::ranges::move(points_on_irreducible({first, second}, seed), std::back_inserter(found));
  }
  if (found.empty())
    throw formats::InputError(surfaces.size() == 1 ? "no real point was found where the surface has a normal"
                                                   : "no real point was found where the surfaces cross");
  return found;
}

/// Each point gets its offset along the field, and the multiplier that this takes.
Points pushed(const Points& points, const Field& direction, const mpq_class& radius) {
  Points all;
  for (Values at : points) {
    const Direction way = value_of(direction, at);
    if (dot(way, way) < 1e-150) continue;
    at[multiplier] = real(radius) / sqrt(dot(way, way));
    for (std::size_t i = 0; i < 3; ++i) at[i] = at[3 + i] + at[multiplier] * way[i];
    all.push_back(at);
  }
  if (all.empty()) throw formats::InputError("no point was found where the surface has a normal");
  return all;
}

/// The offset is a multiple of the gradient (offset.multiplier), which keeps the degrees low.
std::vector<Polynomial> along_gradient(const Polynomial& f, const Polynomial& on, const mpq_class& radius) {
  const Field way = gradient_of(f) * Polynomial::variable(multiplier);
  const Field miss = variables_from(0) - variables_from(3) - way;
  return {on, dot(way, way) - Polynomial::constant(radius * radius), miss[0], miss[1], miss[2]};
}

/// Renames x, y and z to the variables of a surface.
Polynomial as_surface(const Polynomial& equation) {
  Polynomial made;
  for (const auto& [powers, coefficient] : equation.terms)
    made.terms[{0, 0, 0, powers[0], powers[1], powers[2], 0}] = coefficient;
  return made;
}

class Patch {
 public:
  explicit Patch(const std::vector<Quotient>& patch) {
    std::vector<Polynomial> divisors;
    for (const Quotient& each : patch) {
      if (std::ranges::count(divisors, each.below.terms, &Polynomial::terms) == 0) divisors.push_back(each.below);
    }
    for (const Polynomial& each : divisors) below_ = below_ * each;
    for (std::size_t i = 0; i < 3; ++i) {
      above_[i] = patch[i].above;
      for (const Polynomial& each : divisors) {
        if (each.terms != patch[i].below.terms) above_[i] = above_[i] * each;
      }
    }
  }

  /// The vector from the patch to (x, y, z), times the denominator.
  Field miss() const { return variables_from(0) * below_ - above_; }

  /// Times the square of the denominator.
  Field tangent(std::size_t v) const {
    return Field{above_[0].derivative(v), above_[1].derivative(v), above_[2].derivative(v)} * below_ -
           above_ * below_.derivative(v);
  }

  std::vector<Polynomial> system(const mpq_class& radius) const {
    return {dot(miss(), miss()) - below_ * below_ * Polynomial::constant(radius * radius), dot(miss(), tangent(3)),
            dot(miss(), tangent(4))};
  }

  Points offset_points(const mpq_class& radius, std::uint32_t seed) const {
    Points points = pushed(points_on({}, seed), cross(tangent(3), tangent(4)), radius);
    std::erase_if(points, [&](const Values& at) { return below_.vanishes_at(at); });
    for (Values& at : points) {
      for (std::size_t i = 0; i < 3; ++i) at[i] += above_[i](at) / below_(at) - at[3 + i];
    }
    return points;
  }

 private:
  Field above_{};
  Polynomial below_ = Polynomial::constant(1);
};

}  // namespace

ImplicitOffset offset_of_surface(const Polynomial& f, const mpq_class& radius) {
  const Points fresh = points_on({f}, to_judge);
  const Polynomial equation =
      eliminated(along_gradient(f, f, radius), pushed(points_on({f}, to_build), gradient_of(f), radius));
  return {equation, pushed(fresh, gradient_of(f), radius),
          equation.vanishes_at(pushed(fresh, gradient_of(f), -radius)[0])};
}

ImplicitOffset offset_of_surface(const std::vector<Quotient>& patch, const mpq_class& radius) {
  const Patch given(patch);
  const Points feet = given.offset_points(0, to_build);
  Points solutions = given.offset_points(radius, to_build);
  const Field miss = given.miss();
  const Polynomial f = as_surface(eliminated({miss[0], miss[1], miss[2]}, feet));
  // A quadric's own equation gives far smaller resultants than its parameters do.
  const bool is_quadric = f.degree() <= 2;
  for (std::size_t k = 0; is_quadric && k < solutions.size(); ++k) {
    Values& at = solutions[k];
    std::copy_n(feet[k].begin(), 3, at.begin() + 3);
    const Direction gradient = value_of(gradient_of(f), at);
    at[multiplier] = dot(value_of(variables_from(0) - variables_from(3), at), gradient) / dot(gradient, gradient);
  }
  const Polynomial equation = eliminated(is_quadric ? along_gradient(f, f, radius) : given.system(radius), solutions);
  return {equation, given.offset_points(radius, to_judge),
          equation.vanishes_at(given.offset_points(-radius, to_judge)[0])};
}

ImplicitOffset offset_of_edge(const Polynomial& f, const Polynomial& g, const mpq_class& radius) {
  const Field way = variables_from(0) - variables_from(3);
  const auto points = [&](std::uint32_t seed) {
    Points on_edge = points_on({f, g}, seed);
    for (std::size_t i = 0; i < on_edge.size(); ++i)
      on_edge[i][multiplier] = sqrt(real(static_cast<double>(i + seed) + 0.5));
    return pushed(on_edge, gradient_of(f) + gradient_of(g) * Polynomial::variable(multiplier), radius);
  };
  return {eliminated({f, g, dot(way, way) - Polynomial::constant(radius * radius),
                      dot(way, cross(gradient_of(f), gradient_of(g)))},
                     points(to_build)),
          points(to_judge)};
}

ImplicitOffset auxiliary_surface(const Polynomial& f, const Polynomial& g, const mpq_class& radius) {
  return {eliminated(along_gradient(f, g, radius), pushed(points_on({g}, to_build), gradient_of(f), radius)),
          pushed(points_on({f, g}, to_judge), gradient_of(f), radius)};
}

}  // namespace solidspec::clearance
