"""The contests that find regions: against cc3d, OpenCV and GDAL."""

from typing import Any

import cc3d
import cv2
import numpy as np
import rasterio.features
from contest import Contest, agree
from measure import repeating
from shim import Array, Job

cv2.setNumThreads(1)

# The results of map_jobs.c and volume_job.c, and the structs in them.
REGIONS, CENTROIDS, COUNTS, ITEMS, POINTS, LENGTHS = range(6)
REGION = np.dtype([("label", "u4"), ("size", "u4"), ("parent", "u4"), ("first", "2u4"), ("bounds", "4u4")])
NEIGHBOUR = np.dtype([("region", "u4"), ("shared", "u4"), ("borders", "u4")])
VOLUME_REGION = np.dtype(
    [("surface", "2u8"), ("label", "u4"), ("size", "u4"), ("topology", "3u4"), ("first", "3u4"), ("bounds", "6u4")],
    align=True,
)
CONTACT = np.dtype([("shared", "u8"), ("region", "u4"), ("reserved", "u4")])


def peer_numbers(regions: Array, components: Array, count: int) -> Array:
    """Gives the peer's number for each of our regions, which must pair off with its `count`."""
    numbers: Array = components[tuple(regions["first"].T[::-1])].astype(np.int64)
    agree("the regions", np.sort(numbers), np.arange(1, count + 1))
    return numbers


def enclosed_areas(points: Array, lengths: Array) -> Array:
    """Gives the signed area of each of the rings that follow one another in `points`."""
    x, y = points.astype(np.int64).T
    ends = np.cumsum(lengths, dtype=np.int64)
    starts, following = ends - lengths, np.arange(1, len(x) + 1)
    following[ends - 1] = starts
    return np.asarray(np.add.reduceat(x * y[following] - x[following] * y, starts) // 2)


def outlined_areas(job: Job, lengths: Array) -> Array:
    counts = job.result(COUNTS, "u4").astype(np.int64)
    return np.add.reduceat(enclosed_areas(job.result(POINTS, "2u4"), lengths), np.cumsum(counts) - counts)


def matrix(labels: Array) -> Contest:
    job = Job("matrix", labels)
    height, width = labels.shape
    bits = np.unpackbits(job.result(0, "u1").reshape(height + 1, 3, -1), axis=2, bitorder="little")
    # cc3d's regions must part just where the matrix has a linel.
    framed = np.pad(cc3d.connected_components(labels, connectivity=4), 1)
    agree("the vertical linels", bits[:height, 0, : width + 1], framed[1:-1, 1:] != framed[1:-1, :-1])
    agree("the horizontal linels", bits[:, 1, :width], framed[1:, 1:-1] != framed[:-1, 1:-1])
    return Contest(job, repeating(lambda: cc3d.connected_components(labels, connectivity=4)), labels.size)


def regions(binary: Array) -> Contest:
    def peer() -> tuple[Any, ...]:
        return tuple(cv2.connectedComponentsWithStats(binary, connectivity=4))

    job = Job("regions", binary)
    count, components, stats, centroids = peer()
    found = job.result(REGIONS, REGION)
    foreground = found["label"] != 0
    numbers = peer_numbers(found[foreground], components, count - 1)
    agree("the areas", found["size"][foreground], stats[numbers, 4])
    agree("the boxes", found["bounds"][foreground], stats[numbers, :4])
    agree("the centroids", job.result(CENTROIDS, "2f8")[foreground], centroids[numbers], 1e-6)
    return Contest(job, repeating(peer), binary.size)


def contours(binary: Array) -> Contest:
    def peer() -> tuple[Any, ...]:
        return tuple(cv2.findContours(binary, cv2.RETR_TREE, cv2.CHAIN_APPROX_SIMPLE))

    job = Job("contours", binary)
    found = job.result(REGIONS, REGION)
    agree("the areas inside the contours", outlined_areas(job, job.result(LENGTHS, "u4")), found["size"])

    # OpenCV's foreground is 8-connected, so only its holes are regions of ours: those of 0 off the frame.
    # It traces a hole along the pixels around it, counter to the way that it traces an outline.
    corner, size = found["bounds"][:, :2].astype(np.int64), found["bounds"][:, 2:]
    inside = (found["label"] == 0) & (corner > 0).all(axis=1) & (corner + size < binary.shape[::-1]).all(axis=1)
    boxes = np.hstack([corner - 1, size + 2])[inside].tolist()
    theirs = [cv2.boundingRect(contour) for contour in peer()[0] if cv2.contourArea(contour, oriented=True) > 0]
    agree("the holes", sorted(boxes), sorted(map(list, theirs)))
    return Contest(job, repeating(peer), binary.size)


def neighbours(labels: Array) -> Contest:
    """Takes an image or a volume."""
    flat = labels.ndim == 2
    connectivity: Any = 4 if flat else 6

    def peer() -> tuple[Any, ...]:
        components, count = cc3d.connected_components(labels, connectivity=connectivity, return_N=True)
        stats = cc3d.statistics(components, no_slice_conversion=True)
        return components, count, stats, cc3d.contacts(components, connectivity=connectivity, surface_area=True)

    job = Job("neighbours" if flat else "volume", labels)
    components, count, stats, contacts = peer()
    found = job.result(REGIONS, REGION if flat else VOLUME_REGION)
    numbers = peer_numbers(found, components, count)
    agree("the sizes", found["size"], stats["voxel_counts"][numbers])
    boxes = stats["bounding_boxes"][numbers, : 2 * labels.ndim].astype(np.int64)
    least, greatest = boxes[:, 0::2][:, ::-1], boxes[:, 1::2][:, ::-1]
    agree("the boxes", found["bounds"], np.hstack([least, greatest - least + 1]))

    listed = job.result(ITEMS, NEIGHBOUR if flat else CONTACT)
    one, other = np.repeat(numbers, job.result(COUNTS, "u4")), np.append(0, numbers)[listed["region"]]
    ours = np.column_stack([one, other, listed["shared"].astype(np.int64)])[one < other].tolist()
    agree("the contacts", sorted(ours), sorted([*sorted(pair), shared] for pair, shared in contacts.items()))
    return Contest(job, repeating(peer), labels.size)


def polygons(labels: Array) -> Contest:
    pixels = labels.view(np.int32) if labels.itemsize == 4 else labels  # GDAL takes no uint32 here.

    def peer() -> list[Any]:
        return list(rasterio.features.shapes(pixels, connectivity=4))

    job = Job("polygons", labels)
    found = job.result(REGIONS, REGION)
    areas = outlined_areas(job, job.result(ITEMS, "2u4")[:, 0])
    theirs = []
    for shape, label in peer():
        rings = shape["coordinates"]
        shell, *holes = abs(enclosed_areas(np.concatenate(rings), np.array([len(ring) for ring in rings])))
        theirs.append([label, shell - sum(holes), *np.min(rings[0], axis=0)])
    ours = np.column_stack([found["label"], areas, found["bounds"][:, :2]]).tolist()
    agree("the polygons", sorted(ours), sorted(theirs))
    return Contest(job, repeating(peer), labels.size)
