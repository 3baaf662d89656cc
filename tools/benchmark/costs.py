"""What the fast paths cost where they cannot gain: programs that work against each of their bets."""

from .running import (
    Command,
    best,
    checked,
    checksum,
    duration,
    heading,
    peak_megabytes,
    row,
    run,
    scratch_file,
    verdict,
)

# The default build may take this many times the plain one's time; and its memory, and so many MB.
TIME_MAX, MEMORY_MAX, MEGABYTES_MORE = 1.5, 2, 40

DIGITS = "23456789ABCDEF"


def loop(turns: int, body: str) -> str:
    return f"0si [{body} li1+dsi {turns}>L]dsLx"


def in_each_radix(work: str) -> str:
    return " ".join(f"{digit}i {work} Ai" for digit in DIGITS) + f" 16i {work} Ai"


def fresh(count: int, text: str, runs: int) -> str:
    """Many macros, each of which runs only a few times."""
    return "1 2 " + f"[{text}]sm{'lmx' * runs}\n" * count


# A name that starts with a dialect and a colon runs in that dialect.
PROGRAMS = {
    "a far entry in each of many arrays": "0[0Sa 1 60000:a 1+d200000>L]dsLxp",
    "a page for every few entries": loop(2_000_000, "1 li 11*:a"),
    "entries that move to pages": "1000000[d11*1r:a 1-d0<L]dsLx" + loop(10**6, "1 li 11*:a"),
    "unix: copies of an array": "0sa 1 60000:a" + loop(200_000, "laSa 1 0:a"),
    "numbers just over a power of two": "7 97000^sa" + loop(3000, "la1+"),
    "remainders of longer numbers": "7 4000^sa 3 2000^sb" + loop(30_000, "lalb%"),
    "a long macro in each radix": f"[{'la1+sa' * 100_000}]sm {in_each_radix('lmxlmx')}",
    "the same, 30 times in each": f"[{'la1+sa' * 20_000}]sm {in_each_radix('lmx' * 30)}",
    "a longer macro, twice": f"[{'la1+sa' * 500_000}]sm lmxlmx",
    "the same, 30 times": f"[{'la1+sa' * 500_000}]sm {'lmx' * 30}",
    "many macros that stay": f"[{'la1+sa' * 20}]dSm{'dx' * 30}c\n" * 10_000,
    **{
        f"cheap macros, each run {n} times": fresh(50_000 // n, "r" * 60, n)
        for n in (2, 10, 26, 27, 40)
    },
    "a macro that is left at once": f"[q{'r' * 200_000}]sm" + loop(2_000_000, "[lmx]x"),
    "a long literal that never runs": f"16i [q {'7' * 2_000_000}]sm" + loop(1000, "[lmx]x"),
    "literals that never run": f"16i [q {('7' * 999 + ' ') * 2000}]sm" + loop(200_000, "[lmx]x"),
    "exponents that never run": f"[q {'1e999 ' * 100_000}]sm" + loop(1_500_000, "[lmx]x"),
    "a modulus that nothing reaches": "7 2400^sm 0[2 3 lm|sa 1+d20000>L]dsLx",
    "a modulus that one product reaches": "7 2400^sm 7 2399^sb" + loop(2000, "lb 2 lm|sa"),
    "calls that all need the core": "[c]sc" + loop(300_000, "[[[8i lcx Ai 0]x 0]x 0]x c"),
    "deep calls": "[d1-d0<f +]sf 2000000lfxp",
    # A run must exit with status 0, which this dialect gives after an error.
    "gnu-1.4: errors": loop(50_000, "1 0/c"),
}


def report(dc: Command, plain: Command, only: str) -> None:
    heading("program", "dc9", "plain", "ratio", "memory", "plain")
    for name, program in PROGRAMS.items():
        if only in name:
            dialect, colon, _ = name.partition(":")
            options = [f"--dialect={dialect}"] if colon else []
            options += ["-N"] if "1e" in program else []
            quiet = ["sh", "-c", 'exec "$@" 2>/dev/null', "sh"]
            arguments = [*options, "--sandbox", scratch_file("cost.dc", program)]
            commands = [[*quiet, *build, *arguments] for build in (dc, plain)]
            expected = checksum(run(commands[1])[1])
            ours, core = best([checked(command, expected) for command in commands])
            peak, core_peak = map(peak_megabytes, commands)
            row(
                name,
                duration(ours),
                duration(core),
                verdict(f"{ours / core:.2f}", ours <= TIME_MAX * core),
                verdict(f"{peak:.0f} MB", peak <= MEMORY_MAX * core_peak + MEGABYTES_MORE),
                f"{core_peak:.0f} MB",
            )
