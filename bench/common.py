"""What the benchmark runners share: finding Hushflow, running it, and printing tables."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent

INPUT_ERROR = 2
VERDICT_CODES = (0, 1, 3)


@dataclass(frozen=True)
class Measured:
    """A process that has ended."""

    code: int
    stdout: str
    stderr: str
    seconds: float
    peak_bytes: int
    cpu_seconds: float


@dataclass(frozen=True)
class Report:
    """One `hushflow check`, with the obligations of its JSON report."""

    process: Measured
    obligations: list[dict[str, Any]]

    @property
    def verdict(self) -> str:
        """`secure`, `leak` or `unknown` for the whole input; else `error` or `crash`."""
        if self.process.code == INPUT_ERROR:
            return "error"
        if not self.obligations:
            return "crash"
        verdicts = {obligation["verdict"] for obligation in self.obligations}
        if verdicts & {"leak", "invalid"}:
            return "leak"
        return "unknown" if "unknown" in verdicts else "secure"

    @property
    def reason(self) -> str:
        """One line on why there is no definite verdict."""
        reasons = [str(each["reason"]) for each in self.obligations if each.get("reason")]
        lines = "\n".join(reasons or [self.process.stderr]).strip().splitlines()
        return lines[0] if lines else f"exit code {self.process.code}"


def measure(command: Sequence[str | Path], cwd: Path | None = None) -> Measured:
    """Runs a command to its end, and takes its wall time, CPU time and peak resident memory."""
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, cwd=cwd, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        stdout.seek(0)
        stderr.seek(0)
        return Measured(
            code=child.returncode,
            stdout=stdout.read().decode(errors="replace"),
            stderr=stderr.read().decode(errors="replace"),
            seconds=seconds,
            peak_bytes=usage.ru_maxrss * 1024,
            cpu_seconds=usage.ru_utime + usage.ru_stime,
        )


def check(hushflow: Path, arguments: Iterable[str | Path]) -> Report:
    """Runs `hushflow check` on these paths and options."""
    process = measure([hushflow, "check", "--format", "json", *arguments])
    decided = process.code in VERDICT_CODES
    return Report(process, json.loads(process.stdout)["obligations"] if decided else [])


@dataclass
class Archive:
    """The reports of an earlier run, which this one's must equal. Those it lacks are added."""

    folder: Path | None
    same: int = 0
    changed: list[str] = field(default_factory=list)

    def compare(self, name: str, report: Report, sources: Path) -> None:
        """`sources` may be in another place in each run."""
        if self.folder is None:
            return
        text = (report.process.stdout + report.process.stderr).replace(str(sources), "SOURCES")
        kept = self.folder / f"{name}.txt"
        if not kept.exists():
            self.folder.mkdir(parents=True, exist_ok=True)
            kept.write_text(text, encoding="utf-8")
        elif kept.read_text(encoding="utf-8") == text:
            self.same += 1
        else:
            self.changed.append(name)

    def conclude(self) -> bool:
        """Prints the outcome, and says whether no report has changed."""
        if self.folder is not None:
            print(f"Reports as in {self.folder}: {self.same}; different: {len(self.changed)}")
        for name in self.changed:
            print(f"{name}: the report differs from the one that was kept", file=sys.stderr)
        return not self.changed


def add_archive_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--reports",
        metavar="DIR",
        type=Path,
        help="keep each report here; fail if it differs from one that is there already",
    )
    command.add_argument("--jobs", metavar="N", help="passed on to Hushflow")


def jobs(options: argparse.Namespace) -> list[str]:
    return ["--jobs", options.jobs] if options.jobs else []


def executable(name: str) -> Path:
    """An argument that names a program, by its path or on `PATH`."""
    found = shutil.which(name)
    if found is None:
        raise argparse.ArgumentTypeError(
            f"cannot run {name}; build it with `cargo build --release`"
        )
    return Path(found).resolve()


def directory(name: str) -> Path:
    """An argument that names a folder."""
    if not Path(name).is_dir():
        raise argparse.ArgumentTypeError(f"{name} is not a folder")
    return Path(name)


def parser(description: str | None) -> argparse.ArgumentParser:
    """A command line that already takes `--hushflow`."""
    result = argparse.ArgumentParser(description=description)
    result.add_argument(
        "--hushflow",
        metavar="BINARY",
        type=executable,
        default=str(ROOT / "target/release/hushflow"),
        help="the program to measure (default: the checkout's release build)",
    )
    return result


def binary_under_test() -> Path:
    """The program that the runners' tests use: `HUSHFLOW`, or the checkout's debug build."""
    return executable(os.environ.get("HUSHFLOW", str(ROOT / "target/debug/hushflow")))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table whose columns line up."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join("| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in cells)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"
