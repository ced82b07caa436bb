#include "formats/scene/opc_package.hpp"

#include <charconv>
#include <filesystem>

#include <fmt/core.h>

#include "formats/scene/scene_draft.hpp"
#include "formats/scene/xml_reader.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

std::string normal_part_name(std::string_view name) {
  std::string plain = "/";
  for (std::size_t i = 0; i < name.size(); ++i) {
    auto byte = static_cast<unsigned char>(name[i]);
    if (unsigned char escaped = 0;
        byte == '%' && i + 2 < name.size() &&
        std::from_chars(&name[i + 1], &name[i + 1] + 2, escaped, 16).ptr == &name[i + 1] + 2) {
      byte = escaped;
      i += 2;
    }
    plain += static_cast<char>(byte == '\\' ? '/' : byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte);
  }
  plain.erase(0, std::min(plain.find_first_not_of('/'), plain.size()) - 1);
  return std::filesystem::path(plain).lexically_normal();
}

}  // namespace

OpcPackage::OpcPackage(std::string_view bytes)
    : archive_(bytes), allowance_(unpacking_limit(bytes.size(), most_unpacked_bytes)) {
  for (std::size_t i = 0; i < archive_.names().size(); ++i) parts_.emplace(normal_part_name(archive_.names()[i]), i);
}

std::optional<std::size_t> OpcPackage::find(std::string_view name) const {
  const auto [first, end] = parts_.equal_range(normal_part_name(name));
  if (first == end) return std::nullopt;
  if (std::next(first) != end) throw InputError("the archive has two members named " + formats::quoted(name));
  return first->second;
}

Buffer<char> OpcPackage::unpacked(std::size_t part) {
  Buffer<char> bytes = from_file(name_of(part), [&] { return archive_.unpacked_bulk(part, allowance_); });
  allowance_ -= bytes.size();
  return bytes;
}

std::vector<std::size_t> OpcPackage::models() const {
  std::vector<std::size_t> found;
  for (const auto& [name, part] : parts_) {
    if (name.ends_with(".model")) found.push_back(part);
  }
  return found;
}

std::size_t OpcPackage::root_model(std::vector<std::string>& notes) {
  std::vector<std::string> targets;
  if (const auto relationships = find("_rels/.rels")) {
    const Buffer<char> bytes = unpacked(*relationships);
    from_file(name_of(*relationships), [&] {
      XmlReader xml({bytes.data(), bytes.size()});
      xml.for_each_child([&] {
        if (xml.name() != "Relationship" || !xml.text(xml.find("Type").value_or("")).ends_with("/3dmodel")) return;
        const std::string target = xml.text(xml.get("Target"));
        if (targets.empty()) targets.push_back(target);
        if (normal_part_name(target) != normal_part_name(targets[0])) xml.fail("a 3MF file has only one root model");
      });
    });
  }
  if (!targets.empty()) {
    if (const auto part = find(targets[0])) return *part;
    throw InputError(fmt::format("the archive lacks its model, {}", formats::quoted(targets[0])));
  }
  const std::vector<std::size_t> all = models();
  const std::optional<std::size_t> guess = all.size() == 1 ? all[0] : find("3D/3dmodel.model");
  if (!guess) throw InputError("this ZIP archive is no 3MF file: it names no 3D model in _rels/.rels");
  notes.push_back(fmt::format("_rels/.rels names no model, so {} was read", formats::quoted(name_of(*guess))));
  return *guess;
}

}  // namespace solidspec::formats
