"""The rule that Semgrep gets, and how its findings are counted. Semgrep itself is not run."""

import re

from bench.semgrep.rule import SINKS, rule
from bench.semgrep.run import is_reported


def is_secret(name: str, policy: str) -> bool:
    variables = rule(policy)["rules"][0]["pattern-sources"][0]
    return bool(re.match(variables["patterns"][1]["metavariable-regex"]["regex"], name))


def test_the_rule_has_the_default_names_and_those_of_the_policy() -> None:
    assert is_secret("this.dbPassword", "")
    assert not is_secret("passwordFile", "")
    assert not is_secret("url", "")
    assert is_secret("url", '[[secret]]\nparameter = "db.Pool.open(java.lang.String)#url"')


def test_the_rule_has_the_sinks_of_the_policy() -> None:
    sinks = rule('sinks = ["responses"]\n[[sink]]\ncall = "a.Metrics.tag"')["rules"][0]
    assert sinks["pattern-sinks"] == [*SINKS["responses"], {"pattern": "$OBJECT.tag(...)"}]


def test_a_finding_counts_if_it_touches_the_lines() -> None:
    findings = [{"path": "src/A.java", "start": {"line": 3}, "end": {"line": 5}}]
    assert is_reported(findings, {"file": "src/A.java", "lines": [5, 9]})
    assert not is_reported(findings, {"file": "src/A.java", "lines": [6, 9]})
    assert not is_reported(findings, {"file": "src/B.java", "lines": [5, 9]})
