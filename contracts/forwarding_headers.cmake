# Programs may include a header by the path that it had in an earlier release.
set(forwarding_root "${CMAKE_CURRENT_BINARY_DIR}/forwarding")

# solidspec_forward(EARLIER-FOLDER FOLDER NAME...)
function(solidspec_forward earlier folder)
  foreach(name IN LISTS ARGN)
    file(CONFIGURE OUTPUT "${forwarding_root}/solidspec/${earlier}/${name}.hpp"
      CONTENT "#pragma once\n\n#include \"solidspec/${folder}/${name}.hpp\"\n")
  endforeach()
endfunction()

solidspec_forward(checks/campaign campaign campaign case_file seeded shrink suite)
solidspec_forward(checks campaign property shard)
solidspec_forward(cli/report/html report/html assets claims parts)
solidspec_forward(cli/report report phrases report)
solidspec_forward(model/formats files descriptor encoding input_error input_file json_file output_file record_json)
solidspec_forward(proofs/engine prover/engine goals problem proof solver standard stating syntax)
solidspec_forward(proofs prover obligation prove)
solidspec_forward(proofs/symbolic prover/symbolic evaluation instance list term)
solidspec_forward(spec/geometry numbers exact_point rational rational_gmp triple vector)
solidspec_forward(spec/support support buffer digest disjoint_sets function_ref groups parallel spelling words)
solidspec_forward(spec/vdm vdm catalogue clause figure frame logic operation playback proof_record quantifiers record roles rules theorem truth validity verdict)
