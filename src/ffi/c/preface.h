/*
 * interpixel: the topology of images, for programs with no heap.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated from src/ffi by cbindgen. To renew it, run scripts/update-header.
 *
 * This program tells a washer from a disc by its hole. It needs no heap.
 *
 *     #include <interpixel.h>
 *
 *     enum { WIDTH = 8, HEIGHT = 3 };
 *     static const uint8_t grey[HEIGHT][WIDTH] = {
 *         {200, 200, 200, 10, 10,  10,  10, 10},
 *         {200,  10, 200, 10, 10, 200, 200, 10},
 *         {200, 200, 200, 10, 10, 200, 200, 10},
 *     };
 *     static IPX_BUFFER(scratch, IPX_FINDER_SIZE(WIDTH, 1));
 *
 *     int main(void) {
 *         const ipx_frame frame = IPX_FRAME(grey, sizeof grey, WIDTH, HEIGHT, IPX_GREY8);
 *         const ipx_classifier bright = IPX_CLASSIFY_ABOVE(128);
 *         ipx_blob blobs[4];
 *         ipx_blob_list largest = IPX_BLOB_LIST(blobs, 4);
 *         ipx_status status = ipx_frame_find_blobs(&frame, &bright, NULL, scratch, sizeof scratch, &largest);
 *         if (status != IPX_OK) return 1; // ipx_status_message(status) says why.
 *         // The largest comes first: the washer, of 8 pixels.
 *         return largest.count == 2 && blobs[0].holes == 1 && blobs[1].holes == 0 ? 0 : 1;
 *     }
 *
 * To do this                                          Start with
 *   Find the blobs of a frame                           ipx_frame_find_blobs
 *   The same, as a camera's rows arrive                 ipx_finder_init
 *   Find blobs in uneven light                          IPX_CLASSIFY_LOCAL_DARK
 *   Find printed markers, or what each blob encloses    ipx_finder_collect_markers
 *   Give each pixel the number of its blob              ipx_frame_number_blobs
 *   Learn which regions touch or enclose which          ipx_map_init, or ipx_map_init_from_frame
 *   Outline a map's blobs, and measure their shape      ipx_contours_init
 *   Turn a map's regions into polygons                  ipx_polygons_init
 *   Divide a photograph into regions                    ipx_segment
 *   Merge regions, level by level                       ipx_compact_init
 *   Find a volume's regions, contacts and cavities      ipx_volume_map_init
 *   Turn a mask, and keep its topology                  ipx_move_image
 *
 * The conventions come next, and then these sections:
 * @contents
 *
 * Memory. ipx_*_size() says how many bytes a thing needs, and ipx_*_init() builds it in a buffer of
 * yours and gives a handle. The library never allocates, and nothing needs freeing. Leave the buffer
 * in place and untouched while you use the handle. Buffers and scratch start at a multiple of
 * IPX_ALIGNMENT, need no clearing, and must not overlap. A refused init gives a null handle, and may
 * have ended a handle that lived in its buffers before.
 *
 * Overlap. Memory that a call writes may overlap nothing else that it uses. An image and a canvas may be
 * windows of one frame, such as its halves, its alternate rows or its channels, if they share no pixel.
 *
 * Staleness. A handle that refers to another, as a painter does to its map, gives HANDLE once that one
 * has changed or its buffer has been put to another use. That buffer must still exist. A handle that "does
 * not refer to" its source is a copy, and goes on describing it as it was. Region numbers and darts are
 * plain values: after a change they may name something else, and no status says so.
 *
 * Errors. Functions return IPX_OK or the cause of a refusal; ipx_status_message() words it. Each lists
 * its own errors without the IPX_ERROR_ prefix. Any can also return NULL, MISALIGNED, HANDLE or
 * OVERLAP for its pointers, and ARGUMENT for a struct_size. An ipx_image or ipx_canvas can cause
 * EMPTY_IMAGE, PIXEL_SIZE, STEP, STRIDE, PIXELS_TOO_SHORT or TOO_LARGE.
 *
 * Lists. A function that ends in (out, capacity, count) sets *count to the length of its list. Pass
 * NULL and 0 to learn just that. If the list is longer than your array, the status is LIST_TOO_SMALL.
 * Any of the `capacity` items may be written to.
 *
 * Threads. Calls that take a const handle may run at once. Others need the handle to themselves.
 * A call that makes an ipx_map, an ipx_label_gmap or an ipx_volume_map, or a builder of one, advances a
 * global counter, so a thread under memory protection needs write access to the library's data. On a core
 * with no atomics, such as Cortex-M0, two such calls that interrupt each other can hide a stale handle.
 *
 * Coordinates. x runs right and y runs down. Pointel (0, 0) is the top-left corner of pixel (0, 0).
 * Region 0 is the outside; the others count from 1 in raster order of their first pixel.
 */

#ifndef INTERPIXEL_H
#define INTERPIXEL_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* @sections */

#ifdef __cplusplus
}
#endif

#endif
