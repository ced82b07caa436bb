#include "formats/assembly/step_exchange.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats::step {
namespace {

using TokenKind = Token::Kind;

/// OpenCASCADE's parser recurses into lists. No schema nests more than four.
constexpr std::size_t deepest_list = 32;

/// The standard's short names of the types that we read ourselves.
constexpr std::string_view short_names =
    " A2PL3D=AXIS2_PLACEMENT_3D ABSR=ADVANCED_BREP_SHAPE_REPRESENTATION ADVFC=ADVANCED_FACE"
    " ASCMUS=ASSEMBLY_COMPONENT_USAGE BRWTVD=BREP_WITH_VOIDS CDSR=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"
    " CLSSHL=CLOSED_SHELL CNBSUN=CONVERSION_BASED_UNIT CRTPNT=CARTESIAN_POINT CSGSLD=CSG_SOLID"
    " CTO3=CARTESIAN_TRANSFORMATION_OPERATOR_3D DCMFL=DOCUMENT_FILE DRCTN=DIRECTION EXARSL=EXTRUDED_AREA_SOLID"
    " EXFCSL=EXTRUDED_FACE_SOLID FBSR=FACETED_BREP_SHAPE_REPRESENTATION FCSRF=FACE_SURFACE FCTBR=FACETED_BREP"
    " GMTST=GEOMETRIC_SET GUAC=GLOBAL_UNIT_ASSIGNED_CONTEXT ITDFTR=ITEM_DEFINED_TRANSFORMATION LNGUNT=LENGTH_UNIT"
    " MNSLBR=MANIFOLD_SOLID_BREP MPPITM=MAPPED_ITEM MSSR=MANIFOLD_SURFACE_SHAPE_REPRESENTATION"
    " MSWTUN=MEASURE_WITH_UNIT NAUO=NEXT_ASSEMBLY_USAGE_OCCURRENCE PLANUN=PLANE_ANGLE_UNIT PRDCT=PRODUCT"
    " PDWAD=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS PRDDFN=PRODUCT_DEFINITION PRDFSH=PRODUCT_DEFINITION_SHAPE"
    " PRPDFN=PROPERTY_DEFINITION RPRRLT=REPRESENTATION_RELATIONSHIP RPRSNT=REPRESENTATION"
    " RRWT=REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION RVARSL=REVOLVED_AREA_SOLID RVFCSL=REVOLVED_FACE_SOLID"
    " SBSM=SHELL_BASED_SURFACE_MODEL SHDFRP=SHAPE_DEFINITION_REPRESENTATION SHPASP=SHAPE_ASPECT"
    " SHPRPR=SHAPE_REPRESENTATION SHRPRL=SHAPE_REPRESENTATION_RELATIONSHIP SLDRPL=SOLID_REPLICA SUNT=SI_UNIT ";

std::string full_name(std::string_view keyword) {
  std::string name = in_capitals(keyword);
  const std::size_t at = name.size() <= 6 ? short_names.find(' ' + name + '=') : std::string_view::npos;
  if (at == std::string_view::npos) return name;
  const std::string_view rest = short_names.substr(at + name.size() + 2);
  return std::string(rest.substr(0, rest.find(' ')));
}

bool has_word(std::string_view words, const auto& is_wanted) {
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t end = std::min(words.find(' ', at), words.size());
    if (is_wanted(words.substr(at, end - at))) return true;
    at = end + 1;
  }
  return false;
}

std::string full_names(std::string_view keywords) {
  std::string names;
  has_word(keywords, [&](std::string_view keyword) {
    names += (names.empty() ? "" : " ") + full_name(keyword);
    return false;
  });
  return names;
}

bool has_signature(std::string_view text) {
  return text.find("ISO-10303-21") != std::string_view::npos || text.find("iso-10303-21") != std::string_view::npos;
}

}  // namespace

bool Entity::is(std::string_view name) const {
  return is_complex() ? has_word(type, [&](std::string_view each) { return each == name; }) : type == name;
}

bool Entity::ends_in(std::string_view ending) const {
  return is_complex() ? has_word(type, [&](std::string_view each) { return each.ends_with(ending); })
                      : type.ends_with(ending);
}

Parameters Entity::parameters(std::string_view part) const {
  if (fault != nullptr) return {};
  std::vector<Value> items = Value(source, is_lax).items();
  if (!is_complex()) return {std::move(items)};
  for (const Value& each : items) {
    if (full_name(each.keyword()) == part) return {each.items()};
  }
  return {};
}

Exchange::Exchange(std::string_view text, std::string label) : text_(text), label_(std::move(label)) {
  if (!has_signature(text)) throw InputError::at_line(1, "this is no STEP file: it lacks ISO-10303-21;");
  for (std::size_t at = 0;;) {
    Lexer lexer(text.substr(at));
    const Token first = lexer.next();
    at = static_cast<std::size_t>(first.source.data() - text.data());
    if (first.kind == TokenKind::end)
      throw InputError("the STEP file is truncated, or has a comment that is never closed: it lacks END-ISO-10303-21;");
    if (is_keyword(first.source, "end-iso-10303-21")) {
      if (text.find("ISO-10303-21;", at + first.source.size()) != std::string_view::npos &&
          text.find("DATA", at) != std::string_view::npos)
        throw InputError::at_line(line_at(at), "another STEP file follows the end of this one; save each by itself");
      break;
    }
    if (first.kind == TokenKind::reference && lexer.next().kind == TokenKind::equals) {
      at = read_entity(at, Value(first.source, false).reference().value_or(0));
    } else {
      at = read_other(at, first);
    }
  }
  index_numbers();
}

std::uint32_t Exchange::line_at(std::size_t at) {
  for (; counted_to_ < at; ++counted_to_) {
    const char c = text_[counted_to_];
    if (c == '\n' || (c == '\r' && text_.substr(counted_to_ + 1, 1) != "\n")) ++line_;
  }
  return line_;
}

/// A broken statement may be read far past its end, and that must not be done over and over.
void Exchange::spend(std::size_t bytes) {
  wasted_ += bytes;
  if (wasted_ > 16 * text_.size()) throw InputError::at_line(line_, "too much of the file is not of ISO 10303-21");
}

/// After the opening parenthesis.
bool Exchange::parse_list(Lexer& lexer) {
  TokenKind last = TokenKind::open;
  for (std::size_t depth = 1; depth > 0;) {
    const Token token = lexer.next();
    const bool wants_value = last == TokenKind::open || last == TokenKind::comma;
    if (last == TokenKind::keyword && token.kind != TokenKind::open) return false;
    switch (token.kind) {
      case TokenKind::open:
        if ((!wants_value && last != TokenKind::keyword) || ++depth > deepest_list) return false;
        break;
      case TokenKind::close:
        if (last == TokenKind::comma) return false;
        --depth;
        break;
      case TokenKind::comma:
        if (wants_value) return false;
        break;
      case TokenKind::equals:
      case TokenKind::semicolon:
      case TokenKind::bad:
      case TokenKind::end:
        return false;
      default:
        if (!wants_value) return false;
        if (const auto number = Value(token.source, false).reference()) references_.push_back(*number);
    }
    last = token.kind;
  }
  return true;
}

/// `source` starts with the entity's number. Whatever the outcome, the entity gets the types that were seen.
bool Exchange::parse(Entity& entity, std::string_view source) {
  references_.resize(entity.first_reference);
  spelling_.clear();
  Lexer lexer(source, entity.is_lax);
  lexer.next();
  lexer.next();
  Token token = lexer.next();
  const char* const start = token.source.data();
  const auto parse_record = [&] {
    if (token.kind != TokenKind::keyword) return false;
    spelling_.append(spelling_.empty() ? "" : " ").append(token.source);
    return lexer.next().kind == TokenKind::open && parse_list(lexer);
  };
  bool is_sound = true;
  if (token.kind == TokenKind::open) {
    token = lexer.next();
    do {
      is_sound = parse_record();
    } while (is_sound && (token = lexer.next()).kind != TokenKind::close);
  } else {
    is_sound = parse_record();
  }
  is_sound = is_sound && (token = lexer.next()).kind == TokenKind::semicolon;
  entity.source = {start, is_sound ? token.source.data() : lexer.position()};
  const auto [known, is_new] = types_.try_emplace(spelling_);
  if (is_new) known->second = full_names(spelling_);
  entity.type = known->second;
  return is_sound;
}

/// Returns where the next statement may start.
std::size_t Exchange::read_entity(std::size_t at, std::uint64_t number) {
  Entity& entity = entities_.emplace_back();
  entity.number = number;
  entity.line = line_at(at);
  entity.first_reference = static_cast<std::uint32_t>(references_.size());
  if (!parse(entity, text_.substr(at))) {
    spend(entity.source.size());
    const std::size_t end = next_statement(at);
    entity.is_lax = true;
    if (!parse(entity, text_.substr(at, end - at))) {
      references_.resize(entity.first_reference);
      entity.fault = "it cannot be read: its syntax is not that of ISO 10303-21";
      return end;
    }
  }
  entity.reference_count = static_cast<std::uint32_t>(references_.size()) - entity.first_reference;
  return static_cast<std::size_t>(entity.source.data() - text_.data()) + entity.source.size() + 1;
}

/// The header and the marks of the sections, of which nothing is needed; or else stray text.
std::size_t Exchange::read_other(std::size_t at, const Token& first) {
  const std::size_t reference_count = references_.size();
  Lexer lexer(text_.substr(at));
  Token token = lexer.next();
  if (first.kind == TokenKind::keyword) token = lexer.next();
  if (first.kind == TokenKind::keyword && token.kind == TokenKind::open && parse_list(lexer)) token = lexer.next();
  const auto end = static_cast<std::size_t>(lexer.position() - text_.data());
  const bool is_sound = token.kind == TokenKind::semicolon && references_.size() == reference_count;
  references_.resize(reference_count);
  if (is_sound) return end;
  spend(end - at);
  const std::size_t next = next_statement(at);
  // It may be what is left of an entity, and nothing tells of which.
  if (text_[at] == '#' || (!entities_.empty() && text_.substr(at, next - at).find('#') != std::string_view::npos)) {
    if (next == text_.size()) return next;
    throw InputError::at_line(line_at(at), "this cannot be read: expected an entity, as in #1=NAME(...);");
  }
  stray_lines_.push_back(line_at(at));
  return next;
}

/// Where reading goes on after a fault: at the next definition or end mark that follows a semicolon or starts a line.
std::size_t Exchange::next_statement(std::size_t at) const {
  bool may_start = false;
  for (++at; at < text_.size(); ++at) {
    const char c = text_[at];
    if (may_start && c == '#') {
      const std::size_t after = text_.find_first_not_of("0123456789 \t\r\n", at + 1);
      if (after != std::string_view::npos && after > at + 1 && text_[after] == '=') return at;
    }
    if (may_start && is_keyword(text_.substr(at, 16), "end-iso-10303-21")) return at;
    may_start = c == ';' || c == '\n' || c == '\r' || (may_start && (c == ' ' || c == '\t')) ||
                (c == '/' && text_[at - 1] == '*');
  }
  return text_.size();
}

void Exchange::index_numbers() {
  const auto sort_places = [&] {
    places_.clear();
    for (const Entity& each : entities_) places_.emplace_back(each.number, place_of(each));
    if (!std::ranges::is_sorted(places_)) std::ranges::sort(places_);
  };
  sort_places();
  bool has_repeats = false;
  for (std::size_t first = 0, i = 1; i < places_.size(); ++i) {
    if (places_[i].first != places_[first].first) {
      first = i;
      continue;
    }
    Entity& earlier = entities_[places_[first].second];
    Entity& later = entities_[places_[i].second];
    if (earlier.source != later.source) {
      earlier.fault = later.fault = "it is defined twice";
    } else {
      later.line = 0;  // To say the same again does no harm.
      has_repeats = true;
    }
  }
  if (!has_repeats) return;
  std::erase_if(entities_, [](const Entity& each) { return each.line == 0; });
  sort_places();
}

const Entity* Exchange::find(std::uint64_t number) const {
  if (places_.empty()) return nullptr;
  // Most files number their entities without gaps.
  if (const std::uint64_t guess = number - places_[0].first; guess < places_.size() && places_[guess].first == number)
    return &entities_[places_[guess].second];
  const auto found = std::lower_bound(places_.begin(), places_.end(), std::pair(number, std::uint32_t{0}));
  return found != places_.end() && found->first == number ? &entities_[found->second] : nullptr;
}

const Entity* Exchange::find_sound(const Value& value) const {
  const std::optional<std::uint64_t> number = value.reference();
  const Entity* const entity = number ? find(*number) : nullptr;
  return entity != nullptr && entity->fault == nullptr ? entity : nullptr;
}

const Entity& Exchange::sound(const Entity& entity) const {
  if (entity.fault != nullptr) fail(entity, entity.fault);
  return entities_[place_of(entity)];
}

const Entity& Exchange::follow(const Entity& from, std::uint64_t number) const {
  const Entity* const entity = find(number);
  if (entity == nullptr) fail(from, fmt::format("it refers to #{}, which the file lacks", number));
  return sound(*entity);
}

const Entity& Exchange::follow(const Entity& from, const Value& value, std::string_view what) const {
  const std::optional<std::uint64_t> number = value.reference();
  if (!number) fail(from, fmt::format("expected a reference to {}, not {}", what, quoted(value.source())));
  return follow(from, *number);
}

void Exchange::fail(const Entity& entity, std::string_view cause) const {
  throw InputError(label_ +
                   InputError::at_line(entity.line, fmt::format("entity #{}: {}", entity.number, cause)).what());
}

/// One entity of each cycle that a search meets.
std::vector<const Entity*> Exchange::on_cycles() const {
  enum State : std::uint8_t { unseen, open, listed, done };
  std::vector<State> states(entities_.size(), unseen);
  std::vector<std::pair<const Entity*, std::size_t>> path;
  std::vector<const Entity*> found;
  const auto enter = [&](const Entity* entity) {
    if (entity == nullptr) return;
    State& state = states[place_of(*entity)];
    if (state == open) found.push_back(entity);
    if (state == unseen) path.emplace_back(entity, 0);
    state = state == unseen ? open : state == open ? listed : state;
  };
  for (const Entity& root : entities_) {
    for (enter(&root); !path.empty();) {
      if (auto& [entity, next] = path.back(); next < entity->reference_count) {
        enter(find(references(*entity)[next++]));
      } else {
        states[place_of(*entity)] = done;
        path.pop_back();
      }
    }
  }
  return found;
}

std::vector<std::string> Exchange::faults() const {
  std::vector<const Entity*> unreadable;
  std::vector<const Entity*> dangling;
  for (const Entity& each : entities_) {
    if (each.fault != nullptr) unreadable.push_back(&each);
    if (std::ranges::any_of(references(each), [&](std::uint64_t number) { return find(number) == nullptr; }))
      dangling.push_back(&each);
  }
  std::vector<std::string> phrases;
  const auto add = [&](std::string_view what, const std::vector<const Entity*>& entities) {
    if (!entities.empty()) phrases.push_back(fmt::format("{} ({})", what, some_of(entities)));
  };
  add("entities that are malformed or defined twice", unreadable);
  add("references to missing entities", dangling);
  add("entities that refer to themselves", on_cycles());
  if (!stray_lines_.empty())
    phrases.push_back(fmt::format("a malformed header or stray text (line {}{})", stray_lines_[0],
                                  stray_lines_.size() > 1 ? " and later" : ""));
  return phrases;
}

std::string some_of(std::span<const Entity* const> entities) {
  constexpr std::size_t most_named = 3;
  std::string words;
  for (const Entity* each : entities.first(std::min(entities.size(), most_named))) {
    words += fmt::format("{}#{}", words.empty() ? "" : ", ", each->number);
    if (!each->type.empty()) words += fmt::format(" {}", each->type.substr(0, std::min(each->type.find(' '), 80UL)));
  }
  return entities.size() > most_named ? fmt::format("{} and {} more", words, entities.size() - most_named) : words;
}

}  // namespace solidspec::formats::step
