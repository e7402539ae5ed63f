"""The generated programs mean what the runner says. No test depends on a time."""

from pathlib import Path

import pytest

from bench.common import binary_under_test, check, measure
from bench.ifspec.test_run import sample
from bench.speed import programs
from bench.speed.run import FAMILIES, main


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("verdict", ["secure", "leak"])
def test_a_family_has_its_verdict(tmp_path: Path, family: str, verdict: str) -> None:
    generate, file, _ = FAMILIES[family]
    path = programs.write(tmp_path / file, generate(12, verdict == "leak"))
    assert check(binary_under_test(), [path]).verdict == verdict


@pytest.mark.parametrize(("leaks", "answer"), [(False, "unsat"), (True, "sat")])
def test_two_copies_ask_the_same_question(tmp_path: Path, leaks: bool, answer: str) -> None:
    script = programs.write(tmp_path / "copies.smt2", programs.two_copies(12, leaks))
    assert measure(["z3", script]).stdout.strip() == answer


def test_the_table_has_both_sides(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    sample(tmp_path / "Deepcall", "votes - votes", "SECURE")
    main([str(tmp_path), "--hushflow", str(binary_under_test()), "--scale=0.001", "--repeat=1"])
    rows = capsys.readouterr().out.splitlines()[2:]
    expected = [
        *(f"{family}, {verdict}: " for family in FAMILIES for verdict in ("secure", "leak")),
        "on two copies, unsat",
        "1 of 1 decided",
        "parsing: ",
        "| all right: ",
        "one job, the same report",
    ]
    for row, part in zip(rows, expected, strict=True):
        assert part in row


def test_a_part_that_needs_the_corpus_says_so(capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.raises(SystemExit):
        main(["--hushflow", str(binary_under_test()), "--only=deep"])
    assert "need the path of IFSpec's samples" in capsys.readouterr().err
