#pragma once

#include <map>
#include <variant>

#include <boost/core/demangle.hpp>
#include <boost/hana/adapt_adt.hpp>
#include <boost/hana/adapt_struct.hpp>

#include "geometry/quaternion.hpp"
#include "solidspec/numbers/rational.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/validity.hpp"

// A model-oriented specification as data (Periyasamy, section 6.3): the types come by reflection from the state, and
// the operations bring their frames. A record that says `using Renames = Base` is that type under another name.

/// For BOOST_HANA_ADAPT_ADT, where designs know a field by another name than the code does.
// NOLINTNEXTLINE(bugprone-macro-parentheses): it makes a declaration
#define SOLIDSPEC_MEMBER(member) [](auto& record) -> auto& { return record.member; }

namespace solidspec::design {

/// What designs and renaming files call a type, if that is not its name in the code.
template <class T>
inline constexpr std::string_view class_name = {};
template <class Number>
inline constexpr std::string_view class_name<Transformation<Number>> = "Transformation";

struct Schema {
  struct Field {
    std::string name;
    std::string type;                ///< As in "list of Link".
    std::vector<std::string> parts;  ///< The types that this is made of.
  };

  struct Type {
    std::vector<Field> fields = {};
    std::vector<std::string> alternatives = {};
    std::optional<std::string> renames = {};
    bool has_invariant = false;

    bool is_simple() const { return fields.empty() && alternatives.empty() && !renames; }
  };

  /// An operation or an invariant, and the variables that it accesses. A path such as "arm.links.id" goes through
  /// fields, and may name an alternative.
  struct Access {
    std::string id;
    std::vector<std::string> paths;
  };

  /// A field on a path, with the types of it that the path goes on in.
  struct Step {
    std::string owner;
    std::string field;
    std::vector<std::string> types;
  };

  template <vdm::Record State>
  static Schema of() {
    Schema made;
    made.root = made.describe<State>().type;
    return made;
  }

  /// Its frame is within the variable `at`, or within the state if that is empty.
  Schema& operation(const auto& contract, const std::string& at = "") {
    return add(operations, contract.id, contract.frame, at);
  }
  Schema& invariant(const std::string& id, std::vector<std::string> paths) {
    return add(invariants, id, {std::move(paths), {}}, "");
  }

  /// Throws InternalError if the state has no such variable.
  std::vector<Step> route(const std::string& path) const;

  std::string root;
  std::map<std::string, Type> types;
  std::vector<Access> operations;
  std::vector<Access> invariants;

 private:
  Schema& add(std::vector<Access>& accesses, const std::string& id, const vdm::Frame& frame, const std::string& at);
  /// A type's name without namespaces and template arguments.
  static std::string plain_name(const std::string& name);

  Field simple(const std::string& name) {
    types[name];
    return {"", name, {name}};
  }

  template <class... Kinds>
  std::vector<std::string> alternatives_of(const std::variant<Kinds...>* /*type*/) {
    return {describe<Kinds>().type...};
  }

  template <class T>
  Field describe() {
    if constexpr (vdm::Text<T>) {
      return simple("String");
    } else if constexpr (std::is_arithmetic_v<T>) {
      return simple(std::same_as<T, bool> ? "Boolean" : std::integral<T> ? "Integer" : "Real");
    } else if constexpr (requires { T::RowsAtCompileTime; } || requires(T point) { point.at[0]; }) {
      return simple("Vector");
    } else if constexpr (requires { typename T::block_type; }) {
      return simple("Set");
    } else if constexpr (requires { typename T::second_type; }) {
      Field both = describe<std::remove_const_t<typename T::first_type>>();
      const Field second = describe<typename T::second_type>();
      both.parts.insert(both.parts.end(), second.parts.begin(), second.parts.end());
      return {"", fmt::format("({}, {})", both.type, second.type), both.parts};
    } else if constexpr (!vdm::Record<T> && requires { typename T::value_type; }) {
      const Field element = describe<typename T::value_type>();
      return {"", (vdm::Sequence<T> ? "list of " : "optional ") + element.type, element.parts};
    } else {
      const std::string name =
          class_name<T>.empty() ? plain_name(boost::core::demangle(typeid(T).name())) : std::string(class_name<T>);
      if (types.try_emplace(name).second) types[name] = composite<T>();
      return {"", name, {name}};
    }
  }

  template <class T>
  Type composite() {
    Type made{.has_invariant = vdm::Constrained<T>};
    if constexpr (requires { typename T::Renames; }) {
      made.renames = describe<typename T::Renames>().type;
    } else if constexpr (requires(const T* value) { alternatives_of(value); }) {
      made.alternatives = alternatives_of(static_cast<const T*>(nullptr));
    } else if constexpr (vdm::Record<T>) {
      vdm::for_each_field<T>([&](std::string_view name, auto field) {
        made.fields.push_back(describe<std::remove_cvref_t<decltype(field(std::declval<T&>()))>>());
        made.fields.back().name = name;
      });
    }
    return made;
  }
};

}  // namespace solidspec::design
