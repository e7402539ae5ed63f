import sys
from pathlib import Path

from bench.common import Archive, Measured, Report, measure, table


def report(code: int, *verdicts: str) -> Report:
    return Report(Measured(code, "", "", 0, 0, 0), [{"verdict": verdict} for verdict in verdicts])


def test_the_worst_verdict_stands_for_the_whole_input() -> None:
    assert report(0, "secure", "valid").verdict == "secure"
    assert report(3, "secure", "unknown").verdict == "unknown"
    assert report(1, "unknown", "leak").verdict == "leak"


def test_a_failed_process_is_never_secure() -> None:
    assert report(2).verdict == "error"
    assert report(101).verdict == "crash"


def test_measure_takes_output_code_and_memory() -> None:
    script = "import sys; print(len(b'x' * 50_000_000)); sys.exit(4)"
    process = measure([sys.executable, "-c", script])
    assert (process.code, process.stdout) == (4, "50000000\n")
    assert process.peak_bytes > 50_000_000


def test_an_archive_notices_a_changed_report_but_not_a_moved_one(tmp_path: Path) -> None:
    def compare(text: str, sources: str) -> Archive:
        archive = Archive(tmp_path / "kept")
        archive.compare("one", Report(Measured(0, text, "", 0, 0, 0), []), Path(sources))
        return archive

    assert compare("secure: here/A.java", "here").same == 0
    assert compare("secure: there/A.java", "there").same == 1
    assert not compare("unknown: here/A.java", "here").conclude()
    assert compare("secure: here/A.java", "here").conclude()


def test_columns_line_up() -> None:
    assert table(["a", "count"], [["long", 1]]).splitlines() == [
        "| a    | count |",
        "| ---- | ----- |",
        "| long | 1     |",
    ]
