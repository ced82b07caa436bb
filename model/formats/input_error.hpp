#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace solidspec::formats {

/// Input that cannot be read. The message gives place and cause; whoever knows the file's name adds it.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  static InputError at_line(std::size_t line, std::string_view cause);
  static InputError at_byte(std::size_t offset, std::string_view cause);
};

/// What `read` gives. Its InputError gets the file's name.
auto from_file(const std::string& path, const auto& read) try { return read(); } catch (const InputError& error) {
  throw InputError(path + ": " + error.what());
}

/// A piece of the input for a message: in quotes, cut short, and with anything unprintable as \xNN.
std::string quoted(std::string_view text);

}  // namespace solidspec::formats
