#include "solidspec/checks/suites/synthesis.hpp"

#include <ranges>

#include <fmt/format.h>

#include "solidspec/checks/generators/choices.hpp"
#include "solidspec/checks/synthesis/synthesis.hpp"
#include "solidspec/model/formats/lsd.hpp"
#include "solidspec/model/formats/record_json.hpp"
#include "solidspec/spec/synthesis/clauses.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;

constexpr int greatest_choice = 23;

/// Either the rows of a matrix as bits, with the levels of its chambers; or the parts of a key or a lock.
struct DesignCase {
  using Four = std::array<int, 4>;
  BOOST_HANA_DEFINE_STRUCT(DesignCase, (Four, rows), (Four, sizes), (bool, has_solids));
};

constexpr std::string_view logic = R"(
design Member(X, [X | _]) {}
design Member(X, [_ | Rest]) { Member(X, Rest) }
design Heads([], [], []) {}
design Heads([[H | T] | Keys], [H | Hs], [T | Ts]) { Heads(Keys, Hs, Ts) }
design Open([], _) {}
design Open([Cut | Key], Keys) { Heads(Keys, Cuts, Rest) Member(Cut, Cuts) Open(Key, Rest) }
)";

/// The first height breaks a condition, so that solids are taken back too.
constexpr std::string_view parts = R"(
solid Block(H) { outline (0, 0) ~ (0, H) (2, H) ~ (2, 0) where H < 9 }
solid Ramp(L, R) { outline (0, 0) ~ (0, L) (1, R) ~ (1, 0) }
solid Chamber(H) { outline (0, 0) ~ (0, H) (2, H) ~ (2, 0) (1, 0.5) where H < 9 }
design Height(9) {} design Height(2) {} design Height(3.5) {}
design Row(_, [], ~e) { Block(_, ~e, ~_) }
design Row(key, [H | T], ~e) { Ramp(_, _, ~e, ~a) Block(H, ~a, ~b) Height(H) Row(key, T, ~b) }
design Row(lock, [H | T], ~e) { Ramp(_, _, ~e, ~a) Chamber(H, ~a, ~b) Height(H) Row(lock, T, ~b) }
)";

Masterkeying matrix_of(const DesignCase& given) {
  Masterkeying problem{{}, {1 + given.sizes[2] % 3}};
  if (given.sizes[3] % 3 > 0) problem.levels.push_back(1 + given.sizes[3] % 3 % 2);
  for (const int row : std::span(given.rows).first(static_cast<std::size_t>(2 + given.sizes[0] % 3)))
    problem.matrix.emplace_back(1 + given.sizes[1] % 3, static_cast<unsigned long>(row));
  return problem;
}

std::string query_for(const Masterkeying& problem) {
  std::string text;
  for (std::size_t i = 0; i < problem.matrix.size(); ++i) {
    std::vector<std::string> cuts;
    for (const int levels : problem.levels) {
      cuts.push_back(fmt::format("_Cut{}_{}", i, cuts.size()));
      text += fmt::format("Member({}, [{}]) ", cuts.back(),
                          std::string_view("1, 2, 3").substr(0, static_cast<std::size_t>(3 * levels - 2)));
    }
    text += fmt::format("Key{} = [{}]\n", i, fmt::join(cuts, ", "));
  }
  for (std::size_t j = 0; j < problem.lock_count(); ++j) {
    std::vector<std::string> holders;
    for (std::size_t i = 0; i < problem.matrix.size(); ++i) {
      if (problem.matrix[i][j]) holders.push_back(fmt::format("Key{}", i));
    }
    for (std::size_t i = 0; i < problem.matrix.size(); ++i) {
      if (!problem.matrix[i][j]) text += fmt::format("not Open(Key{}, [{}])\n", i, fmt::join(holders, ", "));
    }
  }
  return fmt::format("{}query {{\n{}}}\n", logic, text);
}

/// 0 for a height that is left unbound.
std::vector<double> heights_of(const DesignCase& given) {
  std::vector<double> heights;
  for (const int row : std::span(given.rows).first(static_cast<std::size_t>(1 + given.sizes[0] % 2)))
    heights.push_back(std::array{0.0, 2.0, 3.5}.at(static_cast<std::size_t>(row % 3)));
  return heights;
}

std::string text_of(const DesignCase& given) {
  if (!given.has_solids) return query_for(matrix_of(given));
  std::vector<std::string> terms;
  for (const double height : heights_of(given)) terms.push_back(height == 0 ? "_" : fmt::to_string(height));
  return fmt::format("{}query {{ Block(1, ~_, ~e) Row({}, [{}], ~e) }}\n", parts,
                     given.sizes[1] % 2 == 0 ? "key" : "lock", fmt::join(terms, ", "));
}

std::vector<vdm::Verdict> judge_matrix(const DesignCase& given, const Outcome& found, const SynthesisSetting& setting) {
  Masterkeying problem = matrix_of(given);
  if (problem.master_row()) problem.master = problem.levels;
  std::vector<vdm::Verdict> all;
  for (const bool from_scratch : {true, false}) {
    const Keying keying = setting.solve(problem, from_scratch);
    bool agrees = found.doubt.empty() && found.solutions.empty() != keying.implementation.has_value();
    if (!found.solutions.empty())
      all.push_back(verdict(synthesis_clauses().possible, keying.implementation.has_value()));
    if (keying.implementation)
      std::ranges::move(judge_implementation(problem, *keying.implementation), std::back_inserter(all));
    if (keying.conflict) {
      Masterkeying part{{}, problem.levels};
      for (const std::size_t i : keying.conflict->keys) {
        Locks& row = part.matrix.emplace_back();
        for (const std::size_t j : keying.conflict->locks) row.push_back(problem.matrix[i][j]);
      }
      agrees = agrees && !part.matrix.empty() &&
               setting.execute(formats::parse_design(query_for(part)), {}).solutions.empty();
    }
    all.push_back(verdict(synthesis_clauses().agrees, agrees));
  }
  return all;
}

std::vector<vdm::Verdict> judge_family(const DesignCase& given, const Outcome& found) {
  // The last block takes the height of its neighbour.
  std::vector<std::pair<double, double>> areas_and_heights{{2, 1}};
  for (const double wanted : heights_of(given)) {
    for (const auto& [area, before] : std::exchange(areas_and_heights, {})) {
      for (const double height : {2.0, 3.5}) {
        if (wanted == 0 || wanted == height)
          areas_and_heights.emplace_back(area + (before + height) / 2 + 2 * height - given.sizes[1] % 2 * 0.5, height);
      }
    }
  }
  std::vector<vdm::Verdict> all;
  bool is_right = found.solutions.size() == areas_and_heights.size();
  for (std::size_t i = 0; i < found.solutions.size() && is_right; ++i) {
    Built made = built(found.solutions[i], 1);
    const auto [area, height] = areas_and_heights[i];
    is_right = made.solids.size() == 1 && made.solids[0].examination().volume == Rational(area + 2 * height) &&
               made.solids[0].is_valid();
    std::ranges::copy_if(made.verdicts, std::back_inserter(all),
                         [](const vdm::Verdict& each) { return each.clause.id.starts_with("synthesis."); });
  }
  all.push_back(verdict(synthesis_clauses().solution, !found.solutions.empty()));
  all.push_back(verdict(synthesis_clauses().family, is_right));
  return all;
}

auto fingerprint_of(const Specification& state) {
  std::vector<Corner> corners;
  for (const Instance& each : state.solids.instances) std::ranges::move(each.outline(), std::back_inserter(corners));
  return std::tuple(state.nodes, corners, state.solids.applications.size(), state.solids.undetermined);
}

Trial tried(const DesignCase& given, const SynthesisSetting& setting) {
  const Program program = formats::parse_design(text_of(given));
  std::vector<decltype(fingerprint_of({}))> at_choices;
  vdm::Truth is_restored = vdm::Truth::vacuous();
  int heard = 0;
  const auto observer = [&](const Step& step) {
    if (step.rule == Step::Rule::choice) {
      at_choices.resize(step.choices - 1);
      at_choices.push_back(fingerprint_of(step.state()));
    }
    if (step.rule == Step::Rule::backtracking)
      is_restored &= at_choices.at(step.choices - 1) == fingerprint_of(step.state());
    return ++heard < 300;
  };
  const Outcome found =
      setting.execute(program, {.most_solutions = given.has_solids ? 100U : 1U, .observer = observer});
  std::vector all = given.has_solids ? judge_family(given, found) : judge_matrix(given, found, setting);
  all.push_back(verdict(synthesis_clauses().backtracking, is_restored));
  return {std::move(all),
          [=] { return SavedCase{{{"design", formats::to_json(given)}}, {{"design.lsd", text_of(given)}}}; }};
}

}  // namespace

Suite synthesis_suite(const SynthesisSetting& setting) {
  const auto generator = [=](std::size_t index) {
    return rc::gen::map(any<std::array<Choice<greatest_choice + 1>, 8>>(), [=](const auto& n) -> Experiment {
      return [=] { return tried({{n[0], n[1], n[2], n[3]}, {n[4], n[5], n[6], n[7]}, index % 10 == 0}, setting); };
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    const auto given = formats::field_of<DesignCase>(data, "design");
    if (std::min(std::ranges::min(given.rows), std::ranges::min(given.sizes)) < 0)
      throw formats::InputError("case.design: expected no negative numbers");
    return tried(given, setting);
  };
  const SynthesisClauses& own = synthesis_clauses();
  return {"synthesis",
          {own.agrees, own.possible, own.in_range, own.opens, own.excludes, own.master, own.solution, own.family,
           own.determined, own.outline, own.constraint, own.backtracking},
          generator,
          replay};
}

}  // namespace solidspec::checks
