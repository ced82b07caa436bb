#!/usr/bin/env bash
#SBATCH --job-name=solidspec
#SBATCH --cpus-per-task=1
# Runs one shard of a campaign or a check for each task of a Slurm job array, which must count from 1.
#   sbatch --wait --array=1-8 array.sbatch FOLDER solidspec campaign booleans --cases 100000 --seed 7
#   solidspec report FOLDER/shard-*.json
# To run lost shards again: SHARDS=8 sbatch --array=3,5 ...
set -euo pipefail
folder=$1
shift
mkdir -p "$folder"

code=0
"$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" \
  --json "$folder/shard-$SLURM_ARRAY_TASK_ID.json" || code=$?
# A finding, or a clause that this shard did not exercise, is no failure of the task.
exit $((code == 1 || code == 3 ? 0 : code))
