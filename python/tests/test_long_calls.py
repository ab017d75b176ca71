"""Interruption, progress, threads and collection."""
import gc
import itertools
import signal
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import towerrr
from plain import corrupt, same, symbols

# Its semigroup takes many seconds.
HIGH_LEVEL = 17


class Enough(Exception):
    pass


def refuse(stage, fraction):
    raise Enough(stage, fraction)


def test_a_listener_can_cancel(tower):
    with pytest.raises(Enough) as caught, towerrr.progress(refuse):
        tower.semigroup(HIGH_LEVEL)
    stage, fraction = caught.value.args
    assert stage.isascii() and 0 <= fraction < 1
    assert tower.semigroup(3).conductor == 14


def test_a_listener_can_cancel_on_the_wild_tower():
    """This code would take many seconds."""
    with pytest.raises(Enough), towerrr.progress(refuse):
        towerrr.Tower(q=16).code(14, 0)


def test_ctrl_c_arrives_while_the_library_works(tower):
    """The other thread can send it only because the call has released the interpreter's lock."""
    inside, fractions = threading.Event(), []

    def interrupt():
        inside.wait()
        signal.raise_signal(signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread = threading.Thread(target=interrupt, daemon=True)
    thread.start()
    try:
        with pytest.raises(KeyboardInterrupt), towerrr.progress(
                lambda stage, fraction: (fractions.append(fraction), inside.set())):
            tower.semigroup(HIGH_LEVEL)
    finally:
        signal.signal(signal.SIGINT, before)
    thread.join()
    assert max(fractions) < 0.9


def test_batches_report_and_stop_between_pieces(code):
    messages = np.broadcast_to(symbols(20), (40_000, 20))
    reports = []
    with towerrr.progress(lambda *report: reports.append(report)):
        words = code.encode(messages)
    stages, fractions = zip(*reports)
    assert set(stages) == {"encoding"} and len(fractions) > 2
    assert list(fractions) == sorted(fractions) and fractions[-1] == 1
    for call in (code.decode, code.syndrome, code.unencode):
        with pytest.raises(Enough) as caught, towerrr.progress(
                lambda stage, fraction: fraction > 0 and refuse(stage, fraction)):
            call(words)
        assert caught.value.args[1] < 1


def test_the_bar(code, capsys):
    with towerrr.progress():
        code.encode(np.broadcast_to(0, (20_000, 20)))
    *_, last, wiped, rest = capsys.readouterr().err.split("\r")
    assert last == f"[{'#' * 30}] 100% encoding" and wiped == " " * len(last) and rest == ""


def test_threads_share_a_tower_but_no_listener():
    tower = towerrr.Tower(7, threads=2)
    code, messages = tower.code(5, dimension=150), symbols(20, 150)
    words = corrupt(code.encode(messages), code.decoding_radius)

    def work(number):
        if number % 2:
            return same(code.decode(words), messages)
        with pytest.raises(Enough), towerrr.progress(refuse):
            tower.semigroup(HIGH_LEVEL)
        return True

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(work, range(6)))


def test_objects_go_in_any_order():
    message = symbols(20)
    for order in itertools.permutations(range(4)):
        tower = towerrr.Tower(7)
        code = tower.code(2, dimension=20)
        word = corrupt(code.encode(message), 5)
        things = [tower, code, code.decoder(), code.dual().dual()]
        del tower, code
        for i in order:
            things[i] = None
            assert all(same(thing.decode(word), message) for thing in things[1:] if thing)


def test_memory_goes_without_the_collector():
    gc.disable()
    try:
        code = towerrr.Tower(7).code(2, 20)
        code.decode([0] * 48)
        handles = [weakref.ref(x) for x in (code._handle, code._decoder_handle, code.tower._handle)]
        del code
        assert [handle() for handle in handles] == [None] * 3
    finally:
        gc.enable()


@pytest.mark.parametrize("q", [49, 256, 1024])
def test_settings_change_no_result(q):
    code, kernels = towerrr.Tower(q=q).code(2, dimension=20), towerrr.kernels(q)
    assert "portable" in kernels and (kernels == towerrr.kernels()) == (q == 49)
    for kernel in kernels:
        tower = towerrr.Tower(q=q, threads=0, kernel=kernel)
        assert tower.kernel == kernel and tower.threads >= 1
        assert same(tower.code(2, dimension=20).generator_matrix(), code.generator_matrix())
