"""As much of an editor as it takes to save a file and hear the diagnostics."""

import json
import os
import subprocess
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote


class Finding(NamedTuple):
    file: str
    line: int
    verdict: str
    route: tuple[tuple[str, int, str], ...]


@dataclass(frozen=True)
class Heard:
    """What an editor shows, so long after a save."""

    seconds: float
    findings: list[Finding]


class Editor:
    def __init__(self, server: "subprocess.Popen[bytes]", root: Path, counts_cpu: bool) -> None:
        assert server.stdin and server.stdout
        self.status = Path(f"/proc/{server.pid}/stat") if counts_cpu else None
        self.requests, self.answers, self.root = server.stdin, server.stdout, root
        self.shown: dict[str, list[Finding]] = {}
        self.updates: Counter[str] = Counter()
        capabilities = {"window": {"workDoneProgress": True}}
        self.send("initialize", {"rootUri": root.as_uri(), "capabilities": capabilities}, id=1)

    def clock(self) -> float:
        """Wall time, or else the CPU time of the server and its solvers."""
        if self.status is None:
            return time.perf_counter()
        ticks = self.status.read_text().rpartition(")")[2].split()[11:15]
        return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")

    def send(self, method: str, params: object = None, **more: int) -> None:
        self.write({"method": method, "params": params, **more})

    def write(self, message: dict[str, object]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.requests.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.requests.flush()

    def tell(self, event: str, file: Path) -> None:
        item = {"uri": file.as_uri(), "text": file.read_text()}
        self.send(f"textDocument/{event}", {"textDocument": item, "contentChanges": [item]})

    def name(self, uri: str) -> str:
        return str(Path(unquote(uri.removeprefix("file://"))).relative_to(self.root))

    def finding(self, file: str, diagnostic: Any) -> Finding:
        def line(place: Any) -> int:
            return int(place["range"]["start"]["line"]) + 1

        steps = [(each["location"], each["message"]) for each in diagnostic["relatedInformation"]]
        route = tuple((self.name(place["uri"]), line(place), text) for place, text in steps)
        return Finding(file, line(diagnostic), diagnostic["code"], route)

    def hear(self) -> Any:
        """The next message's parameters, of which it takes note."""
        length = int(self.answers.readline().split(b":")[1])
        message = json.loads(self.answers.read(length + 2))
        params = message.get("params", {})
        if "method" in message and "id" in message:
            self.write({"id": message["id"], "result": None})
        if "diagnostics" in params:
            file = self.name(params["uri"])
            self.updates[file] += 1
            found = [each for each in params["diagnostics"] if each["code"] != "policy"]
            self.shown[file] = sorted(self.finding(file, each) for each in found)
        return params

    def await_file(self, file: Path) -> list[Finding]:
        while self.hear().get("uri") != file.as_uri():
            pass
        return self.shown[self.name(file.as_uri())]

    def await_project(self) -> list[Finding]:
        while self.hear().get("value") != {"kind": "end"}:
            pass
        return sorted(finding for each in self.shown.values() for finding in each)

    def save(self, file: Path, text: str) -> tuple[Heard, Heard]:
        """Edits an open file. Gives its first diagnostics, and those of all files in the end."""
        file.write_text(text)
        self.updates.clear()
        start = self.clock()
        self.tell("didChange", file)
        self.tell("didSave", file)
        own = self.await_file(file)
        first = Heard(self.clock() - start, own)
        everything = self.await_project()
        return first, Heard(self.clock() - start, everything)
