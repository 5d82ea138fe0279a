"""Starting Streamlit's server, and reaching its sessions and downloads."""

import asyncio
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from streamlit import net_util, runtime

DOWNLOAD_GRACE_SECONDS = 30.0


def serve(script: Path, options: Mapping[str, object]) -> None:
    from streamlit.web import cli

    flags = [f"--{name}={value}" for name, value in options.items()]
    cli.main(["run", str(script), *flags], prog_name="streamlit", standalone_mode=False)


def ask_nobody_for_our_address() -> None:
    """Streamlit asks an outside host for it, also to judge a request from an unknown origin."""
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)


def is_serving() -> bool:
    return runtime.exists() and isinstance(runtime.get_instance(), runtime.Runtime)


def is_stopping() -> bool:
    """Its event loop then drops whatever is waiting on it."""
    states = runtime.RuntimeState
    return runtime.get_instance().state in (states.STOPPING, states.STOPPED)


def open_sessions() -> set[Any]:
    """The sessions that a page is connected to, or can still come back to."""
    return _on_event_loop(lambda server: {x.session for x in server._session_mgr.list_sessions()})


def close_session(session: Any, key: str) -> Any:
    """Free an expired session with its uploads, and return what its state had under `key`."""
    kept = session.session_state.filtered_state.get(key)
    _on_event_loop(lambda _: session.shutdown())
    # A variable in Streamlit's loop holds on to the last session until another visitor comes.
    session._session_state = type(session.session_state)()
    session._fragment_storage.clear()
    return kept


def remove_unused_downloads() -> None:
    runtime.get_instance().media_file_mgr.remove_orphaned_files()


def keep_downloads_through_reruns() -> None:
    """A rerun deletes the files of the buttons that are still on screen, even during a click."""
    manager: Any = runtime.get_instance().media_file_mgr
    remove_orphans, orphaned_at = manager.remove_orphaned_files, dict[str, float]()

    def remove_old_orphans() -> None:
        nonlocal orphaned_at
        with manager._lock:
            now, by_session = time.monotonic(), manager._files_by_session_and_coord
            by_session.pop(__name__, None)
            in_use = {file for files in by_session.values() for file in files.values()}
            orphans = {*manager._file_metadata, *manager._deferred_callables} - in_use
            orphaned_at = {file: orphaned_at.get(file, now) for file in orphans}
            by_session[__name__] = {
                file: file for file in orphans if now - orphaned_at[file] < DOWNLOAD_GRACE_SECONDS
            }
        remove_orphans()

    manager.remove_orphaned_files = remove_old_orphans
    manager.remove_deferred = lambda *_, **__: None


def _on_event_loop(task: Any) -> Any:
    """Sessions are safe to touch only there."""
    server = runtime.get_instance()
    loop = server._get_async_objs().eventloop

    async def run() -> Any:
        return task(server)

    running = run()
    try:
        future = asyncio.run_coroutine_threadsafe(running, loop)
    except RuntimeError:  # the server has stopped
        running.close()  # or Python would warn that it was never awaited
        raise
    return future.result()
