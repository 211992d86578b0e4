"""A table that holds the library against itself, on images of another depth."""

import measure
import numpy as np
from inputs import Inputs, deepened
from report import factor, figure, table
from shim import Job

MOST_FOR_DEPTH = 2.0


def depth(given: Inputs) -> list[str]:
    name, grey = max(given.grey.items(), key=lambda item: item[1].size)
    shallow = (grey >> 8 * (grey.itemsize - 1)).astype(np.uint8)
    titles = {"compact_scaled": "Compact pyramid", "canonical_scaled": "Canonical pyramid", "segment_grey": "Segment"}
    rows, missed = [], []
    for job, title in titles.items():
        pair = [Job(job, pixels) for pixels in (shallow, deepened(grey))]
        cells = [title]
        times, sizes = measure.best_times(*(each.run for each in pair)), [float(each.all_bytes) for each in pair]
        for what, (low, high) in (("time", times), ("memory", sizes)):
            cells += [figure(low / grey.size), figure(high / grey.size), factor(high / low)]
            if high > MOST_FOR_DEPTH * low:
                missed.append(f"{what} of {job} at 16 bits {figure(high / low)}× (at most {MOST_FOR_DEPTH}×)")
        rows.append(cells)
    table(
        "Sixteen bits beside eight",
        ["Job", "ns a pixel", "At 16 bits", "Ratio", "Bytes a pixel", "At 16 bits", "Ratio"],
        rows,
        f"The image is {name}, and the same with eight bits of noise below. The pyramids have the scaled threshold. "
        f"A ratio may be at most {MOST_FOR_DEPTH:.0f}.",
    )
    return missed


SECTIONS = {"depth": depth}
