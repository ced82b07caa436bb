// A bounded stack, reified to an array and an index. With an argument, `push` writes after it has counted.
#include <iostream>

#include <solidspec/contracts.hpp>

using namespace solidspec;

constexpr std::size_t capacity = 8;

/// The top is the last item.
struct Stack {
  SOLIDSPEC_RECORD(Stack, (std::vector<int>, items));
};

auto invariant_of(const vdm::Is<Stack> auto& stack) { return stack.items.size() <= capacity; }

const auto push = vdm::operation("push")
                      .writes_all<Stack>()
                      .pre({"room", "the stack is not full"},
                           [](const auto& old, const auto&) { return old.items.size() < capacity; })
                      .post({"on-top", "the item is on top of the others"},
                            [](const auto& old, const auto& item, const auto& now, const auto&) {
                              return now.items == vdm::concatenation(old.items, vdm::seq_of(item));
                            });

const auto pop = vdm::operation("pop")
                     .writes_all<Stack>()
                     .pre({"some", "it is not empty"}, [](const auto& old, const auto&) { return !old.items.empty(); })
                     .post({"taken", "the result is what was on top"},
                           [](const auto& old, const auto&, const auto& now, const auto& item) {
                             return old.items == vdm::concatenation(now.items, vdm::seq_of(item));
                           });

struct ArrayStack {
  SOLIDSPEC_RECORD(ArrayStack, (std::array<int, capacity>, cells), (std::size_t, used));
};

auto invariant_of(const vdm::Is<ArrayStack> auto& stack) { return stack.used <= capacity; }

const auto retrieve = [](const auto& array) { return vdm::make<Stack>(vdm::slice(array.cells, 0, array.used)); };

const auto represent = [](const auto& stack) {
  vdm::Local<ArrayStack, decltype(stack)> array{};
  for (const auto& item : stack.items) array.cells[array.used++] = item;
  return array;
};

int main(int count, char** /*words*/) try {
  const auto stack = vdm::Module<Stack>("stack")
                         .operation<int>(push, [](auto& it, const auto& item) { it.items.push_back(item); })
                         .operation<vdm::Nothing>(pop, [](auto& it, const auto&) {
                           auto item = it.items.back();
                           it.items.pop_back();
                           return item;
                         });
  const auto put = [is_faulty = count > 1](auto& it, const auto& item) {
    it.cells[is_faulty ? (it.used + 1) % capacity : it.used] = item;
    ++it.used;
  };
  const auto array = vdm::Module<ArrayStack, Stack>("array", {}, stack, retrieve, represent)
                         .operation<int>(push, put)
                         .operation<vdm::Nothing>(pop, [](auto& it, const auto&) { return it.cells[--it.used]; });

  const std::vector results{checks::campaign(stack), prove(stack), checks::campaign(array), prove(array)};
  std::cout << as_vdm(array) << '\n' << as_text(results);
  return std::ranges::all_of(results, [](const vdm::Result& each) { return holds(each); }) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
