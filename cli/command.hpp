#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "solidspec/report/report.hpp"

// A command declares its arguments as plain data, so that only program.cpp pays for compiling the parser.

namespace solidspec::formats {
enum class MeshFormat : std::uint8_t;
}

namespace solidspec::solid {
enum class Profile : std::uint8_t;
}

namespace solidspec::cli {

/// The command line cannot be carried out; the message says why.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Argument {
  enum class Count : std::uint8_t { optional, one, any, some, repeated, flag };

  std::string name;  ///< "--weld" for an option, "FILE" for a positional argument.
  std::string value_name;
  std::string help;
  /// Called with each value given. May throw UsageError.
  std::function<void(const std::string&)> take;
  Count count = Count::optional;
  std::function<std::vector<std::string>()> choices = {};  ///< For completion.

  /// Calls `take`, and puts the name before any complaint.
  void accept(const std::string& value) const;
};

/// Files that the run will write, which no input may be.
struct Outputs {
  std::optional<std::string> json;
  std::optional<std::string> junit;
  std::optional<std::string> html;

  /// Throws UsageError if writing would overwrite this input.
  void protect(const std::string& input) const;
};

struct Command {
  std::string name;
  std::string help;
  std::vector<std::string> examples;
  std::vector<Argument> arguments;
  std::function<Report(const Outputs&)> run;
};

Command check_command();
Command run_command();
Command verify_command();
Command campaign_command();
Command replay_command();
Command generate_command();
Command prove_command();
Command report_command();
Command list_command();
Command explain_command();

struct ProofRequest {
  std::vector<std::string> prefixes = {};  ///< With none, everything is proved.
  std::optional<std::string> smt2_folder = {};
  std::optional<unsigned> budget = {};
  bool confirms = false;
};

/// The option `--confirm`.
Argument confirm_option(bool& confirms);

std::vector<vdm::Result> run_proofs(const ProofRequest& request, const Outputs& outputs);

/// Its place among them. Throws a UsageError that suggests the nearest.
std::size_t require_one_of(const std::vector<std::string>& known, const std::string& text);

/// A finite number, in any locale. Throws UsageError, as do the others.
double parse_number(const std::string& text);
/// A finite number that is not negative.
double parse_distance(const std::string& text);
double parse_seconds(const std::string& text);
/// A tolerance on a pose, which must be at least 1e-12.
double parse_tolerance(const std::string& text);
formats::MeshFormat parse_format(const std::string& text);
/// The profile of a Boolean's operands and result: regular or manifold.
solid::Profile parse_boolean_profile(const std::string& text);
checks::Shard parse_shard(const std::string& text);
std::uint64_t parse_seed(const std::string& text);
std::uint64_t fresh_seed();
std::uint64_t parse_count(const std::string& text, std::uint64_t least, std::uint64_t most);

}  // namespace solidspec::cli
