#include "solidspec/files/json_file.hpp"

#include <set>

#include <fmt/core.h>

#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::formats {
namespace {

/// A first pass, which builds nothing. An ordered object finds its keys one by one, so their number is limited too.
class Limits : public nlohmann::json_sax<Json> {
 public:
  explicit Limits(std::string_view what) : what_(what) {}

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    constexpr std::size_t most_fields = 10'000;
    if (!keys_.back().insert(name).second)
      throw InputError(fmt::format("has the field {} twice in one object", formats::quoted(name)));
    if (keys_.back().size() > most_fields)
      throw InputError(fmt::format("has an object past the limit of {} fields", most_fields));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view message = error.what();
    throw InputError(fmt::format("is no {}:{}", what_, message.substr(message.find(']') + 1, 300)));
  }

 private:
  bool open() {
    constexpr std::size_t deepest = 32;
    if (keys_.size() > deepest) throw InputError(fmt::format("is nested deeper than the limit of {}", deepest));
    keys_.emplace_back();
    return true;
  }

  bool close() {
    keys_.pop_back();
    return true;
  }

  std::string_view what_;
  std::vector<std::set<std::string>> keys_;
};

}  // namespace

Json parse_json(std::string_view text, std::string_view what) {
  Limits limits(what);
  Json::sax_parse(text, &limits);
  return Json::parse(text);
}

Json read_json(const std::string& path, std::string_view what, std::size_t most_mebibytes) {
  const InputFile input(path);
  if (input.bytes().size() > (most_mebibytes << 20U))
    throw InputError(fmt::format("is larger than the limit of {} MiB for a {}", most_mebibytes, what));
  std::string storage;
  const std::string_view text = decoded(input.bytes(), storage);
  return parse_json(text.substr(0, text.find_last_not_of(padding_bytes) + 1), what);
}

}  // namespace solidspec::formats
