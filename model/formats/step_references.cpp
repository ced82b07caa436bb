#include "solidspec/model/formats/step_references.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <vector>

#include <fmt/core.h>

#include "solidspec/model/formats/input_error.hpp"

namespace solidspec::formats {
namespace {

struct Entity {
  std::size_t offset;
  std::vector<std::uint64_t> references = {};
  std::size_t depth = 0;  ///< Of its longest chain of references, once that is known.
  bool is_open = false;
};

class References {
 public:
  explicit References(std::string_view text) : text_(text) {
    Entity* current = nullptr;
    for (std::size_t at = text.find_first_of("#';/"); at < text.size(); at = text.find_first_of("#';/", at + 1)) {
      if (text[at] == ';') current = nullptr;
      if (text[at] == '\'') at = end_of("'", at, "this text is never closed");
      if (text.substr(at, 2) == "/*") at = end_of("*/", at + 1, "this comment is never closed") + 1;
      if (text[at] != '#') continue;
      std::uint64_t number = 0;
      std::from_chars(text.data() + at + 1, text.data() + text.size(), number);
      if (current != nullptr) {
        current->references.push_back(number);
        continue;
      }
      const auto [place, is_new] = entities_.emplace(number, Entity{at});
      if (!is_new) fail(at, fmt::format("the entity #{} is defined twice", number));
      current = &place->second;
      require_moderate(at);
    }
    for (auto& [number, entity] : entities_) follow(entity, 0);
  }

 private:
  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const {
    throw InputError::at_line(1 + static_cast<std::size_t>(std::ranges::count(text_.substr(0, offset), '\n')), cause);
  }

  std::size_t end_of(std::string_view closing, std::size_t at, std::string_view otherwise) const {
    const std::size_t end = text_.find(closing, at + 1);
    if (end == std::string_view::npos) fail(at, otherwise);
    return end;
  }

  /// OpenCASCADE never comes back from a point at 1e300.
  void require_moderate(std::size_t at) const {
    std::string_view entity = text_.substr(at, 400);
    entity = entity.substr(0, entity.find(';'));
    if (entity.substr(0, 40).find("CARTESIAN_POINT") == std::string_view::npos ||
        entity.rfind('(') < entity.rfind('\''))
      return;
    for (std::size_t count = 0, i = entity.rfind('('); i < entity.size(); i = entity.find(',', i + 1)) {
      const std::string_view number = entity.substr(std::min(entity.size(), entity.find_first_not_of(" +\r\n", i + 1)));
      double value = 0;
      const std::errc error = std::from_chars(number.data(), number.data() + number.size(), value).ec;
      const bool overflows = error == std::errc::result_out_of_range &&
                             number.substr(0, number.find_first_of(",)")).find("E-") == std::string_view::npos;
      if (overflows || std::abs(value) > 1e12) fail(at, "a coordinate is past the limit of 1e12");
      if (++count > 3) fail(at, "a point has more than three coordinates");
    }
  }

  std::size_t follow(Entity& entity, std::size_t above) {
    constexpr std::size_t deepest = 1000;
    if (entity.is_open) fail(entity.offset, "this entity refers to itself");
    if (above + entity.depth > deepest)
      fail(entity.offset, fmt::format("references are nested past the limit of {}", deepest));
    if (entity.depth > 0) return entity.depth;
    entity.is_open = true;
    std::size_t depth = 0;
    for (const std::uint64_t number : entity.references) {
      const auto found = entities_.find(number);
      if (found == entities_.end())
        fail(entity.offset, fmt::format("this entity refers to #{}, which the file lacks", number));
      depth = std::max(depth, follow(found->second, above + 1));
    }
    entity.is_open = false;
    return entity.depth = depth + 1;
  }

  std::string_view text_;
  std::map<std::uint64_t, Entity> entities_;
};

}  // namespace

void require_sound_references(std::string_view text) { const References checked(text); }

}  // namespace solidspec::formats
