#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace solidspec::vdm {

/// An item of a publication. The key reads "publication:item", as in "periyasamy:H8".
struct Source {
  std::string key;
  std::string section;
};

/// How a clause stands to its sources: as they print it, as corrected, or as our own addition.
enum class Reading : std::uint8_t { printed, repaired, added };

/// What a clause says, for people and reports. A `Rule` joins it to the code that decides it.
struct Clause {
  std::string id;
  std::string statement;
  std::string formula = {};
  std::vector<Source> sources = {};
  Reading reading = Reading::added;
  /// A printed claim that right results can break. It is evaluated, but decides no verdict: its repair does.
  bool is_known_false = false;
  std::string repair = {};  ///< The id of that repair, where it is not this id without ".printed".
};

std::string_view name(Reading reading);

/// Author, title, section and item. A publication that we do not know is cited by its key.
std::string citation(const Source& source);
/// Author, section and item.
std::string short_citation(const Source& source);
/// Author and title.
std::string publication_of(const Source& source);

}  // namespace solidspec::vdm
