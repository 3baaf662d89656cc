"""Plants faults in the hard kernels, and wants the self-check to catch every one that shows.

A copy of the source is built in which DC9_FAULT switches one fault on. Each fault then meets
operands from its kernel's threshold up. Every run must promptly give the answer that Python gives,
or `self-check failed`; and every fault must show at least once. Needs only Cargo.
"""

import functools
import math
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from fuzzing import ROOT

COPY = ROOT / "target/faults"
SECONDS = 2

# For each file of src/natural/fast/, its operations and its faults. A fault has a name, the text
# that it stands in with the right expression in « », and the wrong expression.
FAULTS: dict[str, tuple[list[str], list[tuple[str, str, str]]]] = {
    "ntt/mod.rs": (
        ["product", "long quotient"],
        [
            ("first residue not reduced", "let v0 = «reduce(r0, P0)»;", "r0"),
            ("a carry lost", "+ «times(below, upper)»;", "0"),
            (
                "one bit flipped",
                "*column = «u64::from(v0)»",
                "u64::from(v0) ^ u64::from(start == 160)",
            ),
            ("top limb lost", "load(&[], «length», &mut product.0", "length - 1"),
        ],
    ),
    "ntt/field.rs": (
        ["product"],
        [
            ("sum not reduced", "«reduce(x + y, 2 * self.prime)»", "x.wrapping_add(y)"),
            (
                "leaf not reduced",
                "«reduce(high_half(sum), 2 * self.prime)»",
                "(sum >> 31) as u32",
            ),
        ],
    ),
    "ntt/transform.rs": (
        ["product", "long quotient"],
        [
            ("wrong sign in a leaf", "if «leaf % 2 == 0» {", "leaf % 2 == 0 || leaf == 21"),
            ("padding not cleared", "«data[length..].fill(0)»;", "()"),
            ("a product taken for a square", "if «!std::ptr::eq(a, b)» {", "a.len() != b.len()"),
        ],
    ),
    "product.rs": (
        ["lopsided product"],
        [("pieces overlap too little", "low(&out[start..], «short.len()»)", "short.len() - 1")],
    ),
    "barrett.rs": (
        ["quotient", "writing", "modular power"],
        [
            ("quotient not raised", "«add_into(quotient, &[1])»;", "0"),
            ("remainder not lowered", "«sub_from(rest, self.limbs)»;", "0"),
            ("no correction", "for _ in «0..2» {", "0..0"),
            (
                "no correction of an exact quotient",
                "«compare(trimmed(rest), self.limbs).is_ge()»",
                "compare(trimmed(rest), self.limbs).is_gt()",
            ),
            ("estimate not added", "«add_into(quotient, &estimate)»;", "0"),
            ("too many limbs skipped", "let skipped = «length.saturating_sub(2)»;", "length"),
            ("reciprocal not refined", "«result.increase(&correction)»;", "()"),
            ("reciprocal too large", "«result.decrease(&[1])»;", "result.increase(&[0, 0, 1])"),
            ("reciprocal zero", "concat(«&rough», precision - half, &[])", "&[]"),
            ("too little precision", "(divisor.len(), «precision / 2 + 1»)", "precision / 2 - 2"),
        ],
    ),
    "root.rs": (
        ["root"],
        [
            ("no step down", "if «compare(&remainder, &square).is_lt()» {", "false"),
            ("root not lowered", "«root.decrease(&[1])»;", "()"),
            ("a limb dropped", "concat(&r, half, «&limbs[half..2 * half]»)", "&[]"),
            ("root not doubled", "mul_limb(&s, «2»)", "1"),
            ("square not taken off", "«remainder.decrease(&square)»;", "()"),
        ],
    ),
    "radix.rs": (
        ["writing", "reading"],
        [
            ("no room for the top digits", "«most.div_ceil(1 << levels)»", "(most - 2) >> levels"),
            (
                "lower half left out",
                "«write_groups(lower, weight, smaller, low_half, watch)?»",
                "{}",
            ),
            (
                "wrong power of the radix",
                "«per_leaf as u64», watch)?",
                "per_leaf as u64 - 1",
            ),
            ("weight not squared", "if «level > 0» {", "level > 1"),
            ("last piece dropped", "«pieces.len().next_power_of_two()».ilog2()", "pieces.len()"),
            ("short leaves", "digits.rchunks(«LEAF_DIGITS»)", "LEAF_DIGITS - 1"),
        ],
    ),
}

SWITCH = """
fn fault(name: &str) -> bool {
    static NAME: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    NAME.get_or_init(|| std::env::var("DC9_FAULT").unwrap_or_default()) == name
}
"""


def constant(file: str, pattern: str) -> list[int]:
    found = re.search(pattern, (ROOT / "src/natural" / file).read_text())
    if not found:
        sys.exit(f"{file} has no {pattern}")
    return [int(group) for group in found.groups()]


def threshold(file: str, name: str) -> list[int]:
    """In limbs, with AVX2 and without."""
    return constant(
        f"fast/{file}", name + r": Threshold = Threshold { avx2: (\d+), portable: (\d+)"
    )


def build() -> Path:
    shutil.rmtree(COPY / "src", ignore_errors=True)
    shutil.copytree(ROOT / "src", COPY / "src")
    manifest = (ROOT / "Cargo.toml").read_text().split("[dev-dependencies]")[0]
    (COPY / "Cargo.toml").write_text(manifest + "[workspace]\n")
    for file, (_, faults) in FAULTS.items():
        path = COPY / "src/natural/fast" / file
        text = path.read_text()
        for name, place, wrong in faults:
            before, right, after = re.split("[«»]", place)
            if text.count(before + right + after) != 1:
                sys.exit(f"{file}: {place} is not there exactly once")
            switched = f'(if crate::fault("{name}") {{ {wrong} }} else {{ {right} }})'
            text = text.replace(before + right + after, before + switched + after)
        path.write_text(text)
    with (COPY / "src/lib.rs").open("a") as library:
        library.write(SWITCH)
    compiler = ["cargo", "build", "--quiet", "--release", "--target-dir=target"]
    subprocess.run([*compiler, '--config=build.rustflags=["-Awarnings"]'], cwd=COPY, check=True)
    return COPY / "target/release/dc"


def shapes(limbs: int) -> list[int]:
    """Numbers of about this length, with the patterns that hide faults from a check."""
    digits = 9 * limbs
    (below,) = constant("check.rs", r"PRIME: u64 = \(1 << 61\) - (\d+);")
    moduli = [(1 << 61) - below - 10 * step for step in range(3)]
    patternless: int = 3 ** int(digits / math.log10(3))
    two: int = 2 ** int(digits / math.log10(2))
    multiples = [patternless - patternless % m for m in (moduli[0], math.prod(moduli))]
    return [
        patternless,
        10**digits - 1,
        10 ** (digits - 1),
        10**digits + 1,
        two,
        two - 1,
        *multiples,
    ]


def pairs(first: int, second: int) -> Iterator[tuple[int, int]]:
    """Each shape with itself, and with one that has no pattern."""
    for a, b in zip(shapes(first), shapes(second)):
        yield from dict.fromkeys([(a, b), (shapes(first)[0] + 4, b)])


def lengths(least: list[int]) -> list[int]:
    return sorted({*least, least[0] + 1, 3 * least[0] + 7})


def examples(operation: str) -> Iterator[tuple[str, str]]:
    """Programs and their outputs."""
    transform = threshold("product.rs", "NTT_MIN")
    if operation == "product":
        for n in lengths(transform):
            yield from ((f"{a} {b}*p", f"{a * b}") for a, b in pairs(n, n))
    elif operation == "lopsided product":
        n = max(transform)
        yield from ((f"{a} {b}*p", f"{a * b}") for a, b in pairs(n, 18 * n))
    elif operation in ("quotient", "long quotient"):
        barrett = threshold("quotient.rs", "BARRETT_MIN")
        for n in lengths(barrett) if operation == "quotient" else [5 * max(transform)]:
            for q, b in pairs(n + 1, n):
                yield from ((f"{q * b + r} {b}~f", f"{r}\n{q}") for r in (0, b - 1))
    elif operation == "modular power":
        for n in threshold("modpow.rs", "SHARED_RECIPROCAL_MIN"):
            yield from ((f"{a} 37 {m}|p", f"{pow(a, 37, m)}") for a, m in pairs(n, n))
    elif operation == "root":
        for n in lengths(threshold("root.rs", "NEWTON_ROOT_MIN")):
            halfway = (shapes(n // 2 + 1)[-1] | 1) // 2
            squares = [s * s + r for s in (*shapes(n // 2 + 1), halfway) for r in (-1, 0)]
            yield from ((f"{a}vp", f"{math.isqrt(a)}") for a in shapes(n) + squares)
    elif operation == "reading":
        for a in (a for n in (18, 33, 34, 70, 200, 1500) for a in shapes(n)):
            yield from ((f"16i {a:X}p", f"{a}"), (f"8i {a:o}p", f"{a}"))
    else:
        for a in (a for n in (33, 34, 70, 200) for a in shapes(n)):
            yield f"7o {a}p", in_radix(a, 7)
        for a in (a for n in (1000, 2100) for a in shapes(n)):
            yield f"16o {a}p", f"{a:X}"


def in_radix(number: int, radix: int) -> str:
    digits = []
    while number:
        number, digit = divmod(number, radix)
        digits.append(str(digit))
    return "".join(reversed(digits))


@functools.cache
def cases(operation: str) -> list[tuple[str, str]]:
    return list(examples(operation))


def verdict(dc: Path, fault: str, program: str, answer: str) -> str:
    try:
        done = subprocess.run(
            [dc, "--sandbox", "--strict", "-L"],
            input=program,
            env={"DC9_FAULT": fault},
            capture_output=True,
            text=True,
            timeout=SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return "late"
    if (done.stdout, done.stderr, done.returncode) == (answer + "\n", "", 0):
        return "right"
    if (done.stdout, done.returncode) == ("", 1) and "self-check failed" in done.stderr:
        return "caught"
    return "wrong" if done.returncode == 0 else "crashed"


def run() -> int:
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)
    dc, failures, total = build(), 0, Counter[str]()
    for file, (operations, faults) in FAULTS.items():
        for name in ("", *(fault[0] for fault in faults)):
            found = Counter(verdict(dc, name, *case) for one in operations for case in cases(one))
            is_good = set(found) - {"right"} == ({"caught"} if name else set())
            failures += not is_good
            total += found if name else Counter()
            print(f"{file}, {name or 'no fault'}: {dict(found)}{'' if is_good else ' FAILED'}")
    print(f"{sum(len(faults) for _, faults in FAULTS.values())} faults: {dict(total)}")
    return int(failures > 0)
