/* From a camera's rows to blobs and maps. */
#include "suite.h"

enum { W = 8, H = 5 };

/* A red ring that closes at corners, a red dot, and a blue bar. */
static const char picture[] = ".r......"
                              "r.r...r."
                              ".r......"
                              "....bbb."
                              "....bbb.";
static const ipx_colour_range colours[] = {IPX_HSV_RANGE(1, 340, 20, 100, 255, 100, 255), IPX_RGB_RANGE(2, 0, 60, 0, 60, 150, 255)};
static const ipx_classifier by_colour = IPX_CLASSIFY_RANGES(colours, 2);

#define LENT(size) lend(size), (size)

static ipx_frame shoot(void) {
    uint8_t *bytes = lend(2 * W * H);
    const ipx_frame frame = IPX_FRAME(bytes, 2 * W * H, W, H, IPX_RGB565_BE);
    for (int at = 0; at < W * H; at++) {
        const int colour = picture[at] == 'r' ? 0xe022 : picture[at] == 'b' ? 0x085c : 0x8410;
        bytes[2 * at] = (uint8_t)(colour >> 8), bytes[2 * at + 1] = (uint8_t)colour;
    }
    return frame;
}

static ipx_frame line_of(ipx_frame frame, uint32_t y) {
    frame.window = (ipx_rect){0, y, W, 1};
    return frame;
}

TEST(blob_macros_equal_the_functions) {
    static const uint32_t sides[] = {1, 2, 63, 64, 321, 4096};
    const ipx_classifier bright = IPX_CLASSIFY_ABOVE(9), red = IPX_CLASSIFY_RANGES(colours, 1), as_is = IPX_CLASSIFY_LABELS;
    const ipx_classifier *const classifiers[] = {&bright, &red, &by_colour, &as_is};
    ipx_blob_options with_intensity = IPX_BLOB_OPTIONS(0);
    with_intensity.intensity = 1;
    for (uint32_t i = 0; i < 4 * COUNT(sides); i++) {
        const uint32_t width = sides[i / 4], height = sides[i % COUNT(sides)], classes = i % 4 < 2 ? 1 : 2, pixel = 1u << i % 3;
        const ipx_classifier *classifier = classifiers[i % 4];
        const ipx_map_spec spec = IPX_MAP_SPEC(width, height, pixel, 9);
        size_t size;
        CHECK(ipx_finder_size(width, classifier, NULL, &size) == IPX_OK && size == IPX_FINDER_SIZE(width, classes));
        CHECK(ipx_finder_size(width, classifier, &with_intensity, &size) == IPX_OK && size == IPX_INTENSITY_FINDER_SIZE(width, classes));
        CHECK(ipx_number_scratch_size(width, height, classifier, &size) == IPX_OK && size == IPX_NUMBER_SCRATCH_SIZE(width, height, classes));
        CHECK(ipx_feed_size(&spec, i, &size) == IPX_OK && size == IPX_FEED_SIZE(width, height, pixel, i));
    }
    return NULL;
}

TEST(one_call_gives_the_largest_blobs) {
    ipx_frame frame = shoot();
    ipx_blob_options options = IPX_BLOB_OPTIONS(2);
    ipx_blob *blobs = lend(2 * sizeof *blobs);
    ipx_blob_list largest = IPX_BLOB_LIST(blobs, 2), only_count = IPX_BLOB_LIST(NULL, 0);
    ipx_moments moments;
    OK(ipx_frame_find_blobs(&frame, &by_colour, NULL, LENT(IPX_FINDER_SIZE(W, 2)), &largest));
    CHECK(largest.count == 2 && largest.left_out == 1);
    CHECK(blobs[0].label == 2 && blobs[0].area == 6 && blobs[0].perimeter == 10 && blobs[0].bounds.x == 4);
    CHECK(blobs[1].label == 1 && blobs[1].area == 4 && blobs[1].holes == 1 && blobs[1].first.x == 1);
    OK(ipx_blob_get_moments(&blobs[0], &moments));
    CHECK(moments.centroid.x == 5 && moments.centroid.y == 3.5 && moments.yy == 0.25 && moments.orientation == 0);

    options.connectivity = IPX_CONNECT_4;
    OK(ipx_frame_find_blobs(&frame, &by_colour, &options, LENT(IPX_FINDER_SIZE(W, 2)), &only_count));
    CHECK(only_count.count == 0 && only_count.left_out == 1);
    frame.window = (ipx_rect){5, 1, 3, 2};
    OK(ipx_frame_find_blobs(&frame, &by_colour, NULL, LENT(IPX_FINDER_SIZE(3, 2)), &largest));
    CHECK(largest.count == 1 && largest.left_out == 0 && blobs[0].first.x == 1 && blobs[0].first.y == 0);
    return NULL;
}

static void add_area(void *total, const ipx_blob *blob) { *(uint32_t *)total += blob->area; }

TEST(blobs_come_out_as_they_end) {
    static const uint32_t ended[H] = {0, 0, 1, 5, 11};
    const ipx_frame frame = shoot();
    uint32_t total = 0, count;
    ipx_finder *finder;
    OK(ipx_finder_init(W, H, &by_colour, NULL, LENT(IPX_FINDER_SIZE(W, 2)), &finder));
    for (uint32_t y = 0; y < H; y++) {
        ipx_frame line = line_of(frame, y);
        REFUSED(ipx_finder_finish(finder, &count), TOO_FEW_ROWS);
        OK(ipx_finder_push_rows(finder, &line, add_area, &total));
        REFUSED(ipx_finder_push_rows(finder, &frame, add_area, &total), TOO_MANY_ROWS);
        line.window.width--;
        REFUSED(ipx_finder_push_rows(finder, &line, add_area, &total), WIDTH);
        CHECK(total == ended[y]);
    }
    CHECK(ipx_finder_finish(finder, &count) == IPX_OK && count == 3);
    return NULL;
}

/* Starts a frame, and collects the rows that end the ring and the dot. Those of the bar are left. */
static failure collect_top(ipx_blob_list *list, ipx_finder **finder, ipx_frame *rest) {
    ipx_frame top = *rest = shoot();
    uint32_t total = 0;
    top.window = (ipx_rect){0, 0, W, H - 1};
    rest->window = (ipx_rect){0, H - 1, W, 1};
    OK(ipx_finder_init(W, H, &by_colour, NULL, LENT(IPX_FINDER_SIZE(W, 2)), finder));
    OK(list ? ipx_finder_collect_rows(*finder, &top, list) : ipx_finder_push_rows(*finder, &top, add_area, &total));
    return NULL;
}

#define NEW_LIST(capacity) IPX_BLOB_LIST(lend((capacity) * sizeof(ipx_blob)), capacity)

TEST(a_list_keeps_the_blobs_of_earlier_rows_wherever_it_moves) {
    for (int way = 0; way < 3; way++) {
        ipx_blob_list list = NEW_LIST(3), moved = NEW_LIST(4);
        ipx_finder *finder;
        ipx_frame rest;
        TRY(collect_top(&list, &finder, &rest));
        if (way == 1) list = (ipx_blob_list)IPX_BLOB_LIST(list.blobs, 3);
        if (way == 2) {
            memcpy(moved.blobs, list.blobs, list.count * sizeof(ipx_blob));
            memset(list.blobs, 0, 3 * sizeof(ipx_blob));
            moved.count = list.count;
            list = moved;
        }
        OK(ipx_finder_collect_rows(finder, &rest, &list));
        CHECK(list.count == 3 && list.blobs[0].area == 6 && list.blobs[1].area == 4 && list.blobs[2].area == 1);
    }
    return NULL;
}

TEST(a_list_that_lacks_the_blobs_of_earlier_rows_is_refused) {
    ipx_blob_list list = NEW_LIST(3), fresh = NEW_LIST(3), only_count = IPX_BLOB_LIST(NULL, 0), other;
    ipx_blob strangers[3] = {{0}};
    ipx_finder *finder;
    ipx_frame rest;
    TRY(collect_top(NULL, &finder, &rest));
    REFUSED(ipx_finder_collect_rows(finder, &rest, &fresh), WRONG_LIST);
    CHECK(ipx_finder_collect_rows(finder, &rest, &only_count) == IPX_OK && only_count.left_out == 3);

    TRY(collect_top(&list, &finder, &rest));
    REFUSED(ipx_finder_collect_rows(finder, &rest, &fresh), WRONG_LIST);
    CHECK(fresh.count == 0);
    other = list, other.blobs = strangers;
    REFUSED(ipx_finder_collect_rows(finder, &rest, &other), WRONG_LIST);
    other = list, other.capacity = 1;
    REFUSED(ipx_finder_collect_rows(finder, &rest, &other), WRONG_LIST);
    CHECK(ipx_finder_collect_rows(finder, &rest, &list) == IPX_OK && list.count == 3);

    /* More room comes too late for a blob that was left out. */
    list.capacity = 1;
    TRY(collect_top(&list, &finder, &rest));
    list.capacity = 3;
    REFUSED(ipx_finder_collect_rows(finder, &rest, &list), WRONG_LIST);
    return NULL;
}

static ipx_status classify(ipx_frame frame, ipx_classifier classifier) {
    const ipx_canvas classes = {lend(W * H), W * H, W, H, W, 1, 0};
    return ipx_frame_classify(&frame, &classifier, &classes);
}

TEST(wrong_frames_and_ranges_name_their_cause) {
    const ipx_colour_range no_hue = IPX_HSV_RANGE(1, 0, 360, 0, 255, 0, 255), reversed = IPX_GREY_RANGE(1, 9, 8);
    const ipx_colour_range no_class = IPX_YUV_RANGE(256, 0, 1, 0, 1, 0, 1), too_red = IPX_RGB_RANGE(1, 0, 256, 0, 1, 0, 1);
    const ipx_frame good = shoot();
    ipx_frame frame = good;
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(&no_hue, 1)), COLOUR_RANGE);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(&reversed, 1)), COLOUR_RANGE);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(&no_class, 1)), COLOUR_RANGE);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(&too_red, 1)), COLOUR_RANGE);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(colours, 0)), RANGE_COUNT);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(colours, 9)), RANGE_COUNT);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_RANGES(NULL, 1)), NULL);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_BIT_TABLE(good.data, 8)), TABLE_TOO_SHORT);
    REFUSED(classify(good, (ipx_classifier)IPX_CLASSIFY_LABELS), FORMAT);
    frame.format = 0;
    REFUSED(classify(frame, by_colour), FORMAT);
    frame = good, frame.stride = W;
    REFUSED(classify(frame, by_colour), STRIDE);
    frame = good, frame.window = (ipx_rect){1, 0, W, H};
    REFUSED(classify(frame, by_colour), OUT_OF_BOUNDS);
    return NULL;
}

TEST(a_mask_becomes_its_numbers_and_otsu_finds_it) {
    const ipx_frame frame = IPX_FRAME(picture, W * H, W, H, IPX_GREY8);
    ipx_histogram histogram = IPX_HISTOGRAM(8);
    ipx_classifier bright = IPX_CLASSIFY_ABOVE(0);
    uint16_t numbers[W * H];
    const ipx_canvas canvas = {numbers, sizeof numbers, W, H, 2 * W, 2, 0};
    uint32_t count;
    OK(ipx_histogram_add_rows(&histogram, &frame));
    CHECK(ipx_histogram_get_otsu(&histogram, &bright.threshold) == IPX_OK && bright.threshold == '.');
    OK(ipx_frame_number_blobs(&frame, &bright, NULL, &canvas, LENT(IPX_NUMBER_SCRATCH_SIZE(W, H, 1)), &count));
    CHECK(count == 3 && numbers[0] == 0 && numbers[W] == 1 && numbers[W + 6] == 2 && numbers[3 * W + 4] == 3);
    return NULL;
}

TEST(a_despeckled_map_fits_where_the_noisy_one_is_sure_not_to) {
    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, 2);
    const ipx_frame frame = shoot();
    for (uint32_t least = 0; least <= 4; least += 4) {
        ipx_builder *builder;
        ipx_feed *feed;
        ipx_map *map;
        OK(ipx_builder_init(&spec, LENT(IPX_MAP_SIZE(W, H, 2)), LENT(IPX_MAP_SCRATCH_SIZE(W, 1, 2)), &builder));
        OK(ipx_feed_init(&spec, &by_colour, least, LENT(IPX_FEED_SIZE(W, H, 1, least)), &feed));
        for (uint32_t y = 0; y < H; y++) {
            const ipx_frame line = line_of(frame, y);
            OK(ipx_builder_push_frame(builder, feed, &line));
            if (y == 3) CHECK(ipx_builder_check_capacity(builder) == (least ? IPX_OK : IPX_ERROR_TOO_MANY_REGIONS));
        }
        CHECK(ipx_builder_finish(builder, &map, NULL) == (least ? IPX_OK : IPX_ERROR_TOO_MANY_REGIONS));
    }
    return NULL;
}
