#pragma once

#include <cstdint>
#include <optional>
#include <source_location>
#include <string>
#include <string_view>
#include <vector>

namespace solidspec::vdm {

/// An item of a publication. The key reads "publication:item", as in "iso:4.2".
struct Source {
  std::string key;
  std::string section;
};

/// How a clause stands to its sources: as they print it, as corrected, or as our own addition.
enum class Reading : std::uint8_t { printed, repaired, added };

/// How firm a verdict is, from the firmest.
enum class Basis : std::uint8_t {
  exact,       ///< The predicate is decided as it stands.
  toleranced,  ///< It is decided within tolerances, which the verdict names.
  sampled      ///< It is tried at some points only.
};

/// How a printed claim that fails is to be judged.
struct Erratum {
  enum class Kind : std::uint8_t {
    error,    ///< It fails on the most charitable reading.
    reading,  ///< It fails as encoded, and is true on another natural reading.
    misprint  ///< One symbol explains it, or the copy may be at fault.
  };

  Kind kind = Kind::error;
  std::string refutation;       ///< Why the counterexample refutes the claim, in a sentence.
  std::string charitable = {};  ///< For a matter of reading, the id of the clause that states the true reading.
};

/// What a clause says, for people and reports. A `Rule` joins it to the code that decides it.
struct Clause {
  std::string id;
  std::string statement;
  std::string formula = {};  ///< A gloss for the reader. Nothing checks it against the code.
  std::vector<Source> sources = {};
  Reading reading = Reading::added;
  /// A printed claim that right results can break. It is evaluated, but decides no verdict: its repair does.
  bool is_known_false = false;
  std::string repair = {};  ///< The id of that repair, where it is not this id without ".printed".
  Basis basis = Basis::exact;
  /// Where it was joined to its predicate, and before that to any premises.
  std::vector<std::source_location> code = {};
  std::optional<Erratum> erratum = {};  ///< Only of a claim that is known to be false.
};

Clause with_basis(Basis basis, Clause clause);
/// Only what joins a clause to its predicate calls this.
Clause decided_at(std::source_location where, Clause clause);

std::string_view name(Reading reading);
std::string_view name(Basis basis);
std::string_view name(Erratum::Kind kind);

struct Publication {
  std::string prefix;  ///< Of its sources' keys, with the colon.
  std::string author;
  std::string reference;
};

/// So that reports cite it in full. Call it before any report is made.
void add_publication(Publication publication);

/// Author, title, section and item. A publication that was not added is cited by its key.
std::string citation(const Source& source);
/// Author, section and item.
std::string short_citation(const Source& source);
/// Author and title.
std::string publication_of(const Source& source);

}  // namespace solidspec::vdm
