#pragma once

#include <array>
#include <vector>

#include "solidspec/campaign/suite.hpp"
#include "solidspec/vdm/containers.hpp"

// A recipe is a record of small choices, and gets its generator by reflection. RapidCheck shrinks such integers well,
// where it would barely shrink doubles.

namespace solidspec::checks {

/// Uniform from 0 to n - 1; shrinks towards 0.
template <int n>
struct Choice {
  static constexpr int count = n;
  int value = 0;
  operator int() const { return value; }
};

/// Up to n of them; shrinks by dropping some.
template <class T, int n>
struct Few : std::vector<T> {
  static constexpr int most = n;
};

/// What was drawn for a recipe, in the order of its fields. A `Few` starts with its length. RapidCheck works on this
/// one type, because its templates are slow to compile for each recipe.
using Choices = std::vector<int>;

rc::Gen<Choices> any_choice(int count);
rc::Gen<Choices> any_few(const rc::Gen<Choices>& element, int most);
rc::Gen<Choices> any_of_each(const std::vector<rc::Gen<Choices>>& parts);

template <class T>
rc::Gen<Choices> choices_for() {
  if constexpr (vdm::Record<T>) {
    return []<class... Parts>(vdm::Types<Parts...>) {
      return any_of_each({choices_for<Parts>()...});
    }(vdm::part_types<T>());
  } else if constexpr (requires { T::most; }) {
    return any_few(choices_for<typename T::value_type>(), T::most);
  } else if constexpr (vdm::Sequence<T>) {
    return any_of_each(std::vector(std::tuple_size_v<T>, choices_for<typename T::value_type>()));
  } else {
    return any_choice(T::count);
  }
}

/// Moves `next` past the choices that it takes.
template <class T>
void take_choices(T& recipe, Choices::const_iterator& next) {
  if constexpr (vdm::Record<T>) {
    [&]<class... Each>(vdm::Types<Each...>) { (take_choices(Each()(recipe), next), ...); }(vdm::Fields<T>());
  } else if constexpr (vdm::Sequence<T>) {
    if constexpr (requires { T::most; }) recipe.resize(static_cast<std::size_t>(*next++));
    for (auto& element : recipe) take_choices(element, next);
  } else {
    recipe.value = *next++;
  }
}

template <class Recipe>
Recipe recipe_from(const Choices& choices) {
  Recipe recipe{};
  auto next = choices.begin();
  take_choices(recipe, next);
  return recipe;
}

/// Of the series that the seed stands for, as a campaign would draw it.
Choices seeded_choices(const rc::Gen<Choices>& choices, std::uint64_t seed, std::uint64_t index);

template <class Recipe>
Recipe seeded_recipe(std::uint64_t seed, std::uint64_t index) {
  return recipe_from<Recipe>(seeded_choices(choices_for<Recipe>(), seed, index));
}

/// `attempt` is called when the experiment is, on any thread.
rc::Gen<Experiment> experiments_on(const rc::Gen<Choices>& choices, std::function<Trial(const Choices&)> attempt);

template <class Recipe>
rc::Gen<Experiment> experiments_on(const auto& attempt) {
  return experiments_on(choices_for<Recipe>(),
                        [attempt](const Choices& choices) { return attempt(recipe_from<Recipe>(choices)); });
}

}  // namespace solidspec::checks
