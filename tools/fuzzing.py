"""Building and running the fuzz targets of a checkout, and their kept corpus."""

import hashlib
import os
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]

EDGES_ONLY = "-use_counters=0"
SHRINK_SECONDS = 120
SHRINK_ROUNDS = 10


class Target(NamedTuple):
    longest_input: int
    # The kept files take twice this, and together must stay under a megabyte.
    bytes_kept: int
    has_dictionary: bool = False


TARGETS = {
    "raw": Target(400, 175_000, has_dictionary=True),
    "builds": Target(400, 165_000, has_dictionary=True),
    "differential": Target(300, 108_000),
    "levels": Target(300, 7_000),
    "arithmetic": Target(64, 22_000),
    "number": Target(64, 15_000),
}


def build(root: Path, name: str, *options: str) -> Path:
    """With no sanitizer the stable toolchain will do. Assertions and overflow checks stay on.

    Tracing comparisons would take over half of the time, and there are no magic numbers to find.
    """
    command = ["cargo", "fuzz", "build", "--sanitizer=none", "--release", "--debug-assertions"]
    environment = {**os.environ, "RUSTC_WRAPPER": str(root / "fuzz/trace-only-dc9")}
    command += ["--no-trace-compares", *options, name]
    subprocess.run(command, cwd=root, env=environment, check=True)
    return next(root.glob(f"fuzz/target/*/release/{name}"))


def command(root: Path, name: str, binary: Path) -> list[str]:
    """The entropic schedule is off, since keeping its counts would take a third of the time."""
    target, artifacts = TARGETS[name], root / "fuzz/artifacts" / name
    artifacts.mkdir(parents=True, exist_ok=True)
    options = [f"-max_len={target.longest_input}", "-len_control=0", "-entropic=0", "-timeout=60"]
    if target.has_dictionary:
        options.append(f"-dict={root}/fuzz/dc.dict")
    return [str(binary), f"-artifact_prefix={artifacts}/", *options]


def kept_file(name: str) -> Path:
    return ROOT / f"tests/corpus/{name}.hex"


def write(inputs: Iterable[bytes], folder: Path) -> None:
    """Writes the inputs there, under the names that libFuzzer would give them."""
    folder.mkdir(parents=True, exist_ok=True)
    for data in inputs:
        (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)


def unpack(name: str, folder: Path) -> None:
    write(map(bytes.fromhex, kept_file(name).read_text().split()), folder)


def least_set(fuzzer: list[str], folder: Path, *options: str) -> list[bytes]:
    """A least set of the folder's inputs that reaches all of their features, shortest first."""
    with tempfile.TemporaryDirectory() as out:
        arguments = [*fuzzer, "-set_cover_merge=1", *options, out, str(folder)]
        subprocess.run(arguments, check=True, stderr=subprocess.DEVNULL)
        inputs = (path.read_bytes() for path in Path(out).iterdir())
        return sorted(filter(None, inputs), key=lambda data: (len(data), data))


def shrunk(fuzzer: list[str], inputs: list[bytes]) -> list[bytes]:
    """Fuzzes for shorter inputs that reach the same edges."""
    with tempfile.TemporaryDirectory() as folder:
        write(inputs, Path(folder))
        options = ["-shrink=1", EDGES_ONLY, f"-max_total_time={SHRINK_SECONDS}"]
        subprocess.run([*fuzzer, *options, folder], check=True)
        return least_set(fuzzer, Path(folder), EDGES_ONLY)


def merge(name: str, binary: Path, folder: Path) -> int:
    """Keeps a least set of the folder's inputs that reaches all of their edges, shrunk until it fits.
    While space is left it adds the shortest of those that reach an edge another number of times.
    Returns how many it has kept."""
    fuzzer, rounds = command(ROOT, name, binary), 0
    for_edges = least_set(fuzzer, folder, EDGES_ONLY)
    while (space := TARGETS[name].bytes_kept - sum(map(len, for_edges))) < 0:
        if rounds == SHRINK_ROUNDS:
            raise SystemExit(f"{name}: its edges alone need {-space} bytes more than it may keep")
        print(f"{name}: shrinking, as its edges need {-space} bytes too many", flush=True)
        for_edges, rounds = shrunk(fuzzer, for_edges), rounds + 1
        write(for_edges, folder)
    kept = set(for_edges)
    for data in least_set(fuzzer, folder):
        if data not in kept and len(data) <= space:
            kept.add(data)
            space -= len(data)
    kept_file(name).write_text("".join(f"{data.hex()}\n" for data in sorted(kept)))
    return len(kept)
