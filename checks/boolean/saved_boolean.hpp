#pragma once

#include "checks/boolean/modeller_case.hpp"
#include "checks/boolean/modeller_chain.hpp"
#include "solidspec/campaign/suite.hpp"

// The stored form of a Boolean by somebody else's modeller.

namespace solidspec::checks {

SavedCase saved(const ModellerCase& given);
SavedCase saved(const ModellerChain& given);

/// Judges the stored answer, or the subject's if there is one. `clause` is the case's own. Throws InputError.
Trial replayed_boolean(const std::shared_ptr<Subject>& subject, const std::string& clause, const formats::Json& data,
                       const std::filesystem::path& folder);

formats::Json stored(const Promise& promise);
/// That of a saved case; the default if it has none. Throws InputError.
Promise stored_promise(const formats::Json& data);

/// Whether a saved case holds another program's answers.
inline bool is_of_a_modeller(const formats::Json& data) { return data.contains("promise"); }

}  // namespace solidspec::checks
