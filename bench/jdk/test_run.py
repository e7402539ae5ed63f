"""The stress test's runner, on a small module written here."""

from pathlib import Path

import pytest

from bench.common import binary_under_test
from bench.jdk.run import run, with_contracts

SUBJECT = """package java.util;

public class Objects {
    static final int[] TABLE = {1, 2};
    static final Object ANY = new Object() { static int inner(int a) { return a; } };

    /** Not a method: static int f(int a) { */
    @SuppressWarnings({"unused"})
    public static int first(int a, int b) { return a + '}'; }

    static <T> int second(Map<T, List<T>> a, int b, long c[]) { return b; }
    static void nothing(int a) {}
    int instance(int a) { return a; }
    static class Nested { static int hidden(int a) { return a; } }
    static int odd(int a) { return Elsewhere.call(a); }
}
"""


def test_only_static_methods_with_a_result_get_a_contract() -> None:
    lines = with_contracts(SUBJECT).splitlines()
    assert len(lines) == len(SUBJECT.splitlines())
    assert [line.split("@*/")[0].strip() for line in lines if "determines" in line] == [
        "/*@ determines \\result \\by b;",
        "/*@ determines \\result \\by b, c;",
        "/*@ determines \\result \\by \\nothing;",
    ]


def test_verdicts_are_counted(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "java/util").mkdir(parents=True)
    (tmp_path / "java/util/Objects.java").write_text(SUBJECT)
    assert run(binary_under_test(), tmp_path, "60")
    assert "2 of 3 definite" in capsys.readouterr().out


def test_a_file_that_does_not_parse_fails(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    (tmp_path / "Broken.java").write_text("class Broken {")
    assert not run(binary_under_test(), tmp_path, "60")
    assert "does not parse" in capsys.readouterr().out
