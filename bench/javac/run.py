"""Holds the binding of each name, the target of each call and each type against javac's.

The corpus is the source of java.base, from the same JDK as `--java`.
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import ROOT, directory, executable, measure, table

ATTRIBUTED = ROOT / "crates/java-types/tests/Attributed.java"
CLASSES = ("same", "wider", "folded", "unknown")


def summary(printed: str) -> tuple[str, int]:
    """The tables for what the example `survey` has printed, and the number of differences."""
    totals: dict[str, str] = {}
    causes: Counter[tuple[str, str]] = Counter()
    differences = []
    for line in printed.splitlines():
        kind, *parts = line.split("\t")
        if kind == "total":
            totals.update(re.findall(r"(\w+)=(\d+)", parts[0]))
        elif kind == "differs":
            differences.append(": ".join(parts))
        else:
            causes[kind, re.sub(r"`[^`]*`", "…", parts[1])] += 1
    counts = [*(int(totals[name]) for name in CLASSES), len(differences)]
    sections = [
        f"{totals['files']} files: {totals['parsing_ms']} ms to parse, {totals['typing_ms']} to type.",
        table(["Expressions", *CLASSES, "different"], [[sum(counts), *counts]]),
        table(["Count", "Kind", "Cause"], [(n, *cause) for cause, n in causes.most_common()]),
        *differences,
    ]
    return "\n\n".join(sections), len(differences)


def main() -> int:
    options = argparse.ArgumentParser(description=__doc__)
    options.add_argument("source", type=directory, help="the folder java.base of a JDK's src.zip")
    options.add_argument("--java", type=executable, default="java", help="that JDK's launcher")
    options.add_argument(
        "--survey",
        type=executable,
        default=str(ROOT / "target/release/examples/survey"),
        help="from `cargo build --release -p hushflow-java-types --example survey`",
    )
    arguments = options.parse_args()
    source = arguments.source.resolve()
    javac = measure([arguments.java, ATTRIBUTED, source, "--patch-module", f"java.base={source}"])
    if javac.code != 0:
        options.error(f"javac failed: {javac.stderr}")
    with tempfile.TemporaryDirectory() as scratch:
        facts = Path(scratch, "facts")
        facts.write_text(javac.stdout, encoding="utf-8")
        survey = measure([arguments.survey, source, facts])
    if survey.code != 0:
        options.error(f"the survey failed: {survey.stderr}")
    text, differences = summary(survey.stdout)
    print(text)
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
