#include "checks/primer/suite.hpp"

#include <set>

#include <rapidcheck/state.h>

#include "checks/generators/choices.hpp"
#include "model/primer/primer.hpp"
#include "spec/primer/clauses.hpp"

namespace solidspec::checks {
namespace {

using primer::Book;
using Page = primer::Page<std::string>;
using Segment = primer::Segment<Rational>;
using Verdicts = std::vector<vdm::Verdict>;

/// One command. `rival` is an arbitrary book, which is offered to the postcondition beside the real new one.
struct Step {
  BOOST_HANA_DEFINE_STRUCT(Step, (std::string, command), (Page, page), (Book, rival));
};

struct PrimerCase {
  BOOST_HANA_DEFINE_STRUCT(PrimerCase, (primer::TwoSegments<Rational>, segments), (Rational, weight),
                           (std::vector<Step>, steps));
};

// Running a case.

void append(Verdicts& all, const Verdicts& more) { all.insert(all.end(), more.begin(), more.end()); }

void run_step(const primer::Implementation& subject, const Step& step, Book& book, Verdicts& all) {
  const Book old = book;
  const auto record = [&](const auto& call) {
    append(all, call.verdicts);
    return call.output.has_value();
  };
  const auto check_consistency = [&](const auto& rules, const auto& in) {
    Book longer = book;
    longer.pages.insert(longer.pages.end(), step.rival.pages.begin(), step.rival.pages.end());
    for (const Book& any : {book, step.rival, longer}) append(all, rules.judge(old, in, any));
  };
  if (step.command == "init") {
    record(primer::init.call_without_invariants(subject.init, book, primer::Nothing{}));
  } else if (step.command == "add") {
    if (record(primer::add.call_without_invariants(subject.add, book, step.page))) {
      check_consistency(primer::add_is_consistent, step.page);
      const primer::Addition<std::vector<Page>, Page> addition{old, step.page, book};
      all.push_back(
          verdict(primer::added_page_is_found.clause, primer::added_page_is_found.holds_of_results(addition)));
    }
  } else if (step.command == "delete") {
    if (record(primer::remove.call_without_invariants(subject.remove, book, step.page.name)))
      check_consistency(primer::delete_is_consistent, step.page.name);
  } else if (step.command == "get-phone") {
    record(primer::get_phone.call_without_invariants(subject.get_phone, book, step.page.name));
  } else {
    throw formats::InputError("there is no command " + formats::quoted(step.command));
  }
  append(all, primer::book_invariant.judge(book));
}

Verdicts run(const primer::Implementation& subject, const PrimerCase& given) {
  Verdicts all;
  const Segment& first = given.segments.first;
  for (const Segment& each : {first, given.segments.second}) append(all, primer::segment_invariant.judge(each));
  append(all,
         primer::distance.call_without_invariants(subject.distance, Segment{first.from, given.segments.second.from})
             .verdicts);
  append(all, primer::line_length.call_without_invariants(subject.distance, first).verdicts);
  append(all, primer::convex_comb
                  .call_without_invariants(subject.convex_comb, primer::Weighted<Rational>{first, given.weight})
                  .verdicts);
  append(all, primer::intersect.call_without_invariants(subject.intersect, given.segments).verdicts);
  for (vdm::Verdict& verdict : all) {
    for (vdm::Witness& witness : verdict.witnesses)
      witness.message += fmt::format(", for {}", vdm::show(given.segments));
  }
  Book book;
  for (const Step& step : given.steps) {
    Verdicts own;
    const std::string before = vdm::show(book.pages);
    run_step(subject, step, book, own);
    for (vdm::Verdict& verdict : own) {
      for (vdm::Witness& witness : verdict.witnesses)
        witness.message += fmt::format(", at {} on {}", vdm::show(step), before);
    }
    append(all, own);
    if (outcome(own) != vdm::Outcome::holds) break;  // Later commands were chosen for another state.
  }
  return all;
}

/// A book has no picture.
vdm::Figure drawn(const PrimerCase& given, const vdm::Verdict& verdict) {
  if (verdict.clause.id.starts_with("book.")) return {};
  const auto body = [](std::string name, const Segment& segment) {
    return vdm::Figure::Body{.name = std::move(name), .lines = {{place_of(segment.from), place_of(segment.to)}}};
  };
  return {{body("first segment", given.segments.first), body("second segment", given.segments.second)}};
}

/// The invariant compares every two pages at every step, so the size of a case is limited.
PrimerCase loaded(const formats::Json& data) {
  constexpr std::size_t most = 200;
  auto given = formats::from_json<PrimerCase>(data, "case");
  const auto has_long_rival = [](const Step& step) { return step.rival.pages.size() > most; };
  if (given.steps.size() > most || std::ranges::any_of(given.steps, has_long_rival)) {
    throw formats::InputError(
        fmt::format("case.steps: past the limit of {0} steps, or of {0} pages to a rival book", most));
  }
  return given;
}

// Generating one. The model that rc::state keeps is the set of names, which is enough to stay within preconditions.

using Names = std::set<std::string>;

struct PageRecipe {
  BOOST_HANA_DEFINE_STRUCT(PageRecipe, (Choice<8>, letter), (Choice<10>, phone));

  Page page() const {
    return {std::string(1, static_cast<char>('a' + letter)), fmt::format("street {}", phone % 3), phone};
  }
};
using RivalRecipe = Few<PageRecipe, 3>;

struct StepRecipe {
  BOOST_HANA_DEFINE_STRUCT(StepRecipe, (Choice<12>, command), (PageRecipe, page), (RivalRecipe, rival));
};

class Command : public rc::state::Command<Names, std::vector<Step>> {
 public:
  explicit Command(Step step) : step_(std::move(step)) {}

  void checkPreconditions(const Names& names) const override {
    RC_PRE(step_.command == "init" || names.contains(step_.page.name) == (step_.command != "add"));
  }
  void apply(Names& names) const override {
    if (step_.command == "init") names.clear();
    if (step_.command == "add") names.insert(step_.page.name);
    if (step_.command == "delete") names.erase(step_.page.name);
  }
  void run(const Names& /*names*/, std::vector<Step>& steps) const override { steps.push_back(step_); }

 private:
  Step step_;
};

rc::Gen<std::shared_ptr<const Command::CommandType>> any_command(const Names& names) {
  return rc::gen::map(choices_for<StepRecipe>(),
                      [=](const Choices& choices) -> std::shared_ptr<const Command::CommandType> {
                        const auto recipe = recipe_from<StepRecipe>(choices);
                        Step step{"add", recipe.page.page(), {}};
                        if (names.contains(step.page.name))
                          step.command = recipe.command % 2 == 0 ? "get-phone" : "delete";
                        if (recipe.command == 11) step.command = "init";
                        for (const PageRecipe& each : recipe.rival) step.rival.pages.push_back(each.page());
                        return std::make_shared<const Command>(std::move(step));
                      });
}

using Corner = std::array<Choice<3>, 3>;
using Corners = std::array<Corner, 4>;

struct SegmentsRecipe {
  BOOST_HANA_DEFINE_STRUCT(SegmentsRecipe, (Corners, corners), (Choice<7>, sixths));

  Segment segment(std::size_t first) const {
    const auto point = [&](std::size_t i) {
      return Point<Rational>(corners[i][0].value, corners[i][1].value, corners[i][2].value);
    };
    return {point(first),
            point(first) == point(first + 1) ? point(first) + Point<Rational>(1, 0, 0) : point(first + 1)};
  }
};

rc::Gen<Experiment> any_case(const std::function<Experiment(const PrimerCase&)>& experiment) {
  const auto assemble = [=](const Choices& choices, const rc::state::Commands<Command::CommandType>& commands) {
    const auto recipe = recipe_from<SegmentsRecipe>(choices);
    PrimerCase made{{recipe.segment(0), recipe.segment(2)}, Rational(recipe.sixths.value) / 6, {}};
    rc::state::runAll(commands, Names(), made.steps);
    return experiment(made);
  };
  return rc::gen::apply(assemble, choices_for<SegmentsRecipe>(),
                        rc::gen::resize(24, rc::state::gen::commands(Names(), any_command)));
}

}  // namespace

Suite primer_suite(const primer::Implementation& subject) {
  const auto experiment = [=](const PrimerCase& given) -> Experiment {
    return [=] {
      return Trial{run(subject, given), [=] { return SavedCase{formats::to_json(given), {}}; },
                   [=](const vdm::Verdict& verdict) { return drawn(given, verdict); }};
    };
  };
  return {
      "primer", primer::contract_clauses(), [=](std::size_t /*index*/) { return any_case(experiment); },
      [=](const formats::Json& data, const std::filesystem::path& /*folder*/) { return experiment(loaded(data))(); }};
}

SuiteEntry primer_suite_entry() {
  return {"primer", [] { return primer_suite(primer::reference()); }};
}

}  // namespace solidspec::checks
