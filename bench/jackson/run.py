"""Holds what a scan takes Jackson to write against the real library, on random classes.

Each class keeps a secret in its field `pin`, among accessors with random annotations. A line that
prints one as JSON may not be `secure` if the secret shows on a JVM.
"""

import json
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import measure, parser, table

JARS = [f"/usr/share/java/jackson-{it}.jar" for it in ("core", "databind", "annotations")]
SECRET = "hunter2"

HEAD = """import com.fasterxml.jackson.annotation.*;
import com.fasterxml.jackson.core.*;
import com.fasterxml.jackson.databind.*;
import com.fasterxml.jackson.databind.annotation.*;
public class Beans {
public static class Stars extends JsonSerializer<Object> {
public void serialize(Object it, JsonGenerator out, SerializerProvider all)
throws java.io.IOException { out.writeString("***"); } }
"""

MAIN = """public class Main { public static void main(String[] given) {
for (int index = 0; index < Integer.parseInt(given[0]); index++) try {
Beans.class.getDeclaredMethod("print" + index, String.class).invoke(null, given[1]);
} catch (ReflectiveOperationException refused) { System.out.println(); } } }"""

WRITE_ONLY = "access = JsonProperty.Access.WRITE_ONLY"
ON_MEMBERS = [
    *9 * [""],
    *5 * ["@JsonIgnore"],
    *2 * [f"@JsonProperty({WRITE_ONLY})", "@JsonSerialize(using = Stars.class)"],
    f'@JsonProperty(value = "other", {WRITE_ONLY})',
    "@JsonProperty(access = JsonProperty.Access.READ_ONLY)",
    *[f"{it}@JsonProperty{name}" for it in ("", "@JsonIgnore ") for name in ("", '("other")')],
    *[f"@Json{it}" for it in ("Serialize", "Deserialize", "Include", "Format", "RawValue")],
    *['@JsonProperty("pin")', '@JsonAlias("x")', "@JsonView(Object.class)", "@JsonBackReference"],
]
ON_CLASSES = [
    *8 * [""],
    *[f"@JsonIgnoreProperties({it})" for it in ('"pin"', '"pin"', '"other"')],
    '@JsonIgnoreProperties(value = "pin", allowSetters = true)',
    "@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)",
    "@JsonAutoDetect(getterVisibility = JsonAutoDetect.Visibility.NONE)",
    '@JsonIncludeProperties({"pin", "count"})',
]


@dataclass(frozen=True)
class Result:
    shown: int
    secure: int
    wrong: list[str]


def bean(chance: random.Random, name: str) -> str:
    pick = chance.choice

    def marked(member: str) -> str:
        return f"{pick(ON_MEMBERS)} {pick(3 * ['public'] + ['', 'private', 'protected'])} {member}"

    def getter(method: str) -> str:
        return f"String {method}() {{ return {pick(['pin', 'pin', 'null'])}; }}"

    others = [
        getter("getOther"),
        getter("getPIN"),
        f"{pick(['boolean', 'Boolean'])} isPin() {{ return true; }}",
    ]
    others += [f"void {it}(String it) {{ }}" for it in ("setPin", "pin", "setOther")]
    rest = " ".join(marked(it) for it in others if chance.random() < 0.22)
    own = marked(getter("getPin")) if chance.random() < 0.6 else ""
    fluent = marked(getter("pin")) if chance.random() < 0.22 else ""
    field = marked(f"{pick(['', '', '', 'transient'])} String pin;")
    start = f"public int count; {name}(String it) {{ pin = it; }}"
    above, below = pick(ON_CLASSES), pick(ON_CLASSES)
    plain = f"{below} static class {name} {{ {start} {field} {own} {fluent} {rest} }}"
    inheriting = (
        f"{above} static class Base{name} {{ {pick(ON_MEMBERS)} public String pin; }} "
        f"{below} static class {name} extends Base{name} {{ {start} {own} {fluent} {rest} }}"
    )
    implementing = (
        f"{above} interface Base{name} {{ {pick(ON_MEMBERS)} String getPin(); }} "
        f"{below} static class {name} implements Base{name} "
        f"{{ {start} {field} {pick(ON_MEMBERS)} public {getter('getPin')} }}"
    )
    record = f"{below} record {name}({pick(ON_MEMBERS)} String pin) {{ {own} {rest} }}"
    return pick([*4 * [plain], inheriting, implementing, record])


def run(hushflow: Path, count: int, seed: int) -> Result:
    chance = random.Random(seed)
    beans = [bean(chance, f"Bean{index}") for index in range(count)]
    lines = [
        f"{text} static void print{index}(String password) throws Exception "
        f"{{ System.out.println(new ObjectMapper().writeValueAsString(new Bean{index}(password))); }}"
        for index, text in enumerate(beans)
    ]
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Beans.java").write_text(HEAD + "\n".join(lines) + "}")
        Path(scratch, "Main.java").write_text(MAIN)
        path = ["-cp", ":".join([*JARS, "."])]
        subprocess.run(["javac", *path, "Beans.java", "Main.java"], cwd=scratch, check=True)
        java = ["java", *path, "Main", str(count), SECRET]
        shown = [
            SECRET in it
            for it in subprocess.check_output(java, cwd=scratch, text=True).splitlines()
        ]
        scan = measure(
            [hushflow, "scan", "Beans.java", "--format=json", "--effort=0.0001"], cwd=Path(scratch)
        )
    logs = [it for it in json.loads(scan.stdout)["obligations"] if it["sink"] == "logs"]
    secure = [it["verdict"] == "secure" for it in logs]
    wrong = [text for text, *both in zip(beans, shown, secure, strict=True) if all(both)]
    return Result(sum(shown), sum(secure), wrong)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("--classes", type=int, default=1500)
    options.add_argument("--seed", type=int, default=0)
    given = options.parse_args()
    result = run(given.hushflow, given.classes, given.seed)
    counts = [given.classes, result.shown, result.secure, len(result.wrong)]
    print(table(["Classes", "Show the secret", "`secure`", "Both"], [list(map(str, counts))]))
    sys.exit("\n".join(result.wrong) or None)


if __name__ == "__main__":
    main()
