"""CPU time of one redraw of every view at its default settings: python benchmarks/explorers.py

A redraw is all that the server does for a moved control: steps, plot, PNG, sounds and HTML. The
yardstick is a bare matplotlib line plot of the same size, saved as PNG in the same run.
"""

import io
import statistics
import time
from collections.abc import Callable
from functools import partial

from matplotlib.figure import Figure

from casestudies.explorers import NAMES, load
from casestudies.explorers.page import Page


def milliseconds(action: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        action()
        times.append(1000 * (time.process_time() - start))
    return statistics.median(times)


def bare_plot() -> None:
    figure = Figure(figsize=(8.6, 4.9))
    figure.add_subplot().plot(range(100))
    figure.savefig(io.BytesIO(), format="png", dpi=125)


def main() -> None:
    yardstick = milliseconds(bare_plot)
    print(f"bare matplotlib plot: {yardstick:.0f} ms")
    everything = []
    for name in NAMES:
        page = Page(name)
        times = {
            view: milliseconds(partial(page.show, {"view": view})) for view in load(name).views
        }
        assert all("<img" in page.show({"view": view}).text for view in times), "nothing was drawn"
        first, slowest = next(iter(times.values())), max(times, key=times.__getitem__)
        print(
            f"{name:12} first view {first:4.0f} ms   slowest {times[slowest]:4.0f} ms"
            f" = {times[slowest] / yardstick:.1f} bare plots ({slowest})"
        )
        everything += times.values()
    print(f"{len(everything)} views: median {statistics.median(everything):.0f} ms")


if __name__ == "__main__":
    main()
