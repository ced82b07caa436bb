#include "formats/assembly/step_parts.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/assembly/step_shapes.hpp"
#include "formats/assembly/step_tessellation.hpp"
#include "geometry/moved_box.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/brep/boundary.hpp"

namespace solidspec::formats::step {
namespace {

/// A tessellation that sticks out of the box of the exact solids by more than this share of its diagonal is no picture
/// of them. Its vertices lie on their faces, so this has only to cover rounding and coarse exporters.
constexpr double picture_margin = 0.02;
/// A closed picture has the volume of what it shows, to this share. Six chords to a circle lose a sixth.
constexpr double picture_loss = 0.2;

using BodyKind = Body::Kind;

class PartsReader {
 public:
  explicit PartsReader(const Files& files) {
    for (const Files::File& each : files.all()) sources_[each.exchange.get()].structure = each.structure.get();
    const std::span<const Node* const> roots = files.all().front().structure->roots();
    std::size_t size = 0;
    for (const Node* root : roots) size += root->size;
    if (size > most_bodies) refuse_as_too_many();
    products_.push_back({0, size});
    for (const Node* root : roots) {
      if (!root->has_no_product) products_.push_back({uses_.size(), uses_.size() + root->size});
      add(*root, {}, root->name, "", root->has_no_product ? 0 : products_.size() - 1);
    }
  }

  assembly::Parts parts() {
    has_solids_ = std::ranges::any_of(uses_, [](const Use& each) { return each.body->is_solid(); });
    std::size_t count = 0;
    for (Use& each : uses_) {
      if (each.body->kind == BodyKind::surface && has_solids_) {
        sources_[each.body->file].surfaces.insert(&each.body->entity());
      } else if (!each.body->is_tessellated()) {
        if (++count > most_parts) refuse_as_too_many();
        order(each);
      }
    }
    for (const Exchange* file : files_with_orders_) {
      for (const std::vector<Order*>& round : sources_[file].rounds) build_shapes(*file, round, sources_[file].slips);
    }
    for (Use& each : uses_) {
      if (each.body->is_tessellated()) tessellate(each);
      if (each.body->kind == BodyKind::closed_shell && has_solids_) skip_open_shells(each);
    }
    for (const Use& each : uses_) add_instances(each);
    if (parts_.instances.empty()) throw InputError("it holds no solid and no surface");
    if (std::ranges::all_of(parts_.prototypes, &assembly::Prototype::is_empty)) {
      const Use& first = *std::ranges::find_if(uses_, [](const Use& each) { return each.order != nullptr; });
      first.body->file->fail(first.body->entity(), "this shape cannot be read: " + first.order->failure);
    }
    return std::move(parts_);
  }

  void report(const Files& files, vdm::Result& result) {
    result.facts.insert(result.facts.end(), {{"unit", "mm"}, {"file_unit", units_.empty() ? "" : units_[0]}});
    std::vector<std::string> notes = files.notes();
    if (std::ranges::count(units_, "") > 0)
      notes.emplace_back("no unit of length is given, so millimetres are assumed");
    std::erase(units_, "");
    if (units_.size() > 1) notes.push_back(fmt::format("its parts are in several units: {}", fmt::join(units_, ", ")));
    for (const Files::File& each : files.all()) report(*each.exchange, notes, result.skipped);
    for (const Files::File& each : files.all()) {
      for (const std::string& doubt : each.structure->doubts()) {
        result.notes.push_back(each.exchange->label() + doubt);
        result.is_incomplete = true;
      }
    }
    constexpr std::size_t most_notes = 20;
    if (const std::size_t count = notes.size(); count > most_notes + 1) {
      notes.resize(most_notes);
      notes.push_back(fmt::format("and {} more notes on its files", count - most_notes));
    }
    result.notes.insert(result.notes.end(), failures_.begin(), failures_.end());
    result.notes.insert(result.notes.end(), notes.begin(), notes.end());
  }

 private:
  /// One use of a body in the whole.
  struct Use {
    const Body* body;
    Similarity placement;
    std::size_t name;
    std::size_t product;
    Order* order = nullptr;  ///< Null if it is no part.
  };

  /// One use of a product: the bodies in it and in its components.
  struct Product {
    std::size_t begin;
    std::size_t end;
    std::optional<Box> exact_box = {};
    std::vector<double> exact_volumes = {};  ///< Of each exact solid, and their sum.
  };

  struct Source {
    Structure* structure = nullptr;
    /// The kernel builds an item once in a call, so one that is used at a second scale goes in a second round.
    std::vector<std::vector<Order*>> rounds;
    std::map<const Entity*, std::size_t> scales;
    std::set<const Entity*> surfaces, pictures, likely_pictures;
    std::vector<std::string> slips;
  };

  void add(const Node& node, const Similarity& placement, const std::string& name, const std::string& prefix,
           std::size_t product) {
    for (const Node::Child& each : node.children) {
      if (each.is_component) {
        const std::string inner = prefix + each.node->name;
        products_.push_back({uses_.size(), uses_.size() + each.node->size});
        add(*each.node, placement * each.placement, inner, inner + '/', products_.size() - 1);
      } else {
        add(*each.node, placement * each.placement, name, prefix, product);
      }
    }
    if (!node.bodies.empty()) names_.push_back(name);
    for (const Body& body : node.bodies) uses_.push_back({&body, placement, names_.size() - 1, product});
  }

  /// A scale is taken into the unit, so that what is left is a rigid motion. True if the order is new.
  bool find_order(Use& use) {
    const Body& body = *use.body;
    Units units = sources_[body.file].structure->units(body.context);
    if (std::ranges::count(units_, units.name) == 0 && units_.size() < 10) units_.push_back(units.name);
    units.millimetres *= use.placement.scale;
    units.uncertainty *= use.placement.scale;
    if (!(units.millimetres >= 1 / largest_coordinate && units.millimetres <= largest_coordinate &&
          max_norm(use.placement.motion.translation) <= largest_coordinate * largest_coordinate))
      body.file->fail(body.entity(), "its scale or its placement is past the limit of 1e12");
    const auto [place, is_new] =
        orders_.try_emplace({&body.entity(), units.millimetres, units.radians}, Order{&body.entity(), units});
    use.order = &place->second;
    return is_new;
  }

  void order(Use& use) {
    if (!find_order(use)) return;
    if (use.body->kind == BodyKind::other_solid) {
      use.order->failure = "only a solid that is given by its faces is read";
      return;
    }
    Source& source = sources_[use.body->file];
    if (source.rounds.empty()) files_with_orders_.push_back(use.body->file);
    const std::size_t round = source.scales[use.order->item]++;
    if (round == source.rounds.size()) source.rounds.emplace_back();
    source.rounds[round].push_back(use.order);
  }

  /// A surface model may have open shells beside its closed one.
  void skip_open_shells(const Use& use) {
    std::erase_if(use.order->made, [&](const assembly::Prototype& each) {
      const Entity* const shell = use.body->file->find(each.boundary->entity);
      if (shell == nullptr || !shell->is("OPEN_SHELL")) return false;
      sources_[use.body->file].surfaces.insert(shell);
      return true;
    });
  }

  /// Empty if the product has no exact solid, and endless if the extent of one is not known.
  const Box& exact_box(Product& product) {
    if (product.exact_box) return *product.exact_box;
    const Box endless{Box().high, Box().low};
    Box& box = product.exact_box.emplace();
    for (const Use& each : std::span(uses_).subspan(product.begin, product.end - product.begin)) {
      if (each.order == nullptr || each.body->is_tessellated() || each.body->kind == BodyKind::surface) continue;
      if (each.order->made.empty()) box.add(endless);
      for (const assembly::Prototype& made : each.order->made) {
        try {
          box.add(moved_box(made.bounds(), each.placement.motion));
        } catch (const Undecided&) {
          box.add(endless);
        }
      }
    }
    return box;
  }

  static bool lies_in(const Box& box, const Order& order, const assembly::Placement& placement) {
    const double margin = picture_margin * length(box.size());
    return std::ranges::all_of(order.made, [&](const assembly::Prototype& each) {
      return std::ranges::all_of(each.solid.mesh().vertices.rounded(), [&](const Vec3& vertex) {
        const Vec3 p = placement(vertex);
        return !std::isfinite(margin) ||
               box.meets({p - Vec3{margin, margin, margin}, p + Vec3{margin, margin, margin}});
      });
    });
  }

  /// Whether it has about the volume of one of the product's exact solids, or of all. An open one may show any face.
  bool has_an_exact_volume(const Order& order, Product& product) const {
    const auto is_near = [](double shown, double exact) { return !(std::abs(shown - exact) > picture_loss * exact); };
    if (product.exact_volumes.empty()) {
      double sum = 0;
      for (const Use& each : std::span(uses_).subspan(product.begin, product.end - product.begin)) {
        if (each.order == nullptr || each.body->is_tessellated()) continue;
        for (const assembly::Prototype& made : each.order->made)
          sum += product.exact_volumes.emplace_back(made.boundary->built_volume);
      }
      product.exact_volumes.push_back(sum);
    }
    return std::ranges::all_of(order.made, [&](const assembly::Prototype& each) {
      const std::optional<Rational>& volume = each.solid.examination().volume;
      return !volume || std::ranges::any_of(product.exact_volumes,
                                            [&](double exact) { return is_near(volume->nearest(), exact); });
    });
  }

  /// Whether it says of itself that it stands for an exact solid or shell that the file has.
  static bool is_linked(const Body& body) {
    const Entity* const exact = body.file->find_sound(body.entity().parameters()[2]);
    return body.entity().type.starts_with("TESSELLATED_") && exact != nullptr;
  }

  void tessellate(Use& use) {
    const Body& body = *use.body;
    Source& source = sources_[body.file];
    const Box& box = exact_box(products_[use.product]);
    if (!box.empty() && is_linked(body)) {
      source.pictures.insert(&body.entity());
      return;
    }
    try {
      if (find_order(use)) {
        for (solid::Mesh& mesh : tessellations_.meshes_of(body, use.order->units.millimetres))
          use.order->made.push_back({.solid = solid::Solid(std::move(mesh))});
      }
    } catch (const Undecided& error) {
      use.order->failure = error.what();
    } catch (const InputError& error) {
      if (box.empty() || use.order == nullptr) throw;
      use.order->failure = error.what();
    }
    const auto is_picture = [&] {
      // Nothing tells where an unread solid is, so it stays a part that cannot be built.
      if (use.order->made.empty()) return !body.is_solid();
      return lies_in(box, *use.order, use.placement.motion) && has_an_exact_volume(*use.order, products_[use.product]);
    };
    if (!box.empty() && is_picture()) {
      source.likely_pictures.insert(&body.entity());
      use.order = nullptr;
    } else if (body.kind == BodyKind::tessellated_surface && has_solids_) {
      const auto is_open = [](const assembly::Prototype& each) { return !is_watertight(each.solid.mesh()); };
      if (std::erase_if(use.order->made, is_open) > 0 || use.order->made.empty())
        source.surfaces.insert(&body.entity());
      if (use.order->made.empty()) use.order = nullptr;
    }
  }

  std::string unique(const std::string& name) {
    std::size_t& count = name_counts_[name];
    std::string free = ++count == 1 ? name : fmt::format("{}#{}", name, count);
    while (!given_names_.insert(free).second) free = fmt::format("{}#{}", name, ++count);
    return free;
  }

  void add_instances(const Use& use) {
    if (use.order == nullptr) return;
    std::vector<assembly::Prototype>& made = use.order->made;
    const auto [first, is_new] = firsts_.try_emplace(use.order, parts_.prototypes.size());
    const bool is_failure = made.empty();
    if (is_failure)
      made.push_back({.boundary = std::make_shared<const brep::Boundary>(brep::Boundary{use.order->item->number})});
    if (is_new) parts_.prototypes.insert(parts_.prototypes.end(), made.begin(), made.end());
    for (std::size_t i = 0; i < made.size(); ++i) {
      if (parts_.instances.size() == most_parts) refuse_as_too_many();
      parts_.instances.push_back({unique(names_[use.name]), first->second + i, use.placement.motion});
    }
    if (is_failure) {
      failures_.push_back(fmt::format("{}{} of the part {} cannot be built: {}", use.body->file->label(),
                                      some_of({&use.order->item, 1}), parts_.instances.back().name,
                                      use.order->failure));
    }
  }

  void report(const Exchange& file, std::vector<std::string>& notes, std::vector<vdm::Skipped>& skipped) {
    const Source& source = sources_[&file];
    const auto add = [&](const std::set<const Entity*>& entities, const std::string& what, bool is_skipped) {
      if (entities.empty()) return;
      const std::string some = some_of(std::vector(entities.begin(), entities.end()));
      notes.push_back(fmt::format("{}{}: {}", file.label(), what, some));
      if (is_skipped) skipped.push_back({file.label() + some, what});
    };
    add(source.surfaces, "open surfaces beside solids are not judged", true);
    add(source.likely_pictures, "tessellations within the exact solids of their product are taken for pictures of them",
        true);
    add(source.pictures, "tessellations of exact solids are not judged", false);
    for (const std::string& note : source.structure->notes()) notes.push_back(file.label() + note);
    std::vector<std::string> slips = file.faults();
    slips.insert(slips.end(), source.slips.begin(), source.slips.end());
    if (!slips.empty())
      notes.push_back(
          fmt::format("{}passed over, since no part depends on them: {}", file.label(), fmt::join(slips, "; ")));
  }

  std::map<const Exchange*, Source> sources_;
  std::vector<const Exchange*> files_with_orders_;
  std::vector<Use> uses_;
  std::vector<Product> products_;  ///< The first is the whole file.
  std::vector<std::string> names_;
  std::map<std::tuple<const Entity*, double, double>, Order> orders_;
  Tessellations tessellations_;
  bool has_solids_ = false;
  std::vector<std::string> units_;
  std::vector<std::string> failures_;
  std::map<const Order*, std::size_t> firsts_;
  std::map<std::string, std::size_t> name_counts_;
  std::set<std::string> given_names_;
  assembly::Parts parts_;
};

}  // namespace

assembly::Parts parts_in(const Files& files, vdm::Result& result) {
  PartsReader reader(files);
  assembly::Parts parts = reader.parts();
  reader.report(files, result);
  return parts;
}

}  // namespace solidspec::formats::step
