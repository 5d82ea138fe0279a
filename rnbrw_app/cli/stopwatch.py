"""A script that shows the time gone on standard error, until its standard input is closed.

It is a process of its own because igraph holds the GIL, which would stop a thread's clock.
"""

import signal
import sys
import threading
import time


def tick(title: str, quiet_seconds: float, every_seconds: float) -> None:
    began, on_screen, line = time.monotonic(), sys.stderr.isatty(), ""
    work = threading.Thread(target=sys.stdin.read, daemon=True)
    work.start()
    work.join(quiet_seconds)
    while work.is_alive():
        minutes, seconds = divmod(round(time.monotonic() - began), 60)
        line = f"{title}, {minutes:02}:{seconds:02} gone"
        print(f"\r{line}" if on_screen else f"{line}\n", end="", file=sys.stderr, flush=True)
        work.join(every_seconds)
    if on_screen and line:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    tick(sys.argv[1], *map(float, sys.argv[2:]))
