/* Steps on contours, shape and intensity. */
#include "calls.h"

static ipx_map_info info_of(const ipx_map *map) {
    ipx_map_info info = {1, 1, 1};
    CALL(ipx_map_describe(map, &info));
    return info;
}

static uint32_t blobs_of(const ipx_contours *contours) {
    uint32_t blobs = 1;
    CALL(ipx_contours_count_blobs(contours, &blobs));
    return blobs;
}

static void find_contours(void) {
    const ipx_map *map = handle(MAP);
    const ipx_map_info info = info_of(map);
    const buffer memory = LEND(ipx_contours_size, info.regions);
    const buffer scratch = LEND(ipx_contours_scratch_size, info.width, info.regions);
    ipx_contours *contours;
    CALL(ipx_contours_init(map, usually(byte() % 2 ? IPX_CONNECT_4 : IPX_CONNECT_8), SPAN(memory), SPAN(scratch), &contours));
    keep(contours, CONTOURS, map);
}

/* Simplifying keeps at least two points of a line that has them, and never lengthens it. */
static void simplify(ipx_point *points, size_t count) {
    ipx_points_info before, after;
    size_t corners;
    if (ipx_points_measure(points, count, &before) != IPX_OK) return;
    if (ipx_points_simplify(points, count, real(), &corners) != IPX_OK) return;
    REQUIRE(corners <= count && (corners >= 2 || corners == count));
    REQUIRE(ipx_points_measure(points, corners, &after) == IPX_OK && after.length <= before.length * 1.000001);
}

static void ask_blobs(void) {
    const ipx_contours *contours = handle(CONTOURS);
    const uint32_t blob = choice(blobs_of(contours) + 1), count = byte() % 4, chain = choice(2);
    ipx_figure figure = {0};
    CALL(ipx_contours_describe(contours, blob, count, ARRAY(ipx_figure, count)));
    CALL(ipx_contours_find_blob(contours, number(), ARRAY(uint32_t, 1)));
    CALL(ipx_contours_get_moments(contours, blob, ARRAY(ipx_moments, 1)));
    if (CALL(ipx_contours_describe(contours, blob, 1, &figure))) {
        REQUIRE(figure.parent < blob && (figure.parent == 0) == (figure.parent_contour == 0));
    }
    const uint32_t contour = choice(figure.holes + 1);
    LIST(ipx_point, ipx_contours_list_points, contours, blob, contour, chain);
    simplify(listed, listed_count);
}

static void ask_points(void) {
    const size_t count = byte() % 12;
    simplify((ipx_point *)numbers(2 * count), count);
}

/* Only for the hull that was listed last. */
static void require_convex(void) {
    ipx_points_info info;
    REQUIRE(ipx_points_measure(listed, listed_count, &info) == IPX_OK && info.is_convex == (listed_count > 2));
}

static void measure_region(void) {
    const ipx_map *map = handle(MAP);
    const ipx_map_info info = info_of(map);
    const uint32_t region = choice(info.regions + 1);
    const buffer scratch = LEND(ipx_shape_scratch_size, info.height);
    ipx_shape shape;
    if (CALL(ipx_region_get_shape(map, region, SPAN(scratch), &shape))) REQUIRE(shape.solidity > 0 && shape.solidity <= 1);
    LIST(ipx_point, ipx_region_list_hull, map, region, SPAN(scratch));
    require_convex();
}

static void measure_blob(void) {
    const ipx_contours *contours = handle(CONTOURS);
    const uint32_t blob = choice(blobs_of(contours) + 1);
    const buffer scratch = lend_guess(IPX_SHAPE_SCRATCH_SIZE(byte()));
    CALL(ipx_contours_get_shape(contours, blob, SPAN(scratch), ARRAY(ipx_shape, 1)));
    LIST(ipx_point, ipx_contours_list_hull, contours, blob, SPAN(scratch));
    require_convex();
}

static void total_regions(void) {
    const ipx_map *map = handle(MAP);
    const buffer scratch = LEND(ipx_label_totals_scratch_size, info_of(map).regions);
    LIST(ipx_label_total, ipx_map_list_label_totals, map, SPAN(scratch));
}

static void total_blobs(void) {
    const ipx_contours *contours = handle(CONTOURS);
    const buffer scratch = LEND(ipx_label_totals_scratch_size, blobs_of(contours));
    LIST(ipx_label_total, ipx_contours_list_label_totals, contours, SPAN(scratch));
}

static void start_intensities(void) {
    const ipx_map *map = handle(MAP);
    const ipx_map_info info = info_of(map);
    const buffer memory = LEND(ipx_intensities_size, info.width, info.regions);
    ipx_intensities *intensities;
    CALL(ipx_intensities_init(map, SPAN(memory), &intensities));
    keep_with_rows(intensities, INTENSITIES, map, (rows_shape){info.width, info.height, 1});
}

static void push_intensities(void) {
    ipx_intensities *intensities = handle(INTENSITIES);
    const uint32_t rows = byte() % 2 ? 1 + byte() % 3u : its_rows.height;
    CALL(ipx_intensities_push_rows(intensities, image(its_rows.width, rows, pixel_size())));
}

static void ask_intensities(void) {
    const ipx_intensities *intensities = handle(INTENSITIES);
    ipx_intensity found;
    if (CALL(ipx_intensities_get_region(intensities, number(), &found))) REQUIRE(found.least <= found.greatest);
    const ipx_contours *contours = handle(CONTOURS);
    if (CALL(ipx_intensities_get_blob(intensities, contours, number(), &found))) REQUIRE(found.variance >= 0);
}

static void measure_floats(void) {
    const ipx_map *map = handle(MAP);
    const ipx_contours *contours = handle(CONTOURS);
    const ipx_map_info info = info_of(map);
    const ipx_image *values = image(info.width, info.height, sizeof(float));
    ipx_float_intensity found;
    if (CALL(ipx_region_measure_floats(map, number(), values, 0, &found))) REQUIRE(!(found.least > found.greatest));
    if (CALL(ipx_contours_measure_floats(contours, number(), values, 0, &found))) REQUIRE(!(found.variance < 0));
}

static const step steps[] = {
    find_contours, ask_blobs, ask_points, measure_region, measure_blob, total_regions, total_blobs,
    start_intensities, push_intensities, ask_intensities, measure_floats,
};
const subject shape_steps = {steps, LENGTH(steps), {[CONTOURS] = find_contours, [INTENSITIES] = start_intensities}};
