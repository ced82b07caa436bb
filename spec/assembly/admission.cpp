#include "spec/assembly/admission.hpp"

namespace solidspec::assembly {

const vdm::ClauseOn<Verdicts>& refusal_clause() {
  static const vdm::ClauseOn<Verdicts> clause =
      vdm::rule({"assembly.refusal", "arguments are refused only if they break a precondition or an invariant",
                 "refused ⇒ ¬(inv ∧ pre)"},
                [](const Verdicts& on_arguments) {
                  return vdm::or_else(!all_hold(on_arguments), [&] {
                    return vdm::Witness{"the arguments were refused, though they meet " + on_arguments.at(0).clause.id +
                                        " and the rest"};
                  });
                });
  return clause;
}

Verdicts judge_admission(Verdicts on_arguments, bool is_accepted) {
  if (is_accepted) return on_arguments;
  return {refusal_clause().judge(on_arguments)};
}

}  // namespace solidspec::assembly
