#include <fmt/format.h>

#include "checks/product/algebra.hpp"
#include "checks/product/evaluate.hpp"
#include "checks/product/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/product/equivalence.hpp"
#include "proofs/product/obligations.hpp"
#include "spec/product/membership.hpp"
#include "spec/product/schema.hpp"

namespace solidspec::cli {
namespace {

using namespace product;

struct AlgebraRequest {
  bool wants_normal_form = false;
  std::optional<std::size_t> limit;
  std::optional<Law> law;
  checks::RewriteRequest rewrite;
  std::size_t steps = 10;
  std::optional<std::uint64_t> seed;
};

/// `carry_out` takes the expression, and what --result gives.
Family algebra_family(const std::string& operation, std::vector<Argument> options,
                      const std::function<vdm::Result(const std::string&, const std::string&)>& carry_out) {
  return {{operation},
          {"an expression"},
          std::move(options),
          [=](const std::string& /*operation*/, const std::vector<std::string>& given, const std::string& theirs,
              const Outputs& /*outputs*/) { return carry_out(given[0], theirs); }};
}

vdm::Result refusal(const std::string& operation, const std::string& why) { return {.name = operation, .error = why}; }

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
  const auto simplify = [=](const std::string& given, const std::string& /*theirs*/) {
    if (request->wants_normal_form)
      return checks::run_normal_form(given, request->limit.value_or(1000), proofs::judge_same_set);
    if (request->limit) return refusal("simplify", "--limit needs --form dnf");
    return checks::run_simplify(given, proofs::judge_same_set);
  };
  return algebra_family(
      "simplify",
      {{"--form", "NAME", "For simplify: reduced (the default), or dnf for the disjunctive normal form",
        [=](const std::string& text) {
          request->wants_normal_form = choice_among(std::array<std::string_view, 2>{"reduced", "dnf"}, text) == 1;
        }},
       {"--limit", "N",
        "The most intersections in a normal form (default: 1000), or solutions to synthesize (default: 1)",
        [=](const std::string& text) { request->limit = parse_count(text, 1, 20'000); }}},
      simplify);
}

Family rewrite_family(const std::shared_ptr<AlgebraRequest>& request) {
  const auto rewrite = [=](const std::string& given, const std::string& /*theirs*/) {
    if (!request->law) return refusal("rewrite", "rewrite needs --law");
    request->rewrite.law = *request->law;
    return checks::run_rewrite(given, request->rewrite, proofs::judge_same_set);
  };
  return algebra_family(
      "rewrite",
      {{"--law", "NAME", fmt::format("For rewrite: {}", fmt::join(law_names, ", ")),
        [=](const std::string& text) { request->law = static_cast<Law>(choice_among(law_names, text)); }},
       {"--direction", "NAME", "simplify (the default) or complicate",
        [=](const std::string& text) {
          request->rewrite.direction =
              static_cast<Direction>(choice_among(std::array<std::string_view, 2>{"simplify", "complicate"}, text));
        }},
       {"--at", "ADDRESS", "The term, by operand numbers from 0, as in :2:0 (default: the whole)",
        [=](const std::string& text) { request->rewrite.address = parse_address(text); }},
       {"--permutation", "N", "Which of the ways in which the law applies, from 0",
        [=](const std::string& text) { request->rewrite.permutation = parse_count(text, 0, Permutations::most); }}},
      rewrite);
}

Family walk_family(const std::shared_ptr<AlgebraRequest>& request) {
  const auto walk = [=](const std::string& given, const std::string& /*theirs*/) {
    return checks::run_walk(given, request->steps, request->seed.value_or(fresh_seed()), proofs::judge_same_set);
  };
  return algebra_family("walk",
                        {{"--steps", "N", "For walk, how many laws to apply (default: 10)",
                          [=](const std::string& text) { request->steps = parse_count(text, 0, 10'000); }},
                         {"--seed", "S", "The same seed gives the same walk (default: a new one)",
                          [=](const std::string& text) { request->seed = parse_seed(text); }}},
                        walk);
}

Family evaluate_family() {
  const auto request = std::make_shared<checks::EvaluationRequest>();
  return {{"evaluate"},
          {"a product file"},
          {output_option([=](const std::string& text) { request->output = text; }),
           deflection_option([=](double distance) { request->options.deflection = distance; }),
           {"--part", "NAME", "The one part of an assembly to evaluate; for mate, repeat it, with the base last",
            [=](const std::string& text) {
              if (std::exchange(request->part, text)) throw UsageError("evaluate takes one part");
            },
            Argument::Count::repeated}},
          [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& /*result*/,
              const Outputs& outputs) {
            request->path = files[0];
            request->draws = outputs.html.has_value();
            if (request->output) require_usable_output(*request->output, files, outputs);
            return checks::run_evaluate(*request);
          }};
}

std::vector<Family> product_families(bool is_verifying) {
  const auto verify = [](const std::string& given, const std::string& theirs) {
    return checks::verify_simplify(given, theirs, proofs::judge_same_set);
  };
  if (is_verifying) return {evaluated_family(), algebra_family("simplify", {}, verify)};
  const auto request = std::make_shared<AlgebraRequest>();
  return {evaluate_family(), simplify_family(request), rewrite_family(request), walk_family(request)};
}

}  // namespace

Domain product_domain() {
  return {.name = "product",
          .clauses = product::clauses,
          .oracles = checks::product_oracles,
          .obligations = proofs::product_obligations,
          .suite = checks::product_suite_entry(),
          .families = product_families,
          .schema = design::product_schema};
}

}  // namespace solidspec::cli
