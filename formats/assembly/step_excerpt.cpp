#include "formats/assembly/step_excerpt.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_set>

#include <fmt/format.h>

#include "solidspec/support/keyword.hpp"

namespace solidspec::formats::step {
namespace {

/// Ordinary solids have chains of about twelve.
constexpr std::size_t deepest_chain = 1000;
constexpr std::uint16_t being_followed = UINT16_MAX;
/// OpenCASCADE keeps an entity's number in an int, and the excerpt adds some.
constexpr std::uint64_t largest_number = 2'000'000'000;
constexpr double largest_radius = 1e20;

/// OpenCASCADE wants a capital E, and a point before it.
void append_number(std::string& text, std::string_view number) {
  const auto* const mark = std::ranges::find_if(number, [](char c) { return c == 'E' || c == 'e'; });
  const std::string_view digits(number.begin(), mark);
  text += digits;
  if (mark == number.end()) return;
  text += digits.find('.') == std::string_view::npos ? ".E" : "E";
  text.append(mark + 1, number.end());
}

/// `first` is the first of the ten numbers that it takes, and is the context's.
std::string context_text(std::uint64_t first, const Units& units) {
  return fmt::format(
      "#{0}=(GEOMETRIC_REPRESENTATION_CONTEXT(3){8}GLOBAL_UNIT_ASSIGNED_CONTEXT((#{9},#{10}))"
      "REPRESENTATION_CONTEXT('',''));\n"
      "#{1}=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
      "#{2}=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n"
      "#{3}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({11:.17E}),#{1});\n"
      "#{4}=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE({12:.17E}),#{2});\n"
      "#{5}=(CONVERSION_BASED_UNIT('',#{3})LENGTH_UNIT()NAMED_UNIT(#{13}));\n"
      "#{6}=(CONVERSION_BASED_UNIT('',#{4})NAMED_UNIT(#{14})PLANE_ANGLE_UNIT());\n"
      "#{7}=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({15:.17E}),#{9},'','');\n"
      "#{13}=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n"
      "#{14}=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);\n",
      first, first + 1, first + 2, first + 3, first + 4, first + 5, first + 6, first + 7,
      units.uncertainty > 0 ? fmt::format("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{}))", first + 7) : "",
      first + (units.millimetres == 1 ? 1 : 5), first + (units.radians == 1 ? 2 : 6), units.millimetres, units.radians,
      first + 8, first + 9, units.uncertainty / units.millimetres);
}

}  // namespace

void Excerpt::add(const Entity& item, const Units& units) {
  follow(file_.sound(item), 0);
  items_.emplace_back(&item, units);
}

std::uint16_t Excerpt::follow(const Entity& entity, std::size_t above) {
  std::uint16_t& height = heights_[file_.place_of(entity)];
  if (height == being_followed) file_.fail(entity, "it refers to itself");
  if (above + height > deepest_chain)
    file_.fail(entity, fmt::format("references are nested past the limit of {}", deepest_chain));
  if (height > 0) return height;
  if (entity.number == 0 || entity.number > largest_number)
    file_.fail(entity, fmt::format("its number must be from 1 to {}", largest_number));
  require_moderate(entity);
  height = being_followed;
  std::uint16_t below = 0;
  for (const std::uint64_t number : file_.references(entity))
    below = std::max(below, follow(file_.follow(entity, number), above + 1));
  write(entity);
  return height = static_cast<std::uint16_t>(below + 1);
}

/// OpenCASCADE never comes back from a point or a radius of 1e300.
void Excerpt::require_moderate(const Entity& entity) const {
  constexpr std::array<std::string_view, 7> round{
      "CIRCLE",           "ELLIPSE",          "CONICAL_SURFACE", "CYLINDRICAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE",
      "TOROIDAL_SURFACE", "SPHERICAL_SURFACE"};
  const bool is_point = entity.type == "CARTESIAN_POINT";
  if (!is_point && std::ranges::count(round, entity.type) == 0) return;
  Lexer lexer(entity.source, entity.is_lax);
  std::size_t count = 0;
  for (Token token = lexer.next(); token.kind != Token::Kind::end; token = lexer.next()) {
    if (token.kind != Token::Kind::number) continue;
    if (is_point && ++count > 3) file_.fail(entity, "a point has more than three coordinates");
    if (std::abs(Value(token.source, false).number().value_or(0)) > (is_point ? largest_coordinate : largest_radius))
      file_.fail(entity, is_point ? "a coordinate is past the limit of 1e12" : "the radius is past the limit of 1e20");
  }
}

/// Without texts and comments, in which OpenCASCADE's lexer gets lost, and in capitals.
void Excerpt::write(const Entity& entity) {
  last_number_ = std::max(last_number_, entity.number);
  entities_.append("#").append(fmt::format_int(entity.number).c_str()).append("=");
  Lexer lexer(entity.source, entity.is_lax);
  bool is_at_name = false;
  for (Token token = lexer.next(); token.kind != Token::Kind::end; token = lexer.next()) {
    if (token.kind == Token::Kind::keyword) {
      is_at_name = entity.is_complex() ? is_keyword(token.source, "representation_item") ||
                                             is_keyword(token.source, "representation_context")
                                       : token.source.data() == entity.source.data();
      entities_ += in_capitals(token.source);
    } else if (token.kind == Token::Kind::text || (token.kind == Token::Kind::unset && is_at_name)) {
      if (token.kind == Token::Kind::unset && (unnamed_.empty() || unnamed_.back() != &entity))
        unnamed_.push_back(&entity);
      entities_ += "''";
    } else if (token.kind == Token::Kind::number) {
      append_number(entities_, token.source);
    } else if (token.kind == Token::Kind::enumeration) {
      entities_ += in_capitals(token.source);
    } else {
      entities_ += token.source;
      // Both parameters of a context are names.
      if (token.kind == Token::Kind::close || (token.kind == Token::Kind::comma && !entity.is_complex()))
        is_at_name = false;
    }
  }
  entities_ += ";\n";
}

std::string Excerpt::text() const {
  std::string text =
      "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\n"
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n";
  text += entities_;
  std::uint64_t next = last_number_ + 1;
  std::map<std::array<double, 3>, std::uint64_t> contexts;
  for (const auto& [item, units] : items_) {
    const auto [context, is_new] = contexts.try_emplace({units.millimetres, units.radians, units.uncertainty}, next);
    if (is_new) text += context_text(std::exchange(next, next + 10), units);
    text += fmt::format("#{}=SHAPE_REPRESENTATION('',(#{}),#{});\n", next++, item->number, context->second);
  }
  return text + "ENDSEC;\nEND-ISO-10303-21;\n";
}

const Entity* dependency_among(const Exchange& file, const Entity& item, std::span<const std::uint64_t> numbers) {
  std::vector<const Entity*> pending{&item};
  std::unordered_set<std::uint64_t> seen;
  while (!pending.empty()) {
    const Entity* const entity = pending.back();
    pending.pop_back();
    if (std::ranges::binary_search(numbers, entity->number)) return entity;
    for (const std::uint64_t number : file.references(*entity)) {
      if (seen.insert(number).second) pending.push_back(file.find(number));
    }
  }
  return nullptr;
}

}  // namespace solidspec::formats::step
