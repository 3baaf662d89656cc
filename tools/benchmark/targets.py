"""The speed targets."""

import decimal
import functools
import random
import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

import gmpy2  # type: ignore[import-untyped,import-not-found,unused-ignore]

from .running import (
    LINES,
    PATIENCE,
    Command,
    Timer,
    best,
    checked,
    checksum,
    duration,
    figure,
    gnu_dc,
    heading,
    in_turns,
    peak_megabytes,
    row,
    run,
    scratch_file,
    verdict,
)

WORKLOADS = Path(__file__).with_name("workloads")
START_UP = ["-e", "2 3+p"]

# How many times faster than GNU dc the default build is to be on each workload.
DEFAULT_TARGET = 10

# GNU dc needs 16 s or more for each of these.
BEYOND_GNU = {"divide", "fibonacci", "hex", "interest", "modexp", "power", "sqrt"}

MEGABYTES_MAX = {"sums": 5, "2 136279841^1-p": 400}


def column(count: int, places: int) -> tuple[str, str]:
    """A program that adds up a column of figures, and the checksum of its output."""
    generator, one = random.Random(9), 10**places
    units = [generator.randrange(10**6 * one) for _ in range(count)]
    *lines, total = (f"{n // one}.{n % one:0{places}}" for n in (*units, sum(units)))
    return "0\n" + " +\n".join(lines) + " +\np\n", checksum(f"{total}\n".encode())


@functools.cache
def programs() -> dict[str, tuple[list[str], str]]:
    """For each workload, dc's arguments and the checksum of its output."""
    pairs = (line.split() for line in (WORKLOADS / "outputs.sha256").read_text().splitlines())
    found = {name.removesuffix(".dc"): ([str(WORKLOADS / name)], digest) for digest, name in pairs}
    for name, count, places in ("sums", 10**6, 2), ("long-sums", 500_000, 18):
        text, digest = column(count, places)
        found[name] = [scratch_file(f"{name}.dc", text)], digest
    total = checksum(f"{sum(range(LINES + 1))}\n".encode())
    found["lines"] = ["-e", "0 [+ ? z1<l]sl ? z1<l p"], total
    found["start-up"] = START_UP, checksum(b"5\n")
    return found


def rounds_for(name: str) -> int:
    """A millisecond is lost in the noise of three tries."""
    return 300 if name in ("start-up", "interest", "1.000000001 1000000000^p") else 3


def memory(name: str, command: Command) -> str:
    peak, most = peak_megabytes(command), MEGABYTES_MAX.get(name)
    return verdict(f"{peak:.1f} MB (under {most})", peak < most) if most else f"{peak:.1f} MB"


def other_dc(command: Command, expected: bytes) -> float | str:
    """Its time, or why it has none. Each dc breaks lines in its own way, so those do not count."""
    try:
        seconds, output = run(command, PATIENCE)
    except subprocess.CalledProcessError as failure:
        return f"over {PATIENCE} s" if failure.returncode == 124 else "fails"
    if output.replace(b"\\\n", b"") != expected.replace(b"\\\n", b""):
        return "other output"
    return min(seconds, *(run(command)[0] for _ in range(2))) if seconds < 1 else seconds


def times_faster(mine: float, theirs: float, target: float) -> str:
    return verdict(figure(theirs / mine), theirs / mine >= target)


def against_other_dcs(dc: Command, plain: Command, paths: list[Path], only: str) -> None:
    others = {str(path): [str(path)] for path in paths}
    # For each dc, its time over that of each build, on the workloads that it gets right in time.
    ratios: dict[str, list[list[float]]] = {name: [] for name in ("GNU dc", *others)}
    heading("workload", "dc9", "memory", "plain", "GNU dc", "over dc9", "over plain", *others)
    for name, (arguments, expected) in programs().items():
        if only not in name:
            continue
        dcs = [dc, plain] if name in BEYOND_GNU else [dc, plain, gnu_dc()]
        times = best([checked(one + arguments, expected) for one in dcs], rounds_for(name))
        ours, gnu = times[:2], times[2:]
        cells = [duration(ours[0]), memory(name, dc + arguments), duration(ours[1])]
        targets = [0, 0] if name == "start-up" else [DEFAULT_TARGET, 0]
        cells += [duration(gnu[0]) if gnu else ""]
        cells += [times_faster(mine, gnu[0], to) if gnu else "" for mine, to in zip(ours, targets)]
        output = run(dc + arguments)[1]
        rest = [other_dc(other + arguments, output) for other in others.values()]
        row(name, *cells, *(cell if isinstance(cell, str) else duration(cell) for cell in rest))
        for found, theirs in zip(ratios.values(), [gnu[0] if gnu else "", *rest]):
            if name != "start-up" and not isinstance(theirs, str):
                found.append([theirs / mine for mine in ours])
    heading("geometric mean", "workloads", "over dc9", "over plain")
    for name, pairs in ratios.items():
        if pairs:
            means = (figure(statistics.geometric_mean(column)) for column in zip(*pairs))
            row(name, str(len(pairs)), *means)


def with_libmpdec(base: int, exponent: int, less: int) -> list[str]:
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    return [str(exact.subtract(exact.power(base, exponent), less))]


def quotient() -> list[str]:
    return [str(n) for n in reversed(divmod(gmpy2.mpz(3) ** 8000000, gmpy2.mpz(7) ** 2000000))]


def root() -> list[str]:
    digits = str(gmpy2.isqrt(2 * gmpy2.mpz(10) ** 10000000))
    return [f"{digits[0]}.{digits[1:]}"]


def modexp() -> list[str]:
    modulus, exponent, value = gmpy2.mpz(2) ** 2048 - 1557, gmpy2.mpz(3) ** 1290, 7
    for _ in range(5):
        value = gmpy2.powmod(value, exponent, modulus)
    return [str(value)]


def fibonacci() -> list[str]:
    before, value = gmpy2.mpz(0), gmpy2.mpz(1)
    for _ in range(199999):
        before, value = value, before + value
    return [str(value)]


Work = Callable[[], list[str]]

# The program, its yardstick, how many times faster it is to be, and the right answer where that
# is not the yardstick's. A yardstick of None is dc9's own start-up.
LONG: list[tuple[str, str, Work | None, float, Work | None]] = [
    (
        "3 20000000^p",
        "libmpdec",
        lambda: with_libmpdec(3, 20000000, 0),
        3,
        lambda: [str(gmpy2.mpz(3) ** 20000000)],
    ),
    (
        "2 136279841^1-p",
        "libmpdec",
        lambda: with_libmpdec(2, 136279841, 1),
        3,
        lambda: [str(gmpy2.mpz(2) ** 136279841 - 1)],
    ),
    ("3 8000000^ 7 2000000^ ~f", "GMP", quotient, 2, None),
    ("5000000k 2vp", "GMP", root, 2, None),
    (
        "3 2000000^ 16op",
        "GMP, in decimal",
        lambda: [str(gmpy2.mpz(3) ** 2000000)],
        1 / 2,
        lambda: [(gmpy2.mpz(3) ** 2000000).digits(16).upper()],
    ),
    ("modexp", "GMP", modexp, 1 / 2, None),
    ("fibonacci", "GMP", fibonacci, 1 / 1.5, None),
    ("interest", "start-up", None, 1 / 5, None),
    ("1.000000001 1000000000^p", "start-up", None, 1 / 5, lambda: ["2.718281827"]),
]


def as_printed(numbers: list[str]) -> str:
    """The checksum of these numbers as dc prints them."""
    broken = ("\\\n".join(n[at : at + 69] for at in range(0, len(n), 69)) for n in numbers)
    return checksum("".join(f"{number}\n" for number in broken).encode())


def in_python(work: Work) -> Timer:
    def timer() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return timer


def against_libraries(dc: Command, only: str) -> None:
    workloads = programs()
    heading("program", "dc9", "peak memory", "yardstick", "its time", "times faster", "target")
    for name, yardstick, work, target, answer in LONG:
        if only not in name:
            continue
        arguments, expected = workloads.get(name, (["-e", name], ""))
        if right := answer or work:
            expected = as_printed(right())
        other = in_python(work) if work else checked(dc + START_UP, checksum(b"5\n"))
        mine, theirs = best([checked(dc + arguments, expected), other], rounds_for(name))
        met = verdict(f"{target:.2g}", theirs / mine >= target)
        row(
            name,
            duration(mine),
            memory(name, dc + arguments),
            yardstick,
            duration(theirs),
            figure(theirs / mine),
            met,
        )


def versus(dc: Command, other: Command, only: str, plain: bool) -> None:
    every = {name: arguments for name, (arguments, _) in programs().items()}
    if not plain:
        every |= {name: ["-e", name] for name, *_ in LONG if name not in every}
    heading("program", "this build", "the other", "this / other, median")
    ratios = []
    for name, arguments in every.items():
        if only in name:
            expected = checksum(run(dc + arguments)[1])
            timers = [checked(build + arguments, expected) for build in (dc, other)]
            rounds = in_turns(timers, max(3 if plain else 21, rounds_for(name)))
            # One lucky run can halve a best time, which would hide a difference of a tenth.
            ratios.append(statistics.median(mine / theirs for mine, theirs in rounds))
            row(name, *(duration(min(times)) for times in zip(*rounds)), f"{ratios[-1]:.2f}")
    if ratios:
        row("geometric mean", "", "", f"{statistics.geometric_mean(ratios):.2f}")
