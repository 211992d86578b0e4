/* Steps on frames, blobs and feeds. */
#include "calls.h"

/* Room for the stages of most classifiers that are drawn. */
enum { STAGES = 8192 };

/* At times of another shape, or wrongly described. */
static const ipx_frame *frame_of(uint32_t width, uint32_t height) {
    static const uint32_t bits[] = {8, 16, 32, 16, 16, 16, 16, 24, 24, 32, 32, 1, 1, 16, 16, 16};
    const uint32_t format = byte() % 2 ? 0 : byte() % LENGTH(bits), left = rarely() ? byte() % 12 : 0;
    if ((uint64_t)width * height > 4096 || width == 0 || height == 0) width = height = 1;
    const ipx_image *bytes = image((((width + left + 1) & ~1u) * bits[format] + 7) / 8, height, 1);
    ipx_frame *made = ARRAY(ipx_frame, 1);
    *made = (ipx_frame){bytes->data, bytes->size, bytes->stride, width + left, height, usually(IPX_GREY8 + format), {0}};
    if (left) made->window = (ipx_rect){usually(left), usually(0), usually(width), usually(height)};
    return made;
}

static const ipx_classifier *any_classifier(void) {
    static uint8_t table[1 << 16] = {0, 1, 2, 0xff, [255] = 3, [0x101] = 1, [0xffff] = 9};
    ipx_colour_range *ranges = ARRAY(ipx_colour_range, 9);
    ipx_classifier *made = ARRAY(ipx_classifier, 1);
    *made = (ipx_classifier){sizeof *made, choice(8), number(), 0, ranges, table, rarely() ? NULL : ipx_all_rules, 0, 0, 0, 0, 0, NULL};
    if (made->rule >= IPX_BY_LOCAL_ABOVE && !rarely()) {
        made->code = ipx_deep_local_rule;
        if (byte() % 2) made->code = ipx_local_rule;
        made->window = usually(3 + 2 * (byte() % 20u)), made->offset = (int32_t)number() - 20;
        made->pixel_size = byte() % 2 ? 1 : pixel_size();
    }
    made->count = made->rule == IPX_BY_RANGES ? (rarely() ? byte() % 10 : 1 + byte() % 2) : rarely() ? byte() : 1 << 16;
    if (made->count == 1 && byte() % 2) made->code = ipx_range_rule;
    for (uint32_t at = 0; made->rule == IPX_BY_RANGES && at < made->count; at++) {
        ranges[at] = (ipx_colour_range){choice(5), usually(1 + byte() % 2), {byte() % 64, byte() % 4, 0}, {0}};
        for (int channel = 0; channel < 3; channel++) ranges[at].high[channel] = (uint16_t)usually(255 - byte() / 2);
    }
    if (byte() % 4 == 3) CALL(ipx_classifier_set_morphology(made, usually(byte() % 8u | 1), usually(byte() % 8u | 1)));
    return made;
}

static const ipx_blob_options *any_options(uint32_t intensity) {
    ipx_blob_options *made = ARRAY(ipx_blob_options, 1);
    *made = (ipx_blob_options){sizeof *made, usually(byte() % 2 ? IPX_CONNECT_4 : IPX_CONNECT_8), number(), usually(intensity), byte() % 4 == 3 ? number() : 0};
    return rarely() ? NULL : made;
}

static void check_blob(void *context, const ipx_blob *blob) {
    ipx_centroid centroid;
    ipx_moments moments;
    (void)context;
    REQUIRE(blob->label != 0 && blob->area <= blob->bounds.width * blob->bounds.height);
    REQUIRE(ipx_blob_get_centroid(blob, &centroid) == IPX_OK && ipx_blob_get_moments(blob, &moments) == IPX_OK);
    REQUIRE(centroid.x >= blob->bounds.x && centroid.x < blob->bounds.x + blob->bounds.width && moments.xx >= 0);
}

static void check_intensity(void *context, const ipx_blob *blob, const ipx_intensity *under) {
    check_blob(context, blob);
    REQUIRE(under->least <= under->mean && under->mean <= under->greatest);
}

/* The list and the image of numbers count the same blobs. */
static void find_whole(void) {
    const ipx_frame *frame = frame_of(side(), side());
    const ipx_classifier *classifier = any_classifier();
    const ipx_blob_options *options = any_options(0);
    const uint32_t width = frame->window.width ? frame->window.width : frame->width, capacity = byte() % 5;
    const buffer scratch = LEND(ipx_finder_size, frame->width, classifier, options);
    ipx_blob_list list = IPX_BLOB_LIST(ARRAY(ipx_blob, capacity), capacity);
    if (!CALL(ipx_frame_find_blobs(frame, classifier, options, SPAN(scratch), &list))) return;
    for (size_t at = 0; at < list.count; at++) {
        check_blob(NULL, &list.blobs[at]);
        REQUIRE(list.blobs[at].area <= list.blobs[at - (at > 0)].area);
    }
    const uint32_t height = frame->window.width ? frame->window.height : frame->height;
    const buffer more = LEND(ipx_number_scratch_size, frame->width, frame->height, classifier);
    uint32_t count;
    if (CALL(ipx_frame_number_blobs(frame, classifier, options, canvas(width, height, pixel_size()), SPAN(more), &count)))
        REQUIRE(count == list.count + list.left_out);
    CALL(ipx_frame_classify(frame, classifier, canvas(width, height, pixel_size())));
    const buffer rows = LEND(ipx_classifier_scratch_size, frame->width, classifier);
    CALL(ipx_frame_classify_in(frame, classifier, canvas(width, height, pixel_size()), SPAN(rows)));
}

/* A whole table takes long, so most are too short. */
static void fill_table(void) {
    const size_t size = rarely() ? IPX_BIT_TABLE_SIZE : byte();
    CALL(ipx_classifier_fill_bit_table(any_classifier(), ARRAY(uint8_t, size), size));
}

static void measure_any_bytes(void) {
    const ipx_blob *blob = (const ipx_blob *)numbers(sizeof(ipx_blob) / 4);
    CALL(ipx_blob_get_centroid(blob, ARRAY(ipx_centroid, 1)));
    CALL(ipx_blob_get_moments(blob, ARRAY(ipx_moments, 1)));
    CALL(ipx_nest_get_pose((const ipx_nest *)numbers(sizeof(ipx_nest) / 4), ARRAY(ipx_pose, 1)));
}

static void count_greys(void) {
    ipx_histogram histogram = IPX_HISTOGRAM(0);
    histogram.bits = number() | (byte() % 2 ? 0x80000000u : 0);
    for (int some = byte() % 4; some > 0; some--) histogram.counts[byte()] = number();
    CALL(ipx_histogram_add_rows(&histogram, frame_of(side(), side())));
    CALL(ipx_histogram_get_otsu(&histogram, ARRAY(uint32_t, 1)));
}

static void start_finder(void) {
    const uint32_t width = usually(side()), height = usually(side());
    const ipx_classifier *classifier = any_classifier();
    const ipx_blob_options *options = any_options(byte() % 4 == 3);
    const buffer memory = LEND(ipx_finder_size, width, classifier, options);
    ipx_finder *finder;
    CALL(ipx_finder_init(width, height, classifier, options, SPAN(memory), &finder));
    keep_with_rows(finder, FINDER, NULL, (rows_shape){width, height, 1});
}

static void push_to_finder(void) {
    ipx_finder *finder = handle(FINDER);
    const uint32_t rows = byte() % 2 ? 1 + byte() % 3u : its_rows.height, form = byte() % 3, capacity = byte() % 4;
    const ipx_frame *frame = frame_of(its_rows.width, rows);
    ipx_blob_list list = IPX_BLOB_LIST(ARRAY(ipx_blob, capacity), capacity);
    if (rarely()) CALL(ipx_finder_set_rows_left(finder, byte() % 2 ? IPX_ENDLESS : number()));
    if (form == 0) CALL(ipx_finder_push_rows(finder, frame, check_blob, NULL));
    if (form == 1) CALL(ipx_finder_collect_rows(finder, frame, &list));
    if (form == 2) CALL(ipx_finder_push_rows_with_intensity(finder, frame, image(its_rows.width, rows, pixel_size()), check_intensity, NULL));
    CALL(ipx_finder_finish(finder, NULL));
}

static void check_nest(void *context, const ipx_blob *blob, const ipx_nest *nest) {
    char text[IPX_NESTING_TEXT_SIZE];
    const char *const texts[] = {text};
    ipx_pattern pattern;
    ipx_pose pose;
    (void)context;
    REQUIRE(blob->area <= nest->filled_area && nest->filled_area <= blob->bounds.width * blob->bounds.height);
    REQUIRE(ipx_nest_get_pose(nest, &pose) == IPX_OK && pose.centroid.x >= blob->bounds.x && ipx_nesting_get_text(nest->nesting, text) == IPX_OK);
    /* Parsing sorts, so this holds only for the canonical form. */
    if (nest->nesting != IPX_TOO_MANY_PARTS) REQUIRE(ipx_patterns_parse(texts, 1, &pattern, NULL) == IPX_OK && pattern == nest->nesting);
}

static const char *any_text(void) {
    static const char *const letters[] = {"(()", "())", "0112", "012:", "()bw:0123456789 "};
    const char *own = letters[byte() % LENGTH(letters)];
    const size_t length = rarely() ? byte() : byte() % 8u;
    size_t count = 0;
    char *text = ARRAY(char, length + 1);
    while (own[count]) count++;
    for (size_t at = 0; at < length; at++) text[at] = at == 0 && byte() % 2 ? 'w' : own[byte() % count];
    text[length] = 0;
    return text;
}

static void find_markers(void) {
    const uint32_t width = side(), height = side(), capacity = byte() % 4;
    const ipx_classifier *classifier = any_classifier();
    const ipx_blob_options options = {sizeof options, byte() % 2 ? IPX_CONNECT_4 : IPX_CONNECT_8, 0, 0, 1 + byte() % 4u};
    const buffer memory = LEND(ipx_finder_size, width, classifier, &options);
    const char *const texts[] = {"()", "w0", any_text()};
    ipx_pattern *patterns = ARRAY(ipx_pattern, 3);
    ipx_marker_list list = IPX_MARKER_LIST(patterns, 3, ARRAY(ipx_marker, capacity), capacity);
    ipx_finder *finder;
    if (!CALL(ipx_patterns_parse(texts, 3, patterns, ARRAY(size_t, 1)))) patterns[0] = 0x2, patterns[1] = 0x3, patterns[2] = rarely() ? number() : 0xc;
    CALL(ipx_nesting_get_text((uint64_t)number() << byte() % 64, ARRAY(char, IPX_NESTING_TEXT_SIZE)));
    if (!CALL(ipx_finder_init(width, height, classifier, &options, SPAN(memory), &finder))) return;
    if (byte() % 2) {
        CALL(ipx_finder_push_rows_with_nesting(finder, frame_of(width, height), check_nest, NULL));
    } else if (CALL(ipx_finder_collect_markers(finder, frame_of(width, height), &list))) {
        for (size_t at = 0; at < list.count; at++) {
            const ipx_marker *marker = &list.markers[at];
            check_nest(NULL, &marker->blob, &marker->nest);
            REQUIRE(patterns[marker->pattern] == marker->nest.nesting + (marker->blob.label == 0));
        }
    }
}

static void build_map(void) {
    const ipx_map_spec spec = IPX_MAP_SPEC(side(), side(), rarely() ? pixel_size() : 1, 1u + byte());
    const ipx_frame *frame = frame_of(spec.width, spec.height);
    const ipx_classifier *classifier = any_classifier();
    const uint32_t least = number();
    const buffer memory = LEND(ipx_map_size, &spec);
    const buffer scratch = lend(IPX_MAP_SCRATCH_SIZE(spec.width, spec.pixel_size, spec.regions) + IPX_FEED_SIZE(spec.width, spec.height, spec.pixel_size, least) +
                                (byte() % 2 ? STAGES : 0));
    ipx_map *map;
    CALL(ipx_map_init_from_frame(&spec, frame, classifier, least, SPAN(memory), SPAN(scratch), &map, ARRAY(ipx_capacity, 1)));
    keep(map, MAP, NULL);
}

static void start_feed(void) {
    handle(BUILDER);
    bad_handle = false;
    const ipx_map_spec spec = IPX_MAP_SPEC(its_rows.width, its_rows.height, its_rows.pixel_size, 1);
    const uint32_t least = number();
    const buffer plain = LEND(ipx_feed_size, &spec, least), memory = byte() % 2 ? plain : lend(plain.size + STAGES);
    ipx_feed *feed;
    CALL(ipx_feed_init(&spec, any_classifier(), least, SPAN(memory), &feed));
    keep(feed, FEED, NULL);
}

static void push_to_builder(void) {
    ipx_feed *feed = handle(FEED);
    ipx_builder *builder = handle(BUILDER);
    if (CALL(ipx_builder_push_frame(builder, feed, frame_of(its_rows.width, byte() % 2 ? 1 : its_rows.height))))
        CALL(ipx_builder_check_capacity(builder));
}

static const step steps[] = {
    find_whole, measure_any_bytes, count_greys, fill_table, start_finder, push_to_finder, find_markers, build_map, start_feed, push_to_builder,
};
const subject blob_steps = {steps, LENGTH(steps), {[FINDER] = start_finder, [FEED] = start_feed}};
