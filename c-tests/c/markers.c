/* Nesting and markers. */
#include "suite.h"

enum { W = 14, H = 7 };

/* A blob with two holes, of which the left holds a dot; and a dot alone. */
static const char picture[] = "xxxxxxxxxxx..."
                              "x.......x.x..."
                              "x.x.....x.x.x."
                              "x.......x.x..."
                              "x.......xxx..."
                              "xxxxxxxxxxx..."
                              "..............";
static const ipx_classifier inked = IPX_CLASSIFY_ABOVE('.');
static const ipx_blob_options nesting = IPX_NESTING_OPTIONS(1);
static const ipx_frame whole = IPX_FRAME(picture, W * H, W, H, IPX_GREY8);

static ipx_status start(const ipx_blob_options *options, ipx_finder **finder) {
    return ipx_finder_init(W, H, &inked, options, lend(IPX_NESTING_FINDER_SIZE(W)), IPX_NESTING_FINDER_SIZE(W), finder);
}

TEST(the_nesting_macro_equals_the_function) {
    static const uint32_t widths[] = {1, 2, 63, 64, 321, 4096};
    const ipx_classifier local = IPX_CLASSIFY_LOCAL_DARK;
    size_t size;
    for (size_t at = 0; at < COUNT(widths); at++) {
        OK(ipx_finder_size(widths[at], &local, &nesting, &size));
        CHECK(size == IPX_NESTING_FINDER_SIZE(widths[at]) + IPX_LOCAL_SIZE(widths[at], 31, 1));
    }
    return NULL;
}

static void keep_last(void *last, const ipx_blob *blob, const ipx_nest *nest) { (void)blob, *(ipx_nest *)last = *nest; }

TEST(a_blob_comes_with_its_nest) {
    char text[IPX_NESTING_TEXT_SIZE];
    ipx_finder *finder;
    ipx_nest last;
    ipx_pose pose;
    uint32_t count;
    OK(start(NULL, &finder));
    REFUSED(ipx_finder_push_rows_with_nesting(finder, &whole, keep_last, &last), NESTING);
    OK(start(&nesting, &finder));
    OK(ipx_finder_push_rows_with_nesting(finder, &whole, keep_last, &last));
    OK(ipx_finder_finish(finder, &count));
    OK(ipx_nesting_get_text(last.nesting, text));
    CHECK(count == 3 && last.filled_area == 66 && last.nesting == 0xe4 && !strcmp(text, "((())())"));
    /* The innermost parts are the dot, and the three pixels of the right hole. */
    OK(ipx_nest_get_pose(&last, &pose));
    CHECK(pose.centroid.x == 5 && pose.centroid.y == 2.5 && pose.direction.x == 2.25 && pose.direction.y == -0.5);
    OK(ipx_nesting_get_text(IPX_TOO_MANY_PARTS, text));
    CHECK(!strcmp(text, "too many"));
    OK(ipx_nesting_get_text(UINT64_MAX, text));
    CHECK(strlen(text) == 64);
    return NULL;
}

TEST(markers_fill_a_list_row_by_row) {
    static const char *const texts[] = {"()", "0:1", "w01", "3:3"};
    ipx_pattern patterns[4];
    ipx_marker *markers = lend(3 * sizeof *markers), *others = lend(3 * sizeof *others);
    ipx_marker_list list = IPX_MARKER_LIST(patterns, 4, markers, 3), fresh = IPX_MARKER_LIST(patterns, 4, others, 3);
    ipx_finder *finder;
    ipx_pose pose;
    OK(ipx_patterns_parse(texts, 4, patterns, NULL));
    CHECK(patterns[1] == 0xe4 && patterns[2] == 0xc + 1);
    OK(start(&nesting, &finder));
    for (uint32_t y = 0; y < H; y++) {
        const ipx_frame row = IPX_FRAME(picture + y * W, W, W, 1, IPX_GREY8);
        if (y == 5) REFUSED(ipx_finder_collect_markers(finder, &row, &fresh), WRONG_LIST);
        OK(ipx_finder_collect_markers(finder, &row, &list));
    }
    CHECK(list.count == 3 && list.left_out == 1 && markers[0].pattern == 1 && markers[1].pattern == 2 && markers[2].pattern == 0);
    CHECK(markers[1].blob.label == 0 && markers[1].blob.area == 27 && markers[1].blob.holes == 1 && markers[2].blob.first.x == 2);
    OK(ipx_nest_get_pose(&markers[2].nest, &pose));
    CHECK(pose.centroid.x == 2 && pose.direction.x == 0 && pose.direction.y == 0);
    return NULL;
}

TEST(a_wrong_pattern_is_named) {
    static const char *const malformed[] = {"()", "1:2", "b02"}, *const twice[] = {"1:2", "b012212"};
    /* No tree; two trees; children out of order; nothing. */
    static const ipx_pattern numbers[] = {0x6, 0xa, 0xd8, 0};
    ipx_pattern patterns[3] = {0x2, 0xe4, 0x2};
    ipx_marker_list list = IPX_MARKER_LIST(patterns, 3, NULL, 0);
    ipx_finder *finder;
    size_t at_fault;
    OK(start(&nesting, &finder));
    REFUSED(ipx_finder_collect_markers(finder, &whole, &list), REPEATED_PATTERN);
    CHECK(list.at_fault == 2);
    for (size_t at = 0; at < COUNT(numbers); at++) {
        patterns[1] = numbers[at];
        REFUSED(ipx_finder_collect_markers(finder, &whole, &list), PATTERN);
        CHECK(list.at_fault == 1);
    }
    REFUSED(ipx_patterns_parse(malformed, 3, patterns, &at_fault), PATTERN);
    CHECK(at_fault == 2);
    REFUSED(ipx_patterns_parse(twice, 2, patterns, &at_fault), REPEATED_PATTERN);
    CHECK(at_fault == 1);
    return NULL;
}
