#include "cli/command.hpp"

#include <charconv>
#include <cmath>
#include <filesystem>
#include <random>

#include <fmt/format.h>

#include "formats/solid/mesh_file.hpp"
#include "geometry/mesh/profile.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::cli {
namespace {

template <class Number>
std::optional<Number> parse(const std::string& text) {
  Number value{};
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  return end == last && error == std::errc() ? std::optional(value) : std::nullopt;
}

}  // namespace

void Argument::accept(const std::string& value) const {
  try {
    take(value);
  } catch (const UsageError& error) {
    throw UsageError(name.substr(name.find(',') + 1) + ": " + error.what());
  }
}

void Outputs::protect(const std::string& input) const {
  for (const auto& output : {json, junit, html}) {
    if (std::error_code ignored; output && output != "-" && std::filesystem::equivalent(*output, input, ignored)) {
      throw UsageError(fmt::format("{}: the report would overwrite this input", input));
    }
  }
}

std::size_t require_one_of(const std::vector<std::string>& known, const std::string& text) {
  const auto found = std::ranges::find(known, text);
  if (found == known.end())
    throw UsageError(
        fmt::format("expected one of {}, but found '{}'{}", fmt::join(known, ", "), text, suggestion_for(text, known)));
  return static_cast<std::size_t>(found - known.begin());
}

double parse_number(const std::string& text) {
  const auto value = parse<double>(text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0));
  if (!value || !std::isfinite(*value))
    throw UsageError(fmt::format("expected a number such as -0.25, but found '{}'", text));
  return *value;
}

double parse_distance(const std::string& text) {
  const auto value = parse<double>(text);
  if (!value || !std::isfinite(*value) || *value < 0) {
    throw UsageError(fmt::format("expected a distance of 0 or more, such as 0.001 or 1e-6, but found '{}'", text));
  }
  return *value + 0.0;
}

double parse_seconds(const std::string& text) {
  const auto value = parse<double>(text);
  if (!value || !std::isfinite(*value) || *value <= 0)
    throw UsageError(fmt::format("expected a number of seconds above 0, but found '{}'", text));
  return *value;
}

double parse_tolerance(const std::string& text) {
  const double tolerance = parse_distance(text);
  if (tolerance < 1e-12) throw UsageError("expected at least 1e-12, for a pose is computed in floating point");
  return tolerance;
}

formats::MeshFormat parse_format(const std::string& text) {
  if (const auto format = formats::format_by_extension('.' + text)) return *format;
  throw UsageError("expected off, obj, ply, stl, 3mf or exact, but found '" + text + "'");
}

solid::Profile parse_boolean_profile(const std::string& text) {
  if (const auto profile = solid::profile_named(text); profile && profile != solid::Profile::thesis) return *profile;
  throw UsageError("expected regular or manifold, but found '" + text + "'" +
                   suggestion_for(text, {"regular", "manifold"}));
}

checks::Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  const auto index = parse<std::uint64_t>(text.substr(0, slash)).value_or(0);
  const auto count = slash == std::string::npos ? 0 : parse<std::uint64_t>(text.substr(slash + 1)).value_or(0);
  if (index == 0 || index > count || count > checks::Shard::most) {
    throw UsageError(fmt::format("expected I/N such as 2/8, with I from 1 to N and N at most {}, but found '{}'",
                                 checks::Shard::most, text));
  }
  return {index, count};
}

std::uint64_t parse_seed(const std::string& text) { return parse_count(text, 0, UINT64_MAX); }

std::uint64_t fresh_seed() { return std::random_device()() % 1'000'000'000; }

std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const auto value = parse<std::uint64_t>(text);
  if (!value || *value < least || *value > most) {
    throw UsageError(fmt::format("expected a whole number from {} to {}, but found '{}'", least, most, text));
  }
  return *value;
}

}  // namespace solidspec::cli
