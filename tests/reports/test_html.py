"""The HTML report in headless Chromium: the one on `PATH`, or the one that `CHROMIUM` names."""

import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

from .conftest import Check

MARKUP = "</code></script><img src=x onerror=\"alert('x')\"><script>alert(1)</script>&amp;"
LEAK = f"high int h;\nlow int l;\nif (h > 0) // {MARKUP}\n    l = 1;\n"
SECURE = (Path(__file__).parents[2] / "examples/decrypt.hf").read_text()

Open = Callable[..., Page]


@pytest.fixture(scope="module")
def browser() -> Iterator[Browser]:
    names = (
        [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else ["chromium", "chromium-browser"]
    )
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "Chromium is not installed; scripts/setup installs it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def report(browser: Browser, check: Check, tmp_path: Path) -> Iterator[Open]:
    """Opens the report on some files. The page may ask for nothing, and may log nothing."""
    file = tmp_path / "report.html"
    page = browser.new_page(offline=True, viewport={"width": 1280, "height": 800})
    page.set_default_timeout(60_000)
    events: list[str] = []
    page.on("request", lambda request: events.append(request.url))
    page.on("console", lambda message: events.append(f"console: {message.text}"))
    page.on("pageerror", lambda error: events.append(f"error: {error}"))
    page.on("dialog", lambda dialog: events.append(f"dialog: {dialog.message}"))

    def open_report(files: dict[str, str], verb: str = "check") -> Page:
        file.write_text(check("html", files, verb=verb))
        page.goto(file.as_uri())
        return page

    yield open_report
    page.close()
    assert events == [file.as_uri()]


def shown_steps(page: Page) -> int:
    return page.locator('[role="treeitem"]:not([hidden])').count()


def test_a_leak_has_its_flow_marked_and_its_runs_side_by_side(report: Open) -> None:
    page = report({"a.hf": LEAK})
    assert page.locator(".source mark").all_inner_texts() == ["h", "l", "h > 0", "l = 1"]
    secrets = page.locator(".runs .differs td").all_inner_texts()
    observed = page.locator(".runs tfoot td").all_inner_texts()
    assert observed == ["1" if int(h) > 0 else "0" for h in secrets]
    assert len(set(observed)) == 2

    page.locator(".flow a").nth(1).click()
    expect(page.locator(".source .current")).to_have_attribute("data-line", "3")


def test_markup_in_a_comment_or_a_name_is_text(report: Open) -> None:
    page = report({'<b id="bold">.hf': LEAK, "b.hf": SECURE})
    expect(page.locator(".leak .source")).to_contain_text(MARKUP)
    expect(page.locator("nav")).to_contain_text('<b id="bold">.hf:2')
    assert [page.locator(tag).count() for tag in ("img", "#bold", "script")] == [0, 0, 1]


def test_the_summary_opens_an_obligation(report: Open) -> None:
    page = report({"b.hf": SECURE, "a.hf": LEAK})
    assert page.locator("header .verdict").all_inner_texts() == ["1 leak", "1 secure"]
    expect(page.get_by_role("tree")).to_be_hidden()
    page.locator("nav").get_by_role("link", name="result").click()
    expect(page.get_by_role("tree")).to_be_visible()


def test_a_proof_folds_and_its_steps_lead_to_their_lines(report: Open) -> None:
    page = report({"a.hf": SECURE})
    steps = page.locator('[role="treeitem"]')
    page.get_by_role("button", name="Fold all", exact=True).click()
    assert shown_steps(page) == 1
    steps.first.locator("b").click()
    assert 1 < shown_steps(page) < steps.count()
    page.get_by_role("button", name="Unfold all").click()
    assert shown_steps(page) == steps.count()

    links = steps.locator("a").all()
    assert len(links) == steps.count()
    assert len({link.text_content() for link in links}) > 2
    for link in links:
        link.click()
        number = int(str(link.text_content()).removeprefix("line "))
        expect(page.locator(".current code")).to_have_text(SECURE.splitlines()[number - 1])
        expect(page.locator(".current")).to_be_in_viewport()


def test_the_keyboard_is_enough(report: Open) -> None:
    page = report({"a.hf": SECURE})
    steps = page.locator('[role="treeitem"]')
    for key in ["Tab", "Tab", "Tab", "Enter", "Tab"]:
        page.keyboard.press(key)
    expect(steps.first).to_be_focused()
    assert shown_steps(page) == 1

    for key in ["ArrowRight", "ArrowDown", "Enter"]:
        page.keyboard.press(key)
    expect(steps.nth(1)).to_be_focused()
    expect(page.locator(".current")).to_be_in_viewport()

    for key in ["End", "ArrowLeft", "Space"]:
        page.keyboard.press(key)
    expect(steps.first).to_be_focused()
    assert shown_steps(page) == 1


def test_light_and_dark(report: Open) -> None:
    page = report({"a.hf": LEAK})

    def brightness(colour: str) -> int:
        return int(page.evaluate(f"getComputedStyle(document.body).{colour}.match(/\\d+/)[0]"))

    page.emulate_media(color_scheme="light")
    assert brightness("backgroundColor") - brightness("color") > 150
    page.emulate_media(color_scheme="dark")
    assert brightness("color") - brightness("backgroundColor") > 150


def test_a_proof_of_ten_thousand_steps(report: Open) -> None:
    branches = "".join(f"if (a > {n}) {{ l = l + a * {n}; }}\n" for n in range(1200))
    page = report({"a.hf": f"high int h;\nlow int l;\nlow int a;\n{branches}"})
    proof = page.locator("#o0")
    steps = proof.locator('[role="treeitem"]')
    assert steps.count() >= 10_000
    proof.locator('button[data-open="true"]').click()
    expect(proof.locator('[role="treeitem"][hidden]')).to_have_count(0)
    steps.first.press("End")
    expect(steps.last).to_be_focused()
    proof.locator('[role="treeitem"] > a[href$="-L1003"]').first.click()
    expect(page.locator(".current")).to_be_in_viewport()


def service(name: str, secret: str) -> str:
    """A class with one finding, on line 3, and 999 secure sinks."""
    notes = "".join(f'void note{n}() {{ System.out.println("{n}"); }}\n' for n in range(999))
    return f"""class {name} {{ // {MARKUP}
        public void enter(String {secret}) {{ pass({secret}); }}
        private void pass(String text) {{ System.out.println(text); }}
        {notes} }}"""


def test_a_scan_of_three_thousand_sinks_filters(report: Open) -> None:
    secrets = {"Till": "password", "Bank": "apiKey", "Door": "passphrase"}
    files = {f"{name}.java": service(name, secret) for name, secret in secrets.items()}
    page = report(files | {"Broken.java": f"class {MARKUP}"}, verb="scan")
    shown, count = page.locator("#sinks > :not([hidden])"), page.locator("#count")
    expect(page.locator(".tiles .secure")).to_contain_text("2,997")
    expect(page.locator("#secrets")).to_be_in_viewport()
    expect(shown).to_have_count(100)
    page.get_by_role("button", name="Show more").click()
    expect(shown).to_have_count(200)

    page.get_by_label("File").fill("bank")
    expect(count).to_have_text("1,000 of 3,001")
    page.get_by_label("Verdict").select_option("secure")
    expect(count).to_have_text("999 of 3,001")
    page.get_by_role("button", name="Clear").click()
    expect(count).to_have_text("3,001 of 3,001")

    secret = page.locator("#secrets details", has_text="Till.enter#password")
    secret.locator("summary code").click()
    expect(secret.get_by_role("listitem").filter(has_text="Till.pass")).to_be_visible()
    secret.get_by_role("button").click()
    expect(shown).to_have_count(1)
    expect(shown).to_contain_text("Till.java:3")
    shown.locator("summary").click()
    expect(shown.locator(".source")).to_contain_text(MARKUP)
    assert [page.locator(tag).count() for tag in ("img", "script")] == [0, 1]
