from pathlib import Path

import pytest

from bench.common import binary_under_test
from bench.ifspec.run import Outcome, Sample, judge, main

POLICY = """<riflspec>
  <interfacespec>
    <assignable handle="in"><source>{source}</source></assignable>
    <assignable handle="out"><sink>{sink}</sink></assignable>
  </interfacespec>
  <domains><domain name="low"/><domain name="high"/></domains>
  <domainassignment><assign handle="in" domain="high"/><assign handle="out" domain="low"/>
  </domainassignment>
</riflspec>"""


def write(folder: Path, program: str, policy: str, entry: str, label: str) -> None:
    (folder / "program").mkdir(parents=True)
    (folder / "program/Tally.java").write_text(program)
    (folder / "rifl.xml").write_text(policy)
    (folder / "analysis-scope.txt").write_text(f"INTERFACE {entry}\r\n\nENVIRONMENT Tally.none()")
    (folder / "ground-truth.txt").write_text(f"{label}\r\nA sentence follows the label.")


def sample(folder: Path, result: str, label: str) -> None:
    method = 'class="Tally" method="count(int)"'
    policy = POLICY.format(
        source=f'<parameter {method} parameter="1"/>', sink=f"<returnvalue {method}/>"
    )
    program = f"public class Tally {{ public static int count(int votes) {{ return {result}; }} }}"
    write(folder, program, policy, "Tally.count(int)", label)


def run(corpus: Path, *options: str) -> int:
    return main([str(corpus), "--hushflow", str(binary_under_test()), *options])


def counts(output: str, group: str) -> list[int]:
    """The number of samples, and of each outcome."""
    row = next(line for line in output.splitlines() if line.startswith(f"| {group} "))
    return [int(cell) for cell in row.split("|")[2 : 3 + len(Outcome)]]


def test_only_interface_lines_are_entries(tmp_path: Path) -> None:
    sample(tmp_path, "0", "INSECURE")
    assert Sample.read(tmp_path) == Sample(tmp_path, ["Tally.count(int)"], "leak")


@pytest.mark.parametrize(
    ("label", "verdict", "label_is_wrong", "outcome"),
    [
        ("leak", "leak", False, Outcome.RIGHT),
        ("leak", "secure", False, Outcome.MISSED_LEAK),
        ("secure", "leak", False, Outcome.FALSE_LEAK),
        ("secure", "leak", True, Outcome.WRONG_LABEL),
        ("secure", "secure", True, Outcome.MISSED_LEAK),
        ("secure", "unknown", True, Outcome.UNKNOWN),
        ("secure", "crash", False, Outcome.FAILED),
    ],
)
def test_outcomes(label: str, verdict: str, label_is_wrong: bool, outcome: Outcome) -> None:
    assert judge(label, verdict, label_is_wrong) == outcome


def test_a_wrong_label_fails_the_run_until_it_is_listed(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    sample(tmp_path / "Cancels", "votes - votes", "SECURE")
    sample(tmp_path / "Doubles", "votes + votes", "INSECURE")
    sample(tmp_path / "Mislabelled", "votes & 1", "SECURE")
    assert run(tmp_path) == 1
    assert counts(capsys.readouterr().out, "core") == [3, 2, 0, 0, 0, 1, 0]
    listed = tmp_path / "wrong.toml"
    listed.write_text('Mislabelled = "returns a bit"')
    assert run(tmp_path, "--wrong-labels", str(listed)) == 0
    assert counts(capsys.readouterr().out, "core") == [3, 2, 1, 0, 0, 0, 0]


def test_leaks_are_replayed(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    sample(tmp_path / "Cancels", "votes - votes", "SECURE")
    sample(tmp_path / "Doubles", "votes + votes", "INSECURE")
    assert run(tmp_path, "--replay") == 0
    assert "1 of 1 core leaks reproduce" in capsys.readouterr().out


def test_servlet_samples_get_the_stubs(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    stubs = "soot.jimple.infoflow.test.securibench.supportClasses"
    policy = POLICY.format(
        source=f'<returnvalue class="{stubs}.DummyHttpRequest" method="getScheme()"/>',
        sink=f'<parameter class="{stubs}.DummyHttpResponse" method="sendRedirect" parameter="1"/>',
    )
    program = """import javax.servlet.http.*;
        class Tally {
            void move(HttpServletRequest from, HttpServletResponse to) throws Exception {
                to.sendRedirect(from.getScheme() + "://moved");
            }
        }"""
    write(tmp_path / "SecuriBench-Moved", program, policy, "Tally.move", "INSECURE")
    assert run(tmp_path) == 0
    assert counts(capsys.readouterr().out, "all") == [1, 1, 0, 0, 0, 0, 0]
