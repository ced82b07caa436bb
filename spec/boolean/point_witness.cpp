#include "spec/boolean/point_witness.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace solidspec::solid {
namespace {

const char* side_in_words(bool is_inside) { return is_inside ? "inside" : "outside"; }

/// Of many operands, only those on the rarer side are named.
std::string membership_in_words(const std::vector<bool>& is_in, std::span<const std::string> names) {
  if (is_in.size() == 2) return fmt::format("{} A and {} B", side_in_words(is_in[0]), side_in_words(is_in[1]));
  const bool rarer = 2 * std::ranges::count(is_in, true) <= std::ssize(is_in);
  std::vector<std::string> named;
  for (std::size_t i = 0; i < is_in.size(); ++i) {
    if (is_in[i] == rarer) named.push_back(operand_in_words(i, names));
  }
  if (named.empty()) return fmt::format("{} every operand", side_in_words(!rarer));
  constexpr std::size_t most_named = 4;
  if (const std::size_t count = named.size(); count > most_named) {
    named.resize(most_named - 1);
    named.push_back(fmt::format("{} more", count - named.size()));
  }
  const std::string last = named.back();
  named.pop_back();
  return fmt::format("{} {}{}{}, and {} the rest", side_in_words(rarer), fmt::join(named, ", "),
                     named.empty() ? "" : " and ", last, side_in_words(!rarer));
}

}  // namespace

std::string operand_in_words(std::size_t operand, std::span<const std::string> names) {
  return operand < names.size() ? fmt::format("{} ({})", operand_name(operand), names[operand]) : operand_name(operand);
}

vdm::Witness point_witness(const Comparison& comparison, const WrongPoint& wrong, double clearance,
                           std::span<const std::string> names) {
  vdm::Witness witness{
      .message = fmt::format("the point is {}, so {} the {}, but it is {} the result",
                             membership_in_words(wrong.in_operands, names), side_in_words(!wrong.in_result),
                             name(comparison.operation), side_in_words(wrong.in_result)),
      .points = {wrong.query.rough.at},
      .tolerance = comparison.band.tolerance()};
  if (const double distance = comparison.band.fine_clearance(wrong.query); std::isfinite(distance)) {
    witness.measurement = distance;
    witness.message += fmt::format("; it lies {:.3g} from the operands' boundaries", distance);
    if (clearance > 0 && clearance < 0.99 * distance)
      witness.message += fmt::format(", and {:.3g} from the result's", clearance);
  }
  if (const ExactPoint& p = wrong.query.point; !is_double(p)) {
    witness.message += fmt::format("; the region is very thin, and the exact point is ({}, {}, {})", to_string(p[0]),
                                   to_string(p[1]), to_string(p[2]));
  }
  for (std::size_t i = 0; i < wrong.in_operands.size(); ++i) {
    witness.flags.emplace_back(i < 26 ? fmt::format("in_{}", static_cast<char>('a' + i)) : fmt::format("in_{}", i + 1),
                               wrong.in_operands[i]);
  }
  witness.flags.emplace_back("in_result", wrong.in_result);
  return witness;
}

}  // namespace solidspec::solid
