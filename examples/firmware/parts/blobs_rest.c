/* The camera's other jobs: Otsu's threshold, blobs by callback with moments and intensity, several classes,
 * an image of numbers, and a despeckled map.
 * boards: m4f m0 rv32
 * flash: 47104
 */
#include "camera_frame.h"
#include "harness.h"

/* A window of the frame, so that all fits the smallest board. */
enum { W = 72, H = 40, LEFT = 76, TOP = 100, REGIONS = 64, DESPECKLE = 8 };

static union {
    IPX_BUFFER(finder, IPX_INTENSITY_FINDER_SIZE(W, 2));
    struct {
        IPX_BUFFER(scratch, IPX_NUMBER_SCRATCH_SIZE(W, H / 2, 1));
        uint16_t numbers[H / 2][W];
    } numbering;
    struct {
        IPX_BUFFER(map, IPX_MAP_SIZE(W, H, REGIONS));
        IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(W, 1, REGIONS));
        IPX_BUFFER(feed, IPX_FEED_SIZE(W, H, 1, DESPECKLE));
    } mapping;
    ipx_histogram histogram;
} memory;

static ipx_frame rows(uint32_t format, uint32_t y, uint32_t height) {
    const ipx_rect window = {LEFT, TOP + y, W, height};
    ipx_frame frame = IPX_FRAME(camera_grey, sizeof camera_grey, CAMERA_WIDTH, CAMERA_HEIGHT, format);
    if (format != IPX_GREY8) frame.data = camera_rgb565, frame.size = sizeof camera_rgb565;
    frame.window = window;
    return frame;
}

static uint32_t otsu(void) {
    static const ipx_histogram empty = IPX_HISTOGRAM(8);
    const ipx_frame frame = rows(IPX_GREY8, 0, H);
    uint32_t threshold;
    memory.histogram = empty;
    CALL(ipx_histogram_add_rows(&memory.histogram, &frame));
    CALL(ipx_histogram_get_otsu(&memory.histogram, &threshold));
    result("otsu", threshold);
    return threshold;
}

static void found(void *last, const ipx_blob *blob, const ipx_intensity *under) {
    digest(blob, sizeof *blob);
    digest(under, sizeof *under);
    *(ipx_blob *)last = *blob;
}

static void two_colours(void) {
    const ipx_colour_range ranges[] = {IPX_HSV_RANGE(1, 350, 60, 90, 255, 50, 255), IPX_YUV_RANGE(2, 0, 255, 135, 255, 0, 127)};
    const ipx_classifier classifier = IPX_CLASSIFY_RANGES(ranges, 2);
    ipx_blob_options options = IPX_BLOB_OPTIONS(3);
    ipx_finder *finder;
    ipx_blob last;
    ipx_moments moments;
    uint32_t count;
    options.intensity = 1;
    CALL(ipx_finder_init(W, H, &classifier, &options, memory.finder, sizeof memory.finder, &finder));
    for (uint32_t y = 0; y < H; y++) {
        const ipx_frame row = rows(IPX_RGB565_BE, y, 1);
        const ipx_image values = IPX_IMAGE(camera_grey + (TOP + y) * CAMERA_WIDTH + LEFT, W, 1, 1);
        CALL(ipx_finder_push_rows_with_intensity(finder, &row, &values, found, &last));
    }
    CALL(ipx_finder_finish(finder, &count));
    REQUIRE(count > 1);
    CALL(ipx_blob_get_moments(&last, &moments));
    digest(&moments, sizeof moments);
    result_digest("colours");
}

static void numbers(const ipx_classifier *classifier) {
    const ipx_frame frame = rows(IPX_GREY8, 0, H / 2);
    const ipx_canvas canvas = IPX_CANVAS(memory.numbering.numbers, W, H / 2, 2);
    uint32_t count;
    CALL(ipx_frame_number_blobs(&frame, classifier, NULL, &canvas, memory.numbering.scratch, sizeof memory.numbering.scratch, &count));
    REQUIRE(count > 0);
    digest(memory.numbering.numbers, sizeof memory.numbering.numbers);
    result_digest("numbers");
}

static void despeckled_map(const ipx_classifier *classifier) {
    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, REGIONS);
    ipx_builder *builder;
    ipx_feed *feed;
    ipx_map *map;
    ipx_map_info info;
    CALL(ipx_builder_init(&spec, memory.mapping.map, sizeof memory.mapping.map, memory.mapping.scratch, sizeof memory.mapping.scratch, &builder));
    CALL(ipx_feed_init(&spec, classifier, DESPECKLE, memory.mapping.feed, sizeof memory.mapping.feed, &feed));
    for (uint32_t y = 0; y < H; y++) {
        const ipx_frame row = rows(IPX_GREY8, y, 1);
        CALL(ipx_builder_push_frame(builder, feed, &row));
        CALL(ipx_builder_check_capacity(builder));
    }
    CALL(ipx_builder_finish(builder, &map, NULL));
    CALL(ipx_map_describe(map, &info));
    for (uint32_t region = 1; region <= info.regions; region++) {
        ipx_region_info own;
        CALL(ipx_region_describe(map, region, 1, &own));
        REQUIRE(own.area >= DESPECKLE);
        digest(&own, sizeof own);
    }
    result_digest("regions");
}

void run(void) {
    const ipx_classifier bright = IPX_CLASSIFY_ABOVE(otsu());
    two_colours();
    numbers(&bright);
    despeckled_map(&bright);
}
