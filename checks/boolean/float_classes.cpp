#include "checks/boolean/float_classes.hpp"

#include "geometry/locate.hpp"

namespace solidspec::checks {
namespace {

/// How a sample of one operand's surface lies to the other operand.
struct SampledContact {
  bool enters = false;
  bool touches = false;
  bool is_flush_and_tilted = false;

  void add(const solid::Solid& own, const solid::Solid& other, double near) {
    constexpr std::size_t samples = 24;
    if (other.is_empty()) return;
    Box reach = other.mesh().vertices.bounds();
    reach = {reach.low - Vec3{near, near, near}, reach.high + Vec3{near, near, near}};
    const auto is_on = [&](const Vec3& p) {
      return reach.meets({p, p}) && is_within(FilteredPoint(p), other.index(), near);
    };
    const std::size_t count = own.surface().size();
    for (std::size_t t = 0; t < count; t += 1 + count / samples) {
      const auto [p, q, r] = rough_corners(own.mesh().vertices, own.surface().triangle(t));
      const Vec3 centre = p + ((q - p) + (r - p)) / 3.0;
      const Vec3 normal = cross(q - p, r - p);
      if (is_on(centre)) {
        touches = true;
        // Three points that are not in line tell a shared plane from a crossing through the centre.
        is_flush_and_tilted =
            is_flush_and_tilted || (sum_norm(normal) > 1.001 * max_norm(normal) &&
                                    is_on(centre + (p - centre) / 16.0) && is_on(centre + (q - centre) / 16.0));
      } else if (!enters && reach.meets({centre, centre})) {
        enters = winding_number(other.index(), FilteredPoint(centre)) > 0;
      }
      touches = touches || is_on(p);
    }
  }
};

struct MeasuredPair {
  Box box;
  double diagonal = 0;
  std::size_t most_facets = 0;
  SampledContact contact;
  double copy_error = INFINITY;  ///< How far corners of the same number are apart, if there are as many.
};

struct FloatClass {
  std::string_view name;
  bool (*holds)(const MeasuredPair&);
};

constexpr std::array<FloatClass, 9> classes_of_floats{
    {{"class.overlap", [](const MeasuredPair& m) { return m.contact.enters; }},
     {"class.contact", [](const MeasuredPair& m) { return m.contact.touches; }},
     {"class.tilted-plane", [](const MeasuredPair& m) { return m.contact.is_flush_and_tilted; }},
     {"class.near-copy", [](const MeasuredPair& m) { return m.copy_error > 0 && m.copy_error < 1e-3 * m.diagonal; }},
     {"class.100-facets", [](const MeasuredPair& m) { return m.most_facets >= 100; }},
     {"class.1000-facets", [](const MeasuredPair& m) { return m.most_facets >= 1000; }},
     {"class.small", [](const MeasuredPair& m) { return m.diagonal < 0.05; }},
     {"class.large", [](const MeasuredPair& m) { return m.diagonal > 1000; }},
     {"class.far", [](const MeasuredPair& m) { return m.box.magnitude() > 10 * m.diagonal; }}}};

}  // namespace

std::vector<std::string> float_classes() {
  std::vector<std::string> names;
  names.reserve(classes_of_floats.size());
  for (const FloatClass& each : classes_of_floats) names.emplace_back(each.name);
  return names;
}

std::vector<std::string> float_classes_of(const std::array<solid::Solid, 2>& operands, bool is_double) {
  const Vertices& a = operands[0].mesh().vertices;
  const Vertices& b = operands[1].mesh().vertices;
  MeasuredPair measured;
  measured.box = a.bounds();
  measured.box.add(b.bounds());
  if (measured.box.empty()) return {};
  measured.diagonal = length(measured.box.size());
  measured.most_facets = std::max(operands[0].mesh().facet_count(), operands[1].mesh().facet_count());
  const double few_last_places = measured.box.magnitude() * (is_double ? 0x1p-50 : 0x1p-21);
  for (const std::size_t i : {0U, 1U}) measured.contact.add(operands[i], operands[1 - i], few_last_places);
  if (a.size() == b.size()) {
    measured.copy_error = 0;
    for (VertexId v = 0; v < a.size(); ++v) measured.copy_error = std::max(measured.copy_error, max_norm(a[v] - b[v]));
  }
  std::vector<std::string> names;
  for (const FloatClass& each : classes_of_floats) {
    if (each.holds(measured)) names.emplace_back(each.name);
  }
  return names;
}

}  // namespace solidspec::checks
