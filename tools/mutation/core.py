"""A seeded sample of mutants of the core, each of which meets the tests of the plain build."""

import os
import re
import resource
import subprocess
import tempfile
import time

from fuzzing import ROOT

# The self-check is not in the plain build.
EXCLUDED = ["src/bin/**", "src/api/**", "**/fast/**", "**/extended/**", "extended.rs", "check.rs"]
QUICK_TESTS = ["recorded::dc9", "host::"]
MEMORY_MAX = 8 << 30
# The tests give up on a dc sooner than this.
DC_SECONDS_MAX = 30


def run_mutants(command: list[str], variables: dict[str, str]) -> int:
    """Tests that are killed for hanging leave their dc behind, since it has its own process group.
    A few of those would slow the rest until sound mutants seemed to hang too, so they are ended."""
    with tempfile.TemporaryDirectory() as folder:
        its_dc = f"^{re.escape(folder)}/.*/debug/dc( |$)"
        end_strays = ["pkill", "--signal=KILL", "--full", its_dc]
        environment = os.environ | variables | {"TMPDIR": folder}
        with subprocess.Popen(command, cwd=ROOT, env=environment) as mutants:
            while mutants.poll() is None:
                subprocess.run([*end_strays, f"--older={DC_SECONDS_MAX}"], check=False)
                time.sleep(2)
        subprocess.run(end_strays, check=False)
        return mutants.returncode


def run(seed: int, count: int, since: str | None) -> int:
    """cargo-mutants first runs the tests as they are."""
    (ROOT / "target").mkdir(exist_ok=True)
    command = ["cargo", "mutants", "--gitignore=true", "--no-default-features"]
    command += [f"--exclude={pattern}" for pattern in EXCLUDED]
    if since:
        diff = ["git", "diff", "--find-renames", since, "--", "src"]
        (ROOT / "target/mutants.diff").write_bytes(subprocess.check_output(diff, cwd=ROOT))
        command += ["--in-diff", "target/mutants.diff"]
    # The sample is every nth mutant, and the seed says where to start.
    listed = subprocess.check_output([*command, "--list"], cwd=ROOT).splitlines()
    step = max(len(listed) // count, 1)
    # A fault may ask for all the memory there is.
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_MAX, MEMORY_MAX))
    command += ["--output=target", "--caught"]

    # Most faults fail one of the quick tests, which run first and alone. The others then get all.
    sample = ["--sharding=round-robin", f"--shard={seed % step}/{step}", "--timeout=40"]
    quick = [*command, *sample, "--cargo-arg=--test=suite", "--", "--", *QUICK_TESTS]
    unoptimised = {"CARGO_PROFILE_TEST_OPT_LEVEL": "0", "CARGO_PROFILE_TEST_INCREMENTAL": "true"}
    missed = ROOT / "target/mutants.out/missed.txt"
    missed.unlink(missing_ok=True)
    status = run_mutants(quick, unoptimised)
    names = missed.read_text().splitlines() if missed.exists() else []
    if not names:
        return status
    survivors = [f"--re=^{re.escape(name)}$".replace("\\ ", " ") for name in names]
    # cargo-mutants lets every deleted field through a pattern, but not from another file.
    survivors += sorted({f"--file={name.split(':')[0]}" for name in names})
    tests = ["--cargo-arg=--lib", "--cargo-arg=--test=suite", "--timeout=200"]
    return run_mutants([*command, *tests, *survivors], {})
