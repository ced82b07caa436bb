#include "checks/product/algebra.hpp"

#include <fmt/core.h>

#include "checks/guarded.hpp"
#include "formats/product/product_text.hpp"
#include "solidspec/support/digest.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "spec/product/algebra.hpp"

namespace solidspec::checks {
namespace {

using namespace product;

/// Gives the new expression, if there is one, and adds its own verdicts and facts.
using Rewriting = FunctionRef<std::optional<Expression>(const Expression&, vdm::Result&)>;

Expression parsed(const std::string& text, const std::string& what) {
  return formats::from_file(what, [&] { return formats::parse_expression(text); });
}

vdm::Result rewritten(const std::string& operation, const std::string& text, const SameSetJudge& judge,
                      Rewriting rewrite) {
  return guarded(operation, [&](vdm::Result& result) {
    const Expression before = parsed(text, "the expression");
    const std::optional<Expression> after = rewrite(before, result);
    if (!after) return;
    result.verdicts.insert(result.verdicts.begin(), judge(before, *after));
    result.facts.insert(result.facts.begin(), {{"expression", to_string(*after)},
                                               {"size", std::uint64_t{after->size()}},
                                               {"size_before", std::uint64_t{before.size()}}});
  });
}

}  // namespace

vdm::Result run_simplify(const std::string& expression, const SameSetJudge& judge) {
  return rewritten("simplify", expression, judge, [](const Expression& given, vdm::Result& result) {
    const Expression simpler = simplified(given);
    result.verdicts = {algebra_clauses().no_larger.judge(given, simpler), algebra_clauses().fixed_point.judge(simpler)};
    return std::optional(simpler);
  });
}

vdm::Result run_normal_form(const std::string& expression, std::size_t limit, const SameSetJudge& judge) {
  return rewritten("simplify", expression, judge, [&](const Expression& given, vdm::Result& result) {
    const auto& clause = algebra_clauses().normal_form;
    auto normal = normal_form(simplified(given), limit);
    result.verdicts = {normal ? clause.judge(*normal) : undecided(clause)};
    if (!normal)
      result.notes.push_back(
          fmt::format("the normal form is past the --limit of {}, or the work of finding it is past its own",
                      counted(limit, "intersection")));
    return normal;
  });
}

vdm::Result run_rewrite(const std::string& expression, const RewriteRequest& request, const SameSetJudge& judge) {
  const auto rewrite = [&](const Expression& given, vdm::Result& result) -> std::optional<Expression> {
    const std::optional<Expression> term = term_at(given, request.address);
    const Permutations ways = term ? permutations(*term, request.law, request.direction) : Permutations();
    result.verdicts = {algebra_clauses().applies.judge(term, request.address, ways.count, request.permutation)};
    result.facts = {{"permutations", ways.count}};
    if (request.permutation >= ways.count) return std::nullopt;
    return replaced(given, request.address, ways.apply(request.permutation));
  };
  return rewritten("rewrite", expression, judge, rewrite);
}

vdm::Result run_walk(const std::string& expression, std::size_t steps, std::uint64_t seed, const SameSetJudge& judge) {
  return rewritten("walk", expression, judge, [&](const Expression& given, vdm::Result& result) {
    result.facts = {{"seed", seed}};
    return std::optional(random_walk(given, steps, seed, 2 * given.size() + 30));
  });
}

vdm::Result verify_simplify(const std::string& expression, const std::string& answer, const SameSetJudge& judge) {
  vdm::FaultRecord record;
  vdm::Result judged = rewritten("simplify", expression, judge, [&](const Expression& given, vdm::Result& result) {
    const Expression theirs = parsed(answer, "--result");
    record.input_digest = fmt::format("{:08x} {:08x}", digest_of(to_string(given)), digest_of(to_string(theirs)));
    result.verdicts = {algebra_clauses().no_larger.judge(given, theirs)};
    return std::optional(theirs);
  });
  // The result has no file's name, so only this keeps a baseline from forgiving other expressions.
  for (vdm::Verdict& verdict : judged.verdicts) {
    if (verdict.status == vdm::Status::violated) verdict.faults = std::make_shared<const vdm::FaultRecord>(record);
  }
  return judged;
}

}  // namespace solidspec::checks
