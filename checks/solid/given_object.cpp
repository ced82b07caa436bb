#include "checks/solid/given_object.hpp"

#include "checks/guarded.hpp"
#include "formats/solid/object_file.hpp"
#include "spec/solid/check_object.hpp"

namespace solidspec::checks {

vdm::Result check_given_object(const std::string& path) {
  return guarded(path, [&](vdm::Result& result) {
    result = solid::check_object(formats::from_file(path, [&] { return formats::read_object(path); }));
    result.name = path;
  });
}

}  // namespace solidspec::checks
