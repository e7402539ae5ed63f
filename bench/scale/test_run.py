"""The generated project means what the runner says. No test depends on a time."""

from pathlib import Path

import pytest

from bench.common import binary_under_test, measure
from bench.scale import project
from bench.scale.run import main

LOGGERS = {
    "Logger": "public interface Logger {"
    + "".join(
        f"void {level}(String format, Object... all);"
        for level in ("trace", "debug", "info", "warn")
    )
    + "}",
    "LoggerFactory": "public class LoggerFactory {"
    "public static Logger getLogger(Class<?> owner) { return null; } }",
}


def test_the_project_has_its_size_and_compiles(tmp_path: Path) -> None:
    lines = project.write(tmp_path, 1000)
    assert 1000 <= lines < 1300
    assert lines == sum(len(it.read_text().splitlines()) for it in tmp_path.rglob("*.java"))
    for name, text in LOGGERS.items():
        (tmp_path / f"{name}.java").write_text(f"package org.slf4j; {text}")
    compiled = measure(["javac", "-d", tmp_path / "classes", *tmp_path.rglob("*.java")])
    assert compiled.code == 0, compiled.stderr


def test_both_sizes_report_their_leak(capsys: pytest.CaptureFixture[str]) -> None:
    main(["--hushflow", str(binary_under_test()), "--lines=100", "--repeat=1"])
    report = capsys.readouterr().out
    assert report.count("| 1 of 1 ") == 2
    assert "x the memory" in report


def test_a_folder_is_set_against_its_parsing(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    lines = project.write(tmp_path, 100)
    main([str(tmp_path), "--hushflow", str(binary_under_test()), "--repeat=1"])
    report = capsys.readouterr().out
    assert f"parsing {lines} lines in 12 files" in report
    assert "x the parsing" in report


def test_a_scan_that_fails_is_not_measured(tmp_path: Path) -> None:
    with pytest.raises(SystemExit, match="ended with code 2"):
        main([str(tmp_path), "--hushflow", str(binary_under_test()), "--repeat=1"])
