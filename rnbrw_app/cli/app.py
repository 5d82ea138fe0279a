"""Start the app and open it in a browser."""

import argparse
import os
import socket
from pathlib import Path

from rnbrw_app.cli.terminal import say
from rnbrw_app.locations import FILE_VARIABLE, HOME, TRUTH_VARIABLE
from rnbrw_core import InputError, read_graph
from rnbrw_core.errors import whole_number

PORTS_TRIED = 100
LAST_PORT = 65_535
EVERY_INTERFACE = ("", "0.0.0.0", "::")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", metavar="FILE", help="a graph file or a project to open on")
    add("--truth", metavar="FILE", help="a file of its known communities")
    add("--port", type=int, default=8501, metavar="N", help="default: 8501, or the next free one")
    add("--host", default="localhost", help="the address to listen on (default: localhost)")
    add("--no-browser", action="store_true", help="do not open a browser")


def run(args: argparse.Namespace) -> None:
    _hand_over_files(args.file, args.truth)
    port = free_port(args.host, whole_number("the port", args.port, 1, LAST_PORT))
    if port != args.port:
        say(f"Port {args.port} is busy, so the app uses {port}.")
    if args.host not in ("localhost", "127.0.0.1", "::1"):
        say("The app has no login: anyone who can reach this address can use it.")

    from rnbrw_app.server.process import set_up_process
    from rnbrw_app.server.warm_up import start_warm_up
    from rnbrw_app.streamlit_compat.server import ask_nobody_for_our_address, serve

    ask_nobody_for_our_address()
    set_up_process()
    start_warm_up()
    print(
        f"RNBRW Explorer is at http://{url_host(args.host)}:{port} (Ctrl-C stops it).", flush=True
    )
    if args.host in EVERY_INTERFACE:
        print(f"On other machines, try http://{socket.gethostname()}:{port}", flush=True)
    # These repeat .streamlit/config.toml, so that no other configuration can undo them.
    options = {
        "server.address": args.host,
        "server.port": port,
        "server.headless": args.no_browser,
        "server.showEmailPrompt": False,
        "server.fileWatcherType": "none",
        "browser.gatherUsageStats": False,
        "browser.serverAddress": url_host(args.host),
        "logger.hideWelcomeMessage": True,
    }
    serve(HOME / "app.py", options)


def url_host(host: str) -> str:
    """
    >>> url_host("::1"), url_host("0.0.0.0")
    ('[::1]', 'localhost')
    """
    if host in EVERY_INTERFACE:
        return "localhost"
    return f"[{host}]" if ":" in host else host


def free_port(host: str, first: int) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in range(first, min(first + PORTS_TRIED, LAST_PORT + 1)):
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            cause = error.strerror
        else:
            return port
    raise InputError(f"Cannot listen on {host}, on port {first} or the next ones: {cause}.")


def _hand_over_files(file: str | None, truth: str | None) -> None:
    if truth and not file:
        raise InputError("--truth needs a graph file too.")
    if file:
        # A bad file is better reported in the shell.
        read_graph(file, truth=truth and Path(truth))
        os.environ[FILE_VARIABLE] = str(Path(file).resolve())
    if truth:
        os.environ[TRUTH_VARIABLE] = str(Path(truth).resolve())
