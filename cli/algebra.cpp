#include "solidspec/spec/product/algebra.hpp"

#include <memory>
#include <ranges>

#include <fmt/format.h>

#include "solidspec/checks/guarded.hpp"
#include "solidspec/cli/operations.hpp"
#include "solidspec/model/formats/product_text.hpp"
#include "solidspec/model/product/rewrite.hpp"
#include "solidspec/proofs/equivalence.hpp"
#include "solidspec/spec/support/words.hpp"
#include "solidspec/spec/vdm/logic.hpp"

namespace solidspec::cli {
namespace {

using namespace product;

struct AlgebraRequest {
  bool wants_normal_form = false;
  std::optional<std::size_t> limit;
  std::optional<Law> law;
  Direction direction = Direction::simplify;
  Address address;
  std::uint64_t permutation = 0;
  std::size_t steps = 10;
  std::optional<std::uint64_t> seed;
};

/// Gives the new expression, if there is one, and adds its own verdicts and facts.
using Rewrite = std::function<std::optional<Expression>(const Expression&, vdm::Result&)>;

Expression parsed(const std::string& text, std::string_view what) {
  try {
    return formats::parse_expression(text);
  } catch (const formats::InputError& error) {
    throw formats::InputError(fmt::format("{}: {}", what, error.what()));
  }
}

Family family_of(const std::string& operation, std::vector<Argument> options, const Rewrite& rewrite) {
  return {{operation},
          {"an expression"},
          std::move(options),
          [=](const std::string& /*operation*/, const std::vector<std::string>& given, const std::string& theirs,
              const Outputs& /*outputs*/) {
            return checks::guarded(operation, [&](vdm::Result& result) {
              const Expression before = parsed(given[0], "the expression");
              const std::optional<Expression> after = rewrite ? rewrite(before, result) : parsed(theirs, "--result");
              if (!after) return;
              if (!rewrite)
                result.verdicts.push_back(verdict(algebra_clauses().no_larger, is_no_larger(before, *after)));
              result.verdicts.insert(result.verdicts.begin(), proofs::judge_same_set(before, *after));
              result.facts.insert(result.facts.begin(), {{"expression", to_string(*after)},
                                                         {"size", std::uint64_t{after->size()}},
                                                         {"size_before", std::uint64_t{before.size()}}});
            });
          }};
}

std::size_t choice_among(std::span<const std::string_view> words, const std::string& text) {
  return require_one_of({words.begin(), words.end()}, text);
}

Address parse_address(std::string_view text) {
  if (!text.starts_with(':')) throw UsageError(fmt::format("expected an address such as :2:0, but found '{}'", text));
  if (text.size() > 1 && text.ends_with(':')) text.remove_suffix(1);
  Address address;
  for (const auto number : std::views::split(text.substr(1), ':'))
    address.push_back(parse_count({number.begin(), number.end()}, 0, UINT32_MAX));
  return address;
}

Family simplify_family(const std::shared_ptr<AlgebraRequest>& request) {
  const auto simplify = [=](const Expression& given, vdm::Result& result) -> std::optional<Expression> {
    const AlgebraClauses& clauses = algebra_clauses();
    if (request->limit && !request->wants_normal_form) throw UsageError("--limit needs --form dnf");
    Expression simpler = simplified(given);
    if (!request->wants_normal_form) {
      result.verdicts = {verdict(clauses.no_larger, is_no_larger(given, simpler)),
                         verdict(clauses.fixed_point, is_fixed_point(simpler))};
      return simpler;
    }
    const std::size_t limit = request->limit.value_or(1000);
    auto normal = normal_form(simpler, limit);
    result.verdicts = {normal ? verdict(clauses.normal_form, is_in_normal_form(*normal))
                              : vdm::Verdict{clauses.normal_form, vdm::Status::undecided}};
    if (!normal)
      result.notes.push_back(
          fmt::format("the normal form is past the --limit of {}, or the work of finding it is past its own",
                      counted(limit, "intersection")));
    return normal;
  };
  return family_of("simplify",
                   {{"--form", "NAME", "For simplify: reduced (the default), or dnf for the disjunctive normal form",
                     [=](const std::string& text) {
                       request->wants_normal_form =
                           choice_among(std::array<std::string_view, 2>{"reduced", "dnf"}, text) == 1;
                     }},
                    {"--limit", "N",
                     "The most intersections in a normal form (default: 1000), or solutions to synthesize (default: 1)",
                     [=](const std::string& text) { request->limit = parse_count(text, 1, 20'000); }}},
                   simplify);
}

Family rewrite_family(const std::shared_ptr<AlgebraRequest>& request) {
  const auto rewrite = [=](const Expression& given, vdm::Result& result) -> std::optional<Expression> {
    if (!request->law) throw UsageError("rewrite needs --law");
    const std::optional<Expression> term = term_at(given, request->address);
    const Permutations ways = term ? permutations(*term, *request->law, request->direction) : Permutations();
    const auto why_not = [&] {
      if (!term) return vdm::Witness{"there is no term at " + to_string(request->address)};
      return vdm::Witness{
          fmt::format("the law applies to {} in {}, numbered from 0", to_string(*term), counted(ways.count, "way"))};
    };
    result.verdicts = {verdict(algebra_clauses().applies, vdm::or_else(request->permutation < ways.count, why_not))};
    result.facts = {{"permutations", ways.count}};
    if (request->permutation >= ways.count) return std::nullopt;
    return replaced(given, request->address, ways.apply(request->permutation));
  };
  return family_of(
      "rewrite",
      {{"--law", "NAME", fmt::format("For rewrite: {}", fmt::join(law_names, ", ")),
        [=](const std::string& text) { request->law = static_cast<Law>(choice_among(law_names, text)); }},
       {"--direction", "NAME", "simplify (the default) or complicate",
        [=](const std::string& text) {
          request->direction =
              static_cast<Direction>(choice_among(std::array<std::string_view, 2>{"simplify", "complicate"}, text));
        }},
       {"--at", "ADDRESS", "The term, by operand numbers from 0, as in :2:0 (default: the whole)",
        [=](const std::string& text) { request->address = parse_address(text); }},
       {"--permutation", "N", "Which of the ways in which the law applies, from 0",
        [=](const std::string& text) { request->permutation = parse_count(text, 0, Permutations::most); }}},
      rewrite);
}

Family walk_family(const std::shared_ptr<AlgebraRequest>& request) {
  const auto walk = [=](const Expression& given, vdm::Result& result) {
    const std::uint64_t seed = request->seed.value_or(fresh_seed());
    result.facts = {{"seed", seed}};
    return random_walk(given, request->steps, seed, 2 * given.size() + 30);
  };
  return family_of("walk",
                   {{"--steps", "N", "For walk, how many laws to apply (default: 10)",
                     [=](const std::string& text) { request->steps = parse_count(text, 0, 10'000); }},
                    {"--seed", "S", "The same seed gives the same walk (default: a new one)",
                     [=](const std::string& text) { request->seed = parse_seed(text); }}},
                   walk);
}

}  // namespace

std::vector<Family> algebra_families(bool is_verifying) {
  if (is_verifying) return {family_of("simplify", {}, nullptr)};
  const auto request = std::make_shared<AlgebraRequest>();
  return {simplify_family(request), rewrite_family(request), walk_family(request)};
}

}  // namespace solidspec::cli
