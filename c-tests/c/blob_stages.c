/* The local threshold and morphology, and what else cameras send. */
#include "suite.h"

enum { W = 40, H = 12 };

#define LENT(size) lend(size), (size)

/* Ground that darkens to the left, with two dark squares of 16 pixels a column apart, and a dark dot. */
static ipx_frame shoot(void) {
    uint8_t *grey = lend(W * H);
    const ipx_frame frame = IPX_FRAME(grey, W * H, W, H, IPX_GREY8);
    for (int at = 0; at < W * H; at++) {
        const int x = at % W, y = at / W;
        const int is_dark = (y / 4 == 1 && x >= 26 && x < 35 && x != 30) || (x == 8 && y == 9);
        grey[at] = (uint8_t)(70 + 2 * x - 50 * is_dark);
    }
    return frame;
}

TEST(stage_macros_equal_the_functions) {
    static const uint32_t widths[] = {1, 8, 63, 64, 321};
    for (uint32_t i = 0; i < 30; i++) {
        const uint32_t width = widths[i % 5], window = 3 + 8 * i, pixel = 1u << i % 3, opening = i | 1, closing = i % 2 * 5;
        const size_t stages = IPX_LOCAL_SIZE(width, window, pixel) + IPX_MORPHOLOGY_SIZE(width, opening, closing);
        const uint32_t held = window / 2 + opening / 2 * 2 + closing / 2 * 2;
        ipx_classifier local = IPX_CLASSIFY_LOCAL_ABOVE(window, 0, pixel), as_is = IPX_CLASSIFY_LABELS;
        ipx_blob_options with_intensity = IPX_BLOB_OPTIONS(0);
        size_t size;
        with_intensity.intensity = 1;
        OK(ipx_classifier_set_morphology(&local, opening, closing));
        CHECK(ipx_finder_size(width, &local, NULL, &size) == IPX_OK && size == IPX_FINDER_SIZE(width, 1) + stages);
        OK(ipx_finder_size(width, &local, &with_intensity, &size));
        CHECK(size == IPX_INTENSITY_FINDER_SIZE(width, 1) + stages + IPX_DELAY_SIZE(width, held));
        CHECK(ipx_number_scratch_size(width, 7, &local, &size) == IPX_OK && size == IPX_NUMBER_SCRATCH_SIZE(width, 7, 1) + stages);
        CHECK(ipx_classifier_scratch_size(width, &local, &size) == IPX_OK && size == IPX_CLASSIFIER_SCRATCH_SIZE(width, 1) + stages);
        CHECK(ipx_classifier_scratch_size(width, &as_is, &size) == IPX_OK && size == IPX_CLASSIFIER_SCRATCH_SIZE(width, 2));
    }
    return NULL;
}

TEST(stages_feed_the_finder_and_the_map) {
    const ipx_frame frame = shoot();
    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, 2);
    const size_t stages = IPX_LOCAL_SIZE(W, 31, 1) + IPX_MORPHOLOGY_SIZE(W, 3, 3);
    ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    ipx_blob blobs[4];
    ipx_blob_list list = IPX_BLOB_LIST(blobs, 4);
    ipx_map *map;
    REFUSED(ipx_frame_find_blobs(&frame, &dark, NULL, LENT(IPX_FINDER_SIZE(W, 1)), &list), SCRATCH_TOO_SMALL);
    OK(ipx_frame_find_blobs(&frame, &dark, NULL, LENT(IPX_FINDER_SIZE(W, 1) + stages), &list));
    CHECK(list.count == 3 && blobs[0].area == 16 && blobs[1].area == 16 && blobs[2].area == 1);

    OK(ipx_classifier_set_morphology(&dark, 3, 3));
    OK(ipx_frame_find_blobs(&frame, &dark, NULL, LENT(IPX_FINDER_SIZE(W, 1) + stages), &list));
    CHECK(list.count == 1 && blobs[0].area == 36 && IPX_BLOB_ORIGIN(&blobs[0]) == 0);
    OK(ipx_map_init_from_frame(&spec, &frame, &dark, 0, LENT(IPX_MAP_SIZE(W, H, 2)),
                               LENT(IPX_MAP_SCRATCH_SIZE(W, 1, 2) + IPX_FEED_SIZE(W, H, 1, 0) + stages), &map, NULL));
    return NULL;
}

static ipx_status size_of(ipx_classifier classifier) {
    size_t size;
    return ipx_classifier_scratch_size(W, &classifier, &size);
}

TEST(wrong_stages_name_their_cause) {
    ipx_classifier as_is = IPX_CLASSIFY_LABELS, by_hand = IPX_CLASSIFY_ABOVE(9), shallow = IPX_CLASSIFY_LOCAL_LIGHT;
    REFUSED(size_of((ipx_classifier)IPX_CLASSIFY_LOCAL_ABOVE(30, 0, 1)), WINDOW);
    REFUSED(size_of((ipx_classifier)IPX_CLASSIFY_LOCAL_ABOVE(257, 0, 1)), WINDOW);
    REFUSED(size_of((ipx_classifier)IPX_CLASSIFY_LOCAL_ABOVE(31, 0, 3)), PIXEL_SIZE);
    REFUSED(ipx_classifier_set_morphology(&as_is, 3, 1), SEVERAL_CLASSES);
    OK(size_of(as_is));
    by_hand.opening = 3, shallow.pixel_size = 2;
    REFUSED(size_of(by_hand), ARGUMENT);
    REFUSED(size_of(shallow), PIXEL_SIZE);
    return NULL;
}

TEST(thresholds_and_ranges_may_be_negative) {
    static const int16_t degrees[] = {-500, 3000, -20, 0};
    const ipx_frame frame = IPX_FRAME(degrees, sizeof degrees, 4, 1, IPX_SIGNED_GREY16);
    const ipx_colour_range frost = IPX_SIGNED_GREY_RANGE(7, -100, 0);
    const ipx_classifier warm = IPX_CLASSIFY_ABOVE(-100), cold = IPX_CLASSIFY_RANGE(&frost);
    uint8_t classes[4];
    const ipx_canvas canvas = IPX_CANVAS(classes, 4, 1, 1);
    OK(ipx_frame_classify_in(&frame, &warm, &canvas, LENT(IPX_CLASSIFIER_SCRATCH_SIZE(4, 1))));
    CHECK(classes[0] == 0 && classes[1] == 1 && classes[2] == 1 && classes[3] == 1);
    OK(ipx_frame_classify_in(&frame, &cold, &canvas, LENT(IPX_CLASSIFIER_SCRATCH_SIZE(4, 1))));
    CHECK(classes[0] == 0 && classes[1] == 0 && classes[2] == 7 && classes[3] == 7);
    return NULL;
}

TEST(a_full_count_stays_full) {
    static const uint8_t grey[40] = {1};
    const ipx_frame frame = IPX_FRAME(grey, sizeof grey, 40, 1, IPX_GREY8);
    ipx_histogram histogram = IPX_HISTOGRAM(8);
    histogram.counts[0] = UINT32_MAX - 5;
    OK(ipx_histogram_add_rows(&histogram, &frame));
    CHECK(histogram.counts[0] == UINT32_MAX && histogram.counts[1] == 1);
    return NULL;
}
