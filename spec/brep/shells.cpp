#include <map>
#include <set>

#include <fmt/format.h>

#include "solidspec/support/words.hpp"
#include "spec/brep/predicates.hpp"
#include "spec/brep/tolerances.hpp"

// Shells that are closed, oriented, and rightly within each other.

namespace solidspec::brep {
namespace {

struct Users {
  std::vector<Entity> faces;
  int balance = 0;  ///< Forward less backward.
};

/// By edge. An edge that is only a point, as some exporters put at a pole, needs no partner.
std::map<std::size_t, Users> users_in(const Boundary& boundary, const Shell& shell) {
  std::map<std::size_t, Users> all;
  for (const Face& face : shell.faces) {
    for (const Loop& loop : face.loops) {
      for (const EdgeUse& use : loop.uses) {
        const Edge& edge = boundary.edges[use.edge];
        if (edge.curve.is_measured() && edge.ends[0].point == edge.ends[1].point &&
            std::abs(edge.length) <= 10 * Tolerances::noise)
          continue;
        all[use.edge].faces.push_back(face.entity);
        all[use.edge].balance += use.is_forward != face.is_reversed ? 1 : -1;
      }
    }
  }
  return all;
}

vdm::Witness at_edge(std::string message, const Edge& edge) {
  return {std::move(message), {edge.ends[0].point.at, edge.middle.at, edge.ends[1].point.at}};
}

std::string name_of(const Shell& shell, const Piece& piece) {
  const std::string name = fmt::format("{} #{}", shell.is_void ? "cavity" : "shell", shell.entity);
  return shell.pieces.size() == 1 ? name : fmt::format("the piece of {} with face #{}", name, piece.face);
}

}  // namespace

vdm::Answer shells_are_closed(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  std::set<Entity> seen;
  for (const Shell& shell : boundary.shells) {
    if (shell.faces.empty())
      truth.add_fault([&] { return vdm::Witness{fmt::format("shell #{} has no faces", shell.entity)}; });
    for (const Face& face : shell.faces) {
      if (seen.insert(face.entity).second) continue;
      truth.add_fault([&] {
        return vdm::Witness{fmt::format("shell #{} lists face #{} again; remove it", shell.entity, face.entity),
                            {face.point.at}};
      });
    }
    for (const auto& each : users_in(boundary, shell)) {
      const std::vector<Entity>& faces = each.second.faces;
      if (faces.size() == 2 || (allowances.may_touch && faces.size() % 2 == 0)) continue;
      truth.add_fault([&] {
        const Edge& edge = boundary.edges[each.first];
        const char* advice = faces.size() == 1       ? "a face is missing, or is not sewn on"
                             : faces.size() % 2 == 0 ? "the solid touches itself there, which --profile regular allows"
                                                     : "a face is missing or one too many";
        return at_edge(fmt::format("edge #{} of shell #{} has {} (#{}); {}", edge.entity, shell.entity,
                                   counted(faces.size(), "face"), fmt::join(faces, ", #"), advice),
                       edge);
      });
    }
  }
  return truth;
}

vdm::Answer shells_are_oriented(const Boundary& boundary, const Allowances& /*allowances*/) {
  vdm::Truth truth;
  for (const Shell& shell : boundary.shells) {
    for (const auto& each : users_in(boundary, shell)) {
      if (each.second.balance == 0) continue;
      truth.add_fault([&] {
        const Edge& edge = boundary.edges[each.first];
        return at_edge(fmt::format("faces #{} run the same way along edge #{}; turn one over",
                                   fmt::join(each.second.faces, " and #"), edge.entity),
                       edge);
      });
    }
  }
  return truth;
}

vdm::Answer shells_face_out(const Boundary& boundary, const Allowances& allowances) {
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  for (const Shell& shell : boundary.shells) {
    for (const Piece& piece : shell.pieces) {
      // Some exporters put a cavity's faces into the outer shell.
      const bool is_cavity = shell.is_void || (piece.volume < 0 && piece.enclosure.value_or(1) == 1);
      const double volume = is_cavity ? -piece.volume : piece.volume;
      if (volume > piece.volume_error) continue;
      vdm::Witness witness{
          .message = fmt::format("{} encloses the volume {:.6g}", name_of(shell, piece), piece.volume + 0.0),
          .points = {piece.point.at},
          .measurement = piece.volume};
      if (volume < -piece.volume_error) {
        witness.message += is_cavity ? ", so its faces look into the material; turn round its orientation"
                                     : ", so it is inside out; turn its faces over";
      } else if (std::abs(volume) <= Tolerances::noise * Tolerances::noise * std::pow(boundary.size, 3)) {
        witness.message += ", so it is flat; give it a thickness";
      } else {
        witness.message += fmt::format(", which may be off by {:.3g}", piece.volume_error);
        doubts.push_back(witness);
        continue;
      }
      truth.add_fault([&] { return witness; });
    }
  }
  return answer_of(truth, doubts, {{"gap", allowances.gap}});
}

vdm::Answer cavities_are_inside(const Boundary& boundary, const Allowances& /*allowances*/) {
  vdm::Truth truth;
  std::vector<vdm::Witness> doubts;
  for (const Shell& shell : boundary.shells) {
    for (const Piece& piece : shell.pieces) {
      if (!piece.enclosure) {
        doubts.push_back({fmt::format("rays from {} disagree on whether it is in the material", name_of(shell, piece)),
                          {piece.point.at}});
      } else if (*piece.enclosure != (piece.volume < 0 ? 1 : 0)) {
        truth.add_fault([&] {
          const char* place =
              piece.volume < 0 ? "is not in the solid's material" : "lies within another shell of the solid";
          return vdm::Witness{fmt::format("{} {}; move or remove it", name_of(shell, piece), place), {piece.point.at}};
        });
      }
    }
  }
  return answer_of(truth, doubts, {});
}

}  // namespace solidspec::brep
