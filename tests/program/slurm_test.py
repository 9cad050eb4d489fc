"""The Slurm job, with stand-ins for srun and scontrol."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class SlurmJob(unittest.TestCase):
    def test_requeues_until_the_case_is_done(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for command, line in (("srun", 'exec "$@"'), ("scontrol", 'echo "$@" >> requeued')):
                (folder / command).write_text(f"#!/bin/sh\n{line}\n")
                (folder / command).chmod(0o755)
            environment = os.environ | {"PATH": f"{folder}:{os.environ['PATH']}", "ALVEOLE": PROGRAM,
                                        "SLURM_JOB_ID": "7"}
            job = [ROOT / "contrib/slurm_job.sh", ROOT / "prm/micromorphic/cosserat_hole.prm",
                   "--set", "Micromorphic/Steps/Largest step=0.4", "--set", "Wall time limit=0.001"]
            codes = [subprocess.run(job, cwd=folder, env=environment, capture_output=True).returncode for _ in range(3)]
            self.assertEqual(codes, [4, 4, 0])
            self.assertEqual((folder / "requeued").read_text(), "requeue 7\n" * 2)
            summary = json.loads((folder / "output/cosserat_hole/summary.json").read_text())
            self.assertEqual((summary["status"], summary["results"]["steps"]), ("completed", 3))


if __name__ == "__main__":
    PROGRAM = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()
