"""Replays the leaks of scan cases on a JVM, and holds its texts against those of the report.

A case is one Java file, whose lines that start with `//|` are its policy.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import VERDICT_CODES, directory, measure, parser, table

# Lombok reaches into the compiler.
OPENS = [
    f"--add-opens=jdk.compiler/com.sun.tools.javac.{package}=ALL-UNNAMED"
    for package in ("code", "comp", "file", "jvm", "main", "model", "parser", "processing")
    + ("tree", "util")
]
SAME_TEXTS = "the same two texts"
OTHER_TEXTS = "two other texts that differ"
NO_LEAK = "no difference"
NOT_MADE = "the runs cannot be made"
NOT_COMPILED = "the case does not compile"


def scan(hushflow: Path, case: Path, folder: Path) -> list[Any]:
    """The leaks, in the order of the text."""
    (folder / "src").mkdir(parents=True)
    shutil.copy(case, folder / "src")
    lines = case.read_text().splitlines()
    policy = "\n".join(line.removeprefix("//|") for line in lines if line.startswith("//|"))
    (folder / "hushflow.toml").write_text(policy)
    done = measure([hushflow, "scan", "src", "--format=json", "--replay=replays"], folder)
    if done.code not in VERDICT_CODES:
        sys.exit(f"{case}: {done.stderr}")
    return [sink for sink in json.loads(done.stdout)["obligations"] if sink["verdict"] == "leak"]


def agrees(observed: str, printed: str) -> bool:
    """A text that the scan's run cannot know stands for any."""
    pattern = ".*".join(map(re.escape, re.split(r"…|<\w+>|@1b6d3586", observed)))
    return (
        re.fullmatch(pattern.replace(r"\(nothing\)", "nothing more"), printed, re.DOTALL)
        is not None
    )


def outcome(leak: Any, output: str) -> str:
    code, _, printed = output.partition("\n")
    if code != "1":
        return NO_LEAK if code == "0" else NOT_MADE
    texts = re.split(r"\n  run [12]: ", printed.removesuffix("\n"))[1:]
    runs = zip(leak["witness"]["runs"], texts, strict=True)
    return SAME_TEXTS if all(agrees(run["observed"], text) for run, text in runs) else OTHER_TEXTS


def run(hushflow: Path, cases: Sequence[Path], jars: Sequence[Path], scratch: Path) -> Counter[str]:
    """Prints each leak whose replay does not give its texts."""
    folders = [scratch / f"{case.parent.name}-{case.stem}" for case in cases]
    leaks = {
        folder: scan(hushflow, case, folder) for case, folder in zip(cases, folders, strict=True)
    }
    driver = Path(__file__).with_name("Replayer.java")
    leaking = [str(folder) for folder in folders if leaks[folder]]
    java = ["java", "-XX:TieredStopAtLevel=1", "-Dreplay.seconds=120", *OPENS, str(driver)]
    subprocess.run([*java, os.pathsep.join(map(str, jars)), *leaking], cwd=scratch, check=True)
    counts: Counter[str] = Counter()
    for folder, found in leaks.items():
        outputs = sorted((folder / "replays").glob("*.out"), key=number)
        if not outputs:
            counts[NOT_COMPILED] += len(found)
        for leak, path in zip(found if outputs else [], outputs, strict=True):
            output = path.read_text()
            counts[result := outcome(leak, output)] += 1
            if result != SAME_TEXTS:
                observed = [run["observed"] for run in leak["witness"]["runs"]]
                print(f"{folder.name}:{leak['line']}: {result}\n  scan: {observed}\n  {output[2:]}")
    return counts


def number(output: Path) -> list[int]:
    """The line in a name such as `Replay_Login_12`, and which sink of that line it is."""
    return [int(part) for part in output.stem.split("_")[2:]]


def main() -> int:
    arguments = parser(__doc__)
    arguments.add_argument("cases", type=directory, help="a folder with scan cases")
    arguments.add_argument("jars", type=Path, nargs="*", help="what the cases may import")
    arguments.add_argument("--only", default="", help="take the cases whose path matches this")
    arguments.add_argument("--keep", type=Path, help="a new folder in which to leave the replays")
    given = arguments.parse_args()
    cases = [
        case for case in sorted(given.cases.rglob("*.java")) if re.search(given.only, str(case))
    ]
    jars = [jar.resolve() for jar in given.jars]
    with tempfile.TemporaryDirectory() as scratch:
        counts = run(given.hushflow, cases, jars, (given.keep or Path(scratch)).resolve())
    kinds = (SAME_TEXTS, OTHER_TEXTS, NO_LEAK, NOT_MADE, NOT_COMPILED)
    print(table(("On a JVM", "Leaks"), [(kind, counts[kind]) for kind in kinds]))
    return 1 if counts[NO_LEAK] else 0


if __name__ == "__main__":
    sys.exit(main())
