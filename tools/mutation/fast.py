"""Judges the fuzzers by a seeded sample of mutants of the fast paths.

Each mutant meets the kept corpus of every target that is named below for its folder, and then
20 seconds of fuzzing by the first of them. The survivors are listed at the end, to be explained:
each should change nothing but speed. Needs cargo-fuzz and cargo-mutants.
"""

import json
import os
import random
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

import fuzzing
from fuzzing import ROOT

COPY = ROOT / "target/fuzz-mutants"
SECONDS = 20

TARGETS = {
    "natural": ["arithmetic", "builds"],
    "number": ["builds", "arithmetic"],
    "syntax": ["builds", "raw"],
    "machine": ["builds", "raw"],
    "api": ["number"],
}


def sample(seed: int, count: int, pattern: str) -> list[tuple[str, Path, str]]:
    """For each mutant its name, its file and its diff."""
    listing = ["cargo", "mutants", "--list", "--json", f"--re={pattern}"]
    listing += [f"--file=src/{folder}/fast/**" for folder in TARGETS]
    found = json.loads(subprocess.run(listing, cwd=COPY, capture_output=True, check=True).stdout)
    chosen = random.Random(seed).sample(found, min(count, len(found)))
    print(f"{len(chosen)} of {len(found)} mutants", flush=True)
    return [(one["name"], Path(one["file"]), one["diff"]) for one in chosen]


def fails(target: str, length: str) -> bool:
    # Small units of code are compiled again only if they have changed.
    binary = fuzzing.build(COPY, target, "--codegen-units=64")
    with tempfile.TemporaryDirectory() as corpus:
        fuzzing.unpack(target, Path(corpus))
        command = [*fuzzing.command(COPY, target, binary), "-timeout=5", "-seed=1", length, corpus]
        return subprocess.run(command, stderr=subprocess.DEVNULL, check=False).returncode != 0


def fate(targets: list[str]) -> str:
    try:
        if any(fails(target, "-runs=0") for target in targets):
            return "killed by the corpus"
        is_killed = fails(targets[0], f"-max_total_time={SECONDS}")
    except subprocess.CalledProcessError:
        return "did not compile"
    return "killed by fuzzing" if is_killed else "SURVIVED"


def run(seed: int, count: int, only: str) -> int:
    for part in ("src", "tests", "tools", "fuzz"):
        shutil.rmtree(COPY / part / ("" if part != "fuzz" else "tests"), ignore_errors=True)
        skipped = shutil.ignore_patterns("target", "corpus", "artifacts")
        shutil.copytree(
            ROOT / part, COPY / part, ignore=skipped, copy_function=shutil.copy, dirs_exist_ok=True
        )
    for part in ("Cargo.toml", "Cargo.lock", "README.md"):
        shutil.copy(ROOT / part, COPY)
    os.environ |= {"CARGO_INCREMENTAL": "1", "CARGO_PROFILE_RELEASE_LTO": "off"}
    # Lints that are errors stay on: one of them ends a mutant's endless loop in a constant.
    os.environ |= {"CARGO_TERM_QUIET": "true", "RUSTFLAGS": "--allow=warnings"}
    if any(fails(target, "-runs=0") for target in ("builds", "arithmetic", "raw", "number")):
        raise SystemExit("the corpus fails without a mutant")

    fates = {}
    for name, file, diff in sample(seed, count, only):
        original = (COPY / file).read_bytes()
        subprocess.run(["patch", "--quiet", COPY / file], input=diff, text=True, check=True)
        fates[name] = fate(TARGETS[file.parts[1]])
        (COPY / file).write_bytes(original)
        print(f"{fates[name]}: {name}", flush=True)
    print(dict(Counter(fates.values())))
    print(*(name for name, found in fates.items() if found == "SURVIVED"), sep="\n")
    return 0
