"""How time and memory grow, and how soon a busy dc reacts."""

import signal
import subprocess
import time
from collections.abc import Callable

import gmpy2  # type: ignore[import-untyped,import-not-found,unused-ignore]

from .running import (
    Command,
    best,
    checked,
    checksum,
    duration,
    heading,
    peak_megabytes,
    row,
    scratch_file,
    verdict,
)

# Results are checked by their remainder, so that printing stays out of the time.
PRIME = 999999937
REPEATS = 5


def operation(dc: Command, name: str, digits: int) -> float:
    """One operation on operands of this many digits, less the time to make them."""
    threes, sevens = int(digits / 0.47712), int(digits / 0.84510)
    a, b = gmpy2.mpz(3) ** threes, gmpy2.mpz(7) ** sevens
    setup = f"3 {threes}^sa 7 {sevens}^sb la lb* 1+ sc"
    if name == "writing in radix 256":
        work, output = "laP", int(a).to_bytes((a.bit_length() + 7) // 8, "big")
    else:
        jobs: dict[str, Callable[[], tuple[str, int]]] = {
            "*": lambda: ("la lb*", a * b),
            "/": lambda: ("lc lb/", a),
            "v": lambda: ("lc v", gmpy2.isqrt(a * b + 1)),
            "reading in radix 16": lambda: (f"16i {a.digits(16).upper()} Ai", a),
        }
        work, value = jobs[name]()
        work, output = f"{work} {PRIME}%ps.", f"{value % PRIME}\n".encode()
    busy = checked(
        [*dc, scratch_file("busy.dc", setup + f" {work}" * REPEATS)], checksum(output * REPEATS)
    )
    with_work, without = best([busy, checked([*dc, "-e", setup], checksum(b""))], 5)
    return (with_work - without) / REPEATS


def growth(dc: Command) -> None:
    heading("operation", "100,000 digits", "1,000,000", "10,000,000", "growth", "target")
    for name, most in [
        ("*", 15),
        ("/", 15),
        ("v", 15),
        ("writing in radix 256", 20),
        ("reading in radix 16", 20),
    ]:
        times = [operation(dc, name, 10**power) for power in (5, 6, 7)]
        factors = [times[1] / times[0], times[2] / times[1]]
        shown = " and ".join(f"{factor:.1f}" for factor in factors)
        row(name, *map(duration, times), shown, verdict(str(most), max(factors) <= most))


# Each program prints the count it was made for.
SIZES: dict[str, Callable[[int], str]] = {
    "stack depth, with z": lambda n: f"[z z{n}>a]dsax zp",
    "array entries, dense": lambda n: f"0[1+ dd:b d{n}>a]dsax ;bp",
    "array entries, downward": lambda n: f"{n}[dd:b 1- d0<a]dsax {n};bp",
    "array entries, every tenth": lambda n: f"0[1+ ddA*:b d{n}>a]dsax A*;bp",
    "array entries, scattered": lambda n: f"[48271*2147483647%]sh 0[1+ ddlhx:b d{n}>a]dsax lhx;bp",
    "register depth": lambda n: f"0[1+ dSb d{n}>a]dsax Lbp",
    "call depth": lambda n: f"0[1+ d{n}>a 0+]dsax p",
    "bracket nesting": lambda n: "[" * (n + 1) + "]" * (n + 1) + "Z2/p",
    "bracket nesting, each level run": lambda n: "0" + "[1+" * n + "]x" * n + "p",
    "digits in a literal": lambda n: "7" * n + " Zp",
    "bytes in a line": lambda n: "0 " + "2+" * (n // 2) + "p",
    "bytes in a macro": lambda n: "0[" + "2+" * (n // 2) + "]xp",
    "bytes in a string": lambda n: "[" + "x" * n + "]Zp",
    "bytes in a comment": lambda n: "#" + "x" * n + f"\n{n}p",
    "lines, each read by ?": lambda n: f"[0[?+ d{n}>a]dsax p]x" + "1\n" * n,
    "a deep stack, rotated at its top": lambda n: f"[z 3R_3R z{n}>a]dsax zp",
    "a long number, only looked at": lambda n: f"10 {n}^sb 0[lbdZs.dXs.as. 1+ d{n}>a]dsax p",
    "unix: an array stored in itself": lambda n: f"0sa [la la:a la1+dsa {n}>b]dsbx lap",
    "unix: an array passed by value": lambda n: (
        f"0[1+ dd:b d{n}>a]dsax [lbScLcs. 1- d0<a]dsax {n}p"
    ),
    "bsd: many ? on one line": lambda n: "?R" * n + f"{n}p\n" + "1\n" * n,
    "bsd: long register names": lambda n: (
        "".join(f"{i + 1}s n{i} " for i in range(n)) + f"l n{n - 1} p"
    ),
}

# Ten times the size may take this many times as long.
RATIO_MAX = 20


def sizes(dc: Command, only: str) -> None:
    """A name that starts with a dialect runs in it. Each program comes on stdin, for `?` to share."""
    heading("what grows", "100,000", "1,000,000", "ratio")
    for name, program in SIZES.items():
        if only in name:
            options = {"unix": ["--dialect=unix"], "bsd": ["-x"]}.get(name.partition(":")[0], [])
            times, cells = [], []
            for count in (10**5, 10**6):
                file = scratch_file("size.dc", program(count))
                command = ["sh", "-c", 'exec "$@" <"$0"', file, *dc, "--sandbox", *options]
                times += best([checked(command, checksum(f"{count}\n".encode()))])
                cells.append(f"{duration(times[-1])}, {peak_megabytes(command):.0f} MB")
            ratio = times[1] / times[0]
            row(name, *cells, verdict(f"{ratio:.1f}", ratio <= RATIO_MAX))


def reaction(dc: Command, setup: str, work: str, pause: float) -> tuple[float, float]:
    """How long output took to arrive once the work began, and how long an interrupt took."""
    pipe = subprocess.PIPE
    with subprocess.Popen([*dc, "-i"], stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0) as child:
        assert child.stdin and child.stdout and child.stderr
        child.stdin.write(f"{setup} 1n\n".encode())
        child.stdout.read(1)
        start = time.perf_counter()
        child.stdin.write(f"1n [{work} c lzx]dszx\n".encode())
        child.stdout.read(1)
        delivered = time.perf_counter() - start
        time.sleep(pause)
        start = time.perf_counter()
        child.send_signal(signal.SIGINT)
        while (line := child.stderr.readline()) != b"Interrupt!\n":
            assert line.startswith(b"Runtime warning"), line
        stopped = time.perf_counter() - start
        child.kill()
    return delivered, stopped


def latency(dc: Command, plain: bool) -> None:
    # A background job starts with SIGINT ignored. dc would inherit that, and never stop.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    heading("work", "output arrives within", "Ctrl-C acts within")
    # The plain build would take hours over that power.
    halves = ("49999999k 1 7/ 0k" if plain else "9 49999999^") + "sa la1+sb"
    for setup, work in [
        ("", "1 1+"),
        ("", "9 99999999^"),
        (halves, "la lb*"),
        (halves, "la 7 20^*"),
        (halves, "la 7 94^*"),
        (halves, "49999999k lb la/"),
        ("", "99999999k 2v"),
        (halves, "16o lap"),
        (halves, "la 7/"),
        (halves, "3 99999 lb|"),
        ("10 10000000^.5+sa", "la daZs."),
        ("10000000k 1 1/ sa 0k", "lav"),
    ]:
        tries = [reaction(dc, setup, work, tenths / 10) for tenths in range(12)]
        row(work, *(duration(max(times)) for times in zip(*tries)))
