"""The grid: each command of tests/commands.txt on each kind of operand that it takes."""

import random
import re
import statistics
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .running import LINES, PATIENCE, ROOT, Command, figure, heading, in_turns, row, run, verdict

# A turn of the loop runs the cell this many times, so that the loop itself counts for little.
PER_TURN = 4

# The least time of a run, in seconds.
RUN_MIN = 0.012

# A dc that cannot do so many turns in time takes no part in the cell.
FEWEST_TURNS = 3

# The targets: against another build, and against other dcs on up to 100 digits and above that.
MEAN_MAX, CELL_MAX = 1.05, 1.5
SHORT_LEAD, LONG_LEAD = 3, 0.5


class Cell(NamedTuple):
    name: str
    dialect: str
    is_short: bool
    setup: str
    work: str

    def arguments(self, turns: int) -> list[str]:
        loop = f"{turns}si [{(self.work + ' ') * PER_TURN} li1-dsi 0<l]dslx"
        return ["-e", f"{self.setup} {loop} 0k lcp"]


def operand(shape: str, seed: int, factor: int = 1) -> str:
    if shape.startswith("["):
        return f"[{'x' * int(shape[1:-1])}]"
    whole, _, places = shape.lstrip("-").partition(".")
    generator = random.Random(seed)
    parts = (int(whole) * factor, int(places or 0))
    text = ".".join("".join(generator.choices("123456789", k=count)) for count in parts if count)
    return "_" + text if shape.startswith("-") else text


def cells() -> Iterator[Cell]:
    _, *sections = re.split(
        r"^\[\w+\]$", (ROOT / "tests/commands.txt").read_text(), flags=re.MULTILINE
    )
    kinds, commands = (
        [re.split("  +", line) for line in section.splitlines() if line[:1] not in ("", "#")]
        for section in sections
    )
    for _, dialect, group, _, work in commands:
        for kind, a, b, groups in kinds:
            if group not in groups.split():
                continue
            text, places = operand(a, 1), a.partition(".")[2]
            fraction = "".join(text.partition(".")[1:])
            setup = f"{text}sa {operand(b, 2)}sb {operand(a, 3, 2)}sw 3{fraction}s3 10{fraction}sA"
            setup += f" []sm 0sc 0sh la5:h 1 2 3 {places or 0}k"
            name = f"{work}, {kind}" if group != "none" else work
            is_short = len(text) <= 100
            for one in {"all": ["gnu", "bsd"], "extended": ["bsd"]}.get(dialect, [dialect]):
                suffix = "" if one == "gnu" else f" ({one})"
                yield Cell(name + suffix, one, is_short, setup, work.replace("#", text))


def instructions(command: Command) -> int:
    counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"]
    report = run([*counter, "--log-fd=1", *command])[1]
    return int(re.findall(rb"I +refs: +([\d,]+)", report)[-1].replace(b",", b""))


def turns_for(dc: Command, cell: Cell) -> int:
    """Enough for a run to be timed, and no more than there are lines for `?` to read."""
    turns = FEWEST_TURNS
    while (seconds := run(dc + cell.arguments(turns), PATIENCE)[0]) < RUN_MIN:
        if turns * PER_TURN * 8 > LINES and "?" in cell.work:
            break
        turns *= 8 if seconds < RUN_MIN / 4 else 2
    return turns


def costs(dcs: list[Command], cell: Cell, counts: bool) -> list[float]:
    """The nanoseconds or the instructions of the cell on each dc, without those of its set-up."""
    if counts:
        turns = 200 if cell.is_short else 20
        pairs = ([instructions(dc + cell.arguments(n)) for n in (3 + turns, 3)] for dc in dcs)
        return [(long - short) / (turns * PER_TURN) for long, short in pairs]
    each = [turns_for(dc, cell) for dc in dcs]
    commands = [dc + cell.arguments(n) for dc, turns in zip(dcs, each) for n in (turns, 1)]
    rounds = in_turns([lambda command=one: run(command)[0] for one in commands], 3)
    times = [min(column) for column in zip(*rounds)]
    return [
        max(long - short, long / 10) / ((turns - 1) * PER_TURN) * 1e9
        for turns, long, short in zip(each, times[::2], times[1::2])
    ]


def answer(dc: Command, cell: Cell) -> bytes | None:
    """Without line breaks, which each dc makes in its own way. None if dc fails or complains."""
    try:
        output = run(dc + cell.arguments(FEWEST_TURNS), PATIENCE, subprocess.STDOUT)[1]
    except subprocess.CalledProcessError:
        return None
    return None if b"dc: " in output else output.replace(b"\\\n", b"")


def report(dc: Command, build: Path | None, others: list[Path], only: str, counts: bool) -> None:
    """Another dc takes part in the cells where it gives dc9's output."""
    rows = []
    for cell in filter(lambda cell: re.search(only, cell.name), cells()):
        dialect = [f"--dialect={cell.dialect}"]
        expected = answer(dc + dialect, cell)
        if expected is None:
            raise SystemExit(f"{cell.name} fails")
        builds = [dc + dialect] + ([[str(build), *dialect]] if build else [])
        if answer(builds[-1], cell) != expected:
            raise SystemExit(f"the builds differ on {cell.name}")
        rivals = [[str(path)] for path in others if answer([str(path)], cell) == expected]
        found = costs(builds + rivals, cell, counts)
        ratio = found[0] / found[1] if build else 0
        best = min(zip(found[len(builds) :], rivals), default=None)
        lead = best[0] / found[0] if best else 0
        target = SHORT_LEAD if cell.is_short else LONG_LEAD
        texts = [cell.name, figure(found[0])]
        texts += [verdict(f"{ratio:.2f}", ratio <= CELL_MAX)] if build else []
        if others:
            texts += [Path(best[1][0]).name, verdict(figure(lead), lead >= target)] if best else []
        rows.append((ratio or (target / lead if lead else found[0]), cell, ratio, lead, texts))

    titles = ["cell", "instructions" if counts else "ns"] + (["over the other"] if build else [])
    heading(*titles, *(["best other dc", "its cost over dc9's"] if others else []))
    for *_, texts in sorted(rows, key=lambda found: -found[0]):
        row(*texts)
    heading("geometric mean", "cells", "over the other build", "best other dc over dc9")
    for title, is_bsd in ("bsd", True), ("other dialects", False):
        chosen = [found for found in rows if (found[1].dialect == "bsd") == is_bsd]
        ratios = [ratio for _, _, ratio, _, _ in chosen if ratio]
        leads = [lead for _, _, _, lead, _ in chosen if lead]
        mean = statistics.geometric_mean(ratios) if ratios else 0
        lead_text = figure(statistics.geometric_mean(leads)) if leads else ""
        row(
            title,
            str(len(chosen)),
            verdict(f"{mean:.2f}", mean <= MEAN_MAX) if mean else "",
            lead_text,
        )
