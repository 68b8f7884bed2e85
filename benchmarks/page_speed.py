"""Measures the page's size, and its time to a first verdict beside the command line's."""

import argparse
import base64
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Playwright, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
DEVICE = ROOT / "examples" / "router.json"
# Chooses the file as soon as the page offers to take one, and notes when a verdict is drawn.
FIRST_VERDICT = """
window.firstVerdict = new Promise(resolve => {
  let chosen = false;
  new MutationObserver(() => {
    const input = document.querySelector("input[type=file]");
    if (input && !chosen) {
      chosen = true;
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.fromBase64("%s")], "router.json"));
      input.files = transfer.files;
      input.dispatchEvent(new Event("change", {bubbles: true}));
    }
    if (document.getElementById("app")?.textContent.includes("103.8")) {
      requestAnimationFrame(() => resolve(performance.now() / 1000));
    }
  }).observe(document, {subtree: true, childList: true, characterData: true});
});
"""


def in_the_page(playwright: Playwright, page: Path) -> float:
    """From the start of loading, in a new browser with nothing cached."""
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    with playwright.chromium.launch(executable_path=program) as browser:
        tab = browser.new_page()
        tab.add_init_script(FIRST_VERDICT % base64.b64encode(DEVICE.read_bytes()).decode())
        tab.wait_for_timeout(2000)  # for the browser's own start to end
        tab.goto(page.as_uri())
        return float(tab.wait_for_function("() => window.firstVerdict").json_value())


def on_the_command_line() -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "compliance_engine", "check", DEVICE]
    done = subprocess.run(command, capture_output=True, cwd=ROOT)
    assert b"103.8" in done.stdout, done.stderr
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=9)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page = Path(folder) / "rfcheck.html"
        subprocess.run([sys.executable, ROOT / "web" / "build.py", "--output", page], check=True)
        size = page.stat().st_size
        on_the_command_line()  # writes its bytecode
        turns = [(in_the_page(playwright, page), on_the_command_line()) for _ in range(rounds)]
    ours, theirs = map(statistics.median, zip(*turns, strict=True))
    print(f"| Size | {size / 1e6:.1f} MB |")
    print(f"| First verdict in the page | {ours:.1f} s |")
    print(f"| `rfcheck check` on the same file | {theirs:.1f} s |")


if __name__ == "__main__":
    main()
