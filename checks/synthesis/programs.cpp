#include "checks/synthesis/programs.hpp"

#include <fmt/format.h>

namespace solidspec::checks {
namespace {

class SmallProgram {
 public:
  explicit SmallProgram(const std::vector<int>& choices) : choices_(choices) {
    for (std::size_t design = 0; design < design_count; ++design) {
      for (int i = 0; i < 2; ++i) {
        text += "design ";
        add_component(design);
        text += " { ";
        if (below(2) == 1) add_goal(design + 1);
        text += "}\n";
      }
    }
    text += "query { ";
    for (std::size_t i = 1 + below(3); i > 0; --i) add_goal(0);
    add_solids();
    text += "}\n";
  }

  std::string text = R"(solid Block(H) { outline (0, 0) ~ (0, H) (2, H) ~ (2, 0) where H > 0 }
solid Disk(R) { disk R }
design Wall(H, ~a, ~b) { Block(H, ~a, ~b) }
design Wall(_, ~through, ~through) {}
)";

 private:
  static constexpr std::size_t design_count = 3;

  std::size_t below(std::size_t count) {
    return choices_.empty() ? 0 : static_cast<std::size_t>(choices_[used_++ % choices_.size()]) % count;
  }

  /// Each % stands for a term, and each $ for a wire or a number.
  void add(std::string_view pattern, int depth = 2) {
    constexpr std::array terms{"X", "Y", "Z", "_", "1", "2", "a", "f(%)", "f(%)", "f(%, %)", "[% | %]", "[%]"};
    for (const char c : pattern) {
      if (c == '%' || c == '$') {
        add(terms[below(c == '%' && depth > 0 ? terms.size() : 6)], depth - 1);
      } else {
        text += c;
      }
    }
  }

  void add_component(std::size_t design) { add(fmt::format("P{}($, %)", design)); }

  void add_goal(std::size_t least_design) {
    const std::size_t kind = below(6);
    if (kind == 5 || least_design == design_count) return add("X = %, ");
    if (kind >= 3) text += "not ";
    add_component(least_design + below(design_count - least_design));
    text += ", ";
  }

  void add_solids() {
    add(std::array{"", "", "Block($, ~_, ~e) Wall($, ~e, ~f) Block($, ~f, ~_) ",
                   "Disk($, ~e) Disk($, ~f) Wall($, ~f, ~g) Punch(~e, ~g) ", "Disk($, ~e) Disk($, ~f) Punch(~e, ~f) ",
                   "Disk($, ~e) Punch(~e, ~_) "}[below(6)]);
  }

  const std::vector<int>& choices_;
  std::size_t used_ = 0;
};

constexpr std::string_view key_designs = R"(solid Handle { outline (0, -1) (0, 5) (5, 4) ~ (5, 0) }
solid Block(Height) { outline (0, 0) ~ (0, Height) (2, Height) ~ (2, 0) }
solid Leveller(Left, Right) { outline (0, 0) ~ (0, Left) (1, Right) ~ (1, 0) }
solid Tip(Height) { outline (0, 0) ~ (0, Height) (2, 1) (2, 0) }
design Key(Bits) { Handle(~e) Partial-Key(Bits, ~e) }
design Partial-Key([], ~e) { Tip(_, ~e) }
design Partial-Key([Size | Rest], ~e) { Leveller(_, _, ~e, ~a) Bit(Size, ~a, ~b) Partial-Key(Rest, ~b) }
design Bit(1, ~a, ~b) { Block(2, ~a, ~b) }
design Bit(2, ~a, ~b) { Block(3, ~a, ~b) }
)";

constexpr std::string_view lock_designs = R"(solid Front { outline (0, 0) (0, 7) (2, 6) ~ (2, 0) }
solid Back { outline (0, 0) ~ (0, 6) (1, 6) (1, 0) }
solid Pin(First, Second) { outline (0, 0) ~ (0, 6) (1, 6 - First) (2, 6 - Second) (3, 6) ~ (3, 0) }
design Lock(Array) { Front(~e) Partial-Lock(Array, ~e) }
design Partial-Lock([], ~e) { Back(~e) }
design Partial-Lock([Cuts | Rest], ~e) { Chamber(Cuts, ~e, ~f) Partial-Lock(Rest, ~f) }
design Chamber([1], ~a, ~b) { Pin(2, 0, ~a, ~b) }
design Chamber([2], ~a, ~b) { Pin(0, 3, ~a, ~b) }
design Chamber([1, 2], ~a, ~b) { Pin(2, 3, ~a, ~b) }
design Chamber([], ~through, ~through) {}
)";

constexpr std::string_view open_designs = R"(design Open([], []) {}
design Open([Cut | Key], [Cuts | Lock]) { Member(Cut, Cuts) Open(Key, Lock) }
design Member(Item, [Item | _]) {}
design Member(Item, [_ | Rest]) { Member(Item, Rest) }
)";

std::string list_for(const synthesis::BittingArray& lock) {
  std::vector<std::string> rows(lock.size());
  std::ranges::transform(lock, rows.begin(),
                         [](const auto& cuts) { return fmt::format("[{}]", fmt::join(cuts, ", ")); });
  return fmt::format("[{}]", fmt::join(rows, ", "));
}

}  // namespace

std::string small_program(const std::vector<int>& choices) { return SmallProgram(choices).text; }

std::string key_program(const synthesis::Bitting& key) {
  return fmt::format("{}query {{ Key([{}]) }}\n", key_designs, fmt::join(key, ", "));
}

std::string lock_program(const synthesis::BittingArray& lock) {
  return fmt::format("{}query {{ Lock({}) }}\n", lock_designs, list_for(lock));
}

std::string open_program(const synthesis::Bitting& key, const synthesis::BittingArray& lock) {
  return fmt::format("{}query {{ Open([{}], {}) }}\n", open_designs, fmt::join(key, ", "), list_for(lock));
}

}  // namespace solidspec::checks
