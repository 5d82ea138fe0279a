"""How this project compiles with Numba, and three processor instructions that Numba lacks."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic

from rnbrw_core.runtime.interrupts import uninterrupted
from rnbrw_core.runtime.jit_cache import ForgivingCache

F = TypeVar("F", bound=Callable[..., Any])

# Each wrapper that nothing calls would add to the wait on a first run.
KERNEL: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
# A step allocates nothing, so it can do without the reference counts that slow a tight loop.
STEP: dict[str, Any] = KERNEL | {"forceinline": True, "_nrt": False, "no_cpython_wrapper": True}


@uninterrupted()
def kernel(function: F) -> F:
    """Compile a function that Python calls. It releases the GIL, so threads run it side by side.

    Numba's own `parallel=True` is avoided: under its default threading layer it aborts the
    process when two Python threads call it, and Streamlit gives each visitor a thread.
    """
    compiled: Any = numba.njit(function, **KERNEL)
    # While Numba compiles or loads, an interrupt can be lost, hang later calls, or crash LLVM.
    compiled._compile_for_args = uninterrupted()(compiled._compile_for_args)
    with suppress(RuntimeError, OSError):  # no cache folder is writable
        compiled._cache = ForgivingCache(function)  # where `cache=True` would put Numba's own
    return cast(F, compiled)


@uninterrupted()
def inlined(function: F) -> F:
    """Compile a step of a kernel into its caller. Python cannot call it.

    Numba's cache watches only the kernel's own file, so keep such steps beside their kernel.
    """
    return cast(F, numba.njit(function, **STEP))


@uninterrupted()
def pasted(function: F) -> F:
    """Like `inlined`, but copied in before Numba compiles, so it is not also compiled alone.

    That shortens the first run for a large step with one caller, and lengthens it for small ones.
    """
    return cast(F, numba.njit(function, inline="always", **STEP))


def _prefetch(_: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), cgutils.voidptr_t)
        int32 = ir.IntType(32)
        call = ir.FunctionType(ir.VoidType(), [address.type, int32, int32, int32])
        function = cgutils.get_or_insert_function(builder.module, call, "llvm.prefetch.p0")
        for_reading, keep_close, is_data = int32(0), int32(3), int32(1)
        builder.call(function, [address, for_reading, keep_close, is_data])
        return context.get_dummy_value()

    return types.void(array, types.uint64), emit


def _wide_product(_: Any, a: Any, b: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        wide, word = ir.IntType(128), ir.IntType(64)
        product = builder.mul(builder.zext(args[0], wide), builder.zext(args[1], wide))
        halves = [builder.lshr(product, wide(64)), product]
        return context.make_tuple(
            builder, signature.return_type, [builder.trunc(half, word) for half in halves]
        )

    return types.UniTuple(types.uint64, 2)(types.uint64, types.uint64), emit


def _highest_bit(_: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        is_never_zero = cgutils.true_bit
        return builder.sub(ir.IntType(64)(63), builder.ctlz(args[0], is_never_zero))

    return types.uint64(types.uint64), emit


prefetch: Any = intrinsic(_prefetch)
"""Start loading `array[index]` into the cache, without waiting for it."""

wide_product: Any = intrinsic(_wide_product)
"""The high and the low 64 bits of the product of two unsigned integers."""

highest_bit: Any = intrinsic(_highest_bit)
"""The place, from 0, of the highest bit that is set in an unsigned integer, which is not 0."""
