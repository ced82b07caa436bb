#include "checks/generators/choices.hpp"

#include "solidspec/campaign/seeded.hpp"

namespace solidspec::checks {

rc::Gen<Choices> any_choice(int count) {
  return rc::gen::map(rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, count)),
                      [](int value) { return Choices{value}; });
}

rc::Gen<Choices> any_few(const rc::Gen<Choices>& element, int most) {
  const auto joined = [](const std::vector<Choices>& elements) {
    Choices all{static_cast<int>(elements.size())};
    for (const Choices& each : elements) all.insert(all.end(), each.begin(), each.end());
    return all;
  };
  return rc::gen::map(rc::gen::resize(most, rc::gen::container<std::vector<Choices>>(element)), joined);
}

rc::Gen<Choices> any_of_each(const std::vector<rc::Gen<Choices>>& parts) {
  using Drawn = std::vector<rc::Shrinkable<Choices>>;
  const auto with_one_smaller = [](const Drawn& drawn) {
    return rc::shrink::eachElement(drawn, [](const rc::Shrinkable<Choices>& each) { return each.shrinks(); });
  };
  const auto joined = [](const Drawn& drawn) {
    Choices all;
    for (const rc::Shrinkable<Choices>& each : drawn) std::ranges::copy(each.value(), std::back_inserter(all));
    return all;
  };
  return [=](rc::Random random, int size) {
    Drawn drawn;
    for (const rc::Gen<Choices>& part : parts) drawn.push_back(part(random.split(), size));
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(std::move(drawn), with_one_smaller), joined);
  };
}

Choices seeded_choices(const rc::Gen<Choices>& choices, std::uint64_t seed, std::uint64_t index) {
  return seeded(choices, seed, index).value();
}

rc::Gen<Experiment> experiments_on(const rc::Gen<Choices>& choices, std::function<Trial(const Choices&)> attempt) {
  const auto shared = std::make_shared<const decltype(attempt)>(std::move(attempt));
  return rc::gen::map(choices, [=](const Choices& drawn) -> Experiment { return [=] { return (*shared)(drawn); }; });
}

}  // namespace solidspec::checks
