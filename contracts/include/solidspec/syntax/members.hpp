#pragma once

#include <algorithm>

#include "solidspec/syntax/partial.hpp"
#include "solidspec/syntax/reflection.hpp"

// What a symbolic value has in common with the standard type that it stands for.

namespace solidspec::syntax {

/// A run has a vdm::Truth where && and || evaluate both sides.
template <class T>
concept Boolean = std::same_as<T, bool> || std::derived_from<T, vdm::Truth>;

/// The type of its node.
template <class T>
const Type& type_for() {
  return type_of<std::conditional_t<Boolean<T>, bool, T>>();
}

template <class Wanted, class... Alternatives>
constexpr std::size_t place_of(vdm::Types<Alternatives...> /*all*/) {
  constexpr std::array matches{std::same_as<Wanted, Alternatives>...};
  static_assert(std::ranges::count(matches, true) == 1, "solidspec: this is not one alternative of the variant");
  return static_cast<std::size_t>(std::ranges::find(matches, true) - matches.begin());
}

/// A value, symbolic or not, as C++ would convert it to a T.
template <class T, class Given>
Node node_as(const Given& given) {
  if constexpr (!vdm::Traced<Given> && Boolean<T>) {
    return truth(static_cast<bool>(given));
  } else if constexpr (!vdm::Traced<Given>) {
    if constexpr (std::floating_point<Given>) {
      if (!std::isfinite(given)) Trace::refuse("a constant is infinite or NaN");
    }
    return literal(type_of<T>(), to_value(static_cast<T>(given)));
  } else if constexpr (vdm::Is<Given, T> || (Boolean<T> && Boolean<vdm::Plain<Given>>)) {
    return given.node();
  } else if constexpr (vdm::is_a<T, std::optional>) {
    return node(Op::wrap, type_of<T>(), {node_as<typename T::value_type>(given)}, 1);
  } else if constexpr (vdm::is_a<T, std::variant>) {
    return node(Op::wrap, type_of<T>(), {given.node()}, place_of<vdm::Plain<Given>>(parts_of<T>()));
  } else {
    static_assert(Number<T> && (Integer<vdm::Plain<Given>> || (Real<T> && Real<vdm::Plain<Given>>)),
                  "solidspec: the prover does not model this conversion");
    return converted(given.node(), type_of<T>());
  }
}

template <class Given>
Node node_of(const Given& given) {
  return node_as<vdm::Plain<Given>>(given);
}

class Cell;

/// What a reference to a part of a collection or an optional refers to. It changes with its whole, and the other way
/// round.
class View {
 public:
  View(Cell& whole, Node place) : whole_(whole), place_(std::move(place)) {}
  virtual ~View() = default;

  /// Null once a run's reference may dangle.
  virtual void show(const Node& part) = 0;
  virtual Node shown() const = 0;
  virtual bool dangles() const = 0;

  Node part() const;
  void store() const;

 private:
  Cell& whole_;
  Node place_;  ///< An index or a key; null in an optional.
};

template <class T>
class ViewOf;

/// A place that holds a node. The trace is told when it changes.
class Cell {
 public:
  explicit Cell(Node held) : node_(std::move(held)) {}
  Cell(const Cell& other) : node_(other.node()) {}
  /// A run leaves a collection or a text unspecified, so it may not be read again.
  Cell(Cell&& other);  // NOLINT(performance-noexcept-move-constructor): it reads the other
  Cell& operator=(const Cell& other);

  /// Throws Unmodelled where a run's value is not defined.
  const Node& node() const;
  /// For a View.
  void show(Node held, const View* view);

 protected:
  /// References to its parts dangle afterwards, unless it is only that elements were changed or keys added.
  void set(Node held, bool keeps_references = false, const View* writer = nullptr);

  template <class T>
  Expr<T>& part_at(Node place) const {
    auto made = std::make_unique<ViewOf<T>>(const_cast<Cell&>(*this), std::move(place));
    Expr<T>& part = made->value;
    views_.push_back(std::move(made));
    return part;
  }

 private:
  friend class View;

  Node node_;
  std::uint64_t birth_ = Trace::now();
  const View* within_ = nullptr;
  mutable std::vector<std::unique_ptr<View>> views_;
};

template <class T>
class ViewOf final : public View {
 public:
  ViewOf(Cell& whole, Node place) : View(whole, std::move(place)), value(part()) { value.show(value.node(), this); }

  void show(const Node& part) override {
    dangles_ = !part;
    value.show(part, this);
  }
  Node shown() const override { return value.node(); }
  bool dangles() const override { return dangles_; }

  Expr<T> value;

 private:
  bool dangles_ = false;
};

template <class T>
struct Members : Cell {
  using Cell::Cell;
};

template <Boolean T>
struct Members<T> : Cell {
  using Cell::Cell;

  /// The prover follows both answers.
  explicit operator bool() const { return Trace::current().branch(node()); }
};

/// Gives a record or a tuple its symbolic parts.
template <class T, class Parts>
struct Product : Parts {
  explicit Product(const Node& whole) : Product(whole, parts_of<T>()) {}

  Node node() const {
    return with_parts([](const auto&... each) { return syntax::node(Op::make, type_of<T>(), {each.node()...}); });
  }
  void show(const Node& whole, const View* view) {
    with_parts([&]<class... Each>(const Each&... each) {
      std::size_t place = 0;
      (const_cast<Each&>(each).show(whole ? field(whole, place++) : nullptr, view), ...);
    });
  }

 private:
  template <class... Each>
  Product(const Node& whole, vdm::Types<Each...> types) : Product(whole, types, std::index_sequence_for<Each...>()) {}
  template <class... Each, std::size_t... places>
  Product(const Node& whole, vdm::Types<Each...> /*types*/, std::index_sequence<places...> /*places*/)
      : Parts{Expr<Each>(field(whole, places))...} {}

  auto with_parts(const auto& use) const {
    if constexpr (vdm::Record<T>) {
      return this->with_fields(use);
    } else {
      return std::apply(use, static_cast<const Parts&>(*this));
    }
  }
};

template <TwinnedRecord T>
struct Members<T> : Product<T, typename T::template Twin<Expr>> {
  using Members::Product::Product;
};

template <class A, class B>
struct Members<std::pair<A, B>> : Product<std::pair<A, B>, std::pair<Expr<A>, Expr<B>>> {
  using Members::Product::Product;
};

template <class... Each>
struct Members<std::tuple<Each...>> : Product<std::tuple<Each...>, std::tuple<Expr<Each>...>> {
  using Members::Product::Product;
};

template <class T>
struct Members<std::optional<T>> : Cell {
  using Cell::Cell;

  Expr<bool> has_value() const;
  explicit operator bool() const { return Trace::current().branch(holds_alternative(node(), 1)); }
  const Expr<T>& value() const { return held(Failure::throws); }
  Expr<T>& value() { return held(Failure::throws); }
  const Expr<T>& operator*() const { return held(Failure::is_undefined); }
  Expr<T>& operator*() { return held(Failure::is_undefined); }
  const Expr<T>* operator->() const { return &**this; }
  Expr<T>* operator->() { return &**this; }
  Expr<T> value_or(const auto& other) const {
    const Node own = syntax::node(Op::unwrap, type_of<T>(), {node()}, 1);
    return Expr<T>(
        syntax::node(Op::if_then_else, type_of<T>(), {holds_alternative(node(), 1), own, node_as<T>(other)}));
  }
  void reset() & { set(node_as<std::optional<T>>(std::nullopt)); }

 private:
  Expr<T>& held(Failure failure) const {
    require_alternative(node(), 1, failure);
    return part_at<T>(nullptr);
  }
};

template <class T>
struct Sized : Cell {
  using Cell::Cell;

  Expr<std::conditional_t<true, std::size_t, T>> size() const { return decltype(size())(size_of(node())); }
  Expr<std::conditional_t<true, bool, T>> empty() const { return decltype(empty())(is_empty(node())); }
  void clear() & requires(!Array<T>) { set(literal(type_of<T>(), {})); }
};

template <>
struct Members<std::string> : Sized<std::string> {
  using Sized::Sized;
};

/// Gives a collection the quantifiers that vdm::for_all and its kin call.
template <class T>
struct Quantifiable : Sized<T> {
  using Sized<T>::Sized;
  static constexpr bool is_symbolic = true;

  auto for_all(const auto& holds) const { return quantified(Op::for_all, holds); }
  auto exists(const auto& holds) const { return quantified(Op::exists, holds); }
  auto exists_one(const auto& holds) const { return quantified(Op::exists_one, holds); }

 private:
  template <class Predicate>
  Expr<std::conditional_t<true, vdm::Truth, Predicate>> quantified(Op op, const Predicate& holds) const {
    const Node& all = this->node();
    Node range = all;
    if constexpr (Map<T>) range = syntax::node(Op::dom, type_of<std::set<typename T::key_type>>(), {all});
    // Equal elements at two places count twice.
    const bool is_by_index = Seq<T> && op == Op::exists_one;
    if (is_by_index) range = syntax::node(Op::range, type_of<std::set<std::size_t>>(), {size_of(all)});
    const auto body = [&](const Node& each) {
      const auto at = [&] { return syntax::node(Op::apply, all->type->part(Map<T> ? 1 : 0), {all, each}); };
      if constexpr (Map<T>) {
        using Pair = std::pair<typename T::key_type, typename T::mapped_type>;
        return node_as<bool>(holds(Expr<Pair>(syntax::node(Op::make, type_of<Pair>(), {each, at()}))));
      } else {
        return node_as<bool>(holds(Expr<typename T::value_type>(is_by_index ? at() : each)));
      }
    };
    return decltype(quantified(op, holds))(Trace::current().binding(op, type_of<bool>(), range, type_of<bool>(), body));
  }
};

template <class T>
struct Keyed : Quantifiable<T> {
  using Quantifiable<T>::Quantifiable;
  using Key = typename T::key_type;

  auto contains(const auto& key) const {
    const Node keys = Set<T> ? this->node() : syntax::node(Op::dom, type_of<std::set<Key>>(), {this->node()});
    return Expr<std::conditional_t<true, bool, T>>(formula(Op::member, {node_as<Key>(key), keys}));
  }
  void erase(const auto& key) & {
    this->set(Set<T> ? syntax::node(Op::difference, type_of<T>(), {this->node(), only(key)})
                     : syntax::node(Op::domain_by, type_of<T>(), {only(key), this->node()}));
  }

  template <class Never = void>
  const Expr<Key>* begin() const {
    static_assert(!std::is_void_v<Never>,
                  "solidspec: a proof cannot loop over a set or a map; use vdm::for_all, vdm::filter or vdm::image");
    return nullptr;
  }
  const Expr<Key>* end() const { return nullptr; }

 protected:
  static Node only(const auto& key) { return syntax::node(Op::make, type_of<std::set<Key>>(), {node_as<Key>(key)}); }
};

template <Set T>
struct Members<T> : Keyed<T> {
  using Keyed<T>::Keyed;

  void insert(const auto& element) & {
    this->set(syntax::node(Op::set_union, type_of<T>(), {this->node(), this->only(element)}));
  }
};

template <Map T>
struct Members<T> : Keyed<T> {
  using Keyed<T>::Keyed;
  using Key = typename T::key_type;
  using Mapped = typename T::mapped_type;

  const Expr<Mapped>& at(const auto& key) const { return mapped(node_as<Key>(key)); }
  Expr<Mapped>& at(const auto& key) { return mapped(node_as<Key>(key)); }
  void insert_or_assign(const auto& key, const auto& value) & {
    this->set(with_element(this->node(), node_as<Key>(key), node_as<Mapped>(value)), true);
  }
  void emplace(const auto& key, const auto& value) & {
    const Node maplet = syntax::node(Op::make, type_of<T>(), {node_as<Key>(key), node_as<Mapped>(value)});
    this->set(syntax::node(Op::override, type_of<T>(), {maplet, this->node()}), true);
  }
  Expr<Mapped>& operator[](const auto& key) & {
    emplace(key, Mapped());
    return this->template part_at<Mapped>(node_as<Key>(key));
  }

 private:
  Expr<Mapped>& mapped(const Node& key) const {
    require_key(this->node(), key, Failure::throws);
    return this->template part_at<Mapped>(key);
  }
};

template <Seq T>
struct Members<T> : Quantifiable<T> {
  using Quantifiable<T>::Quantifiable;
  using Item = typename T::value_type;

  /// A loop asks at each step whether it is at the end, and the prover follows both answers.
  template <class Sequence>
  struct Iterator {
    Sequence* all;
    Node place;
    const Expr<Item>* element;  ///< Some element. It dangles once a run's iterator would.

    auto& operator*() const {
      element->node();
      return (*all)[Expr<std::conditional_t<true, std::size_t, T>>(place)];
    }
    Iterator& operator++() {
      element->node();
      place = syntax::node(Op::add, type_of<std::size_t>(), {place, node_of(1)});
      return *this;
    }
    bool operator==(const Iterator& other) const {
      return !Trace::current().branch(formula(Op::negation, {formula(Op::equal, {place, other.place})}));
    }
  };
  Iterator<const Members> begin() const { return iterator_at(this, node_of(std::size_t{0})); }
  Iterator<const Members> end() const { return iterator_at(this, size_of(this->node())); }
  Iterator<Members> begin() { return iterator_at(this, node_of(std::size_t{0})); }
  Iterator<Members> end() { return iterator_at(this, size_of(this->node())); }

  const Expr<Item>& at(const auto& i) const { return item(i, Failure::throws); }
  const Expr<Item>& operator[](const auto& i) const { return item(i, Failure::is_undefined); }
  const Expr<Item>& front() const { return item_at_end(false); }
  const Expr<Item>& back() const { return item_at_end(true); }
  Expr<Item>& at(const auto& i) { return changeable(item(i, Failure::throws)); }
  Expr<Item>& operator[](const auto& i) { return changeable(item(i, Failure::is_undefined)); }
  Expr<Item>& front() { return changeable(item_at_end(false)); }
  Expr<Item>& back() { return changeable(item_at_end(true)); }

 void push_back(const auto& element) &
     requires(!Array<T>) {
       const Node more = syntax::node(Op::make, type_of<T>(), {node_as<Item>(element)});
       this->set(syntax::node(Op::concatenation, type_of<T>(), {this->node(), more}));
     } void pop_back() &
     requires(!Array<T>) { this->set(without_end(this->node(), type_of<T>(), true, Failure::is_undefined)); }

     private : Expr<Item>& item(const auto& i, Failure failure) const {
    const Node place = node_as<std::size_t>(i);
    require_key(this->node(), place, failure);
    return this->template part_at<Item>(place);
  }
  template <class Sequence>
  Iterator<Sequence> iterator_at(Sequence* all, Node place) const {
    return {all, std::move(place), &this->template part_at<Item>(node_of(std::size_t{0}))};
  }
  Expr<Item>& item_at_end(bool is_last) const {
    return this->template part_at<Item>(index_of_end(this->node(), is_last, Failure::is_undefined));
  }
  static Expr<Item>& changeable(Expr<Item>& element) {
    if (std::same_as<T, std::vector<bool>>)
      Trace::refuse("an element of a std::vector<bool> that is not const is a proxy");
    return element;
  }
};

}  // namespace solidspec::syntax
