/*
 * interpixel: the topology of images, for programs with no heap.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Generated from src/ffi by cbindgen. To renew it, run scripts/update-header.
 *
 * Memory. ipx_*_size() says how many bytes a thing needs, and ipx_*_init() builds it in a buffer of
 * yours and gives a handle. The library never allocates, and nothing needs freeing. Leave the buffer
 * in place and untouched while you use the handle. Buffers and scratch start at a multiple of
 * IPX_ALIGNMENT, need no clearing, and must not overlap. A refused init gives a null handle, and may
 * have ended a handle that lived in its buffers before.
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
 *
 * Coordinates. x runs right and y runs down. Pointel (0, 0) is the top-left corner of pixel (0, 0).
 * Region 0 is the outside; the others count from 1 in raster order of their first pixel.
 */
