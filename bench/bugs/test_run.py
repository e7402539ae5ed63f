"""The runner of real bugs, on a small one written here."""

from pathlib import Path

import pytest

from bench.bugs.run import run
from bench.common import binary_under_test

SOURCE = """class Login {
    void enter(String user, String password) {
        System.out.println(user);
        System.out.println(%s);
    }
}
"""
PLACE = {"file": "src/Login.java", "lines": [4, 4]}
BUG = {"name": "login", "paths": ["src"], "policy": "", "before": PLACE, "after": PLACE}


def checkouts(corpus: Path, after: str) -> None:
    for side, printed in (("before", "password"), ("after", after)):
        folder = corpus / "login" / side / "src"
        folder.mkdir(parents=True)
        (folder / "Login.java").write_text(SOURCE % printed)


def test_both_commits_are_counted(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    checkouts(tmp_path, '"***"')
    assert run(binary_under_test(), tmp_path, [BUG], 60)
    printed = capsys.readouterr().out
    assert "before the fix: 1 of 1 leak" in printed
    assert "after the fix: 1 of 1 secure" in printed


def test_a_fix_that_leaks_is_wrong(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    checkouts(tmp_path, "password.length()")
    assert not run(binary_under_test(), tmp_path, [BUG], 60)
    assert "1 wrong" in capsys.readouterr().out
