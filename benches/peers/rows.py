"""The jobs that are held against a peer, with the ratios to reach and to aim for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import blob_contests
import contour_contest
import marker_contest
import move_contests
import region_contests
import structure_contests
from contest import Contest
from inputs import Inputs, both_depths, masks


@dataclass(frozen=True)
class Row:
    job: str
    peer: str
    reach: float
    aim: float
    subjects: Callable[[Inputs], Mapping[str, Any]]
    contest: Callable[[Any], Contest]
    unit: str = "pixel"
    # The ratio that no single input may fall below.
    least: float = 0


ROWS = {
    "numbers": Row(
        "Image of blob numbers, 8-connected", "OpenCV `connectedComponents`, its best algorithm",
        1.5, 3, lambda inputs: inputs.binary, blob_contests.numbers, least=1,
    ),
    "blobs": Row(
        "Blobs with area, box and centroid, from grey, 8-connected",
        "OpenCV `threshold` and `connectedComponentsWithStats`, its best algorithm",
        8, 15, lambda inputs: inputs.grey | inputs.frames, blob_contests.blobs,
    ),
    "markers": Row(
        "Printed markers in uneven light, each side with its own",
        "OpenCV `aruco::ArucoDetector`, `DICT_4X4_50`, default parameters",
        5, 15, marker_contest.scenes, marker_contest.markers,
    ),
    "matrix": Row(
        "Boundary matrix alone", "cc3d `connected_components`",
        8, 20, lambda inputs: inputs.labels, region_contests.matrix,
    ),
    "regions": Row(
        "Regions with area, box and centroid, binary", "OpenCV `connectedComponentsWithStats`, 4-connected",
        3, 6, lambda inputs: inputs.binary, region_contests.regions,
    ),
    "contours": Row(
        "Enclosure tree and all contours, binary", "OpenCV `findContours`, `RETR_TREE`, `CHAIN_APPROX_SIMPLE`",
        2, 4, masks, region_contests.contours,
    ),
    "blob-contours": Row(
        "8-connected contours and tree", "OpenCV `findContours`, `RETR_TREE`, `CHAIN_APPROX_SIMPLE`",
        2, 4, masks, contour_contest.blob_contours,
    ),
    "neighbours": Row(
        "Regions, statistics and neighbours", "cc3d components, `statistics`, `contacts`",
        5, 10, lambda inputs: inputs.labels, region_contests.neighbours,
    ),
    "polygons": Row(
        "Polygons of all regions", "GDAL, by `rasterio.features.shapes`",
        10, 25, lambda inputs: inputs.labels, region_contests.polygons,
    ),
    "compact": Row(
        "Compact pyramid, all levels", "Higra `quasi_flat_zone_hierarchy`",
        2, 5, lambda inputs: inputs.grey, partial(structure_contests.pyramid, "compact"),
    ),
    "canonical": Row(
        "Canonical pyramid, fold", "Higra `quasi_flat_zone_hierarchy`",
        1, 3, lambda inputs: inputs.grey, partial(structure_contests.pyramid, "canonical"),
    ),
    "compact-scaled": Row(
        "Compact pyramid, scaled threshold, 8 and 16 bits", "Higra `quasi_flat_zone_hierarchy`",
        1, 3, lambda inputs: both_depths(inputs.grey), partial(structure_contests.pyramid, "compact_scaled"), least=1,
    ),
    "canonical-scaled": Row(
        "Canonical pyramid, scaled threshold, 8 and 16 bits", "Higra `quasi_flat_zone_hierarchy`",
        1, 3, lambda inputs: both_depths(inputs.grey), partial(structure_contests.pyramid, "canonical_scaled"), least=1,
    ),
    "segment": Row(
        "Labels of 300 regions of a colour photograph", "Higra `watershed_hierarchy_by_volume` on L2 weights, and a cut",
        2, 5, lambda inputs: inputs.photos, structure_contests.segment,
    ),
    "volume": Row(
        "3D regions, statistics and contacts", "cc3d components, `statistics`, `contacts`",
        5, 10, lambda inputs: inputs.volumes, region_contests.neighbours, "voxel",
    ),
    "gmap": Row(
        "Walk every cell of a 64³ Gmap", "CGAL `Generalized_map<3>`, already built",
        2, 5, lambda _: {"64³ grid": 64}, structure_contests.gmap, "cell",
    ),
    "move": Row(
        "Move a 1024×1024 image of bytes, exactly", "OpenCV `warpAffine`, `INTER_NEAREST`",
        0.7, 1.5, move_contests.angles, move_contests.turn,
    ),
    "drt": Row(
        "Visit every DRT of a 7×7 patch", "Each mapping afresh from (a, b, θ), in C",
        10, 30, lambda _: {"7×7 patch": None}, structure_contests.drt, "DRT",
    ),
}  # fmt: skip
