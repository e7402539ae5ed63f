"""A stress test on the JDK's own source: parse java.base, then check generated contracts.

Each static method with a result, in six classes, gets the contract that its result is determined
by all parameters but the first. There are no labels: the test counts definite verdicts.
"""

import re
import sys
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import Report, check, duration, parser, table

MODULE = "java.base"
SUBJECTS = [
    "java/lang/Math.java",
    "java/lang/Integer.java",
    "java/lang/Long.java",
    "java/lang/Character.java",
    "java/util/Arrays.java",
    "java/util/Objects.java",
]
# What the subjects call that has no model because programs cannot call it.
HELPERS = [
    "java/lang/CharacterData*.java",
    "jdk/internal/math/*Consts.java",
    "jdk/internal/util/ArraysSupport.java",
    "jdk/internal/util/Preconditions.java",
]
TRIVIAL = "class Trivial {\n//@ determines \\result \\by l;\nint same(int l) { return l; }\n}\n"
VERDICTS = ("secure", "leak", "unknown")

NOISE = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", re.DOTALL)
ANNOTATION = re.compile(r"@[\w.]+(\s*\([^)]*\))?")
HEADER = re.compile(r"([^=(]*?)\b\w+\s*\(([^)]*)\)[^=]*")


def blank(pattern: re.Pattern[str], text: str) -> str:
    """Turns each match into spaces, so that offsets stay as they are."""
    return pattern.sub(lambda match: " " * len(match[0]), text)


def member_headers(text: str) -> Iterator[tuple[int, str]]:
    """For each member of a top-level class that has a block: where it starts, and its header."""
    code = blank(NOISE, text)
    plain = blank(ANNOTATION, code)
    depth = start = 0
    for mark in re.finditer(r"[{};]", plain):
        if mark[0] == "{" and depth == 1:
            header = code[start : mark.start()]
            yield mark.start() - len(header.lstrip()), plain[start : mark.start()]
        depth += {"{": 1, "}": -1, ";": 0}[mark[0]]
        start = mark.end()


def with_contracts(text: str) -> str:
    """Puts a contract before each static method with a result. Lines keep their numbers."""
    for start, header in reversed(list(member_headers(text))):
        method = HEADER.fullmatch(header)
        words = set(method[1].split()) if method else set()
        if method and "static" in words and not words & {"void", "class", "record"}:
            parameters = method[2]
            while "<" in parameters:
                parameters = re.sub(r"<[^<>]*>", " ", parameters)
            names = re.findall(r"(\w+)[\s\[\]]*(?:,|$)", parameters)
            public = ", ".join(names[1:]) or "\\nothing"
            text = f"{text[:start]}/*@ determines \\result \\by {public}; @*/ {text[start:]}"
    return text


def cause(obligation: dict[str, Any]) -> str:
    """The first line of a reason, less the names and places that make each one different."""
    line = str(obligation["reason"]).splitlines()[0]
    return re.sub(r"\S+\.java:\d+(:\d+)?", "…", re.sub(r"`[^`]*`", "…", line))


def summary(reports: dict[str, Report]) -> str:
    rows: list[Sequence[object]] = []
    total: Counter[str] = Counter()
    causes: Counter[str] = Counter()
    for name, report in reports.items():
        counts = Counter(each["verdict"] for each in report.obligations)
        total += counts
        causes.update(cause(each) for each in report.obligations if each["verdict"] == "unknown")
        rows.append([name, *(counts[each] for each in VERDICTS), duration(report.process.seconds)])
    definite = total["secure"] + total["leak"]
    share = f"{definite} of {total.total()} definite ({definite / max(1, total.total()):.1%})"
    commonest = table(["Unknown", "Cause"], [(count, why) for why, count in causes.most_common(8)])
    return "\n\n".join([table(["Class", *VERDICTS, "Time"], rows), share, commonest])


def run(hushflow: Path, module: Path, timeout: str) -> bool:
    """Prints the results. False if a file did not parse, or a check did not end with verdicts."""
    count = len(list(module.rglob("*.java")))
    (module / "Trivial.java").write_text(TRIVIAL)
    parsed = check(hushflow, [module])
    if parsed.verdict != "secure":
        print(f"{MODULE} does not parse: {parsed.reason}")
        return False
    memory = parsed.process.peak_bytes >> 20
    print(f"All {count} files parse, in {duration(parsed.process.seconds)} and {memory} MiB.\n")

    helpers = sorted(path for pattern in HELPERS for path in module.glob(pattern))
    subjects = [module / name for name in SUBJECTS if (module / name).exists()]
    reports = {}
    for subject in subjects:
        original = subject.read_text(encoding="utf-8")
        subject.write_text(with_contracts(original), encoding="utf-8")
        reports[subject.stem] = check(hushflow, ["--timeout", timeout, *subjects, *helpers])
        subject.write_text(original, encoding="utf-8")
    print(summary(reports))
    failed = {name: report for name, report in reports.items() if not report.obligations}
    for name, report in failed.items():
        print(f"{name}: {report.verdict}: {report.reason}")
    return not failed


def main() -> int:
    options = parser(__doc__)
    options.add_argument("source", type=Path, help="src.zip of Debian's openjdk-17-source")
    options.add_argument("--timeout", default="60", help="seconds for each contract")
    arguments = options.parse_args()
    if not zipfile.is_zipfile(arguments.source):
        options.error(f"{arguments.source} is not a zip file")
    with zipfile.ZipFile(arguments.source) as archive, tempfile.TemporaryDirectory() as scratch:
        members = [name for name in archive.namelist() if name.startswith(f"{MODULE}/")]
        if not members:
            options.error(f"{arguments.source} has no {MODULE}")
        archive.extractall(scratch, members)
        return 0 if run(arguments.hushflow, Path(scratch, MODULE), arguments.timeout) else 1


if __name__ == "__main__":
    sys.exit(main())
