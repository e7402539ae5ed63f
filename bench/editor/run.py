"""Times `hushflow lsp` from a one-line edit to new diagnostics, beside a full scan.

The edit adds a log line with a new secret to one file, in a copy of the project. The diagnostics
of that file must be at the lines at which a full scan of the edited project has its findings.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from bench.common import directory, duration, measure, parser, table

EDIT = "class AddedByBenchmark { void f(String password) { System.out.println(password); } }\n"


@dataclass(frozen=True)
class Result:
    scan_seconds: float
    edit_seconds: float
    are_equal: bool


class Editor:
    """A client with one file open."""

    def __init__(self, server: "subprocess.Popen[bytes]", file: Path) -> None:
        assert server.stdin and server.stdout
        self.requests, self.answers, self.uri = server.stdin, server.stdout, file.as_uri()

    def send(self, method: str, params: object = None, **more: int) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.requests.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.requests.flush()

    def tell(self, event: str, text: str) -> None:
        item = {"uri": self.uri, "text": text}
        self.send(f"textDocument/{event}", {"textDocument": item, "contentChanges": [item]})

    def findings(self) -> list[tuple[int, str]]:
        """Waits for the file's next diagnostics, and gives their lines and verdicts."""
        while True:
            length = int(self.answers.readline().split(b":")[1])
            params: Any = json.loads(self.answers.read(length + 2)).get("params", {})
            if params.get("uri") == self.uri:
                found = [each for each in params["diagnostics"] if each["code"] != "policy"]
                return sorted((each["range"]["start"]["line"] + 1, each["code"]) for each in found)


def run(hushflow: Path, project: Path, name: Path) -> Result:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(project, Path(scratch).resolve() / "project"))
        file = root / name
        text = file.read_text()
        pipe = subprocess.PIPE
        with subprocess.Popen([hushflow, "lsp"], cwd=root, stdin=pipe, stdout=pipe) as server:
            editor = Editor(server, file)
            editor.send("initialize", {"rootUri": root.as_uri()}, id=1)
            editor.tell("didOpen", text)
            editor.findings()
            file.write_text(f"{text}\n{EDIT}")
            start = time.perf_counter()
            editor.tell("didChange", file.read_text())
            editor.tell("didSave", file.read_text())
            shown = editor.findings()
            seconds = time.perf_counter() - start
            editor.send("shutdown", id=2)
            editor.send("exit")
            server.communicate()
        scan = measure([hushflow, "scan", "--format", "json"], cwd=root)
    sinks = [each for each in json.loads(scan.stdout)["obligations"] if each["file"] == str(name)]
    due = sorted((each["line"], each["verdict"]) for each in sinks if each["verdict"] != "secure")
    return Result(scan.seconds, seconds, bool(due) and shown == due)


def main() -> None:
    options = parser(__doc__)
    options.add_argument("project", type=directory, help="a folder of Java sources")
    options.add_argument("file", type=Path, help="the file to edit, from that folder")
    arguments = options.parse_args()
    result = run(arguments.hushflow, arguments.project, arguments.file)
    share = f"{result.edit_seconds / result.scan_seconds:.0%}"
    row = [duration(result.scan_seconds), duration(result.edit_seconds), share, result.are_equal]
    print(table(["Full scan", "After an edit", "Share", "Same findings"], [row]))


if __name__ == "__main__":
    main()
