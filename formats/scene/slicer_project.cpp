#include "formats/scene/slicer_project.hpp"

#include "formats/scene/node_graph.hpp"
#include "formats/scene/xml_reader.hpp"

namespace solidspec::formats {
namespace {

/// The value, if the element is the setting with this key.
std::optional<std::string> slicer_setting(const XmlReader& xml, std::string_view key) {
  if (xml.name() != "metadata" || xml.find("key") != key) return std::nullopt;
  return xml.text(xml.find("value").value_or(""));
}

SlicerObject::Piece read_slicer_piece(XmlReader& xml) {
  SlicerObject::Piece piece;
  if (xml.name() == "volume" || xml.find("firstid")) {
    piece.first = xml.integer(xml.get("firstid"), "a triangle's index");
    piece.last = xml.integer(xml.get("lastid"), "a triangle's index");
  } else {
    piece.first = xml.integer(xml.get("id"), "an object's id");
  }
  piece.role = slicer_role(xml.find("subtype").value_or(""));
  xml.for_each_child([&] {
    if (const auto name = slicer_setting(xml, "name")) piece.name = shown_name(*name);
    if (const auto type = slicer_setting(xml, "volume_type")) piece.role = slicer_role(*type);
    if (slicer_setting(xml, "modifier") == "1" && piece.role == SlicerRole::part) piece.role = SlicerRole::modifier;
  });
  return piece;
}

}  // namespace

SlicerProject read_slicer_project(std::string_view bytes) {
  SlicerProject project;
  XmlReader xml(bytes);
  xml.for_each_child([&] {
    if (xml.name() != "object") return;
    SlicerObject& object = project[xml.integer(xml.get("id"), "an object's id")];
    xml.for_each_child([&] {
      if (const auto name = slicer_setting(xml, "name")) object.name = shown_name(*name);
      if (xml.name() != "volume" && xml.name() != "part") return;
      std::vector<SlicerObject::Piece>& pieces = xml.find("firstid") ? object.volumes : object.parts;
      pieces.push_back(read_slicer_piece(xml));
    });
  });
  return project;
}

}  // namespace solidspec::formats
