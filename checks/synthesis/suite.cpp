#include "checks/synthesis/suite.hpp"

#include <ranges>

#include <fmt/format.h>

#include "checks/generators/choices.hpp"
#include "checks/synthesis/audit.hpp"
#include "checks/synthesis/programs.hpp"
#include "checks/synthesis/synthesis.hpp"
#include "formats/synthesis/lsd.hpp"
#include "solidspec/files/record_json.hpp"
#include "spec/synthesis/clauses.hpp"
#include "spec/synthesis/keys.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;

constexpr int greatest_choice = 23;
/// The steps of a case are judged until their specifications have had so many elements.
constexpr std::uint64_t audit_budget = 3000;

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

/// A conflict that the solver names must leave the engine without a solution too.
bool engine_and_solver_agree(const Masterkeying& problem, const Outcome& found, const Keying& keying,
                             const SynthesisSetting& setting) {
  if (!found.doubt.empty() || found.solutions.empty() == keying.implementation.has_value()) return false;
  if (!keying.conflict) return true;
  Masterkeying part{{}, problem.levels};
  for (const std::size_t i : keying.conflict->keys) {
    Locks& row = part.matrix.emplace_back();
    for (const std::size_t j : keying.conflict->locks) row.push_back(problem.matrix[i][j]);
  }
  return !part.matrix.empty() && setting.execute(formats::parse_design(query_for(part)), {}).solutions.empty();
}

bool is_the_whole_family(const DesignCase& given, const std::vector<Built>& family) {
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
  return std::ranges::equal(family, areas_and_heights, [](const Built& made, const auto& wanted) {
    return made.solids.size() == 1 && made.solids[0].is_valid() &&
           made.solids[0].examination().volume == Rational(wanted.first + 2 * wanted.second);
  });
}

struct SynthesisOracles {
  vdm::ClauseOn<Masterkeying, Outcome, Keying, SynthesisSetting> agrees;
  vdm::ClauseOn<DesignCase, std::vector<Built>> family;
};

const SynthesisOracles& design_oracles() {
  static const SynthesisOracles all{
      vdm::rule({"synthesis.agrees", "a matrix has a solution by the engine just if it has one by the solver",
                 "solutions(query(X)) ≠ {} ⇔ possible(X)"},
                engine_and_solver_agree),
      vdm::rule({"synthesis.family",
                 "a generated key or lock has one solid for each choice of its free parts, with the right area",
                 "|solutions| = ∏ choices ∧ ∀ solution · volume = Σ parts"},
                is_the_whole_family)};
  return all;
}

std::vector<vdm::Verdict> judge_matrix(const DesignCase& given, const Outcome& found, const SynthesisSetting& setting) {
  Masterkeying problem = matrix_of(given);
  if (problem.master_row()) problem.master = problem.levels;
  std::vector<vdm::Verdict> all;
  for (const bool from_scratch : {true, false}) {
    const Keying keying = setting.solve(problem, from_scratch);
    if (!found.solutions.empty())
      all.push_back(synthesis_clauses().possible.judge(keying.implementation,
                                                       vdm::Witness{"the solver finds no implementation"}));
    if (keying.implementation)
      std::ranges::move(judge_implementation(problem, *keying.implementation), std::back_inserter(all));
    all.push_back(design_oracles().agrees.judge(problem, found, keying, setting));
  }
  return all;
}

std::vector<vdm::Verdict> judge_family(const DesignCase& given, const Outcome& found) {
  std::vector<vdm::Verdict> all;
  std::vector<Built> family;
  for (const Solution& solution : found.solutions) {
    std::ranges::copy_if(family.emplace_back(built(solution, 1)).verdicts, std::back_inserter(all),
                         [](const vdm::Verdict& each) { return each.clause.id.starts_with("synthesis."); });
  }
  all.push_back(synthesis_clauses().solution.judge(found.solutions, "", found.last_obstacle));
  all.push_back(design_oracles().family.judge(given, family));
  return all;
}

/// Adds the verdicts on its steps.
Outcome audited(const Program& program, std::uint64_t most_solutions, const SynthesisSetting& setting,
                std::vector<vdm::Verdict>& verdicts) {
  Audit audit(program, audit_budget);
  Outcome found = setting.execute(program, {.most_solutions = most_solutions,
                                            .auditor = [&](Transition step) { return audit.hear(std::move(step)); }});
  std::ranges::move(audit.verdicts_so_far(), std::back_inserter(verdicts));
  return found;
}

Trial tried(const DesignCase& given, const SynthesisSetting& setting) {
  const Program program = formats::parse_design(text_of(given));
  std::vector<vdm::Verdict> all;
  const Outcome found = audited(program, given.has_solids ? 100 : 1, setting, all);
  std::ranges::move(given.has_solids ? judge_family(given, found) : judge_matrix(given, found, setting),
                    std::back_inserter(all));
  return {std::move(all),
          [=] { return SavedCase{{{"design", formats::to_json(given)}}, {{"design.lsd", text_of(given)}}}; }};
}

Trial tried_program(const std::vector<int>& choices, const SynthesisSetting& setting) {
  const std::string text = small_program(choices);
  std::vector<vdm::Verdict> all;
  audited(formats::parse_design(text), 100, setting, all);
  return {std::move(all), [=] { return SavedCase{{{"program", choices}}, {{"design.lsd", text}}}; }};
}

/// Each choice gives a chamber: its first bit the key's size, and the next two the lock's cuts.
Trial tried_key_and_lock(const std::vector<int>& chambers, const SynthesisSetting& setting) {
  Bitting key;
  BittingArray lock;
  for (const int each : chambers) {
    key.push_back(1 + each % 2);
    lock.push_back(std::array<std::set<int>, 4>{{{1, 2}, {1}, {2}, {}}}.at(static_cast<std::size_t>(each / 2 % 4)));
  }
  const std::map<std::string, std::string> texts{
      {"key.lsd", key_program(key)}, {"lock.lsd", lock_program(lock)}, {"open.lsd", open_program(key, lock)}};
  std::vector<vdm::Verdict> all;
  std::map<std::string, Program> programs;
  const auto solutions_of = [&](const std::string& name) {
    return audited(programs[name] = formats::parse_design(texts.at(name)), 2, setting, all).solutions;
  };
  all.push_back(key_clauses().key.judge(key, solutions_of("key.lsd")));
  all.push_back(key_clauses().lock.judge(lock, solutions_of("lock.lsd")));
  all.push_back(key_clauses().open.judge(key, lock, solutions_of("open.lsd")));
  return {std::move(all), [=] { return SavedCase{{{"chambers", chambers}}, texts}; }};
}

std::vector<int> naturals_in(const formats::Json& data, const std::string& field) {
  auto numbers = formats::field_of<std::vector<int>>(data, field);
  if (numbers.size() > 100 || std::ranges::any_of(numbers, [](int each) { return each < 0; }))
    throw formats::InputError(fmt::format("case.{}: expected up to 100 numbers, and no negative ones", field));
  return numbers;
}

}  // namespace

Suite synthesis_suite(const SynthesisSetting& setting) {
  const auto generator = [=](std::size_t index) {
    if (index % 10 == 1 || index % 10 == 6)
      return experiments_on(any_of_each(std::vector(97, any_choice(60))),
                            [=](const Choices& choices) { return tried_program(choices, setting); });
    if (index % 10 == 5)
      return experiments_on(any_few(any_choice(8), 4), [=](const Choices& choices) {
        return tried_key_and_lock({choices.begin() + 1, choices.end()}, setting);
      });
    return experiments_on<std::array<Choice<greatest_choice + 1>, 8>>([=](const auto& n) {
      return tried({{n[0], n[1], n[2], n[3]}, {n[4], n[5], n[6], n[7]}, index % 10 == 0}, setting);
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    if (data.contains("program")) return tried_program(naturals_in(data, "program"), setting);
    if (data.contains("chambers")) return tried_key_and_lock(naturals_in(data, "chambers"), setting);
    const auto given = formats::field_of<DesignCase>(data, "design");
    if (std::min(std::ranges::min(given.rows), std::ranges::min(given.sizes)) < 0)
      throw formats::InputError("case.design: expected no negative numbers");
    return tried(given, setting);
  };
  const SynthesisClauses& own = synthesis_clauses();
  std::vector<vdm::Clause> clauses{design_oracles().agrees,
                                   own.possible,
                                   own.in_range,
                                   own.opens,
                                   own.excludes,
                                   own.master,
                                   own.solution,
                                   design_oracles().family,
                                   own.determined,
                                   own.outline,
                                   own.constraint,
                                   key_clauses().key,
                                   key_clauses().lock,
                                   key_clauses().open};
  std::ranges::move(step_clauses(), std::back_inserter(clauses));
  return {"synthesis", std::move(clauses), generator, replay};
}

std::vector<vdm::Clause> synthesis_oracles() { return {design_oracles().agrees, design_oracles().family}; }

SuiteEntry synthesis_suite_entry() {
  return {"synthesis", [] { return synthesis_suite({}); }};
}

}  // namespace solidspec::checks
