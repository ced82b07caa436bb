#pragma once

#include <map>
#include <string>
#include <vector>

#include "formats/robot/xml.hpp"

namespace solidspec::formats {

/// Notes by line. One that is made again is counted, not repeated.
class LineNotes {
 public:
  void add(const XmlElement& at, const std::string& text);
  std::vector<std::string> all() const;

 private:
  struct Tally {
    std::size_t first_line;
    std::size_t count;
  };

  std::map<std::string, Tally> tallies_;
  std::size_t left_out_ = 0;
};

/// Names what URDF does not have in this element, or has only once, with the nearest name that it has. It goes down
/// through whatever bears on a verdict, but not into links and joints, nor into a link's shapes.
void note_unknown_names(const XmlElement& element, LineNotes& notes);

/// As `suggestion_for`, in any letter case.
std::string spelling_advice(std::string_view typed, const std::vector<std::string>& known);

}  // namespace solidspec::formats
