#include <map>
#include <set>

#include "checks/generators/smaller_pairs.hpp"
#include "checks/shrinking/passes.hpp"

namespace solidspec::shrinking {
namespace {

/// Nothing is scaled up beyond this, where another fault of the subject might take over.
constexpr double greatest_scaled = 0x1p26;
/// Whole numbers up to this are as short as they need be.
constexpr double short_enough = 16;
/// Numbers that differ by less than this share of the bodies' size may matter only by their difference.
constexpr double cluster_share = 0x1p-12;
/// The changes on the grid are as many as the facets, and each takes as long.
constexpr std::size_t most_facets_on_grid = 600;
/// More numbers would use up any budget, one by one.
constexpr std::size_t most_single_numbers = 600;

/// The multiples of a power of two or of ten.
struct Lattice {
  double base;
  int exponent;

  double step() const { return std::pow(base, exponent); }
  double nearest(double x) const {
    // A tenth is no double, but ten is.
    const double power = std::pow(base, std::abs(exponent));
    const double rounded = exponent < 0 ? std::round(x * power) / power : std::round(x / power) * power;
    return std::isfinite(rounded) ? rounded : x;
  }
};

double extent_of(const Bodies& bodies) { return std::min(max_norm(bounds_of(bodies).size()), 1e300); }

/// From the coarsest. Single precision holds no decimal fraction, so its short numbers are binary.
std::vector<Lattice> lattices_for(const Search& search) {
  const double extent = extent_of(search.best());
  std::vector<Lattice> lattices;
  if (extent == 0) return lattices;
  for (const int bits : {0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24}) {
    if (search.numbers() != Numbers::doubles || bits <= 4) lattices.push_back({2, std::ilogb(extent) - bits});
  }
  const auto leading = static_cast<int>(std::floor(std::log10(extent)));
  for (int digits = 0; digits <= 15; ++digits) {
    if (search.numbers() == Numbers::doubles || digits <= leading) lattices.push_back({10, leading - digits});
  }
  std::ranges::sort(lattices, {}, [](const Lattice& each) { return std::pair(-each.step(), each.base); });
  return lattices;
}

/// `change` gets a body's index, an axis and the coordinate.
bool offer_changed(Search& search, FunctionRef<double(std::size_t, std::size_t, double)> change) {
  if (!search.is_open()) return false;
  Bodies changed;
  for (const solid::Mesh& body : search.best()) {
    changed.push_back(with_points(body, [&](Vec3 p) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const double x = rounded_to(search.numbers(), change(changed.size(), axis, p[axis]));
        if (std::isfinite(x)) p[axis] = x;
      }
      return p;
    }));
  }
  return search.offer(std::move(changed));
}

bool has_short_numbers(const Bodies& bodies) {
  return numbers_in(bodies) == Numbers::whole && bounds_of(bodies).magnitude() <= short_enough;
}

std::set<double> numbers_of(const Bodies& bodies) {
  std::set<double> numbers;
  for (const solid::Mesh& body : bodies) {
    for (const Vec3& p : body.vertices.rounded()) numbers.insert(p.at.begin(), p.at.end());
  }
  return numbers;
}

void move_to_origin(Search& search) {
  const auto moves_by = [&](const Vec3& offset) {
    // A difference of short decimals is short but for the noise in its last places.
    const Lattice noise{10, static_cast<int>(std::log10(1 + bounds_of(search.best()).magnitude())) - 13};
    const auto moved = [&](std::size_t /*body*/, std::size_t axis, double x) { return x - offset[axis]; };
    const auto cleaned = [&](std::size_t /*body*/, std::size_t axis, double x) {
      return offset[axis] == 0 ? x : noise.nearest(x - offset[axis]);
    };
    return (search.numbers() == Numbers::doubles && offer_changed(search, cleaned)) || offer_changed(search, moved);
  };
  if (moves_by(bounds_of(search.best()).low)) return;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // As far as it goes, and else by a half or by seven eighths.
    for (const double share : {1.0, 0.875, 0.5}) {
      const double low = bounds_of(search.best()).low[axis];
      const double extent = extent_of(search.best());
      Vec3 offset{};
      offset[axis] = share == 1 ? low : Lattice{2, std::ilogb(extent) + 1}.nearest(low * share);
      if (offset[axis] == 0 || moves_by(offset)) break;
    }
  }
}

void rescale(Search& search) {
  const double magnitude = bounds_of(search.best()).magnitude();
  int lowest_bit = std::numeric_limits<int>::max();
  for (const double x : numbers_of(search.best())) {
    if (x == 0) continue;
    const auto digits = static_cast<std::uint64_t>(std::abs(std::ldexp(x, 52 - std::ilogb(x))));
    lowest_bit = std::min(lowest_bit, std::ilogb(x) - 52 + std::countr_zero(digits));
  }
  // To the least whole numbers, and else to a size of some units.
  for (const int exponent : {-lowest_bit, 3 - std::ilogb(magnitude)}) {
    if (exponent == 0 || std::ldexp(magnitude, exponent) > greatest_scaled) continue;
    if (offer_changed(search, [&](std::size_t, std::size_t, double x) { return std::ldexp(x, exponent); })) return;
  }
}

/// Of `count` changes that grow gentler, finds a bold one that is taken: the first, or else one by bisection.
void bisect(Search& search, std::size_t count, FunctionRef<bool(std::size_t)> is_taken) {
  if (count == 0 || is_taken(0)) return;
  for (std::size_t low = 1, high = count; low < high && search.is_open();) {
    const std::size_t middle = low + (high - low - 1) / 2;
    if (is_taken(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
}

/// Those within `reach` of it keep their distance from it.
void shorten_number(Search& search, double number, double reach) {
  std::vector<double> shorter;
  for (const Lattice& lattice : lattices_for(search)) {
    const double x = rounded_to(search.numbers(), lattice.nearest(number));
    if (printed_length(x) < printed_length(number) && std::ranges::count(shorter, x) == 0) shorter.push_back(x);
  }
  bisect(search, shorter.size(), [&](std::size_t i) {
    const bool is_taken = offer_changed(search, [&](std::size_t, std::size_t, double x) {
      return std::abs(x - number) <= reach ? shorter[i] + (x - number) : x;
    });
    if (is_taken) number = shorter[i];
    return is_taken;
  });
}

shapes::Soup soup_of(const solid::Mesh& body) {
  shapes::Soup soup;
  for (const Triangle& t : triangles_in(body))
    soup.push_back({body.vertices[t[0]], body.vertices[t[1]], body.vertices[t[2]]});
  return soup;
}

}  // namespace

void change_frame(Search& search) {
  if (has_short_numbers(search.best()) || extent_of(search.best()) == 0) return;
  move_to_origin(search);
  rescale(search);
}

void shorten_many_numbers(Search& search) {
  if (has_short_numbers(search.best())) return;
  const std::vector<Lattice> lattices = lattices_for(search);
  const auto rounds = [&](std::size_t lattice, FunctionRef<bool(std::size_t, std::size_t)> is_chosen) {
    return offer_changed(search, [&](std::size_t body, std::size_t axis, double x) {
      return is_chosen(body, axis) ? lattices[lattice].nearest(x) : x;
    });
  };
  // Whether a rounding keeps the fault is partly chance, and here the gain is worth trying them all.
  for (std::size_t i = 0; i < lattices.size(); ++i) {
    if (rounds(i, [](std::size_t, std::size_t) { return true; })) break;
  }
  for (std::size_t chosen = 0; chosen < 3; ++chosen) {
    const auto is_on_axis = [&](std::size_t /*body*/, std::size_t axis) { return axis == chosen; };
    bisect(search, lattices.size(), [&](std::size_t i) { return rounds(i, is_on_axis); });
  }
  for (std::size_t chosen = 0; chosen < search.best().size(); ++chosen) {
    // What another body has too is left for the single numbers.
    Bodies others = search.best();
    others[chosen] = {};
    const std::set<double> shared = numbers_of(others);
    bisect(search, lattices.size(), [&](std::size_t i) {
      return offer_changed(
          search, [&](std::size_t, std::size_t, double x) { return shared.contains(x) ? x : lattices[i].nearest(x); });
    });
    if (!search.is_open()) return;
  }
}

void shorten_single_numbers(Search& search) {
  const std::set<double> numbers = numbers_of(search.best());
  if (has_short_numbers(search.best()) || numbers.size() > most_single_numbers) return;
  std::multimap<std::size_t, double, std::greater<>> longest_first;
  for (const double x : numbers) longest_first.emplace(printed_length(x), x);
  for (const auto& [length, number] : longest_first) {
    if (!search.is_open()) return;
    const std::set<double> now = numbers_of(search.best());
    if (!now.contains(number)) continue;
    const double reach = cluster_share * extent_of(search.best());
    if (std::distance(now.lower_bound(number - reach), now.upper_bound(number + reach)) > 1)
      shorten_number(search, number, reach);
    if (numbers_of(search.best()).contains(number)) shorten_number(search, number, 0);
  }
}

void simplify_on_grid(Search& search) {
  if (search.best().size() != 2 || facets_in(search.best()) > most_facets_on_grid) return;
  if (numbers_in(search.best()) != Numbers::whole) return;
  const auto listed = [&] { return checks::smaller_pairs({soup_of(search.best()[0]), soup_of(search.best()[1])}); };
  auto candidates = listed();
  // Round and round, without starting over after a success: what has just failed would mostly fail again.
  for (std::size_t at = 0, failures = 0; failures < candidates.size() && search.is_open();) {
    at %= candidates.size();
    const std::optional<checks::SoupPair> pair = candidates[at]();
    if (pair && search.offer_as_simpler({shapes::to_mesh((*pair)[0]), shapes::to_mesh((*pair)[1])})) {
      candidates = listed();
      failures = 0;
    } else {
      ++at;
      ++failures;
    }
  }
}

}  // namespace solidspec::shrinking
