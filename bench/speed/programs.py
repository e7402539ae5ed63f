"""Seeded programs of any size. Each generator yields lines, so that no large text is held."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

PUBLIC = [f"l{index}" for index in range(8)]
SECRET = [f"h{index}" for index in range(8)]
DECLARATIONS = [f"low int {', '.join(PUBLIC)};", f"high int {', '.join(SECRET)};"]

CONTRACTS_PER_CLASS = 10
STEPS_PER_CONTRACT = 17


@dataclass(frozen=True)
class Branch:
    """`if (left > right) target = then; else target = otherwise;`

    An arm is a sum, written as operands with `+` or `-` between them and spaces around each.
    """

    left: str
    right: str
    target: str
    then: str
    otherwise: str


def write(path: Path, lines: Iterable[str]) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)
    return path


def branch_list(count: int, leaks: bool) -> Iterator[Branch]:
    """In turn: public, secret over secret data, and a secret guard over arms that are equal."""
    generator = random.Random(1)
    for index in range(count):
        a, b, c = generator.sample(PUBLIC, 3)
        x, y, z = generator.sample(SECRET, 3)
        step = generator.randint(1, 9)
        if index % 3 == 0:
            yield Branch(a, b, c, f"{c} + {step}", f"{c} - {a}")
        elif index % 3 == 1:
            yield Branch(x, y, z, f"{z} + {step}", f"{z} - {a}")
        else:
            yield Branch(x, "0", c, f"{a} + {y} + {b} - {y}", f"{b} + {a}")
    if leaks:
        yield Branch("h0", "0", "l0", "l0 + h1", "l0 - h1")


def branches(count: int, leaks: bool) -> Iterator[str]:
    yield from DECLARATIONS
    for each in branch_list(count, leaks):
        then, otherwise = f"{each.target} = {each.then};", f"{each.target} = {each.otherwise};"
        yield f"if ({each.left} > {each.right}) {{ {then} }} else {{ {otherwise} }}"


def two_copies(count: int, leaks: bool) -> Iterator[str]:
    """The same branches as SMT-LIB: two runs in SSA form, and whether their results can differ."""
    yield "(set-logic QF_LIA)"
    yield from (f"(declare-const {name} Int)" for name in PUBLIC)
    ends = []
    for run in ("a", "b"):
        now = {name: name for name in PUBLIC} | {name: f"{name}{run}" for name in SECRET}
        yield from (f"(declare-const {now[name]} Int)" for name in SECRET)
        for index, each in enumerate(branch_list(count, leaks)):
            parts = (each.left, each.right, each.then, each.otherwise)
            left, right, then, otherwise = (prefix_form(part, now) for part in parts)
            now[each.target] = result = f"{run}{index}"
            yield f"(declare-const {result} Int)"
            yield f"(assert (= {result} (ite (> {left} {right}) {then} {otherwise})))"
        ends.append(now)
    same = " ".join(f"(= {ends[0][name]} {ends[1][name]})" for name in PUBLIC)
    yield f"(assert (not (and {same})))"
    yield "(check-sat)"


def prefix_form(arm: str, now: dict[str, str]) -> str:
    term, *rest = (now.get(word, word) for word in arm.split())
    for operator, operand in zip(rest[::2], rest[1::2], strict=True):
        term = f"({operator} {term} {operand})"
    return term


def loops(count: int, leaks: bool) -> Iterator[str]:
    """In turn: a public loop that also writes a secret, and a secret loop over secret data."""
    generator = random.Random(1)
    yield from DECLARATIONS
    yield "int i;"
    for index in range(count):
        a, b, c = generator.sample(PUBLIC, 3)
        x, y = generator.sample(SECRET, 2)
        if index % 2 == 0:
            bound, body = a, f"{b} = ({b} + {c} + i) % 7; {x} = {x} + {b};"
        else:
            bound, body = f"{x} % 5", f"{y} = {y} + {a};"
        yield f"i = 0; while (i < {bound}) {{ {body} i = i + 1; }}"
    if leaks:
        yield "i = 0; while (i < h0 % 5) { l0 = l0 + 1; i = i + 1; }"


def calls(count: int, leaks: bool) -> Iterator[str]:
    """A Java class in which each method passes a public and a secret value to the next."""
    yield "class Calls {"
    yield "    //@ determines \\result \\by l;"
    yield "    static int entry(int l, int h) { return m0(l, h); }"
    for index in range(count):
        call = f"m{index + 1}(l + {index % 7}, h ^ l)"
        yield f"    static int m{index}(int l, int h) {{ return {call} + 1; }}"
    yield f"    static int m{count}(int l, int h) {{ return {'h' if leaks else 'l'}; }}"
    yield "}"


def project(folder: Path, contracts: int) -> list[Path]:
    """Writes Java sources with 100 lines to a contract. Each tenth contract leaks."""
    classes = range(contracts // CONTRACTS_PER_CLASS)
    return [write(folder / package(n) / f"Service{n}.java", service(n)) for n in classes]


def package(number: int) -> str:
    return f"part{number // 10}"


def service(number: int) -> Iterator[str]:
    generator = random.Random(number)
    yield f"package {package(number)};"
    yield ""
    yield f"public class Service{number} {{"
    yield "    private int audit;"
    yield ""
    yield "    public static int clamp(int value, int limit) {"
    yield "        return value > limit ? limit : value;"
    yield "    }"
    for index in range(CONTRACTS_PER_CLASS):
        other = generator.randint(0, number)
        clamp = f"{package(other)}.Service{other}.clamp"
        yield ""
        yield "    //@ determines \\result \\by amount, count;"
        yield f"    public int handle{index}(int amount, int count, int pin) {{"
        yield "        int total = amount;"
        yield "        int hidden = pin;"
        yield "        int bonus = 0;"
        yield "        boolean large = amount > count;"
        for _ in range(STEPS_PER_CONTRACT):
            yield from (f"        {line}" for line in java_step(generator, clamp))
        yield "        if (large) {"
        yield "            total = total + bonus;"
        yield "        }"
        yield "        audit = hidden;"
        yield f"        total = total + {'pin' if index == 0 else 'count'};"
        yield "        bonus = bonus * 2;"
        yield "        return total + bonus;"
        yield "    }"
    yield "}"


def java_step(generator: random.Random, clamp: str) -> list[str]:
    """Five lines that keep `total` and `bonus` public."""
    k = generator.randint(2, 99)
    if generator.randrange(8) == 0:
        header = f"for (int i = 0; i < count % {k}; i++) {{"
        return [header, "    total += i;", "    hidden += total;", "}", "bonus++;"]
    guard, then, otherwise = generator.choice(
        [
            (f"total > {k}", f"total = {clamp}(total, count)", f"bonus += {k}"),
            (f"hidden % {k} == 0", "hidden = hidden * 31 + total", f"hidden ^= {k}"),
            (f"hidden > {k}", "bonus = total + hidden + count - hidden", "bonus = count + total"),
        ]
    )
    return [f"if ({guard}) {{", f"    {then};", "} else {", f"    {otherwise};", "}"]
