#include "solidspec/campaign/property.hpp"

#include <boost/core/demangle.hpp>
#include <cxxabi.h>

namespace solidspec::checks {

AddedClauses::AddedClauses(const std::string& operation_id, const std::vector<vdm::Source>& sources)
    : read_frame{operation_id + ".read-frame", "the outcome depends only on the fields that may be read", "", sources},
      no_exception{operation_id + ".no-exception", "no exception is thrown", "", sources} {}

vdm::Verdict AddedClauses::judge_exception(std::string_view thrower) const {
  const std::type_info* const type = abi::__cxa_current_exception_type();
  vdm::Verdict verdict = vdm::verdict(no_exception, false);
  verdict.kind = fmt::format("{} throws {}", thrower, type == nullptr ? "" : boost::core::demangle(type->name()));
  try {
    throw;
  } catch (const Abandoned&) {
    throw;
  } catch (const std::exception& error) {
    verdict.witnesses = {{fmt::format("{}: {}", verdict.kind, error.what())}};
  } catch (...) {
    verdict.witnesses = {{verdict.kind}};
  }
  return verdict;
}

void AddedClauses::settle(vdm::Result& result) const {
  using vdm::Status;
  const auto cases = std::get<std::uint64_t>(result.facts.at(0).value);
  const std::uint64_t admitted = result.verdicts.back().cases;
  result.facts.push_back({"admitted", admitted});
  const auto is_rare = [&](const vdm::Verdict& each) { return 100 * each.cases < cases; };
  if (result.verdicts.size() > 1 && result.verdicts.back().status != Status::falsified) result.verdicts.pop_back();
  std::erase_if(result.verdicts, [&](const vdm::Verdict& each) {
    if (each.status == Status::falsified || result.verdicts.size() == 1) return false;
    if (each.clause.id != read_frame.id || (each.cases > 0 && !is_rare(each))) return false;
    result.skipped.push_back({read_frame.id,
                              "too few calls could be compared: the state's fields are constant or tied together, the "
                              "result is an address or has no ==, or the implementation does not repeat itself"});
    return true;
  });
  for (vdm::Verdict& each : result.verdicts) {
    if (each.status != Status::passed || (10 * admitted >= cases && !is_rare(each))) continue;
    each.status = Status::undecided;
    each.witnesses = {{fmt::format("only {} of {} cases exercised it; give the campaign a generator of cases that do",
                                   each.cases, cases)}};
  }
}

}  // namespace solidspec::checks
