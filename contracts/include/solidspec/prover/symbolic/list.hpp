#pragma once

#include <string>

#include "solidspec/prover/symbolic/evaluation.hpp"
#include "solidspec/prover/symbolic/notation.hpp"
#include "solidspec/prover/symbolic/size.hpp"
#include "solidspec/vdm/record.hpp"

namespace solidspec::proofs {

/// The integers from 0 up to a symbolic end, which is left out.
struct Indices {
  using value_type = Size;
  static constexpr bool is_symbolic = true;

  Size end;

  Formula for_all(FunctionRef<Formula(const Size&)> holds) const {
    if (end.expression() == nullptr) {
      Formula all = true;
      for (std::uint64_t i = 0; i < end.greatest(); ++i) all = all && holds(i);
      return all;
    }
    z3::context& context = end.expression()->ctx();
    Evaluation& evaluation = Evaluation::current();
    if (end.greatest() > Size::length_limit)
      evaluation.require(end <= Size::length_limit, "the end of a range of indices may wrap round");
    return evaluation.quantified([&](std::size_t depth) {
      const Size index(context.int_const(fmt::format("i!{}", depth).c_str()), end.greatest());
      const Formula is_inside = index >= 0 && index < end;
      const Formula body = evaluation.assuming(is_inside, [&] { return holds(index); });
      // The body stands for every element, so it must not depend on those before.
      if (!z3::eq(body.in(context), evaluation.assuming(is_inside, [&] { return holds(index); }).in(context)))
        throw Unmodelled("the body of a quantifier keeps state from one element to the next");
      return Formula(z3::forall(*index.expression(), z3::implies(is_inside.in(context), body.in(context))));
    });
  }

  Formula exists(FunctionRef<Formula(const Size&)> holds) const {
    return (!for_all([&](const Size& i) { return !holds(i); })).as_truth();
  }

  Formula exists_one(FunctionRef<Formula(const Size&)> holds) const {
    return exists(holds) && for_all([&](const Size& j) {
             return Indices{j}.for_all([&](const Size& i) { return !(holds(i) && holds(j)); });
           });
  }
};

inline Indices indices_below(const Size& end) { return {end}; }

/// A list of any length. Each number in an element is an unknown function of the index.
template <class Element>
class List {
 public:
  using value_type = Element;
  static constexpr bool is_symbolic = true;

  List() = default;
  List(z3::context& context, std::string name)
      : name_(std::move(name)), size_(context.int_const((name_ + ".length").c_str()), Size::length_limit) {}

  const Size& size() const { return size_; }
  Formula empty() const { return size_ == 0; }

  /// The index must be proved to be within the list.
  Element operator[](const Size& index) const {
    Evaluation::current().require(index < size_, fmt::format("an index may be past the end of {}", name_));
    return unchecked(index);
  }
  Element unchecked(const Size& index) const { return at<Element>(name_, index); }

  friend std::string to_string(const List& list) { return list.name_; }

  Formula operator==(const List& other) const {
    return size_ == other.size_ &&
           Indices{size_}.for_all([&](const Size& i) { return vdm::equal(unchecked(i), other.unchecked(i)); });
  }

  Formula for_all(const auto& holds) const { return Indices{size_}.for_all(of_element(holds)); }
  Formula exists(const auto& holds) const { return Indices{size_}.exists(of_element(holds)); }
  Formula exists_one(const auto& holds) const { return Indices{size_}.exists_one(of_element(holds)); }

 private:
  auto of_element(const auto& holds) const {
    return [&](const Size& i) -> Formula { return holds(unchecked(i)); };
  }

  template <class T>
  T at(const std::string& name, const Size& index) const {
    if (size_.expression() == nullptr) throw Unmodelled("a clause takes an element of a list that it has made itself");
    if constexpr (vdm::Record<T>) {
      T record{};
      vdm::for_each_field<T>([&](auto field_name, auto field) {
        field(record) = at<std::remove_cvref_t<decltype(field(record))>>(fmt::format("{}.{}", name, field_name), index);
      });
      return record;
    } else {
      z3::context& context = size_.expression()->ctx();
      return Term(context.function(name.c_str(), context.int_sort(),
                                   context.real_sort())(index.as_index().as(context.int_sort())));
    }
  }

  std::string name_;
  Size size_;
};

}  // namespace solidspec::proofs
