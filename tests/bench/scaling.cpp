// Times jobs of two sizes, of which one is ten times the other, as whole processes on one thread.

#include <fmt/core.h>

#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"

namespace {

using solidspec::testing::Scratch;

double seconds(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), SOLIDSPEC_PROGRAM);
  arguments.insert(arguments.end(), {"--jobs", "1"});
  return solidspec::bench::measure(arguments, 3).seconds;
}

void compare(const std::string& label, int size, const std::function<double(int)>& time) {
  const double small = time(size);
  const double large = time(10 * size);
  fmt::print("| {} | {}: {:.2f} s | {}: {:.2f} s | {:.1f} |\n", label, size, small, 10 * size, large, large / small);
}

std::string plate(int holes, const std::string& hole) {
  const int columns = holes < 1000 ? 19 : 50;
  const int rows = holes / columns;
  std::string names;
  std::string sets =
      fmt::format("slab {{ form = BLOCK width = {} depth = {} height = 4 }}\n", 4 * columns + 2, 4 * rows + 2);
  for (int i = 0; i < holes; ++i) {
    names += fmt::format(" h{}", i);
    sets += fmt::format("h{} {{ {} height = 6 translate_x = {} translate_y = {} }}\n", i, hole,
                        4 * (i % columns) - 2 * (columns - 1), 4 * (i / columns) - 2 * (rows - 1));
  }
  return fmt::format("main plate {{ EQUATION: ( & slab ( ~ ( +{} ) ) ) }}\n{}", names, sets);
}

std::string key(int bits) {
  std::string sizes;
  for (int i = 0; i < bits; ++i) sizes += fmt::format("{}{}", i == 0 ? "" : ", ", 1 + i * i / 3 % 2);
  return fmt::format("include \"{}/keys.lsd\"\nquery {{ Key([{}]) }}\n", SOLIDSPEC_EXAMPLES, sizes);
}

/// In layers of `side` by `side`.
std::string cubes(int count, int side) {
  std::string names;
  std::string sets;
  for (int i = 0; i < count; ++i) {
    names += fmt::format(" c{}", i);
    sets += fmt::format(
        "c{} {{ form = BLOCK width = 1 depth = 1 height = 1 translate_x = {} translate_y = {} translate_z = {} }}\n", i,
        i % side, i / side % side, i / side / side);
  }
  return fmt::format("main stack {{ EQUATION: ( :{} ) }}\n{}", names, sets);
}

}  // namespace

int main() try {
  const Scratch folder;
  fmt::print("| Job | Small | Large | Ratio |\n|---|---|---|---|\n");
  for (const bool is_round : {true, false}) {
    compare(fmt::format("`run evaluate`, {} holes", is_round ? "round" : "square"), 190, [&](int holes) {
      const std::string hole = is_round ? "form = CYLINDER radius = 1" : "form = BLOCK width = 2 depth = 2";
      return seconds({"run", "evaluate", folder.write("plate.product", plate(holes, hole))});
    });
  }
  compare("`run synthesize`, bits of a key", 20,
          [&](int bits) { return seconds({"run", "synthesize", folder.write("key.lsd", key(bits))}); });
  for (const int side : {1, 10}) {
    const std::string shape = side == 1 ? "a tower" : "layers of 10 by 10";
    const auto product = [&](int count) { return folder.write("cubes.product", cubes(count, side)); };
    compare("`check`, cubes in " + shape, 100, [&](int count) { return seconds({"check", product(count)}); });
    compare("The same as STEP", 100, [&](int count) {
      solidspec::bench::measure({SOLIDSPEC_PROGRAM, "run", "evaluate", product(count), "-o", folder / "cubes.step"}, 1);
      return seconds({"check", folder / "cubes.step"});
    });
  }
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
