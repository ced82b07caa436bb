#pragma once

#include <span>
#include <unordered_map>

#include "formats/assembly/step_tokens.hpp"

namespace solidspec::formats::step {

/// Past the last, they are unset.
struct Parameters {
  std::vector<Value> values;

  Value operator[](std::size_t i) const { return i < values.size() ? values[i] : Value(); }
};

struct Entity {
  std::uint64_t number = 0;
  std::string_view source;  ///< Between the equals sign and the semicolon.
  /// In capitals, and in full if the file has a short name. A complex instance has several, with spaces between.
  std::string_view type;
  const char* fault = nullptr;  ///< Why it cannot be read.
  std::uint32_t line = 0;
  std::uint32_t first_reference = 0;
  std::uint32_t reference_count = 0;
  bool is_lax = false;

  bool is_complex() const { return source.starts_with('('); }
  /// Whether one of its types has this name.
  bool is(std::string_view name) const;
  /// Whether the name of one of its types ends so.
  bool ends_in(std::string_view ending) const;
  /// All those of a simple instance; of a complex one, those of the type `part`.
  Parameters parameters(std::string_view part = {}) const;
};

/// The entities of a Part 21 file, from all its data sections. A fault in one is an error only when it is asked for.
class Exchange {
 public:
  /// The text must outlive it. `label` goes before its errors. Throws InputError if this is no whole STEP file.
  explicit Exchange(std::string_view text, std::string label = "");
  Exchange(const Exchange&) = delete;
  Exchange& operator=(const Exchange&) = delete;

  const std::string& label() const { return label_; }
  /// The text up to the end of the first section.
  std::string_view header() const { return text_.substr(0, text_.find("ENDSEC")); }
  /// In the order of the file.
  std::span<const Entity> entities() const { return entities_; }
  std::size_t place_of(const Entity& entity) const { return static_cast<std::size_t>(&entity - entities_.data()); }
  std::span<const std::uint64_t> references(const Entity& entity) const {
    return std::span(references_).subspan(entity.first_reference, entity.reference_count);
  }
  /// Null if the file lacks it. It may have a fault.
  const Entity* find(std::uint64_t number) const;
  /// Null unless the value refers to an entity without a fault.
  const Entity* find_sound(const Value& value) const;

  // These throw InputError for an entity that is missing or has a fault.
  const Entity& follow(const Entity& from, std::uint64_t number) const;
  const Entity& follow(const Entity& from, const Value& value, std::string_view what) const;
  const Entity& sound(const Entity& entity) const;

  [[noreturn]] void fail(const Entity& entity, std::string_view cause) const;

  /// The faults of the whole file, in a phrase for each kind.
  std::vector<std::string> faults() const;

 private:
  std::size_t read_entity(std::size_t at, std::uint64_t number);
  bool parse(Entity& entity, std::string_view source);
  bool parse_list(Lexer& lexer);
  std::size_t read_other(std::size_t at, const Token& first);
  std::size_t next_statement(std::size_t at) const;
  std::uint32_t line_at(std::size_t at);
  void spend(std::size_t bytes);
  void index_numbers();
  std::vector<const Entity*> on_cycles() const;

  std::string_view text_;
  std::string label_;
  std::vector<Entity> entities_;
  std::vector<std::uint64_t> references_;
  std::vector<std::pair<std::uint64_t, std::uint32_t>> places_;  ///< Sorted by number.
  std::unordered_map<std::string, std::string> types_;           ///< By their spelling in the file.
  std::string spelling_;
  std::vector<std::uint32_t> stray_lines_;
  std::size_t counted_to_ = 0;
  std::uint32_t line_ = 1;
  std::size_t wasted_ = 0;
};

/// "#7 PERSON, #9 APPROVAL and 3 more".
std::string some_of(std::span<const Entity* const> entities);

}  // namespace solidspec::formats::step
