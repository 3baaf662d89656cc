"""The library's Number against two other crates, which are built only in a scratch folder."""

import json
import subprocess
import sys
from pathlib import Path

from .running import ROOT, SCRATCH, duration, figure, heading, row, verdict

# How many times as fast as bigdecimal each task is to be.
LEADS = {"parse": 2, "sum": 2, "sort": 2, "print": 1}
CRATES = ["dc9", "bigdecimal", "rust_decimal"]

MANIFEST = """
[package]
name = "library"
edition = "2024"

[[bin]]
name = "library"
path = {source}

[dependencies]
dc9 = {{ path = {root}, default-features = {fast} }}
bigdecimal = "0.4"
rust_decimal = "1"
"""


def report(plain: bool) -> None:
    """With Cargo's usual release profile, as a caller would have it."""
    manifest = Path(SCRATCH.name, "Cargo.toml")
    source, root = (json.dumps(str(path)) for path in (Path(__file__).with_suffix(".rs"), ROOT))
    manifest.write_text(MANIFEST.format(source=source, root=root, fast=json.dumps(not plain)))
    command = ["cargo", "run", "--quiet", "--release", f"--manifest-path={manifest}"]
    lines = [line.split() for line in subprocess.check_output(command, text=True).splitlines()]
    times = {(crate, task): float(seconds) for crate, task, seconds, _ in lines}

    heading("task", *CRATES, "bigdecimal over dc9")
    for task, target in LEADS.items():
        if len({result for _, name, _, result in lines if name == task}) != 1:
            sys.exit(f"the crates differ on {task}")
        lead = times["bigdecimal", task] / times["dc9", task]
        each = [duration(times[crate, task]) for crate in CRATES]
        row(task, *each, verdict(figure(lead), lead >= target))
