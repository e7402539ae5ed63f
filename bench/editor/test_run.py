"""The editor benchmark's runner, on the example service."""

from bench.common import ROOT, binary_under_test
from bench.editor.run import EDITS, run


def test_the_editor_shows_what_a_full_scan_finds() -> None:
    project = ROOT / "examples/checkout"
    results = list(run(binary_under_test(), project, rounds=1, seed=0, counts_cpu=True))
    assert [each.kind for each in results] == list(EDITS)
    for each in results:
        assert each.due_in_file, each.kind
        assert (each.first.findings, each.last.findings) == (each.due_in_file, each.due), each.kind
