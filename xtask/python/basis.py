"""Times one peer's canonical basis of a Burmeister file, for `cargo xtask bench implications`.

It prints the number of implications and the seconds, or exits 3 if the peer is not installed.
"""

import importlib
import sys
import time
from collections.abc import Callable, Sized
from pathlib import Path

NOT_INSTALLED = 3


def prepared(peer: str, path: str) -> Callable[[], Sized]:
    """The peer's work on a context that has been read."""
    module = importlib.import_module(peer.removesuffix("-optimised"))
    if peer == "caspailleur":
        lines = Path(path).read_text().splitlines()
        rows = [[cell == "X" for cell in row] for row in lines[len(lines) - int(lines[2]) :]]
        wanted = ["premise", "conclusion"]
        return lambda: module.mine_implications(rows, "Canonical", to_compute=wanted, min_support=0)
    context = module.FormalContext.from_file(path)
    return lambda: (
        context.canonical_basis() if peer == "odis" else context.canonical_basis_optimised()
    )


def main() -> None:
    try:
        work = prepared(sys.argv[1], sys.argv[2])
    except ModuleNotFoundError:
        sys.exit(NOT_INSTALLED)
    start = time.perf_counter()
    size = len(work())
    print(size, time.perf_counter() - start)


if __name__ == "__main__":
    main()
