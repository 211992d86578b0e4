/* Jobs on grey frames, at their Otsu threshold. */
#include "finding.h"

enum { REGIONS = W * H / 2 };

static const ipx_classifier bright = IPX_CLASSIFY_ABOVE(SHOT_THRESHOLD), nonzero = IPX_CLASSIFY_ABOVE(0);
static uint8_t mask[H][W];

static ipx_frame mask_row(size_t y) {
    const ipx_frame row = IPX_FRAME(mask[y], W, W, 1, IPX_GREY8);
    return row;
}

static void write_mask(const ipx_classifier *classifier) {
    static IPX_BUFFER(scratch, IPX_CLASSIFIER_SCRATCH_SIZE(W, 1) + IPX_MORPHOLOGY_SIZE(W, 3, 5));
    const ipx_frame frame = IPX_FRAME(shot, sizeof shot, W, H, IPX_GREY8);
    const ipx_canvas canvas = IPX_CANVAS(mask, W, H, 1);
    CALL(ipx_frame_classify_in(&frame, classifier, &canvas, scratch, sizeof scratch));
}

static uint64_t count_greys(void) {
    ipx_histogram histogram = IPX_HISTOGRAM(8);
    take_instructions();
    for (size_t y = 0; y < H; y++) {
        const ipx_frame row = grey_row(y);
        CALL(ipx_histogram_add_rows(&histogram, &row));
    }
    digest(&histogram, sizeof histogram);
    result_digest("histogram");
    return take_instructions();
}

/* From the mask, or with a classifier from the frame through a feed. */
static uint64_t build_map(const ipx_classifier *classifier, uint32_t despeckle) {
    static IPX_BUFFER(memory, IPX_MAP_SIZE(W, H, REGIONS));
    static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(W, 1, REGIONS));
    static IPX_BUFFER(rows, IPX_FEED_SIZE(W, H, 1, 8));
    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, REGIONS);
    ipx_builder *builder;
    ipx_feed *feed = NULL;
    ipx_map *map;
    ipx_map_info info;
    take_instructions();
    CALL(ipx_builder_init(&spec, memory, sizeof memory, scratch, sizeof scratch, &builder));
    if (classifier) CALL(ipx_feed_init(&spec, classifier, despeckle, rows, sizeof rows, &feed));
    for (size_t y = 0; y < H; y++) {
        const ipx_frame row = grey_row(y);
        const ipx_image labels = IPX_IMAGE(mask[y], W, 1, 1);
        CALL(feed ? ipx_builder_push_frame(builder, feed, &row) : ipx_builder_push_rows(builder, &labels));
    }
    CALL(ipx_builder_finish(builder, &map, NULL));
    CALL(ipx_map_describe(map, &info));
    result("regions", info.regions);
    return take_instructions();
}

void run(void) {
    const ipx_colour_range light = IPX_GREY_RANGE(1, SHOT_THRESHOLD + 1, 250);
    const ipx_classifier in_range = IPX_CLASSIFY_RANGE(&light);
    ipx_classifier tidy = bright;
    measure("grey/threshold", grey_row, &bright);
    measure("grey/range", grey_row, &in_range);
    per_pixel("histogram", count_greys());

    /* Both finders meet the same runs, so the difference is the stage alone. */
    CALL(ipx_classifier_set_morphology(&tidy, 3, 5));
    write_mask(&tidy);
    const uint64_t with_morphology = find("tidied", grey_row, &tidy);
    per_pixel("morphology", with_morphology - find("tidy", mask_row, &nonzero));

    write_mask(&bright);
    const uint64_t with_feed = build_map(&bright, 0);
    per_pixel("feed", with_feed - build_map(NULL, 0));
    per_pixel("despeckled-map", build_map(&bright, 8));
}
