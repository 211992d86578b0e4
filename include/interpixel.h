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
 *   1. Buffers
 *   2. Images
 *   3. Blobs: pixels in, blobs out
 *   4. Topological maps: regions, borders and enclosure
 *   5. Contours, shape and intensity
 *   6. Segmentation, pyramids and explicit 2-maps
 *   7. Volumes and Gmaps
 *   8. Rigid transformations
 *   9. Stored data
 *  10. Statuses and the version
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

/* ========================================================================================================
 * 1. Buffers
 * ======================================================================================================== */

/** Declares an aligned array of at least `size` bytes, as in: static IPX_BUFFER(memory, 1000); */
#define IPX_BUFFER(name, size) IPX_ALIGNED_ uint64_t name[((size) + 7) / 8]

/* Macros that end in an underscore are not for callers. */
#if defined(__GNUC__)
#define IPX_ALIGNED_ __attribute__((aligned(8)))
#else
#define IPX_ALIGNED_
#endif
#define IPX_MIN_(a, b) ((size_t)(a) < (size_t)(b) ? (size_t)(a) : (size_t)(b))
#define IPX_MAX_(a, b) ((size_t)(a) + (size_t)(b) - IPX_MIN_(a, b))
/* The bits that a 32-bit value needs. */
#define IPX_BITS4_(v) (((v) >= 1) + ((v) >= 2) + ((v) >= 4) + ((v) >= 8))
#define IPX_BITS16_(v) (IPX_BITS4_(v) + IPX_BITS4_((v) >> 4) + IPX_BITS4_((v) >> 8) + IPX_BITS4_((v) >> 12))
#define IPX_BITS_(v) ((size_t)(IPX_BITS16_((uint32_t)(v)) + IPX_BITS16_((uint32_t)(v) >> 16)))

/** A buffer that holds a handle starts at a multiple of this. malloc and IPX_BUFFER see to that. */
#define IPX_ALIGNMENT 8

/** The bytes that a handle takes at the start of its buffer. The size functions include them. */
#define IPX_HANDLE_SIZE 256

/* ========================================================================================================
 * 2. Images
 * ======================================================================================================== */

/**
 * Initialise an ipx_image, as in: const ipx_image image = IPX_IMAGE(pixels, 320, 240, 1);
 * A window has `stride` bytes from one row to the next, and a channel also `step` from one pixel to the
 * next. They take your word that the memory reaches to the last pixel.
 */
#define IPX_IMAGE(data, width, height, pixel_size) \
    IPX_IMAGE_WINDOW(data, width, height, pixel_size, (size_t)(width) * (size_t)(pixel_size))
#define IPX_IMAGE_WINDOW(data, width, height, pixel_size, stride) \
    IPX_IMAGE_CHANNEL(data, width, height, pixel_size, stride, pixel_size)
#define IPX_IMAGE_CHANNEL(data, width, height, pixel_size, stride, step)                                        \
    { (data), ((size_t)(height) - 1) * (size_t)(stride) + ((size_t)(width) - 1) * (size_t)(step) + (size_t)(pixel_size), \
      (uint32_t)(width), (uint32_t)(height), (size_t)(stride), (uint32_t)(pixel_size), (uint32_t)(step) }

/** The same for an ipx_canvas. */
#define IPX_CANVAS(data, width, height, pixel_size) IPX_IMAGE(data, width, height, pixel_size)
#define IPX_CANVAS_WINDOW(data, width, height, pixel_size, stride) \
    IPX_IMAGE_WINDOW(data, width, height, pixel_size, stride)
#define IPX_CANVAS_CHANNEL(data, width, height, pixel_size, stride, step) \
    IPX_IMAGE_CHANNEL(data, width, height, pixel_size, stride, step)

/** Pixels touch if they share a side. */
#define IPX_CONNECT_4 4

/** Pixels touch if they share a side or a corner. */
#define IPX_CONNECT_8 8

/** A rectangle of pixels. */
typedef struct ipx_rect {
  uint32_t x;
  uint32_t y;
  uint32_t width;
  uint32_t height;
} ipx_rect;

/**
 * Pixels to write. The fields are those of ipx_image. Bytes between pixels are left alone.
 * IPX_CANVAS fills one in.
 */
typedef struct ipx_canvas {
  void *data;
  size_t size;
  uint32_t width;
  uint32_t height;
  size_t stride;
  uint32_t pixel_size;
  uint32_t step;
} ipx_canvas;

/**
 * Pixels to read, in native byte order and with any alignment. They are never written to.
 * IPX_IMAGE fills one in.
 */
typedef struct ipx_image {
  /** The first pixel. */
  const void *data;
  /** Bytes from there to the end of the memory. */
  size_t size;
  /** Pixels in a row. */
  uint32_t width;
  /** Rows. */
  uint32_t height;
  /** Bytes from one row to the next. */
  size_t stride;
  /** Bytes in a pixel: 1, 2 or 4. Where a function takes floats, 4 or 8. */
  uint32_t pixel_size;
  /** Bytes from one pixel to the next; 0 means pixel_size. */
  uint32_t step;
} ipx_image;

/* ========================================================================================================
 * 3. Blobs: pixels in, blobs out
 * ======================================================================================================== */

/** Initialises an ipx_frame of `size` bytes, with no gaps and no window. */
#define IPX_FRAME(data, size, width, height, format) { (data), (size), 0, (width), (height), (format), {0, 0, 0, 0} }

/** Initialise an ipx_colour_range, from its class and each channel's low and high end. */
#define IPX_GREY_RANGE(label, low, high) { IPX_SPACE_GREY, (label), {(low), 0, 0}, {(high), 0, 0} }
#define IPX_SIGNED_GREY_RANGE(label, low, high) { IPX_SPACE_SIGNED_GREY, (label), {(uint16_t)(low), 0, 0}, {(uint16_t)(high), 0, 0} }
#define IPX_RGB_RANGE(label, r0, r1, g0, g1, b0, b1) { IPX_SPACE_RGB, (label), {(r0), (g0), (b0)}, {(r1), (g1), (b1)} }
#define IPX_YUV_RANGE(label, y0, y1, u0, u1, v0, v1) { IPX_SPACE_YUV, (label), {(y0), (u0), (v0)}, {(y1), (u1), (v1)} }
#define IPX_HSV_RANGE(label, h0, h1, s0, s1, v0, v1) { IPX_SPACE_HSV, (label), {(h0), (s0), (v0)}, {(h1), (s1), (v1)} }

/** Initialise an ipx_classifier. The IPX_BY values say what each does. */
#define IPX_CLASSIFY_ABOVE(threshold) IPX_THRESHOLD_(IPX_BY_ABOVE, threshold)
#define IPX_CLASSIFY_AT_MOST(threshold) IPX_THRESHOLD_(IPX_BY_AT_MOST, threshold)
#define IPX_CLASSIFY_LOCAL_ABOVE(window, offset, pixel_size) IPX_LOCAL_(IPX_BY_LOCAL_ABOVE, window, offset, pixel_size)
#define IPX_CLASSIFY_LOCAL_AT_MOST(window, offset, pixel_size) IPX_LOCAL_(IPX_BY_LOCAL_AT_MOST, window, offset, pixel_size)
#define IPX_CLASSIFY_RANGE(range) { sizeof(ipx_classifier), IPX_BY_RANGES, 0, 1, (range), NULL, ipx_range_rule, 0, 0, 0, 0, 0, NULL }
#define IPX_CLASSIFY_RANGES(ranges, count) IPX_CLASSIFY_(IPX_BY_RANGES, count, ranges, NULL)
#define IPX_CLASSIFY_TABLE(table, size) IPX_CLASSIFY_(IPX_BY_TABLE, size, NULL, table)
#define IPX_CLASSIFY_BIT_TABLE(table, size) IPX_CLASSIFY_(IPX_BY_BIT_TABLE, size, NULL, table)
#define IPX_CLASSIFY_LABELS IPX_CLASSIFY_(IPX_BY_LABELS, 0, NULL, NULL)

/** Light or dark things in uneven light, with the usual settings, under which flat ground is background. */
#define IPX_CLASSIFY_LOCAL_LIGHT IPX_CLASSIFY_LOCAL_ABOVE(31, -12, 1)
#define IPX_CLASSIFY_LOCAL_DARK IPX_CLASSIFY_LOCAL_AT_MOST(31, 12, 1)

/** Initialises an empty ipx_histogram, for pixels of so many bits. */
#define IPX_HISTOGRAM(bits) { (bits), {0} }
/** The same for IPX_SIGNED_GREY16, with the sign among the bits. 0 counts in bin 128, and Otsu's may be negative. */
#define IPX_SIGNED_HISTOGRAM(bits) { 0x80000000u | (uint32_t)IPX_MIN_(bits, 16), {0} }

/** Initialises an ipx_blob_options: 8-connected blobs of at least so many pixels. */
#define IPX_BLOB_OPTIONS(min_area) { sizeof(ipx_blob_options), IPX_CONNECT_8, (min_area), 0, 0 }
/** The same with the nesting of the parts that fill at least so many pixels: 1 for all, or 4 for markers. */
#define IPX_NESTING_OPTIONS(least) { sizeof(ipx_blob_options), IPX_CONNECT_8, 0, 0, (least) }

/** Initialises an ipx_blob_list, over an array of `capacity` blobs. */
#define IPX_BLOB_LIST(blobs, capacity) { (blobs), (capacity), 0, 0 }

/** Initialises an ipx_marker_list, over an array of `count` patterns and one of `capacity` markers. */
#define IPX_MARKER_LIST(patterns, count, markers, capacity) { (patterns), (count), (markers), (capacity), 0, 0, 0 }

/** The row, as a uint64_t, from which the `first`, `bounds` and centroid of an ipx_blob count. */
#define IPX_BLOB_ORIGIN(blob) ((uint64_t)(blob)->reserved << 15)

/* The size functions as constant expressions, for arguments that the functions accept. `classes` is 1 for
 * a threshold, a bit table, or ranges that all have one class. For all else it is any greater number. */
#define IPX_FINDER_SIZE(width, classes) (IPX_ROW_SWEEP_SIZE_(width, classes) + 72 * (IPX_RUNS_(width, classes) + 2))
#define IPX_INTENSITY_FINDER_SIZE(width, classes) (IPX_FINDER_SIZE(width, classes) + 28 * (IPX_RUNS_(width, classes) + 2))
#define IPX_NESTING_FINDER_SIZE(width) (IPX_FINDER_SIZE(width, 1) + 60 * (IPX_RUNS_(width, 1) + 2))
#define IPX_NUMBER_SCRATCH_SIZE(width, height, classes) \
    (IPX_ROW_SWEEP_SIZE_(width, classes) + 4 * IPX_RUNS_(width, classes) * (height))
#define IPX_CLASSIFIER_SCRATCH_SIZE(width, classes) \
    (IPX_HANDLE_SIZE + 1028 + IPX_LINE_SIZE_(width) + ((classes) > 1 ? (size_t)(width) : 0))
#define IPX_FEED_SIZE(width, height, pixel_size, despeckle)                                               \
    (IPX_HANDLE_SIZE + 1028 + 2 * ((size_t)(width) / 8 + 1) +                                             \
     (1 + IPX_MIN_(IPX_MAX_(despeckle, 1), height)) * ((size_t)(width) * (pixel_size) + (width) / 8 + 1) + \
     8 * IPX_MIN_(IPX_MAX_(despeckle, 1), (size_t)(width) * (height)))

/* What a classifier's stages add to each of those sizes. A finder with intensity adds IPX_DELAY_SIZE too, for
 * the rows that they hold back: window / 2, and each square's side less 1. */
#define IPX_LOCAL_SIZE(width, window, pixel_size)                                       \
    (4 + ((pixel_size) > 1 ? 8 : 2) * (((size_t)(width) + 7) / 8 * 8 + (size_t)(window)) + \
     ((size_t)(width) + 7) / 8 * 8 * ((size_t)(window) + 1) * (size_t)(pixel_size))
#define IPX_MORPHOLOGY_SIZE(width, opening, closing) (4 * ((size_t)(opening) / 2 + (size_t)(closing) / 2) * IPX_LINE_SIZE_(width))
#define IPX_DELAY_SIZE(width, rows) ((rows) > 0 ? 4 + 4 * (size_t)(width) * (size_t)(rows) : 0)

#define IPX_THRESHOLD_(rule, threshold) { sizeof(ipx_classifier), rule, (uint32_t)(threshold), 0, NULL, NULL, NULL, 0, 0, 0, 0, 0, NULL }
#define IPX_CLASSIFY_(rule, count, ranges, table) \
    { sizeof(ipx_classifier), rule, 0, (count), (ranges), (table), ipx_all_rules, 0, 0, 0, 0, 0, NULL }
#define IPX_LOCAL_(rule, window, offset, pixel_size)                                                          \
    { sizeof(ipx_classifier), rule, 0, 0, NULL, NULL, (pixel_size) > 1 ? ipx_deep_local_rule : ipx_local_rule, \
      (window), (offset), (pixel_size), 0, 0, NULL }
#define IPX_LINE_SIZE_(width) (8 * ((size_t)(width) / 64 + 1))
#define IPX_RUNS_(width, classes) ((classes) > 1 ? (size_t)(width) : ((size_t)(width) + 1) / 2)
#define IPX_ROW_SWEEP_SIZE_(width, classes)                                      \
    (IPX_HANDLE_SIZE + 1028 + IPX_LINE_SIZE_(width) + 12 * (IPX_RUNS_(width, classes) + 2) + \
     ((classes) > 1 ? 5 * (size_t)(width) + 8 : 0))

/** A byte of grey, or a label. */
#define IPX_GREY8 1

/** 16 bits of grey, or a label, in native byte order. */
#define IPX_GREY16 2

/** The same in 32 bits. */
#define IPX_GREY32 3

/** Five bits of red, six of green and five of blue, with the low byte first. */
#define IPX_RGB565_LE 4

/** The same with the high byte first, as most cameras send it. */
#define IPX_RGB565_BE 5

/** Two pixels in the four bytes Y, U, Y, V. */
#define IPX_YUYV 6

/** Two pixels in the four bytes U, Y, V, Y. */
#define IPX_UYVY 7

/** The bytes red, green and blue. */
#define IPX_RGB 8

/** The bytes blue, green and red. */
#define IPX_BGR 9

/** Red, green, blue, and a byte that is ignored. */
#define IPX_RGBX 10

/** Blue, green, red, and a byte that is ignored. */
#define IPX_BGRX 11

/** Eight pixels of 0 or 1 in a byte, with the leftmost in the highest bit. */
#define IPX_BITS_MSB 12

/** The same with the leftmost in the lowest bit. */
#define IPX_BITS_LSB 13

/**
 * 16 bits of grey in two's complement and native byte order, as thermal sensors send. A threshold on it
 * may be negative.
 */
#define IPX_SIGNED_GREY16 14

/** As IPX_YUYV, with Y from 16 to 235. Thresholds and ranges of grey or YUV see the bytes as they are. */
#define IPX_YUYV_LIMITED 15

/** The same for IPX_UYVY. */
#define IPX_UYVY_LIMITED 16

/** A range of brightness, in its first channel. */
#define IPX_SPACE_GREY 0

/** Red, green and blue up to 255, whatever the format's own depth. */
#define IPX_SPACE_RGB 1

/** Y, U and V up to 255, as in JPEG. Grey has a U and a V of 128. */
#define IPX_SPACE_YUV 2

/** A hue in degrees below 360, which wraps if its low end is the greater; saturation and value up to 255. */
#define IPX_SPACE_HSV 3

/** A range of IPX_SIGNED_GREY16 values, in its first channel and in two's complement. */
#define IPX_SPACE_SIGNED_GREY 4

/** Class 1 for what is brighter than `threshold`. */
#define IPX_BY_ABOVE 0

/** Class 1 for all else. */
#define IPX_BY_AT_MOST 1

/** The class of the first of `count` ranges, up to 8, that holds the pixel; or else 0. */
#define IPX_BY_RANGES 2

/**
 * The pixel's entry in a table of `count` bytes. A grey indexes it by its value, and any colour by its
 * RGB565 value.
 */
#define IPX_BY_TABLE 3

/** The same for one class: entry i is bit i % 8 of byte i / 8. */
#define IPX_BY_BIT_TABLE 4

/** The pixel's own value, for formats with no colour. */
#define IPX_BY_LABELS 5

/**
 * Class 1 for what is brighter than the mean of the `window` x `window` pixels around it, less `offset`. This
 * follows uneven light. It is OpenCV's adaptiveThreshold with ADAPTIVE_THRESH_MEAN_C and THRESH_BINARY.
 */
#define IPX_BY_LOCAL_ABOVE 6

/** Class 1 for all else: dark things, with an offset above 0. */
#define IPX_BY_LOCAL_AT_MOST 7

/** The bytes of a bit table for colour. */
#define IPX_BIT_TABLE_SIZE 8192

/** For ipx_finder_set_rows_left: there is no last row. */
#define IPX_ENDLESS 4294967295

/** The nesting of a blob that has more than 32 parts, itself included. */
#define IPX_TOO_MANY_PARTS 0

/** The bytes for the text of any nesting, with its final 0. */
#define IPX_NESTING_TEXT_SIZE 65

/** Finds the blobs of one frame, from rows that come one at a time. Class 0 is the background. */
typedef struct ipx_finder ipx_finder;

/** Counts of brightness. Start one for each frame with IPX_HISTOGRAM or IPX_SIGNED_HISTOGRAM. */
typedef struct ipx_histogram {
  /**
   * The bits that the pixels use: 8 for colour, or 12 for a camera that gives that many. Brighter
   * pixels count in the last bin.
   */
  uint32_t bits;
  uint32_t counts[256];
} ipx_histogram;

/**
 * Rows as a camera gives them, with any alignment: a whole frame, a strip or one line. IPX_FRAME fills
 * one in. It can cause FORMAT, EMPTY_IMAGE, STRIDE, PIXELS_TOO_SHORT, OUT_OF_BOUNDS or TOO_LARGE.
 */
typedef struct ipx_frame {
  /** The first row. */
  const void *data;
  /** Bytes from there to the end of the memory. */
  size_t size;
  /** Bytes from one row to the next; 0 means no gap. */
  size_t stride;
  /** Pixels in a row. */
  uint32_t width;
  /** Rows. */
  uint32_t height;
  /** IPX_GREY8, IPX_RGB565_BE and so on. */
  uint32_t format;
  /** The part to read, or all zeros for the whole. Sizes and results are then those of the window. */
  struct ipx_rect window;
} ipx_frame;

/** The colours whose channels each lie from `low` to `high`. IPX_HSV_RANGE and its like fill one in. */
typedef struct ipx_colour_range {
  /** An IPX_SPACE value. */
  uint32_t space;
  /** The class that they get, from 1 to 255. Ranges may share one. */
  uint32_t label;
  uint16_t low[3];
  uint16_t high[3];
} ipx_colour_range;

/** The type of ipx_all_rules and its like. */
typedef const void *(*ipx_rule_code)(void);

/**
 * Gives each pixel a class. The IPX_CLASSIFY macros fill one in. A handle keeps a copy of it and of its
 * ranges, but a table must stay in place and unchanged.
 *
 * It can cause RANGE_COUNT, COLOUR_RANGE, WINDOW, SEVERAL_CLASSES or PIXEL_SIZE, and with a frame FORMAT,
 * TABLE_TOO_SHORT or PIXEL_SIZE.
 */
typedef struct ipx_classifier {
  /** sizeof(ipx_classifier), so that the struct can grow. */
  uint32_t struct_size;
  /** An IPX_BY value. */
  uint32_t rule;
  uint32_t threshold;
  uint32_t count;
  const struct ipx_colour_range *ranges;
  const uint8_t *table;
  /** ipx_all_rules or its like, as the macro names it; for a plain threshold NULL. */
  ipx_rule_code code;
  /**
   * For a local threshold: odd, from 3 to 255. A thing wider than it comes out hollow, so make it twice
   * as wide as the things. Half a window of rows is held back.
   */
  uint32_t window;
  int32_t offset;
  /** For a local threshold: the bytes of the frames' brightness, which is 1 for any colour. */
  uint32_t pixel_size;
  /** ipx_classifier_set_morphology sets these three. */
  uint16_t opening;
  uint16_t closing;
  ipx_rule_code morphology;
} ipx_classifier;

/** A pixel, or the pointel at its top-left corner. */
typedef struct ipx_point {
  uint32_t x;
  uint32_t y;
} ipx_point;

/** Connected pixels of one class. It needs nothing else, so copy it as you like. */
typedef struct ipx_blob {
  /** Its class. */
  uint32_t label;
  /** Pixels. */
  uint32_t area;
  /** The first pixel in raster order. */
  struct ipx_point first;
  /** The bounding box. */
  struct ipx_rect bounds;
  /** The sides of pixels between it and all else, those around its holes included. */
  uint64_t perimeter;
  /** The connected parts of all else that it encloses. */
  uint32_t holes;
  /** For IPX_BLOB_ORIGIN. It is 0 unless the finder is endless. */
  uint32_t reserved;
  /** For ipx_blob_get_centroid and ipx_blob_get_moments. */
  uint8_t sums[48];
} ipx_blob;

/** What counts as a blob. IPX_BLOB_OPTIONS fills one in, and NULL stands for IPX_BLOB_OPTIONS(0). */
typedef struct ipx_blob_options {
  /** sizeof(ipx_blob_options), so that the struct can grow. */
  uint32_t struct_size;
  /** IPX_CONNECT_8 or IPX_CONNECT_4. */
  uint32_t connectivity;
  /** Blobs with fewer pixels are dropped. */
  uint32_t min_area;
  /** 1 for ipx_finder_push_rows_with_intensity, else 0. */
  uint32_t intensity;
  /**
   * 0 for no nesting. Else rows come by ipx_finder_push_rows_with_nesting or ipx_finder_collect_markers, and
   * a blob or hole that fills fewer pixels than this is left out of the trees and of the results. That
   * needs a classifier with one class, and no intensity. An image of numbers takes no notice of it.
   */
  uint32_t nesting;
} ipx_blob_options;

/** The largest blobs of a frame, in an array of yours. IPX_BLOB_LIST fills one in. */
typedef struct ipx_blob_list {
  /** After the last row the largest is first, and equals are in raster order. */
  struct ipx_blob *blobs;
  size_t capacity;
  /** Set by the library: the blobs in the array, and those that found no room. */
  size_t count;
  size_t left_out;
} ipx_blob_list;

/** Takes a blob that has ended. The blob is valid during the call, which must not use the finder. */
typedef void (*ipx_blob_callback)(void *context, const struct ipx_blob *blob);

/** The values that a second image has under a region or a blob. */
typedef struct ipx_intensity {
  uint32_t least;
  uint32_t greatest;
  uint64_t sum;
  double mean;
  /** The mean squared distance from the mean, which divides by the area and not by one less. */
  double variance;
} ipx_intensity;

/** The same, with the values of a second image under the blob. */
typedef void (*ipx_blob_intensity_callback)(void *context,
                                            const struct ipx_blob *blob,
                                            const struct ipx_intensity *intensity);

/** A blob together with all that it encloses. It needs nothing else, so copy it as you like. */
typedef struct ipx_nest {
  /**
   * The tree of its holes, the blobs in those, and so on; or IPX_TOO_MANY_PARTS. Equal trees are equal
   * numbers, and different ones never are. It is the text of ipx_nesting_get_text in binary, with 1 for "(".
   */
  uint64_t nesting;
  /** Its pixels, and all that they enclose. */
  uint32_t filled_area;
  /** These are for ipx_nest_get_pose. */
  uint32_t inner_area;
  uint64_t sums[4];
} ipx_nest;

/** As an ipx_blob_callback, with what the blob encloses. */
typedef void (*ipx_nest_callback)(void *context, const struct ipx_blob *blob, const struct ipx_nest *nest);

/**
 * The nesting of a marker, plus 1 if its root is a hole. ipx_patterns_parse gives one, and
 * `interpixel marker` prints it as a constant.
 */
typedef uint64_t ipx_pattern;

/** A blob or a hole that matches a pattern. */
typedef struct ipx_marker {
  /** Its own pixels. A hole has the label 0, and its `holes` are the blobs in it. */
  struct ipx_blob blob;
  struct ipx_nest nest;
  /** The index of its pattern. */
  uint32_t pattern;
  uint32_t reserved;
} ipx_marker;

/** The patterns to look for, and the markers of a frame, in arrays of yours. IPX_MARKER_LIST fills one in. */
typedef struct ipx_marker_list {
  const ipx_pattern *patterns;
  size_t pattern_count;
  /** After the last row the one with the largest blob is first, and equals are in raster order. */
  struct ipx_marker *markers;
  size_t capacity;
  /** Set by the library: the markers in the array, and those that found no room. */
  size_t count;
  size_t left_out;
  /** Set on PATTERN and REPEATED_PATTERN: the index of the pattern at fault. */
  size_t at_fault;
} ipx_marker_list;

/** A mean position, with pixel (x, y) at (x, y). */
typedef struct ipx_centroid {
  double x;
  double y;
} ipx_centroid;

/** Where a blob lies with all that it encloses, and how it is turned. */
typedef struct ipx_pose {
  /** The mean position of its filled pixels. */
  struct ipx_centroid centroid;
  /**
   * The step in pixels from there to the centroid of its innermost parts, those that enclose no others.
   * It is (0, 0) where it would mean nothing: if it is shorter than a pixel, or than a 40th of the root
   * of the filled area, as for a blob that is empty or symmetric.
   */
  struct ipx_centroid direction;
} ipx_pose;

/** IPX_OK, or the cause of a refusal. A refused call gives no partial answer. */
typedef int32_t ipx_status;

/**
 * Counts the pixels of some rows. Call it as they pass, for the next frame's threshold.
 *
 * Errors: those of an ipx_frame.
 */
ipx_status ipx_histogram_add_rows(struct ipx_histogram *histogram, const struct ipx_frame *rows);

/**
 * Gives Otsu's threshold, for IPX_CLASSIFY_ABOVE or IPX_CLASSIFY_AT_MOST. If there is only one
 * brightness, no pixel lies above it.
 */
ipx_status ipx_histogram_get_otsu(const struct ipx_histogram *histogram, uint32_t *threshold);

/**
 * The code of ranges, tables and labels. The IPX_CLASSIFY macros name it; do not call it. A program
 * that never names it links none of that code.
 */
const void *ipx_all_rules(void);

/** As ipx_all_rules, for just one range. */
const void *ipx_range_rule(void);

/** As ipx_all_rules, for a local threshold on 8-bit brightness. */
const void *ipx_local_rule(void);

/** The same for any depth. */
const void *ipx_deep_local_rule(void);

/**
 * Has the classifier's mask opened and then closed by squares of these sides, as OpenCV's morphologyEx does.
 * Opening drops what is thinner than its square, and closing fills such gaps. A side is odd, up to 255, and
 * holds back one row less than its length. 0 and 1 change nothing.
 *
 * Errors: those of an ipx_classifier; SEVERAL_CLASSES unless it gives one class besides the background.
 */
ipx_status ipx_classifier_set_morphology(struct ipx_classifier *classifier,
                                         uint32_t opening,
                                         uint32_t closing);

/**
 * Writes the class of each pixel into a canvas of the frame's size. It takes no scratch, and so works out
 * each pixel alone, which is slow.
 *
 * Errors: those of an ipx_frame, an ipx_classifier and an ipx_canvas, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS;
 * SCRATCH_TOO_SMALL for a local threshold or morphology.
 */
ipx_status ipx_frame_classify(const struct ipx_frame *frame,
                              const struct ipx_classifier *classifier,
                              const struct ipx_canvas *classes);

/**
 * Gives the scratch of ipx_frame_classify_in. IPX_CLASSIFIER_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_classifier_scratch_size(uint32_t width, const struct ipx_classifier *classifier, size_t *size);

/**
 * As ipx_frame_classify for any classifier, and as fast as a finder reads rows: to show a mask, say.
 *
 * Errors: those of ipx_frame_classify.
 */
ipx_status ipx_frame_classify_in(const struct ipx_frame *frame,
                                 const struct ipx_classifier *classifier,
                                 const struct ipx_canvas *classes,
                                 void *scratch,
                                 size_t scratch_size);

/**
 * Fills a table for IPX_CLASSIFY_BIT_TABLE with the RGB565 colours to which a classifier gives a class. However
 * many ranges that has, a pixel then takes one look-up. Morphology is left out.
 *
 * Errors: those of an ipx_classifier, TABLE_TOO_SHORT; FORMAT for a rule that does not go by colour alone.
 */
ipx_status ipx_classifier_fill_bit_table(const struct ipx_classifier *classifier,
                                         uint8_t *table,
                                         size_t size);

/**
 * Gives the mean position of a blob's pixels. This links no floating-point routines.
 *
 * Errors: ARGUMENT for an area of 0.
 */
ipx_status ipx_blob_get_centroid(const struct ipx_blob *blob, struct ipx_centroid *centroid);

/** The mean and covariance of a region's pixel coordinates. */
typedef struct ipx_moments {
  struct ipx_centroid centroid;
  double xx;
  double xy;
  double yy;
  /** The angle of the long axis in (-pi/2, pi/2], from the x axis towards the y axis. */
  double orientation;
} ipx_moments;

/**
 * Gives a blob's centroid, second moments and orientation.
 *
 * Errors: ARGUMENT for an area of 0.
 */
ipx_status ipx_blob_get_moments(const struct ipx_blob *blob, struct ipx_moments *moments);

/**
 * Fills a list with the largest blobs of a frame. No picture can make it fail. The scratch has the size
 * of a finder.
 *
 * Errors: those of an ipx_frame and an ipx_classifier, SCRATCH_TOO_SMALL, INTENSITY, NESTING.
 */
ipx_status ipx_frame_find_blobs(const struct ipx_frame *frame,
                                const struct ipx_classifier *classifier,
                                const struct ipx_blob_options *options,
                                void *scratch,
                                size_t scratch_size,
                                struct ipx_blob_list *largest);

/**
 * Gives the bytes of a finder, which follow the width alone. IPX_FINDER_SIZE, IPX_INTENSITY_FINDER_SIZE and
 * IPX_NESTING_FINDER_SIZE give the same at compile time, with the sizes of any stages added.
 *
 * Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_finder_size(uint32_t width,
                           const struct ipx_classifier *classifier,
                           const struct ipx_blob_options *options,
                           size_t *size);

/**
 * Starts a frame whose rows come one at a time. That takes next to no time, so start each frame anew.
 * Width and height must fit in 32 bits together.
 *
 * Errors: those of ipx_finder_size, BUFFER_TOO_SMALL.
 */
ipx_status ipx_finder_init(uint32_t width,
                           uint32_t height,
                           const struct ipx_classifier *classifier,
                           const struct ipx_blob_options *options,
                           void *buffer,
                           size_t buffer_size,
                           struct ipx_finder **finder);

/**
 * Replaces the height that the finder started with: so many more `rows` will come, or for a line-scan camera
 * IPX_ENDLESS. To stop, set 1 and push a last row. Such a finder keeps no list, so use ipx_finder_push_rows.
 *
 * A blob's rows then count from IPX_BLOB_ORIGIN, which moves on every 2^(30 - k) rows for a width from 2^k:
 * 524,288 rows at a width of 2,048. A blob that is no taller than that comes out whole. One that never ends
 * comes out in instalments of at most twice that, whose areas, perimeters and holes add up. Of a later
 * instalment's `first`, only the row has a meaning.
 *
 * Errors: EMPTY_IMAGE for 0 rows, TOO_MANY_ROWS after the last row, TOO_LARGE from a width of 65,536,
 * NESTING if the options ask for that.
 */
ipx_status ipx_finder_set_rows_left(struct ipx_finder *finder, uint32_t rows);

/**
 * Adds the next rows, and keeps the largest blobs so far. Pass the same list with every row of a frame.
 * It may move between rows, with its blobs and its count. The rows are free again on return. Refused rows
 * change nothing.
 *
 * Errors: those of ipx_finder_push_rows; WRONG_LIST if blobs of earlier rows went elsewhere.
 */
ipx_status ipx_finder_collect_rows(struct ipx_finder *finder,
                                   const struct ipx_frame *rows,
                                   struct ipx_blob_list *largest);

/**
 * Adds the next rows, and calls `found` with each blob that they end. A blob ends with the row below it,
 * which the classifier's stages may hold back, or with the last row.
 *
 * Errors: those of an ipx_frame and an ipx_classifier, WIDTH, TOO_MANY_ROWS, INTENSITY, NESTING.
 */
ipx_status ipx_finder_push_rows(struct ipx_finder *finder,
                                const struct ipx_frame *rows,
                                ipx_blob_callback found,
                                void *context);

/**
 * As ipx_finder_push_rows, with the same rows of a second image. The options must ask for intensity.
 *
 * Errors: those of ipx_finder_push_rows and of an ipx_image, TOO_FEW_ROWS.
 */
ipx_status ipx_finder_push_rows_with_intensity(struct ipx_finder *finder,
                                               const struct ipx_frame *rows,
                                               const struct ipx_image *values,
                                               ipx_blob_intensity_callback found,
                                               void *context);

/**
 * Checks that all rows have come, and gives the number of blobs. `count` may be null.
 *
 * Errors: TOO_FEW_ROWS, after which the finder still takes rows.
 */
ipx_status ipx_finder_finish(const struct ipx_finder *finder, uint32_t *count);

/**
 * Gives the scratch of ipx_frame_number_blobs. IPX_NUMBER_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: those of an ipx_classifier, EMPTY_IMAGE, TOO_LARGE from 2^31 - 2 pixels.
 */
ipx_status ipx_number_scratch_size(uint32_t width,
                                   uint32_t height,
                                   const struct ipx_classifier *classifier,
                                   size_t *size);

/**
 * Writes each pixel's blob number into a canvas of the frame's size, and gives the last number. Blobs
 * count from 1 in raster order of their first pixel. The background and dropped blobs get 0.
 *
 * Errors: those of ipx_frame_classify, SCRATCH_TOO_SMALL; VALUE_TOO_LARGE, with nothing written, if the
 * last number does not fit the canvas's pixels.
 */
ipx_status ipx_frame_number_blobs(const struct ipx_frame *frame,
                                  const struct ipx_classifier *classifier,
                                  const struct ipx_blob_options *options,
                                  const struct ipx_canvas *numbers,
                                  void *scratch,
                                  size_t scratch_size,
                                  uint32_t *count);

/**
 * As ipx_finder_push_rows, with each blob's nest. The options must ask for nesting. A blob comes after all
 * that it encloses.
 *
 * Errors: those of ipx_finder_push_rows, SEVERAL_CLASSES.
 */
ipx_status ipx_finder_push_rows_with_nesting(struct ipx_finder *finder,
                                             const struct ipx_frame *rows,
                                             ipx_nest_callback found,
                                             void *context);

/**
 * As ipx_finder_collect_rows, but keeps the blobs and holes that match one of the list's patterns. The options
 * must ask for nesting. The first row checks the patterns, so pass the same with each.
 *
 * Errors: those of ipx_finder_collect_rows, SEVERAL_CLASSES, PATTERN, REPEATED_PATTERN.
 */
ipx_status ipx_finder_collect_markers(struct ipx_finder *finder,
                                      const struct ipx_frame *rows,
                                      struct ipx_marker_list *list);

/**
 * Reads `count` texts into as many patterns, each of at most 32 parts. Children may come in any order.
 *
 * - "((()))" is a blob with that nesting, and "w((()))" such a hole.
 * - "1:1:2:4", as in Artcodes, is a blob with a hole for each number, which holds so many blobs.
 * - "b0122122", as in reacTIVision, is b for a blob or w for a hole, then each part's depth, parents first.
 *
 * Errors: PATTERN, or REPEATED_PATTERN for one that means the same as an earlier one. Both give the index of
 * the text in `at_fault`, which may be null.
 */
ipx_status ipx_patterns_parse(const char *const *texts,
                              size_t count,
                              ipx_pattern *patterns,
                              size_t *at_fault);

/**
 * Writes a nesting as text with a final 0, into IPX_NESTING_TEXT_SIZE bytes. A part is "(", its children in
 * the sorted order of their texts, and ")". IPX_TOO_MANY_PARTS is "too many".
 */
ipx_status ipx_nesting_get_text(uint64_t nesting, char *text);

/**
 * Gives the filled centroid and the direction of a blob or a marker.
 *
 * Errors: ARGUMENT for an area of 0.
 */
ipx_status ipx_nest_get_pose(const struct ipx_nest *nest, struct ipx_pose *pose);

/* ========================================================================================================
 * 4. Topological maps: regions, borders and enclosure
 * ======================================================================================================== */

/** Initialises an ipx_map_spec. */
#define IPX_MAP_SPEC(width, height, pixel_size, regions) \
    { sizeof(ipx_map_spec), (width), (height), (pixel_size), (regions), 0, 0, 0, NULL }
#define IPX_ROWS_SPEC(width, height, pixel_size, regions, pointels, positions) \
    { sizeof(ipx_map_spec), (width), (height), (pixel_size), (regions), (pointels), (positions), 0, ipx_layout_rows }

/* The size functions as constant expressions, for arguments that the functions accept. */
#define IPX_LINE_SIZE(width) (((size_t)(width) + 1) / 8 + 1)
#define IPX_MATRIX_SIZE(width, height) (3 * IPX_LINE_SIZE(width) * ((size_t)(height) + 1))
#define IPX_MAP_SIZE(width, height, regions) \
    (IPX_HANDLE_SIZE + IPX_MATRIX_SIZE(width, height) + 40 * ((size_t)(regions) + 1))
#define IPX_MAP_SCRATCH_SIZE(width, pixel_size, regions) IPX_SWEEP_SIZE_(width, pixel_size, regions, 40)
#define IPX_ROWS_SIZE(width, height, regions, pointels, positions) \
    (IPX_HANDLE_SIZE + 40 * ((size_t)(pointels) / 64 + 1) + 8 * ((size_t)(pointels) / 256 + 1) + \
     4 * ((size_t)(height) + (height) / 16 + 4) + ((size_t)(positions) * IPX_BITS_(width) + 7) / 8 + \
     32 * ((size_t)(regions) + 1))
#define IPX_ROWS_SCRATCH_SIZE(width, pixel_size, regions) IPX_SWEEP_SIZE_(width, pixel_size, regions, 32)
#define IPX_MAP_STORED_SIZE(width, height, regions) (IPX_MAP_SIZE(width, height, regions) - IPX_HANDLE_SIZE + 52)
#define IPX_ROWS_STORED_SIZE(width, height, regions, pointels, positions) \
    (IPX_ROWS_SIZE(width, height, regions, pointels, positions) - IPX_HANDLE_SIZE + 52)
#define IPX_PAINTER_SIZE(width) (IPX_HANDLE_SIZE + 3 * IPX_WORD_LINE_(width) + 8 * (size_t)(width))
#define IPX_NEIGHBOURS_SIZE(regions, edges) \
    (IPX_HANDLE_SIZE + 8 * ((size_t)(regions) + 2) + 48 * (size_t)(edges))
#define IPX_REGION_INDEX_SIZE(width, height, runs) \
    (IPX_PAINTER_SIZE(width) + 4 * ((size_t)(height) + 1) + 8 * (size_t)(runs))
#define IPX_CONVERT_SCRATCH_SIZE(width, regions) \
    (IPX_PAINTER_SIZE(width) + 8 * (size_t)(width) + IPX_MAP_SCRATCH_SIZE(width, 4, regions) - IPX_HANDLE_SIZE)
#define IPX_EDIT_SCRATCH_SIZE(width, regions) (IPX_CONVERT_SCRATCH_SIZE(width, regions) + 44 * ((size_t)(regions) + 1))
#define IPX_BULK_EDIT_SCRATCH_SIZE(width, regions) \
    IPX_MAX_(IPX_EDIT_SCRATCH_SIZE(width, regions), \
             IPX_NEIGHBOURS_SIZE(regions, 3 * (size_t)(regions)) + 4 * ((size_t)(regions) + 1))
#define IPX_POLYGONS_SIZE(regions, polylines, points) \
    (IPX_HANDLE_SIZE + 8 * ((size_t)(regions) + 2) + 24 * (size_t)(polylines) + 4 * (size_t)(points))
#define IPX_POLYGONS_SCRATCH_SIZE(polylines) (IPX_HANDLE_SIZE + 40 * (size_t)(polylines))
#define IPX_SIMPLIFY_SCRATCH_SIZE(points) (IPX_HANDLE_SIZE + 12 * (size_t)(points) + 4 * ((size_t)(points) / 4 + 2))
#define IPX_MOMENT_TABLE_SIZE(regions) (IPX_HANDLE_SIZE + 40 * (size_t)(regions))

#define IPX_WORD_LINE_(width) ((IPX_LINE_SIZE(width) + 7) / 8 * 8)
#define IPX_SPILL_(width, regions) ((size_t)(width) / 2 + (regions) / 32 + 3)
#define IPX_JUNCTIONS_(regions, records) \
    (IPX_MAX_(((records) <= 1024 ? 2u : (records) <= 65536 ? 3u : 6u) * (size_t)(regions), records) - (records))
#define IPX_SWEEP_SIZE_(width, pixel_size, regions, record) \
    (IPX_PAINTER_SIZE(width) + (size_t)(width) * (pixel_size) + (record) * IPX_SPILL_(width, regions) + \
     4 * IPX_JUNCTIONS_(regions, IPX_SPILL_(width, regions) + (regions) + 1))

/** The linel below a pointel. */
#define IPX_SIDE_BOTTOM 0

/** The linel to its right. */
#define IPX_SIDE_RIGHT 1

/** The linel above it. */
#define IPX_SIDE_TOP 2

/** The linel to its left. */
#define IPX_SIDE_LEFT 3

/** Paint each pixel with the number of its region. */
#define IPX_PAINT_REGIONS 0

/** Paint each pixel with its label, which restores the image. */
#define IPX_PAINT_LABELS 1

/** A map under construction. It lives in the scratch. */
typedef struct ipx_builder ipx_builder;

/**
 * Turns rows of any format into the labels of one map. The spec's pixels are the classes: of one byte,
 * or with IPX_CLASSIFY_LABELS of the frame's own size.
 *
 * With `despeckle` at N, each region of fewer than N pixels takes a neighbour's label before it costs any
 * capacity. Larger regions keep every pixel, and no speck is split. 0 leaves the labels alone.
 */
typedef struct ipx_feed ipx_feed;

/** The topological map of a label image. It does not refer to the pixels. */
typedef struct ipx_map ipx_map;

/** The moments of all regions. It lives in its buffer, and does not refer to the map. */
typedef struct ipx_moment_table ipx_moment_table;

/** The borders and neighbours of all regions. It lives in its buffer, and does not refer to the map. */
typedef struct ipx_neighbours ipx_neighbours;

/** Paints a map row by row. It lives in its buffer, and refers to the map. */
typedef struct ipx_painter ipx_painter;

/**
 * The outlines of all regions. Each border is one polyline, which both its regions use. Each region
 * is one polygon, valid under the OGC rules. It lives in its buffer, and does not refer to the map.
 */
typedef struct ipx_polygons ipx_polygons;

/** Finds the region at a pixel with no walk. It lives in its buffer, and does not refer to the map. */
typedef struct ipx_region_index ipx_region_index;

/** The cells of a 2-map. */
typedef struct ipx_cells {
  uint64_t vertices;
  uint64_t edges;
  uint64_t faces;
} ipx_cells;

/**
 * How a map stores its linels. NULL is the matrix, with three bits for every pointel: the fastest
 * layout, and the one that can be edited. The only other value is ipx_layout_rows.
 */
typedef const void *(*ipx_layout)(void);

/** The dimensions and capacity of a map, which fix its memory. IPX_MAP_SPEC or IPX_ROWS_SPEC fills one in. */
typedef struct ipx_map_spec {
  /** sizeof(ipx_map_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** Pixels in a row. Width and height must fit in 32 bits together. */
  uint32_t width;
  /** Rows. */
  uint32_t height;
  /** Bytes in a pixel: 1, 2 or 4. */
  uint32_t pixel_size;
  /** The most regions, the outside not counted. */
  uint32_t regions;
  /** For stacked rows, the most pointels on a boundary: a little fewer than the linels. */
  uint32_t pointels;
  /** For stacked rows, the most stored x: typically a fifth of the pointels, at worst twice them. */
  uint32_t positions;
  /** 0. */
  uint32_t reserved;
  ipx_layout layout;
} ipx_map_spec;

/** Capacities that hold an image. On a refusal for too small a capacity, they are enough for it. */
typedef struct ipx_capacity {
  uint32_t regions;
  /** 0 for the matrix. */
  uint32_t pointels;
  /** 0 for the matrix. */
  uint32_t positions;
} ipx_capacity;

/** The size of a map. */
typedef struct ipx_map_info {
  uint32_t width;
  uint32_t height;
  /** The regions, the outside not counted. They are numbered from 1 to this. */
  uint32_t regions;
} ipx_map_info;

/** What the map stores of a region. */
typedef struct ipx_region_info {
  uint32_t label;
  /** Pixels. */
  uint32_t area;
  /** The nearest region that every 4-path to the outside crosses, or 0. */
  uint32_t parent;
  /** The first pixel in raster order. */
  struct ipx_point first;
  /** The bounding box. */
  struct ipx_rect bounds;
} ipx_region_info;

/**
 * A linel dart: one side of a linel, directed so that its region lies on its right.
 * One that leaves a vertex also names a dart of the minimal map, which runs on to the next vertex.
 */
typedef struct ipx_dart {
  /** The pointel that the linel dart points at. */
  struct ipx_point end;
  /** Which linel of that pointel it runs along: an IPX_SIDE value. */
  uint32_t side;
} ipx_dart;

/** Where a dart lies. */
typedef struct ipx_dart_info {
  /** The pointel that it leaves. */
  struct ipx_point pointel;
  /** 1 if that is a vertex, so that the dart is also one of the minimal map; else 0. */
  uint32_t at_vertex;
  /** The top or left end of its linel. */
  struct ipx_point linel;
  /** 1 if the linel runs down from there, 0 if it runs right. */
  uint32_t vertical;
} ipx_dart_info;

/** All that a region shares with one other. */
typedef struct ipx_neighbour {
  uint32_t region;
  /** The linels between the two. */
  uint32_t length;
  /** The edges between the two. Borders that meet at a vertex count apart. */
  uint32_t borders;
} ipx_neighbour;

/** A longest stretch of a boundary, from vertex to vertex, along one neighbour. */
typedef struct ipx_border {
  /** Which of the region's boundaries it lies on, from 0. */
  uint32_t boundary;
  /** Its dart of the minimal map. */
  struct ipx_dart dart;
  /** The region on the other side. */
  uint32_t neighbour;
  /** Its linels. */
  uint32_t length;
} ipx_border;

/** The counts that fix the memory of polygons. */
typedef struct ipx_polygon_counts {
  uint32_t regions;
  /** The map's edges: at most three for each region. */
  uint32_t polylines;
  /** Two ends for each polyline, and at most one turn for each linel. */
  uint32_t points;
} ipx_polygon_counts;

/** A ring's share of the lists of its region's points and links. */
typedef struct ipx_ring {
  uint32_t points;
  uint32_t links;
} ipx_ring;

/** A polyline as part of a ring. */
typedef struct ipx_ring_link {
  /** The polyline's number, from 0. */
  uint32_t polyline;
  /** 1 if the ring runs along it backwards, else 0. */
  uint32_t reversed;
  /** The region on the other side. */
  uint32_t neighbour;
} ipx_ring_link;

/** Says with a non-zero value that `region` and its neighbour are to merge. It may query the map. */
typedef uint32_t (*ipx_merge_predicate)(void *context, uint32_t region, const struct ipx_neighbour *other);

/**
 * Stacked rows, with about eight bits for each pointel on a boundary and none for the others. Name
 * this function as a spec's layout; do not call it. A program that never names it links none of
 * that layout's code.
 */
const void *ipx_layout_rows(void);

/**
 * Gives the bytes of a map's buffer. IPX_MAP_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, PIXEL_SIZE, TOO_LARGE.
 */
ipx_status ipx_map_size(const struct ipx_map_spec *spec, size_t *size);

/** Gives the bytes of scratch that building a map takes. See IPX_MAP_SCRATCH_SIZE and ipx_map_size. */
ipx_status ipx_map_scratch_size(const struct ipx_map_spec *spec, size_t *size);

/**
 * Gives the spec that a map was built with; for an opened map, the least that holds it.
 * Set `spec->struct_size` first.
 */
ipx_status ipx_map_get_spec(const struct ipx_map *map, struct ipx_map_spec *spec);

/**
 * Builds the map of an image in `buffer`. The image and the scratch are free again on return.
 * `enough` may be null.
 *
 * Errors: those of ipx_builder_init, ipx_builder_push_rows and ipx_builder_finish.
 */
ipx_status ipx_map_init(const struct ipx_map_spec *spec,
                        const struct ipx_image *image,
                        void *buffer,
                        size_t buffer_size,
                        void *scratch,
                        size_t scratch_size,
                        struct ipx_map **map,
                        struct ipx_capacity *enough);

/**
 * Starts a map whose rows come one at a time. Both buffers are in use until ipx_builder_finish,
 * and the builder ends if either is put to another use.
 *
 * Errors: those of ipx_map_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_builder_init(const struct ipx_map_spec *spec,
                            void *buffer,
                            size_t buffer_size,
                            void *scratch,
                            size_t scratch_size,
                            struct ipx_builder **builder);

/**
 * Adds the next row: `size` bytes, exactly width * pixel_size. The row is free again on return.
 * A refused row changes nothing.
 *
 * Errors: WIDTH, TOO_MANY_ROWS.
 */
ipx_status ipx_builder_push_row(struct ipx_builder *builder, const void *row, size_t size);

/**
 * Adds the next rows, as many as the image has. Refused rows change nothing.
 *
 * Errors: those of an ipx_image, WIDTH, PIXEL_SIZE, TOO_MANY_ROWS.
 */
ipx_status ipx_builder_push_rows(struct ipx_builder *builder, const struct ipx_image *rows);

/**
 * Completes the map, and ends the builder. `enough` may be null.
 *
 * Errors: TOO_FEW_ROWS, after which the builder still takes rows; TOO_MANY_REGIONS, TOO_MANY_POINTELS.
 */
ipx_status ipx_builder_finish(struct ipx_builder *builder, struct ipx_map **map, struct ipx_capacity *enough);

/**
 * Gives the bytes that ipx_matrix_write writes. IPX_MATRIX_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_matrix_size(uint32_t width, uint32_t height, size_t *size);

/**
 * Writes an image's boundaries alone, with no regions and no handle. Each of the height + 1 rows of
 * pointels has three strings of IPX_LINE_SIZE(width) bytes: the linels below, the linels to the
 * right, and the pointels where three or four linels meet. Pointel x is bit x % 8 of byte x / 8.
 *
 * Errors: those of an ipx_image, BUFFER_TOO_SMALL.
 */
ipx_status ipx_matrix_write(const struct ipx_image *image, void *out, size_t out_size);

/** Gives the map's dimensions and its number of regions. */
ipx_status ipx_map_describe(const struct ipx_map *map, struct ipx_map_info *info);

/** Counts the cells of the minimal map. A region has one face for each of its boundaries. */
ipx_status ipx_map_count_cells(const struct ipx_map *map, struct ipx_cells *cells);

/** Counts the linels between two regions, the image's frame included. */
ipx_status ipx_map_count_linels(const struct ipx_map *map, uint64_t *linels);

/**
 * Finds the region that holds a pixel, by walking one of its boundaries. An ipx_region_index is faster.
 *
 * Errors: OUT_OF_BOUNDS.
 */
ipx_status ipx_map_find_region(const struct ipx_map *map, uint32_t x, uint32_t y, uint32_t *region);

/**
 * Describes `count` regions, from number `first` on.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_region_describe(const struct ipx_map *map,
                               uint32_t first,
                               uint32_t count,
                               struct ipx_region_info *out);

/**
 * Gives the centroids of `count` regions, from number `first` on.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_region_get_centroids(const struct ipx_map *map,
                                    uint32_t first,
                                    uint32_t count,
                                    struct ipx_centroid *out);

/**
 * Gives the length of all a region's boundaries, by walking them.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_region_get_perimeter(const struct ipx_map *map, uint32_t region, uint64_t *perimeter);

/**
 * Gives a region's moments and orientation, by walking its boundaries.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_region_get_moments(const struct ipx_map *map, uint32_t region, struct ipx_moments *moments);

/**
 * Gives a dart of the minimal map on a region's first boundary.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_region_get_dart(const struct ipx_map *map, uint32_t region, struct ipx_dart *dart);

/**
 * Sets `answer` to 1 if `outer` is an ancestor of `inner` in the enclosure tree, and else to 0.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_region_encloses(const struct ipx_map *map, uint32_t outer, uint32_t inner, uint32_t *answer);

/**
 * Lists the regions whose parent this is, in order.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_region_list_children(const struct ipx_map *map,
                                    uint32_t region,
                                    uint32_t *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Lists the first linel dart of each of a region's boundaries: the outer one, then the inner ones.
 * The outside has one boundary, the image's frame.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_region_list_boundaries(const struct ipx_map *map,
                                      uint32_t region,
                                      struct ipx_dart *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Replaces each of `count` linel darts by its image under beta 0 (the previous around the face),
 * 1 (the next) or 2 (the other side). A refusal changes none.
 *
 * Errors: ARGUMENT, NO_SUCH_DART.
 */
ipx_status ipx_linel_apply_beta(const struct ipx_map *map,
                                uint32_t index,
                                struct ipx_dart *darts,
                                size_t count);

/** As ipx_linel_apply_beta, for darts of the minimal map. */
ipx_status ipx_dart_apply_beta(const struct ipx_map *map,
                               uint32_t index,
                               struct ipx_dart *darts,
                               size_t count);

/**
 * Gives the dart of the minimal map that a linel dart is part of.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_linel_get_dart(const struct ipx_map *map, const struct ipx_dart *linel, struct ipx_dart *dart);

/**
 * Gives the pointel and the linel of a dart of either kind.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_dart_describe(const struct ipx_map *map,
                             const struct ipx_dart *dart,
                             struct ipx_dart_info *info);

/**
 * Gives the region on the right of a dart of either kind, by walking its boundary.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_dart_get_region(const struct ipx_map *map, const struct ipx_dart *dart, uint32_t *region);

/**
 * Lists the linel darts that make up a dart of the minimal map.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_dart_list_linels(const struct ipx_map *map,
                                const struct ipx_dart *dart,
                                struct ipx_dart *out,
                                size_t capacity,
                                size_t *count);

/** Lists all darts of the minimal map, vertex by vertex in raster order. */
ipx_status ipx_map_list_darts(const struct ipx_map *map,
                              struct ipx_dart *out,
                              size_t capacity,
                              size_t *count);

/**
 * Lists the linel darts around the boundary that holds `dart`, from that one on.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_boundary_list_linels(const struct ipx_map *map,
                                    const struct ipx_dart *dart,
                                    struct ipx_dart *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Lists the darts of the minimal map around the boundary that holds `dart`.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_boundary_list_darts(const struct ipx_map *map,
                                   const struct ipx_dart *dart,
                                   struct ipx_dart *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Lists the contour of the boundary that holds `dart`: the pointels where it turns. The last one
 * joins the first. Outer boundaries run clockwise on screen, inner ones counter-clockwise.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_boundary_list_contour(const struct ipx_map *map,
                                     const struct ipx_dart *dart,
                                     struct ipx_point *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the bytes of an index's buffer. ipx_map_count_cells gives a map's edges; there are at most
 * three for each region. IPX_NEIGHBOURS_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_neighbours_size(uint32_t regions, uint32_t edges, size_t *size);

/**
 * Builds the index of a map's neighbours in `buffer`, by walking each edge once.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_neighbours_init(const struct ipx_map *map,
                               void *buffer,
                               size_t buffer_size,
                               struct ipx_neighbours **index);

/**
 * Lists a region's neighbours, each once, by ascending number. The outside counts as one.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_neighbours_list(const struct ipx_neighbours *index,
                               uint32_t region,
                               struct ipx_neighbour *out,
                               size_t capacity,
                               size_t *count);

/**
 * Lists a region's borders, in order around each of its boundaries in turn.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_neighbours_list_borders(const struct ipx_neighbours *index,
                                       uint32_t region,
                                       struct ipx_border *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Gives what `region` shares with `other`. Length and borders are 0 if they do not touch.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_neighbours_find(const struct ipx_neighbours *index,
                               uint32_t region,
                               uint32_t other,
                               struct ipx_neighbour *shared);

/**
 * Gives the bytes of a moment table's buffer. IPX_MOMENT_TABLE_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_moment_table_size(uint32_t regions, size_t *size);

/**
 * Computes the moments of all a map's regions in `buffer`.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_moment_table_init(const struct ipx_map *map,
                                 void *buffer,
                                 size_t buffer_size,
                                 struct ipx_moment_table **table);

/**
 * Gives a region's moments and orientation.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_moment_table_get(const struct ipx_moment_table *table,
                                uint32_t region,
                                struct ipx_moments *moments);

/**
 * Gives the bytes of a feed. IPX_FEED_SIZE gives the same at compile time. For a classifier with a local
 * threshold or morphology, add ipx_classifier_scratch_size, or the macros for its stages.
 *
 * Errors: those of ipx_map_size.
 */
ipx_status ipx_feed_size(const struct ipx_map_spec *spec, uint32_t despeckle, size_t *size);

/**
 * Builds the map of a whole frame, as an ipx_feed gives it. The scratch has the sizes of a map's scratch
 * and of a feed together. `enough` may be null.
 *
 * Errors: those of ipx_builder_init, ipx_builder_push_frame and ipx_builder_finish.
 */
ipx_status ipx_map_init_from_frame(const struct ipx_map_spec *spec,
                                   const struct ipx_frame *frame,
                                   const struct ipx_classifier *classifier,
                                   uint32_t despeckle,
                                   void *buffer,
                                   size_t buffer_size,
                                   void *scratch,
                                   size_t scratch_size,
                                   struct ipx_map **map,
                                   struct ipx_capacity *enough);

/**
 * Starts a feed, for one frame and a builder of the same spec.
 *
 * Errors: those of ipx_map_size and of an ipx_classifier, BUFFER_TOO_SMALL.
 */
ipx_status ipx_feed_init(const struct ipx_map_spec *spec,
                         const struct ipx_classifier *classifier,
                         uint32_t despeckle,
                         void *buffer,
                         size_t buffer_size,
                         struct ipx_feed **feed);

/**
 * Adds the next rows of a frame, through a feed. It holds back despeckle - 1 rows, and those of the
 * classifier's stages, until the last has come. Refused rows change nothing.
 *
 * Errors: those of an ipx_frame and an ipx_classifier, WIDTH, PIXEL_SIZE, TOO_MANY_ROWS; SHAPE if the
 * feed has another spec, or did not bring all the builder's rows.
 */
ipx_status ipx_builder_push_frame(struct ipx_builder *builder,
                                  struct ipx_feed *feed,
                                  const struct ipx_frame *rows);

/**
 * Says, between rows, whether the capacity is already sure to be too small, whatever rows follow. Then
 * the frame can be dropped early; only ipx_builder_finish can say what is enough.
 *
 * Errors: TOO_MANY_REGIONS or TOO_MANY_POINTELS if so. The builder still takes rows.
 */
ipx_status ipx_builder_check_capacity(const struct ipx_builder *builder);

/** Counts the runs: longest stretches of one row that lie in one region. */
ipx_status ipx_map_count_runs(const struct ipx_map *map, uint32_t *runs);

/**
 * Gives the bytes of an index's buffer, for a map of at most so many runs. IPX_REGION_INDEX_SIZE gives the same
 * at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_region_index_size(uint32_t width,
                                 uint32_t height,
                                 uint32_t runs,
                                 size_t *size);

/**
 * Builds the index of a map's runs in `buffer`.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_region_index_init(const struct ipx_map *map,
                                 void *buffer,
                                 size_t buffer_size,
                                 struct ipx_region_index **index);

/**
 * Finds the region that holds a pixel, by a binary search among the runs of its row.
 *
 * Errors: OUT_OF_BOUNDS.
 */
ipx_status ipx_region_index_find(const struct ipx_region_index *index,
                                 uint32_t x,
                                 uint32_t y,
                                 uint32_t *region);

/**
 * Gives the bytes of a painter's buffer, and of the scratch of ipx_map_paint.
 * IPX_PAINTER_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_painter_size(uint32_t width, size_t *size);

/**
 * Starts painting at the top row. `what` is an IPX_PAINT value. The map's buffer must outlive the
 * painter, which ends when the map is edited or that buffer is put to another use.
 *
 * Errors: ARGUMENT, BUFFER_TOO_SMALL.
 */
ipx_status ipx_painter_init(const struct ipx_map *map,
                            uint32_t what,
                            void *buffer,
                            size_t buffer_size,
                            struct ipx_painter **painter);

/**
 * Paints the next rows, as many as the canvas has. A refusal paints nothing.
 *
 * Errors: those of an ipx_canvas, WIDTH, TOO_MANY_ROWS; VALUE_TOO_LARGE if any value in the map is.
 */
ipx_status ipx_painter_paint_rows(struct ipx_painter *painter, const struct ipx_canvas *rows);

/**
 * Paints a whole canvas of the map's size, with ipx_painter_size bytes of scratch.
 *
 * Errors: those of ipx_painter_paint_rows, TOO_FEW_ROWS, ARGUMENT, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_map_paint(const struct ipx_map *map,
                         uint32_t what,
                         const struct ipx_canvas *canvas,
                         void *scratch,
                         size_t scratch_size);

/**
 * Counts what a map's polygons need. Any greater counts size buffers that are enough too.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_map_count_polygons(const struct ipx_map *map, struct ipx_polygon_counts *counts);

/**
 * Gives the bytes of the polygons' buffer. IPX_POLYGONS_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_polygons_size(const struct ipx_polygon_counts *counts, size_t *size);

/** Gives the scratch for ipx_polygons_init. See IPX_POLYGONS_SCRATCH_SIZE and ipx_polygons_size. */
ipx_status ipx_polygons_scratch_size(const struct ipx_polygon_counts *counts, size_t *size);

/** Gives the scratch for ipx_polygons_simplify. See IPX_SIMPLIFY_SCRATCH_SIZE and ipx_polygons_size. */
ipx_status ipx_polygons_simplify_scratch_size(const struct ipx_polygon_counts *counts, size_t *size);

/**
 * Traces the polygons of all a map's regions in `buffer`.
 *
 * Errors: BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL, TOO_LARGE.
 */
ipx_status ipx_polygons_init(const struct ipx_map *map,
                             void *buffer,
                             size_t buffer_size,
                             void *scratch,
                             size_t scratch_size,
                             struct ipx_polygons **polygons);

/**
 * Drops points, so that each is within `tolerance` pixels of what remains of its polyline. Junctions
 * and the frame stay, and no ring collapses, or touches or crosses another. A ring with no junction then
 * starts at one of its corners. It can be done once.
 *
 * Errors: TOLERANCE, ALREADY_SIMPLIFIED, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_polygons_simplify(struct ipx_polygons *polygons,
                                 double tolerance,
                                 void *scratch,
                                 size_t scratch_size);

/** Gives how many regions, polylines and points there are now. */
ipx_status ipx_polygons_describe(const struct ipx_polygons *polygons, struct ipx_polygon_counts *counts);

/**
 * Lists a region's rings: the shell, clockwise on screen, then the holes, counter-clockwise.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_polygons_list_rings(const struct ipx_polygons *polygons,
                                   uint32_t region,
                                   struct ipx_ring *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Lists the points of a region's rings, ring after ring. A ring's last point joins its first.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_polygons_list_points(const struct ipx_polygons *polygons,
                                    uint32_t region,
                                    struct ipx_point *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Lists the polylines of a region's rings, ring after ring.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_polygons_list_links(const struct ipx_polygons *polygons,
                                   uint32_t region,
                                   struct ipx_ring_link *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Lists the points of one polyline, both ends included.
 *
 * Errors: NO_SUCH_POLYLINE.
 */
ipx_status ipx_polygons_list_polyline(const struct ipx_polygons *polygons,
                                      uint32_t polyline,
                                      struct ipx_point *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Gives the scratch for ipx_map_merge, ipx_map_fill and ipx_map_repaint on a map of this spec.
 * IPX_EDIT_SCRATCH_SIZE gives the same at compile time.
 *
 * Every edit leaves the map of the edited image. So a region that gets a neighbour's label merges
 * with all neighbours that have it, and all regions are numbered afresh: region numbers and darts
 * from before are stale, and painters end. A refused edit changes nothing.
 * Each can return SCRATCH_TOO_SMALL, and WRONG_LAYOUT for stacked rows or an opened map.
 */
ipx_status ipx_map_edit_scratch_size(const struct ipx_map_spec *spec, size_t *size);

/**
 * Gives the scratch for ipx_map_merge_where and for absorbing, which is enough for every edit.
 * IPX_BULK_EDIT_SCRATCH_SIZE gives the same at compile time.
 */
ipx_status ipx_map_bulk_edit_scratch_size(const struct ipx_map_spec *spec, size_t *size);

/**
 * Gives `other` the label of `keep`, which it must touch. See ipx_map_edit_scratch_size.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, NOT_ADJACENT.
 */
ipx_status ipx_map_merge(struct ipx_map *map,
                         uint32_t keep,
                         uint32_t other,
                         void *scratch,
                         size_t scratch_size);

/**
 * Asks `accept` once about each pair of neighbours, the lower number first, and merges all accepted
 * pairs at once. Each group takes the label of its largest region; of equals, the first.
 * See ipx_map_bulk_edit_scratch_size.
 */
ipx_status ipx_map_merge_where(struct ipx_map *map,
                               ipx_merge_predicate accept,
                               void *context,
                               void *scratch,
                               size_t scratch_size);

/**
 * Joins each region of fewer than `min_area` pixels to the neighbour with the longest border, until
 * none is left or only one region. See ipx_map_bulk_edit_scratch_size.
 */
ipx_status ipx_map_absorb(struct ipx_map *map, uint32_t min_area, void *scratch, size_t scratch_size);

/**
 * As ipx_map_absorb, but regions whose label is `nodata` neither absorb nor are absorbed. So a small
 * region that touches no other label stays.
 */
ipx_status ipx_map_absorb_except(struct ipx_map *map,
                                 uint32_t min_area,
                                 uint32_t nodata,
                                 void *scratch,
                                 size_t scratch_size);

/**
 * Gives all that a region encloses its label. See ipx_map_edit_scratch_size.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_map_fill(struct ipx_map *map, uint32_t region, void *scratch, size_t scratch_size);

/**
 * Replaces the rectangle whose first pixel is (x, y) by `labels`, of any pixel size. `enough` may be
 * null, and is set only on TOO_MANY_REGIONS. See ipx_map_edit_scratch_size.
 *
 * Errors: those of an ipx_image, OUT_OF_BOUNDS, TOO_MANY_REGIONS.
 */
ipx_status ipx_map_repaint(struct ipx_map *map,
                           uint32_t x,
                           uint32_t y,
                           const struct ipx_image *labels,
                           void *scratch,
                           size_t scratch_size,
                           struct ipx_capacity *enough);

/**
 * Gives the bytes that ipx_map_store writes. IPX_MAP_STORED_SIZE and IPX_ROWS_STORED_SIZE give them
 * at compile time: exactly from a map's own counts, and at least enough from its capacity.
 */
ipx_status ipx_map_stored_size(const struct ipx_map *map, size_t *size);

/**
 * Writes the stored form of a map, which is the same on every target. `out` needs no alignment.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_map_store(const struct ipx_map *map, void *out, size_t out_size);

/**
 * Checks a stored map and opens it in place. `data` may be read-only and unaligned, and must outlive
 * the map, which ends if other data is stored there. `buffer` holds just the handle: IPX_HANDLE_SIZE
 * bytes. To edit the map, convert it.
 *
 * Errors: NOT_STORED_DATA, TRUNCATED, CORRUPT, NEWER_FORMAT, WRONG_KIND, INVALID_CONTENTS,
 * BUFFER_TOO_SMALL.
 */
ipx_status ipx_map_open(const void *data,
                        size_t data_size,
                        void *buffer,
                        size_t buffer_size,
                        struct ipx_map **map);

/**
 * Gives the scratch that ipx_map_convert needs to make a map of this spec.
 * IPX_CONVERT_SCRATCH_SIZE is enough for either layout.
 *
 * Errors: those of ipx_map_size.
 */
ipx_status ipx_map_convert_scratch_size(const struct ipx_map_spec *spec, size_t *size);

/**
 * Copies a map into `buffer`, with the layout and capacity of `spec`. `enough` may be null.
 *
 * Errors: those of ipx_map_init.
 */
ipx_status ipx_map_convert(const struct ipx_map *map,
                           const struct ipx_map_spec *spec,
                           void *buffer,
                           size_t buffer_size,
                           void *scratch,
                           size_t scratch_size,
                           struct ipx_map **copy,
                           struct ipx_capacity *enough);

/* ========================================================================================================
 * 5. Contours, shape and intensity
 * ======================================================================================================== */

/* The size functions as constant expressions, for arguments that the functions accept. */
#define IPX_CONTOURS_SIZE(regions) (IPX_HANDLE_SIZE + 36 * ((size_t)(regions) + 1))
#define IPX_CONTOURS_SCRATCH_SIZE(width, regions) (IPX_PAINTER_SIZE(width) + 8 * (size_t)(width) + 16 * ((size_t)(regions) + 1))
#define IPX_SHAPE_SCRATCH_SIZE(height) (IPX_HANDLE_SIZE + 16 * (size_t)(height))
#define IPX_INTENSITIES_SIZE(width, regions) (IPX_PAINTER_SIZE(width) + 28 * (size_t)(regions))
#define IPX_LABEL_TOTALS_SCRATCH_SIZE(count) (IPX_HANDLE_SIZE + 4 * (size_t)(count))

/** List every pixel that a contour passes, as OpenCV's CHAIN_APPROX_NONE. */
#define IPX_CHAIN_ALL 0

/** List those where it turns, as CHAIN_APPROX_SIMPLE. */
#define IPX_CHAIN_TURNS 1

/**
 * The blobs of a map, their tree, and their contours through the centres of pixels. It lives in its buffer,
 * and refers to the map.
 *
 * A blob is a largest connected set of pixels with one label other than 0, which is background. Blobs count
 * from 1 in raster order of their first pixel. Of a mask, with IPX_CONNECT_8, the contours and the tree are
 * those of OpenCV's findContours.
 */
typedef struct ipx_contours ipx_contours;

/**
 * Gathers the values of a second image under the regions of a map, and so under its blobs. It lives in its
 * buffer, and refers to the map.
 */
typedef struct ipx_intensities ipx_intensities;

/** A blob of an ipx_contours. */
typedef struct ipx_figure {
  uint32_t label;
  /** Pixels. */
  uint32_t area;
  /** Its contour 0 is its outline, and those from 1 to this go around its holes. */
  uint32_t holes;
  /** The nearest blob in one of whose holes it lies, or 0. */
  uint32_t parent;
  /** The parent's contour around that hole, or 0. */
  uint32_t parent_contour;
  /** The first pixel in raster order. */
  struct ipx_point first;
  /** The bounding box. */
  struct ipx_rect bounds;
} ipx_figure;

/**
 * The floats that a second image has under a region or a blob. Where all are missing, `count` and `sum` are
 * 0 and the rest is NaN.
 */
typedef struct ipx_float_intensity {
  double least;
  double greatest;
  double sum;
  double mean;
  /** The mean squared distance from the mean, which divides by the count and not by one less. */
  double variance;
  /** The pixels that are not missing. */
  uint64_t count;
} ipx_float_intensity;

/** A rectangle at any angle, with pixel (x, y) at (x, y). */
typedef struct ipx_rotated_rect {
  struct ipx_centroid centre;
  /** The longer side. */
  double length;
  /** The shorter side. */
  double width;
  /** The angle of the longer side in (-pi/2, pi/2], from the x axis towards the y axis. */
  double angle;
  /** Clockwise on screen. */
  struct ipx_centroid corners[4];
} ipx_rotated_rect;

/** An ellipse, with pixel (x, y) at (x, y). */
typedef struct ipx_ellipse {
  struct ipx_centroid centre;
  /** The longer axis, from end to end. */
  double length;
  /** The shorter axis, from end to end. */
  double width;
  /** The angle of the longer axis in (-pi/2, pi/2], from the x axis towards the y axis. */
  double angle;
} ipx_ellipse;

/** The shape of a region or a blob. */
typedef struct ipx_shape {
  /** The Euclidean length of its boundaries, those of its holes included. */
  double perimeter;
  /** 4 pi times its pixels over the squared perimeter: about 1 for a disc, and less for all else. */
  double circularity;
  /** The area of the convex hull of its pixels' centres. */
  double hull_area;
  /** Its pixels over all those whose centres the hull holds: 1 if it is convex, and less if not. */
  double solidity;
  /** The rectangle of least area around its pixels' centres. */
  struct ipx_rotated_rect rectangle;
  /** The filled ellipse that has its moments. */
  struct ipx_ellipse ellipse;
} ipx_shape;

/** The measures of a closed line. */
typedef struct ipx_points_info {
  /** The area inside the line. It is positive if that runs clockwise on screen, and else negative. */
  double area;
  /** The sum of the lengths of its segments. */
  double length;
  /** 1 if it goes once around a convex shape with an area, else 0. It may run straight through a point. */
  uint32_t is_convex;
  /** 0. */
  uint32_t reserved;
} ipx_points_info;

/** All the regions, or all the blobs, that have one label. */
typedef struct ipx_label_total {
  uint32_t label;
  /** How many they are. */
  uint32_t count;
  /** Their pixels. */
  uint32_t area;
  /** The smallest rectangle that holds them all. */
  struct ipx_rect bounds;
} ipx_label_total;

/**
 * Gives the bytes of the buffer for a map of so many regions. IPX_CONTOURS_SIZE gives the same at
 * compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_contours_size(uint32_t regions, size_t *size);

/**
 * Gives the scratch for ipx_contours_init. IPX_CONTOURS_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_contours_scratch_size(uint32_t width, uint32_t regions, size_t *size);

/**
 * Finds the blobs of a map in `buffer`. `connect` is an IPX_CONNECT value. The map's buffer must outlive the
 * result, which ends when the map is edited or that buffer is put to another use.
 *
 * Errors: ARGUMENT, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_contours_init(const struct ipx_map *map,
                             uint32_t connect,
                             void *buffer,
                             size_t buffer_size,
                             void *scratch,
                             size_t scratch_size,
                             struct ipx_contours **contours);

/** Gives the number of blobs. They are numbered from 1 to this. */
ipx_status ipx_contours_count_blobs(const struct ipx_contours *contours, uint32_t *blobs);

/**
 * Describes `count` blobs, from number `first` on.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_contours_describe(const struct ipx_contours *contours,
                                 uint32_t first,
                                 uint32_t count,
                                 struct ipx_figure *out);

/**
 * Gives the blob that a region of the map is part of, or 0 for background and for the outside.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_contours_find_blob(const struct ipx_contours *contours, uint32_t region, uint32_t *blob);

/**
 * Lists the pixels of one of a blob's contours. `chain` is an IPX_CHAIN value. The last point joins the first.
 *
 * Contour 0 is the outline, counter-clockwise on screen from the first pixel. The others go clockwise around
 * the holes, which come in raster order of their first pixel, and start left of that pixel.
 *
 * Errors: ARGUMENT, NO_SUCH_REGION, OUTSIDE_REGION, NO_SUCH_CONTOUR.
 */
ipx_status ipx_contours_list_points(const struct ipx_contours *contours,
                                    uint32_t blob,
                                    uint32_t contour,
                                    uint32_t chain,
                                    struct ipx_point *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Gives a blob's centroid, moments and orientation, by walking its boundaries.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_contours_get_moments(const struct ipx_contours *contours,
                                    uint32_t blob,
                                    struct ipx_moments *moments);

/**
 * Measures the floats under a region, with no memory. `values` has the map's size, and a pixel_size of 4 for
 * float or 8 for double. NaN is left out as missing data, and so is `nodata`: give NAN if there is no other.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, those of an ipx_image, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS.
 */
ipx_status ipx_region_measure_floats(const struct ipx_map *map,
                                     uint32_t region,
                                     const struct ipx_image *values,
                                     double nodata,
                                     struct ipx_float_intensity *intensity);

/**
 * As ipx_region_measure_floats, for a blob.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, those of an ipx_image, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS.
 */
ipx_status ipx_contours_measure_floats(const struct ipx_contours *contours,
                                       uint32_t blob,
                                       const struct ipx_image *values,
                                       double nodata,
                                       struct ipx_float_intensity *intensity);

/**
 * Gives the bytes of the buffer for a map of this width and so many regions. IPX_INTENSITIES_SIZE gives the
 * same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_intensities_size(uint32_t width, uint32_t regions, size_t *size);

/**
 * Starts at the top row. The map's buffer must outlive the result, which ends when the map is edited or that
 * buffer is put to another use.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_intensities_init(const struct ipx_map *map,
                                void *buffer,
                                size_t buffer_size,
                                struct ipx_intensities **intensities);

/**
 * Adds the next rows of the second image, or all of it. Its pixels may have any size. A refusal adds nothing.
 *
 * Errors: those of an ipx_image, WIDTH, TOO_MANY_ROWS.
 */
ipx_status ipx_intensities_push_rows(struct ipx_intensities *intensities, const struct ipx_image *rows);

/**
 * Gives the values under a region, once all rows have come.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, TOO_FEW_ROWS.
 */
ipx_status ipx_intensities_get_region(const struct ipx_intensities *intensities,
                                      uint32_t region,
                                      struct ipx_intensity *intensity);

/**
 * Gives the values under a blob of the same map, once all rows have come.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, TOO_FEW_ROWS, WRONG_MAP.
 */
ipx_status ipx_intensities_get_blob(const struct ipx_intensities *intensities,
                                    const struct ipx_contours *contours,
                                    uint32_t blob,
                                    struct ipx_intensity *intensity);

/**
 * Gives the scratch for any shape or hull in a map of this height. IPX_SHAPE_SCRATCH_SIZE gives the same at
 * compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_shape_scratch_size(uint32_t height, size_t *size);

/**
 * Gives a region's shape, by walking its boundaries, with ipx_shape_scratch_size bytes of scratch.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_region_get_shape(const struct ipx_map *map,
                                uint32_t region,
                                void *scratch,
                                size_t scratch_size,
                                struct ipx_shape *shape);

/** As ipx_region_get_shape, for a blob. */
ipx_status ipx_contours_get_shape(const struct ipx_contours *contours,
                                  uint32_t blob,
                                  void *scratch,
                                  size_t scratch_size,
                                  struct ipx_shape *shape);

/**
 * Lists the corners of the convex hull of the centres of a region's pixels, clockwise on screen from its first
 * pixel, with ipx_shape_scratch_size bytes of scratch. A straight line has two, and a lone pixel one.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_region_list_hull(const struct ipx_map *map,
                                uint32_t region,
                                void *scratch,
                                size_t scratch_size,
                                struct ipx_point *out,
                                size_t capacity,
                                size_t *count);

/** As ipx_region_list_hull, for a blob. */
ipx_status ipx_contours_list_hull(const struct ipx_contours *contours,
                                  uint32_t blob,
                                  void *scratch,
                                  size_t scratch_size,
                                  struct ipx_point *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Measures the closed line through `count` points, such as a contour or a hull.
 *
 * Errors: TOO_LARGE if a coordinate reaches 2^31.
 */
ipx_status ipx_points_measure(const struct ipx_point *points, size_t count, struct ipx_points_info *info);

/**
 * Reduces the closed line through `count` points to its corners, so that each point is within `tolerance` of
 * the polygon that remains. The corners move to the front, in their order, and `corners` gets their number.
 * Unlike ipx_polygons_simplify, it may make a line cross itself or another. A refusal changes no point.
 *
 * Errors: TOLERANCE; TOO_LARGE if a coordinate reaches 2^31.
 */
ipx_status ipx_points_simplify(struct ipx_point *points, size_t count, double tolerance, size_t *corners);

/**
 * Gives the scratch for the totals of `count` regions or blobs. IPX_LABEL_TOTALS_SCRATCH_SIZE gives the same
 * at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_label_totals_scratch_size(uint32_t count, size_t *size);

/**
 * Lists the total of the regions of each label, by ascending label, with ipx_label_totals_scratch_size bytes
 * of scratch.
 *
 * Errors: SCRATCH_TOO_SMALL.
 */
ipx_status ipx_map_list_label_totals(const struct ipx_map *map,
                                     void *scratch,
                                     size_t scratch_size,
                                     struct ipx_label_total *out,
                                     size_t capacity,
                                     size_t *count);

/** As ipx_map_list_label_totals, for blobs. The background has no total. */
ipx_status ipx_contours_list_label_totals(const struct ipx_contours *contours,
                                          void *scratch,
                                          size_t scratch_size,
                                          struct ipx_label_total *out,
                                          size_t capacity,
                                          size_t *count);

/* ========================================================================================================
 * 6. Segmentation, pyramids and explicit 2-maps
 * ======================================================================================================== */

/**
 * Initialise an ipx_image or an ipx_canvas of 1 or 3 channels, each of `pixel_size` bytes. A window has
 * `stride` bytes from one row to the next and `step` from one pixel to the next, such as 4 for RGBA.
 */
#define IPX_PHOTO(data, width, height, pixel_size, channels)                                   \
    IPX_PHOTO_WINDOW(data, width, height, pixel_size, (size_t)(width) * (pixel_size) * (channels), \
                     (pixel_size) * (channels))
#define IPX_PHOTO_WINDOW(data, width, height, pixel_size, stride, step)                                      \
    { (data), ((size_t)(height) - 1) * (size_t)(stride) + (size_t)(width) * (size_t)(step), (uint32_t)(width), \
      (uint32_t)(height), (size_t)(stride), (uint32_t)(pixel_size), (uint32_t)(step) }

/** Initialise an ipx_merge_rule. */
#define IPX_THRESHOLD_RULE(threshold, growth) \
    { sizeof(ipx_merge_rule), IPX_MERGE_THRESHOLD, (threshold), (growth), NULL, NULL }
#define IPX_COMPONENTS_RULE { sizeof(ipx_merge_rule), IPX_MERGE_COMPONENTS, 0, 0, NULL, NULL }
#define IPX_CUSTOM_RULE(joins, context) { sizeof(ipx_merge_rule), IPX_MERGE_CUSTOM, 0, 0, (joins), (context) }
#define IPX_CUTS_RULE(cuts) { sizeof(ipx_merge_rule), IPX_MERGE_CUTS, 0, 0, NULL, (cuts) }

/** Initialise an ipx_canonical_spec or an ipx_compact_spec. */
#define IPX_CANONICAL_GRID_SPEC(width, height, levels) \
    { sizeof(ipx_canonical_spec), (width), (height), IPX_GRID_DARTS(width, height), 0, (levels) }
#define IPX_CANONICAL_TWOMAP_SPEC(darts, levels) { sizeof(ipx_canonical_spec), 0, 0, (darts), 0, (levels) }
#define IPX_COMPACT_SPEC(width, height, levels, vertices) \
    { sizeof(ipx_compact_spec), (width), (height), (levels), (vertices) }

/** The darts of a pixel grid, and the slots that they take in an explicit map. */
#define IPX_GRID_DARTS(width, height) (4u * (uint32_t)(width) * (uint32_t)(height) + 2u * (uint32_t)((width) + (height)))
#define IPX_GRID_SLOTS(width, height) (4u * ((uint32_t)(width) + 1) * ((uint32_t)(height) + 1))

/* The size functions as constant expressions, for arguments that the functions accept. The canonical
 * ones take the fields of a spec; `sites` are the pixels of a grid, or else the runs. */
#define IPX_SEGMENT_SCRATCH_SIZE(width, height) \
    (IPX_MERGE_TREE_SIZE(width, height) + IPX_MERGE_TREE_SCRATCH_SIZE(width, height) - IPX_HANDLE_SIZE)
#define IPX_MEANS_SCRATCH_SIZE(regions) (IPX_HANDLE_SIZE + 12 * ((size_t)(regions) + 1))
#define IPX_MERGE_TREE_SIZE(width, height) (IPX_HANDLE_SIZE + 16 * (size_t)(width) * (height))
#define IPX_MERGE_TREE_SCRATCH_SIZE(width, height)                                      \
    (IPX_HANDLE_SIZE + 4172 + 24 * (size_t)(width) + 16 * (size_t)(width) * (height) + \
     52 * IPX_MIN_((size_t)(width) * (height), IPX_MAX_((size_t)(width) * (height) / 2, 512)))
#define IPX_EXPLICIT_SIZE(slots, levels, darts) \
    (IPX_HANDLE_SIZE + 24 * ((size_t)(slots) + (darts)) + 16 * ((size_t)(levels) + 1))
#define IPX_TWOMAP_SIZE(slots) (IPX_HANDLE_SIZE + 12 * (size_t)(slots))
#define IPX_CANONICAL_SIZE(width, darts, runs, levels) \
    (IPX_HANDLE_SIZE + 76 + 8 * (size_t)(levels) + IPX_PACKED_((darts) + 1 + (runs), darts) + IPX_PACKED_(runs, width))
#define IPX_CANONICAL_GRID_SCRATCH_SIZE(width, height) IPX_CANONICAL_TWOMAP_SCRATCH_SIZE(IPX_GRID_SLOTS(width, height))
#define IPX_CANONICAL_TWOMAP_SCRATCH_SIZE(darts) (IPX_HANDLE_SIZE + 2 * IPX_CELLS_(darts) + (size_t)(darts) / 2)
#define IPX_CANONICAL_MAP_SCRATCH_SIZE(width, darts) ((size_t)(darts) / 2 * 31 + 8 + IPX_PAINTER_SIZE(width))
#define IPX_CANONICAL_PAINT_SCRATCH_SIZE(darts, runs, sites) \
    (IPX_HANDLE_SIZE + IPX_PACKED_((darts) + 1 + (runs), darts) + IPX_PACKED_(sites, darts))
#define IPX_COMPACT_SIZE(width, height, levels, vertices) \
    (IPX_HANDLE_SIZE + 76 + 44 * (size_t)(levels) + 8 * (size_t)(width) * (height) + 32 * (size_t)(vertices))
#define IPX_COMPACT_SCRATCH_SIZE(width, height, vertices) \
    (IPX_HANDLE_SIZE + IPX_GRID_SLOTS(width, height) / 4 + IPX_GRID_SLOTS(width, height) / 64 * 4 + 16 + \
     12 * IPX_MIN_((size_t)(vertices) + 1, (size_t)(width) * (height)))

#define IPX_CELLS_(darts) ((size_t)(darts) * ((darts) > 65536 ? 4u : 2u))
#define IPX_PACKED_(entries, limit) ((size_t)((uint64_t)(entries) * IPX_BITS_((limit) - 1) / 8) + 8)

/** For ipx_*_apply: the previous dart around the face. */
#define IPX_BETA0 0

/** The next dart around the face. */
#define IPX_BETA1 1

/** The other dart of the edge, also called alpha. */
#define IPX_BETA2 2

/** The next dart around the vertex. */
#define IPX_SIGMA 3

/**
 * For ipx_*_open: use the data where it lies, which may be flash. The buffer needs IPX_HANDLE_SIZE
 * bytes. The data must outlive the handle, and calls that would change the pyramid give READ_ONLY.
 */
#define IPX_OPEN_IN_PLACE 0

/** Copy the data into the buffer, which needs IPX_HANDLE_SIZE bytes more than ipx_stored_inspect reports. */
#define IPX_OPEN_COPY 1

/** Join the regions whose mean greys differ by less than a threshold, compared exactly. */
#define IPX_MERGE_THRESHOLD 0

/** Join the pixels of equal value, in one level: connected-component labelling. */
#define IPX_MERGE_COMPONENTS 1

/** Join the regions that a function of yours accepts. */
#define IPX_MERGE_CUSTOM 2

/**
 * Make the levels some cuts of a merge tree. Any image of the photograph's size serves as the rule's.
 * Besides the errors of a merge rule, that can give HANDLE and REGION_COUNT.
 */
#define IPX_MERGE_CUTS 3

/** The darts that leave one vertex. */
#define IPX_CELL_VERTEX 0

/** The two darts of an edge. */
#define IPX_CELL_EDGE 1

/** The darts around a face. */
#define IPX_CELL_FACE 2

/** Remove the dart's edge. If it has one face on both sides, it must be dangling. */
#define IPX_REMOVE_EDGE 0

/** Contract the dart's edge. If it has one vertex at both ends, it must be an empty loop. */
#define IPX_CONTRACT_EDGE 1

/** Remove the vertex that the dart leaves, which must lie between just two edges. */
#define IPX_REMOVE_VERTEX 2

/** Each inner boundary is a face of its own, as in the topological map. */
#define IPX_HOLES_APART 0

/** A bridge ties each inner boundary to the one before, so the map is connected and each region is one face. */
#define IPX_HOLES_BRIDGED 1

/**
 * A pyramid in the canonical encoding. It shows one map at a time, whose vertices are the regions and
 * whose darts count from 0. Folding one edge is a step, and some steps end a level. Going to another
 * step or level renumbers no dart. Folding new edges does: the others close ranks, in their old order.
 *
 * The scratch of a call that folds or unfolds is either null and 0, or as ipx_canonical_scratch_size says.
 */
typedef struct ipx_canonical ipx_canonical;

/**
 * A pyramid on a pixel grid, with direct access to each level. A level's faces are its regions, and its
 * vertices count from 0 in raster order. Dart 4 * v + s leaves vertex v along its IPX_SIDE s, with its
 * region on its right; not every such number is a dart.
 */
typedef struct ipx_compact ipx_compact;

/**
 * A merge-and-simplify pyramid on any 2-map. Its regions are faces, which count from 0 in the order of their
 * least darts in the base; region 0 plays the outside. The base keeps the numbers of its map's darts, and
 * above it they count from 0. A function that takes a level can give NO_SUCH_LEVEL.
 */
typedef struct ipx_explicit ipx_explicit;

/**
 * The merges that take a photograph from its pixels to one region. A cut stops at any number of regions,
 * as ipx_segment does, and each of them lies within one of any coarser cut. Cuts are worked out in the
 * tree's own buffer, so they need no scratch, and only one call may cut a tree at a time.
 */
typedef struct ipx_merge_tree ipx_merge_tree;

/**
 * A 2-map that can be edited. It lives in its buffer. Each dart has a numbered slot; an edit leaves
 * slots vacant, and renumbers no dart.
 */
typedef struct ipx_twomap ipx_twomap;

/** Where a canonical pyramid stands. */
typedef struct ipx_canonical_info {
  /** The highest level. */
  uint32_t top;
  /** The level that is shown; or between two levels, the lower. */
  uint32_t level;
  /** How many edges are folded now. */
  uint32_t step;
  /** The highest step. */
  uint32_t last_step;
  /** The darts of the map that is shown. */
  uint32_t darts;
} ipx_canonical_info;

/** The size of a level of a canonical pyramid. */
typedef struct ipx_canonical_level_info {
  /** The outside is not counted. */
  uint32_t regions;
  uint32_t darts;
} ipx_canonical_level_info;

/**
 * The base of a canonical pyramid and its capacity, which fix its memory. IPX_CANONICAL_GRID_SPEC,
 * IPX_CANONICAL_TWOMAP_SPEC or ipx_canonical_measure_map fills one in.
 */
typedef struct ipx_canonical_spec {
  /** sizeof(ipx_canonical_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** Pixels in a row, or 0 for a bare 2-map. A grid has at most 2^27 pointels. */
  uint32_t width;
  /** Rows, or 0 for a bare 2-map. */
  uint32_t height;
  /** The darts of the base. */
  uint32_t darts;
  /** The runs of pixels of a topological map, or 0 for another base. */
  uint32_t runs;
  /** The most levels above the base. */
  uint32_t levels;
} ipx_canonical_spec;

/** A region of a grey image, as a merge rule sees it. */
typedef struct ipx_grey_region {
  /** Its number in the level below the new one. */
  uint32_t region;
  /** Its pixels. */
  uint32_t area;
  /** The sum of their values. */
  uint64_t sum;
} ipx_grey_region;

/**
 * Gives nonzero to join two adjacent regions in a new level. The first has the lesser number. It may
 * be asked about a pair more than once, and must leave the buffers of the call in progress alone.
 */
typedef int32_t (*ipx_merge_function)(void *context,
                                      uint32_t level,
                                      const struct ipx_grey_region *first,
                                      const struct ipx_grey_region *second);

/**
 * Chooses the adjacent regions that each new level joins, all at once. The outside joins nothing.
 * Levels are added until one region is left or the spec's levels are full.
 * A null rule means IPX_THRESHOLD_RULE(5, 200).
 */
typedef struct ipx_merge_rule {
  /** sizeof(ipx_merge_rule), so that the struct can grow. */
  uint32_t struct_size;
  /** An IPX_MERGE value. */
  uint32_t kind;
  /** The threshold of level 1: at least 1. */
  uint32_t threshold;
  /** Each next threshold is this many hundredths of the last, rounded up: above 100. */
  uint32_t growth;
  /** For IPX_MERGE_CUSTOM. */
  ipx_merge_function joins;
  /** Passed to `joins`. For IPX_MERGE_CUTS, an ipx_cuts. */
  void *context;
} ipx_merge_rule;

/** The dimensions and capacities of a compact pyramid, which fix its memory. IPX_COMPACT_SPEC fills one in. */
typedef struct ipx_compact_spec {
  /** sizeof(ipx_compact_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** Pixels in a row. The grid has at most 2^27 pointels. */
  uint32_t width;
  /** Rows. */
  uint32_t height;
  /** The most levels above the base. */
  uint32_t levels;
  /** The most vertices in all of those together. For a photograph, try one for each pixel. */
  uint32_t vertices;
} ipx_compact_spec;

/** The size of a compact pyramid. */
typedef struct ipx_compact_info {
  uint32_t width;
  uint32_t height;
  /** The highest level. */
  uint32_t top;
} ipx_compact_info;

/** The size of a level of a compact pyramid. */
typedef struct ipx_compact_level_info {
  /** The darts of the three levels that stand for this one in a classical pyramid. */
  uint64_t classical_darts;
  /** The outside is not counted. */
  uint32_t regions;
  uint32_t darts;
  uint32_t vertices;
  uint32_t edges;
} ipx_compact_level_info;

/**
 * Gives nonzero to join two adjacent regions, of which the first has the lesser number. It may be asked about
 * a pair more than once, and must leave the buffers of the call in progress alone.
 */
typedef int32_t (*ipx_join_function)(void *context, uint32_t first, uint32_t second);

/** The size of a level of an explicit pyramid. */
typedef struct ipx_explicit_level_info {
  /** Region 0 is not counted. */
  uint32_t regions;
  uint32_t darts;
  /** Every dart's number is less. */
  uint32_t slots;
  /** The pyramid's highest level. */
  uint32_t top;
} ipx_explicit_level_info;

/** The size of an explicit map. */
typedef struct ipx_twomap_info {
  uint32_t darts;
  /** Every dart's number is less. */
  uint32_t slots;
} ipx_twomap_info;

/** The context of an IPX_MERGE_CUTS rule. See IPX_CUTS_RULE. */
typedef struct ipx_cuts {
  struct ipx_merge_tree *tree;
  /** The regions of each level above the base. They must fall. */
  const uint32_t *regions;
  size_t count;
} ipx_cuts;

/** Gives the height of the pyramid, and what it shows. */
ipx_status ipx_canonical_describe(const struct ipx_canonical *pyramid, struct ipx_canonical_info *info);

/**
 * Gives the size of any level.
 *
 * Errors: NO_SUCH_LEVEL.
 */
ipx_status ipx_canonical_describe_level(const struct ipx_canonical *pyramid,
                                        uint32_t level,
                                        struct ipx_canonical_level_info *info);

/**
 * Unfolds, or folds again, to a level. Unfolding takes constant time for each edge. So does folding
 * again with scratch; with none, each dart costs a walk around the smaller of its vertex and its face.
 *
 * Errors: READ_ONLY, NO_SUCH_LEVEL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_canonical_go_to_level(struct ipx_canonical *pyramid,
                                     uint32_t level,
                                     void *scratch,
                                     size_t scratch_size);

/**
 * As ipx_canonical_go_to_level, for any step. For a few steps, no scratch is faster.
 *
 * Errors: READ_ONLY, NO_SUCH_STEP, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_canonical_go_to_step(struct ipx_canonical *pyramid,
                                    uint32_t step,
                                    void *scratch,
                                    size_t scratch_size);

/**
 * Contracts some edges of the map that is shown and removes others, each named by either dart, and
 * makes the result the next level. What lay above the map is forgotten. The contractions must be a
 * forest, and the removals a forest of the dual. A refusal changes nothing. With no scratch, each edge
 * costs as much as ipx_canonical_fold_edge.
 *
 * Errors: READ_ONLY, TOO_MANY_LEVELS, SCRATCH_TOO_SMALL; and MISSING_DART, REPEATED_EDGE, LOOP or
 * BRIDGE, with the first dart at fault in `at_fault`, which may be null.
 */
ipx_status ipx_canonical_fold(struct ipx_canonical *pyramid,
                              const uint32_t *contract,
                              size_t contract_count,
                              const uint32_t *remove,
                              size_t remove_count,
                              void *scratch,
                              size_t scratch_size,
                              uint32_t *at_fault);

/**
 * Folds one edge as the next step, by IPX_CONTRACT_EDGE or IPX_REMOVE_EDGE, with a pass over the array.
 * It ends no level: ipx_canonical_fold with empty kernels does that. No loop can be contracted here,
 * and no bridge removed.
 *
 * Errors: READ_ONLY, ARGUMENT, MISSING_DART, LOOP, BRIDGE.
 */
ipx_status ipx_canonical_fold_edge(struct ipx_canonical *pyramid, uint32_t edit, uint32_t dart);

/** As ipx_twomap_apply, on the map that is shown. */
ipx_status ipx_canonical_apply(const struct ipx_canonical *pyramid,
                               uint32_t link,
                               uint32_t *darts,
                               size_t count);

/**
 * Lists the region of each dart of the map that is shown, which is how to choose kernels. It takes the
 * scratch for painting. On a bare 2-map, regions count in the order of their least darts.
 *
 * Errors: SCRATCH_TOO_SMALL.
 */
ipx_status ipx_canonical_list_regions(const struct ipx_canonical *pyramid,
                                      void *scratch,
                                      size_t scratch_size,
                                      uint32_t *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Paints each pixel with the number of its region at any level, whichever level is shown.
 *
 * Errors: NO_SUCH_LEVEL, NO_PIXELS, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, VALUE_TOO_LARGE,
 * SCRATCH_TOO_SMALL, INVALID_CONTENTS.
 */
ipx_status ipx_canonical_paint(const struct ipx_canonical *pyramid,
                               uint32_t level,
                               const struct ipx_canvas *canvas,
                               void *scratch,
                               size_t scratch_size);

/**
 * Gives the pyramid as stored data. Nothing is copied: the data lies in the pyramid's own memory, and
 * holds until the pyramid next changes.
 */
ipx_status ipx_canonical_seal(struct ipx_canonical *pyramid, const void **data, size_t *size);

/**
 * Gives the pyramid's spec, from which the size functions tell the scratch of one that was opened.
 * Set `spec->struct_size` first.
 */
ipx_status ipx_canonical_get_spec(const struct ipx_canonical *pyramid, struct ipx_canonical_spec *spec);

/**
 * Fills in the spec of a pyramid on a topological map, by walking the map's boundaries once.
 * Set `spec->struct_size` first.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_canonical_measure_map(const struct ipx_map *map,
                                     uint32_t levels,
                                     struct ipx_canonical_spec *spec);

/**
 * Gives the bytes of a canonical pyramid's buffer. IPX_CANONICAL_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE, DART_COUNT, WRONG_BASE.
 */
ipx_status ipx_canonical_size(const struct ipx_canonical_spec *spec, size_t *size);

/**
 * Gives the bytes of scratch for building, and for folding in linear time.
 * See IPX_CANONICAL_GRID_SCRATCH_SIZE and ipx_canonical_size.
 */
ipx_status ipx_canonical_scratch_size(const struct ipx_canonical_spec *spec, size_t *size);

/**
 * Gives the bytes of scratch for painting and for listing regions.
 * See IPX_CANONICAL_PAINT_SCRATCH_SIZE and ipx_canonical_size.
 */
ipx_status ipx_canonical_paint_scratch_size(const struct ipx_canonical_spec *spec, size_t *size);

/**
 * Folds the grid of an image by a rule, and shows the top level. The spec has at most 254 levels.
 * The image and the scratch are free again on return.
 *
 * Errors: those of ipx_canonical_init_grid, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, THRESHOLD, ARGUMENT.
 */
ipx_status ipx_canonical_segment(const struct ipx_canonical_spec *spec,
                                 const struct ipx_image *image,
                                 const struct ipx_merge_rule *rule,
                                 void *buffer,
                                 size_t buffer_size,
                                 void *scratch,
                                 size_t scratch_size,
                                 struct ipx_canonical **pyramid);

/**
 * Builds a base with a vertex for each pixel and one for the outside, and an edge across each linel.
 *
 * Errors: those of ipx_canonical_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_canonical_init_grid(const struct ipx_canonical_spec *spec,
                                   void *buffer,
                                   size_t buffer_size,
                                   void *scratch,
                                   size_t scratch_size,
                                   struct ipx_canonical **pyramid);

/**
 * Builds a base that is a copy of an explicit map. The vertex of its least dart plays the outside.
 * Edges are numbered in the order of their lesser darts, which become the even ones.
 *
 * Errors: those of ipx_canonical_init_grid.
 */
ipx_status ipx_canonical_init_twomap(const struct ipx_canonical_spec *spec,
                                     const struct ipx_twomap *map,
                                     void *buffer,
                                     size_t buffer_size,
                                     void *scratch,
                                     size_t scratch_size,
                                     struct ipx_canonical **pyramid);

/**
 * Builds a base with a vertex for each region of a topological map, an edge across each border, and a
 * loop around each hole. It keeps the runs of pixels, and does not refer to the map.
 *
 * Errors: those of ipx_canonical_init_grid.
 */
ipx_status ipx_canonical_init_map(const struct ipx_canonical_spec *spec,
                                  const struct ipx_map *map,
                                  void *buffer,
                                  size_t buffer_size,
                                  void *scratch,
                                  size_t scratch_size,
                                  struct ipx_canonical **pyramid);

/**
 * Checks stored data, which needs no alignment, and makes a handle for it. `mode` is an IPX_OPEN
 * value. The scratch may be null; with IPX_HANDLE_SIZE bytes and a bit for each dart that is shown,
 * the check takes linear time.
 *
 * Errors: those of ipx_stored_inspect, WRONG_KIND, ARGUMENT, BUFFER_TOO_SMALL.
 */
ipx_status ipx_canonical_open(const void *data,
                              size_t data_size,
                              uint32_t mode,
                              void *buffer,
                              size_t buffer_size,
                              void *scratch,
                              size_t scratch_size,
                              struct ipx_canonical **pyramid);

/**
 * Gives the bytes of a compact pyramid's buffer. IPX_COMPACT_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_compact_size(const struct ipx_compact_spec *spec, size_t *size);

/** Gives the bytes of scratch that adding levels takes. See IPX_COMPACT_SCRATCH_SIZE and ipx_compact_size. */
ipx_status ipx_compact_scratch_size(const struct ipx_compact_spec *spec, size_t *size);

/**
 * Starts a pyramid with its base alone, for ipx_compact_merge.
 *
 * Errors: those of ipx_compact_size, BUFFER_TOO_SMALL.
 */
ipx_status ipx_compact_init(const struct ipx_compact_spec *spec,
                            void *buffer,
                            size_t buffer_size,
                            struct ipx_compact **pyramid);

/**
 * Builds all the levels of an image by a rule. The image and the scratch are free again on return.
 *
 * Errors: those of ipx_compact_init, SCRATCH_TOO_SMALL, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, THRESHOLD,
 * ARGUMENT; and TOO_MANY_VERTICES, with a capacity that is enough in `enough`, which may be null.
 */
ipx_status ipx_compact_segment(const struct ipx_compact_spec *spec,
                               const struct ipx_image *image,
                               const struct ipx_merge_rule *rule,
                               void *buffer,
                               size_t buffer_size,
                               void *scratch,
                               size_t scratch_size,
                               struct ipx_compact **pyramid,
                               uint32_t *enough);

/**
 * Adds a level by merge-and-simplify: the top without the edges of `kernel`, each named by either dart,
 * and then without dangling edges and vertices between two edges. The kernel must be a forest of the
 * dual. The scratch is as for a spec with no vertices. A refusal changes nothing.
 *
 * Errors: READ_ONLY, TOO_MANY_LEVELS, TOO_MANY_VERTICES, SCRATCH_TOO_SMALL; and MISSING_DART,
 * REPEATED_EDGE, FRAME_EDGE or BRIDGE, with the first dart at fault in `at_fault`, which may be null.
 */
ipx_status ipx_compact_merge(struct ipx_compact *pyramid,
                             const uint32_t *kernel,
                             size_t count,
                             void *scratch,
                             size_t scratch_size,
                             uint32_t *at_fault);

/**
 * As ipx_compact_merge. With TOO_MANY_VERTICES it also gives a capacity that is enough in `enough`, which
 * may be null. To go on, seal the pyramid and open a copy in a buffer for that capacity.
 */
ipx_status ipx_compact_add_level(struct ipx_compact *pyramid,
                                 const uint32_t *kernel,
                                 size_t count,
                                 void *scratch,
                                 size_t scratch_size,
                                 uint32_t *at_fault,
                                 uint32_t *enough);

/** As ipx_canonical_seal. */
ipx_status ipx_compact_seal(struct ipx_compact *pyramid, const void **data, size_t *size);

/**
 * Checks stored data, which needs no alignment, and makes a handle for it. `mode` is an IPX_OPEN value.
 * What a copy leaves of the buffer is room for more levels.
 *
 * Errors: those of ipx_stored_inspect, WRONG_KIND, ARGUMENT, BUFFER_TOO_SMALL.
 */
ipx_status ipx_compact_open(const void *data,
                            size_t data_size,
                            uint32_t mode,
                            void *buffer,
                            size_t buffer_size,
                            struct ipx_compact **pyramid);

/** Gives the dimensions and the height of the pyramid. */
ipx_status ipx_compact_describe(const struct ipx_compact *pyramid, struct ipx_compact_info *info);

/**
 * Gives the size of a level.
 *
 * Errors: NO_SUCH_LEVEL, as for every function that takes a level.
 */
ipx_status ipx_compact_describe_level(const struct ipx_compact *pyramid,
                                      uint32_t level,
                                      struct ipx_compact_level_info *info);

/** As ipx_twomap_apply, on a level. */
ipx_status ipx_compact_apply(const struct ipx_compact *pyramid,
                             uint32_t level,
                             uint32_t link,
                             uint32_t *darts,
                             size_t count);

/** Lists the darts of a level, in ascending order. */
ipx_status ipx_compact_list_darts(const struct ipx_compact *pyramid,
                                  uint32_t level,
                                  uint32_t *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Replaces each of `count` darts by the region on its right. A refusal changes none.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_compact_get_regions(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   uint32_t *darts,
                                   size_t count);

/**
 * Replaces each of `count` regions by a dart of its outer boundary, from which beta 1 leads to all its
 * other darts. A refusal changes none.
 *
 * Errors: NO_SUCH_REGION, INVALID_CONTENTS.
 */
ipx_status ipx_compact_get_darts(const struct ipx_compact *pyramid,
                                 uint32_t level,
                                 uint32_t *regions,
                                 size_t count);

/**
 * Replaces each of `count` regions by the one that holds it in the next level. A refusal changes none.
 *
 * Errors: NO_SUCH_REGION; NO_SUCH_LEVEL at the top too.
 */
ipx_status ipx_compact_get_parents(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   uint32_t *regions,
                                   size_t count);

/**
 * Gives the region that holds a pixel.
 *
 * Errors: OUT_OF_BOUNDS.
 */
ipx_status ipx_compact_find_region(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   uint32_t x,
                                   uint32_t y,
                                   uint32_t *region);

/**
 * Lists the regions of the level below that make up a region, in order. A pixel has none.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_compact_list_children(const struct ipx_compact *pyramid,
                                     uint32_t level,
                                     uint32_t region,
                                     uint32_t *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Lists the pixels of a region, its receptive field, child by child.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_compact_list_pixels(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   uint32_t region,
                                   struct ipx_point *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Lists every pointel along a dart's edge, from the vertex that it leaves to the one that it reaches.
 * A bridge, which has one region on both sides, is no border and has none.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_compact_list_border(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   uint32_t dart,
                                   struct ipx_point *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Paints each pixel with the number of its region.
 *
 * Errors: WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, VALUE_TOO_LARGE.
 */
ipx_status ipx_compact_paint(const struct ipx_compact *pyramid,
                             uint32_t level,
                             const struct ipx_canvas *canvas);

/**
 * Gives the bytes of the buffer for a base of so many `slots`, and `levels` above it that have so many `darts`
 * together. No level has more than the one below. IPX_EXPLICIT_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_explicit_size(uint32_t slots,
                             uint32_t levels,
                             uint32_t darts,
                             size_t *size);

/**
 * Starts a pyramid whose base is a copy of an explicit map.
 *
 * Errors: BUFFER_TOO_SMALL, DART_COUNT.
 */
ipx_status ipx_explicit_init_twomap(const struct ipx_twomap *map,
                                    void *buffer,
                                    size_t buffer_size,
                                    struct ipx_explicit **pyramid);

/**
 * Starts a pyramid whose base has the regions of a topological map, such as superpixels, by their own
 * numbers. ipx_twomap_count_map_slots gives its slots, with IPX_HOLES_BRIDGED.
 *
 * Errors: BUFFER_TOO_SMALL, TOO_LARGE.
 */
ipx_status ipx_explicit_init_map(const struct ipx_map *map,
                                 void *buffer,
                                 size_t buffer_size,
                                 struct ipx_explicit **pyramid);

/**
 * As ipx_compact_merge, but any edge between two faces may go. The scratch is as large as the buffer of an
 * explicit map with the top's slots: see ipx_twomap_size.
 *
 * Errors: BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL; and MISSING_DART, REPEATED_EDGE or BRIDGE, with the first
 * dart at fault in `at_fault`, which may be null.
 */
ipx_status ipx_explicit_merge(struct ipx_explicit *pyramid,
                              const uint32_t *kernel,
                              size_t count,
                              void *scratch,
                              size_t scratch_size,
                              uint32_t *at_fault);

/**
 * As ipx_explicit_merge, with a kernel that joins the regions of the top that `joins` accepts. Region 0
 * joins nothing.
 *
 * Errors: BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_explicit_merge_by(struct ipx_explicit *pyramid,
                                 ipx_join_function joins,
                                 void *context,
                                 void *scratch,
                                 size_t scratch_size);

/** Gives the size of a level, and the height of the pyramid. */
ipx_status ipx_explicit_describe_level(const struct ipx_explicit *pyramid,
                                       uint32_t level,
                                       struct ipx_explicit_level_info *info);

/** As ipx_twomap_apply, on a level. */
ipx_status ipx_explicit_apply(const struct ipx_explicit *pyramid,
                              uint32_t level,
                              uint32_t link,
                              uint32_t *darts,
                              size_t count);

/**
 * Replaces each of `count` darts by its region. A refusal changes none.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_explicit_get_regions(const struct ipx_explicit *pyramid,
                                    uint32_t level,
                                    uint32_t *darts,
                                    size_t count);

/**
 * Replaces each of `count` darts by the number that it has in the base. A refusal changes none.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_explicit_get_base_darts(const struct ipx_explicit *pyramid,
                                       uint32_t level,
                                       uint32_t *darts,
                                       size_t count);

/**
 * Replaces each of `count` regions by the one that holds it in the next level. A refusal changes none.
 *
 * Errors: NO_SUCH_REGION; NO_SUCH_LEVEL at the top too.
 */
ipx_status ipx_explicit_get_parents(const struct ipx_explicit *pyramid,
                                    uint32_t level,
                                    uint32_t *regions,
                                    size_t count);

/**
 * Replaces each of `count` regions of the base by the one that holds it in a level, which turns an image
 * of the base's region numbers into the level's. A refusal changes none.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_explicit_lift_regions(const struct ipx_explicit *pyramid,
                                     uint32_t level,
                                     uint32_t *regions,
                                     size_t count);

/**
 * Copies a level of an explicit pyramid, with its numbers and its slots.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_twomap_init_explicit(const struct ipx_explicit *pyramid,
                                    uint32_t level,
                                    void *buffer,
                                    size_t buffer_size,
                                    struct ipx_twomap **twomap);

/**
 * Gives the bytes of scratch for ipx_segment. IPX_SEGMENT_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_segment_scratch_size(uint32_t width, uint32_t height, size_t *size);

/**
 * Divides a photograph into just so many 4-connected `regions`, and paints each pixel of `labels` with the
 * number of its own. They count from 1 in raster order, as they do in the map of those labels.
 *
 * `channels` is 1 for grey, or 3 for RGB or BGR side by side from the start of each pixel. The photograph's
 * `size` must reach to the last channel, as that of IPX_PHOTO does. Any depth serves.
 *
 * Errors: those of ipx_segment_scratch_size, ARGUMENT, REGION_COUNT, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS,
 * VALUE_TOO_LARGE, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_segment(const struct ipx_image *photo,
                       uint32_t channels,
                       uint32_t regions,
                       const struct ipx_canvas *labels,
                       void *scratch,
                       size_t scratch_size);

/**
 * Gives the bytes of scratch for ipx_paint_means, if no label is above `regions`. IPX_MEANS_SCRATCH_SIZE
 * gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_means_scratch_size(uint32_t regions, size_t *size);

/**
 * Paints each pixel the mean colour of those with its label, rounded. The photograph is as for
 * ipx_segment, and `means` has its channels and its pixel_size. No label is above the number of pixels.
 *
 * Errors: ARGUMENT, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, PIXEL_SIZE, NO_SUCH_REGION, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_paint_means(const struct ipx_image *photo,
                           uint32_t channels,
                           const struct ipx_image *labels,
                           const struct ipx_canvas *means,
                           void *scratch,
                           size_t scratch_size);

/**
 * Gives how many levels above the base bring any image to one region, under a threshold rule.
 * For the default, 7 with 8 bits and 15 with 16.
 *
 * Errors: THRESHOLD, PIXEL_SIZE.
 */
ipx_status ipx_threshold_count_levels(uint32_t threshold,
                                      uint32_t growth,
                                      uint32_t pixel_size,
                                      uint32_t *levels);

/**
 * Gives the default threshold of level 1, scaled from 8 bits to the range of an image's values. With it a
 * deep image merges as its 8-bit copy would, and takes no more time or memory.
 */
ipx_status ipx_threshold_scale(const struct ipx_image *image, uint32_t *threshold);

/**
 * Gives the bytes of a merge tree's buffer. IPX_MERGE_TREE_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_merge_tree_size(uint32_t width, uint32_t height, size_t *size);

/** Gives the bytes of scratch that building a tree takes. See IPX_MERGE_TREE_SCRATCH_SIZE and ipx_merge_tree_size. */
ipx_status ipx_merge_tree_scratch_size(uint32_t width,
                                       uint32_t height,
                                       size_t *size);

/**
 * Merges a photograph, which is as for ipx_segment. Unless `superpixels` is null, merging starts from the
 * regions of that label image. The images and the scratch are free again on return.
 *
 * Errors: those of ipx_merge_tree_size, ARGUMENT, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, BUFFER_TOO_SMALL,
 * SCRATCH_TOO_SMALL.
 */
ipx_status ipx_merge_tree_init(const struct ipx_image *photo,
                               uint32_t channels,
                               const struct ipx_image *superpixels,
                               void *buffer,
                               size_t buffer_size,
                               void *scratch,
                               size_t scratch_size,
                               struct ipx_merge_tree **tree);

/**
 * Paints each pixel with the number of its region, in the cut of so many `regions`.
 *
 * Errors: REGION_COUNT, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS, VALUE_TOO_LARGE.
 */
ipx_status ipx_merge_tree_paint(struct ipx_merge_tree *tree,
                                uint32_t regions,
                                const struct ipx_canvas *labels);

/**
 * Gives the regions that are left after the last merge that costs at most `cost`. Costs are logarithms
 * below 1,024, where 16 more is twice as dear. At 0 the regions are the superpixels, or else the patches
 * of one colour.
 */
ipx_status ipx_merge_tree_count_regions(const struct ipx_merge_tree *tree, uint32_t cost, uint32_t *regions);

/**
 * Gives the least cost that leaves at most so many `regions`.
 *
 * Errors: REGION_COUNT.
 */
ipx_status ipx_merge_tree_get_cost(const struct ipx_merge_tree *tree, uint32_t regions, uint32_t *cost);

/** Gives the numbers of darts and slots. */
ipx_status ipx_twomap_describe(const struct ipx_twomap *map, struct ipx_twomap_info *info);

/** Counts the vertices, edges and faces. */
ipx_status ipx_twomap_count_cells(const struct ipx_twomap *map, struct ipx_cells *cells);

/**
 * Checks that beta 0 and beta 1 are inverse permutations, and that beta 2 pairs the darts.
 *
 * Errors: INVALID_MAP.
 */
ipx_status ipx_twomap_validate(const struct ipx_twomap *map);

/**
 * Replaces each of `count` darts by its image under `link`: an IPX_BETA value or IPX_SIGMA.
 * A refusal changes none.
 *
 * Errors: ARGUMENT, NO_SUCH_DART.
 */
ipx_status ipx_twomap_apply(const struct ipx_twomap *map, uint32_t link, uint32_t *darts, size_t count);

/**
 * Lists the least dart of each cell of a kind, which is an IPX_CELL value.
 *
 * Errors: ARGUMENT.
 */
ipx_status ipx_twomap_list_cells(const struct ipx_twomap *map,
                                 uint32_t cell,
                                 uint32_t *out,
                                 size_t capacity,
                                 size_t *count);

/**
 * Lists the darts of the cell that holds `dart`, in order from it on.
 *
 * Errors: ARGUMENT, NO_SUCH_DART.
 */
ipx_status ipx_twomap_list_orbit(const struct ipx_twomap *map,
                                 uint32_t cell,
                                 uint32_t dart,
                                 uint32_t *out,
                                 size_t capacity,
                                 size_t *count);

/** Turns the map into its dual: vertices become faces, and faces vertices. */
ipx_status ipx_twomap_dualize(struct ipx_twomap *map);

/**
 * Gives 1 if ipx_twomap_edit would succeed, and else 0.
 *
 * Errors: ARGUMENT, NO_SUCH_DART.
 */
ipx_status ipx_twomap_is_legal(const struct ipx_twomap *map, uint32_t edit, uint32_t dart, uint32_t *legal);

/**
 * Makes an edit: IPX_REMOVE_EDGE, IPX_CONTRACT_EDGE or IPX_REMOVE_VERTEX. A refusal changes nothing.
 *
 * Errors: ARGUMENT, NO_SUCH_DART, BRIDGE, LOOP, NOT_REDUCIBLE.
 */
ipx_status ipx_twomap_edit(struct ipx_twomap *map, uint32_t edit, uint32_t dart);

/**
 * Gives 1 if two maps differ only in the numbers of their darts, and else 0. The scratch is as large as
 * the larger map's buffer. The time is at worst quadratic.
 *
 * Errors: SCRATCH_TOO_SMALL.
 */
ipx_status ipx_twomap_is_isomorphic(const struct ipx_twomap *map,
                                    const struct ipx_twomap *other,
                                    void *scratch,
                                    size_t scratch_size,
                                    uint32_t *isomorphic);

/**
 * Gives the bytes of an explicit map's buffer. IPX_TWOMAP_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE, above 2^29 slots.
 */
ipx_status ipx_twomap_size(uint32_t slots, size_t *size);

/**
 * Builds the map in which dart sigma[d] follows dart d around its vertex, and the other dart of its
 * edge is d ^ 1. It has `count` slots.
 *
 * Errors: BUFFER_TOO_SMALL, TOO_LARGE, INVALID_MAP.
 */
ipx_status ipx_twomap_init_permutation(const uint32_t *sigma,
                                       size_t count,
                                       void *buffer,
                                       size_t buffer_size,
                                       struct ipx_twomap **twomap);

/**
 * Builds the map with a face for each pixel and one for the outside, in IPX_GRID_SLOTS slots.
 * Dart 4 * (y * (width + 1) + x) + s leaves pointel (x, y) along its IPX_SIDE s.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE, BUFFER_TOO_SMALL.
 */
ipx_status ipx_twomap_init_grid(uint32_t width,
                                uint32_t height,
                                void *buffer,
                                size_t buffer_size,
                                struct ipx_twomap **twomap);

/**
 * Gives the slots that ipx_twomap_init_map takes. `holes` is an IPX_HOLES value.
 *
 * Errors: ARGUMENT, TOO_LARGE.
 */
ipx_status ipx_twomap_count_map_slots(const struct ipx_map *map, uint32_t holes, uint32_t *slots);

/**
 * Copies a topological map. Darts are numbered region by region from the outside on, and boundary by
 * boundary. A bridge's two darts come just before those of its hole.
 *
 * Errors: those of ipx_twomap_count_map_slots, BUFFER_TOO_SMALL.
 */
ipx_status ipx_twomap_init_map(const struct ipx_map *map,
                               uint32_t holes,
                               void *buffer,
                               size_t buffer_size,
                               struct ipx_twomap **twomap);

/**
 * Copies the map that a canonical pyramid shows, with its numbers and a slot for each dart.
 *
 * Errors: BUFFER_TOO_SMALL.
 */
ipx_status ipx_twomap_init_canonical(const struct ipx_canonical *pyramid,
                                     void *buffer,
                                     size_t buffer_size,
                                     struct ipx_twomap **twomap);

/**
 * Copies a level of a compact pyramid, with its numbers and four slots for each vertex.
 *
 * Errors: NO_SUCH_LEVEL, BUFFER_TOO_SMALL.
 */
ipx_status ipx_twomap_init_compact(const struct ipx_compact *pyramid,
                                   uint32_t level,
                                   void *buffer,
                                   size_t buffer_size,
                                   struct ipx_twomap **twomap);

/* ========================================================================================================
 * 7. Volumes and Gmaps
 * ======================================================================================================== */

/** Initialise an ipx_gmap_spec. */
#define IPX_GMAP_SPEC_2D(height, width, order) { sizeof(ipx_gmap_spec), 2, {(height), (width), 0}, (order) }
#define IPX_GMAP_SPEC_3D(depth, height, width, order) \
    { sizeof(ipx_gmap_spec), 3, {(depth), (height), (width)}, (order) }

/** Initialise an ipx_volume or an ipx_volume_canvas whose rows and slices follow each other with no gap. */
#define IPX_VOLUME(data, width, height, depth, pixel_size)                                              \
    { (data), (size_t)(pixel_size) * (size_t)(width) * (size_t)(height) * (size_t)(depth),              \
      (size_t)(pixel_size) * (size_t)(width) * (size_t)(height), (size_t)(pixel_size) * (size_t)(width), \
      (uint32_t)(width), (uint32_t)(height), (uint32_t)(depth), (uint32_t)(pixel_size), 0 }
#define IPX_VOLUME_CANVAS(data, width, height, depth, pixel_size) IPX_VOLUME(data, width, height, depth, pixel_size)

/** Initialises an ipx_volume_spec. */
#define IPX_VOLUME_SPEC(width, height, depth, regions, contacts, seeds) \
    { sizeof(ipx_volume_spec), (width), (height), (depth), {(regions), (contacts), (seeds)} }

/* The size functions as constant expressions. Their sides come in the order of the matching spec. */
#define IPX_GMAP_SIZE IPX_HANDLE_SIZE
#define IPX_LABEL_GMAP_SIZE_2D(height, width) (IPX_HANDLE_SIZE + 2 * (((size_t)(width) + 7) / 8) * (height) + 8)
#define IPX_LABEL_GMAP_SIZE_3D(depth, height, width) \
    (IPX_HANDLE_SIZE + 3 * (((size_t)(width) + 7) / 8) * (height) * (depth) + 8)
#define IPX_LABEL_GMAP_SCRATCH_SIZE_2D(width, pixel_size) (IPX_HANDLE_SIZE + (size_t)(width) * (pixel_size))
#define IPX_LABEL_GMAP_SCRATCH_SIZE_3D(height, width, pixel_size) \
    (IPX_HANDLE_SIZE + (size_t)(height) * (width) * (pixel_size))
#define IPX_VOLUME_MAP_SIZE(width, height, depth, regions, contacts) \
    (IPX_HANDLE_SIZE + IPX_LABEL_GMAP_SIZE_3D(depth, height, width) + 64 * ((size_t)(regions) + 1) + \
     24 * (size_t)(contacts))
#define IPX_VOLUME_MAP_SCRATCH_SIZE(width, height, regions, contacts, seeds) \
    (IPX_HANDLE_SIZE + 4 * (((size_t)(width) + 16) * ((size_t)(height) + 3) + 64 + (seeds)) + \
     12 * ((size_t)(regions) + 1) + 16 * (3 * (size_t)(contacts) + 1))
#define IPX_VOLUME_MEASURES_SIZE(regions, contacts) \
    (IPX_HANDLE_SIZE + 32 * ((size_t)(regions) + 1) + 64 * (size_t)(contacts))
#define IPX_SURFACE_SIZE(faces) (IPX_HANDLE_SIZE + 40 * (size_t)(faces))

/** The `spans` of the cell around the image, whose corner is ignored. */
#define IPX_SPANS_BACKGROUND 32768

/** A dart holds one block of bits for each axis of its anchor, axis 0 the highest. */
#define IPX_ORDER_ROW_MAJOR 0

/** A dart holds the bits of its anchor interleaved, axis 0 the highest of each group. */
#define IPX_ORDER_Z 1

/**
 * The unbounded Gmap of a grid. It stores no darts: they are the integers of Hladuvka, Bogner and
 * Kropatsch, each a uint64_t.
 */
typedef struct ipx_gmap ipx_gmap;

/** A label Gmap under construction. It lives in the scratch. */
typedef struct ipx_gmap_builder ipx_gmap_builder;

/**
 * A grid's Gmap, less the membranes between equal labels. It does not refer to the labels. Its darts
 * keep their numbers, so the ipx_gmap of the same spec gives their tuples and coordinates.
 */
typedef struct ipx_label_gmap ipx_label_gmap;

/**
 * A closed surface of a region, with its mesh. It lives in its buffer, and does not refer to the Gmap.
 *
 * The mesh is watertight and manifold. Where voxels meet only at an edge or a corner, the sheets have
 * separate vertices in the same place.
 */
typedef struct ipx_surface ipx_surface;

/** The 6-connected regions of a volume. It lives in its buffer, and does not refer to the voxels. */
typedef struct ipx_volume_map ipx_volume_map;

/**
 * The centroids, volumes and contact areas of a volume's map whose voxels need not be cubes. It lives
 * in its buffer, and does not refer to the map.
 */
typedef struct ipx_volume_measures ipx_volume_measures;

/** A vertex, an edge, a face, a pixel or voxel, or the background. */
typedef struct ipx_gmap_cell {
  /** Its lowest vertex. For a pixel or voxel, these are its coordinates. */
  uint32_t corner[3];
  /**
   * Bit a is set if it extends along axis a, so its dimension is the number of bits.
   * Or IPX_SPANS_BACKGROUND.
   */
  uint32_t spans;
} ipx_gmap_cell;

/**
 * A grid of pixels or voxels. IPX_GMAP_SPEC_2D and IPX_GMAP_SPEC_3D fill one in.
 *
 * A Gmap's coordinates are array indices, the slowest axis first: (y, x, 0) or (z, y, x).
 */
typedef struct ipx_gmap_spec {
  /** sizeof(ipx_gmap_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** 2 or 3. */
  uint32_t dimension;
  /** The sides; in 2D the last is ignored. Their bits may add up to 61 in 2D and 58 in 3D. */
  uint32_t shape[3];
  /** An IPX_ORDER value. */
  uint32_t order;
} ipx_gmap_spec;

/** The size of a Gmap. */
typedef struct ipx_gmap_info {
  /** The darts. Their integers have gaps, so some are greater than this. */
  uint64_t darts;
  /** The cells of each dimension. The background counts as one of the highest. */
  uint64_t cells[4];
  uint32_t dimension;
  /** In 2D the last is 1. */
  uint32_t shape[3];
} ipx_gmap_info;

/** A dart as a tuple. */
typedef struct ipx_gmap_tuple {
  /** The pixel after the dart's membrane. On `axis` it may be one past the image. */
  uint32_t anchor[3];
  /** The axis that the membrane is orthogonal to. */
  uint32_t axis;
  /** The place in the membrane: below 4 in 2D, below 16 in 3D. The upper half faces the anchor. */
  uint32_t index;
} ipx_gmap_tuple;

/**
 * Voxels to read, in native byte order and with any alignment. They are never written to.
 * It causes the errors of an ipx_image; STRIDE is also for slices that would overlap.
 */
typedef struct ipx_volume {
  /** The first voxel. */
  const void *data;
  /** Bytes from there to the end of the memory. */
  size_t size;
  /** Bytes from one slice to the next. */
  size_t slice_stride;
  /** Bytes from one row to the next. */
  size_t stride;
  /** Voxels in a row. */
  uint32_t width;
  /** Rows in a slice. */
  uint32_t height;
  /** Slices. */
  uint32_t depth;
  /** Bytes in a voxel: 1, 2 or 4. */
  uint32_t pixel_size;
  /** Bytes from one voxel to the next; 0 means pixel_size. */
  uint32_t step;
} ipx_volume;

/** Where a region of a volume lies, and its size in the units of the spacing. */
typedef struct ipx_region_measures {
  /** The mean x, y and z of its voxels, with voxel (x, y, z) at (x, y, z). The spacing does not scale it. */
  double centroid[3];
  /** The volume of its voxels. */
  double volume;
  /** The area of the faces on all its surfaces. */
  double area;
  /** How many of those faces lie across x, y and z. */
  uint64_t faces[3];
} ipx_region_measures;

/** All that a region of a volume shares with one other, in the units of the spacing. */
typedef struct ipx_contact_measures {
  /** The area of the faces between the two. */
  double area;
  /** How many of those faces lie across x, y and z. */
  uint64_t faces[3];
  uint32_t region;
  /** Always 0. */
  uint32_t reserved;
} ipx_contact_measures;

/** Voxels to write. The fields are those of ipx_volume. Bytes between voxels are left alone. */
typedef struct ipx_volume_canvas {
  void *data;
  size_t size;
  size_t slice_stride;
  size_t stride;
  uint32_t width;
  uint32_t height;
  uint32_t depth;
  uint32_t pixel_size;
  uint32_t step;
} ipx_volume_canvas;

/** A box of voxels. */
typedef struct ipx_cuboid {
  uint32_t x;
  uint32_t y;
  uint32_t z;
  uint32_t width;
  uint32_t height;
  uint32_t depth;
} ipx_cuboid;

/** The facts of a region of a volume. */
typedef struct ipx_volume_region {
  /** The voxel faces on all its surfaces. */
  uint64_t area;
  /** 1 + cavities - tunnels. */
  int64_t euler_number;
  uint32_t label;
  uint32_t voxels;
  /** The 26-connected parts of its complement that it cuts off from the outside. */
  uint32_t cavities;
  /** Its independent loops: 1 for a solid torus. */
  uint32_t tunnels;
  /** The closed surfaces: one outer, and one for each 18-connected hollow. */
  uint32_t surfaces;
  /** x, y and z of its first voxel in raster order. */
  uint32_t first[3];
  /** The bounding box. */
  struct ipx_cuboid bounds;
} ipx_volume_region;

/** All that a region of a volume shares with one other. */
typedef struct ipx_contact {
  /** The voxel faces between the two. */
  uint64_t area;
  uint32_t region;
  /** Always 0. */
  uint32_t reserved;
} ipx_contact;

/** All the regions of a volume that have one label. */
typedef struct ipx_volume_label_total {
  /** The voxel faces on all their surfaces. */
  uint64_t area;
  uint32_t label;
  /** How many they are. */
  uint32_t count;
  uint32_t voxels;
  /** The smallest box that holds them all. */
  struct ipx_cuboid bounds;
  /** Always 0. */
  uint32_t reserved;
} ipx_volume_label_total;

/** The size of a surface. */
typedef struct ipx_surface_info {
  /** Voxel faces. */
  uint32_t faces;
  uint32_t vertices;
  uint32_t triangles;
  /** Handles: 0 for a sphere and 1 for a torus. */
  uint32_t genus;
} ipx_surface_info;

/** A face of a voxel, seen from that voxel. */
typedef struct ipx_face {
  /** The first of its eight darts, which have consecutive numbers. */
  uint64_t dart;
  /** x, y and z of its lowest corner. */
  uint32_t corner[3];
  /** x, y and z of the unit vector that points out of the region. */
  int32_t normal[3];
} ipx_face;

/** A vertex of a mesh. Voxel (0, 0, 0) reaches from the origin to (1, 1, 1). */
typedef struct ipx_vertex {
  float x;
  float y;
  float z;
} ipx_vertex;

/** Indices of vertices. From outside the region they run counter-clockwise, if the axes are right-handed. */
typedef struct ipx_triangle {
  uint32_t vertices[3];
} ipx_triangle;

/** The amounts that depend on what a volume shows. */
typedef struct ipx_volume_capacity {
  /** Regions, the outside not counted. */
  uint32_t regions;
  /** Pairs of regions that share a face, the outside included. */
  uint32_t contacts;
  /**
   * Runs of equal voxels along x that join nothing in the row above or the slice behind. A run counts
   * only up to the next multiple of 64. A box has one seed; a rough region has several.
   */
  uint32_t seeds;
} ipx_volume_capacity;

/** The dimensions and capacity of a volume's map, which fix its memory. IPX_VOLUME_SPEC fills one in. */
typedef struct ipx_volume_spec {
  /** sizeof(ipx_volume_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** Voxels in a row. The product of the three sides must fit in 32 bits. */
  uint32_t width;
  /** Rows in a slice. */
  uint32_t height;
  /** Slices. */
  uint32_t depth;
  struct ipx_volume_capacity capacity;
} ipx_volume_spec;

/** The size of a volume's map. */
typedef struct ipx_volume_info {
  uint32_t width;
  uint32_t height;
  uint32_t depth;
  /** The least capacity that holds the volume. Its regions are numbered from 1 to used.regions. */
  struct ipx_volume_capacity used;
} ipx_volume_info;

/**
 * Reads all cells of a dimension, by spans and then in raster order, as ipx_gmap_read_darts reads
 * darts. The background comes last.
 *
 * Errors: NO_SUCH_DIMENSION.
 */
ipx_status ipx_gmap_read_cells(const struct ipx_gmap *gmap,
                               uint32_t dimension,
                               uint64_t *cursor,
                               struct ipx_gmap_cell *out,
                               size_t capacity,
                               size_t *count);

/**
 * Gives, for each of `count` darts, its cell of a dimension.
 *
 * Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
 */
ipx_status ipx_gmap_get_cells(const struct ipx_gmap *gmap,
                              uint32_t dimension,
                              const uint64_t *darts,
                              size_t count,
                              struct ipx_gmap_cell *cells);

/**
 * Gives the first dart of each of `count` cells.
 *
 * Errors: NO_SUCH_CELL.
 */
ipx_status ipx_gmap_get_darts(const struct ipx_gmap *gmap,
                              const struct ipx_gmap_cell *cells,
                              size_t count,
                              uint64_t *darts);

/**
 * Lists the darts of `cell_count` cells, one cell after another. Only the background has more than 48.
 *
 * Errors: NO_SUCH_CELL.
 */
ipx_status ipx_gmap_list_cell_darts(const struct ipx_gmap *gmap,
                                    const struct ipx_gmap_cell *cells,
                                    size_t cell_count,
                                    uint64_t *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Lists the cells of a dimension that share a dart with `cell`. In its own dimension that is itself.
 *
 * Errors: NO_SUCH_DIMENSION, NO_SUCH_CELL.
 */
ipx_status ipx_gmap_list_incident(const struct ipx_gmap *gmap,
                                  const struct ipx_gmap_cell *cell,
                                  uint32_t dimension,
                                  struct ipx_gmap_cell *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Lists the cells that alpha i leads to from `cell`, where i is its dimension.
 *
 * Errors: NO_SUCH_CELL.
 */
ipx_status ipx_gmap_list_adjacent(const struct ipx_gmap *gmap,
                                  const struct ipx_gmap_cell *cell,
                                  struct ipx_gmap_cell *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Gives the bytes of a Gmap's buffer, which are IPX_GMAP_SIZE for any grid.
 *
 * Errors: ARGUMENT, EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_gmap_size(const struct ipx_gmap_spec *spec, size_t *size);

/**
 * Makes the Gmap of a grid in `buffer`.
 *
 * Errors: those of ipx_gmap_size, BUFFER_TOO_SMALL.
 */
ipx_status ipx_gmap_init(const struct ipx_gmap_spec *spec,
                         void *buffer,
                         size_t buffer_size,
                         struct ipx_gmap **gmap);

/** Gives the Gmap's shape, and its numbers of darts and cells. */
ipx_status ipx_gmap_describe(const struct ipx_gmap *gmap, struct ipx_gmap_info *info);

/**
 * Replaces each of `count` darts by its image under the involution alpha `index`: the dart that
 * differs from it only in its cell of that dimension. A refusal changes none.
 *
 * Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
 */
ipx_status ipx_gmap_apply_alpha(const struct ipx_gmap *gmap, uint32_t index, uint64_t *darts, size_t count);

/**
 * Gives the dart of each of `count` tuples.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_gmap_encode_darts(const struct ipx_gmap *gmap,
                                 const struct ipx_gmap_tuple *tuples,
                                 size_t count,
                                 uint64_t *darts);

/**
 * Gives the tuple of each of `count` darts.
 *
 * Errors: NO_SUCH_DART.
 */
ipx_status ipx_gmap_decode_darts(const struct ipx_gmap *gmap,
                                 const uint64_t *darts,
                                 size_t count,
                                 struct ipx_gmap_tuple *tuples);

/**
 * Reads all darts, membrane by membrane, up to `capacity` at a time. Start with *cursor at 0; each call
 * moves it on. *count is less than `capacity` only at the end.
 */
ipx_status ipx_gmap_read_darts(const struct ipx_gmap *gmap,
                               uint64_t *cursor,
                               uint64_t *out,
                               size_t capacity,
                               size_t *count);

/**
 * Gives the bytes of a label Gmap's buffer. IPX_LABEL_GMAP_SIZE_2D and IPX_LABEL_GMAP_SIZE_3D give
 * the same at compile time.
 *
 * Errors: those of ipx_gmap_size.
 */
ipx_status ipx_label_gmap_size(const struct ipx_gmap_spec *spec, size_t *size);

/**
 * Gives the bytes of a builder's scratch. See IPX_LABEL_GMAP_SCRATCH_SIZE_2D and
 * IPX_LABEL_GMAP_SCRATCH_SIZE_3D.
 *
 * Errors: those of ipx_gmap_size, PIXEL_SIZE.
 */
ipx_status ipx_label_gmap_scratch_size(const struct ipx_gmap_spec *spec, uint32_t pixel_size, size_t *size);

/**
 * Builds the 2-Gmap of a label image in `buffer`.
 *
 * Errors: those of ipx_gmap_size and of an ipx_image, SHAPE, BUFFER_TOO_SMALL.
 */
ipx_status ipx_label_gmap_init_image(const struct ipx_gmap_spec *spec,
                                     const struct ipx_image *image,
                                     void *buffer,
                                     size_t buffer_size,
                                     struct ipx_label_gmap **gmap);

/**
 * Builds the 3-Gmap of a label volume in `buffer`.
 *
 * Errors: those of ipx_gmap_size and of an ipx_volume, SHAPE, BUFFER_TOO_SMALL.
 */
ipx_status ipx_label_gmap_init_volume(const struct ipx_gmap_spec *spec,
                                      const struct ipx_volume *volume,
                                      void *buffer,
                                      size_t buffer_size,
                                      struct ipx_label_gmap **gmap);

/**
 * Starts a label Gmap whose slices or rows come one at a time. Both buffers are in use until
 * ipx_gmap_builder_finish.
 *
 * Errors: those of ipx_label_gmap_scratch_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_gmap_builder_init(const struct ipx_gmap_spec *spec,
                                 uint32_t pixel_size,
                                 void *buffer,
                                 size_t buffer_size,
                                 void *scratch,
                                 size_t scratch_size,
                                 struct ipx_gmap_builder **builder);

/**
 * Adds the next rows: a whole slice, or any other number. Refused rows change nothing.
 *
 * Errors: those of an ipx_image, WIDTH, PIXEL_SIZE, TOO_MANY_ROWS.
 */
ipx_status ipx_gmap_builder_push_rows(struct ipx_gmap_builder *builder, const struct ipx_image *rows);

/**
 * Completes the label Gmap, and ends the builder.
 *
 * Errors: TOO_FEW_ROWS, after which the builder still takes rows.
 */
ipx_status ipx_gmap_builder_finish(struct ipx_gmap_builder *builder, struct ipx_label_gmap **gmap);

/** Counts the darts, in one pass over the bits. */
ipx_status ipx_label_gmap_count_darts(const struct ipx_label_gmap *gmap, uint64_t *darts);

/** Gives for each of `count` integers 1 if it is a dart of a membrane that is still there, else 0. */
ipx_status ipx_label_gmap_contains(const struct ipx_label_gmap *gmap,
                                   const uint64_t *darts,
                                   size_t count,
                                   uint8_t *answers);

/**
 * As ipx_gmap_apply_alpha. The sewing involution, one below the dimension, skips removed membranes.
 *
 * Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
 */
ipx_status ipx_label_gmap_apply_alpha(const struct ipx_label_gmap *gmap,
                                      uint32_t index,
                                      uint64_t *darts,
                                      size_t count);

/** As ipx_gmap_read_darts, for the membranes that are still there. */
ipx_status ipx_label_gmap_read_darts(const struct ipx_label_gmap *gmap,
                                     uint64_t *cursor,
                                     uint64_t *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Lists the darts of a dart's cell, of a dimension below the Gmap's. There are at most 48.
 * For a 3-cell, see ipx_surface_init.
 *
 * Errors: NO_SUCH_DIMENSION, NO_SUCH_DART.
 */
ipx_status ipx_label_gmap_list_orbit(const struct ipx_label_gmap *gmap,
                                     uint32_t dimension,
                                     uint64_t dart,
                                     uint64_t *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the bytes of the measures of a map with at most so many regions and contacts.
 * IPX_VOLUME_MEASURES_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_volume_measures_size(uint32_t regions, uint32_t contacts, size_t *size);

/**
 * Measures all regions and contacts of a map in `buffer`. `spacing` is three numbers: a voxel's side
 * along x, y and z. The scratch is that of ipx_volume_map_paint_numbers, and is free again on return.
 *
 * Errors: SPACING, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_volume_measures_init(const struct ipx_volume_map *map,
                                    const double *spacing,
                                    void *buffer,
                                    size_t buffer_size,
                                    void *scratch,
                                    size_t scratch_size,
                                    struct ipx_volume_measures **measures);

/**
 * Gives the measures of the `count` regions from `first` on.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_volume_measures_get(const struct ipx_volume_measures *measures,
                                   uint32_t first,
                                   uint32_t count,
                                   struct ipx_region_measures *out);

/**
 * Lists the regions that share a face with this one, as ipx_volume_region_list_neighbours does.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_volume_measures_list_neighbours(const struct ipx_volume_measures *measures,
                                               uint32_t region,
                                               struct ipx_contact_measures *out,
                                               size_t capacity,
                                               size_t *count);

/**
 * Writes the region of each voxel in raster order. `count` is the number of voxels.
 *
 * Errors: SHAPE.
 */
ipx_status ipx_volume_map_paint(const struct ipx_volume_map *map, uint32_t *regions, size_t count);

/**
 * Writes the region of each voxel into a canvas of the map's shape. If there are more regions than its
 * voxels can hold, nothing is written. The scratch that built the map is enough, and so is
 * IPX_VOLUME_MAP_SCRATCH_SIZE(width, height, 0, 0, seeds) with the seeds that it used.
 *
 * Errors: those of an ipx_volume, SHAPE, VALUE_TOO_LARGE, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_volume_map_paint_numbers(const struct ipx_volume_map *map,
                                        const struct ipx_volume_canvas *canvas,
                                        void *scratch,
                                        size_t scratch_size);

/**
 * Writes the labels back, with `background` in place of each region of fewer than `least` voxels. The
 * canvas may be the voxels that the map was built from; the map itself stays as it is. `dropped` may be
 * null, and gets the number of regions whose label changed. The rest is as in
 * ipx_volume_map_paint_numbers.
 *
 * Errors: those of ipx_volume_map_paint_numbers.
 */
ipx_status ipx_volume_map_drop_dust(const struct ipx_volume_map *map,
                                    uint32_t least,
                                    uint32_t background,
                                    const struct ipx_volume_canvas *canvas,
                                    void *scratch,
                                    size_t scratch_size,
                                    uint32_t *dropped);

/**
 * Gives the facts of the `count` regions from `first` on.
 *
 * Errors: NO_SUCH_REGION, OUTSIDE_REGION.
 */
ipx_status ipx_volume_region_describe(const struct ipx_volume_map *map,
                                      uint32_t first,
                                      uint32_t count,
                                      struct ipx_volume_region *out);

/**
 * Lists the regions that share a face with this one, by ascending number. The outside counts as one.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_volume_region_list_neighbours(const struct ipx_volume_map *map,
                                             uint32_t region,
                                             struct ipx_contact *out,
                                             size_t capacity,
                                             size_t *count);

/**
 * Lists one dart of the map's Gmap on each closed surface of a region, the outer one first.
 * The outside has one, the rim of the volume.
 *
 * Errors: NO_SUCH_REGION.
 */
ipx_status ipx_volume_region_list_surfaces(const struct ipx_volume_map *map,
                                           uint32_t region,
                                           uint64_t *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Lists the total of each label, in ascending order. There are at most as many as regions. The scratch is
 * that of ipx_volume_map_paint_numbers.
 *
 * Errors: SCRATCH_TOO_SMALL.
 */
ipx_status ipx_volume_map_list_label_totals(const struct ipx_volume_map *map,
                                            void *scratch,
                                            size_t scratch_size,
                                            struct ipx_volume_label_total *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Gives the bytes for a surface of at most so many faces; the area of its region is enough.
 * IPX_SURFACE_SIZE gives the same at compile time.
 *
 * Errors: TOO_LARGE.
 */
ipx_status ipx_surface_size(uint64_t faces, size_t *size);

/**
 * Walks the surface of a dart of a 3-Gmap in `buffer`. The time depends on the surface alone.
 *
 * Errors: NO_SUCH_DIMENSION for a 2-Gmap, NO_SUCH_DART, BUFFER_TOO_SMALL, TOO_MANY_FACES, and
 * TOO_LARGE if a side of the volume passes 8388608.
 */
ipx_status ipx_surface_init(const struct ipx_label_gmap *gmap,
                            uint64_t dart,
                            void *buffer,
                            size_t buffer_size,
                            struct ipx_surface **surface);

/** Gives the lengths of the surface's lists, and its genus. */
ipx_status ipx_surface_describe(const struct ipx_surface *surface, struct ipx_surface_info *info);

/** Lists the voxel faces, from that of the first dart on. Each shares an edge with an earlier one. */
ipx_status ipx_surface_list_faces(const struct ipx_surface *surface,
                                  struct ipx_face *out,
                                  size_t capacity,
                                  size_t *count);

/** Lists the mesh's vertices. */
ipx_status ipx_surface_list_vertices(const struct ipx_surface *surface,
                                     struct ipx_vertex *out,
                                     size_t capacity,
                                     size_t *count);

/** Lists the mesh's triangles, face by face. None has zero area. */
ipx_status ipx_surface_list_triangles(const struct ipx_surface *surface,
                                      struct ipx_triangle *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Gives the bytes of a volume map's buffer. IPX_VOLUME_MAP_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_volume_map_size(const struct ipx_volume_spec *spec, size_t *size);

/**
 * Gives the bytes of scratch that building it takes. See IPX_VOLUME_MAP_SCRATCH_SIZE and
 * ipx_volume_map_size.
 */
ipx_status ipx_volume_map_scratch_size(const struct ipx_volume_spec *spec, size_t *size);

/**
 * Finds the regions of a volume, with all their facts and contacts, in `buffer`. The volume and the
 * scratch are free again on return. `enough` may be null. On success it is what was used, and on
 * VOLUME_CAPACITY a capacity that holds the volume. There the seeds are exact. If they fit, so are the
 * regions, and the contacts are exact up to twice their capacity, and close while one slice has no more
 * than that. So if the seeds were too few, raise only those and call again before you trust the rest.
 *
 * Errors: those of ipx_volume_map_size and of an ipx_volume, SHAPE, BUFFER_TOO_SMALL,
 * SCRATCH_TOO_SMALL, VOLUME_CAPACITY.
 */
ipx_status ipx_volume_map_init(const struct ipx_volume_spec *spec,
                               const struct ipx_volume *volume,
                               void *buffer,
                               size_t buffer_size,
                               void *scratch,
                               size_t scratch_size,
                               struct ipx_volume_map **map,
                               struct ipx_volume_capacity *enough);

/** Gives the volume's dimensions, and its numbers of regions, contacts and seeds. */
ipx_status ipx_volume_map_describe(const struct ipx_volume_map *map, struct ipx_volume_info *info);

/** Gives the volume's label Gmap, in row-major order. It lives in the map's buffer, as long as the map. */
ipx_status ipx_volume_map_get_gmap(const struct ipx_volume_map *map, const struct ipx_label_gmap **gmap);

/* ========================================================================================================
 * 8. Rigid transformations
 * ======================================================================================================== */

/** Initialise an ipx_drt_support: the pixels of an image, or a list. */
#define IPX_DRT_GRID(width, height) { {0, 0}, (width), (height), NULL, 0 }
#define IPX_DRT_POINTS(points, count) { {0, 0}, 0, 0, (points), (count) }

/** Initialises an ipx_drt_spec: the complete domain of an image, over the whole circle, with no ids. */
#define IPX_DRT_SPEC(width, height) \
    { sizeof(ipx_drt_spec), IPX_DRT_COMPLETE, 0, 0, 0.0, 0.0, IPX_DRT_GRID(width, height) }

/** Initialises an ipx_topology_spec. */
#define IPX_TOPOLOGY_SPEC(width, height, regions, visits, background) \
    { sizeof(ipx_topology_spec), (width), (height), (regions), (visits), (background) }

/** Initialises an ipx_move_spec: it keeps 8-connected blobs on a background of 0, on a canvas of the image's size. */
#define IPX_MOVE_SPEC(width, height, regions, most_scale) \
    { sizeof(ipx_move_spec), (width), (height), (width), (height), (regions), 1, (most_scale), IPX_KEEP_BLOBS, IPX_CONNECT_8, 0, 1 }

/** ipx_move_scratch_size as a constant expression. `pixels` are those of the result at the greatest scale,
 * or those of the image if it has more. */
#define IPX_MOVE_SCRATCH_SIZE(pixels, regions) (IPX_HANDLE_SIZE + 8 * (size_t)(pixels) + 80 * ((size_t)(regions) + 1) + 3)

/** Initialises an ipx_registration, from pointers to two ipx_image. */
#define IPX_REGISTRATION(patch, target, metric, background) \
    { sizeof(ipx_registration), (metric), (background), 0, (patch), (target) }

/* The size functions as constant expressions, for arguments that the functions accept.
 * `levels` is 1 in the complete domain, and n + 1 in the paper's family. */
#define IPX_DRT_SIZE(pixels, levels, ids) \
    (IPX_HANDLE_SIZE + (50 + 16 * (size_t)(ids)) * ((size_t)(pixels) * (levels) + 1) + 21 * (size_t)(pixels))
#define IPX_DRT_GRAPH_SIZE(pixels, vertices, edges) \
    (IPX_HANDLE_SIZE + 8 * (size_t)(pixels) + 44 * (size_t)(vertices) + 24 * (size_t)(edges))
#define IPX_DRT_GRAPH_SCRATCH_SIZE(pixels, levels, vertices) \
    (IPX_DRT_SIZE(pixels, levels, 1) + 24 * (size_t)(vertices))
#define IPX_DRT_PATH_SCRATCH_SIZE(vertices) (IPX_HANDLE_SIZE + 8 * (size_t)(vertices))
#define IPX_REGISTRATION_SCRATCH_SIZE(width, height) \
    (IPX_DRT_SIZE((size_t)(width) * (height), 1, 0) + 44 * (size_t)(width) * (height))
#define IPX_TOPOLOGY_SCRATCH_SIZE(width, height, regions, visits)                 \
    (IPX_TOPOLOGY_MAPS_SIZE_((size_t)(width) + (height) + 4, (size_t)(regions) + 1) + \
     4 * ((size_t)(width) + 2) * ((size_t)(height) + 2) + 32 * ((size_t)(visits) + 1))

#define IPX_TOPOLOGY_MAPS_SIZE_(side, regions)                                                            \
    (IPX_MAP_SIZE(side, side, regions) + IPX_MAP_SCRATCH_SIZE(side, 4, regions) + IPX_PAINTER_SIZE(side) + \
     2 * IPX_NEIGHBOURS_SIZE(regions, 3 * (regions)) - 4 * IPX_HANDLE_SIZE + 4 * (side) + (regions) + 5)

/** The two are one curve. */
#define IPX_DRT_IDENTICAL 0

/** The curves never meet. */
#define IPX_DRT_APART 1

/** The curves touch. */
#define IPX_DRT_TANGENT 2

/** The curves cross twice. */
#define IPX_DRT_CROSSING 3

/** What ipx_drt_graph_find gives when no vertex has the mapping. */
#define IPX_DRT_NO_VERTEX 4294967295

/** Keep a mask's topology: the blobs of all that is not background, their holes, and what lies in which. */
#define IPX_KEEP_BLOBS 0

/** Keep that of labels: each 4-connected region stays one, with the same neighbours. */
#define IPX_KEEP_REGIONS 1

/** Lagrangian: each pixel is sent to where it lands. Of two that land together, the later one stays. */
#define IPX_MOTION_FORWARD 0

/** Eulerian: each pixel of the output fetches the one that the inverse motion takes it to. */
#define IPX_MOTION_BACKWARD 1

/** A difference costs its size. */
#define IPX_METRIC_ABSOLUTE 0

/** A difference costs its square. This takes values of at most 16 bits. */
#define IPX_METRIC_SQUARED 1

/** Any difference costs 1, for labels. */
#define IPX_METRIC_MISMATCH 2

/** Shifts in (-1/2, 1/2) and every tipping surface: all DRTs, up to whole-pixel shifts. */
#define IPX_DRT_COMPLETE 0

/** Every shift, but only the surfaces with k from 0 to n. Mappings are clamped to 0..n + 1. */
#define IPX_DRT_PAPER 1

/** Each region is still one region, with the same neighbours and so the same parent. */
#define IPX_TOPOLOGY_KEPT 0

/** A region is lost or split. */
#define IPX_TOPOLOGY_REGIONS_DIFFER 1

/** The regions are kept, but two have come to touch, or ceased to. */
#define IPX_TOPOLOGY_ADJACENCY_DIFFERS 2

/** A place among the DRTs of a spec. It lives in its buffer, and does not refer to the spec. */
typedef struct ipx_drt_cursor ipx_drt_cursor;

/** A place among the edges of a spec's graph. It lives in its buffer, and does not refer to the spec. */
typedef struct ipx_drt_edges ipx_drt_edges;

/** The DRT graph of a spec. It lives in its buffer. Vertices count from 0 in the order of a cursor. */
typedef struct ipx_drt_graph ipx_drt_graph;

/** The centre of a pixel. */
typedef struct ipx_drt_point {
  int32_t x;
  int32_t y;
} ipx_drt_point;

/**
 * The pixels that a motion acts on: a rectangle in raster order, or a list of distinct points.
 * IPX_DRT_GRID and IPX_DRT_POINTS fill one in. No coordinate's size passes 32,767. A support can
 * cause EMPTY_IMAGE, TOO_LARGE, REPEATED_POINT, or ARGUMENT if it is of both kinds.
 */
typedef struct ipx_drt_support {
  /** The rectangle's first pixel. */
  struct ipx_drt_point corner;
  uint32_t width;
  uint32_t height;
  /** The list. It is free again when the call returns. */
  const struct ipx_drt_point *points;
  size_t count;
} ipx_drt_support;

/**
 * A set of DRTs. IPX_DRT_SPEC fills one in. It can cause the errors of its support, MOTION, RANGE, or
 * TOO_LARGE if a plane has more than 2^20 curves.
 */
typedef struct ipx_drt_spec {
  /** sizeof(ipx_drt_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** IPX_DRT_COMPLETE or IPX_DRT_PAPER. */
  uint32_t domain;
  /** The paper's N. The complete domain ignores it. */
  uint32_t n;
  /** 1 to give each DRT an id, as edges need; else 0. */
  uint32_t ids;
  /**
   * The open range of angles, in radians. Each end is rounded by at most 1e-5, and multiples of 30
   * and 45 degrees are exact. Two zeros mean the whole circle; 0 and 2 pi cut it open at 0.
   */
  double from;
  double to;
  struct ipx_drt_support support;
} ipx_drt_spec;

/** A pixel's new place. */
typedef struct ipx_drt_move {
  /** Its number in the support, from 0. */
  uint32_t pixel;
  struct ipx_drt_point to;
  /** 1 if this move completes a DRT, else 0. */
  uint32_t last;
} ipx_drt_move;

/**
 * A rigid motion: (p, q) goes to (p cos - q sin + a, p sin + q cos + b), with theta in radians. Each
 * target makes the same exact motion of it. A pixel lands on the nearest centre; halfway between two,
 * it takes the greater coordinate. A motion can cause MOTION.
 */
typedef struct ipx_motion {
  double a;
  double b;
  double theta;
} ipx_motion;

/** The name of a DRT within one spec: the numbers of its faces in the two planes. */
typedef struct ipx_drt_id {
  uint64_t faces[2];
} ipx_drt_id;

/** The motions that take pixel (p, q) to k + 1/2 along an axis: 0 for x, and 1 for y. */
typedef struct ipx_drt_surface {
  int32_t p;
  int32_t q;
  int32_t k;
  uint32_t axis;
} ipx_drt_surface;

/** Two DRTs that differ in one pixel. It lands on the surface's k in `from`, and on k + 1 in `to`. */
typedef struct ipx_drt_edge {
  struct ipx_drt_id from;
  struct ipx_drt_id to;
  struct ipx_drt_surface surface;
} ipx_drt_edge;

/** The angle at which k + q sin - p cos passes zero upwards, or touches it. No size passes 2^19. */
typedef struct ipx_drt_angle {
  int32_t p;
  int32_t q;
  int32_t k;
} ipx_drt_angle;

/** How two tipping curves lie to each other. */
typedef struct ipx_drt_relation {
  /** IPX_DRT_IDENTICAL, IPX_DRT_APART, IPX_DRT_TANGENT or IPX_DRT_CROSSING. */
  uint32_t kind;
  /**
   * Where the first passes above the second, and where back below. Both are the tangent's angle
   * if they touch, and the angle 0 if they neither touch nor cross.
   */
  struct ipx_drt_angle angles[2];
} ipx_drt_relation;

/** The size of a graph. Edges have no direction. */
typedef struct ipx_drt_tally {
  uint64_t vertices;
  uint64_t edges;
} ipx_drt_tally;

/** A vertex next to another, and the surface between them. */
typedef struct ipx_drt_link {
  uint32_t vertex;
  struct ipx_drt_surface surface;
} ipx_drt_link;

/** Gives 0 to keep a path away from a vertex. It may query the graph. */
typedef uint32_t (*ipx_drt_accept)(void *context, uint32_t vertex);

/** How to move an image and keep its topology. IPX_MOVE_SPEC fills one in. */
typedef struct ipx_move_spec {
  /** sizeof(ipx_move_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** The size of the image. */
  uint32_t width;
  uint32_t height;
  /** The size of the result, before it is magnified. ipx_motion_fit gives one that holds the image. */
  uint32_t canvas_width;
  uint32_t canvas_height;
  /** The most regions in the image: for a mask, its blobs and holes together. */
  uint32_t regions;
  /**
   * The result is magnified by the least of these factors that works. Below the greatest, that takes
   * few mends: at most 8, or one for each 10 linels of border.
   */
  uint32_t least_scale;
  uint32_t most_scale;
  /** IPX_KEEP_BLOBS or IPX_KEEP_REGIONS. */
  uint32_t keep;
  /** IPX_CONNECT_8 or IPX_CONNECT_4, for blobs. Their holes have the other. */
  uint32_t connectivity;
  /** The value that surrounds the image without end. */
  uint32_t background;
  /** 1 to mend; 0 for the plain motion at the least scale, with a report of its faults. */
  uint32_t mend;
} ipx_move_spec;

/** What a move did, or why it could not. The fields that do not apply are 0. */
typedef struct ipx_move_report {
  /** The factor by which it magnified, and the size of the result. */
  uint32_t scale;
  uint32_t width;
  uint32_t height;
  /** The pixels that differ from the plain motion's at that scale. */
  uint32_t mended;
  /**
   * What the plain motion breaks: regions with no pixel left, regions in several pieces, regions that
   * touch one which they did not, and pairs that have ceased to touch.
   */
  uint32_t lost;
  uint32_t split;
  uint32_t joined;
  uint32_t parted;
  /**
   * After TOPOLOGY_CHANGED: the blob or region at fault, counted from 1 in raster order, and a place in
   * the result at the greatest scale.
   */
  uint32_t region;
  uint32_t x;
  uint32_t y;
  /** After TOO_MANY_REGIONS: how many the image has. */
  uint32_t regions;
  uint32_t reserved[4];
} ipx_move_report;

/** A DRT that differs from another in one pixel. */
typedef struct ipx_drt_neighbour {
  /** The pixel's number in the support, and where it lands in the first DRT and in this one. */
  uint32_t pixel;
  struct ipx_drt_point from;
  struct ipx_drt_point to;
  /** The surface between the two. */
  struct ipx_drt_surface surface;
  /** 0 if this DRT is too thin for a motion in doubles; else 1. */
  uint32_t has_motion;
  /** Strictly inside this DRT. */
  struct ipx_motion motion;
} ipx_drt_neighbour;

/**
 * A patch to be laid on a target. A motion costs the sum, over the patch's pixels, of the metric between
 * each and the target's pixel that it lands on. IPX_REGISTRATION fills one in. It can cause the errors
 * of an ipx_image, and PIXEL_SIZE or VALUE_TOO_LARGE for IPX_METRIC_SQUARED.
 */
typedef struct ipx_registration {
  /** sizeof(ipx_registration), so that the struct can grow. */
  uint32_t struct_size;
  /** IPX_METRIC_ABSOLUTE, IPX_METRIC_SQUARED or IPX_METRIC_MISMATCH. */
  uint32_t metric;
  /** The target's value beyond its edges. */
  uint32_t background;
  /** Must be 0. */
  uint32_t reserved;
  const struct ipx_image *patch;
  const struct ipx_image *target;
} ipx_registration;

/**
 * The motions that land the patch's pixel (width / 2, height / 2) on a pixel from `least` to `greatest`,
 * both included, with angles as in an ipx_drt_spec.
 */
typedef struct ipx_drt_window {
  struct ipx_drt_point least;
  struct ipx_drt_point greatest;
  double from;
  double to;
} ipx_drt_window;

/** A motion that takes the patch onto the target, and its cost. */
typedef struct ipx_drt_match {
  struct ipx_motion motion;
  uint64_t cost;
  /** 0 if a descent ran out of steps, else 1. */
  uint64_t settled;
} ipx_drt_match;

/** The sizes of a spec's graphs. */
typedef struct ipx_drt_counts {
  /** The 2D graphs, of the planes (a, theta) and (b, theta). */
  struct ipx_drt_tally planes[2];
  /** The 3D graph, whose vertices are the DRTs. */
  struct ipx_drt_tally space;
} ipx_drt_counts;

/** What a topology check needs besides the image. IPX_TOPOLOGY_SPEC fills one in. */
typedef struct ipx_topology_spec {
  /** sizeof(ipx_topology_spec), so that the struct can grow. */
  uint32_t struct_size;
  /** The size of the image. */
  uint32_t width;
  uint32_t height;
  /** The most regions in the image. */
  uint32_t regions;
  /** The most DRTs that a search tries after the first. */
  uint32_t visits;
  /** The label that surrounds the image without end. */
  uint32_t background;
} ipx_topology_spec;

/**
 * Makes a cursor before the first DRT, in ipx_drt_size bytes. It visits each DRT once, and can be left
 * and resumed at any point. A row, a sparse list or the paper's family can have one mapping in
 * separate ranges of angles, and it then comes once for each.
 *
 * Errors: those of an ipx_drt_spec, BUFFER_TOO_SMALL.
 */
ipx_status ipx_drt_cursor_init(const struct ipx_drt_spec *spec,
                               void *buffer,
                               size_t buffer_size,
                               struct ipx_drt_cursor **cursor);

/** Moves to the next DRT. `found` is 1, or 0 when there is none left. */
ipx_status ipx_drt_cursor_advance(struct ipx_drt_cursor *cursor, uint32_t *found);

/**
 * Moves through about as many DRTs as fit in `batch`, and writes the moves that lead through them.
 * `written` is 0 only at the end. Apply the moves in order: each DRT has at least one, and the first has
 * one for every pixel. The cursor is left at the last DRT, with no moved pixels to list.
 *
 * Errors: LIST_TOO_SMALL if `room` is less than the number of pixels.
 */
ipx_status ipx_drt_cursor_read(struct ipx_drt_cursor *cursor,
                               struct ipx_drt_move *batch,
                               size_t room,
                               size_t *written);

/**
 * Lists where each pixel of the support lands.
 *
 * Errors: NO_CURRENT.
 */
ipx_status ipx_drt_cursor_list_mapping(const struct ipx_drt_cursor *cursor,
                                       struct ipx_drt_point *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Lists the pixels that land elsewhere than in the DRT before, each once. For the first, that is all.
 *
 * Errors: NO_CURRENT.
 */
ipx_status ipx_drt_cursor_list_moved(const struct ipx_drt_cursor *cursor,
                                     struct ipx_drt_move *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives a motion strictly inside the DRT, checked exactly.
 *
 * Errors: NO_CURRENT, TOO_THIN.
 */
ipx_status ipx_drt_cursor_get_motion(const struct ipx_drt_cursor *cursor, struct ipx_motion *motion);

/**
 * Gives the name that edges use for the DRT.
 *
 * Errors: NO_CURRENT, NO_IDS.
 */
ipx_status ipx_drt_cursor_get_id(const struct ipx_drt_cursor *cursor, struct ipx_drt_id *id);

/**
 * Starts a stream of every edge of a spec's graph, in ipx_drt_size bytes.
 *
 * Errors: those of an ipx_drt_spec, NO_IDS, BUFFER_TOO_SMALL.
 */
ipx_status ipx_drt_edges_init(const struct ipx_drt_spec *spec,
                              void *buffer,
                              size_t buffer_size,
                              struct ipx_drt_edges **edges);

/** Writes the next edges. `written` is less than `room` only at the end. */
ipx_status ipx_drt_edges_read(struct ipx_drt_edges *edges,
                              struct ipx_drt_edge *batch,
                              size_t room,
                              size_t *written);

/**
 * Says how the tipping curves of two surfaces of one axis lie to each other, exactly.
 *
 * Errors: DIFFERENT_AXES; TOO_LARGE if the size of a p or q passes 32,767, or that of a k reaches 2^30.
 */
ipx_status ipx_drt_surface_relate(const struct ipx_drt_surface *first,
                                  const struct ipx_drt_surface *second,
                                  struct ipx_drt_relation *relation);

/**
 * Orders two angles from 0 up to 2 pi, exactly: -1 if the first is less, 0 if equal, and else 1.
 *
 * Errors: ARGUMENT if one is no angle.
 */
ipx_status ipx_drt_angle_compare(const struct ipx_drt_angle *first,
                                 const struct ipx_drt_angle *second,
                                 int32_t *order);

/**
 * Gives an angle in radians, from 0 to 2 pi.
 *
 * Errors: ARGUMENT if it is no angle.
 */
ipx_status ipx_drt_angle_get_radians(const struct ipx_drt_angle *angle, double *radians);

/**
 * Gives the bytes of a graph's buffer, from the `space` that ipx_drt_count gave.
 * IPX_DRT_GRAPH_SIZE gives the same at compile time.
 *
 * Errors: those of an ipx_drt_spec; TOO_LARGE from 2^30 vertices or edges.
 */
ipx_status ipx_drt_graph_size(const struct ipx_drt_spec *spec,
                              const struct ipx_drt_tally *space,
                              size_t *size);

/** Gives the scratch that builds a graph. See IPX_DRT_GRAPH_SCRATCH_SIZE and ipx_drt_graph_size. */
ipx_status ipx_drt_graph_scratch_size(const struct ipx_drt_spec *spec,
                                      const struct ipx_drt_tally *space,
                                      size_t *size);

/**
 * Builds the graph of a spec in `buffer`. The scratch is free again on return.
 *
 * Errors: those of ipx_drt_graph_size, BUFFER_TOO_SMALL, SCRATCH_TOO_SMALL, TOO_THIN.
 */
ipx_status ipx_drt_graph_init(const struct ipx_drt_spec *spec,
                              void *buffer,
                              size_t buffer_size,
                              void *scratch,
                              size_t scratch_size,
                              struct ipx_drt_graph **graph);

/**
 * Gives a motion strictly inside a vertex's DRT.
 *
 * Errors: NO_SUCH_VERTEX.
 */
ipx_status ipx_drt_graph_get_motion(const struct ipx_drt_graph *graph,
                                    uint32_t vertex,
                                    struct ipx_motion *motion);

/**
 * Lists where each pixel of the support lands in a vertex's DRT.
 *
 * Errors: NO_SUCH_VERTEX.
 */
ipx_status ipx_drt_graph_list_mapping(const struct ipx_drt_graph *graph,
                                      uint32_t vertex,
                                      struct ipx_drt_point *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Lists the vertices next to one.
 *
 * Errors: NO_SUCH_VERTEX.
 */
ipx_status ipx_drt_graph_list_neighbours(const struct ipx_drt_graph *graph,
                                         uint32_t vertex,
                                         struct ipx_drt_link *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Gives the vertex with the mapping of `motion`, or IPX_DRT_NO_VERTEX. Of several, it is the last to
 * start before the motion's angle.
 *
 * Errors: MOTION.
 */
ipx_status ipx_drt_graph_find(const struct ipx_drt_graph *graph,
                              const struct ipx_motion *motion,
                              uint32_t *vertex);

/**
 * Lists a path of fewest edges, both ends included, whose vertices all pass `accept`. The list is
 * empty if there is none. A null `accept` passes all. The scratch takes IPX_DRT_PATH_SCRATCH_SIZE
 * bytes; the one that built the graph is enough.
 *
 * Errors: NO_SUCH_VERTEX, SCRATCH_TOO_SMALL.
 */
ipx_status ipx_drt_graph_list_path(const struct ipx_drt_graph *graph,
                                   uint32_t from,
                                   uint32_t to,
                                   ipx_drt_accept accept,
                                   void *context,
                                   void *scratch,
                                   size_t scratch_size,
                                   uint32_t *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Gives the bytes of scratch for ipx_move_image. IPX_MOVE_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE; SCALE if a factor is 0, or takes a side past 32,768.
 */
ipx_status ipx_move_scratch_size(const struct ipx_move_spec *spec, size_t *size);

/**
 * Moves an image as IPX_MOTION_BACKWARD does, and changes a few pixels where that breaks the topology.
 * The result is checked before any of it is written. The motion is in pixels of the image at any scale.
 *
 * The canvas has the image's pixel size, and room for the result at the greatest scale. The result fills
 * its top left, and the rest is left alone. `report` may be null.
 *
 * Errors: those of ipx_move_scratch_size, MOTION, PIXEL_SIZE, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS,
 * VALUE_TOO_LARGE, SCRATCH_TOO_SMALL, TOO_MANY_REGIONS; TOPOLOGY_CHANGED if no scale works.
 */
ipx_status ipx_move_image(const struct ipx_move_spec *spec,
                          const struct ipx_image *image,
                          const struct ipx_motion *motion,
                          const struct ipx_canvas *canvas,
                          void *scratch,
                          size_t scratch_size,
                          struct ipx_move_report *report);

/**
 * Gives the motion that turns by `theta` and takes one place to another. The centre of an image is at
 * ((width - 1) / 2.0, (height - 1) / 2.0).
 *
 * Errors: MOTION.
 */
ipx_status ipx_motion_about(double from_x,
                            double from_y,
                            double to_x,
                            double to_y,
                            double theta,
                            struct ipx_motion *motion);

/**
 * Gives the motion that turns an image about its centre and then shifts it, and the size of a canvas that
 * holds it. The canvas grows by the shift, on the side that the image leaves.
 *
 * Errors: MOTION, EMPTY_IMAGE; TOO_LARGE if a side passes 32,768.
 */
ipx_status ipx_motion_fit(uint32_t width,
                          uint32_t height,
                          double theta,
                          double shift_x,
                          double shift_y,
                          struct ipx_motion *motion,
                          uint32_t *canvas_width,
                          uint32_t *canvas_height);

/**
 * Gives the motion that undoes one.
 *
 * Errors: MOTION.
 */
ipx_status ipx_motion_invert(const struct ipx_motion *motion, struct ipx_motion *inverse);

/**
 * Lists where each pixel of a support lands. This mapping is the motion's DRT.
 *
 * Errors: MOTION, and those of an ipx_drt_support.
 */
ipx_status ipx_motion_list_mapping(const struct ipx_motion *motion,
                                   const struct ipx_drt_support *support,
                                   struct ipx_drt_point *out,
                                   size_t capacity,
                                   size_t *count);

/**
 * Lists the neighbours of a motion's DRT, among all shifts and angles. There are about a dozen, and
 * each takes a few passes over the support.
 *
 * Errors: MOTION, and those of an ipx_drt_support.
 */
ipx_status ipx_motion_list_neighbours(const struct ipx_motion *motion,
                                      const struct ipx_drt_support *support,
                                      struct ipx_drt_neighbour *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Gives 1 if all pixels of a support land on different ones, else 0.
 *
 * Errors: MOTION, and those of an ipx_drt_support.
 */
ipx_status ipx_motion_is_injective(const struct ipx_motion *motion,
                                   const struct ipx_drt_support *support,
                                   uint32_t *injective);

/**
 * Moves an image onto a canvas of the same pixel size, by IPX_MOTION_FORWARD or IPX_MOTION_BACKWARD.
 * What lands outside the canvas is lost, and what nothing covers is `background`.
 *
 * Errors: MOTION, PIXEL_SIZE, VALUE_TOO_LARGE; TOO_LARGE if a side passes 32,768.
 */
ipx_status ipx_motion_apply(const struct ipx_motion *motion,
                            uint32_t model,
                            const struct ipx_image *image,
                            uint32_t background,
                            const struct ipx_canvas *canvas);

/**
 * Gives the cost of one motion.
 *
 * Errors: those of an ipx_registration, MOTION.
 */
ipx_status ipx_registration_get_cost(const struct ipx_registration *registration,
                                     const struct ipx_motion *motion,
                                     uint64_t *cost);

/**
 * Gives the bytes of scratch that ipx_registration_find_best needs for a patch of this size.
 * IPX_REGISTRATION_SCRATCH_SIZE gives the same at compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_registration_scratch_size(uint32_t width, uint32_t height, size_t *size);

/**
 * Finds a motion of the window that no other in it beats. This is meant for patches up to 9 x 9: at
 * worst, the time grows with the shifts and with the seventh power of the side.
 *
 * Errors: those of an ipx_registration, MOTION, RANGE, TOO_LARGE, SCRATCH_TOO_SMALL, TOO_THIN.
 */
ipx_status ipx_registration_find_best(const struct ipx_registration *registration,
                                      const struct ipx_drt_window *window,
                                      void *scratch,
                                      size_t scratch_size,
                                      struct ipx_drt_match *best);

/**
 * Improves on `start` until no neighbouring DRT costs less, or for at most `steps` steps. It begins
 * with strides that move the whole patch by `stride` pixels, and halves them whenever none helps.
 * A `stride` of 0 keeps to the edges of the graph.
 *
 * Errors: those of an ipx_registration, MOTION.
 */
ipx_status ipx_registration_descend(const struct ipx_registration *registration,
                                    const struct ipx_motion *start,
                                    double stride,
                                    uint32_t steps,
                                    struct ipx_drt_match *reached);

/**
 * Gives the bytes that a count, a cursor or a stream of edges takes. IPX_DRT_SIZE gives the same at
 * compile time.
 *
 * Errors: those of an ipx_drt_spec.
 */
ipx_status ipx_drt_size(const struct ipx_drt_spec *spec, size_t *size);

/**
 * Counts the vertices and edges of a spec's graphs, without listing them.
 *
 * Errors: those of an ipx_drt_spec, SCRATCH_TOO_SMALL; TOO_LARGE if a count passes 64 bits.
 */
ipx_status ipx_drt_count(const struct ipx_drt_spec *spec,
                         void *scratch,
                         size_t scratch_size,
                         struct ipx_drt_counts *counts);

/**
 * Gives the bytes of scratch for a check or a search. IPX_TOPOLOGY_SCRATCH_SIZE gives the same at
 * compile time.
 *
 * Errors: EMPTY_IMAGE, TOO_LARGE.
 */
ipx_status ipx_topology_scratch_size(const struct ipx_topology_spec *spec, size_t *size);

/**
 * Says what a motion does to an image's topology under IPX_MOTION_BACKWARD: IPX_TOPOLOGY_KEPT,
 * IPX_TOPOLOGY_REGIONS_DIFFER or IPX_TOPOLOGY_ADJACENCY_DIFFERS.
 *
 * Errors: those of ipx_topology_scratch_size, MOTION, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS,
 * VALUE_TOO_LARGE, SCRATCH_TOO_SMALL, TOO_MANY_REGIONS.
 */
ipx_status ipx_topology_check(const struct ipx_topology_spec *spec,
                              const struct ipx_image *image,
                              const struct ipx_motion *motion,
                              void *scratch,
                              size_t scratch_size,
                              uint32_t *verdict);

/**
 * Finds a motion that keeps the topology: `motion` itself, or else one that is the fewest edges away.
 * If the visits run out first, `found` is 0 and `kept` is `motion`; else `found` is 1.
 *
 * Errors: those of ipx_topology_check; TOO_LARGE if the moved image passes a coordinate of 32,765.
 */
ipx_status ipx_topology_search(const struct ipx_topology_spec *spec,
                               const struct ipx_image *image,
                               const struct ipx_motion *motion,
                               void *scratch,
                               size_t scratch_size,
                               struct ipx_motion *kept,
                               uint32_t *found);

/* ========================================================================================================
 * 9. Stored data
 * ======================================================================================================== */

/** A topological map in the matrix layout. */
#define IPX_KIND_MATRIX_MAP 1

/** A topological map in stacked rows. */
#define IPX_KIND_ROWS_MAP 2

/** A pyramid in the canonical encoding. */
#define IPX_KIND_CANONICAL_PYRAMID 3

/** A merge-and-simplify pyramid. */
#define IPX_KIND_COMPACT_PYRAMID 4

/**
 * Reads the first 32 bytes of stored data, and gives its IPX_KIND value and its whole size.
 *
 * Errors: NOT_STORED_DATA, TRUNCATED, CORRUPT, NEWER_FORMAT, INVALID_CONTENTS.
 */
ipx_status ipx_stored_inspect(const void *data, size_t data_size, uint32_t *kind, uint64_t *size);

/* ========================================================================================================
 * 10. Statuses and the version
 * ======================================================================================================== */

/** The call succeeded. */
#define IPX_OK 0

/** A required pointer is null. */
#define IPX_ERROR_NULL 1

/** A pointer is not aligned for its type, or a buffer not to IPX_ALIGNMENT. */
#define IPX_ERROR_MISALIGNED 2

/** The handle is of another kind, was moved, or is no longer valid. */
#define IPX_ERROR_HANDLE 3

/** An argument is none of its listed values, or a struct_size is wrong. */
#define IPX_ERROR_ARGUMENT 4

/** Two pieces of memory overlap that must not. */
#define IPX_ERROR_OVERLAP 5

/** The buffer is smaller than its size function says. */
#define IPX_ERROR_BUFFER_TOO_SMALL 6

/** The scratch is smaller than its size function says. */
#define IPX_ERROR_SCRATCH_TOO_SMALL 7

/** A list does not fit its array. The count says how long it is. */
#define IPX_ERROR_LIST_TOO_SMALL 8

/** A size overflows, or passes a documented limit. */
#define IPX_ERROR_TOO_LARGE 9

/** The allocator refused. No function of the C API allocates. */
#define IPX_ERROR_OUT_OF_MEMORY 10

/** A side of the image is 0. */
#define IPX_ERROR_EMPTY_IMAGE 20

/** The stride is shorter than a row. */
#define IPX_ERROR_STRIDE 21

/** The step is shorter than a pixel. */
#define IPX_ERROR_STEP 22

/** The pixel data ends before the last pixel. */
#define IPX_ERROR_PIXELS_TOO_SHORT 23

/** The pixel size is not 1, 2 or 4 (for floats, 4 or 8), or not the one that was declared. */
#define IPX_ERROR_PIXEL_SIZE 24

/** A row or image has another width than was declared. */
#define IPX_ERROR_WIDTH 25

/** There are more rows than were declared. */
#define IPX_ERROR_TOO_MANY_ROWS 26

/** There are fewer rows than were declared. */
#define IPX_ERROR_TOO_FEW_ROWS 27

/** A position lies outside the image. */
#define IPX_ERROR_OUT_OF_BOUNDS 28

/** A value does not fit the pixel size of the output. */
#define IPX_ERROR_VALUE_TOO_LARGE 29

/** The pixel format is unknown, or does not suit the call. */
#define IPX_ERROR_FORMAT 30

/** A colour range is reversed, passes its limits, or has class 0. */
#define IPX_ERROR_COLOUR_RANGE 31

/** There must be from 1 to 8 colour ranges. */
#define IPX_ERROR_RANGE_COUNT 32

/** The table of classes is too short for the pixel format. */
#define IPX_ERROR_TABLE_TOO_SHORT 33

/** Intensities must come with the rows just if the spec asks for them. */
#define IPX_ERROR_INTENSITY 34

/** The side of a window or square is even or above 255, or a window's is 1. */
#define IPX_ERROR_WINDOW 35

/** The job works on a mask, but the classifier gives several classes besides the background. */
#define IPX_ERROR_SEVERAL_CLASSES 36

/** The call does not fit the options' nesting; or that was asked for with intensity, or with no last row. */
#define IPX_ERROR_NESTING 37

/** The list does not hold the blobs of the frame's earlier rows. */
#define IPX_ERROR_WRONG_LIST 39

/** The image has more regions than the capacity. */
#define IPX_ERROR_TOO_MANY_REGIONS 40

/** There is no region of that number. */
#define IPX_ERROR_NO_SUCH_REGION 41

/** Region 0 is the outside, which has no label or pixels. */
#define IPX_ERROR_OUTSIDE_REGION 42

/** The dart is not in the map. */
#define IPX_ERROR_NO_SUCH_DART 43

/** The darts break a rule of 2-maps. */
#define IPX_ERROR_INVALID_MAP 44

/** The boundaries need more pointels or positions than the stacked rows hold. */
#define IPX_ERROR_TOO_MANY_POINTELS 45

/** Only a map that was built in the matrix layout can be edited. */
#define IPX_ERROR_WRONG_LAYOUT 46

/** The regions do not touch. */
#define IPX_ERROR_NOT_ADJACENT 47

/** There is no such polyline. */
#define IPX_ERROR_NO_SUCH_POLYLINE 48

/** The polygons have been simplified before. */
#define IPX_ERROR_ALREADY_SIMPLIFIED 49

/** The tolerance is negative or not a number. */
#define IPX_ERROR_TOLERANCE 50

/** There is no such contour. */
#define IPX_ERROR_NO_SUCH_CONTOUR 51

/** The region or blob belongs to another map. */
#define IPX_ERROR_WRONG_MAP 52

/**
 * A pattern is in none of the forms of ipx_patterns_parse, or has more than 32 parts, or is a number that
 * parsing cannot give.
 */
#define IPX_ERROR_PATTERN 53

/** A pattern means the same as an earlier one. */
#define IPX_ERROR_REPEATED_PATTERN 54

/** This is not interpixel data. */
#define IPX_ERROR_NOT_STORED_DATA 60

/** The stored data is truncated. */
#define IPX_ERROR_TRUNCATED 61

/** The stored data is corrupt: its checksum is wrong. */
#define IPX_ERROR_CORRUPT 62

/** The stored data needs a newer release. */
#define IPX_ERROR_NEWER_FORMAT 63

/** The stored data is of another kind. */
#define IPX_ERROR_WRONG_KIND 64

/** The stored data is invalid, though its checksum holds. */
#define IPX_ERROR_INVALID_CONTENTS 65

/** There is no such level. */
#define IPX_ERROR_NO_SUCH_LEVEL 100

/** There is no such step. */
#define IPX_ERROR_NO_SUCH_STEP 101

/** Too many levels for the capacity. */
#define IPX_ERROR_TOO_MANY_LEVELS 102

/** Too many vertices for the capacity. */
#define IPX_ERROR_TOO_MANY_VERTICES 103

/** The threshold is 0 or does not grow. */
#define IPX_ERROR_THRESHOLD 104

/** The spec was made for another base. */
#define IPX_ERROR_WRONG_BASE 105

/** The base has no pixels. */
#define IPX_ERROR_NO_PIXELS 106

/** The number of darts is 0 or odd. */
#define IPX_ERROR_DART_COUNT 107

/** The number of regions is 0, or more than there can be. */
#define IPX_ERROR_REGION_COUNT 109

/** The pyramid is read-only. */
#define IPX_ERROR_READ_ONLY 108

/** The edge to remove is a bridge. */
#define IPX_ERROR_BRIDGE 120

/** The edge to contract is a loop. */
#define IPX_ERROR_LOOP 121

/** The vertex is not between just two edges. */
#define IPX_ERROR_NOT_REDUCIBLE 122

/** An edge is named twice. */
#define IPX_ERROR_REPEATED_EDGE 123

/** The edge lies on the image's frame. */
#define IPX_ERROR_FRAME_EDGE 124

/** A kernel names a dart that is not in the map. */
#define IPX_ERROR_MISSING_DART 125

/** The dimension of a cell or an involution is too high for the Gmap. */
#define IPX_ERROR_NO_SUCH_DIMENSION 200

/** The cell is not in the Gmap. */
#define IPX_ERROR_NO_SUCH_CELL 201

/** The image or volume has another shape than was declared. */
#define IPX_ERROR_SHAPE 202

/** The volume has more regions, contacts or seeds than the capacity. */
#define IPX_ERROR_VOLUME_CAPACITY 203

/** The surface has more faces than its buffer holds. */
#define IPX_ERROR_TOO_MANY_FACES 204

/** The voxel spacing must be finite and above 0. */
#define IPX_ERROR_SPACING 205

/** A point is in the support's list twice. */
#define IPX_ERROR_REPEATED_POINT 300

/** A shift, angle or stride is not finite, or its size passes 262,144. */
#define IPX_ERROR_MOTION 301

/** A range is empty, or is more than a whole turn. */
#define IPX_ERROR_RANGE 302

/** The two curves lie in different planes. */
#define IPX_ERROR_DIFFERENT_AXES 303

/** The DRT exists, but is too thin for three doubles to name a motion inside it. */
#define IPX_ERROR_TOO_THIN 304

/** The cursor is before its first DRT, or past its last. */
#define IPX_ERROR_NO_CURRENT 305

/** The spec did not ask for ids. */
#define IPX_ERROR_NO_IDS 306

/** There is no vertex of that number. */
#define IPX_ERROR_NO_SUCH_VERTEX 307

/** The motion cannot keep the topology. */
#define IPX_ERROR_TOPOLOGY_CHANGED 308

/** The scale is 0 or too large. */
#define IPX_ERROR_SCALE 309

/** Describes a status in English. The text is static and never null. */
const char *ipx_status_message(ipx_status status);

/** The library's version, as "major.minor.patch". The text is static. */
const char *ipx_version(void);

#ifdef __cplusplus
}
#endif

#endif
