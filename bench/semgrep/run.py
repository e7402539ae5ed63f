"""Compares a scan with Semgrep under a like taint rule: on one folder, and on real bugs.

The list of bugs and its corpus are those of bench/bugs/run.py.
"""

import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import VERDICT_CODES, Measured, directory, executable, measure, parser, table
from bench.semgrep.rule import rule

OFFLINE = ("--metrics=off", "--disable-version-check", "--no-git-ignore")


def semgrep(
    program: Path, checkout: Path, paths: Sequence[str], policy: str
) -> tuple[Measured, list[Any]]:
    with tempfile.TemporaryDirectory() as scratch:
        config = Path(scratch) / "rule.yml"
        config.write_text(json.dumps(rule(policy)))
        done = measure([program, "scan", *OFFLINE, "--json", "--config", config, *paths], checkout)
    if done.code != 0:
        sys.exit(f"Semgrep exits with {done.code}:\n{done.stderr}")
    return done, json.loads(done.stdout)["results"]


def race(hushflow: Path, program: Path, folder: Path) -> None:
    """One run of each, with the default secrets and sinks."""
    ours = measure([hushflow, "scan", "--format=json", "."], folder)
    if ours.code not in VERDICT_CODES:
        sys.exit(ours.stderr)
    verdicts = [sink["verdict"] for sink in json.loads(ours.stdout)["obligations"]]
    counts = ", ".join(f"{verdicts.count(each)} {each}" for each in ("secure", "leak", "unknown"))
    theirs, findings = semgrep(program, folder, ["."], "")
    runs = (("Hushflow", ours, counts), ("Semgrep", theirs, f"{len(findings)} findings"))
    rows = [(name, f"{it.cpu_seconds:.1f} s", f"{it.seconds:.1f} s", of) for name, it, of in runs]
    print(table(("Tool", "CPU", "Wall", "Result"), rows))


def is_reported(findings: Sequence[Any], place: Any) -> bool:
    first, last = place["lines"]
    return any(
        Path(each["path"]) == Path(place["file"])
        and each["start"]["line"] <= last
        and first <= each["end"]["line"]
        for each in findings
    )


def bugs(program: Path, corpus: Path, listed: Sequence[Any]) -> None:
    """Semgrep's engine looks at one file at a time, so it gets only the bug's."""
    rows = []
    for bug in listed:
        for side in (side for side in ("before", "after") if bug[side]):
            checkout, place = corpus / bug["name"] / side, bug[side]
            _, findings = semgrep(program, checkout, [place["file"]], bug["policy"])
            rows.append((bug["name"], side, "yes" if is_reported(findings, place) else "no"))
    print(table(("Bug", "Commit", "Semgrep reports it"), rows))
    for side in ("before", "after"):
        reports = [row[2] for row in rows if row[1] == side]
        print(f"{side} the fix: {reports.count('yes')} of {len(reports)} reported")


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--semgrep", type=executable, default="semgrep", metavar="BINARY")
    arguments.add_argument("--folder", type=directory, help="the sources on which to time both")
    arguments.add_argument("--bugs", nargs=2, type=Path, metavar=("CHECKOUTS", "LIST"))
    given = arguments.parse_args()
    if not given.folder and not given.bugs:
        arguments.error("give --folder or --bugs")
    if given.folder:
        race(given.hushflow, given.semgrep, given.folder)
    if given.bugs:
        bugs(given.semgrep, given.bugs[0], json.loads(given.bugs[1].read_text()))


if __name__ == "__main__":
    main()
