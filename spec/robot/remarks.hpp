#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/vdm/truth.hpp"

namespace solidspec::robot {

/// Notes on links and joints, one to a topic. It tells the first case in full, and names the parts of the others.
class Remarks {
 public:
  void add(std::string_view topic, const vdm::Witness& found);
  std::vector<std::string> all() const;

 private:
  struct Topic {
    std::string name;
    vdm::Witness first;
    std::vector<std::string> others = {};
  };

  std::vector<Topic> topics_;
};

}  // namespace solidspec::robot
