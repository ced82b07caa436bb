#pragma once

#include <deque>
#include <functional>

#include "formats/assembly/step_products.hpp"
#include "formats/assembly/step_representation.hpp"

namespace solidspec::formats::step {

constexpr std::size_t most_parts = 10'000;
/// Surfaces beside solids are no parts, so there may be more bodies.
constexpr std::size_t most_bodies = 10 * most_parts;

[[noreturn]] void refuse_as_too_many();

/// A product, or a representation that is placed in another.
struct Node {
  struct Child {
    const Node* node;
    Similarity placement = {};
    bool is_component = false;  ///< Otherwise its bodies are its parent's, and its name is not used.
  };

  std::string name;
  std::vector<Child> children = {};
  std::vector<Body> bodies = {};
  std::size_t size = 0;    ///< The bodies in it, each as often as it is used.
  std::size_t height = 0;  ///< The levels below it.
  bool has_no_product = false;
};

/// What a file holds where: its products with their components, and the solids that belong to none.
class Structure {
 public:
  /// Gives the roots of the other file. The number is the level of the product that refers to it.
  using Opener = std::function<std::span<const Node* const>(const Document&, std::size_t)>;

  /// Throws InputError.
  Structure(const Exchange& file, Opener open, std::size_t level);

  std::span<const Node* const> roots() const { return roots_; }
  /// Throws InputError. `context` may be null.
  const Units& units(const Entity* context);
  /// What was assumed, or is not judged.
  std::vector<std::string> notes() const;
  /// Why a part may not be where the file means it to be.
  std::vector<std::string> doubts() const;

 private:
  struct Entry {
    Node node;
    std::vector<const Representation*> representations = {};
    bool is_open = true;
    bool is_used = false;
  };
  using Placed = std::map<const Node*, std::vector<Similarity>>;
  static constexpr std::uint64_t no_product = UINT64_MAX;

  const Representation& representation(const Entity& entity);
  std::vector<const Representation*> alike(std::vector<const Entity*> start, std::uint64_t product);
  std::optional<std::uint64_t> other_owner(std::uint64_t representation, std::uint64_t product) const;
  std::vector<const Representation*> shapes_of(const Entity& definition);
  Entry& entry_for(const Entity& entity, const std::function<void(Entry&)>& fill);
  Entry& product(const Entity& definition);
  Node::Child child_for(const Entity& representation, std::uint64_t product);
  void add_contents(Entry& entry, std::uint64_t product, Placed& placed);
  void add_component(Entry& assembly, const Links::Link& usage, Placed& placed);
  void add_aspects(Node& node, const Entity& definition);
  void add_foreign_shape(Entry& entry, const Entity& definition);
  void add_roots();
  void add_unowned();
  void add_unowned_representations();
  const Entity* common_context(const Entity& solid);
  Similarity mapping(const Entity& item, const Representation& outer);
  Similarity transformation(const Entity& relationship);

  const Exchange& file_;
  const Links links_;
  Opener open_;
  std::size_t level_;
  std::size_t steps_ = 0;
  std::map<const Entity*, Entry> entries_;
  std::map<const Entity*, Representation> representations_;
  std::map<const Entity*, Units> units_;
  std::deque<Node> unowned_nodes_;
  std::vector<const Node*> roots_;
  std::set<const Entity*> reached_;  ///< The items that are in some node.
  std::vector<const Entity*> unowned_, unplaced_, shapeless_, constructions_;
};

}  // namespace solidspec::formats::step
