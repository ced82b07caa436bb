#include <fmt/format.h>

#include "checks/guarded.hpp"
#include "checks/robot/drawing.hpp"
#include "checks/robot/loaded_chain.hpp"
#include "formats/table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/vdm/fault_record.hpp"

namespace solidspec::checks {
namespace {

using namespace robot;
using formats::InputError;

constexpr std::array pose_headings{"x", "y", "z", "qx", "qy", "qz", "qw"};

std::string heading_of(const ChainJoint& joint) {
  return std::ranges::count(pose_headings, joint.name) > 0 ? "joint:" + joint.name : joint.name;
}

/// Judges a row at a time, and keeps only the counts and the first witnesses.
class Log {
 public:
  Log(const Chain& chain, const ChainRequest& request, const std::string& path, bool is_forward)
      : chain_(chain),
        referee_(chain, request.tolerance),
        table_(path, names_of(chain)),
        is_forward_(is_forward),
        draws_(request.draws),
        interrupted_(request.interrupted),
        values_(chain.variables),
        stated_(chain.joints.size()) {
    for (const std::string& name : names_of(chain)) columns_.push_back(table_.column(name).value_or(0));
    for (std::size_t j = chain.variables; j < chain.joints.size(); ++j) {
      const auto column = table_.column(heading_of(chain.joints[j]));
      if (column && std::ranges::count(columns_, *column) == 0) mimic_columns_.emplace_back(j, *column);
    }
  }

  void judge(vdm::Result& result) {
    const KinematicClauses& clauses = kinematic_clauses();
    const auto& of_pose = is_forward_ ? clauses.matches_pose : clauses.reaches_pose;
    std::uint64_t rows = 0;
    std::uint64_t bad_rows = 0;
    for (; table_.next(); ++rows) {
      result.is_incomplete = interrupted_ != nullptr && *interrupted_;
      if (result.is_incomplete) break;
      read_row();
      const std::string row = fmt::format("row {}", table_.row());
      bool is_good = add(poses_, of_pose.answer(referee_, values_, pose_, row).truth, &Log::miss);
      if (!is_forward_)
        is_good &= add(limits_, clauses.within_limits.answer(referee_, values_, row).truth, &Log::excess);
      is_good &= add(mimics_, clauses.follows_mimics.answer(referee_, values_, stated_, row).truth, &Log::disobedience);
      bad_rows += static_cast<std::uint64_t>(!is_good);
      if (draws_ && (rows == 0 || (!is_good && bad_rows == 1))) {
        vdm::Figure figure = figure_of(chain_, values_, pose_);
        figure.caption.insert(0, fmt::format("This is {}. ", row));
        result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
      }
    }
    if (rows == 0 && !result.is_incomplete) throw InputError("the table has a heading but no rows");
    result.verdicts = {verdict_on(of_pose, poses_)};
    if (!is_forward_) result.verdicts.push_back(verdict_on(clauses.within_limits, limits_));
    if (!mimic_columns_.empty()) result.verdicts.push_back(verdict_on(clauses.follows_mimics, mimics_));
    for (vdm::Verdict& each : result.verdicts) {
      each.count_is_lower_bound = result.is_incomplete && each.count > 0;
      if (result.is_incomplete && each.count == 0) each.status = vdm::Status::undecided;
    }
    std::ranges::move(table_.notes(), std::back_inserter(result.notes));
    result.facts = {{"rows", rows}, {"bad_rows", bad_rows}};
  }

 private:
  struct BadRows {
    vdm::Truth truth;
    vdm::FaultRecord record;
  };

  vdm::Verdict verdict_on(const vdm::Clause& clause, BadRows& rows) const {
    vdm::Verdict verdict = referee_.verdict_on(clause, rows.truth);
    if (!rows.truth && vdm::Truth::witness_limit() > vdm::Truth::max_witnesses)
      verdict.faults = std::make_shared<const vdm::FaultRecord>(std::move(rows.record));
    return verdict;
  }

  // How wrong the whole row is. Its witness tells only of the first thing that is.
  double miss() const {
    const Gap gap = gap_between(tip_of(chain_, values_), frame_of(pose_));
    return gap.distance + gap.angle;
  }

  double excess() const {
    double sum = 0;
    for (const ChainJoint& joint : chain_.joints) {
      const double value = joint.value(values_);
      if (joint.is_limited || !std::isfinite(value))
        sum += std::abs(value - std::clamp(value, joint.low, std::max(joint.low, joint.high)));
    }
    return sum;
  }

  double disobedience() const {
    double sum = 0;
    for (const auto& [joint, column] : mimic_columns_)
      sum += std::abs(stated_[joint].value_or(0) - chain_.joints[joint].value(values_));
    return sum;
  }

  /// A row is known by its question, wherever it stands in the log.
  vdm::Fault place_of_row(double measurement) const {
    return {.what = is_forward_ ? fmt::format("the row for the joint values {:.6f}", fmt::join(values_, " "))
                                : fmt::format("the row for the pose {:.6f} {:.6f}", fmt::join(pose_.position, " "),
                                              fmt::join(pose_.xyzw, " ")),
            .measurement = std::isfinite(measurement) ? std::optional(measurement) : std::nullopt};
  }

  static std::vector<std::string> names_of(const Chain& chain) {
    std::vector<std::string> names(pose_headings.begin(), pose_headings.end());
    for (std::size_t v = 0; v < chain.variables; ++v) names.push_back(heading_of(chain.joints[v]));
    return names;
  }

  /// An answer that is no number is a wrong answer, but a question that is none cannot be judged.
  void read_row() {
    auto column = columns_.begin();
    bool has_pose = true;
    bool has_values = true;
    for (double& x : pose_.position) has_pose &= std::isfinite(x = table_.number(*column++));
    for (double& x : pose_.xyzw) has_pose &= std::isfinite(x = table_.number(*column++));
    for (double& x : values_) has_values &= std::isfinite(x = table_.number(*column++));
    for (const auto& [joint, at] : mimic_columns_) stated_[joint] = table_.number(at);
    if (is_forward_ && !has_values) throw InputError::at_line(table_.line(), "a joint value is no finite number");
    if (!is_forward_ && (!has_pose || pose_.xyzw == Xyzw{}))
      throw InputError::at_line(table_.line(), "the wanted pose is not finite, or its quaternion is zero");
  }

  bool add(BadRows& all, const vdm::Truth& row, double (Log::*measure)() const) const {
    if (row) return true;
    all.truth.add_fault([&] {
      all.record.places.push_back(place_of_row((this->*measure)()));
      vdm::Witness witness = row.witnesses().at(0);
      witness.lines = {table_.line()};
      if (draws_) outline({&witness, 1}, chain_, values_, pose_);
      return witness;
    });
    return false;
  }

  const Chain& chain_;
  Referee referee_;
  formats::Table table_;
  bool is_forward_;
  bool draws_;
  const std::atomic<bool>* interrupted_;
  std::vector<std::size_t> columns_;
  std::vector<std::pair<std::size_t, std::size_t>> mimic_columns_;
  Pose pose_{};
  Values values_;
  std::vector<std::optional<double>> stated_;
  BadRows poses_;
  BadRows limits_;
  BadRows mimics_;
};

}  // namespace

vdm::Result verify_log(const ChainRequest& request, const std::string& log, bool is_forward) {
  return guarded(log, [&](vdm::Result& result) {
    const LoadedChain loaded = load_chain(request);
    result.notes = loaded.notes;
    try {
      Log(loaded.chain, request, log, is_forward).judge(result);
    } catch (...) {
      formats::rethrow_from(log);
    }
    std::ranges::copy(loaded.facts, std::back_inserter(result.facts));
  });
}

}  // namespace solidspec::checks
