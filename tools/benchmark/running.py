"""Running a dc and timing it."""

import fcntl
import hashlib
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = tempfile.TemporaryDirectory()

# Every program gets the numbers from 1 to this on its standard input.
LINES = 500_000
INPUT = Path(SCRATCH.name, "input")
INPUT.write_text("".join(f"{n + 1}\n" for n in range(LINES)))

# Other dcs get this many seconds for a program.
PATIENCE = 5

Command = list[str]
Timer = Callable[[], float]


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(": ")[1] for line in lines if line.startswith("model name")), "?")
    return f"{model}, {os.cpu_count()} cores"


def release_build(plain: bool) -> Path:
    folder = ROOT / ("target/plain" if plain else "target")
    build = ["cargo", "build", "--quiet", "--release", "--target-dir", str(folder)]
    subprocess.run(build + (["--no-default-features"] if plain else []), cwd=ROOT, check=True)
    return folder / "release/dc"


def gnu_dc() -> Command:
    """The first dc on PATH that is GNU's. Ours has the same name."""
    for folder in os.get_exec_path():
        path = shutil.which("dc", path=folder)
        if (
            path
            and b"(GNU bc " in subprocess.run([path, "-V"], capture_output=True, check=False).stdout
        ):
            return [path]
    sys.exit("GNU dc is not on PATH")


def scratch_file(name: str, text: str) -> str:
    path = Path(SCRATCH.name, name)
    path.write_text(text)
    return str(path)


def run(command: Command, patience: int = 0, stderr: int | None = None) -> tuple[float, bytes]:
    """The wall time and the output, which goes into a pipe. Fails if dc does."""
    limit = ["timeout", str(patience)] if patience else []
    reader, writer = os.pipe()
    # A wide pipe keeps this script's own speed out of the figure.
    fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 1 << 20)
    numbers, environment = os.open(INPUT, os.O_RDONLY), {"PATH": os.defpath}
    pieces = []
    start = time.perf_counter()
    with subprocess.Popen(
        limit + command, stdin=numbers, stdout=writer, stderr=stderr, env=environment
    ) as child:
        os.close(numbers)
        os.close(writer)
        while piece := os.read(reader, 1 << 20):
            pieces.append(piece)
    seconds = time.perf_counter() - start
    os.close(reader)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, command)
    return seconds, b"".join(pieces)


def checksum(output: bytes) -> str:
    return hashlib.sha256(output).hexdigest()


def checked(command: Command, expected: str) -> Timer:
    """A timer that also wants the output to have this checksum."""

    def timer() -> float:
        seconds, output = run(command)
        if checksum(output) != expected:
            sys.exit(f"wrong output from {command}")
        return seconds

    return timer


def in_turns(timers: Sequence[Timer], rounds: int) -> list[list[float]]:
    """The times of each round. They take turns, so that a busy spell falls on all of them."""
    # In a fixed order each would tend to get the same core, and one core may be the slower.
    order = random.Random(9)
    turns = (order.sample(range(len(timers)), len(timers)) for _ in range(rounds))
    times = ({index: timers[index]() for index in turn} for turn in turns)
    return [[found[index] for index in range(len(timers))] for found in times]


def best(timers: Sequence[Timer], rounds: int = 3) -> list[float]:
    """The best time of each."""
    return [min(times) for times in zip(*in_turns(timers, rounds))]


def peak_megabytes(command: Command) -> float:
    """Through GNU time: a child of this script would start with the script's own peak."""
    timed = ["/usr/bin/time", "-f", "%M", *command]
    with INPUT.open() as numbers:
        done = subprocess.run(
            timed, stdin=numbers, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True
        )
    return int(done.stderr.split()[-1]) / 1024


def figure(value: float) -> str:
    """To about three digits, and never with an exponent."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{figure(seconds * 1000)} ms"


def row(*cells: str) -> None:
    print("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def verdict(target: str, met: bool) -> str:
    return target if met else f"{target}: MISSED"
