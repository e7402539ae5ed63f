"""The pre-commit hook, from a local git URL. `scripts/check-installs` tries the one that builds."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from bench.common import binary_under_test

HOOKS = Path(__file__).parents[2] / ".pre-commit-hooks.yaml"
CONFIG = """repos:
  - repo: {url}
    rev: v1
    hooks:
      - id: hushflow-installed
"""
LOGIN = "class Login { void enter(String user, String password) { Audit.note(user); } }\n"
AUDIT = "class Audit { static void note(String text) { System.out.println(text); } }\n"


def test_the_hook_stops_a_commit_that_brings_a_secret_to_another_file(tmp_path: Path) -> None:
    environment = {
        "PATH": f"{binary_under_test().parent}{os.pathsep}{os.environ['PATH']}",
        "HOME": str(tmp_path),
    }

    def run(folder: Path, *command: str, check: bool = True) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, text=True, check=check
        )

    def commit(folder: Path) -> subprocess.CompletedProcess[str]:
        run(folder, "git", "add", ".")
        author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        return run(folder, "git", *author, "commit", "--message", "Change", check=False)

    hooks, project = tmp_path / "hooks", tmp_path / "project"
    for folder in (hooks, project):
        run(tmp_path, "git", "init", folder.name)
    shutil.copy(HOOKS, hooks)
    assert commit(hooks).returncode == 0
    run(hooks, "git", "tag", "v1")

    (project / ".pre-commit-config.yaml").write_text(CONFIG.format(url=hooks.as_uri()))
    (project / "Login.java").write_text(LOGIN)
    (project / "Audit.java").write_text(AUDIT)
    run(project, sys.executable, "-m", "pre_commit", "install")
    passed = commit(project)
    assert passed.returncode == 0 and "Passed" in passed.stderr, passed.stderr

    (project / "Login.java").write_text(LOGIN.replace("note(user)", "note(password)"))
    stopped = commit(project)
    assert stopped.returncode != 0 and "Audit.java:1" in stopped.stderr, stopped.stderr
