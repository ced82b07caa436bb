#pragma once

#include <string>
#include <vector>

#include <fmt/core.h>

#include "formats/compression.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing {

using ZipMembers = std::vector<std::pair<std::string, std::string>>;

/// The elements <vertices> and <triangles>.
inline std::string mesh_elements(const Soup& soup) {
  const solid::Mesh mesh = to_mesh(fanned(soup));
  std::string text = "<vertices>";
  for (const Vec3& p : mesh.vertices.rounded()) text += fmt::format("<vertex x='{}' y='{}' z='{}'/>", p[0], p[1], p[2]);
  text += "</vertices><triangles>";
  for (std::size_t f = 0; f < mesh.facet_count(); ++f)
    text += fmt::format("<triangle v1='{}' v2='{}' v3='{}'/>", mesh.facet(f)[0], mesh.facet(f)[1], mesh.facet(f)[2]);
  return text + "</triangles>";
}

inline std::string mesh_object(int id, const Soup& soup, const std::string& attributes = "") {
  return fmt::format("<object id='{}' {}><mesh>{}</mesh></object>", id, attributes, mesh_elements(soup));
}

inline std::string group_object(int id, const std::string& components) {
  return fmt::format("<object id='{}'><components>{}</components></object>", id, components);
}

inline std::string build_item(int id, const std::string& transform = "1 0 0 0 1 0 0 0 1 0 0 0") {
  return fmt::format("<item objectid='{}' transform='{}'/>", id, transform);
}

inline std::string model_part(const std::string& resources, const std::string& build,
                              const std::string& attributes = "") {
  return fmt::format(
      "<?xml version='1.0'?>\n<model xmlns='http://schemas.microsoft.com/3dmanufacturing/core/2015/02' "
      "xmlns:p='http://schemas.microsoft.com/3dmanufacturing/production/2015/06' {}>\n<resources>{}</resources>\n"
      "<build>{}</build></model>",
      attributes, resources, build);
}

inline std::string packaged(const std::string& model, ZipMembers others = {}) {
  others.emplace_back("3D/main.model", model);
  others.emplace_back("_rels/.rels",
                      "<Relationships><Relationship Target='/3D/main.model' "
                      "Type='http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>");
  return formats::zip_archive_of(others);
}

}  // namespace solidspec::testing
