#pragma once

#include <string>

#include "solidspec/proofs/symbolic/evaluation.hpp"
#include "solidspec/spec/vdm/record.hpp"

namespace solidspec::proofs {

/// The integers from 0 up to a symbolic end, which is left out.
struct Indices {
  static constexpr bool is_symbolic = true;

  Term end;

  Formula for_all(FunctionRef<Formula(const Term&)> holds) const {
    z3::context& context = end.expression()->ctx();
    return Evaluation::current().quantified([&](std::size_t depth) {
      const z3::expr index = context.int_const(fmt::format("i{}", depth).c_str());
      const Formula is_inside = Term(index) >= 0 && Term(index) < end;
      return Formula(z3::forall(index, z3::implies(is_inside.in(context), holds(Term(index)).in(context))));
    });
  }

  Formula exists(FunctionRef<Formula(const Term&)> holds) const {
    return !for_all([&](const Term& i) { return !holds(i); });
  }

  Formula exists_one(FunctionRef<Formula(const Term&)> holds) const {
    return exists(holds) && for_all([&](const Term& j) {
             return Indices{j}.for_all([&](const Term& i) { return !(holds(i) && holds(j)); });
           });
  }
};

inline Indices indices_below(const Term& end) { return {end}; }

/// A list of any length. Each number in an element is an unknown function of the index.
template <class Element>
class List {
 public:
  static constexpr bool is_symbolic = true;

  List() = default;
  List(z3::context& context, std::string name)
      : name_(std::move(name)), size_(context.int_const((name_ + ".length").c_str())) {}

  const Term& size() const { return size_; }
  Formula empty() const { return size_ == 0; }
  Element operator[](const Term& index) const { return at<Element>(name_, index); }

  friend std::string to_string(const List& list) { return list.name_; }

  Formula operator==(const List& other) const {
    return size_ == other.size_ &&
           Indices{size_}.for_all([&](const Term& i) { return vdm::equal((*this)[i], other[i]); });
  }

  Formula for_all(const auto& holds) const { return Indices{size_}.for_all(of_element(holds)); }
  Formula exists(const auto& holds) const { return Indices{size_}.exists(of_element(holds)); }
  Formula exists_one(const auto& holds) const { return Indices{size_}.exists_one(of_element(holds)); }

 private:
  auto of_element(const auto& holds) const {
    return [&](const Term& i) -> Formula { return holds((*this)[i]); };
  }

  template <class T>
  T at(const std::string& name, const Term& index) const {
    if constexpr (vdm::Record<T>) {
      T record;
      vdm::for_each_field<T>([&](auto field_name, auto field) {
        field(record) = at<std::remove_cvref_t<decltype(field(record))>>(fmt::format("{}.{}", name, field_name), index);
      });
      return record;
    } else {
      z3::context& context = size_.expression()->ctx();
      return Term(
          context.function(name.c_str(), context.int_sort(), context.real_sort())(index.as(context.int_sort())));
    }
  }

  std::string name_;
  Term size_;
};

}  // namespace solidspec::proofs
