"""What a measurement is, and how a whole process is measured."""

import os
import signal
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MOST_REPEATS = 9
ENOUGH_SECONDS = 2.5


@dataclass(frozen=True)
class Result:
    seconds: float
    memory: int | None  # resident bytes
    answer: str | None  # None if the tool was stopped, which makes seconds a lower bound


def stopped(limit: float) -> Result:
    return Result(limit, None, None)


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_time(once: Callable[[], float]) -> float:
    times = [once()]
    while len(times) < MOST_REPEATS and sum(times) < ENOUGH_SECONDS:
        times.append(once())
    return statistics.median(times)


def peak_memory(pid: int) -> int:
    """The most that a running process has had resident."""
    fields = Path(f"/proc/{pid}/status").read_text().split()
    return 1024 * int(fields[fields.index("VmHWM:") + 1])


def whole_process(command: Sequence[str | Path], limit: float, answer: Callable[[str], str]) -> Result:
    """Times a command from its start to its end. The memory is that of its largest process."""
    peaks, outputs = [], []

    def once() -> float:
        start = time.perf_counter()
        # GNU time reports the peak, since a child of this process would inherit this one's.
        with subprocess.Popen(
            ["time", "--format=%M", *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(timeout=limit)
            except BaseException:
                os.killpg(process.pid, signal.SIGKILL)
                raise
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            raise RuntimeError(f"{command} failed:\n{output}{errors}")
        peaks.append(1024 * int(errors.split()[-1]))
        outputs.append(output)
        return seconds

    try:
        return Result(median_time(once), max(peaks), answer(outputs[-1]))
    except subprocess.TimeoutExpired:
        return stopped(limit)
