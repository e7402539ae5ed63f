"""Scores Hushflow on KeY's information-flow suite, as published and with its hints removed.

The suite is key.ui/examples/InformationFlow of KeYProject/key. What KeY proves is read from that
repository's InfFlowProofCollection.java. "Not provable" does not always mean a leak, so the
contracts that Hushflow proves and KeY does not are listed for a reader to judge.
"""

import re
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import (
    Archive,
    Report,
    add_archive_options,
    check,
    directory,
    duration,
    jobs,
    parser,
    table,
)

COLLECTION = Path(
    "key.core.infflow/src/test/java/de/uka/ilkd/key/informationflow/InfFlowProofCollection.java"
)

# A method with no body has no obligation: its contract is an assumption.
NO_OBLIGATION = "no obligation"
VERDICTS = ("secure", "leak", "unknown", NO_OBLIGATION)

ENTRY = re.compile(
    r'\.(?P<outcome>provable|notprovable)\(\s*"(?P<program>[^/"]+)/(?P<owner>[\w.]+)\([\w.]+?__'
    r'(?P<method>\w+)\((?P<types>[^"]*)\)\)\.Non-interference contract\.(?P<case>\d+)[.m]*\.key"'
)
TOKEN = re.compile(
    r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'|\w+|\S', re.DOTALL
)
GHOST_CODE = re.compile(r"/[/*]@[\s@]*(set|ghost)\b")
PRIMITIVES = {
    "B": "byte",
    "C": "char",
    "D": "double",
    "F": "float",
    "I": "int",
    "J": "long",
    "S": "short",
    "Z": "boolean",
}


@dataclass(frozen=True, order=True)
class Contract:
    """One specification case with flow clauses. KeY proves all of its clauses together."""

    program: str
    method: str
    case: int

    def __str__(self) -> str:
        return self.method if self.case == 1 else f"{self.method} case {self.case}"


def java_type(spelling: str) -> str:
    """KeY's file names spell `int[]` as `(I` and `T[]` as `(LT`."""
    element = spelling.lstrip("(")
    dimensions = len(spelling) - len(element)
    if dimensions:
        element = PRIMITIVES.get(element, element.removeprefix("L"))
    return element + "[]" * dimensions


def read_collection(text: str) -> dict[Contract, bool]:
    """Each listed contract, and whether KeY proves it with its macro or without."""
    proved: dict[Contract, bool] = {}
    code = TOKEN.sub(lambda token: "" if token[0][:2] in ("//", "/*") else token[0], text)
    for entry in ENTRY.finditer(code):
        types = ",".join(java_type(each) for each in entry["types"].split(","))
        method = f"{entry['owner']}.{entry['method']}({types})"
        contract = Contract(entry["program"], method, int(entry["case"]) + 1)
        proved[contract] = proved.get(contract, False) or entry["outcome"] == "provable"
    return proved


def without_hints(source: str) -> str:
    """Blanks the JML before each loop and block, but for ghost code. Lines keep their numbers."""
    characters = list(source)
    annotations: list[re.Match[str]] = []
    for token in TOKEN.finditer(source):
        if token[0][:2] in ("//", "/*"):
            if token[0][2:3] == "@" and not GHOST_CODE.match(token[0]):
                annotations.append(token)
            continue
        if token[0] in ("{", "for", "while", "do"):
            for hint in annotations:
                characters[hint.start() : hint.end()] = re.sub(r"[^\r\n]", " ", hint[0])
        annotations = []
    return "".join(characters)


def copy_without_hints(sources: Path, target: Path) -> None:
    for path in sources.rglob("*.java"):
        copy = target / path.relative_to(sources)
        copy.parent.mkdir(parents=True, exist_ok=True)
        # Latin-1 gives every byte back as it was.
        copy.write_bytes(without_hints(path.read_bytes().decode("latin-1")).encode("latin-1"))


def verdict(contract: Contract, report: Report) -> str:
    if not report.obligations:
        return report.verdict
    found = set()
    for obligation in report.obligations:
        method, _, rest = obligation["name"].partition(" ")
        case = re.match(r"case (\d+)", rest)
        if (method, int(case[1]) if case else 1) == (contract.method, contract.case):
            found.add(obligation["verdict"])
    return next((each for each in ("leak", "unknown", "secure") if each in found), NO_OBLIGATION)


@dataclass(frozen=True)
class Score:
    """One pass over the suite."""

    name: str
    verdicts: dict[Contract, str]
    seconds: float
    cpu_seconds: float
    failures: list[str]


def score(name: str, reports: dict[str, Report], contracts: Sequence[Contract]) -> Score:
    verdicts = {contract: verdict(contract, reports[contract.program]) for contract in contracts}
    failed = [(program, report) for program, report in reports.items() if not report.obligations]
    failures = [f"{program}, {name}: {report.reason}" for program, report in failed]
    seconds = sum(each.process.seconds for each in reports.values())
    cpu_seconds = sum(each.process.cpu_seconds for each in reports.values())
    return Score(name, verdicts, seconds, cpu_seconds, failures)


def summary(scores: Sequence[Score], proved: dict[Contract, bool]) -> str:
    rows = []
    for each in scores:
        for group, label in ((True, "proves"), (False, "does not prove")):
            counts = Counter(each.verdicts[c] for c in proved if proved[c] == group)
            rows.append([each.name, label, counts.total(), *(counts[v] for v in VERDICTS)])
    return table(["Suite", "KeY", "Contracts", *VERDICTS], rows)


def differences(scores: Sequence[Score], proved: dict[Contract, bool]) -> str:
    """The contracts that are neither `secure` and proved by KeY, nor `leak` and not proved."""
    rows = []
    for contract in sorted(proved):
        verdicts = [each.verdicts[contract] for each in scores]
        if set(verdicts) != {"secure" if proved[contract] else "leak"}:
            rows.append([contract, "proved" if proved[contract] else "not proved", *verdicts])
    return table(["Contract", "KeY", *(each.name for each in scores)], rows)


def main(argv: Sequence[str] | None = None) -> int:
    command = parser(__doc__)
    command.add_argument("suite", type=directory, help="the folder InformationFlow")
    command.add_argument(
        "--collection",
        type=Path,
        metavar="FILE",
        help="InfFlowProofCollection.java (default: the one in the suite's checkout)",
    )
    add_archive_options(command)
    arguments = command.parse_args(argv)
    collection = arguments.collection or arguments.suite / "../../.." / COLLECTION
    if not collection.is_file():
        command.error(f"{collection} does not exist; name the file with --collection")
    proved = read_collection(collection.read_text(encoding="latin-1"))
    if not proved:
        command.error(f"{collection} lists no non-interference contract")

    published, stripped, archive = {}, {}, Archive(arguments.reports)
    for program in sorted({contract.program for contract in proved}):
        sources = arguments.suite / program / "src"
        published[program] = check(arguments.hushflow, [sources, *jobs(arguments)])
        archive.compare(program, published[program], sources)
        with tempfile.TemporaryDirectory() as copy:
            copy_without_hints(sources, Path(copy))
            stripped[program] = check(arguments.hushflow, [copy, *jobs(arguments)])
            archive.compare(f"{program}-no-hints", stripped[program], Path(copy))

    scores = [score("as published", published, [*proved]), score("no hints", stripped, [*proved])]
    print(summary(scores, proved), differences(scores, proved), sep="\n\n", end="\n\n")
    print("Time:", ", ".join(f"{each.name} {duration(each.seconds)}" for each in scores))
    print("CPU time:", ", ".join(f"{each.name} {duration(each.cpu_seconds)}" for each in scores))
    failures = [failure for each in scores for failure in each.failures]
    for failure in failures:
        print(failure, file=sys.stderr)
    return 0 if archive.conclude() and not failures else 1


if __name__ == "__main__":
    sys.exit(main())
