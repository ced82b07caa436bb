#include "checks/product/suite.hpp"

#include "checks/boolean/modeller_trial.hpp"
#include "checks/boolean/saved_boolean.hpp"
#include "checks/figure.hpp"
#include "checks/generators/recipes.hpp"
#include "checks/product/evaluate.hpp"
#include "checks/saved_mesh.hpp"
#include "formats/product/product_file.hpp"
#include "model/product/planar.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/product/algebra.hpp"
#include "spec/product/membership.hpp"

namespace solidspec::checks {
namespace {

using namespace product;
using solid::Solid;

struct PrimitiveRecipe {
  BOOST_HANA_DEFINE_STRUCT(PrimitiveRecipe, (Choice<3>, form), (SmallOffset, size), (SmallOffset, centre));
};

/// Joins one more symbol, or a pair of them, to the term so far.
struct TermRecipe {
  BOOST_HANA_DEFINE_STRUCT(TermRecipe, (Choice<3>, operation), (Choice<3>, symbol), (Choice<6>, partner),
                           (Choice<7>, on_symbol), (Choice<7>, on_term), (Choice<2>, is_flat));
};

using ThreePrimitives = std::array<PrimitiveRecipe, 3>;
using MoreTerms = Few<TermRecipe, 2>;

struct WalkRecipe {
  BOOST_HANA_DEFINE_STRUCT(WalkRecipe, (ThreePrimitives, primitives), (TermRecipe, first), (MoreTerms, more),
                           (Choice<6>, steps), (Choice<1000>, seed));
};

Expression equation_of(const WalkRecipe& recipe) {
  const auto symbol = [](int i) { return Expression(Name{std::string(1, "ABC"[i % 3])}); };
  const auto appending = [](const Expression& term, int set) {
    return set < 4 ? term
                   : term.appending({{std::array{"shift", "turn", "tall"}.at(static_cast<std::size_t>(set - 4))}});
  };
  Expression term = symbol(0);
  std::vector steps{recipe.first};
  steps.insert(steps.end(), recipe.more.begin(), recipe.more.end());
  for (const TermRecipe& step : steps) {
    const Sign sign = step.operation == 0 ? Sign::unite : Sign::intersect;
    Expression operand = appending(symbol(step.symbol + 1), step.on_symbol);
    if (step.partner >= 3) operand = appending(Expression(dual(sign), {operand, symbol(step.partner)}), step.on_term);
    Expression::List operands =
        step.is_flat != 0 && term.sign() == sign ? term.detached_operands() : Expression::List{term};
    operands.push_back(step.operation == 2 ? negated(operand) : operand);
    term = appending(Expression(sign, operands), step.on_term);
  }
  return term;
}

/// With blocks alone, every corner of every result is on the integer grid.
std::string text_of(const Expression& equation, const ThreePrimitives& primitives, bool has_wedges) {
  std::string text = fmt::format("solidspec-product 1\n\nmain part {{ EQUATION: {} }}\n", to_string(equation));
  for (char name = 'A'; const auto& [form, size, centre] : primitives) {
    text += fmt::format(
        "{} {{ form = {}  width = {}  depth = {}  height = {}  translate_x = {}  translate_y = {}  translate_z = {} "
        "}}\n",
        name++, has_wedges && form == 2 ? "WEDGE" : "BLOCK", 2 + 2 * size[0], 2 + 2 * size[1], 2 + 2 * size[2],
        centre[0].value, centre[1].value, centre[2].value);
  }
  return text + "shift { translate_x = 1 }\nturn { rotate_z = 90  translate_y = 1 }\ntall { height = 8 }\n";
}

constexpr std::array<const char*, 2> stems{"before", "after"};

struct WalkCase {
  std::array<std::string, 2> texts;
  std::optional<Promise> promise = {};  ///< If another program evaluates them.
  std::vector<Solid> solids = {};       ///< Fewer than two if it could not.
  Silence silence = {};
  std::size_t questions = 1;

  formats::ProductFile file(std::size_t i) const { return formats::parse_product(texts.at(i)); }
  Part part(std::size_t i) const { return whole_of(expanded(file(i))); }

  Expression equation(std::size_t i) const {
    const formats::ProductFile read = file(i);
    return read.sets.at(read.main).equation.value_or(Expression(Name{read.main}));
  }

  void ask(Subject& subject, solid::Profile profile) {
    const auto boolean = [&](solid::Operation operation, const Solid& a, const Solid& b) {
      const std::array operands{Solid(a.mesh(), {profile}), Solid(b.mesh(), {profile})};
      if (!operands[0].is_valid() || !operands[1].is_valid()) throw std::domain_error("an invalid operand");
      ++questions;
      return Solid(subject.boolean(operation, in_triangles(a), in_triangles(b)));
    };
    try {
      for (const std::size_t i : {0U, 1U}) solids.push_back(evaluate_literally(part(i), boolean));
    } catch (const NoAnswer& none) {
      silence = none.silence();
    } catch (const std::domain_error&) {
      solids.clear();
    }
  }

  SavedCase saved() const {
    SavedCase made{{{"silence", formats::to_json(silence)}, {"objects", formats::Json::array()}}};
    for (const std::size_t i : {0U, 1U}) made.files[stems[i] + std::string(".product")] = texts[i];
    if (!promise) return made;
    made.data["promise"] = stored(*promise);
    for (std::size_t i = 0; i < solids.size(); ++i)
      made.data["objects"].push_back(save_mesh(solids[i].mesh(), stems.at(i), made));
    made.description = fmt::format(
        "With its Booleans done from left to right, this product:\n\n```\n{}```\n\nmust be the same solid as with the "
        "equation `{}`.\n",
        texts[0], to_string(equation(1)));
    return made;
  }
};

struct ProductOracles {
  vdm::Clause walk_keeps_solid;  ///< Its predicate is `compared`.
  vdm::ClauseOn<EvaluatedPart, Solid> finds_null;
  vdm::ClauseOn<Expression, Expression> walk_step;
};

const ProductOracles& walk_oracles();

/// Nothing if neither solid is valid, for then there is none to compare with.
std::optional<vdm::Verdict> compared(const std::vector<Solid>& solids, std::optional<double> tolerance) {
  if (solids.size() != 2 || (!solids[0].is_valid() && !solids[1].is_valid())) return std::nullopt;
  const std::size_t sound = solids[0].is_valid() ? 0 : 1;
  const auto judged =
      judge_point_set(solid::Operation::unite, {solids[sound], Solid()}, solids[1 - sound], {.tolerance = tolerance});
  vdm::Verdict verdict = judged.verdict;
  verdict.clause = walk_oracles().walk_keeps_solid;
  if (verdict.status == vdm::Status::holds) return verdict;
  if (verdict.status != vdm::Status::violated) return tolerance == 0.0 ? std::optional(verdict) : std::nullopt;
  vdm::Witness& witness = verdict.witnesses.at(0);
  // A sheet within the tolerance may be left where operands met, far from the boundary of the result.
  if (judged.tolerance > 0 && judged.clearance <= judged.tolerance) return std::nullopt;
  const bool is_in_sound = witness.flags.at(0).second;
  witness.message =
      fmt::format("the point is in the solid only {} the walk", stems.at(is_in_sound ? sound : 1 - sound));
  witness.flags.clear();
  return verdict;
}

/// It is left unexercised where a term has too many permutations to try.
vdm::Truth is_at_most_one_step(const Expression& before, const Expression& after) {
  constexpr std::uint64_t most_ways = 10'000;
  if (before == after) return vdm::Truth::vacuous();
  for (std::size_t i = 0; i < before.size(); ++i) {
    const Address address = address_of(before, i);
    const std::optional<Expression> was = term_at(before, address);
    const std::optional<Expression> now = term_at(after, address);
    if (!was || !now || replaced(before, address, *now) != after) continue;
    for (std::size_t kind = 0; kind < 2 * law_names.size(); ++kind) {
      const Permutations ways = permutations(*was, static_cast<Law>(kind / 2), static_cast<Direction>(kind % 2));
      if (ways.count > most_ways) return vdm::Truth::vacuous();
      for (std::uint64_t way = 0; way < ways.count; ++way) {
        if (ways.apply(way) == *now) return true;
      }
    }
  }
  return vdm::or_else(
      false, [&] { return vdm::Witness{fmt::format("no law takes {} to {}", to_string(before), to_string(after))}; });
}

const ProductOracles& walk_oracles() {
  static const ProductOracles all{
      vdm::rule(
          with_basis(vdm::Basis::toleranced, {"product.walk-keeps-solid",
                                              "a random walk through the laws leaves the evaluated solid as it was",
                                              "evaluate(walk(e)) = evaluate(e)",
                                              {item("random-walk", "8.7.3")}}),
          compared)
          .clause,
      vdm::rule(
          {"product.finds-null",
           "a part is reported as null exactly when another form of its equation, taken literally, leaves nothing",
           "¬not-null(e) ⇔ evaluate(walk(e)) = ∅",
           {item("null-object", "8.7.1")}},
          [](const EvaluatedPart& part, const Solid& literally) {
            return (judge_not_null({&part, 1}).status == vdm::Status::violated) == literally.is_empty();
          }),
      vdm::rule({"algebra.walk-step",
                 "a step of a random walk applies one law to one term, in one direction and by one permutation",
                 "∃ address, law, direction, permutation · step(e) = rewrite(e, address, law, direction, permutation)",
                 {item("random-walk", "8.7.3")},
                 vdm::Reading::printed},
                is_at_most_one_step)};
  return all;
}

Trial trial_of(const WalkCase& given, std::vector<vdm::Verdict> verdicts) {
  const auto drawing = [=](vdm::Verdict& verdict) {
    if (given.solids.size() < 2) return vdm::Figure();
    return draw({{stems[1], &given.solids[1].mesh()}, {stems[0], &given.solids[0].mesh()}}, {&verdict, 1});
  };
  Trial trial{.verdicts = std::move(verdicts), .save = [=] { return given.saved(); }, .draw = drawing};
  trial.cost = given.questions / 4 + given.silence.cost();
  if (const auto verdict = compared(given.solids, given.promise ? given.promise->tolerance : 0.0)) {
    trial.verdicts.push_back(*verdict);
  } else if (given.silence.is_declining()) {
    trial.counted.push_back({"declined", given.silence.message});
  } else if (given.silence.kind.empty()) {
    trial.counted.push_back({"excused", "the solids are not compared, since a result on the way is no valid operand"});
  }
  return trial;
}

Trial tried(WalkCase given, const ProductsSetting& setting) {
  if (setting.subject && given.promise) given.ask(*setting.subject, given.promise->profile);
  if (given.promise) return trial_of(given, {judge_answering(given.silence)});

  const EvaluatedPart before = evaluated(given.part(0), {});
  given.solids = {before.solid, evaluate_literally(given.part(1), exact_boolean)};
  const AlgebraClauses& clauses = algebra_clauses();
  const Expression walked = given.equation(1);
  const Expression simpler = setting.simplify(walked);
  std::vector verdicts{before.membership(), clauses.same_set.judge(given.equation(0), walked),
                       clauses.same_set.judge(walked, simpler), clauses.no_larger.judge(walked, simpler),
                       clauses.fixed_point.judge(simpler)};
  verdicts.push_back(walk_oracles().finds_null.judge(before, given.solids[1]));
  verdicts.push_back(
      walk_oracles().walk_step.judge(walked, setting.walk(walked, 1, given.texts[1].size(), walked.size() + 8)));
  vdm::Truth addressing;
  vdm::Truth finding;
  const Expression marker(Name{"Z"});
  for (std::size_t i = 0; i < walked.size(); ++i) {
    const Address address = address_of(walked, i);
    addressing &= clauses.addressing.answer(walked, address, marker, setting.replace(walked, address, marker)).truth;
    for (const std::size_t operand : {0U, 2U}) {
      Address below = address;
      below.push_back(operand);
      finding &= clauses.address.answer(walked, below, setting.find(walked, below)).truth;
    }
  }
  finding &= clauses.address.answer(walked, {}, setting.find(walked, {})).truth;
  verdicts.push_back(verdict(clauses.address, finding));
  verdicts.push_back(verdict(clauses.addressing, addressing));
  if (const auto normal = setting.normalise(walked, 1000)) {
    verdicts.push_back(clauses.same_set.judge(walked, *normal));
    verdicts.push_back(clauses.normal_form.judge(*normal));
  }
  return trial_of(given, verdicts);
}

WalkCase loaded(const formats::Json& data, const std::filesystem::path& folder, bool is_asked_again) {
  WalkCase given;
  for (const std::size_t i : {0U, 1U}) {
    const std::string name = stems[i] + std::string(".product");
    try {
      given.texts[i] = formats::InputFile(folder / name).bytes();
      if (!given.part(i).is_planar() || given.equation(i).size() > 200)
        throw formats::InputError("expected blocks and wedges, in an equation of at most 200 terms");
    } catch (...) {
      formats::rethrow_from(name);
    }
  }
  if (is_of_a_modeller(data) || is_asked_again) given.promise = stored_promise(data);
  if (!given.promise || is_asked_again) return given;
  given.silence = formats::from_json<Silence>(data.value("silence", formats::Json()), "case.silence");
  for (const std::string& file :
       formats::from_json<std::vector<std::string>>(data.value("objects", formats::Json()), "case.objects"))
    given.solids.emplace_back(load_mesh(file, folder));
  return given;
}

}  // namespace

Suite products_suite(const ProductsSetting& setting) {
  const auto generator = [=](std::size_t index) {
    if (!setting.subject && index % 5 == 1) return any_product_file(setting.format);
    return experiments_on<WalkRecipe>([=](const WalkRecipe& recipe) {
      const Expression before = equation_of(recipe);
      const Expression after = setting.walk(before, 1U + static_cast<unsigned>(recipe.steps),
                                            static_cast<unsigned>(recipe.seed), before.size() + 8);
      const bool is_external = setting.subject != nullptr;
      return tried({{text_of(before, recipe.primitives, !is_external), text_of(after, recipe.primitives, !is_external)},
                    is_external ? std::optional(setting.promise) : std::nullopt},
                   setting);
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& folder) {
    if (!setting.subject && data.contains("file")) return replay_product_file(data, setting.format);
    return tried(loaded(data, folder, setting.subject != nullptr), setting);
  };
  const ProductClauses& product = product_clauses();
  const AlgebraClauses& algebra = algebra_clauses();
  if (setting.subject)
    return {"products",
            {solid::answers_clause(), walk_oracles().walk_keeps_solid},
            generator,
            replay,
            {"declined", "excused"}};
  std::vector<vdm::Clause> clauses{walk_oracles().walk_keeps_solid,
                                   product.membership,
                                   algebra.same_set,
                                   algebra.no_larger,
                                   algebra.fixed_point,
                                   algebra.normal_form,
                                   algebra.addressing,
                                   walk_oracles().finds_null,
                                   algebra.address,
                                   walk_oracles().walk_step};
  std::ranges::move(format_clauses().clauses(), std::back_inserter(clauses));
  return {"products", clauses, generator, replay};
}

std::vector<vdm::Clause> product_oracles() {
  return {walk_oracles().walk_keeps_solid, walk_oracles().finds_null, walk_oracles().walk_step};
}

SuiteEntry product_suite_entry() {
  const auto of_modeller = [](const std::shared_ptr<Subject>& subject, const Promise& promise) {
    return products_suite({.subject = subject, .promise = promise});
  };
  const auto for_replay = [](const LoadedCase& /*loaded*/, const std::shared_ptr<Subject>& subject) {
    Suite suite = products_suite({.subject = subject});
    suite.clauses.push_back(solid::answers_clause());
    return suite;
  };
  return {.name = "products",
          .of_reference = [] { return products_suite({}); },
          .operations = {"union", "intersection", "difference"},
          .must_be_named = true,
          .of_modeller = of_modeller,
          .for_replay = for_replay};
}

}  // namespace solidspec::checks
