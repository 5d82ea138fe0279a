"""Numba's cache of compiled kernels, made so that a fault in it costs only a compilation."""

import pickle
import zlib
from contextlib import suppress
from typing import Any

from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps


class _Checksummed(CompileResultCacheImpl):
    """Damage inside the machine code would load without complaint, and then crash the process."""

    def reduce(self, compiled: Any) -> tuple[int, bytes]:
        payload = dumps(super().reduce(compiled))
        return zlib.crc32(payload), payload

    def rebuild(self, context: Any, stored: tuple[int, bytes]) -> Any:
        checksum, payload = stored
        if zlib.crc32(payload) != checksum:
            raise ValueError("the cached kernel is damaged")
        return super().rebuild(context, pickle.loads(payload))


class ForgivingCache(FunctionCache):
    _impl_class = _Checksummed

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()  # so that the new compilation can be saved
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(Exception):  # a full or read-only disk, or an index that stays damaged
            super().save_overload(*arguments)
