#include "solidspec/model/primer/primer.hpp"

#include <algorithm>

namespace solidspec::primer {
namespace {

Length<Rational> bounded_root(const Segment<Rational>& ends) {
  const Rational square = ends.along().dot(ends.along());
  const double root = approximate_root(square);
  if (!std::isnormal(root) && square != 0) throw std::range_error("the distance is beyond the range of doubles");
  if (Rational(root) * Rational(root) == square) return {Rational(root), Rational(root)};
  return {Rational(std::nextafter(root, 0)), Rational(std::nextafter(root, 2 * root))};
}

std::vector<Point<Rational>> common_point(const TwoSegments<Rational>& two) {
  const auto& [a, b] = two;
  std::vector candidates{a.from, a.to, b.from, b.to};
  if (const Vector<Rational> normal = a.along().cross(b.along()); !is_zero(normal)) {
    candidates.emplace_back(a.from + a.along() * ((b.from - a.from).cross(b.along()).dot(normal) / normal.dot(normal)));
  }
  const auto found = std::ranges::find_if(candidates, [&](const Point<Rational>& p) { return two.have_in_common(p); });
  return found == candidates.end() ? std::vector<Point<Rational>>() : std::vector{*found};
}

auto place_of(Book& book, const std::string& name) {
  return std::ranges::lower_bound(book.pages, name, {}, &Page<std::string>::name);
}

}  // namespace

Implementation reference() {
  return {.distance = bounded_root,
          .convex_comb = [](const Weighted<Rational>& in) -> Point<Rational> {
            return in.ends.from * in.weight + in.ends.to * (1 - in.weight);
          },
          .intersect = common_point,
          .init =
              [](Book& book, Nothing) {
                book.pages.clear();
                return Nothing{};
              },
          .add =
              [](Book& book, const Page<std::string>& page) {
                book.pages.insert(place_of(book, page.name), page);
                return Nothing{};
              },
          .remove =
              [](Book& book, const std::string& name) {
                book.pages.erase(place_of(book, name));
                return Nothing{};
              },
          .get_phone = [](Book& book, const std::string& name) { return place_of(book, name)->phone; }};
}

}  // namespace solidspec::primer
