#include "spec/synthesis/schema.hpp"

#include "spec/synthesis/masterkey.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::synthesis::Masterkeying, matrix, levels, master);
BOOST_HANA_ADAPT_STRUCT(solidspec::synthesis::Implementation, keys, locks);

namespace solidspec::design {
namespace {

struct KeySystem {
  BOOST_HANA_DEFINE_STRUCT(KeySystem, (synthesis::Masterkeying, problem), (synthesis::Implementation, answer));
};

}  // namespace

Schema synthesis_schema() {
  return Schema::of<KeySystem>()
      .operation(vdm::operation("masterkey").reads({"problem"}).writes({"answer.keys", "answer.locks"}))
      .invariant("masterkey.in-range", {"problem.levels", "answer.keys", "answer.locks"});
}

}  // namespace solidspec::design
