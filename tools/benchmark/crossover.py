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


def quotient(excess: int, divisor: int) -> tuple[str, str]:
    return limbs(divisor + excess, "a") + limbs(divisor, "b"), "lalb/"


def with_work(work: str) -> Callable[[int], tuple[str, str]]:
    return lambda n: (limbs(n, "a") + limbs(n, "b"), work)


SHORT = [8, 12, 16, 24, 32, 48, 64]

# For each threshold, the values to try, and for a value the program's set-up and its work.
THRESHOLDS: dict[str, tuple[list[int], Callable[[int], tuple[str, str]]]] = {
    "VECTOR_SUM_MIN": (SHORT, with_work("lalb+")),
    "VECTOR_CUT_MIN": (SHORT, with_work("la .1+")),
    "VECTOR_LIMB_MIN": (SHORT, lambda n: (limbs(n - 1, "a"), "la 999331*")),
    "VECTOR_MIN": ([*SHORT, 96], lambda n: (limbs(n, "a") + limbs(5, "b"), "lalb*")),
    "NTT_MIN": ([192, 256, 320, 384, 448, 512, 640], with_work("lalb*")),
    "THREADS_MIN": ([1 << bits for bits in range(13, 19)], lambda n: with_work("lalb*")(n // 2)),
    "CUT_MIN": ([5, 6, 8, 12, 16], with_work("la 256/")),
    "BLOCK_DIVISION_MIN": (SHORT, with_work("la 999331/")),
    "BARRETT_MIN": ([512, 768, 1024, 1536, 2048], lambda n: (quotient(n, n)[0], "lalb%")),
    "BARRETT_QUOTIENT_MIN": ([2000, 2500, 3000, 3500, 3900], lambda n: quotient(n, n)),
    "NEWTON_MIN": ([32, 64, 128, 256, 512], lambda n: (quotient(2 * n - 2, 5000)[0], "lalb%")),
    "NEWTON_ROOT_MIN": ([800, 1200, 1600, 2400, 2900], with_work("lav")),
    "SHARED_RECIPROCAL_MIN": ([48, 64, 96, 128, 192, 256, 512], with_work("la 3 99^ lb|")),
}


def adjustable_build(portable: bool) -> str:
    copy = Path(SCRATCH.name, "copy")
    shutil.copytree(ROOT / "src", copy / "src")
    shutil.copy(ROOT / "Cargo.toml", copy)
    variable = (
        r"static \1: std::sync::LazyLock<Threshold> = std::sync::LazyLock::new(|| "
        r'std::env::var("\1").map_or(\2, |text| text.parse().map('
        r"|size| Threshold { avx2: size, portable: size }).unwrap()));"
    )
    for path in (copy / "src/natural").rglob("*.rs"):
        text = re.sub(r"const (\w+): Threshold = ([^;]+);", variable, path.read_text())
        # These hold the thresholds to the kernels' proofs, as the sizes above are by hand.
        text = re.sub(r"const _: \(\) = assert!\(\w+\.most\(\).*", "", text)
        if portable:
            text = text.replace('std::arch::is_x86_feature_detected!("avx2")', "false")
        path.write_text(text)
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
    while run(command(size, count))[0] < 0.012:
        count *= 2
    expected = checksum(run(command(size, count))[1])
    later, earlier = best([checked(command(at, count), expected) for at in (size, size + 1)], 9)
    return later / earlier


def report(only: str, portable: bool) -> None:
    dc = adjustable_build(portable)
    heading("threshold", "size: time with the later algorithm over time with the earlier")
    for name, (sizes, program) in THRESHOLDS.items():
        if only in name:
            row(name, ", ".join(f"{n}: {ratio(dc, name, n, *program(n)):.2f}" for n in sizes))
