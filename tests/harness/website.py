"""A built site on the plainest of hosts, and the Python inside its worker."""

import json
import sys

from .server import Server

_HOST = "import http.server as h, sys; {setup}; h.test(Handler, h.ThreadingHTTPServer, port=0, bind='127.0.0.1')"
_READY = r"(http://127\.0\.0\.1:\d+/)"


def file_host(folder):
    return Server([sys.executable, "-u", "-m", "http.server", "--bind", "127.0.0.1", "-d", str(folder), "0"], _READY)


def ignorant_host(folder):
    """It calls everything but HTML a stream of bytes."""
    kind = "lambda _, path: 'text/html' if path.endswith('.html') else 'application/octet-stream'"
    setup = f"Handler = type('Handler', (h.SimpleHTTPRequestHandler,), dict(guess_type={kind}))"
    return Server([sys.executable, "-u", "-c", _HOST.format(setup=setup)], _READY, cwd=folder)


def in_worker(page, code):
    """Run Python in the site's worker. It leaves its answer in `result`."""
    script = f"{code}\nimport json\njson.dumps(result)"
    return json.loads(page.workers[0].evaluate("script => python.runPython(script)", script))


def worker_megabytes(page):
    return page.workers[0].evaluate("() => python._module.HEAPU8.length / 1e6")
