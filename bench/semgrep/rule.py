"""A taint rule for Semgrep with the secrets and sinks of a scan."""

import re
import tomllib
from typing import Any

ENDINGS = (
    "password|passwd|passphrase|pwd|secret|credentials"
    "|(secret|private|api|signing)[_.-]?key|(access|refresh|auth)[_.-]?token"
)
LEVELS = "trace|debug|info|warn|warning|error|fatal|log|fine|finer|finest|severe|config"
CHECKS = "requireNonNull|checkArgument|checkState|checkNotNull|isTrue|notNull|hasText"


def matching(pattern: str | dict[str, Any], **regexes: str) -> dict[str, Any]:
    first = {"pattern": pattern} if isinstance(pattern, str) else pattern
    filters = [
        {"metavariable-regex": {"metavariable": f"${name}", "regex": regex}}
        for name, regex in regexes.items()
    ]
    return {"patterns": [first, *filters]}


def result_of(method: str) -> dict[str, Any]:
    return {
        "patterns": [
            {"pattern-inside": method},
            {"pattern": "return $VALUE;"},
            {"focus-metavariable": "$VALUE"},
        ]
    }


SINKS = {
    "logs": [
        matching("$LOG.$LEVEL(...)", LOG=r"(?i).*log(ger)?(\(.*\))?$", LEVEL=f"({LEVELS})$"),
        matching("System.$STREAM.$PRINT(...)", STREAM="(out|err)$"),
    ],
    "exceptions": [
        matching("new $CLASS(...)", CLASS=".*(Exception|Error|Throwable)$"),
        matching("$CLASS.$CHECK($FIRST, $MESSAGE, ...)", CHECK=f"({CHECKS})$"),
    ],
    "tostring": [result_of("String toString() { ... }")],
    "responses": [
        *(
            result_of(f"@{verb}Mapping $TYPE $METHOD(...) {{ ... }}")
            for verb in ("Request", "Get", "Post", "Put", "Delete")
        ),
        {"pattern": "(HttpServletResponse $RESPONSE).$WRITE(...)"},
    ],
}


def rule(policy: str) -> dict[str, Any]:
    """Semgrep's configuration. The places that the policy adds go by their simple names."""
    given = tomllib.loads(policy)

    def simple(table: str, *keys: str) -> list[str]:
        places = (each[key] for each in given.get(table, []) for key in keys if key in each)
        return [re.split("[.#]", re.sub(r"\(.*\)", "", place))[-1] for place in places]

    added = simple("secret", "field", "parameter", "result")
    name = "|".join([rf"\w*({ENDINGS})(_?value)?", *(f"(get)?{each}" for each in added)])
    sources = [
        matching("$NAME", NAME=rf"(?i)(\w+\.)*({name})$"),
        matching("$OBJECT.$GETTER()", GETTER=f"(?i)({name})$"),
        matching("$GETTER()", GETTER=f"(?i)({name})$"),
        matching('$OBJECT.$LOOKUP("$KEY", ...)', KEY=f"(?i)(.*({ENDINGS})|authorization)$"),
    ]
    kinds = given.get("sinks", ["logs", "exceptions", "tostring"])
    sinks = [sink for kind in kinds for sink in SINKS[kind]]
    sinks += [{"pattern": f"$OBJECT.{call}(...)"} for call in simple("sink", "call")]
    stores = [
        {"pattern": "$TO.append($FROM)", "from": "$FROM", "to": "$TO"},
        {"pattern": "$TO.add($FROM)", "from": "$FROM", "to": "$TO"},
        {"pattern": "$TO.put($KEY, $FROM)", "from": "$FROM", "to": "$TO"},
        {"pattern": "$TO.setProperty($KEY, $FROM)", "from": "$FROM", "to": "$TO"},
    ]
    return {
        "rules": [
            {
                "id": "secret-is-written",
                "message": "a secret may be written here",
                "severity": "WARNING",
                "languages": ["java"],
                "mode": "taint",
                "options": {"taint_assume_safe_booleans": True},
                "pattern-sources": sources,
                "pattern-propagators": stores,
                "pattern-sinks": sinks,
            }
        ]
    }
