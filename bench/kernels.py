"""Drives a Jupyter kernel with a client thin enough not to hide the kernel's own time."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

from bench.measure import Result
from bench.problems import ROOT, small_dfa_block

BINARY = ROOT / "build" / "automata"
Command = Sequence[str | Path]
AUTOMATA: Command = [BINARY, "kernel"]
IPYKERNEL: Command = [sys.executable, "-m", "ipykernel_launcher", "-f"]

KEY = b"bench"
PATIENCE_MS = 120_000


@dataclass(frozen=True)
class Cell:
    seconds: float
    bundles: list[dict[str, Any]]

    @property
    def text(self) -> str:
        return " ".join(bundle["text/plain"].strip() for bundle in self.bundles)


class Kernel:
    def __init__(self, pid: int, shell: zmq.Socket[bytes], iopub: zmq.Socket[bytes]) -> None:
        self.pid, self.shell, self.iopub = pid, shell, iopub
        self.session = Session(key=KEY)
        self.start_seconds = 0.0

    def request(self, kind: str, **content: object) -> list[bytes]:
        return self.session.serialize(self.session.msg(kind, content))

    def decode(self, frames: list[bytes]) -> dict[str, Any]:
        return self.session.deserialize(self.session.feed_identities(frames)[1])

    def await_first_reply(self, since: float) -> None:
        self.shell.send_multipart(self.request("kernel_info_request"))
        self.shell.recv_multipart()
        self.start_seconds = time.perf_counter() - since
        self.iopub.recv_multipart()  # once anything arrives, the subscription holds
        while self.iopub.poll(50):
            self.iopub.recv_multipart()

    def run(self, code: str) -> Cell:
        """Times a cell from its request to its reply and idle. Messages are signed before that and decoded after."""
        request = self.request("execute_request", code=code, silent=False, store_history=True, allow_stdin=False)
        start = time.perf_counter()
        self.shell.send_multipart(request)
        published = [self.iopub.recv_multipart()]
        while not (b'"execution_state"' in published[-1][-1] and b'"idle"' in published[-1][-1]):
            published.append(self.iopub.recv_multipart())
        frames = self.shell.recv_multipart()
        seconds = time.perf_counter() - start
        if (reply := self.decode(frames)["content"])["status"] != "ok":
            raise RuntimeError(f"{code[:200]}\nfailed: {reply}")
        contents = (self.decode(frames)["content"] for frames in published)
        return Cell(seconds, [content["data"] for content in contents if "data" in content])

    def resident(self) -> int:
        process = psutil.Process(self.pid)
        return sum(each.memory_info().rss for each in [process, *process.children(recursive=True)])


@contextmanager
def started(command: Command) -> Iterator[Kernel]:
    with tempfile.TemporaryDirectory() as folder, zmq.Context() as context:
        file, ports = write_connection_file(f"{folder}/connection.json", ip="127.0.0.1", key=KEY)
        context.setsockopt(zmq.RECONNECT_IVL, 1)  # by default, a start would seem to take 100 ms or more
        context.setsockopt(zmq.RCVTIMEO, PATIENCE_MS)
        context.setsockopt(zmq.LINGER, 0)
        with context.socket(zmq.DEALER) as shell, context.socket(zmq.SUB) as iopub:
            iopub.subscribe(b"")
            start = time.perf_counter()
            with subprocess.Popen([*command, file], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
                try:
                    shell.connect(f"tcp://127.0.0.1:{ports['shell_port']}")
                    iopub.connect(f"tcp://127.0.0.1:{ports['iopub_port']}")
                    kernel = Kernel(process.pid, shell, iopub)
                    kernel.await_first_reply(start)
                    yield kernel
                finally:
                    process.terminate()


def start(command: Command) -> Result:
    """The time to the first reply, and the memory when idle after one cell."""
    times = []
    for _ in range(7):
        with started(command) as kernel:
            times.append(kernel.start_seconds)
            answer, memory = kernel.run("1 + 1").text, kernel.resident()
    return Result(statistics.median(times), memory, answer)


def round_trip(command: Command) -> Result:
    with started(command) as kernel:
        cells = [kernel.run("1 + 1") for _ in range(500)]
        return Result(statistics.median(cell.seconds for cell in cells), kernel.resident(), cells[-1].text)


def draw() -> Result:
    with started(AUTOMATA) as kernel:
        cells = [kernel.run(small_dfa_block(seed)) for seed in range(55)][5:]
        drawn = all(any("image/svg+xml" in bundle for bundle in cell.bundles) for cell in cells)
        seconds = statistics.median(cell.seconds for cell in cells)
        return Result(seconds, kernel.resident(), "drawn" if drawn else "not drawn")
