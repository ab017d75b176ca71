"""What Python adds to the library's calls. Both are run in turns; the least CPU time counts.

The C side is the bare call on arrays that exist already, so allocating the result, checking and
converting the input all count against Python. For one word, the C side runs in a loop of CFFI
calls, whose small cost is in it.
"""
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import towerrr
from towerrr._calls import pointer
from towerrr._native import ffi, lib

ROUNDS = 25

Call = Callable[[], Any]


def best_times(calls: list[Call], repeats: int) -> list[float]:
    best = [float("inf")] * len(calls)
    for _ in range(ROUNDS):
        for i, call in enumerate(calls):
            start = time.process_time()
            for _ in range(repeats):
                call()
            best[i] = min(best[i], (time.process_time() - start) / repeats)
    return best


def cases(code: towerrr.Code, count: int,
          decoded: int) -> Iterator[tuple[str, Call, Callable[[Any], Any], Any]]:
    """A name, the C call, the method and its argument."""
    n, k, q, handle = code.length, code.dimension, code.tower.q, code._handle
    messages = np.random.default_rng(1).integers(q, size=(count, k), dtype=np.uint32)
    words = code.encode(messages)
    noisy = words[:decoded].copy()
    wrong = np.random.default_rng(2).permutation(n)[:code.decoding_radius]
    noisy[:, wrong] = (noisy[:, wrong] + 1) % q
    out = pointer(np.ones_like(words))
    for name, function, method, rows in (
            ("encode", lib.agcode_encode_batch, code.encode, messages),
            ("unencode", lib.agcode_unencode_batch, code.unencode, words),
            ("syndrome", lib.agcode_syndrome_batch, code.syndrome, words)):
        bare = partial(function, out, handle, pointer(rows), rows.shape[1], count)
        yield name, bare, method, rows
    yield "decode", partial(lib.agdecoder_decode_batch, out, ffi.NULL, ffi.NULL,
                            ffi.new("towerrr_status_t[]", decoded), code.decoder()._handle,
                            pointer(noisy), n, decoded), code.decode, noisy


def main() -> None:
    print("A batch at rate 1/2, as a multiple of the C call (target: 1.2)")
    print(f"{'q':>4} {'length':>8} {'call':10} {'words':>6} {'C, ms':>8} {'uint32':>7} "
          f"{'int64':>7} {'uint8':>7}")
    for q, length, count, decoded in ((49, 192, 20_000, 200), (49, 3072, 1000, 2),
                                      (49, 24_576, 128, 0), (256, 4096, 1000, 2)):
        code = towerrr.code(q=q, length=length, dimension=length // 2)
        for name, bare, method, rows in cases(code, count, decoded):
            if len(rows) > 0:
                forms = (rows, rows.astype(np.int64), rows.astype(np.uint8))
                c, *ours = best_times([bare, *(partial(method, form) for form in forms)], 1)
                print(f"{q:4} {length:8} {name:10} {len(rows):6} {1e3 * c:8.1f}",
                      *(f"{seconds / c:7.2f}" for seconds in ours))
    print("\nOne word of length 48, in microseconds more than the C call (target: 20)")
    print(f"{'call':10} {'C':>7} {'uint32':>7} {'int64':>7} {'list':>7}")
    for name, bare, method, rows in cases(towerrr.Tower(7).code(2, dimension=24), 1, 1):
        forms = (rows[0], rows[0].astype(np.int64), rows[0].tolist())
        c, *ours = best_times([bare, *(partial(method, form) for form in forms)], 200)
        print(f"{name:10} {1e6 * c:7.1f}", *(f"{1e6 * (seconds - c):7.1f}" for seconds in ours))


if __name__ == "__main__":
    main()
