#pragma once

#include <string_view>

namespace solidspec {

/// Whether `word` is `keyword`, which must be in lower case, in any letter case.
inline bool is_keyword(std::string_view word, std::string_view keyword) {
  if (word.size() != keyword.size()) return false;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if ((word[i] >= 'A' && word[i] <= 'Z' ? word[i] + ('a' - 'A') : word[i]) != keyword[i]) return false;
  }
  return true;
}

}  // namespace solidspec
