"""Scans real projects before and after the fix of a leak, and reads the verdict of the fixed lines.

The list is JSON. Each bug has a `name`, the `paths` to scan, its `policy` as TOML, and for `before`
and `after` a `file` and the first and last of its `lines`. `after` is null where the fix leaves a
part of the secret. The corpus has a checkout in NAME/before, and one in NAME/after.
"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import VERDICT_CODES, directory, duration, parser, table

WANTED = {"before": "leak", "after": "secure"}
WORST_FIRST = ("leak", "unknown", "secure")


def verdict(hushflow: Path, checkout: Path, bug: Any, side: str, limit: float) -> tuple[str, str]:
    """The worst verdict of the sinks on the listed lines, and the reason if it is none."""
    with tempfile.TemporaryDirectory() as scratch:
        policy = Path(scratch) / "hushflow.toml"
        policy.write_text(bug["policy"])
        command = [str(hushflow), "scan", "--format=json", f"--policy={policy}", *bug["paths"]]
        try:
            done = subprocess.run(
                command, cwd=checkout, capture_output=True, text=True, timeout=limit, check=False
            )
        except subprocess.TimeoutExpired:
            return "timeout", ""
    if done.returncode not in VERDICT_CODES:
        return "error", next(iter(done.stderr.splitlines()), "")
    first, last = bug[side]["lines"]
    sinks = [
        sink
        for sink in json.loads(done.stdout)["obligations"]
        if Path(sink["file"]) == Path(bug[side]["file"]) and first <= sink["line"] <= last
    ]
    if not sinks:
        return "no sink", ""
    worst = min(sinks, key=lambda sink: WORST_FIRST.index(sink["verdict"]))
    return worst["verdict"], worst.get("reason") or ""


def run(hushflow: Path, corpus: Path, bugs: Sequence[Any], limit: float) -> bool:
    """Prints a row for each scan. Says whether no verdict is wrong."""
    rows = []
    for bug in bugs:
        for side in (side for side in WANTED if bug[side]):
            start = time.perf_counter()
            found, reason = verdict(hushflow, corpus / bug["name"] / side, bug, side, limit)
            rows.append((bug["name"], side, found, duration(time.perf_counter() - start), reason))
    print(table(("Bug", "Commit", "Verdict", "Time", "Reason"), rows))
    wrong = 0
    for side, wanted in WANTED.items():
        verdicts = [row[2] for row in rows if row[1] == side]
        wrong += sum(each in WANTED.values() and each != wanted for each in verdicts)
        print(f"{side} the fix: {verdicts.count(wanted)} of {len(verdicts)} {wanted}")
    print(f"{wrong} wrong")
    return wrong == 0


def main() -> int:
    arguments = parser(__doc__)
    arguments.add_argument("corpus", type=directory, help="the folder with the checkouts")
    arguments.add_argument("list", type=Path, help="the bugs, as JSON")
    arguments.add_argument("--only", default="", help="take the bugs whose name holds this")
    arguments.add_argument("--limit", type=float, default=300, help="seconds for one scan")
    given = arguments.parse_args()
    bugs = [bug for bug in json.loads(given.list.read_text()) if given.only in bug["name"]]
    if not bugs:
        arguments.error("no bug has such a name")
    return 0 if run(given.hushflow, given.corpus, bugs, given.limit) else 1


if __name__ == "__main__":
    sys.exit(main())
