#pragma once

#include <set>

#include "solidspec/vdm/clause_on.hpp"
#include "spec/schema.hpp"

// An object-oriented design, and what it must keep of its specification (Periyasamy, sections 6.2 and 6.4).

namespace solidspec::design {

using Names = std::set<std::string>;

/// An operation of a class. It has a signature and assertions once step 2 of section 6.4.3 has given it them.
struct Method {
  Names pre_images;
  std::string signature = {};
  Names assertions = {};  ///< Those of its pre-images that it implements.
};

struct Class {
  std::vector<Schema::Field> attributes = {};
  std::map<std::string, Method> operations = {};
  Names part_of = {};
  Names inherits = {};
  Names invariants = {};
  Names exports = {};
  bool is_simple = false;
  bool is_shared = false;  ///< It comes from no type, but holds the operations that two classes have in common.

  Names attribute_names() const;
  Names operation_names() const;
  /// Both of those.
  Names features() const;
};

/// An operation as one class has it.
struct Image {
  std::string owner;
  std::string operation;
};

struct OpInheritance {
  Image special;
  Image general;
};

struct Design {
  std::map<std::string, Class> classes;
  std::map<std::string, std::string> renamed = {};  ///< From types to classes, where their names differ.

  const std::string& class_of(const std::string& type) const {
    return renamed.contains(type) ? renamed.at(type) : type;
  }
  /// The classes that one or more steps of the relation lead to.
  Names above(const std::string& name, Names Class::* relation) const;
};

/// Those that hold however classes and operations are renamed and merged.
const std::vector<vdm::ClauseOn<Schema, Design>>& design_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

std::vector<vdm::Verdict> judge_design(const Schema& schema, const Design& design);

}  // namespace solidspec::design
