"""Runs Hushflow on programs that a test writes."""

import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

from bench.common import binary_under_test

Check = Callable[..., str]


@pytest.fixture
def check(tmp_path: Path) -> Check:
    """`check(format, {path: text}, *arguments)` gives the report on those files.

    With `verb="scan"`, it is that of a scan.
    """

    def run(form: str, files: dict[str, str], *arguments: str, verb: str = "check") -> str:
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        command = [str(binary_under_test()), verb, "--format", form, "--timeout", "60"]
        done = subprocess.run(
            [*command, *(arguments or files)],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode in (0, 1, 3), done.stderr
        return done.stdout

    return run
