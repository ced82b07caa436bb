#include "checks/gate/fault_matching.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>
#include <numeric>

#include "solidspec/numbers/triple.hpp"

namespace solidspec::checks {
namespace {

/// A fault's words, with the numbers taken out.
struct Wording {
  struct Number {
    double value;
    bool is_whole;
  };

  explicit Wording(std::string_view text) {
    const auto is_digit = [&](std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
    bool is_in_a_name = false;
    while (!text.empty()) {
      double value = 0;
      if (!is_in_a_name && is_digit(text[0] == '-' ? 1 : 0)) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (const std::string_view number(text.data(), end); error == std::errc()) {
          numbers.push_back({value, number.find_first_of(".eE") == std::string_view::npos});
          frame += '\0';
          text.remove_prefix(number.size());
          // Whether digits were cut off is a matter of rounding.
          if (text.starts_with("...")) text.remove_prefix(3);
          continue;
        }
      }
      is_in_a_name = std::isalnum(static_cast<unsigned char>(text[0])) != 0 || text[0] == '_';
      frame += text[0];
      text.remove_prefix(1);
    }
  }

  bool has_numbers_like(const Wording& other) const {
    return std::ranges::equal(numbers, other.numbers, [](const Number& a, const Number& b) {
      const double share = a.is_whole && b.is_whole ? 0 : alike_numbers_share;
      return std::abs(a.value - b.value) <= share * std::max(std::abs(a.value), std::abs(b.value));
    });
  }

  std::string frame;
  std::vector<Number> numbers;
};

bool has_each_near(const std::vector<vdm::Place>& these, const std::vector<vdm::Place>& those, double tolerance) {
  return std::ranges::all_of(these, [&](const vdm::Place& p) {
    return std::ranges::any_of(those, [&](const vdm::Place& q) { return max_norm(Vec3{p} - Vec3{q}) <= tolerance; });
  });
}

bool has_worsened(const vdm::Fault& now, const vdm::Fault& then, Worse worse, double tolerance) {
  if (worse == Worse::never) return false;
  if (!now.measurement || !then.measurement) return now.measurement != then.measurement;
  const double room = worsening_share * std::abs(*then.measurement) + tolerance / 10;
  if (worse == Worse::different) return std::abs(*now.measurement - *then.measurement) > room;
  const double growth = std::abs(*now.measurement) - std::abs(*then.measurement);
  return (worse == Worse::greater ? growth : -growth) > room;
}

/// The known faults that are not yet given out, on a line on which faults at one place lie near each other.
class UnmatchedFaults {
 public:
  void add(const vdm::Fault& fault, std::size_t index) {
    Wording wording(fault.what);
    const double position = position_of(fault, wording);
    Line& line = lines_[{fault.part, wording.frame}];
    line.emplace(position, Entry{&fault, std::move(wording), index});
  }

  /// Gives out one at the same place that is also `wanted`.
  std::optional<std::size_t> take(const vdm::Fault& fault, double tolerance, const auto& wanted) {
    // Only a heap of faults within the tolerance of each other has more. A fault that finds none then counts as new.
    constexpr int most_tried = 256;
    const Wording wording(fault.what);
    const auto found = lines_.find({fault.part, wording.frame});
    if (found == lines_.end()) return std::nullopt;
    Line& line = found->second;
    const double position = position_of(fault, wording);
    const double window = 2 * (fault.points.empty() ? alike_numbers_share : tolerance);
    auto above = line.lower_bound(position);
    auto below = above;
    for (int tried = 0; tried < most_tried && (above != line.end() || below != line.begin()); ++tried) {
      const bool goes_up = below == line.begin() ||
                           (above != line.end() && above->first - position <= position - std::prev(below)->first);
      const auto nearest = goes_up ? above++ : --below;
      if (std::abs(nearest->first - position) > window) break;
      const auto& [known, its_wording, index] = nearest->second;
      if (has_each_near(fault.points, known->points, tolerance) &&
          has_each_near(known->points, fault.points, tolerance) && wording.has_numbers_like(its_wording) &&
          wanted(*known))
        return line.extract(nearest).mapped().index;
    }
    return std::nullopt;
  }

 private:
  struct Entry {
    const vdm::Fault* fault;
    Wording wording;
    std::size_t index;
  };
  using Line = std::multimap<double, Entry>;

  /// The weights sum to less than 1, and follow no grid.
  static double position_of(const vdm::Fault& fault, const Wording& wording) {
    if (!fault.points.empty()) {
      Box box;
      for (const vdm::Place& p : fault.points) box.add(Vec3{p});
      return dot(box.centre(), Vec3{0.4142136, 0.3166248, 0.2360680});
    }
    double position = 0;
    double weight = 0.29;
    for (const Wording::Number& each : wording.numbers) {
      position += weight * std::asinh(each.value);
      weight *= 0.7071068;
    }
    return position;
  }

  std::map<std::pair<std::string, std::string>, Line> lines_;
};

std::vector<std::size_t> sorted_order(std::span<const vdm::Fault> faults) {
  std::vector<std::size_t> order(faults.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return faults[a] < faults[b]; });
  return order;
}

}  // namespace

std::vector<FaultMatch> match_faults(std::span<const vdm::Fault> found, std::span<const vdm::Fault> known, Worse worse,
                                     const PlaceTolerance& tolerance) {
  std::vector<FaultMatch> matches(found.size());
  // Faults that have not changed at all go first, so that no neighbour can take their partners.
  const std::vector<std::size_t> order = sorted_order(found);
  UnmatchedFaults others;
  auto candidate = order.begin();
  for (const std::size_t k : sorted_order(known)) {
    while (candidate != order.end() && found[*candidate] < known[k]) ++candidate;
    if (candidate != order.end() && found[*candidate] == known[k]) {
      matches[*candidate++].known = k;
    } else {
      others.add(known[k], k);
    }
  }
  for (const bool is_worse : {false, true}) {
    for (const std::size_t i : order) {
      if (matches[i].known) continue;
      const double room = tolerance.of(found[i]);
      const auto wanted = [&](const vdm::Fault& then) { return has_worsened(found[i], then, worse, room) == is_worse; };
      if (const auto partner = others.take(found[i], room, wanted)) matches[i] = {partner, is_worse};
    }
  }
  return matches;
}

}  // namespace solidspec::checks
