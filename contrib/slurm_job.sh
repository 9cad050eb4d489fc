#!/usr/bin/env bash
# A Slurm job that resubmits itself until the case is done:  sbatch contrib/slurm_job.sh case.prm [options of alveole]
# The signal five minutes before the limit makes Alveole write a checkpoint and exit with 4. Leave time for one step.
#SBATCH --job-name=alveole
#SBATCH --ntasks=64
#SBATCH --time=12:00:00
#SBATCH --signal=USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -uo pipefail

most_restarts=${ALVEOLE_MOST_RESTARTS:-20}

# Without a checkpoint, --resume starts from the beginning.
srun "${ALVEOLE:-alveole}" "$@" --resume
code=$?
if ((code == 4 && ${SLURM_RESTART_COUNT:-0} < most_restarts)); then
  scontrol requeue "$SLURM_JOB_ID"
fi
exit "$code"
