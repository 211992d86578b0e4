/* One valid call of each function of frames and blobs. See mistakes.h. */
#include "mistakes.h"

static const ipx_frame frame = IPX_FRAME(scene, W * H, W, H, IPX_GREY8);
static const ipx_classifier classifier = IPX_CLASSIFY_ABOVE('a');
static const ipx_blob_options options = IPX_BLOB_OPTIONS(1);

#define FRAME mark_pixels("frame", copy_of(&frame, sizeof frame))
#define OPTIONS mark_optional("options", mark_struct_size("options", copy_of(&options, sizeof options)))
#define OR_NULL(callback) (mistake(#callback, "null", IPX_ERROR_NULL) ? NULL : callback)
#define FINDER mark_handle("finder", finder)
#define FINDER_SIZE IPX_FINDER_SIZE(W, 1)
#define FEED_SIZE IPX_FEED_SIZE(W, H, 1, 3)
#define LIST_OF(blobs) ONE(ipx_blob_list, mark_pointer("blobs", blobs), 2, 0, 0)

static void ignore(void *context, const ipx_blob *blob) { (void)context, (void)blob; }
static void ignore_both(void *context, const ipx_blob *blob, const ipx_intensity *under) { (void)context, (void)blob, (void)under; }

static ipx_status start(uint32_t intensity, ipx_finder **finder) {
    const size_t size = IPX_INTENSITY_FINDER_SIZE(W, 1);
    ipx_blob_options own = options;
    own.intensity = intensity;
    return ipx_finder_init(W, H, &classifier, &own, lend(size), size, finder);
}

TEST(mistakes_in_blobs) {
    ipx_histogram histogram = IPX_HISTOGRAM(8);
    ipx_blob *blobs = lend(2 * sizeof *blobs);
    uint8_t *table = lend(IPX_BIT_TABLE_SIZE);
    ipx_finder *finder;
    CALL(ipx_histogram_add_rows, IN(histogram), FRAME);
    CALL(ipx_histogram_get_otsu, IN(histogram), OUT(uint32_t));
    CALL(ipx_frame_classify, FRAME, SPEC(classifier), PIXELS(canvas));
    CALL(ipx_classifier_scratch_size, OR(W, 0, EMPTY_IMAGE), SPEC(classifier), OUT(size_t));
    CALL(ipx_frame_classify_in, FRAME, SPEC(classifier), PIXELS(canvas), SCRATCH(IPX_CLASSIFIER_SCRATCH_SIZE(W, 1)));
    CALL(ipx_classifier_set_morphology, SPEC(classifier), OR(3, 4, WINDOW), OR(5, 257, WINDOW));
    CALL(ipx_classifier_fill_bit_table, SPEC(classifier), BYTES(table), SHORT(IPX_BIT_TABLE_SIZE, TABLE_TOO_SHORT));
    CALL(ipx_frame_find_blobs, FRAME, SPEC(classifier), OPTIONS, SCRATCH(FINDER_SIZE), LIST_OF(blobs));
    CALL(ipx_blob_get_centroid, IN(blobs[0]), OUT(ipx_centroid));
    CALL(ipx_blob_get_moments, IN(blobs[0]), OUT(ipx_moments));

    CALL(ipx_finder_size, OR(W, 0, EMPTY_IMAGE), SPEC(classifier), OPTIONS, OUT(size_t));
    CALL(ipx_finder_init, OR(W, 0, EMPTY_IMAGE), OR(H, UINT32_MAX, TOO_LARGE), SPEC(classifier), OPTIONS, BUFFER(FINDER_SIZE), NEW);
    CALL_AFTER(ipx_finder_set_rows_left, start(0, &finder), FINDER, OR(IPX_ENDLESS, 0, EMPTY_IMAGE));
    CALL_AFTER(ipx_finder_collect_rows, start(0, &finder), FINDER, FRAME, LIST_OF(blobs));
    CALL_AFTER(ipx_finder_push_rows, start(0, &finder), FINDER, FRAME, OR_NULL(ignore), NULL);
    CALL_AFTER(ipx_finder_push_rows_with_intensity, start(1, &finder), FINDER, FRAME, PIXELS(image), OR_NULL(ignore_both), NULL);
    CALL(ipx_finder_finish, FINDER, OPTIONAL(uint32_t));

    CALL(ipx_number_scratch_size, OR(W, 0, EMPTY_IMAGE), H, SPEC(classifier), OUT(size_t));
    CALL(ipx_frame_number_blobs, FRAME, SPEC(classifier), OPTIONS, PIXELS(canvas), SCRATCH(IPX_NUMBER_SCRATCH_SIZE(W, H, 1)), OUT(uint32_t));
    return NULL;
}

static void ignore_nest(void *context, const ipx_blob *blob, const ipx_nest *nest) { (void)context, (void)blob, (void)nest; }

static ipx_status start_nesting(ipx_finder **finder) {
    const ipx_blob_options nesting = IPX_NESTING_OPTIONS(1);
    return ipx_finder_init(W, H, &classifier, &nesting, lend(IPX_NESTING_FINDER_SIZE(W)), IPX_NESTING_FINDER_SIZE(W), finder);
}

TEST(mistakes_in_markers) {
    const ipx_pattern pattern = 0x2;
    const char *const text = "1:2";
    ipx_marker *marker = lend(sizeof *marker);
    ipx_finder *finder;
    CALL(ipx_patterns_parse, ONE(const char *, BYTES(text)), 1, OUT(ipx_pattern), OPTIONAL(size_t));
    CALL(ipx_nesting_get_text, pattern, BYTES(lend(IPX_NESTING_TEXT_SIZE)));
    CALL_AFTER(ipx_finder_push_rows_with_nesting, start_nesting(&finder), FINDER, FRAME, OR_NULL(ignore_nest), NULL);
    CALL_AFTER(ipx_finder_collect_markers, start_nesting(&finder), FINDER, FRAME,
               ONE(ipx_marker_list, IN(pattern), 1, mark_pointer("markers", marker), 1, 0, 0, 0));
    CALL(ipx_nest_get_pose, IN(marker->nest), OUT(ipx_pose));
    return NULL;
}

TEST(mistakes_in_feeds) {
    ipx_feed *feed;
    CALL(ipx_feed_size, SPEC(the.map_spec), 3, OUT(size_t));
    CALL(ipx_feed_init, SPEC(the.map_spec), SPEC(classifier), 3, BUFFER(FEED_SIZE), NEW);
    CALL_AFTER(ipx_builder_push_frame, ipx_feed_init(&the.map_spec, &classifier, 3, lend(FEED_SIZE), FEED_SIZE, &feed),
               HANDLE(builder), mark_handle("feed", feed), FRAME);
    CALL(ipx_builder_check_capacity, HANDLE(builder));
    CALL(ipx_map_init_from_frame, SPEC(the.map_spec), FRAME, SPEC(classifier), 3, BUFFER(IPX_MAP_SIZE(W, H, REGIONS)),
         SCRATCH(IPX_MAP_SCRATCH_SIZE(W, 1, REGIONS) + FEED_SIZE), NEW, OPTIONAL(ipx_capacity));
    return NULL;
}
