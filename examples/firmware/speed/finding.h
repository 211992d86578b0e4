/* What the programs of this folder share. Each reads the frame of shot.h, which runner/speeds.py writes, and
 * gives a figure for each job, in instructions per pixel. */
#ifndef FINDING_H
#define FINDING_H

#include "harness.h"
#include "shot.h"

enum { W = SHOT_WIDTH, H = SHOT_HEIGHT, LARGEST = 4 };

/* Stands in for a camera: gives row y, and says its format. */
typedef ipx_frame (*camera)(size_t y);

/* For frames of one channel. */
static inline ipx_frame grey_row(size_t y) {
    const ipx_frame row = IPX_FRAME(shot + y * W, W, W, 1, IPX_GREY8);
    return row;
}

/* Streams the frame through a finder, a line at a time, and keeps the largest blobs with their centroids.
 * Gives the instructions that it took. */
static inline uint64_t find(const char *name, camera next, const ipx_classifier *classifier) {
    static IPX_BUFFER(memory, IPX_FINDER_SIZE(W, 2) + IPX_LOCAL_SIZE(W, 31, 1));
    ipx_blob blobs[LARGEST];
    ipx_blob_list largest = IPX_BLOB_LIST(blobs, LARGEST);
    ipx_finder *finder;
    take_instructions();
    CALL(ipx_finder_init(W, H, classifier, NULL, memory, sizeof memory, &finder));
    for (size_t y = 0; y < H; y++) {
        const ipx_frame row = next(y);
        CALL(ipx_finder_collect_rows(finder, &row, &largest));
    }
    for (size_t index = 0; index < largest.count; index++) {
        ipx_centroid centroid;
        CALL(ipx_blob_get_centroid(&blobs[index], &centroid));
        digest(&blobs[index], sizeof blobs[index]);
    }
    result(name, largest.count + largest.left_out);
    result_digest(name);
    return take_instructions();
}

static inline void per_pixel(const char *name, uint64_t instructions) { figure(name, instructions, W * H, 0); }

static inline void measure(const char *name, camera next, const ipx_classifier *classifier) {
    per_pixel(name, find(name, next, classifier));
}

#endif
