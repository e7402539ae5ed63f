"""`hushflow lsp`, with headless Neovim as its client."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from bench.common import binary_under_test

LOGIN = """public class Login {
    public void enter(String user, String password) {
        System.out.println("hello " + user);
        /* \N{KEY} */ System.out.println("using " + password);
        Audit.note(user);
    }
}
"""
AUDIT = """public class Audit {
    static void note(String text) { System.err.println(text); }
}
"""


def test_a_session_in_neovim(tmp_path: Path) -> None:
    assert shutil.which("nvim"), "Neovim is not installed; scripts/setup installs it"
    project = tmp_path / "my prüject"
    (project / "src").mkdir(parents=True)
    (project / "src/Login.java").write_text(LOGIN, newline="\r\n")
    (project / "src/Audit.java").write_text(AUDIT)
    (project / "hushflow.toml").write_text("version = 1\n")
    settings = {"HUSHFLOW": binary_under_test(), "SEEN": tmp_path / "seen.json", "HOME": tmp_path}
    subprocess.run(
        ["nvim", "--headless", "--clean", "-n", "-S", Path(__file__).with_name("session.lua")],
        cwd=project,
        env=os.environ | {name: str(path) for name, path in settings.items()},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=600,
        check=True,
    )
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert "failure" not in seen, seen["failure"]

    [finding] = seen["opened"]
    assert finding["lnum"] == 3 and "Login.enter#password" in finding["message"]
    assert LOGIN.splitlines()[3].encode()[finding["col"] : finding["end_col"]] == b"println"
    route = finding["user_data"]["lsp"]["relatedInformation"]
    assert route[0]["location"]["range"]["start"]["line"] == 1

    secure, tainted, nothing = seen["hovers"]
    assert secure.startswith("secure: ") and nothing == ""
    assert tainted.startswith(finding["message"]) and "\n1. " in tainted

    lines = (project / "src/Login.java").read_bytes().split(b"\r\n")
    assert lines[4].startswith(b"        // hushflow: allow ") and b"using" in lines[5]
    assert "This finding is allowed" in seen["allowed"]

    assert [each["lnum"] for each in seen["elsewhere"]] == [1]
    assert "did you mean `version`" in seen["policy"][0]["message"]
    [message] = seen["messages"]
    assert "hushflow.toml:1" in message
    assert seen["exit_code"] == 0


def talk(*messages: object, junk: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    bodies = [json.dumps(message).encode() for message in messages]
    text = b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
    command = [str(binary_under_test()), "lsp"]
    return subprocess.run(command, input=text + junk, capture_output=True, timeout=60, check=False)


def test_a_careless_client_gets_errors_and_no_crash() -> None:
    done = talk(
        {"id": 1, "method": "textDocument/hover"},
        {"id": 2, "method": "initialize", "params": {}},
        {"id": 3, "method": "textDocument/hover", "params": {"position": "here"}},
        {"id": 4, "method": "textDocument/rename"},
        {"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:1"}}},
        junk=b"not a header\r\n\r\n",
    )
    answers = [json.loads(part.split(b"Content")[0]) for part in done.stdout.split(b"\r\n\r\n")[1:]]
    assert [each.get("error", {}).get("code") for each in answers] == [-32002, None, None, -32601]
    assert done.returncode == 1 and b"the connection to the editor failed" in done.stderr
