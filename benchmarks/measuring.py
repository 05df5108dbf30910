"""Runs a command and measures it from outside."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float  # of all its processes; zero on Windows
    megabytes: float  # the largest sum over all of the command's processes at one moment


def measure_python(*arguments: str | Path, output: Path | None = None, folder: Path | None = None) -> Cost:
    with Path(output or os.devnull).open("wb") as target:
        started, used, peak = time.perf_counter(), _children_cpu(), 0
        process = psutil.Popen(
            [sys.executable, *arguments], stdout=target, stderr=subprocess.DEVNULL, cwd=folder
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(one.memory_info().rss for one in family))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        seconds = time.perf_counter() - started
    if process.returncode:
        sys.exit(f"this failed: python {' '.join(map(str, arguments))}")
    return Cost(seconds, _children_cpu() - used, peak / 1e6)


def _children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def measure(*arguments: str | Path, output: Path | None = None, folder: Path | None = None) -> Cost:
    """Of `strengthlang` with these arguments, start-up included."""
    return measure_python("-m", "strengthlang", *arguments, output=output, folder=folder)
