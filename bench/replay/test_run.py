"""The interpreter of witnesses against a JVM, on cases of each kind of state, answer and sink."""

from pathlib import Path

from bench.common import ROOT, binary_under_test
from bench.replay.run import NO_LEAK, NOT_MADE, OTHER_TEXTS, SAME_TEXTS, outcome, run

CASES = ["runs/OutsideState", "runs/LibraryCalls", "flow/OwnExceptions", "flow/MaskedToString"]


def test_each_leak_gives_its_two_texts_on_a_jvm(tmp_path: Path) -> None:
    cases = [ROOT / f"tests/cases/scan/{name}.java" for name in CASES]
    counts = run(binary_under_test(), cases, [Path("/usr/share/java/slf4j-api.jar")], tmp_path)
    assert counts[SAME_TEXTS] == counts.total() >= len(cases)


def test_other_outputs_are_told_apart() -> None:
    leak = {"witness": {"runs": [{"observed": "at … a"}, {"observed": "at … b"}]}}
    assert outcome(leak, "1\nleak\n  run 1: at noon a\n  run 2: at noon b\n") == SAME_TEXTS
    assert outcome(leak, "1\nleak\n  run 1: at noon a\n  run 2: at noon c\n") == OTHER_TEXTS
    assert outcome(leak, "0\nthe runs look the same\n") == NO_LEAK
    assert outcome(leak, "2\ncannot replay\n") == NOT_MADE
