"""The page's policy stops requests. Each is aimed at a server that the test itself runs."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

ANYWHERE = {
    "xhr": "const x = new XMLHttpRequest(); x.open('GET', url); x.send()",
    "socket": "new WebSocket(url.replace('http', 'ws'))",
    "events": "const e = new EventSource(url); e.onerror = () => e.close()",
    "module": "import(url).catch(() => {})",
    "font": "new FontFace('f', `url(${url})`).load().catch(() => {})",
}
IN_THE_PAGE = {
    "fetch": "fetch(url).catch(() => {})",
    "beacon": "navigator.sendBeacon(url)",
    "image": "new Image().src = url",
    "media": "new Audio(url).load()",
    "script": "add('script', {src: url})",
    "style": "add('link', {rel: 'stylesheet', href: url})",
    "background": "add('p', {textContent: 'x', style: `background: url(${url})`})",
    "frame": "add('iframe', {src: url})",
    "exhibit": "add('iframe', {srcdoc: `<img src=${url}>`})",
    "form": "add('iframe', {name: 'f'}); add('form', {action: url, target: 'f'}).submit()",
}
ADD = """const add = (tag, keys) =>
    document.body.appendChild(Object.assign(document.createElement(tag), keys))"""


@pytest.fixture
def server():
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.server.seen.add(self.path.strip("/?"))
            self.send_response(200 if self.server.page else 404)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.end_headers()
            self.wfile.write(self.server.page)

        do_POST = do_GET

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.seen, running.page = set(), b""
        threading.Thread(target=running.serve_forever, daemon=True).start()
        yield running
        running.shutdown()


def try_requests(browser, file, server, prefix):
    tab = browser.new_page()
    tab.goto(file.as_uri())
    tab.wait_for_function("() => states.includes('ready')", timeout=60_000)
    names = set()
    for where, target, ways in (
        ("page", tab, ANYWHERE | IN_THE_PAGE),
        ("worker", tab.workers[0], ANYWHERE),
    ):
        for way, code in ways.items():
            names.add(name := f"{prefix}-{where}-{way}")
            url = f"http://127.0.0.1:{server.server_port}/{name}"
            target.evaluate(f"url => {{ {ADD}; try {{ {code} }} catch {{}} }}", url)
    return tab, names


def test_no_request_leaves_the_page_or_its_worker(browser, probe_file, server, tmp_path):
    unguarded = tmp_path / "unguarded.html"
    policy = rb'<meta http-equiv="Content-Security-Policy"[^>]*>'
    unguarded.write_bytes(re.sub(policy, b"", probe_file.read_bytes(), count=1))
    guarded_tab, _ = try_requests(browser, probe_file, server, "guarded")
    # The same requests without the policy show that each can arrive, and when they would have.
    tab, expected = try_requests(browser, unguarded, server, "unguarded")
    for _ in range(200):
        if not expected <= server.seen:
            tab.wait_for_timeout(100)
    guarded_tab.close()
    tab.close()
    assert server.seen == expected


def test_from_a_web_server_it_asks_for_nothing_but_itself(tab, probe_file, server):
    server.page = probe_file.read_bytes()
    tab.goto(f"http://127.0.0.1:{server.server_port}/index.html")
    assert tab.evaluate("call({kind: 'start'})")["errors"] == []
    assert server.seen == {"index.html"}


def test_a_script_that_was_not_built_in_does_not_run(tab, probe_file):
    tab.goto(probe_file.as_uri())
    refused = tab.evaluate(
        """() => new Promise(resolve => {
            document.onsecuritypolicyviolation = event => resolve(event.effectiveDirective);
            window.ran = () => resolve("ran");
            document.body.insertAdjacentHTML("beforeend", "<img src='data:,' onerror='ran()'>");
        })"""
    )
    assert refused == "script-src-attr"
