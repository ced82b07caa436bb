#include "model/synthesis/modeller.hpp"

#include <fmt/core.h>

#include "model/synthesis/inequalities.hpp"

namespace solidspec::synthesis {

std::size_t Modeller::add(const Family& family, const Component& source) {
  parts_.push_back({&family, &source, definitions_.size()});
  definitions_.resize(definitions_.size() + family.parameters.size() + 2);
  for (const auto& [difference, relation] : family.conditions)
    require({difference.with([&](std::size_t i) { return parameter(size() - 1, i); }), relation});
  return size() - 1;
}

Linear Modeller::reduced(Linear linear) const {
  Linear made;
  while (!linear.terms.empty()) {
    work += 20;
    const auto term = linear.terms.extract(std::prev(linear.terms.end()));
    if (const std::optional<Linear>& definition = definitions_[term.key()]) {
      linear.add(*definition, term.mapped());
    } else {
      made.terms[term.key()] = term.mapped();
    }
  }
  made.constant = linear.constant;
  return made;
}

std::optional<Rational> Modeller::value_of(const Linear& linear) const {
  const Linear known = reduced(linear);
  return known.terms.empty() ? std::optional(known.constant) : std::nullopt;
}

std::vector<Linear> Modeller::variables() const {
  std::vector<Linear> all;
  all.reserve(definitions_.size());
  for (const std::optional<Linear>& definition : definitions_)
    all.push_back(definition ? definition->with([&](std::size_t i) { return all[i]; }) : Linear::variable(all.size()));
  return all;
}

void Modeller::equate(const Linear& difference) {
  Linear rest = reduced(difference);
  if (rest.terms.empty()) {
    has_failed_ = has_failed_ || rest.constant != 0;
    return;
  }
  // The newest unknown gives way, so a new part moves to those that are there.
  const auto term = rest.terms.extract(std::prev(rest.terms.end()));
  definitions_[term.key()].emplace().add(rest, -1 / term.mapped());
  solved_.push_back(term.key());
  has_changed_ = true;
}

void Modeller::require(const Comparison& comparison) {
  if (comparison.relation == Relation::equal) return equate(comparison.difference);
  inequalities_.push_back(comparison);
  has_changed_ = true;
}

void Modeller::apply(const Application& application) {
  std::vector<Linear> selected;
  for (const Operand& operand : application.operands) {
    const Family& family = *parts_[operand.instance].family;
    const auto own = [&](std::size_t i) { return parameter(operand.instance, i); };
    const Selector wanted = application.operation->selectors[selected.size() / 4];
    has_failed_ = has_failed_ || family.radius.has_value() != (wanted == Selector::disk);
    for (std::size_t k = 0; k < 4; ++k) {
      selected.push_back(
          family.corners[(family.terminals[operand.terminal] + k / 2) % family.corners.size()][k % 2].with(own));
      selected.back().add(own(family.parameters.size() + k % 2));
      if (family.radius && k == 2) selected.back() = family.radius->with(own);
    }
  }
  for (const auto& [difference, relation] : application.operation->constraint)
    require({difference.with([&](std::size_t i) { return selected[i]; }), relation});
  applications_.push_back(application);
}

bool Modeller::is_consistent() {
  while (!has_failed_ && std::exchange(has_changed_, false)) {
    for (; met_ < inequalities_.size(); ++met_) {
      const std::optional<Rational> value = value_of(inequalities_[met_].difference);
      if (!value || !inequalities_[met_].admits(*value)) break;
    }
    std::vector<Comparison> left(inequalities_.begin() + static_cast<std::ptrdiff_t>(met_), inequalities_.end());
    for (Comparison& each : left) each.difference = reduced(std::move(each.difference));
    const Consequence found = consequence_of(left, work);
    has_failed_ = found.is_contradiction;
    is_overwhelmed = is_overwhelmed || found.is_unknown;
    if (found.zero) equate(*found.zero);
  }
  return !has_failed_;
}

Solution Modeller::solution() const {
  Solution made{{}, {}, applications_};
  std::vector<Rational> values;
  for (const auto& [family, source, first] : parts_) {
    const std::size_t count = family->parameters.size();
    for (std::size_t i = 0; i < count + 2; ++i) {
      const std::optional<Linear>& definition = definitions_[first + i];
      values.push_back(definition ? definition->at(values) : i < count ? 1 : 0);
      if (i < count && !value_of(Linear::variable(first + i)))
        made.undetermined.push_back(fmt::format("{}: nothing fixes the parameter {} of {}", source->place,
                                                family->parameters[i], family->name));
    }
    made.instances.push_back({family,
                              source,
                              {values.end() - 2 - static_cast<std::ptrdiff_t>(count), values.end() - 2},
                              {values[first + count], values.back()}});
  }
  if (made.undetermined.empty() && !std::ranges::all_of(inequalities_, [&](const Comparison& each) {
        return value_of(each.difference).has_value();
      }))
    made.undetermined.emplace_back("an inequality of an operation is about a position that no equation fixes");
  return made;
}

void Modeller::restore(const Mark& mark) {
  for (; solved_.size() > mark.solved; solved_.pop_back()) definitions_[solved_.back()].reset();
  if (mark.parts < parts_.size()) definitions_.resize(parts_[mark.parts].first);
  parts_.resize(mark.parts);
  inequalities_.resize(mark.inequalities);
  applications_.resize(mark.applications);
  met_ = mark.met;
  has_failed_ = has_changed_ = false;
}

}  // namespace solidspec::synthesis
