"""Listening on a port, and running a site there until Ctrl+C."""

import errno
import ipaddress
import logging
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from urllib.parse import urlsplit

from flask import Flask
from waitress.channel import HTTPChannel
from waitress.server import BaseWSGIServer, create_server
from waitress.task import WSGITask

from strengthlang.diagnostics import InputError

# Most wait for the disk or for marking; hand-ins must still find one free.
_THREADS = 32
# Browsers open connections ahead of need, and may never use them.
_IDLE_SECONDS = 15
_CONNECTIONS = 3000


class _LastAnswer(WSGITask):
    def build_response_header(self) -> bytes:
        self.set_close_on_finish()
        return super().build_response_header()


class _Connection(HTTPChannel):
    """Closed after one answer: a class's idle ones would use up the few that Windows allows."""

    task_class = _LastAnswer


def listen(host: str, port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, TypeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            hint = "Stop the program that has it, or choose another with --port."
            raise InputError(f"port {port} is already in use", hint) from None
        if code == errno.EACCES:
            raise InputError(
                f"port {port} is not open to you", "Choose one above 1023 with --port."
            ) from None
        hint = "Use 127.0.0.1 for this computer alone, or 0.0.0.0 for its whole network."
        raise InputError(f"`{host}` is not an address of this computer", hint) from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    if ipaddress.ip_address(host).is_unspecified:
        host = socket.gethostname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def is_private(listener: socket.socket) -> bool:
    """Whether only this computer can reach it."""
    return ipaddress.ip_address(listener.getsockname()[0]).is_loopback


def public_address(url: str) -> str:
    """An address as the teacher typed it, checked, and without its last slash."""
    with suppress(ValueError):
        parts = urlsplit(url)
        is_plain = url.isascii() and not set(url) & set("?#%@ \t\n")
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0 and is_plain:
            return url.rstrip("/")
    raise InputError(f"`{url}` is not the address of a site", "Write it like https://example.org/midterm.")


def open_in_browser(address: str) -> None:
    """Only from a terminal, and in a thread: some browsers do not return until they have the page."""
    if sys.stdout.isatty():
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()


def run(app: Flask, listener: socket.socket, address: str) -> None:
    """`address` is where browsers find the site; its path is taken off their requests."""
    logging.getLogger("waitress").setLevel(logging.ERROR)
    server = create_server(
        app,
        sockets=[listener],
        url_prefix=urlsplit(address).path,
        ident="strengthlang",
        threads=_THREADS,
        connection_limit=_most_connections(),
        asyncore_use_poll=sys.platform != "win32",
        channel_timeout=_IDLE_SECONDS,
        cleanup_interval=2,
        max_request_header_size=32_000,
        # Up to here the site itself refuses, and does so in the reader's language.
        max_request_body_size=2 * app.config["MAX_CONTENT_LENGTH"],
    )
    assert isinstance(server, BaseWSGIServer)
    server.channel_class = _Connection
    server.run()


def _most_connections() -> int:
    """As many as the system lets one program hold, with some files to spare."""
    if sys.platform == "win32":
        return 500
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _CONNECTIONS if ceiling == resource.RLIM_INFINITY else min(_CONNECTIONS, ceiling)
    if 0 <= allowed < wanted:
        try:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, ceiling))
        except (OSError, ValueError):
            wanted = allowed
    return wanted - 50
