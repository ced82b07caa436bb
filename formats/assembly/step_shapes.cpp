#include "formats/assembly/step_shapes.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "formats/assembly/step_excerpt.hpp"
#include "model/kernels/curved/step_file.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/brep/clauses.hpp"

namespace solidspec::formats::step {
namespace {

/// Enough to find two items that crash the kernel among ten thousand.
constexpr std::size_t most_failed_calls = 30;

/// Some versions of Autodesk's exporters name only the toolkit that they write with.
bool turns_cavities_twice(const Exchange& file) {
  return file.header().find("Autodesk") != std::string_view::npos ||
         file.header().find("ST-DEVELOPER") != std::string_view::npos;
}

class ShapeBuilder {
 public:
  explicit ShapeBuilder(const Exchange& file) : file_(file) {}

  void build(std::vector<Order*> orders) {
    if (orders.empty()) return;
    Excerpt excerpt(file_);
    for (const Order* each : orders) excerpt.add(*each->item, each->units);
    unnamed.insert(excerpt.unnamed().begin(), excerpt.unnamed().end());
    const curved::Kernel& kernel = curved::kernel();
    curved::StepFile answer;
    try {
      answer = kernel.read_step(excerpt.text());
    } catch (const Undecided& error) {
      return build_halves(orders, error.what());
    }
    if (!answer.unknown.empty()) return build(without_unknown(std::move(orders), std::move(answer.unknown)));
    if (answer.fault) file_.fail(named(answer.fault->entity), answer.fault->cause);
    for (const std::uint64_t number : answer.slips) slips.insert(&named(number));
    for (std::size_t i = 0; i < answer.shapes.size(); ++i) {
      if (turns_cavities_twice(file_)) brep::take_cavities_as_meant(answer.boundaries[i]);
      orders.at(answer.items[i])
          ->made.push_back({.shape = answer.shapes[i],
                            .boundary = std::make_shared<const brep::Boundary>(std::move(answer.boundaries[i]))});
    }
    for (Order* each : orders) {
      if (each->made.empty()) each->failure = "OpenCASCADE makes no face of it";
    }
  }

  std::set<const Entity*> unnamed;
  std::set<const Entity*> slips;

 private:
  const Entity& named(std::uint64_t number) const {
    const Entity* const entity = file_.find(number);
    if (entity == nullptr)
      throw Undecided(fmt::format("OpenCASCADE finds a fault in #{}, which the file lacks", number));
    return *entity;
  }

  void build_halves(std::span<Order* const> orders, const std::string& failure) {
    if (orders.size() == 1 || ++failed_calls_ > most_failed_calls) {
      for (Order* each : orders)
        each->failure = orders.size() == 1 ? failure : "it was given up with others: " + failure;
      return;
    }
    const auto middle = orders.begin() + std::ssize(orders) / 2;
    build({orders.begin(), middle});
    build({middle, orders.end()});
  }

  std::vector<Order*> without_unknown(std::vector<Order*> orders, std::vector<std::uint64_t> unknown) const {
    std::ranges::sort(unknown);
    const std::size_t erased = std::erase_if(orders, [&](Order* each) {
      const Entity* const found = dependency_among(file_, *each->item, unknown);
      if (found != nullptr) each->failure = "OpenCASCADE does not know the type of " + some_of({&found, 1});
      return found != nullptr;
    });
    if (erased == 0) throw InternalError("OpenCASCADE does not know an entity that was written for it");
    return orders;
  }

  const Exchange& file_;
  std::size_t failed_calls_ = 0;
};

}  // namespace

void build_shapes(const Exchange& file, std::vector<Order*> orders, std::vector<std::string>& slips) {
  ShapeBuilder builder(file);
  builder.build(std::move(orders));
  const auto add = [&](std::string_view what, const std::set<const Entity*>& entities) {
    if (!entities.empty())
      slips.push_back(fmt::format("{} ({})", what, some_of(std::vector(entities.begin(), entities.end()))));
  };
  add("unset names", builder.unnamed);
  add("wrong values of parameters that only describe a shape", builder.slips);
}

}  // namespace solidspec::formats::step
