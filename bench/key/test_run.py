from pathlib import Path

import pytest

from bench.common import binary_under_test
from bench.key.run import Contract, main, read_collection, without_hints


def entry(outcome: str, method: str, case: int = 0, macro: str = "") -> str:
    name = f"Shop/shop.Till(shop.Till__{method}).Non-interference contract.{case}{macro}.key"
    return f'g.{outcome}(\n    "{name}");\n'


TILL = r"""package shop;
class Till {
    //@ determines \result \by n;
    int count(int n, int pin) {
        int total = 0;
        //@ ghost int rounds = 0;
        //@ loop_invariant total == i;
        for (int i = 0; i < n; i++) total++;
        /*@ normal_behavior
          @ determines total \by \itself; */
        { total++; }
        return total;
    }

    //@ determines \result \by pins, pins[0];
    //@ also
    //@ determines \result \by pins;
    int first(int[] pins) { return pins[0]; }

    //@ determines \result \by \nothing;
    native int poll();
}
"""


def test_a_contract_is_proved_if_any_of_its_entries_is() -> None:
    text = entry("notprovable", "pay(int)") + entry("provable", "pay(int)", macro=".m")
    text += entry("notprovable", "scan((I,((Lshop.Item)", case=1)
    assert read_collection(text) == {
        Contract("Shop", "shop.Till.pay(int)", 1): True,
        Contract("Shop", "shop.Till.scan(int[],shop.Item[][])", 2): False,
    }


def test_commented_entries_and_other_contracts_do_not_count() -> None:
    commented = "// " + entry("provable", "pay(int)").replace("\n", " ") + "\n"
    functional = entry("provable", "pay(int)").replace("Non-interference", "JML operation")
    assert read_collection(commented + functional) == {}


def test_only_loop_and_block_specifications_are_removed() -> None:
    stripped = without_hints(TILL)
    assert "loop_invariant" not in stripped
    assert "normal_behavior" not in stripped
    assert "ghost int rounds" in stripped
    assert stripped.count("determines") == TILL.count("determines") - 1
    assert stripped.count("\n") == TILL.count("\n")


def test_a_suite_is_scored_both_ways(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "Shop/src").mkdir(parents=True)
    (tmp_path / "Shop/src/Till.java").write_text(TILL)
    collection = tmp_path / "Collection.java"
    collection.write_text(
        entry("provable", "count(int,int)")
        + entry("notprovable", "first((I)")
        + entry("notprovable", "first((I)", case=1)
        + entry("notprovable", "poll()")
    )
    arguments = [tmp_path, "--collection", collection, "--hushflow", binary_under_test()]
    assert main([str(argument) for argument in arguments]) == 0
    lines = capsys.readouterr().out.splitlines()
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]
    for suite in ("as published", "no hints"):
        assert [suite, "proves", "1", "1", "0", "0", "0"] in rows
        assert [suite, "does not prove", "3", "1", "1", "0", "1"] in rows
    assert ["shop.Till.first(int[])", "not proved", "secure", "secure"] in rows


def test_a_missing_collection_is_an_error(tmp_path: Path) -> None:
    with pytest.raises(SystemExit) as stop:
        main([str(tmp_path), "--hushflow", str(binary_under_test())])
    assert stop.value.code == 2
