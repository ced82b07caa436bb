#include "solidspec/checks/suites/products.hpp"

#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/recipes.hpp"
#include "solidspec/checks/product/evaluate.hpp"
#include "solidspec/checks/product/parts.hpp"
#include "solidspec/checks/suites/modeller.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/model/product/planar.hpp"
#include "solidspec/spec/product/algebra.hpp"
#include "solidspec/spec/product/membership.hpp"
#include "solidspec/spec/solid/boolean/contract.hpp"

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

/// Nothing if neither solid is valid, for then there is none to compare with.
std::optional<vdm::Verdict> compared(const std::vector<Solid>& solids, std::optional<double> tolerance) {
  if (solids.size() != 2 || (!solids[0].is_valid() && !solids[1].is_valid())) return std::nullopt;
  const std::size_t sound = solids[0].is_valid() ? 0 : 1;
  const auto judged =
      judge_point_set(solid::Operation::unite, {solids[sound], Solid()}, solids[1 - sound], {.tolerance = tolerance});
  vdm::Verdict verdict = judged.verdict;
  verdict.clause = product_clauses().walk_keeps_solid;
  if (verdict.status == vdm::Status::holds) return verdict;
  if (verdict.status != vdm::Status::violated) return tolerance == 0.0 ? std::optional(verdict) : std::nullopt;
  vdm::Witness& witness = verdict.witnesses.at(0);
  // A sheet within the tolerance may be left where operands met, far from the boundary of the result.
  if (judged.tolerance > 0 && witness.measurement <= judged.tolerance) return std::nullopt;
  const bool is_in_sound = witness.flags.at(0).second;
  witness.message =
      fmt::format("the point is in the solid only {} the walk", stems.at(is_in_sound ? sound : 1 - sound));
  witness.flags.clear();
  return verdict;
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
  std::vector verdicts{before.verdicts.at(0), verdict(clauses.same_set, same_set_by_table(given.equation(0), walked)),
                       verdict(clauses.same_set, same_set_by_table(walked, simpler)),
                       verdict(clauses.no_larger, is_no_larger(walked, simpler)),
                       verdict(clauses.fixed_point, is_fixed_point(simpler))};
  const bool is_reported_null = judge_not_null({&before, 1}).status == vdm::Status::violated;
  verdicts.push_back(verdict(product_clauses().finds_null, is_reported_null == given.solids[1].is_empty()));
  vdm::Truth addressing;
  const Expression marker(Name{"Z"});
  for (std::size_t i = 0; i < walked.size(); ++i) {
    const Address address = address_of(walked, i);
    addressing &= changes_just_there(walked, address, marker, setting.replace(walked, address, marker));
  }
  verdicts.push_back(verdict(clauses.addressing, addressing));
  if (const auto normal = setting.normalise(walked, 1000)) {
    verdicts.push_back(verdict(clauses.same_set, same_set_by_table(walked, *normal)));
    verdicts.push_back(verdict(clauses.normal_form, is_in_normal_form(*normal)));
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
    } catch (const formats::InputError& error) {
      throw formats::InputError(fmt::format("{}: {}", name, error.what()));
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
  const auto generator = [=](std::size_t /*index*/) {
    return rc::gen::map(any<WalkRecipe>(), [=](const WalkRecipe& recipe) -> Experiment {
      return [=] {
        const Expression before = equation_of(recipe);
        const Expression after = setting.walk(before, 1U + static_cast<unsigned>(recipe.steps),
                                              static_cast<unsigned>(recipe.seed), before.size() + 8);
        const bool is_external = setting.subject != nullptr;
        return tried(
            {{text_of(before, recipe.primitives, !is_external), text_of(after, recipe.primitives, !is_external)},
             is_external ? std::optional(setting.promise) : std::nullopt},
            setting);
      };
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& folder) {
    return tried(loaded(data, folder, setting.subject != nullptr), setting);
  };
  const ProductClauses& product = product_clauses();
  const AlgebraClauses& algebra = algebra_clauses();
  if (setting.subject)
    return {
        "products", {solid::answers_clause(), product.walk_keeps_solid}, generator, replay, {"declined", "excused"}};
  return {"products",
          {product.walk_keeps_solid, product.membership, algebra.same_set, algebra.no_larger, algebra.fixed_point,
           algebra.normal_form, algebra.addressing, product.finds_null},
          generator,
          replay};
}

}  // namespace solidspec::checks
