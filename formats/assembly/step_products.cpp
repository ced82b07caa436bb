#include "formats/assembly/step_products.hpp"

#include <algorithm>

#include "formats/format_table.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats::step {
namespace {

/// A part's name repeats those of the assemblies round it, so a long one would be held many thousand times.
constexpr std::size_t longest_name = 250;

const Entity* first_referred(const Exchange& file, const Entity* entity) {
  return entity != nullptr && entity->reference_count > 0 ? file.find(file.references(*entity)[0]) : nullptr;
}

bool is_blank(std::string_view text) { return text.find_first_not_of(" \t") == std::string_view::npos; }

std::string as_name(std::string text) {
  if (text.size() > longest_name) {
    std::size_t size = longest_name;
    while (size > 0 && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) --size;
    text.resize(size);
  }
  return is_blank(text) ? "part" : text;
}

Document document_from(const Exchange& file, const Links& links, const Entity& entity) {
  Document document{&entity, {}};
  const auto add = [&](std::string name) {
    std::ranges::replace(name, '\\', '/');
    if (!is_blank(name) && name.find('\0') == std::string::npos && std::ranges::count(document.names, name) == 0)
      document.names.push_back(std::move(name));
  };
  for (const Links::Link& location : Links::from(links.locations, entity.number)) {
    // The source is the folder, or in older files the file itself.
    const std::string name = location.entity->parameters()[0].text();
    const Entity* const source = file.find(location.to);
    const std::string folder = source != nullptr ? source->parameters()[0].text() : "";
    const bool is_file = kind_by_extension(folder) == FileKind::step;
    if (!is_blank(folder) && !is_blank(name) && !is_file) add(std::string(folder).append("/").append(name));
    if (is_file && kind_by_extension(name) != FileKind::step) add(folder);
    add(name);
    if (is_file) add(folder);
  }
  const Parameters given = entity.parameters("DOCUMENT");
  add(given[0].text());
  add(given[1].text());
  return document;
}

}  // namespace

const Entity* product_of(const Exchange& file, const Entity& definition) {
  return first_referred(file, first_referred(file, &definition));
}

std::string name_of_product(const Exchange& file, const Entity& definition) {
  const Entity* const product = product_of(file, definition);
  const Parameters given = product != nullptr ? product->parameters("PRODUCT") : Parameters();
  return as_name(given[is_blank(given[1].text()) ? 0 : 1].text());
}

std::string name_of_item(const Entity& item) {
  const std::string name = item.parameters("REPRESENTATION_ITEM")[0].text();
  return as_name(is_keyword(name, "none") ? "" : name);
}

std::vector<Document> documents_of(const Exchange& file, const Links& links, const Entity& definition) {
  std::vector<Document> steps;
  std::vector<Document> others;
  std::set<std::string> seen;
  for (const Links::Link& reference : Links::from(links.documents, definition.number)) {
    const std::span<const Links::Link> files = Links::from(links.equivalents, reference.to);
    for (const Links::Link& link : files.empty() ? std::span(&reference, 1) : files) {
      Document document = document_from(file, links, file.follow(*link.entity, link.to));
      const auto is_step = [](const std::string& name) { return kind_by_extension(name) == FileKind::step; };
      if (document.names.empty() || !seen.insert(document.names[0]).second) continue;
      const Entity* const type = first_referred(file, document.entity);
      if (std::ranges::any_of(document.names, is_step)) {
        std::erase_if(document.names, [&](const std::string& name) { return !is_step(name); });
        steps.push_back(std::move(document));
      } else if (type != nullptr && is_keyword(type->parameters()[0].text(), "geometry")) {
        others.push_back(std::move(document));
      }
    }
  }
  return steps.empty() ? others : steps;
}

}  // namespace solidspec::formats::step
