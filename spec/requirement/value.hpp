#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "solidspec/vdm/exact_facts.hpp"

namespace solidspec::requirement {

/// A VDM value, or the reason why there is none. A number is known to lie in an enclosure.
struct Value {
  enum class Kind : std::uint8_t {
    nil,
    boolean,
    number,
    text,
    sequence,
    set,  ///< Elements that are too close to tell apart are all kept.
    record,
    missing,  ///< A fact or field that the input lacks. It is equal to nil, and all else about it is unknown.
    unknown
  };

  Kind kind = Kind::nil;
  bool truth = false;
  vdm::Enclosure number = {};
  std::string text = {};  ///< Or why it is missing or unknown; empty if enclosures overlap.
  std::shared_ptr<const std::vector<Value>> parts = {};
  std::string label = {};  ///< Its name as a field or variable.
  std::string cause = {};  ///< The fact whose absence leaves it unknown.

  static Value of_truth(bool truth) { return {.kind = Kind::boolean, .truth = truth}; }
  static Value of_number(vdm::Enclosure number) { return {.kind = Kind::number, .number = std::move(number)}; }
  static Value exactly(const Rational& number) { return of_number({number, number}); }
  static Value of_text(std::string text) { return {.kind = Kind::text, .text = std::move(text)}; }
  static Value holding(Kind kind, std::vector<Value> parts) {
    return {.kind = kind, .parts = std::make_shared<const std::vector<Value>>(std::move(parts))};
  }
  static Value undefined(std::string why) { return {.kind = Kind::unknown, .text = std::move(why)}; }
  static Value too_close() { return undefined(""); }

  bool is(bool wanted) const { return kind == Kind::boolean && truth == wanted; }
  /// Whether operators other than equality can take it.
  bool is_usable() const { return kind != Kind::nil && kind < Kind::missing; }
  /// What they give if they cannot.
  Value as_unknown() const {
    return {.kind = Kind::unknown, .text = kind == Kind::nil ? "nil is used as a value" : text, .cause = cause};
  }
  std::span<const Value> items() const { return parts ? std::span(*parts) : std::span<const Value>(); }
};

/// In decimal, cut off with "..." after so many significant digits.
std::string in_decimal(const Rational& number, int digits);

/// As VDM-SL writes it, but cut short if it is long. An enclosed number is shown with its error.
std::string shown(const Value& value, int digits);

}  // namespace solidspec::requirement
