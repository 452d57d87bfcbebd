"""The HTTP handlers: the dashboard's page, the polite refusals, and plotly.js."""

import gzip
import time
from functools import cache
from typing import Any

from jupyter_server.auth.decorator import allow_unauthenticated
from tornado.web import RequestHandler
from voila.tornado.handler import TornadoVoilaHandler

from ..._figures.scripts import plotly_js
from .kernels import FIRST_CONNECT_SECONDS, Visit

_MESSAGE_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>smolviz</title></head>
<body style="font:20px/1.5 system-ui,sans-serif;color:#1b2430;max-width:30em;margin:25vh auto;padding:0 1em">
<main><h1 style="font-size:1.4em">{heading}</h1><p>{text}</p></main></body></html>"""
_RETRY_SECONDS = 15


class _ReservedKernel:
    """Stands in for the kernel manager, so that the kernel which Voila starts is the visit's own."""

    def __init__(self, kernels: Any, visit: Visit) -> None:
        self._kernels, self._visit = kernels, visit

    async def start_kernel(self, **_: Any) -> str:
        return await self._kernels.take_kernel(self._visit)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._kernels, name)


class PageHandler(TornadoVoilaHandler):
    _visit: Visit | None = None
    _abandoned = False

    @property
    def kernel_manager(self) -> Any:
        kernels = self.settings["kernel_manager"]
        return kernels if self._visit is None else _ReservedKernel(kernels, self._visit)

    @allow_unauthenticated  # so that a visitor without the token gets our words, and not a login form
    async def get(self, path: str = "") -> None:
        kernels = self.settings["kernel_manager"]
        if path:
            return self._say(404, "There is no such page", "This server has the dashboard, and nothing else.")
        if not self.current_user:
            return self._say(403, "This class needs its join link", "Open the link from your lecturer, then this one.")
        self._visit = visit = kernels.admit()
        if visit is None:
            self.set_header("Refresh", _RETRY_SECONDS)
            self.set_header("Retry-After", _RETRY_SECONDS)
            return self._say(
                503,
                "Sorry, the class is full",
                f"All {kernels.options.max_visitors} places are taken. Close any other smolviz tab of yours, or look "
                "on with a neighbour. This page will try again by itself.",
            )
        try:
            await super().get(path)
        finally:
            visit.expires = time.monotonic() + (0 if self._abandoned else FIRST_CONNECT_SECONDS)
            if visit.kernel_id is None:
                kernels.visits = [other for other in kernels.visits if other is not visit]

    def on_connection_close(self) -> None:
        self._abandoned = True

    def _say(self, status: int, heading: str, text: str) -> None:
        self.set_status(status)
        self.finish(_MESSAGE_PAGE.format(heading=heading, text=text))


class PlotlyHandler(RequestHandler):
    """Compressed once and cached by the browser: thirty copies of 5 MB would choke a lecture room's network."""

    def get(self) -> None:
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.set_header("Cache-Control", "max-age=31536000, immutable")  # its address holds plotly's version
        self.set_header("Vary", "Accept-Encoding")
        if "gzip" in self.request.headers.get("Accept-Encoding", ""):
            self.set_header("Content-Encoding", "gzip")
            self.write(compressed_plotly())
        else:
            self.write(plotly_js().read_bytes())


@cache
def compressed_plotly() -> bytes:
    return gzip.compress(plotly_js().read_bytes(), 4)
