#include "proofs/confirm/confirm.hpp"

#include <map>

#include <fmt/core.h>

#include "proofs/confirm/cvc5.hpp"
#include "proofs/confirm/refute.hpp"

namespace solidspec::proofs::confirm {

void add_confirmation(vdm::Verdict& verdict, const std::vector<Script>& scripts, const std::optional<std::string>& cvc5,
                      const decltype(ProveOptions::deadline)& deadline) {
  if (!verdict.proof || !is_success(verdict.status.value_or(vdm::Status::unknown))) return;
  std::map<std::string, std::uint64_t> settled;
  std::uint64_t open = 0;
  std::size_t number = 0;
  for (const Script& script : scripts) {
    if (script.role != Script::Role::goal) continue;
    ++number;
    const bool is_late = deadline && std::chrono::steady_clock::now() > *deadline;
    if (!is_late && is_refuted_by_polynomials(script.text)) {
      ++settled["polynomial arithmetic"];
      continue;
    }
    const Satisfiable answer = cvc5 ? ask_cvc5(script.text, deadline) : Satisfiable::unknown;
    if (answer == Satisfiable::yes) {
      verdict.status = vdm::Status::unknown;
      verdict.proof->bound.reset();
      verdict.proof->method =
          fmt::format("{} contradicts {} on goal {}", cvc5.value_or(""), verdict.proof->solver, number);
      return;
    }
    ++(answer == Satisfiable::no ? settled[cvc5.value_or("")] : open);
  }
  verdict.proof->confirmation = {{settled.begin(), settled.end()}, open};
}

}  // namespace solidspec::proofs::confirm
