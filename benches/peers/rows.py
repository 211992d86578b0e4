"""The jobs that are held against a peer, with the ratios to reach and to aim for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import region_contests
from contest import Contest
from inputs import Inputs


@dataclass(frozen=True)
class Row:
    job: str
    peer: str
    reach: float
    aim: float
    subjects: Callable[[Inputs], Mapping[str, Any]]
    contest: Callable[[Any], Contest]
    unit: str = "pixel"


ROWS = {
    "matrix": Row(
        "Boundary matrix alone", "cc3d `connected_components`",
        8, 20, lambda inputs: inputs.labels, region_contests.matrix,
    ),
    "regions": Row(
        "Regions with area, box and centroid, binary", "OpenCV `connectedComponentsWithStats`",
        3, 6, lambda inputs: inputs.binary, region_contests.regions,
    ),
    "contours": Row(
        "Enclosure tree and all contours, binary", "OpenCV `findContours`, `RETR_TREE`",
        1.5, 3, lambda inputs: inputs.binary, region_contests.contours,
    ),
    "neighbours": Row(
        "Regions, statistics and neighbours", "cc3d components, `statistics`, `contacts`",
        3, 8, lambda inputs: inputs.labels, region_contests.neighbours,
    ),
    "polygons": Row(
        "Polygons of all regions", "GDAL, by `rasterio.features.shapes`",
        10, 25, lambda inputs: inputs.labels, region_contests.polygons,
    ),
}  # fmt: skip
