"""Finds the sizes at which one algorithm should take over from another.

A copy of the source is built in which each threshold is read from the environment. For a size n,
the same program then runs with the threshold just above n and at n: the two differ only in the
algorithm of the outermost step. A ratio below 1 means that the later algorithm wins.
"""

import os
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

from .running import ROOT, SCRATCH, best, checked, checksum, heading, row, run


def limbs(count: int, register: str) -> str:
    """Stores a number of this many limbs, with no pattern in its digits."""
    return f"{ord(register)} {5 * count + 5}^ dZ {9 * count}- Ar^/ s{register} "


def product(n: int) -> tuple[str, str]:
    return limbs(n, "a") + limbs(n, "b"), "lalb*"


def quotient(excess: int, divisor: int) -> tuple[str, str]:
    return limbs(divisor + excess, "a") + limbs(divisor, "b"), "lalb/"


# For each threshold, the values to try, and for a value the program's set-up and its work.
THRESHOLDS: dict[str, tuple[list[int], Callable[[int], tuple[str, str]]]] = {
    "VECTOR_AREA_MIN": ([36, 64, 100, 144, 196, 256], lambda n: product(round(n**0.5))),
    "KARATSUBA_MIN": ([128, 192, 256, 288, 320, 352, 384], product),
    "NTT_MIN": ([256, 320, 352, 384, 448, 512, 640], product),
    "THREADS_MIN": ([1 << bits for bits in range(12, 20)], lambda n: product(n // 2)),
    "BLOCK_DIVISION_MIN": ([6, 12, 18, 24, 36, 48], lambda n: (limbs(n, "a"), "la 999331/")),
    "RECIPROCAL_MIN": ([8, 12, 16, 24, 32, 48, 64], lambda n: quotient(n, 16)),
    "WIDE_DIVISOR_MIN": ([16, 32, 64, 128, 256], lambda n: quotient(6, n)),
    "WIDE_RECIPROCAL_MIN": ([1, 2, 3, 4, 6, 8], lambda n: quotient(n, 512)),
    "NEWTON_MIN": ([4, 6, 8, 12, 16, 24], lambda n: quotient(2 * n - 2, 512)),
}


def adjustable_build() -> str:
    copy = Path(SCRATCH.name, "copy")
    shutil.copytree(ROOT / "src", copy / "src")
    shutil.copy(ROOT / "Cargo.toml", copy)
    names = "|".join(THRESHOLDS)
    for path in (copy / "src/natural").rglob("*.rs"):
        text = re.sub(rf"const _: .*({names}).*\n", "", path.read_text())
        text = re.sub(rf"(?<!const )\b({names})\b", r"(*\1)", text)
        variable = (
            r"static \1: std::sync::LazyLock<usize> = std::sync::LazyLock::new("
            r'|| std::env::var("\1").map_or(\2, |value| value.parse().unwrap()));'
        )
        path.write_text(re.sub(rf"const ({names}): usize = ([\d_]+);", variable, text))
    quiet = {**os.environ, "RUSTFLAGS": "--cap-lints=allow"}
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=copy, env=quiet, check=True)
    return str(copy / "target/release/dc")


def ratio(dc: str, name: str, size: int, setup: str, work: str) -> float:
    def command(threshold: int, count: int) -> list[str]:
        return [
            "env",
            f"{name}={threshold}",
            dc,
            "-e",
            f"{setup} {count}[{work}sr 1-d0<l]dslx lr 999983%p",
        ]

    count = 10
    while run(command(size, count))[0] < 0.03:
        count *= 2
    expected = checksum(run(command(size, count))[1])
    later, earlier = best([checked(command(at, count), expected) for at in (size, size + 1)], 9)
    return later / earlier


def report(only: str) -> None:
    dc = adjustable_build()
    heading("threshold", "size: time with the later algorithm over time with the earlier")
    for name, (sizes, program) in THRESHOLDS.items():
        if only in name:
            row(name, ", ".join(f"{n}: {ratio(dc, name, n, *program(n)):.2f}" for n in sizes))
