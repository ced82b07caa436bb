#include "checks/gate/baseline.hpp"

#include <algorithm>
#include <set>

#include "checks/gate/fault_places.hpp"
#include "checks/gate/recorded_paths.hpp"
#include "formats/format_table.hpp"

namespace solidspec::checks {
namespace {

std::string baseline_key(const vdm::Clause& clause) {
  return clause.id.starts_with("require.") ? "require " + clause.statement + '\n' + clause.formula : clause.id;
}

/// A file may have been judged twice, as a mesh is that two robots use. Its faults do not count twice.
void record_faults(const vdm::Result& result, Baseline::File& file) {
  for (const vdm::Verdict& verdict : result.verdicts) {
    const bool has_places = verdict.faults && !verdict.faults->places.empty();
    if (!has_places && verdict.status != vdm::Status::violated) continue;
    Baseline::Clause& clause = file.clauses[baseline_key(verdict.clause)];
    if (clause.count > verdict.count) continue;
    clause = {has_places ? verdict.faults->places : witnessed_places_of(verdict), verdict.count,
              verdict.count_is_lower_bound, !has_places, has_places ? verdict.faults->input_digest : ""};
  }
}

/// The files of geometry in the folders that are asked for, by their paths without extensions.
class Namesakes {
 public:
  std::vector<std::string> of(const std::filesystem::path& path) {
    if (listed_.insert(path.parent_path()).second) {
      std::error_code error;
      for (std::filesystem::directory_iterator it(path.parent_path(), error); !error && it != end(it);
           it.increment(error)) {
        if (formats::kind_by_extension(it->path().native())) by_stem_[stem_of(it->path())].push_back(it->path());
      }
    }
    return by_stem_[stem_of(path)];
  }

 private:
  static std::string stem_of(std::filesystem::path path) {
    if (path.extension() == ".gz") path.replace_extension();
    return path.replace_extension();
  }

  std::set<std::string> listed_;
  std::map<std::string, std::vector<std::string>> by_stem_;
};

}  // namespace

const Baseline::Clause* Baseline::File::find(const vdm::Clause& clause) const {
  const auto found = clauses.find(baseline_key(clause));
  return found == clauses.end() ? nullptr : &found->second;
}

Baseline::Baseline(const std::vector<vdm::Result>& results, const std::string& path) {
  std::vector<std::string> names(results.size());
  std::ranges::transform(results, names.begin(), &vdm::Result::name);
  const auto paths = present_paths(names, path);
  std::vector<std::filesystem::path> latest;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const auto [entry, is_new] = by_path_.try_emplace(paths[i].front(), files_.size());
    if (is_new) {
      files_.push_back({names[i]});
      latest.push_back(paths[i].back());
    }
    record_faults(results[i], files_[entry->second]);
  }
  for (std::size_t i = 0; i < files_.size(); ++i) by_path_.try_emplace(latest[i], i);

  Namesakes namesakes;
  for (std::size_t i = 0; i < files_.size(); ++i) {
    // Standard input and an expression have names too, but no extension.
    if (std::error_code ignored;
        files_[i].clauses.empty() || !latest[i].has_extension() || std::filesystem::exists(latest[i], ignored))
      continue;
    // One new file of the same name has taken its place: it was exported in another format.
    std::vector<std::string> heirs = namesakes.of(latest[i]);
    std::erase_if(heirs, [&](const std::string& each) { return by_path_.contains(each); });
    if (heirs.size() == 1) {
      by_path_.emplace(heirs[0], i);
      continue;
    }
    gone_.push_back({files_[i].name});
    for (const auto& [key, clause] : files_[i].clauses) gone_.back().faults += clause.count;
  }
  std::ranges::sort(gone_);
}

const Baseline::File* Baseline::find(const std::string& name) const {
  const auto found = by_path_.find(resolved_path(name));
  return found == by_path_.end() ? nullptr : &files_[found->second];
}

}  // namespace solidspec::checks
