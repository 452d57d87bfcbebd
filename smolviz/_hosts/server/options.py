"""How to serve."""

import ipaddress
import secrets
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

DEFAULT_PORT = 8866


@dataclass(frozen=True)
class ServerOptions:
    host: str = "127.0.0.1"
    port: int | None = None  # None takes the first free one from DEFAULT_PORT
    base_url: str = "/"
    token: str = ""
    open_browser: bool = True
    max_visitors: int = 40
    preheat: int | None = None
    idle_minutes: float = 90.0
    worksheets: tuple[Path, ...] = ()

    @property
    def on_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host.lower() == "localhost"

    @property
    def for_class(self) -> bool:
        return bool(self.token)

    @property
    def spare_processes(self) -> int:
        return min(self.max_visitors, (4 if self.for_class else 1) if self.preheat is None else self.preheat)

    def secured(self) -> Self:
        """Off loopback there is always a token."""
        return self if self.token or self.on_loopback else replace(self, token=secrets.token_hex(8))
