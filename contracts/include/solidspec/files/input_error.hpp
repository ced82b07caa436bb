#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include "solidspec/support/errors.hpp"

namespace solidspec::formats {

/// Input that cannot be read. The message gives place and cause; whoever knows the file's name adds it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  static InputError at_line(std::size_t line, std::string_view cause);
  static InputError at_byte(std::size_t offset, std::string_view cause);
};

/// Throws the exception that is being handled again. An InputError or an Undecided gets `place` before its message.
[[noreturn]] void rethrow_from(const std::string& place);

/// What `read` gives. Its errors get the file's name.
auto from_file(const std::string& path, const auto& read) try { return read(); } catch (...) {
  rethrow_from(path);
}

/// A piece of the input for a message: in quotes, cut short, and with anything unprintable as \xNN.
std::string quoted(std::string_view text);

}  // namespace solidspec::formats
