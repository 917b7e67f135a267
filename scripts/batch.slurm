#!/usr/bin/env bash
#SBATCH --job-name=cardumen
#SBATCH --output=cardumen-%j.log
#SBATCH --mem=2G
#SBATCH --time=02:00:00
#
# "cardumen batch" on a Slurm cluster. As a job array from 1 to N, each task runs one shard; alone, it merges them.
#   job=$(sbatch --parsable --array=1-8 --cpus-per-task=4 scripts/batch.slurm stocks.csv --method catch.cmsy --out results)
#   sbatch --dependency=afterok:$job scripts/batch.slurm stocks.csv --method catch.cmsy --out results
# The data and --out must be in a folder that every node sees. CARDUMEN names the program if it is not on the PATH.
# After a task is killed, submit both again: the stocks that were finished are kept.
set -euo pipefail

if [ -n "${SLURM_ARRAY_TASK_ID:-}" ]; then
  part=(--shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX")
else
  part=(--merge)
fi
exec "${CARDUMEN:-cardumen}" batch "$@" "${part[@]}" --threads "${SLURM_CPUS_PER_TASK:-1}"
