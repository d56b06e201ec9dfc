#!/bin/sh
# Checks files in shards as a Slurm array. Each task writes its JSON lines to shard-N.jsonl.
# usage: sbatch --array=1-SHARDS shards-slurm.sh FILE...
#
#SBATCH --job-name=dlc
#SBATCH --cpus-per-task=1
#SBATCH --mem=5G
#SBATCH --output=shard-%a.jsonl
#SBATCH --error=shard-%a.log
exec dlc check --json --memory 4096 --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX" "$@"
