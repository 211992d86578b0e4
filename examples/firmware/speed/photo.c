/* Every format with every rule that it takes, on a photograph in noisy colour. */
#include "finding.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static uint32_t format;

static int luma(const uint8_t *rgb) { return (299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] + 500) / 1000; }

/* U from blue, or V from red. */
static int chroma(const uint8_t *rgb, int is_v) { return 128 + (rgb[is_v ? 0 : 2] - luma(rgb)) * 1000 / (is_v ? 1403 : 1773); }

static ipx_frame photo_row(size_t y) {
    static union { uint8_t bytes[4 * W + 4]; uint16_t halves[W]; uint32_t words[W]; } line;
    const ipx_frame row = IPX_FRAME(&line, sizeof line, W, 1, format);
    const int is_reversed = format == IPX_BGR || format == IPX_BGRX;
    const int is_limited = format == IPX_YUYV_LIMITED || format == IPX_UYVY_LIMITED;
    const size_t luma_at = format == IPX_UYVY || format == IPX_UYVY_LIMITED;
    for (size_t x = 0; x < W; x++) {
        const uint8_t *rgb = shot + 3 * (y * W + x);
        const int grey = luma(rgb), packed = rgb[0] >> 3 << 11 | rgb[1] >> 2 << 5 | rgb[2] >> 3;
        switch (format) {
        case IPX_GREY8: line.bytes[x] = (uint8_t)grey; break;
        case IPX_GREY16: case IPX_SIGNED_GREY16: line.halves[x] = (uint16_t)grey; break;
        case IPX_GREY32: line.words[x] = (uint32_t)grey; break;
        case IPX_BITS_MSB: line.bytes[x / 8] = (uint8_t)(line.bytes[x / 8] << 1 | (grey > SHOT_THRESHOLD)); break;
        case IPX_BITS_LSB: line.bytes[x / 8] = (uint8_t)(line.bytes[x / 8] >> 1 | (grey > SHOT_THRESHOLD) << 7); break;
        case IPX_RGB565_LE: line.bytes[2 * x] = (uint8_t)packed, line.bytes[2 * x + 1] = (uint8_t)(packed >> 8); break;
        case IPX_RGB565_BE: line.bytes[2 * x] = (uint8_t)(packed >> 8), line.bytes[2 * x + 1] = (uint8_t)packed; break;
        case IPX_RGB: case IPX_BGR: case IPX_RGBX: case IPX_BGRX:
            for (size_t at = 0; at < 3; at++) line.bytes[(format < IPX_RGBX ? 3 : 4) * x + at] = rgb[is_reversed ? 2 - at : at];
            break;
        default: {
            const int shared = chroma(rgb, x % 2);
            line.bytes[2 * x + luma_at] = (uint8_t)(is_limited ? 16 + grey * 219 / 255 : grey);
            line.bytes[2 * x + 1 - luma_at] = (uint8_t)(is_limited ? 128 + (shared - 128) * 224 / 255 : shared);
        }
        }
    }
    return row;
}

static const char *joined(const char *first, const char *second) {
    static char name[40];
    char *end = name;
    while (*first) *end++ = *first++;
    *end++ = '/';
    while ((*end++ = *second++)) continue;
    return name;
}

void run(void) {
    /* With how many of the rules below each takes. */
    static const struct { const char *name; uint32_t format; size_t rules; } formats[] = {
        {"yuyv", IPX_YUYV, 6}, {"uyvy", IPX_UYVY, 6}, {"yuyv-limited", IPX_YUYV_LIMITED, 6}, {"uyvy-limited", IPX_UYVY_LIMITED, 6},
        {"rgb565-be", IPX_RGB565_BE, 7}, {"rgb565-le", IPX_RGB565_LE, 7},
        {"rgb", IPX_RGB, 6}, {"bgr", IPX_BGR, 6}, {"rgbx", IPX_RGBX, 6}, {"bgrx", IPX_BGRX, 6},
        {"grey8", IPX_GREY8, 2}, {"grey16", IPX_GREY16, 2}, {"signed-grey16", IPX_SIGNED_GREY16, 2}, {"grey32", IPX_GREY32, 2},
    };
    /* The light half; and orange to brown, in each space. */
    static const ipx_colour_range ranges[] = {
        IPX_GREY_RANGE(1, SHOT_THRESHOLD + 1, 250), IPX_RGB_RANGE(1, 100, 255, 40, 200, 0, 110),
        IPX_HSV_RANGE(1, 0, 60, 90, 255, 50, 255), IPX_YUV_RANGE(2, 40, 255, 0, 118, 138, 255),
    };
    static uint8_t table[IPX_BIT_TABLE_SIZE];
    static const struct { const char *name; ipx_classifier classifier; } rules[] = {
        {"threshold", IPX_CLASSIFY_ABOVE(SHOT_THRESHOLD)}, {"grey-range", IPX_CLASSIFY_RANGE(ranges)},
        {"rgb-range", IPX_CLASSIFY_RANGE(ranges + 1)}, {"hsv-range", IPX_CLASSIFY_RANGE(ranges + 2)},
        {"yuv-range", IPX_CLASSIFY_RANGE(ranges + 3)}, {"bit-table", IPX_CLASSIFY_BIT_TABLE(table, sizeof table)},
        {"two-classes", IPX_CLASSIFY_RANGES(ranges + 2, 2)},
    };
    const ipx_classifier nonzero = IPX_CLASSIFY_ABOVE(0);
    CALL(ipx_classifier_fill_bit_table(&rules[3].classifier, table, sizeof table));
    for (size_t at = 0; at < COUNT(formats); at++) {
        format = formats[at].format;
        for (size_t rule = 0; rule < formats[at].rules; rule++)
            measure(joined(formats[at].name, rules[rule].name), photo_row, &rules[rule].classifier);
    }
    format = IPX_YUYV;
    measure("yuyv/two-classes", photo_row, &rules[6].classifier);
    format = IPX_BITS_MSB;
    measure("bits-msb/threshold", photo_row, &nonzero);
    format = IPX_BITS_LSB;
    measure("bits-lsb/threshold", photo_row, &nonzero);
}
