"""Measures Hushflow's time and memory, and in the same run what each figure is compared with."""

import argparse
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import INPUT_ERROR, Measured, directory, duration, measure, parser, table
from bench.ifspec.run import Sample
from bench.speed import programs

VERDICT_OF_CODE = {0: "secure", 1: "leak", INPUT_ERROR: "error", 3: "unknown"}
MIB = 1 << 20

Arguments = Sequence[str | Path]
Family = Callable[[int, bool], Iterable[str]]

# Each family with its file and its smaller size.
FAMILIES: dict[str, tuple[Family, str, int]] = {
    "branches": (programs.branches, "branches.hf", 10_000),
    "loops": (programs.loops, "loops.hf", 1_000),
    "calls": (programs.calls, "Calls.java", 1_000),
}


@dataclass(frozen=True)
class Row:
    work: str
    ours: str
    theirs: str
    ratio: str
    target: str
    met: bool


@dataclass(frozen=True)
class Bench:
    options: argparse.Namespace
    folder: Path

    def size(self, full: int, least: int = 1) -> int:
        return max(least, round(full * float(self.options.scale)))

    def medians(self, *commands: Arguments) -> list[Measured]:
        """The commands take turns, so that a change in the machine's speed affects all alike."""
        count = self.options.repeat
        rounds = [[measure(each, self.folder) for each in commands] for _ in range(count)]
        columns = zip(*rounds, strict=True)
        return [sorted(runs, key=lambda run: run.seconds)[count // 2] for runs in columns]

    def command(self, *arguments: str | Path) -> Arguments:
        return [self.options.hushflow, "check", *arguments]

    def check(self, *arguments: str | Path) -> Measured:
        return self.medians(self.command(*arguments))[0]

    def javac(self, files: Iterable[Path]) -> Measured:
        [compiled] = self.medians([self.options.javac, "-d", self.folder / "classes", *files])
        if compiled.code != 0:
            sys.exit(f"javac failed:\n{compiled.stderr}")
        return compiled

    def javac_on_one_line(self) -> Measured:
        return self.javac([programs.write(self.folder / "One.java", ["class One {}"])])

    def core_samples(self) -> list[Sample]:
        policies = sorted(self.options.ifspec.resolve().glob("*/rifl.xml"))
        return [each for each in (Sample.read(it.parent) for it in policies) if each.is_core]


def verdict(run: Measured) -> str:
    return VERDICT_OF_CODE.get(run.code, "crash")


def cost(run: Measured) -> str:
    return f"{duration(run.seconds)}, {run.peak_bytes // MIB} MiB"


def outcome(run: Measured) -> str:
    return f"{verdict(run)}: {cost(run)}"


def growth(bench: Bench) -> Iterator[Row]:
    for name, (generate, file, full) in FAMILIES.items():
        size = bench.size(full)
        for expected in ("secure", "leak"):
            files = (
                programs.write(bench.folder / str(n) / file, generate(n, expected == "leak"))
                for n in (size, 10 * size)
            )
            small, large = bench.medians(*map(bench.command, files))
            time, memory = large.seconds / small.seconds, large.peak_bytes / small.peak_bytes
            right = verdict(small) == verdict(large) == expected
            yield Row(
                f"{10 * size:,} {name}, {expected}",
                outcome(large),
                f"{size:,} {name}, {outcome(small)}",
                f"{time:.1f}x the time, {memory:.1f}x the memory",
                "at most 13x each, under 1 GiB",
                right and max(time, memory) <= 13 and large.peak_bytes < 1024 * MIB,
            )


def two_copies(bench: Bench) -> Iterator[Row]:
    size = bench.size(10_000)
    program = programs.write(bench.folder / "mixed.hf", programs.branches(size, False))
    script = programs.write(bench.folder / "mixed.smt2", programs.two_copies(size, False))
    ours, theirs = bench.medians(bench.command(program), [bench.options.z3, "-T:300", script])
    version = measure([bench.options.z3, "--version"]).stdout.split()[2]
    ratio = theirs.seconds / ours.seconds
    yield Row(
        f"{size:,} branches",
        outcome(ours),
        f"Z3 {version} on two copies, {theirs.stdout.strip()}: {cost(theirs)}",
        f"{ratio:.1f}x as fast",
        "at least 20x",
        verdict(ours) == "secure" and ratio >= 20,
    )


def start_up(bench: Bench) -> Iterator[Row]:
    runs = [bench.check(*sample.arguments) for sample in bench.core_samples()]
    median, javac = statistics.median(run.seconds for run in runs), bench.javac_on_one_line()
    decided = sum(verdict(run) in ("secure", "leak") for run in runs)
    peak = max(run.peak_bytes for run in runs) // MIB
    yield Row(
        f"IFSpec core, {decided} of {len(runs)} decided",
        f"median {duration(median)}, at most {peak} MiB",
        f"javac on one line: {cost(javac)}",
        f"{javac.seconds / median:.1f}x as fast",
        "at least 30x",
        2 * decided > len(runs) and 30 * median <= javac.seconds,
    )


def deep(bench: Bench) -> Iterator[Row]:
    javac = bench.javac_on_one_line()
    for sample in bench.core_samples():
        if sample.name.startswith(("Deepalias", "Deepcall")):
            ours, parsing = bench.check(*sample.arguments), parse_only(bench, sample)
            ratio = ours.seconds / parsing.seconds
            yield Row(
                f"IFSpec {sample.name}",
                outcome(ours),
                f"parsing: {cost(parsing)}; javac on one line: {duration(javac.seconds)}",
                f"{ratio:.1f}x the parsing",
                "at most 5x, or faster than javac",
                verdict(ours) == sample.label and (ratio <= 5 or ours.seconds < javac.seconds),
            )


def parse_only(bench: Bench, sample: Sample) -> Measured:
    """Without its policy, Hushflow parses the program and then finds nothing to check."""
    return bench.check(sample.folder / "program")


def project(bench: Bench) -> Iterator[Row]:
    contracts = bench.size(1_000, least=programs.CONTRACTS_PER_CLASS)
    files = programs.project(bench.folder / "project", contracts)
    lines = sum(len(file.read_text().splitlines()) for file in files)
    one, two = bench.medians(*(bench.command("project", "--jobs", jobs) for jobs in ("1", "2")))
    javac = bench.javac(files)
    leaks, total = len(files), len(files) * programs.CONTRACTS_PER_CLASS
    right = two.stdout.endswith(f" {total - leaks} secure\n") and "unknown" not in two.stdout
    yield Row(
        f"{lines:,} lines, {total:,} contracts, two jobs",
        f"{'all right' if right else 'not all right'}: {cost(two)}",
        f"javac: {cost(javac)}",
        f"{javac.seconds / two.seconds:.1f}x as fast",
        "faster",
        right and two.seconds < javac.seconds,
    )
    same = one.stdout == two.stdout
    yield Row(
        "The same, two jobs against one",
        cost(two),
        f"one job, {'the same' if same else 'another'} report: {cost(one)}",
        f"{one.seconds / two.seconds:.2f}x as fast",
        "at least 1.6x",
        right and same and one.seconds >= 1.6 * two.seconds,
    )


PARTS = {part.__name__: part for part in (growth, two_copies, start_up, deep, project)}
NEED_IFSPEC = ("start_up", "deep")


def main(argv: Sequence[str]) -> int:
    command = parser(__doc__)
    command.add_argument("ifspec", nargs="?", type=directory, help="IFSpec's JavaSourceCode")
    command.add_argument("--only", choices=PARTS, action="append", help="repeatable")
    command.add_argument("--scale", type=float, default=1.0, help="a factor on generated sizes")
    command.add_argument("--repeat", type=int, default=3, help="runs of which the median counts")
    command.add_argument("--z3", default="z3", help="the solver to compare with")
    command.add_argument("--javac", default="javac", help="the compiler to compare with")
    options = command.parse_args(argv)
    if options.repeat < 1 or options.scale <= 0:
        command.error("--repeat and --scale must be positive")
    parts = options.only or [name for name in PARTS if options.ifspec or name not in NEED_IFSPEC]

    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        if set(parts) & set(NEED_IFSPEC) and not (options.ifspec and bench.core_samples()):
            command.error(f"{' and '.join(NEED_IFSPEC)} need the path of IFSpec's samples")
        try:
            rows = [row for name in parts for row in PARTS[name](bench)]
        except FileNotFoundError as missing:
            command.error(f"cannot find {missing.filename}")
    header = ["work", "Hushflow", "compared with", "ratio", "target", "met"]
    cells = ([r.work, r.ours, r.theirs, r.ratio, r.target, "yes" if r.met else "no"] for r in rows)
    print(table(header, cells))
    return int(not all(row.met for row in rows))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
