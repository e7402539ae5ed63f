"""A few of the random classes."""

from bench.common import binary_under_test
from bench.jackson.run import run


def test_no_class_that_shows_its_secret_is_secure() -> None:
    result = run(binary_under_test(), count=150, seed=0)
    assert result.wrong == []
    assert result.shown > 25
    assert result.secure > 50
