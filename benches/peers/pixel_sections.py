"""From a map back to pixels. These have goals of their own, and no peer."""

import cc3d
import inputs
import measure
from contest import agree
from inputs import Inputs
from report import factor, figure, table
from shim import Job

SIDE = 2048
MOST_NS_TO_LOCATE = 5000


def paint(given: Inputs) -> list[str]:
    rows, missed = [], []
    for name, labels in given.labels.items():
        job = Job("paint", labels)
        agree(f"the painted labels of {name}", job.result(0, labels.dtype), labels.ravel())
        painting, building = measure.best_times(job.run, Job("build", labels).run)
        rows.append([name, *(figure(ns / labels.size) for ns in (painting, building)), factor(painting / building)])
        if painting >= building:
            missed.append(f"paint on {name} {figure(painting / building)}× of building (below 1×)")
    table(
        "Painting labels back",
        ["Input", "Paint, ns a pixel", "Build, ns a pixel", "Paint / build"],
        rows,
        "`ipx_map_paint` beside `ipx_map_init`, with pixels of the same size. Painting must cost less.",
    )
    return missed


def locate(given: Inputs) -> list[str]:
    name, typical = next(iter(given.labels.items()))
    cases = {f"Typical ({name}, tiled)": inputs.tiled(typical, SIDE), "Noise": inputs.noise(SIDE) + 1}
    rows, missed = [], []
    for case, labels in cases.items():
        job, index = Job("locate", labels), Job("index", labels)
        x, y, regions = job.result(0, "3u4").T
        # cc3d too numbers regions in raster order.
        agree(f"the regions of {case}", regions, cc3d.connected_components(labels, connectivity=4)[y, x])
        finding, indexing = measure.best_times(job.run, index.run)
        ns = finding / len(regions)
        rows.append(
            [
                case,
                figure(ns),
                figure(indexing / 1e6),
                figure((index.working_bytes - Job("build", labels).working_bytes) / 1024),
            ]
        )
        if ns >= MOST_NS_TO_LOCATE:
            missed.append(f"locate, {case.lower()} {figure(ns)} ns (below {MOST_NS_TO_LOCATE})")
    table(
        "The region at a pixel",
        ["Image", "ns a call", "Building the index, ms", "The index, KiB"],
        rows,
        f"`ipx_region_index_find` at random pixels of {SIDE} × {SIDE}. It must take less than {MOST_NS_TO_LOCATE:,} ns.",
    )
    return missed
