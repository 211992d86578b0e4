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
