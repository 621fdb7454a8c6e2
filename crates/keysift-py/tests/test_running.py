"""Threads, forks, signals and a lack of memory. Each script runs in an interpreter of its own."""

import gc
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from keysift import Searcher

# Each of these calls would take days, in little memory.
ENDLESS = """
    searcher = keysift.Searcher(["a" * it for it in range(1, 2000)])
    text = "a" * 3_000_000
    quiet = keysift.Searcher(["cat"], ignore_accents=True)
"""


def run(script):
    command = [sys.executable, "-c", "import keysift\nif True:" + script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_threads_share_a_searcher():
    searcher, texts = (
        Searcher({"cat": 1, "é": 2}),
        [f"{'cat é' * it}" for it in range(0, 9000, 300)],
    )
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(searcher.extract, texts)) == [[1, 2] * (len(it) // 5) for it in texts]


@pytest.mark.parametrize(
    "call",
    [
        "searcher.count_keywords([text] * 9999, overlapping=True)",
        "searcher.count_keywords([text] * 9999, overlapping=True, threads=2)",
        "quiet.contains_any([text] * 999_999)",
        "quiet.find_many([text[:999_999]] * 999_999)",
    ],
)
def test_another_thread_runs_during_a_long_call_and_ctrl_c_ends_it(call):
    script = f"""{ENDLESS}
    import os, signal, threading
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        {call}
    except KeyboardInterrupt:
        print(searcher.find_all("aa"))
    """
    assert run(script) == "[(1, 0, 2)]\n"


def test_a_searcher_that_has_used_threads_works_after_a_fork():
    script = """
    import os
    searcher, rows = keysift.Searcher(["cat"]), ["a cat"] * 99_999
    expected = searcher.find_many(rows, threads=2)
    if os.fork() == 0:
        os._exit(7 if searcher.find_many(rows, threads=2) == expected else 1)
    print(os.waitstatus_to_exitcode(os.wait()[1]))
    """
    assert run(script) == "7\n"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux keeps to this limit")
def test_results_too_large_for_memory_are_an_error():
    script = f"""{ENDLESS}
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29))
    for call in (
        lambda: searcher.find_all(text, overlapping=True),
        lambda: searcher.replace(text, text),
    ):
        try:
            call()
        except MemoryError:
            print("refused")
    """
    assert run(script) == "refused\n" * 2


def test_no_other_package_is_imported():
    script = """
    import sys, keysift.compat
    keysift.Searcher(["a"]).extract_many(["a"])
    print({"numpy", "pandas", "polars", "pyarrow", "typing_extensions"} & set(sys.modules))
    """
    assert run(script) == "set()\n"


def test_a_value_that_holds_its_searcher_is_collected():
    value = []
    value.append(Searcher({"a": value}))
    reference = weakref.ref(value[0])
    del value
    gc.collect()
    assert reference() is None
