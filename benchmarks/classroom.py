"""Thirty visitors at once on a local server, each with a graph of their own, round after round.

    python -m benchmarks.classroom

Visitors speak Streamlit's WebSocket protocol, as their browsers would, since thirty browsers would
measure this machine and not the server. Every other visitor opens Communities. Each checks its
counts and verdict, or its partition and summary, against the library.
"""

import argparse
import asyncio
import json
import statistics
import time
from dataclasses import dataclass, field
from urllib.parse import urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

import rnbrw_core as rc
from tests.browser.driving import serving

DRAWING_SECONDS = 0.5
"""About what a browser takes for each stage in which Explore opens."""
PATIENCE_SECONDS = 180


@dataclass
class Screen:
    """What one run of the page showed."""

    counts: list[int] | None = None
    labels: dict[str, int] | None = None
    html: str = ""
    summary: str = ""
    timers: dict[str, float] = field(default_factory=dict)
    """The fragments that ask to be run again, with their intervals."""
    queued: bool = False
    is_opening: bool = False
    """Whether the page waits for the browser's signal that it is drawn."""
    errors: list[str] = field(default_factory=list)

    def add(self, message: ForwardMsg) -> None:
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        if message.HasField("auto_rerun"):
            self.timers[message.auto_rerun.fragment_id] = message.auto_rerun.interval
        self.queued |= "in the queue" in element.progress.text
        self.is_opening |= "-opening " in element.bidi_component.id
        self.html += element.html.body
        if kind == "exception" or (kind == "alert" and element.alert.format == element.alert.ERROR):
            self.errors.append(str(element))
        if kind == "bidi_component" and element.bidi_component.id.endswith("-weights"):
            facts = json.loads(element.bidi_component.json)["data"]["edgeFacts"]
            self.counts = {x["title"]: x["values"] for x in facts}.get("Walks closed")
        if kind == "bidi_component" and element.bidi_component.id.endswith("-answer"):
            data = json.loads(element.bidi_component.json)["data"]
            view_state, depth = data["viewState"], data["viewState"]["depth"]
            labels = view_state["levels"][str(depth)]["labels"]
            self.labels = dict(zip(json.loads(data["fixed"])["names"], labels, strict=True))
            self.summary = view_state["outline"][depth]["summary"]


def page_of(parameters: dict[str, int]) -> str:
    return "communities" if parameters.get("graph_seed", 0) % 2 else ""


async def visit(url: str, parameters: dict[str, int]) -> tuple[Screen, float, bool]:
    """Open the page until it is complete. Returns it, the seconds taken, and whether it queued."""
    request, began, queued = BackMsg(), time.perf_counter(), False
    request.rerun_script.query_string = urlencode({"generator": "lfr", **parameters})
    request.rerun_script.page_name = page_of(parameters)
    address = f"{url.replace('http', 'ws', 1)}/_stcore/stream"
    async with connect(
        address,
        subprotocols=["streamlit"],
        max_size=None,
        proxy=None,
        open_timeout=PATIENCE_SECONDS,
        ping_interval=None,
        compression=None,
    ) as socket:
        screen = await ask(socket, request)
        while screen and (screen.timers or screen.is_opening) and not screen.errors:
            queued |= screen.queued
            if screen.is_opening:
                await asyncio.sleep(DRAWING_SECONDS)
                request.rerun_script.fragment_id = ""
                screen = await ask(socket, request)
                continue
            await asyncio.sleep(min(screen.timers.values()))
            for fragment in screen.timers:
                request.rerun_script.fragment_id = fragment
                if redrawn := await ask(socket, request):
                    screen = redrawn
                    break
        return screen or Screen(), time.perf_counter() - began, queued


async def ask(socket: ClientConnection, request: BackMsg) -> Screen | None:
    """Ask for a run. Returns the page if all of it ran, and None if only a fragment did."""
    await socket.send(request.SerializeToString())
    screen = Screen()
    while True:
        message = ForwardMsg.FromString(await socket.recv())
        screen = Screen() if message.HasField("new_session") else screen
        screen.add(message)
        if message.HasField("navigation"):
            request.rerun_script.page_script_hash = message.navigation.page_script_hash
        if message.delta.new_element.bidi_component.component_name.startswith("rnbrw_bundle"):
            request.rerun_script.cached_message_hashes.append(message.hash)
        if message.HasField("script_finished"):
            if message.script_finished == message.FINISHED_SUCCESSFULLY:
                return screen
            if message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                return screen if screen.errors else None


async def all_at_once(url: str, graphs: list[dict[str, int]]) -> list[tuple[Screen, float, bool]]:
    visits = asyncio.gather(*(visit(url, parameters) for parameters in graphs))
    return await asyncio.wait_for(visits, PATIENCE_SECONDS)


def is_right(screen: Screen, parameters: dict[str, int]) -> bool:
    graph = rc.lfr(parameters["n"], seed=parameters["graph_seed"])
    if page_of(parameters):
        found = rc.recommend(graph)
        labels = dict(zip(map(str, graph.names), found.partition.labels.tolist(), strict=True))
        return screen.labels == labels and screen.summary == found.summary
    run = rc.estimate(graph)
    return screen.counts == run.counts.tolist() and rc.compare(graph, run).verdict in screen.html


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--visitors", type=int, default=30, choices=range(1, 101), metavar="N")
    parser.add_argument("--rounds", type=int, default=6, choices=range(1, 31), metavar="N")
    args = parser.parse_args()
    faults = 0
    with serving() as server:
        process = psutil.Process(server.process.pid)
        asyncio.run(all_at_once(server.url, [{"n": 300}]))
        alone = asyncio.run(all_at_once(server.url, [{"n": 345}]))[0][1]
        print(f"One visitor alone: {alone:.1f} s")
        print("round  right  errors  queued  median s  slowest s  memory MB  threads")
        for number in range(1, args.rounds + 1):
            graphs = [
                {"n": 200 + 10 * i, "graph_seed": 1000 * number + i} for i in range(args.visitors)
            ]
            screens, seconds, queued = zip(
                *asyncio.run(all_at_once(server.url, graphs)), strict=True
            )
            right = sum(map(is_right, screens, graphs))
            errors = sum(len(screen.errors) for screen in screens)
            faults += args.visitors - right + errors
            memory = sum(p.memory_info().rss for p in (process, *process.children(recursive=True)))
            print(
                f"{number:5}{right:7}{errors:8}{sum(queued):8}{statistics.median(seconds):10.1f}"
                f"{max(seconds):11.1f}{memory / 1e6:11.0f}{process.num_threads():9}",
                flush=True,
            )
        faults += len(server.faults)
    raise SystemExit(faults and f"{faults} faults")


if __name__ == "__main__":
    main()
