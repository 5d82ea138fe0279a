"""A relay on the loopback address, through which a test can cut or hold up a page's connection."""

import contextlib
import queue
import socket
import threading
import time


class Relay:
    def __init__(self, port, delay=0):
        """What the server sends takes `delay` seconds longer."""
        self._delay = delay
        self._port, self._listener = port, socket.create_server(("127.0.0.1", 0))
        self._sockets = []
        self.url = f"http://localhost:{self._listener.getsockname()[1]}"
        self.flowing = threading.Event()
        """While it is clear, nothing from the server reaches the page."""
        self.flowing.set()
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        """Drop every open connection. New ones get through."""
        while self._sockets:
            with contextlib.suppress(OSError), self._sockets.pop() as end:
                end.shutdown(socket.SHUT_RDWR)

    def close(self):
        self._listener.close()
        self.flowing.set()
        self.cut()

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                page = self._listener.accept()[0]
                server = socket.create_connection(("localhost", self._port))
                self._sockets += [page, server]
                for ends in ((page, server, None), (server, page, self.flowing)):
                    threading.Thread(target=self._pump, args=ends, daemon=True).start()

    def _pump(self, source, sink, gate):
        under_way = queue.Queue()
        threading.Thread(target=self._deliver, args=(under_way, sink, gate), daemon=True).start()
        with contextlib.suppress(OSError):
            while data := source.recv(2**16):
                under_way.put((time.monotonic() + (self._delay if gate else 0), data))
        under_way.put(None)

    def _deliver(self, under_way, sink, gate):
        with contextlib.suppress(OSError):
            for due, data in iter(under_way.get, None):
                time.sleep(max(due - time.monotonic(), 0))
                if gate:
                    gate.wait()
                sink.sendall(data)
        with contextlib.suppress(OSError):
            sink.shutdown(socket.SHUT_RDWR)
