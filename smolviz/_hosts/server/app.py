"""The server: Voila with our handlers, our processes and none of the user's Jupyter settings."""

import asyncio
import contextlib
import hashlib
import ipaddress
import logging
import mimetypes
import os
import signal
import socket
import sys
import tempfile
import threading
import webbrowser
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any
from urllib.parse import quote

import tornado.httpserver
import tornado.netutil
import tornado.web
from jupyter_server import DEFAULT_STATIC_FILES_PATH
from jupyter_server.services.kernels.handlers import KernelHandler
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from ..._presenter.worksheets.listing import FOLDER_VARIABLE, name_of, students_files
from ..._shipping import shipped
from .channel import MAX_MESSAGE_BYTES, ChannelHandler
from .open_files import make_room_for
from .options import DEFAULT_PORT, ServerOptions
from .pages import KernelStateHandler, PageHandler, PlotlyHandler, compressed_plotly
from .rendering import PageRenderer
from .visitors import OwnKernelSpec, VisitorProcesses

_OURS = {
    TornadoVoilaHandler: PageHandler,
    VoilaKernelWebsocketHandler: ChannelHandler,
    KernelHandler: KernelStateHandler,
}
_UNWANTED_ROUTES = ("/voila/files/", "/voila/templates/", "/login", "/logout")
_EXTENSIONS = ["@jupyter-widgets/jupyterlab-manager", "@voila-dashboards/widgets-manager8", "anywidget"]
_PORTS_TRIED = 20
_EVERY_ADDRESS = ("0.0.0.0", "::")


def serve(options: ServerOptions) -> None:
    """Serve until Ctrl-C, and leave no process behind."""
    options = _fitted(options.secured())
    # Python's own table overrides the system's, since Windows may call a script text/plain.
    for ending, media_type in (mimetypes.MimeTypes().types_map[True] | {".js": "text/javascript"}).items():
        mimetypes.add_type(media_type, ending)
    sockets = _listen(options)
    os.environ["JUPYTER_PATH"] = str(shipped("app") / "jupyter")  # where the page's template is
    for name in ("tornado.access", "tornado.application", "tornado.general"):
        logging.getLogger(name).setLevel(logging.ERROR)
    short_parent = "/tmp" if os.name == "posix" else None  # a socket's path may have only about 100 characters
    with (
        tempfile.TemporaryDirectory(prefix="smolviz-", dir=short_parent) as folder,
        contextlib.suppress(KeyboardInterrupt),
        # The default loop of Windows cannot watch ZeroMQ's sockets.
        asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner,
    ):
        _list_worksheets(options, Path(folder))
        runner.run(_run(options, sockets, folder))


def join_link(options: ServerOptions, port: int, host: str | None = None) -> str:
    host = host or options.host
    address = f"[{host}]" if ":" in host else host
    return f"http://{address}:{port}{options.base_url}" + f"?token={options.token}" * bool(options.token)


def announcement(options: ServerOptions, port: int) -> str:
    hosts = _own_addresses() if options.host in _EVERY_ADDRESS else [options.host]
    start = join_link(options, port, hosts[0]) + ("&" if options.token else "?")
    worksheets = "".join(f"\n{path.name} is at {start}worksheet={quote(name_of(path))}" for path in options.worksheets)
    if not options.for_class:
        return f"smolviz is at {join_link(options, port)}{worksheets}\nPress Ctrl-C to stop it."
    links = "".join(f"\n    {join_link(options, port, host)}" for host in hosts)
    return f"Join link, for up to {options.max_visitors} visitors:{links}{worksheets}\nPress Ctrl-C to stop."


def _list_worksheets(options: ServerOptions, folder: Path) -> None:
    """The visitors' processes read copies, so a file that is being edited cannot keep them from starting."""
    os.environ[FOLDER_VARIABLE] = str(folder)
    for name, content in students_files(options.worksheets).items():
        (folder / name).write_bytes(content)


def _fitted(options: ServerOptions) -> ServerOptions:
    fitting = make_room_for(options.max_visitors)
    if fitting < options.max_visitors:
        limit = "This system's limit on open files and sockets"
        print(f"{limit} leaves room for {fitting} visitors, not {options.max_visitors}.", file=sys.stderr)
    return replace(options, max_visitors=fitting)


async def _run(options: ServerOptions, sockets: list[socket.socket], connection_folder: str) -> None:
    application, processes, renderer = _application(options, connection_folder)
    application.settings["page_beginning"] = await renderer.beginning()
    stopped, loop = asyncio.Event(), asyncio.get_running_loop()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: loop.call_soon_threadsafe(stopped.set))
    processes.open_for(options, renderer)
    compressed_plotly()
    server = tornado.httpserver.HTTPServer(application, max_body_size=MAX_MESSAGE_BYTES)
    server.add_sockets(sockets)
    port = sockets[0].getsockname()[1]
    print(announcement(options, port), flush=True)
    if options.open_browser:
        link = join_link(options, port, "localhost" if options.host in _EVERY_ADDRESS else None)
        threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
    try:
        await stopped.wait()
    finally:
        server.stop()
        await processes.close()


def _application(
    options: ServerOptions, connection_folder: str
) -> tuple[tornado.web.Application, VisitorProcesses, PageRenderer]:
    plotly_address = f"{options.base_url}smolviz/plotly.min.js"
    page_settings = {"smolvizPlotly": f"{plotly_address}?v={version('plotly')}"}
    config = Config()
    config.VoilaConfiguration.update(
        template="smolviz",
        allow_template_override="NO",
        allow_theme_override="NO",
        extension_allowlist=_EXTENSIONS,
        multi_kernel_manager_class=VisitorProcesses,
        kernel_spec_manager_class=OwnKernelSpec,
    )
    config.KernelManager.autorestart = False  # a restarted process would not hold the dashboard
    if os.name == "posix":  # a TCP port that is picked for a process can be taken before that has started
        config.KernelManager.transport = "ipc"
    config.VoilaExecutor.startup_timeout = 300  # a whole class may arrive at once
    config.VoilaExecutor.iopub_timeout = 300  # after its 4 s, a busy server would send the page without the dashboard
    config.MappingKernelManager.kernel_info_timeout = 300
    config.MappingKernelManager.buffer_offline_messages = False
    config.ZMQChannelsWebsocketConnection.limit_rate = False  # it drops messages; ChannelHandler has the limits
    voila = Voila(
        config=config,
        log_level=logging.ERROR,
        config_file_paths=[],
        notebook_path=str(shipped("app") / "smolviz.ipynb"),
        base_url=options.base_url,
        token=options.token,
        connection_dir=connection_folder,
    )
    voila.initialize([])
    voila.log.setLevel(logging.ERROR)  # or a record is made of every message, and then dropped
    settings: dict[str, Any] = voila.init_settings() | {
        # With no token, only this check keeps out a web page that points its own host name at loopback.
        "allow_remote_access": options.for_class or options.base_url != "/",
        "local_hostnames": ["localhost"],
        "websocket_max_message_size": MAX_MESSAGE_BYTES,
        "static_path": DEFAULT_STATIC_FILES_PATH,  # Jupyter's error pages fail without their own few files
        "config": config,
    }
    if options.token:  # so that the class's cookies outlast a restart with the same token
        settings["cookie_secret"] = hashlib.sha256(f"smolviz cookies {options.token}".encode()).digest()
    routes: list[Any] = [
        (route, _OURS.get(handler, handler), *arguments)
        for route, handler, *arguments in voila.init_handlers()
        if not any(route.removeprefix(options.base_url[:-1]).startswith(part) for part in _UNWANTED_ROUTES)
    ]
    application = tornado.web.Application([(plotly_address, PlotlyHandler), *routes], **settings)
    return application, voila.kernel_manager, PageRenderer(voila, settings, page_settings)


def _listen(options: ServerOptions) -> list[socket.socket]:
    *others, last = range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED) if options.port is None else [options.port]
    for port in others:
        with contextlib.suppress(OSError):
            return tornado.netutil.bind_sockets(port, options.host)
    try:
        return tornado.netutil.bind_sockets(last, options.host)
    except OSError as error:
        raise OSError(f"cannot listen on host {options.host}, port {last}: {error.strerror}") from None


def _own_addresses() -> list[str]:
    """This machine's addresses as its neighbours see them, read from the adapters that are connected."""
    import psutil

    dead = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = [each for name, addresses in psutil.net_if_addrs().items() if name not in dead for each in addresses]
    own = [ipaddress.ip_address(each.address) for each in found if each.family == socket.AF_INET]
    usable = [str(each) for each in own if not (each.is_loopback or each.is_link_local or each.is_unspecified)]
    return usable or [socket.gethostname()]
