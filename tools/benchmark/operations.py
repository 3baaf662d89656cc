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


def nanoseconds(dc: Command, digits: int, work: str, expected: str) -> float:
    turns = 100
    while run(command(dc, digits, work, turns))[0] < 0.02:
        turns *= 2
    long, short = best([checked(command(dc, digits, work, n), expected) for n in (turns, 1)], 7)
    return (long - short) / ((turns - 1) * PER_TURN) * 1e9


def report(dc: Command, others: list[Path]) -> None:
    every = {"dc9": dc} | {path.name: [str(path)] for path in others}
    heading("digits", *(f"{name} `{sign}`, ns" for name in every for sign in OPERATIONS))
    for digits in DIGITS:
        answers = {w: checksum(run(command(dc, digits, w, 1))[1]) for w in OPERATIONS.values()}
        costs = (
            nanoseconds(one, digits, *pair) for one in every.values() for pair in answers.items()
        )
        row(str(digits), *(f"{cost:,.0f}" for cost in costs))
