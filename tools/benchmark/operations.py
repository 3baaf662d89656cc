"""The cost of one operation with its two loads and its store, by the length of its operands."""

from pathlib import Path

from .running import Command, best, checked, checksum, heading, row, run

DIGITS = [9, 20, 30, 38, 78, 150, 300]

# `%` and `v` take an operand twice as long.
OPERATIONS = {"+": "lalb+sr", "*": "lalb*sr", "%": "lclb%sr", "v": "lcvsr"}

# Each turn of the loop does this many, which makes the loop's own cost small.
PER_TURN = 20


def command(dc: Command, digits: int, work: str, turns: int) -> Command:
    lengths = {"a": digits, "b": digits, "c": 2 * digits}
    setup = "".join(f"{str(ord(name) ** 400)[:length]}s{name} " for name, length in lengths.items())
    return [*dc, "-e", f"{setup} {turns}[{work * PER_TURN} 1-d0<l]dslx lr 999983%p"]


def enough_turns(dc: Command, digits: int, work: str) -> int:
    turns = 100
    while run(command(dc, digits, work, turns))[0] < 0.02:
        turns *= 2
    return turns


def nanoseconds(dcs: list[Command], digits: int, work: str) -> list[float]:
    """For each dc. All take turns, and must give the answer of the first."""
    expected = checksum(run(command(dcs[0], digits, work, 1))[1])
    counts = [enough_turns(dc, digits, work) for dc in dcs]
    commands = [command(dc, digits, work, n) for dc, count in zip(dcs, counts) for n in (count, 1)]
    times = best([checked(one, expected) for one in commands], 15)
    return [
        (long - short) / ((count - 1) * PER_TURN) * 1e9
        for count, long, short in zip(counts, times[::2], times[1::2])
    ]


def report(dc: Command, others: list[Path]) -> None:
    every = {"dc9": dc} | {path.name: [str(path)] for path in others}
    heading("digits", *(f"{name} `{sign}`, ns" for name in every for sign in OPERATIONS))
    for digits in DIGITS:
        costs = [nanoseconds(list(every.values()), digits, work) for work in OPERATIONS.values()]
        row(str(digits), *(f"{cost:,.0f}" for of_one in zip(*costs) for cost in of_one))
