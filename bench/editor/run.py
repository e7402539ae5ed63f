"""Times `hushflow lsp` from a one-line edit to new diagnostics, beside a full scan.

In a copy of the project it makes each kind of edit at a line that it draws at random, and saves.
The editor's findings, with their routes, are held against those of a full scan of the edited copy.
"""

import json
import random
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import Measured, directory, duration, measure, parser, table
from bench.editor.client import Editor, Finding, Heard

LOG_LINE = re.compile(
    r'^ *(?P<log>(?:LOG|LOGGER|log|logger))\.(?:debug|info|warn|error)\("(?P<rest>.*\);)$',
    re.MULTILINE,
)

STATEMENT = re.compile(r"^ {8,}(?!super|this\()[a-z][\w.]*(?:\(.*\)| = .*);$", re.MULTILINE)
FIELD = re.compile(r"^    private (?:final )?\w+ \w+;$", re.MULTILINE)

SECRET = 'System.getenv("DB_PASSWORD")'


def before(template: str) -> Callable[[re.Match[str]], str]:
    return lambda line: f"{template.format_map(line.groupdict())}\n{line[0]}"


# The lines to choose from, and what takes the place of one.
EDITS: dict[str, tuple[re.Pattern[str], Callable[[re.Match[str]], str]]] = {
    "A comment": (LOG_LINE, lambda line: f"// For the record.\n{line[0]}"),
    "A changed literal": (LOG_LINE, lambda line: line[0].replace('("', '("Now: ', 1)),
    "A new log line, with a constant": (LOG_LINE, before('{log}.info("here");')),
    "A new log line, with its neighbour's values": (LOG_LINE, before('{log}.trace("Also: {rest}')),
    "A new leak": (LOG_LINE, before('{log}.info("using " + ' + SECRET + ");")),
    "A log line removed": (LOG_LINE, lambda _: ""),
    "A new object": (LOG_LINE, before('new StringBuilder("note").reverse();')),
    "A new lambda that leaks": (
        LOG_LINE,
        before("java.util.List.of(" + SECRET + ').forEach(it_ -> {log}.info("{{}}", it_));'),
    ),
    "A call or an assignment removed": (STATEMENT, lambda _: ";"),
    "A call or an assignment repeated": (STATEMENT, lambda line: f"{line[0]}\n{line[0]}"),
    "A new private field": (FIELD, lambda it: f"private int added{it.start()};\n{it[0]}"),
    "A field made public": (FIELD, lambda line: line[0].replace("private", "public")),
}


@dataclass(frozen=True)
class Result:
    kind: str
    scan_seconds: float
    first: Heard
    last: Heard
    due_in_file: list[Finding]
    due: list[Finding]
    updates: int


def full_scan(hushflow: Path, root: Path) -> tuple[Measured, list[Finding]]:
    scan = measure([hushflow, "scan", "--format", "json"], cwd=root)
    findings = []
    for sink in json.loads(scan.stdout)["obligations"]:
        if sink["verdict"] != "secure" and "allowed" not in sink:
            steps = [each for each in sink.get("path", []) if (root / each["file"]).exists()]
            route = tuple((each["file"], each["line"], each["message"]) for each in steps)
            findings.append(Finding(sink["file"], sink["line"], sink["verdict"], route))
    return scan, sorted(findings)


def run(
    hushflow: Path, project: Path, rounds: int, seed: int, counts_cpu: bool
) -> Iterator[Result]:
    chance = random.Random(seed)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(project, Path(scratch).resolve() / "project"))
        files = sorted(root.rglob("*.java"))
        pipe = subprocess.PIPE
        with subprocess.Popen([hushflow, "lsp"], cwd=root, stdin=pipe, stdout=pipe) as server:
            editor = Editor(server, root, counts_cpu)
            editor.send("workspace/didChangeWatchedFiles", {"changes": []})
            editor.await_project()
            for kind, (pattern, edit) in rounds * list(EDITS.items()):
                lines = [(file, it) for file in files for it in pattern.finditer(file.read_text())]
                if not lines:
                    sys.exit(f"error: {project} has no line for the edit `{kind}`")
                file, line = chance.choice(lines)
                editor.tell("didOpen", file)
                editor.await_file(file)
                text = line.string[: line.start()] + edit(line) + line.string[line.end() :]
                first, last = editor.save(file, text)
                editor.tell("didClose", file)
                scan, due = full_scan(hushflow, root)
                seconds = scan.cpu_seconds if counts_cpu else scan.seconds
                in_file = [each for each in due if root / each.file == file]
                updates = editor.updates[str(file.relative_to(root))]
                yield Result(kind, seconds, first, last, in_file, due, updates)
            editor.send("shutdown", id=2)
            editor.send("exit")
            server.communicate()


def row(kind: str, results: list[Result]) -> list[str]:
    scan = statistics.median(each.scan_seconds for each in results)

    def times(all_heard: list[Heard]) -> str:
        seconds = [each.seconds for each in all_heard]
        middle = statistics.median(seconds)
        return f"{duration(middle)} ({middle / scan:.0%}), at most {duration(max(seconds))}"

    same_first = sum(each.first.findings == each.due_in_file for each in results)
    same_verdicts = sum(
        [it[:3] for it in each.first.findings] == [it[:3] for it in each.due_in_file]
        for each in results
    )
    same_last = sum(each.last.findings == each.due for each in results)
    return [
        kind,
        duration(scan),
        times([each.first for each in results]),
        f"{same_verdicts} of {len(results)}",
        f"{same_first} of {len(results)}",
        times([each.last for each in results]),
        f"{same_last} of {len(results)}",
    ]


def main() -> None:
    options = parser(__doc__)
    options.add_argument("project", type=directory, help="a folder of Java sources")
    options.add_argument("--rounds", type=int, default=5, help="how many edits of each kind")
    options.add_argument("--seed", type=int, default=0)
    options.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    given = options.parse_args()
    results = list(run(given.hushflow, given.project, given.rounds, given.seed, given.cpu))
    rows = [row(kind, [each for each in results if each.kind == kind]) for kind in EDITS]
    first = ["The edited file", "Equal verdicts", "Equal routes"]
    print(table(["Edit", "Full scan", *first, "All files", "Equal"], rows))


if __name__ == "__main__":
    main()
