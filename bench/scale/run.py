"""Measures how a scan's cost grows with a project, and what summaries cost beside parsing."""

import argparse
import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import (
    VERDICT_CODES,
    Measured,
    directory,
    duration,
    executable,
    measure,
    parser,
    table,
)
from bench.scale import project

MIB = 1 << 20
MOST_GROWTH = 13
MOST_PARSINGS = 10
MOST_BYTES = 1024 * MIB
# Every shard infers and checks all summaries, and this one has next to no sink to decide.
NO_SINKS = "--shard=1/1000000"


def median(command: Sequence[str | Path], folder: Path, repeat: int) -> Measured:
    runs = sorted((measure(command, folder) for _ in range(repeat)), key=lambda it: it.cpu_seconds)
    for run in runs:
        if run.code not in VERDICT_CODES or not run.stdout:
            sys.exit(f"{command[0]} ended with code {run.code}:\n{run.stderr}")
    return runs[repeat // 2]


def cost(run: Measured) -> list[str]:
    return [duration(run.cpu_seconds), f"{run.peak_bytes // MIB:,} MiB"]


def verdict(is_met: bool) -> str:
    return "met" if is_met else "not met"


def growth(options: argparse.Namespace) -> bool:
    runs, rows, missed = [], [], 0
    for size in (options.lines, 10 * options.lines):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            lines = project.write(folder, size)
            run = median([options.hushflow, "scan", "--format=json"], folder, options.repeat)
            planted = project.leaks(folder)
        sinks = json.loads(run.stdout)["obligations"]
        findings = {(it["file"], it["line"]) for it in sinks if it["verdict"] != "secure"}
        missed += len(planted - findings)
        secure = sum(it["verdict"] == "secure" for it in sinks)
        found = f"{len(planted & findings)} of {len(planted)}"
        rows.append([f"{lines:,}", f"{len(sinks):,}", f"{secure:,}", found, *cost(run)])
        runs.append(run)
    print(table(["lines", "sinks", "secure", "leaks reported", "CPU time", "peak memory"], rows))
    small, large = runs
    time, memory = large.cpu_seconds / small.cpu_seconds, large.peak_bytes / small.peak_bytes
    is_met = missed == 0 and max(time, memory) <= MOST_GROWTH
    print(
        f"\n{time:.1f}x the time, {memory:.1f}x the memory. "
        f"At most {MOST_GROWTH}x each, with every leak reported: {verdict(is_met)}."
    )
    return is_met


def phases(options: argparse.Namespace) -> bool:
    parsing = median([options.parser, "."], options.sources, options.repeat)
    scan = [options.hushflow, "scan", "--format=json", "--jobs=1"]
    proving = median([*scan, NO_SINKS], options.sources, options.repeat)
    whole = median(scan, options.sources, options.repeat)
    read = json.loads(parsing.stdout)
    rows = [
        [f"parsing {read['lines']:,} lines in {read['files']:,} files", *cost(parsing)],
        ["up to the checked summaries", *cost(proving)],
        ["the whole scan", *cost(whole)],
    ]
    print(table(["work", "CPU time", "peak memory"], rows))
    ratio = proving.cpu_seconds / parsing.cpu_seconds - 1
    is_met = ratio <= MOST_PARSINGS and proving.peak_bytes < MOST_BYTES
    print(
        f"\nThe summaries take {ratio:.1f}x the parsing. "
        f"At most {MOST_PARSINGS}x, under 1 GiB: {verdict(is_met)}."
    )
    return is_met


def main(argv: Sequence[str]) -> int:
    command = parser(__doc__)
    command.add_argument(
        "sources", nargs="?", type=directory, help="Java to measure, in place of generated projects"
    )
    command.add_argument("--lines", type=int, default=100_000, help="of the smaller project")
    command.add_argument("--repeat", type=int, default=3, help="runs of which the median counts")
    command.add_argument(
        "--parser", type=executable, help="the example `parse` (default: that of BINARY's build)"
    )
    options = command.parse_args(argv)
    if options.repeat < 1 or options.lines < 1:
        command.error("--repeat and --lines must be positive")
    if options.sources is None:
        return int(not growth(options))
    options.parser = options.parser or options.hushflow.parent / "examples/parse"
    if not options.parser.is_file():
        command.error(f"no {options.parser}; run `cargo build --release --example parse`")
    return int(not phases(options))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
