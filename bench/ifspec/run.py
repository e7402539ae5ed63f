"""Scores Hushflow on IFSpec, the folder `JavaSourceCode` of the repository statycc/ifspec."""

import fnmatch
import statistics
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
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
    measure,
    parser,
    table,
)

HERE = Path(__file__).resolve().parent
VERDICT_OF_LABEL = {"SECURE": "secure", "INSECURE": "leak"}


class Outcome(Enum):
    RIGHT = "right"
    WRONG_LABEL = "label is wrong"
    UNKNOWN = "unknown"
    MISSED_LEAK = "leak called secure"
    FALSE_LEAK = "secure called leak"
    FAILED = "error"


BAD_OUTCOMES = (Outcome.MISSED_LEAK, Outcome.FALSE_LEAK, Outcome.FAILED)


@dataclass(frozen=True)
class Sample:
    folder: Path
    entries: list[str]
    label: str

    @staticmethod
    def read(folder: Path) -> "Sample":
        scope = (folder / "analysis-scope.txt").read_text(errors="replace").splitlines()
        lines = (line.split(maxsplit=1) for line in scope)
        entries = [words[1].strip() for words in lines if words[:1] == ["INTERFACE"]]
        word = (folder / "ground-truth.txt").read_text(errors="replace").split()[0]
        return Sample(folder, entries, VERDICT_OF_LABEL[word])

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def is_core(self) -> bool:
        return not self.name.startswith("SecuriBench-")

    @property
    def paths(self) -> list[Path]:
        return [self.folder / "program", *([] if self.is_core else [HERE / "stubs"])]

    @property
    def arguments(self) -> list[str | Path]:
        entries = [word for entry in self.entries for word in ("--entry", entry)]
        return [*self.paths, "--policy", self.folder / "rifl.xml", *entries]


@dataclass(frozen=True)
class Result:
    sample: Sample
    report: Report
    outcome: Outcome


def judge(label: str, verdict: str, label_is_wrong: bool) -> Outcome:
    """Agreeing with a wrong label is a wrong verdict."""
    if verdict == "unknown":
        return Outcome.UNKNOWN
    if verdict not in VERDICT_OF_LABEL.values():
        return Outcome.FAILED
    if (verdict == label) != label_is_wrong:
        return Outcome.WRONG_LABEL if label_is_wrong else Outcome.RIGHT
    return Outcome.MISSED_LEAK if verdict == "secure" else Outcome.FALSE_LEAK


def replay(hushflow: Path, sample: Sample, timeout: str) -> str | None:
    """Why the sample's leak does not show on a JVM, or nothing if it does."""
    with tempfile.TemporaryDirectory() as folder:
        replays, classes = Path(folder, "replays"), Path(folder, "classes")
        check(hushflow, [*sample.arguments, "--timeout", timeout, "--replay", replays])
        programs = sorted(replays.glob("*.java"))
        if not programs:
            return "no replay was written"
        sources = [file for path in sample.paths for file in sorted(path.rglob("*.java"))]
        options = ["-nowarn", "-encoding", "ISO-8859-1"]
        built = measure(["javac", *options, "-d", classes, *sources])
        if built.code != 0:
            return "javac rejects the sample"
        ran = measure(["java", "-cp", classes, programs[0].resolve()], cwd=Path(folder))
        if ran.code == 1 and ran.stdout.startswith("leak"):
            return None
        return (ran.stdout + ran.stderr).strip().partition("\n")[0]


def replay_report(hushflow: Path, results: Sequence[Result], timeout: str) -> str:
    """The servlets are left out, since javac would need their API."""
    leaks = [it.sample for it in results if it.sample.is_core and it.report.verdict == "leak"]
    causes = {sample.name: replay(hushflow, sample, timeout) for sample in leaks}
    failures = [f"{name}: {cause}" for name, cause in causes.items() if cause is not None]
    share = f"{len(leaks) - len(failures)} of {len(leaks)} core leaks reproduce on a JVM"
    return "\n".join([share, *failures])


def summary(results: Sequence[Result]) -> str:
    groups = {"core": [each for each in results if each.sample.is_core], "all": list(results)}
    rows = []
    for name, group in groups.items():
        if group:
            counts = Counter(each.outcome for each in group)
            times = [each.report.process.seconds for each in group]
            spread = (statistics.median(times), max(times), sum(times))
            rows.append([name, len(group), *(counts[o] for o in Outcome), *map(duration, spread)])
    outcomes = [outcome.value for outcome in Outcome]
    return table(["", "samples", *outcomes, "median", "slowest", "total"], rows)


def details(results: Sequence[Result], wrong_labels: dict[str, str]) -> str:
    def row(result: Result) -> list[str]:
        name, report = result.sample.name, result.report
        is_open = result.outcome in (Outcome.UNKNOWN, Outcome.FAILED)
        remark = report.reason if is_open else wrong_labels.get(name, "")
        seconds = duration(report.process.seconds)
        return [name, result.sample.label, report.verdict, result.outcome.value, seconds, remark]

    return table(["sample", "label", "verdict", "outcome", "time", "remark"], map(row, results))


def main(argv: Sequence[str]) -> int:
    command = parser(__doc__)
    command.add_argument("corpus", type=directory, help="IFSpec's folder JavaSourceCode")
    command.add_argument("--core", action="store_true", help="leave out SecuriBench")
    command.add_argument("--only", metavar="PATTERN", default="*", help="a glob of sample names")
    command.add_argument("--each", action="store_true", help="also list the right samples")
    command.add_argument("--replay", action="store_true", help="run each core leak on a JVM")
    command.add_argument("--timeout", metavar="SECONDS", default="60", help="for each obligation")
    command.add_argument(
        "--wrong-labels",
        metavar="FILE",
        type=Path,
        default=HERE / "wrong-labels.toml",
        help="the samples whose label does not fit Hushflow's definition, with reasons",
    )
    add_archive_options(command)
    options = command.parse_args(argv)
    wrong_labels: dict[str, str] = tomllib.loads(options.wrong_labels.read_text())
    folders = sorted(policy.parent for policy in options.corpus.glob("*/rifl.xml"))
    samples = [Sample.read(it) for it in folders if fnmatch.fnmatchcase(it.name, options.only)]
    samples = [sample for sample in samples if sample.is_core or not options.core]
    if not samples:
        command.error(f"no sample in {options.corpus} is selected")

    results, archive = [], Archive(options.reports)
    for sample in samples:
        report = check(
            options.hushflow, [*sample.arguments, "--timeout", options.timeout, *jobs(options)]
        )
        archive.compare(sample.name, report, options.corpus)
        outcome = judge(sample.label, report.verdict, sample.name in wrong_labels)
        results.append(Result(sample, report, outcome))
    listed = [each for each in results if options.each or each.outcome != Outcome.RIGHT]
    if listed:
        print(details(listed, wrong_labels), end="\n\n")
    print(summary(results))
    if options.replay:
        print("\n" + replay_report(options.hushflow, results, options.timeout))
    return int(not archive.conclude() or any(each.outcome in BAD_OUTCOMES for each in results))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
