#include "checks/assembly/assembly_figure.hpp"

#include <map>

#include <fmt/format.h>

#include "checks/figure.hpp"
#include "checks/product/evaluate.hpp"
#include "model/assembly/contacts.hpp"
#include "solidspec/vdm/part_contacts.hpp"
#include "solidspec/vdm/playback.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;

/// The parts come first, then the marks.
class AssemblyDrawing {
 public:
  AssemblyDrawing(const Scene& scene, std::size_t budget) : scene_(scene) {
    std::vector<solid::Mesh> meshes(scene.components.size());
    std::vector<std::pair<std::string, const solid::Mesh*>> named;
    for (std::size_t i = 0; i < meshes.size(); ++i) {
      meshes[i] = scene.components[i].mesh();
      if (meshes[i].facet_count() == 0) continue;
      body_of_[i] = named.size();
      named.emplace_back(scene.components[i].object.name, &meshes[i]);
    }
    figure = figure_of(named, budget);
    contacts.marks.resize(named.size());
  }

  void add_contacts(const std::vector<Touching>& touching) {
    // Each part takes its side of a contact along when the view is exploded.
    std::map<std::size_t, vdm::Figure::Body> marks;
    for (const Touching& each : touching) {
      if (!body_of_.contains(each.first) || !body_of_.contains(each.second)) continue;
      const Object& a = scene_.components[each.first].object;
      const Object& b = scene_.components[each.second].object;
      for (const AreaContact& contact : each.contacts) {
        const std::vector<Vec3> corners = pieces_of_contact(a, b, contact.features);
        for (const std::size_t part : {each.first, each.second}) add_quadrangles(corners, marks[body_of_[part]]);
      }
      contacts.pairs.push_back({body_of_[each.first], body_of_[each.second], false, words_for(a, b, each.contacts)});
    }
    for (auto& [body, mark] : marks) {
      mark.role = "area in contact";
      mark.look = vdm::Figure::Look::highlight;
      mark.apart = figure.bodies.at(body).apart;
      contacts.marks[body].push_back(figure.bodies.size());
      figure.bodies.push_back(std::move(mark));
    }
  }

  void add_shared(const solid::Mesh& mesh, std::size_t budget) {
    figure.bodies.push_back(draw({{"shared", &mesh}}, {}, std::max<std::size_t>(budget, 100)).bodies.at(0));
    figure.bodies.back().role = "volume shared";
    figure.bodies.back().look = vdm::Figure::Look::fault;
  }

  void add_clash(const Clash& clash, std::size_t budget) {
    if (!body_of_.contains(clash.first) || !body_of_.contains(clash.second)) return;
    const std::optional<double>& volume = clash.witness.measurement;
    contacts.pairs.push_back({body_of_[clash.first], body_of_[clash.second], true,
                              volume ? fmt::format("they share a volume of {:.4g}", *volume) : ""});
    if (clash.shared.facet_count() == 0) return;
    for (const std::size_t part : {clash.first, clash.second})
      contacts.marks[body_of_[part]].push_back(figure.bodies.size());
    add_shared(clash.shared, budget);
  }

  vdm::Figure figure;
  vdm::PartContacts contacts;

 private:
  static void add_quadrangles(const std::vector<Vec3>& corners, vdm::Figure::Body& mark) {
    for (const Vec3& corner : corners) {
      mark.points.push_back(corner.at);
      const auto end = static_cast<std::uint32_t>(mark.points.size());
      if (end % 4 == 0)
        mark.triangles.insert(mark.triangles.end(), {{end - 4, end - 3, end - 2}, {end - 4, end - 2, end - 1}});
    }
  }

  static std::string words_for(const Object& a, const Object& b, std::span<const AreaContact> all) {
    constexpr std::size_t most = 6;
    std::vector<std::string> words;
    for (const AreaContact& each : all.first(std::min(all.size(), most))) {
      words.push_back(fmt::format("{} on {}, area {:.4g}", a.name_of(each.features.first),
                                  b.name_of(each.features.second), each.area));
    }
    if (all.size() > most) words.push_back(fmt::format("and {} more", all.size() - most));
    return fmt::format("{}", fmt::join(words, "; "));
  }

  const Scene& scene_;
  std::map<std::size_t, std::size_t> body_of_;  ///< An empty part has none.
};

}  // namespace

vdm::Figure figure_of(const Scene& scene, const std::vector<Touching>& touching, const std::vector<solid::Mesh>& shared,
                      std::size_t budget) {
  AssemblyDrawing drawing(scene, budget);
  drawing.add_contacts(touching);
  for (const solid::Mesh& mesh : shared) drawing.add_shared(mesh, budget / shared.size());
  return std::move(drawing.figure);
}

vdm::Figure figure_with_contacts(const Scene& scene, const std::vector<Touching>& touching,
                                 const std::vector<Clash>& clashes, std::size_t budget) {
  AssemblyDrawing drawing(scene, budget);
  drawing.add_contacts(touching);
  for (const Clash& clash : clashes) drawing.add_clash(clash, budget / clashes.size());
  if (drawing.contacts.marks.size() > 1) {
    std::ranges::stable_partition(drawing.contacts.pairs, &vdm::PartContacts::Pair::interferes);
    drawing.figure.playbacks.push_back(std::make_shared<const vdm::Playback>(
        vdm::Playback{.title = {},
                      .frames = {},
                      .contacts = std::make_shared<const vdm::PartContacts>(std::move(drawing.contacts))}));
  }
  return std::move(drawing.figure);
}

}  // namespace solidspec::checks
