/* Contours, shape and intensity. */
#include <math.h>

#include "suite.h"

enum { W = 9, H = 7, REGIONS = 16 };

/* A diamond of lone pixels with a dot inside, and a bar. */
static const uint8_t mask[W * H] = {
    0, 0, 1, 0, 0, 0, 0, 0, 0, /**/
    0, 1, 0, 1, 0, 0, 0, 0, 0, /**/
    1, 0, 0, 0, 1, 0, 0, 1, 1, /**/
    1, 0, 1, 0, 1, 0, 0, 1, 1, /**/
    1, 0, 0, 0, 1, 0, 0, 1, 1, /**/
    0, 1, 1, 1, 0, 0, 0, 1, 1, /**/
    0, 0, 0, 0, 0, 0, 0, 1, 1,
};

#define LENT(size) lend(size), (size)

static failure find(uint32_t connect, ipx_map **map, ipx_contours **contours) {
    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, REGIONS);
    const ipx_image image = bytes_image(mask, W, H);
    TRY(build_map(&spec, &image, map));
    OK(ipx_contours_init(*map, connect, LENT(IPX_CONTOURS_SIZE(REGIONS)), LENT(IPX_CONTOURS_SCRATCH_SIZE(W, REGIONS)),
                         contours));
    return NULL;
}

TEST(shape_macros_equal_the_functions) {
    static const uint32_t counts[] = {1, 7, 63, 64, 320, 65535};
    for (size_t i = 0; i < COUNT(counts); i++) {
        const uint32_t a = counts[i], b = counts[(i + 2) % COUNT(counts)];
        size_t size;
        CHECK(ipx_contours_size(a, &size) == IPX_OK && size == IPX_CONTOURS_SIZE(a));
        CHECK(ipx_contours_scratch_size(a, b, &size) == IPX_OK && size == IPX_CONTOURS_SCRATCH_SIZE(a, b));
        CHECK(ipx_shape_scratch_size(a, &size) == IPX_OK && size == IPX_SHAPE_SCRATCH_SIZE(a));
        CHECK(ipx_intensities_size(a, b, &size) == IPX_OK && size == IPX_INTENSITIES_SIZE(a, b));
        CHECK(ipx_label_totals_scratch_size(a, &size) == IPX_OK && size == IPX_LABEL_TOTALS_SCRATCH_SIZE(a));
    }
    return NULL;
}

TEST(blobs_have_a_tree_and_contours) {
    static const ipx_point outline[] = {{2, 0}, {0, 2}, {0, 4}, {1, 5}, {3, 5}, {4, 4}, {4, 2}};
    static const ipx_point hole[] = {{2, 0}, {4, 2}, {4, 4}, {3, 5}, {1, 5}, {0, 4}, {0, 2}};
    ipx_map *map;
    ipx_contours *contours;
    ipx_figure blobs[3];
    ipx_point points[16];
    uint32_t number, region;
    size_t count;
    TRY(find(IPX_CONNECT_8, &map, &contours));
    CHECK(ipx_contours_count_blobs(contours, &number) == IPX_OK && number == 3);
    OK(ipx_contours_describe(contours, 1, 3, blobs));
    CHECK(blobs[0].area == 12 && blobs[0].holes == 1 && blobs[0].bounds.width == 5 && blobs[0].bounds.height == 6);
    CHECK(blobs[1].first.x == 7 && blobs[1].parent == 0 && blobs[1].parent_contour == 0 && blobs[1].label == 1);
    CHECK(blobs[2].area == 1 && blobs[2].parent == 1 && blobs[2].parent_contour == 1);
    OK(ipx_map_find_region(map, 3, 5, &region));
    CHECK(ipx_contours_find_blob(contours, region, &number) == IPX_OK && number == 1);

    OK(ipx_contours_list_points(contours, 1, 0, IPX_CHAIN_TURNS, points, COUNT(points), &count));
    CHECK(count == COUNT(outline) && !memcmp(points, outline, sizeof outline));
    OK(ipx_contours_list_points(contours, 1, 1, IPX_CHAIN_TURNS, points, COUNT(points), &count));
    CHECK(count == COUNT(hole) && !memcmp(points, hole, sizeof hole));
    OK(ipx_contours_list_points(contours, 1, 1, IPX_CHAIN_ALL, points, COUNT(points), &count));
    CHECK(count == 12 && points[0].x == 1 && points[0].y == 1);

    TRY(find(IPX_CONNECT_4, &map, &contours));
    CHECK(ipx_contours_count_blobs(contours, &number) == IPX_OK && number == 8);
    return NULL;
}

TEST(regions_and_blobs_have_shapes) {
    const size_t size = IPX_SHAPE_SCRATCH_SIZE(H);
    ipx_map *map;
    ipx_contours *contours;
    ipx_shape of_blob, of_region;
    ipx_moments moments;
    ipx_point hull[8];
    ipx_points_info info;
    uint32_t bar;
    size_t count;
    TRY(find(IPX_CONNECT_8, &map, &contours));
    OK(ipx_map_find_region(map, 8, 6, &bar));
    OK(ipx_contours_get_shape(contours, 2, LENT(size), &of_blob));
    OK(ipx_region_get_shape(map, bar, LENT(size), &of_region));
    CHECK(!memcmp(&of_blob, &of_region, sizeof of_blob));
    CHECK(of_blob.solidity == 1 && of_blob.hull_area == 4 && of_blob.perimeter == 14);
    CHECK(of_blob.rectangle.length == 4 && of_blob.rectangle.width == 1 && of_blob.rectangle.centre.x == 7.5);
    CHECK(of_blob.ellipse.width == 2 && of_blob.ellipse.angle == of_blob.rectangle.angle);
    CHECK(ipx_region_list_hull(map, bar, LENT(size), hull, COUNT(hull), &count) == IPX_OK && count == 4);

    OK(ipx_contours_get_moments(contours, 1, &moments));
    CHECK(moments.centroid.x == 2 && moments.centroid.y == 35.0 / 12);
    OK(ipx_contours_list_hull(contours, 1, LENT(size), hull, COUNT(hull), &count));
    OK(ipx_points_measure(hull, count, &info));
    CHECK(count == 7 && info.area == 15 && info.is_convex);
    CHECK(ipx_points_simplify(hull, count, 100, &count) == IPX_OK && count == 2);
    hull[1].y = 1u << 31;
    REFUSED(ipx_points_measure(hull, count, &info), TOO_LARGE);
    return NULL;
}

TEST(labels_have_totals) {
    const size_t size = IPX_LABEL_TOTALS_SCRATCH_SIZE(REGIONS);
    ipx_map *map;
    ipx_contours *contours;
    ipx_label_total totals[2];
    size_t count;
    TRY(find(IPX_CONNECT_8, &map, &contours));
    OK(ipx_map_list_label_totals(map, LENT(size), totals, 2, &count));
    CHECK(count == 2 && totals[0].area == 40 && totals[1].label == 1 && totals[1].count == 8);
    OK(ipx_contours_list_label_totals(contours, LENT(size), totals, 2, &count));
    CHECK(count == 1 && totals[0].area == 23 && totals[0].count == 3 && totals[0].bounds.width == W);
    return NULL;
}

TEST(intensity_streams_and_ends_with_its_map) {
    ipx_map *map, *other;
    ipx_contours *contours, *others;
    ipx_intensities *intensities;
    ipx_intensity found;
    uint16_t line[W];
    const ipx_image row = IPX_IMAGE(line, W, 1, 2);
    uint32_t blobs;
    TRY(find(IPX_CONNECT_8, &map, &contours));
    OK(ipx_intensities_init(map, LENT(IPX_INTENSITIES_SIZE(W, REGIONS)), &intensities));
    for (int y = 0; y < H; y++) {
        REFUSED(ipx_intensities_get_region(intensities, 1, &found), TOO_FEW_ROWS);
        for (int x = 0; x < W; x++) line[x] = (uint16_t)(1000 * y);
        OK(ipx_intensities_push_rows(intensities, &row));
    }
    REFUSED(ipx_intensities_push_rows(intensities, &row), TOO_MANY_ROWS);
    OK(ipx_intensities_get_blob(intensities, contours, 2, &found));
    CHECK(found.least == 2000 && found.greatest == 6000 && found.sum == 40000);
    CHECK(found.mean == 4000 && found.variance == 2e6);
    CHECK(ipx_intensities_get_blob(intensities, contours, 1, &found) == IPX_OK && found.sum == 35000);

    TRY(find(IPX_CONNECT_8, &other, &others));
    REFUSED(ipx_intensities_get_blob(intensities, others, 1, &found), WRONG_MAP);
    OK(ipx_map_merge(map, 1, 2, LENT(IPX_EDIT_SCRATCH_SIZE(W, REGIONS))));
    REFUSED(ipx_intensities_get_region(intensities, 1, &found), HANDLE);
    REFUSED(ipx_contours_count_blobs(contours, &blobs), HANDLE);
    return NULL;
}

TEST(floats_are_measured_as_they_are) {
    static float singles[H][W];
    static double doubles[H][W];
    const ipx_image images[] = {IPX_IMAGE(singles, W, H, sizeof(float)), IPX_IMAGE(doubles, W, H, sizeof(double))};
    ipx_map *map;
    ipx_contours *contours;
    ipx_float_intensity found;
    TRY(find(IPX_CONNECT_8, &map, &contours));
    for (int y = 0; y < H; y++) {
        for (int x = 0; x < W; x++) {
            doubles[y][x] = !mask[y * W + x] ? -3.4e38 : x == 8 ? (double)NAN : y == 6 ? 0.1 : y - 0.5;
            singles[y][x] = (float)doubles[y][x];
        }
    }
    for (size_t i = 0; i < COUNT(images); i++) {
        ipx_image wrong = images[i];
        OK(ipx_contours_measure_floats(contours, 2, &images[i], 0.1, &found));
        CHECK(found.count == 4 && found.least == 1.5 && found.greatest == 4.5 && found.sum == 12);
        CHECK(found.mean == 3 && found.variance == 1.25);
        CHECK(ipx_contours_measure_floats(contours, 2, &images[i], NAN, &found) == IPX_OK && found.count == 5);
        OK(ipx_region_measure_floats(map, 1, &images[i], -3.4e38, &found));
        CHECK(found.count == 0 && found.sum == 0 && isnan(found.mean) && isnan(found.least));
        wrong.height--;
        REFUSED(ipx_region_measure_floats(map, 1, &wrong, NAN, &found), TOO_FEW_ROWS);
        wrong.width--;
        REFUSED(ipx_region_measure_floats(map, 1, &wrong, NAN, &found), WIDTH);
        wrong.step--;
        REFUSED(ipx_region_measure_floats(map, 1, &wrong, NAN, &found), STEP);
        wrong.pixel_size = 2;
        REFUSED(ipx_region_measure_floats(map, 1, &wrong, NAN, &found), PIXEL_SIZE);
    }
    return NULL;
}

static void keep_by_column(void *kept, const ipx_blob *blob, const ipx_intensity *under) {
    ((ipx_intensity *)kept)[blob->bounds.x] = *under;
}

TEST(intensity_streams_under_blobs_with_no_map) {
    const ipx_classifier bright = IPX_CLASSIFY_ABOVE(0);
    ipx_blob_options options = IPX_BLOB_OPTIONS(0);
    ipx_finder *finder;
    ipx_intensity kept[W];
    uint16_t line[W];
    const ipx_image values = IPX_IMAGE(line, W, 1, 2);
    options.intensity = 1;
    OK(ipx_finder_init(W, H, &bright, &options, LENT(IPX_INTENSITY_FINDER_SIZE(W, 1)), &finder));
    for (int y = 0; y < H; y++) {
        const ipx_frame row = IPX_FRAME(mask + y * W, W, W, 1, IPX_GREY8);
        for (int x = 0; x < W; x++) line[x] = (uint16_t)(1000 * y);
        OK(ipx_finder_push_rows_with_intensity(finder, &row, &values, keep_by_column, kept));
    }
    CHECK(kept[7].least == 2000 && kept[7].greatest == 6000 && kept[7].mean == 4000 && kept[7].variance == 2e6);
    CHECK(kept[0].sum == 35000 && kept[2].sum == 3000);
    return NULL;
}

TEST(numbers_of_regions_never_wrap) {
    enum { SIDE = 256 };
    static uint8_t board[SIDE * SIDE];
    static uint16_t narrow[SIDE * SIDE];
    static uint32_t wide[SIDE * SIDE];
    const ipx_map_spec spec = IPX_MAP_SPEC(SIDE, SIDE, 1, SIDE * SIDE);
    const ipx_image image = IPX_IMAGE(board, SIDE, SIDE, 1);
    const ipx_canvas of_16 = IPX_CANVAS(narrow, SIDE, SIDE, 2), of_32 = IPX_CANVAS(wide, SIDE, SIDE, 4);
    static IPX_BUFFER(memory, IPX_MAP_SIZE(SIDE, SIDE, SIDE * SIDE));
    static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(SIDE, 1, SIDE * SIDE));
    ipx_map *map;
    for (int at = 0; at < SIDE * SIDE; at++) board[at] = (uint8_t)((at / SIDE + at) % 2);
    OK(ipx_map_init(&spec, &image, memory, sizeof memory, scratch, sizeof scratch, &map, NULL));
    REFUSED(ipx_map_paint(map, IPX_PAINT_REGIONS, &of_16, scratch, sizeof scratch), VALUE_TOO_LARGE);
    OK(ipx_map_paint(map, IPX_PAINT_REGIONS, &of_32, scratch, sizeof scratch));
    CHECK(narrow[0] == 0 && wide[0] == 1 && wide[SIDE * SIDE - 1] == 65536);
    /* The last corner joins its two neighbours. */
    board[SIDE * SIDE - 1] = 1;
    OK(ipx_map_init(&spec, &image, memory, sizeof memory, scratch, sizeof scratch, &map, NULL));
    OK(ipx_map_paint(map, IPX_PAINT_REGIONS, &of_16, scratch, sizeof scratch));
    CHECK(narrow[0] == 1 && narrow[SIDE * SIDE - 3] == 65534);
    return NULL;
}
