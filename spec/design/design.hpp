#pragma once

#include <set>

#include "solidspec/spec/design/schema.hpp"

// An object-oriented design, and what it must keep of its specification (Periyasamy, sections 6.2 and 6.4).

namespace solidspec::design {

using Names = std::set<std::string>;

struct Class {
  std::vector<Schema::Field> attributes = {};
  std::map<std::string, Names> operations = {};  ///< Each with its pre-images.
  Names part_of = {};
  Names inherits = {};
  Names invariants = {};
  bool is_simple = false;
};

struct Design {
  std::map<std::string, Class> classes;
  std::map<std::string, std::string> renamed = {};  ///< From types to classes, where their names differ.

  const std::string& class_of(const std::string& type) const {
    return renamed.contains(type) ? renamed.at(type) : type;
  }
  /// Those that one or more steps of the relation lead to.
  Names above(const std::string& name, Names Class::* relation) const;
};

struct DesignClauses {
  vdm::Clause classes;
  vdm::Clause attributes;
  vdm::Clause operations;
  vdm::Clause part_of;
  vdm::Clause inheritance;
  vdm::Clause invariants;
  vdm::Clause appendix;
};

const DesignClauses& design_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// All but design.appendix-a.
std::vector<vdm::Verdict> judge_design(const Schema& schema, const Design& design);
/// Of the robot's design, before any renaming.
vdm::Verdict judge_against_appendix(const Design& design);

/// Each domain of the catalogue, and the library of section 6.4.4.
std::map<std::string, Schema> schemas();

}  // namespace solidspec::design
