"""Runs a grid through a one-node Slurm of this test's own, which listens on loopback only."""

import getpass
import ipaddress
import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import unittest
import unittest.mock
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELPLAN = Path(os.environ.get("RELPLAN", ROOT / "build/relplan")).resolve()
SEARCH_PATH = os.environ["PATH"] + ":/usr/sbin"
HOST = socket.gethostname().split(".")[0]

CONFIGURATION = """\
ClusterName=relplan
SlurmctldHost={host}({address})
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName={host} NodeAddr={address} CPUs=2
PartitionName=main Nodes={host} Default=YES State=UP
"""


def own_address():
    """With NoInAddrAny, the daemons bind to what the host's name resolves to."""
    return socket.gethostbyname(socket.gethostname())


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        first.bind((own_address(), 0))
        second.bind((own_address(), 0))
        return first.getsockname()[1], second.getsockname()[1]


class GridOnSlurm(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="slurm")
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.home.chmod(0o755)  # munged insists that all can reach its socket.
        self.environment = {"PATH": SEARCH_PATH, "SLURM_CONF": str(self.home / "slurm.conf")}
        self.ports = free_ports()
        (self.home / "slurm.conf").write_text(CONFIGURATION.format(
            host=HOST, address=own_address(), ports=self.ports, user=getpass.getuser(),
            home=self.home))
        key = self.home / "munge.key"
        key.touch(0o600)
        key.write_bytes(os.urandom(128))
        self.start("munged", "--foreground", f"--key-file={key}",
                   *(f"--{flag}={self.home}/munge.{name}" for flag, name in
                     (("socket", "socket"), ("pid-file", "pid"), ("seed-file", "seed"))))
        self.wait_until((self.home / "munge.socket").exists)
        self.start("slurmctld", "-D")
        self.wait_until(lambda: self.ports[0] in self.listeners())
        self.start("slurmd", "-D")
        self.wait_until(lambda: self.run_here("sinfo", "-h", "-o", "%t").stdout.strip() == "idle")
        self.addCleanup(self.empty_queue)

    def start(self, *command):
        with open(self.home / "daemons.log", "a") as log:
            daemon = subprocess.Popen(command, env=self.environment, cwd=self.home,
                                      stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.addCleanup(self.stop, daemon)

    @staticmethod
    def stop(daemon):
        daemon.terminate()
        try:
            daemon.wait(20)
        except subprocess.TimeoutExpired:
            daemon.kill()
            daemon.wait()

    def empty_queue(self):
        self.run_here("scancel", "--partition=main")
        self.wait_until(lambda: not self.queue("%i"))

    def listeners(self):
        """The addresses on which the daemons' ports listen, by port."""
        found = {}
        for line in Path("/proc/net/tcp").read_text().splitlines()[1:]:
            _, local, _, state = line.split()[:4]
            address, port = (int(part, 16) for part in local.split(":"))
            if state == "0A" and port in self.ports:
                found[port] = ipaddress.ip_address(socket.ntohl(address))
        return found

    def wait_until(self, condition):
        deadline = time.monotonic() + 90
        while not condition():
            if time.monotonic() > deadline:
                self.fail("Slurm did not get there:\n" + (self.home / "daemons.log").read_text())
            time.sleep(0.1)

    def run_here(self, *command):
        return subprocess.run(command, env=self.environment, cwd=self.home, capture_output=True,
                              text=True, timeout=180)

    def queue(self, fields):
        return self.run_here("squeue", "-h", "--array", "-o", fields).stdout.split()

    def grid(self, folder, *flags):
        done = self.run_here(RELPLAN, "grid", ROOT / "scenarios/grids/efficiency.yaml", "-o",
                             folder, "--json", *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        return json.loads(done.stdout)

    def test_only_missing_cells_are_submitted_and_the_table_is_the_same(self):
        self.assertEqual([address.is_loopback for address in self.listeners().values()], [True] * 2)
        self.grid("direct")
        expected = (self.home / "direct/summary.csv").read_text()
        folder = self.home / "a grid's $HOME 50%j"
        self.assertEqual(self.grid(folder, "--shard", "1/3")["solved"], 11)

        refused = self.run_here(RELPLAN, "grid", folder, "--slurm", "--sbatch-option=partition=no")
        self.assertEqual(refused.returncode, 1)
        self.assertIn("invalid partition", refused.stderr)

        sent = self.grid(folder, "--slurm", "--cells-per-task", "8", "-j", "2",
                         "--sbatch-option", "time=7", "--sbatch-option=--hold")
        self.assertEqual((sent["submitted"], sent["tasks"]), (22, 3))
        self.assertEqual(self.queue("%l"), ["7:00"] * 4)
        filters = {"SQUEUE_STATES": "RUNNING", "SQUEUE_NAMES": "another"}
        with unittest.mock.patch.dict(self.environment, filters):
            self.assertEqual(self.queue("%i"), [])
            again = self.grid(folder, "--slurm")
        self.assertEqual((again["submitted"], again["queued_before"]), (0, 22))

        self.run_here("scancel", sent["array_job"] + "_2")
        self.run_here("scontrol", "release", sent["array_job"], sent["collect_job"])
        self.wait_until(lambda: not self.queue("%i"))
        statuses = json.loads((folder / "summary.json").read_text())["statuses"]
        self.assertEqual(statuses, {"optimal": 26, "pending": 7})
        self.assertIn(": optimal, ", (folder / "slurm/1/task-1.log").read_text())

        self.assertEqual(self.grid(folder, "--slurm", "--wait")["solved"], 7)
        self.assertEqual((folder / "summary.csv").read_text(), expected)
        self.assertEqual(self.grid(folder, "--slurm")["solved"], 0)
        self.assertEqual(sorted(path.name for path in (folder / "slurm").iterdir()), ["1", "2"])


def obstacle():
    for program in ("munged", "slurmctld", "slurmd", "sbatch"):
        if not shutil.which(program, path=SEARCH_PATH):
            return f"{program} is not installed"
    if os.geteuid() != 0:
        return "slurmd needs root"
    if not ipaddress.ip_address(own_address()).is_loopback:
        return "the host's name is not a loopback address, so Slurm would listen on a network"
    return None


if __name__ == "__main__":
    if reason := obstacle():
        print("skipped:", reason)
        sys.exit(77)
    unittest.main()
