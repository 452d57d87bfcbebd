"""The HTTP handlers: the dashboard's page, the polite refusals, a process's state, and plotly.js."""

import gzip
import secrets
from functools import cache
from typing import Any
from urllib.parse import parse_qsl, urlencode

from jupyter_server.auth.decorator import allow_unauthenticated
from jupyter_server.services.kernels.handlers import KernelHandler
from tornado.web import RequestHandler
from voila.tornado.handler import TornadoVoilaHandler

from ..._figures.scripts import plotly_js
from .queueing import Waiting
from .visitors import HOLD_SECONDS, LONG_HOLD_SECONDS, Visit, VisitorProcesses

_MESSAGE_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>smolviz</title></head>
<body style="font:20px/1.4 Inter,'Segoe UI',Roboto,'Helvetica Neue',Arial,sans-serif;text-align:center;color:#1b2430">
<main style="max-width:28em;margin:35vh auto 0;padding:0 1em">
<h1 style="font-size:1.2em;font-weight:600">{heading}</h1><p style="color:#556070">{text}</p></main>
<script>document.onvisibilitychange = () => document.hidden || location.reload()</script></body></html>"""
_RETRY_SECONDS = 15
_BROWSER = "smolviz-browser"
_PICTURE, _PICTURE_SECONDS, _LONGEST_COOKIE = "smolviz-picture", 3600, 3800


class PageHandler(TornadoVoilaHandler):
    """Sends the page's beginning at once, then the visitor's place in the queue, and the rest with a process."""

    _waiter: Waiting | None = None
    _abandoned = False

    @allow_unauthenticated  # so that a visitor without the token gets our words, and not a login form
    async def get(self, path: str = "") -> None:
        self.set_header("Cache-Control", "no-store")
        if path:
            self._say(404, "There is no such page", "This server has the dashboard, and nothing else.")
        elif not self.current_user:
            self._ask_for_join_link()
        elif not (self._return_to_picture() or self._abandoned):
            await self._admit(self.settings["kernel_manager"], self._browser())

    def on_connection_close(self) -> None:
        self._abandoned = True
        if self._waiter is not None:
            self.settings["kernel_manager"].queue.leave(self._waiter)

    def _browser(self) -> str:
        """A random name, by which a browser gets its own place back."""
        if not (name := self.get_cookie(_BROWSER)):
            name = secrets.token_hex(16)
            self.set_cookie(_BROWSER, name, path=self.base_url, httponly=True, samesite="Lax")
        return name

    async def _admit(self, processes: VisitorProcesses, browser: str) -> None:
        visit = processes.admit(browser)
        if visit or processes.visits_from(browser):
            self._send(self.settings["page_beginning"])  # an old page may leave only once this has arrived
            if visit := visit or await processes.admit_after_old_page(browser, lambda: self._abandoned):
                await self._send_rest(processes, visit)
            else:
                self.write("<script>smolvizFull()</script>")
        else:
            self.set_header("Refresh", _RETRY_SECONDS)
            self.set_header("Retry-After", _RETRY_SECONDS)
            self._say(
                503,
                "Sorry, the class is full",
                f"All {processes.options.max_visitors} places are taken. Close any other smolviz tab of yours, or look "
                "on with a neighbour. This page will try again by itself.",
            )

    async def _send_rest(self, processes: VisitorProcesses, visit: Visit) -> None:
        self._waiter = processes.queue.join(lambda place: self._send(f"<script>smolvizWaiting({place})</script>"))
        if prepared := await self._waiter.answer:
            processes.assign(visit, prepared.kernel_id)
            self.write(prepared.html)
        else:
            processes.release(visit, HOLD_SECONDS if self._abandoned else LONG_HOLD_SECONDS)
            self.write("<script>smolvizFailed()</script>")

    def _send(self, html: str) -> None:
        self.write(html)
        self.flush()  # unawaited, so that a slow visitor holds nobody up

    def _ask_for_join_link(self) -> None:
        """The join link names no picture, so a cookie keeps the one that was asked for."""
        picture = self._picture()
        if 0 < len(picture) <= _LONGEST_COOKIE:
            self.set_cookie(_PICTURE, picture, path=self.base_url, max_age=_PICTURE_SECONDS, httponly=True)
        self._say(
            403,
            "This class needs its join link",
            "Open the link from your lecturer, which may be a new one."
            + " It will then bring you to this picture." * bool(picture),
        )

    def _return_to_picture(self) -> bool:
        if (picture := self.get_cookie(_PICTURE)) is None:
            return False
        self.clear_cookie(_PICTURE, path=self.base_url)
        if self._picture() or not self.get_argument("token", ""):
            return False
        items = [*parse_qsl(picture, keep_blank_values=True), ("token", self.get_argument("token"))]
        self.redirect(f"{self.base_url}?{urlencode(items)}")
        return True

    def _picture(self) -> str:
        items = parse_qsl(self.request.query, keep_blank_values=True)
        return urlencode([(key, value) for key, value in items if key != "token"])

    def _say(self, status: int, heading: str, text: str) -> None:
        self.set_status(status)
        self.finish(_MESSAGE_PAGE.format(heading=heading, text=text))


class KernelStateHandler(KernelHandler):
    """Tells a page why its process is gone, which decides whether it reloads itself (`app/web/voila/watch.ts`)."""

    def write_error(self, status_code: int, **details: Any) -> None:
        if status_code == 404:
            self.set_header("Smolviz-Ending", self.settings["kernel_manager"].ending_of(self.path_kwargs["kernel_id"]))
        super().write_error(status_code, **details)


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
