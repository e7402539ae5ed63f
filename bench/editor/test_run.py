"""The editor benchmark's runner, on the example service."""

import shutil
from pathlib import Path

import pytest

from bench.common import ROOT, binary_under_test
from bench.editor.run import EDITS, run


# With the further methods, the project is large enough for a glimpse to come first.
@pytest.mark.parametrize("methods", [0, 500])
def test_the_editor_shows_what_a_full_scan_finds(tmp_path: Path, methods: int) -> None:
    project = Path(shutil.copytree(ROOT / "examples/checkout", tmp_path / "checkout"))
    body = "a = b + a.trim() + b.length(); " * 4
    filler = (f"String m{it}(String a, String b) {{ {body} return a; }}" for it in range(methods))
    (project / "Filler.java").write_text(f"class Filler {{ {' '.join(filler)} }}")
    results = list(run(binary_under_test(), project, rounds=1, seed=0, counts_cpu=True))
    assert [each.kind for each in results] == list(EDITS)
    assert sum(bool(each.due_in_file) for each in results) > len(EDITS) / 2
    for each in results:
        assert (each.first.findings, each.last.findings) == (each.due_in_file, each.due), each.kind
    assert any(each.updates > 1 for each in results) == (methods > 0)
