#!/usr/bin/env bash
# Runs a campaign or a check in shards with GNU parallel, and joins their reports.
#   parallel.sh SHARDS NEW-FOLDER solidspec campaign booleans --cases 100000 --seed 7
# For other machines, which must share the folder: PARALLEL='--sshlogin one,two --workdir .' parallel.sh ...
set -euo pipefail
shards=$1 folder=$2
shift 2
mkdir "$folder" || exit 2

# A shard with a finding exits with 1, so the verdict is left to `report`, which also names any shard that was lost.
# The usual replacement strings are renamed, for a subject's command may hold braces.
seq "$shards" | parallel --quote -I @shard@ --er @1@ --bnr @2@ --dnr @3@ --bner @4@ --seqreplace @5@ --slotreplace @6@ \
  "$@" --jobs 1 --shard "@shard@/$shards" --json "$folder/shard-@shard@.json" >/dev/null || true
exec "$1" report "$folder"/shard-*.json --json "$folder/all.json"
