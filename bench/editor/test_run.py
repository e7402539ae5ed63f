"""The editor benchmark's runner, on the example service."""

from pathlib import Path

from bench.common import ROOT, binary_under_test
from bench.editor.run import run


def test_the_editor_shows_what_a_full_scan_finds() -> None:
    file = Path("src/main/java/shop/Checkout.java")
    assert run(binary_under_test(), ROOT / "examples/checkout", file).are_equal
