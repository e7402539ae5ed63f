"""The tables of the comparison with javac."""

from bench.javac.run import summary

PRINTED = """inexact\tA.java:1:1\tcannot tell which overload of `f` this calls
inexact\tA.java:2:1\tcannot tell which overload of `g` this calls
total\tfiles=1 bodies=2 parsing_ms=3 typing_ms=4
differs\tA.java:3:1\ttype: `int`, and for javac `long`\tx
total\tsame=10 wider=1 folded=2 unknown=3
"""


def test_each_expression_counts_once_and_each_difference_is_shown() -> None:
    text, differences = summary(PRINTED)
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines()]
    assert ["17", "10", "1", "2", "3", "1"] in rows
    assert ["2", "inexact", "cannot tell which overload of … this calls"] in rows
    assert "A.java:3:1: type: `int`, and for javac `long`: x" in text
    assert differences == 1
