// Times `run mate` as a whole process: bench_mating [PART.step BASE.step]...

#include <cmath>
#include <filesystem>

#include <fmt/core.h>

#include "tests/bench/process.hpp"
#include "tests/support/scratch.hpp"

namespace {

using namespace solidspec;
using testing::Scratch;

/// Any verdict is an answer, but an error is none.
double time(const std::string& label, const std::string& part, const std::string& base, int runs = 3) {
  const double seconds =
      bench::measure({"/bin/sh", "-c", R"("$0" run mate "$1" "$2"; case $? in 0|1|3) ;; *) exit 2 ;; esac)",
                      SOLIDSPEC_PROGRAM, part, base},
                     runs)
          .seconds;
  fmt::print("| `run mate`, {} | {:.2f} s |\n", label, seconds);
  return seconds;
}

/// Rows of ten holes, right through.
void pin_and_holes(const Scratch& folder) {
  const std::string pin =
      folder.write("pin.product", "main pin { form = CYLINDER radius = 2 height = 10 translate_z = 30 }");
  std::vector<double> seconds;
  for (const int count : {10, 100}) {
    std::string names;
    std::string holes;
    for (int i = 0; i < count; ++i) {
      names += fmt::format(" h{}", i);
      holes += fmt::format("h{} {{ form = CYLINDER radius = 2 height = 10 translate_x = {} translate_y = {} }}\n", i,
                           10 * (i % 10) - 45, 10 * (i / 10) + 5 - count / 2);
    }
    const std::string plate = fmt::format(
        "main plate {{ EQUATION: ( & slab ( ~ ( +{} ) ) ) }}\nslab {{ form = BLOCK width = 100 depth = {} height = 4 "
        "}}\n{}",
        names, count, holes);
    seconds.push_back(time(fmt::format("a pin and {} holes", count), pin, folder.write("plate.product", plate)));
  }
  fmt::print("| The one over the other | {:.1f} |\n", seconds[1] / seconds[0]);
}

void double_peg(const Scratch& folder) {
  const std::string peg =
      folder.write("peg.product", R"(main peg { EQUATION: ( + pin pin;next bar ) }  next { translate_x = 6 }
    pin { form = CYLINDER radius = 1 height = 4 translate_z = 2 }  bar { form = BLOCK width = 9 depth = 3 height = 1 translate_x = 3 translate_z = 4.5 })");
  for (const double scatter : {1.0, 0.0}) {
    std::string names;
    std::string holes;
    for (int i = 0; i < 200; ++i) {
      const double off = i < 2 ? 0 : scatter;
      names += fmt::format(" h{}", i);
      holes += fmt::format(
          "h{} {{ form = CYLINDER radius = 1 height = 4 translate_x = {:.4f} translate_y = {:.4f} translate_z = 2 }}\n",
          i, 6 * (i % 20) - 57 + off * std::sin(i * i), 6 * std::floor(i / 20.0) - 27 + off * std::cos(i * i * i));
    }
    const std::string plate = fmt::format(
        "main plate {{ EQUATION: ( & slab ( ~ ( +{} ) ) ) }}\nslab {{ form = BLOCK width = 125 depth = 65 height = 4 "
        "}}\n{}",
        names, holes);
    time(scatter == 0 ? "a double peg and 200 holes in a grid" : "a double peg and 200 scattered holes", peg,
         folder.write("plate.product", plate), 1);
  }
}

}  // namespace

int main(int count, char** words) try {
  if (count % 2 == 0) throw std::runtime_error("usage: bench_mating [PART BASE]...\n");
  const Scratch folder;
  fmt::print("| Job | Time |\n|---|---|\n");
  pin_and_holes(folder);
  double_peg(folder);
  const auto name_of = [](const char* path) { return std::filesystem::path(path).filename().string(); };
  for (int i = 1; i < count; i += 2)
    time(name_of(words[i]) + " and " + name_of(words[i + 1]), words[i], words[i + 1], 1);
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
