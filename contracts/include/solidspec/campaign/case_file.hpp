#pragma once

#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

struct CaseOrigin {
  std::string suite;
  vdm::Verdict violation;
  std::uint64_t seed = 0;
  std::uint64_t index = 0;
};

/// Writes FOLDER/SUITE/CLAUSE-DIGEST/case.json and the files beside it, and returns that path.
/// Throws std::runtime_error.
std::string save_case(const std::filesystem::path& folder, const CaseOrigin& origin, const SavedCase& saved);

/// For a case that no campaign generated. Writes PARENT/CLAUSE-DIGEST/case.json likewise, but changes no file that is
/// there: if one differs, the folder's name gets a number.
std::string save_new_case(const std::filesystem::path& parent, const std::string& suite, const vdm::Verdict& violation,
                          const SavedCase& saved);

struct LoadedCase {
  std::string suite;
  std::string clause;
  formats::Json data;
};

/// Throws InputError.
LoadedCase load_case(const std::filesystem::path& file);

}  // namespace solidspec::checks
