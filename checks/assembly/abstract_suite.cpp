#include "checks/assembly/abstract_parts.hpp"
#include "checks/assembly/suite.hpp"
#include "checks/generators/choices.hpp"
#include "spec/assembly/abstract_assembly.hpp"
#include "spec/assembly/abstract_boundary.hpp"
#include "spec/assembly/abstract_mating.hpp"

namespace solidspec::checks {
namespace abstract_suite {
namespace {

using assembly::append;
using assembly::Verdicts;
using assembly::abstract::Feature;
using assembly::abstract::Frame;
using assembly::abstract::MatingFeatures;
using assembly::abstract::Object;
using assembly::abstract::Relations;

enum class Plug : std::uint8_t { headed, pin, block, cone, drilled, grooved, both_grooved, headed_on_solid };
enum class Sections : std::uint8_t { round, square_plates, square, round_in_square };
enum class Flaw : std::uint8_t { none, skewed, displaced, missing, doubled, foreign, no_mates, shared_mate, apart };

/// The choices of a case, with how many there are of each. Three in four of `flaw` are none.
constexpr std::array<std::pair<const char*, int>, 12> fields{{{"plug", 8},
                                                              {"sections", 4},
                                                              {"radius", 2},
                                                              {"depth", 3},
                                                              {"extra_length", 4},
                                                              {"misfit", 8},
                                                              {"head", 2},
                                                              {"shift", 3},
                                                              {"plug_first", 2},
                                                              {"mates", 8},
                                                              {"frame", 6},
                                                              {"flaw", 32}}};

/// A socket 8 wide with its top at z = 0, and a plug that enters it from above.
struct Design {
  explicit Design(const Choices& choices)
      : plug(static_cast<Plug>(choices[0])),
        sections(is_turned() ? Sections::round : static_cast<Sections>(choices[1])),
        bore(is_grooved() || sections == Sections::round_in_square ? 2 : 1 + choices[2]),
        depth(plug == Plug::both_grooved ? 5
              : plug == Plug::grooved    ? 3
                                         : 2 + choices[3] % (plug == Plug::cone ? 2 : 3)),
        length(is_grooved() ? depth : depth + std::array{0, -1, 1, 0}.at(static_cast<std::size_t>(choices[4]))),
        shank(choices[5] == 7 && !is_grooved() && sections != Sections::round_in_square ? 3 - bore : bore),
        head(3 + choices[6]),
        shift(plug == Plug::block && sections != Sections::round
                  ? std::array{0, 2, 4 + head}.at(static_cast<std::size_t>(choices[7]))
                  : 0),
        is_plug_first(choices[8] == 1),
        mates(plug == Plug::both_grooved ? 0 : choices[9]),
        frame(choices[10]),
        flaw(static_cast<Flaw>(std::max(0, choices[11] - 23))) {}

  Plug plug;
  Sections sections;
  int bore;  ///< Like `shank` and `head`, a radius or half a width.
  int depth;
  int length;
  int shank;
  int head;
  int shift;
  bool is_plug_first;
  int mates;  ///< Each bit leaves out every third of the pairs that can mate.
  int frame;
  Flaw flaw;

  bool is_grooved() const { return plug == Plug::grooved || plug == Plug::both_grooved; }
  bool is_turned() const { return is_grooved() || plug == Plug::cone; }
  bool has_hole() const { return plug != Plug::block && plug != Plug::headed_on_solid; }
  int thickness() const { return plug == Plug::both_grooved ? 6 : 4; }
  bool is_through() const { return has_hole() && depth == thickness(); }

  /// They share no volume.
  bool are_apart() const {
    return plug == Plug::block || plug == Plug::drilled ||
           (has_hole() && shank <= bore && (length <= depth || is_through()));
  }

  std::vector<Rim> socket_rims() const {
    const bool is_round = sections == Sections::round;
    const bool is_bore_round = is_round || sections == Sections::square_plates;
    std::vector<Rim> rims{{is_through() ? bore : 0, -thickness(), is_bore_round, "bottom"},
                          {4, -thickness(), is_round, "side"},
                          {4, 0, is_round, "top"},
                          {has_hole() ? bore : 0, 0, is_bore_round, "bore"}};
    if (plug == Plug::both_grooved)
      rims.insert(rims.end(), {{2, -3, true, "groove-roof"},
                               {3, -3, true, "groove"},
                               {3, -4, true, "groove-floor"},
                               {2, -4, true, "lower-bore"}});
    if (has_hole() && plug != Plug::cone) rims.push_back({bore, -depth, is_bore_round, "floor"});
    if (has_hole() && !is_through()) rims.push_back({0, -depth, true});
    return rims;
  }

  std::vector<Rim> plug_rims() const {
    const bool is_round = sections == Sections::round;
    const bool is_shank_round = sections != Sections::square;
    std::vector<Rim> rims;
    if (plug == Plug::cone) {
      rims = {{0, -length, true, "point"}};
    } else if (plug != Plug::block && plug != Plug::drilled) {
      rims = {{0, -length, true, "tip"}, {shank, -length, is_shank_round, is_grooved() ? "lower-shank" : "shank"}};
    }
    if (is_grooved())
      rims.insert(rims.end(), {{2, -2, true, "groove-floor"},
                               {1, -2, true, "groove"},
                               {1, -1, true, "groove-roof"},
                               {2, -1, true, "shank"}});
    if (plug == Plug::pin) {
      rims.insert(rims.end(), {{shank, head - 3, is_shank_round, "crown"}, {0, head - 3, true}});
      return rims;
    }
    rims.insert(rims.end(), {{plug == Plug::block ? 0 : shank, 0, is_shank_round, "underside"},
                             {head, 0, is_round, "edge"},
                             {head, 1, is_round, "crown"},
                             {plug == Plug::drilled ? shank : 0, 1, is_shank_round, "bore"}});
    if (plug == Plug::drilled) rims.push_back({shank, 0, is_shank_round});
    return rims;
  }

  /// Quarter turns keep the numbers whole, and so quick.
  Frame socket_frame() const {
    Frame placed{.translation = {frame, -frame, 2 * frame}};
    std::ranges::rotate(placed.rotation.rows, placed.rotation.rows.begin() + frame % 3);
    for (std::size_t row = 0; frame >= 3 && row < 2; ++row)
      placed.rotation.rows.at(row) = -placed.rotation.rows.at(row);
    return placed;
  }
};

/// Breaks one conjunct of the primitive's invariant, or another.
void break_invariant(assembly::PrimitiveFeature& primitive, bool is_skewed) {
  const auto spoil = [&]<class Kind>(Kind& it) {
    if constexpr (std::same_as<Kind, assembly::Rectangle<Rational>>) {
      it.breadth.to = (assembly::triple(it.breadth.to) + it.length.span()).at;
      if (!is_skewed) it.breadth.from = it.length.to;
    } else if constexpr (std::same_as<Kind, assembly::Circle<Rational>>) {
      it.in_plane[2] += 1;
    } else if constexpr (std::same_as<Kind, assembly::CylindricalSurface<Rational>>) {
      (is_skewed ? it.second.centre[0] : it.second.radius) += 1;
    } else {
      it.vertex[0] += 1;
    }
  };
  std::visit(spoil, primitive);
}

void give_flaw(const Design& design, std::vector<Feature>& features) {
  const auto chosen = features.begin() + design.frame % 2;
  if (design.flaw == Flaw::skewed || design.flaw == Flaw::displaced)
    break_invariant(chosen->primitive, design.flaw == Flaw::skewed);
  if (design.flaw == Flaw::missing) features.erase(chosen);
  if (design.flaw == Flaw::doubled) features.push_back(*chosen);
}

MatingFeatures mates_in(const Design& design, const Relations& all) {
  MatingFeatures mates;
  assembly::abstract::FeatureSet taken;
  std::size_t place = 0;
  for (const auto& pair : all.can_mate) {
    const bool is_left_out = (design.mates >> (place++ % 3)) % 2 == 1;
    if (!is_left_out && !mates.contains(pair.first) && taken.insert(pair.second).second) mates.insert(pair);
  }
  // If none can mate, a pair that merely touches is tried.
  if (mates.empty() && !all.contacts.empty())
    mates.insert(all.can_mate.empty() ? all.contacts.begin()->first : *all.can_mate.begin());
  if (design.flaw == Flaw::no_mates) mates.clear();
  if (design.flaw == Flaw::foreign) mates[*all.first.begin()] = *all.first.rbegin();
  if (design.flaw == Flaw::apart) mates[*all.first.rbegin()] = *all.second.rbegin();
  if (design.flaw == Flaw::shared_mate && !mates.empty()) mates[*all.first.begin()] = mates.rbegin()->second;
  return mates;
}

Verdicts judged(const Design& design, const assembly::abstract::ObjectOperations& subject) {
  Object socket = object_through("socket", design.socket_rims());
  Object plug = object_through("plug", design.plug_rims());
  socket.posi_orie = design.socket_frame();
  plug.posi_orie = socket.posi_orie * Frame::translation_by({design.shift, 0, 0});
  give_flaw(design, plug.features);
  Verdicts verdicts;
  bool are_valid = true;
  for (const Object* object : {&socket, &plug}) {
    const Verdicts own = judge_object(subject, *object);
    are_valid = are_valid && assembly::all_hold(own);
    append(verdicts, assembly::judge_admission(own, subject.is_object(*object)));
  }
  if (!are_valid) return verdicts;
  assembly::PointSet points;
  add_points_of(socket, points);
  add_points_of(plug, points);
  const Relations all = relations_of(subject, design.is_plug_first ? plug : socket,
                                     design.is_plug_first ? socket : plug, {points.begin(), points.end()});
  append(verdicts, judge_boundaries(all));
  append(verdicts, judge_pairs(all, design.are_apart()));
  append(verdicts, judge_call(subject, all, mates_in(design, all), design.are_apart()));
  return verdicts;
}

Trial tried(const Choices& choices, const AssemblySetting& setting) {
  const auto save = [=] {
    SavedCase saved;
    for (std::size_t i = 0; i < fields.size(); ++i) saved.data["objects"][fields[i].first] = choices[i];
    return saved;
  };
  return {judged(Design(choices), setting.objects), save};
}

}  // namespace
}  // namespace abstract_suite

rc::Gen<Experiment> any_objects(const AssemblySetting& setting) {
  std::vector<rc::Gen<Choices>> parts;
  parts.reserve(abstract_suite::fields.size());
  for (const auto& [name, count] : abstract_suite::fields) parts.push_back(any_choice(count));
  return experiments_on(any_of_each(parts),
                        [=](const Choices& choices) { return abstract_suite::tried(choices, setting); });
}

Trial replay_objects(const formats::Json& data, const AssemblySetting& setting) {
  const formats::JsonPlace place{data, "case.objects"};
  Choices choices;
  for (const auto& [name, count] : abstract_suite::fields) {
    place.field(name).read(choices.emplace_back());
    place.field(name).require(0 <= choices.back() && choices.back() < count,
                              "a number from 0 to " + std::to_string(count - 1));
  }
  return abstract_suite::tried(choices, setting);
}

}  // namespace solidspec::checks
