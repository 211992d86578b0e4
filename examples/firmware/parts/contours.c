/* An OpenCV contour pipeline: a mask's blobs and their tree, with contours, polygons, shapes and intensities.
 * boards: m4f m0 rv32
 * flash: 47104
 */
#include "frame.h"
#include "harness.h"

/* Labels that become one may join regions, but never split one. */
enum { WIDTH = FRAME_WIDTH, HEIGHT = FRAME_HEIGHT, REGIONS = FRAME_REGIONS, MOST_POINTS = 96 };

static IPX_BUFFER(map_memory, IPX_MAP_SIZE(WIDTH, HEIGHT, REGIONS));
static IPX_BUFFER(contours_memory, IPX_CONTOURS_SIZE(REGIONS));
/* The steps use it in turn. */
static union {
    IPX_BUFFER(map, IPX_MAP_SCRATCH_SIZE(WIDTH, 1, REGIONS));
    IPX_BUFFER(contours, IPX_CONTOURS_SCRATCH_SIZE(WIDTH, REGIONS));
    IPX_BUFFER(shape, IPX_SHAPE_SCRATCH_SIZE(HEIGHT));
    IPX_BUFFER(totals, IPX_LABEL_TOTALS_SCRATCH_SIZE(REGIONS));
    IPX_BUFFER(intensities, IPX_INTENSITIES_SIZE(WIDTH, REGIONS));
} scratch;
static ipx_point points[MOST_POINTS];
static uint8_t line[WIDTH];

/* With 2 classes this is a mask. */
static const ipx_map *build_map(int classes) {
    const ipx_map_spec spec = IPX_MAP_SPEC(WIDTH, HEIGHT, 1, REGIONS);
    ipx_builder *builder;
    ipx_map *map;
    CALL(ipx_builder_init(&spec, map_memory, sizeof map_memory, &scratch, sizeof scratch, &builder));
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) line[x] = (uint8_t)(frame[y * WIDTH + x] % classes);
        CALL(ipx_builder_push_row(builder, line, sizeof line));
    }
    CALL(ipx_builder_finish(builder, &map, NULL));
    return map;
}

/* Gives the number of points that were stored: none, if there are too many. */
static size_t trace(const ipx_contours *contours, uint32_t blob, uint32_t contour) {
    size_t count;
    CALL(ipx_contours_list_points(contours, blob, contour, IPX_CHAIN_TURNS, NULL, 0, &count));
    if (count > MOST_POINTS) return 0;
    CALL(ipx_contours_list_points(contours, blob, contour, IPX_CHAIN_TURNS, points, MOST_POINTS, &count));
    return count;
}

static void trace_blobs(const ipx_contours *contours, uint32_t blobs) {
    for (uint32_t blob = 1; blob <= blobs; blob++) {
        ipx_figure facts;
        CALL(ipx_contours_describe(contours, blob, 1, &facts));
        digest(&facts, sizeof facts);
        for (uint32_t contour = 0; contour <= facts.holes; contour++) {
            digest(points, trace(contours, blob, contour) * sizeof points[0]);
        }
    }
}

static void measure_blob(const ipx_contours *contours, uint32_t blob) {
    ipx_shape shape;
    ipx_points_info info;
    size_t count = trace(contours, blob, 0);
    CALL(ipx_points_simplify(points, count, 1.5, &count));
    digest(points, count * sizeof points[0]);
    CALL(ipx_contours_get_shape(contours, blob, &scratch, sizeof scratch, &shape));
    digest(&shape, sizeof shape);
    CALL(ipx_contours_list_hull(contours, blob, &scratch, sizeof scratch, points, MOST_POINTS, &count));
    CALL(ipx_points_measure(points, count, &info));
    REQUIRE(info.is_convex == (count > 2));
    digest(&info, sizeof info);
}

static void sum_blobs(const ipx_map *map, const ipx_contours *contours, uint32_t blobs) {
    ipx_intensities *intensities;
    ipx_intensity intensity;
    ipx_label_total totals[2];
    size_t count;
    CALL(ipx_contours_list_label_totals(contours, &scratch, sizeof scratch, totals, 2, &count));
    digest(totals, count * sizeof totals[0]);
    CALL(ipx_intensities_init(map, &scratch, sizeof scratch, &intensities));
    for (int y = 0; y < HEIGHT; y++) {
        const ipx_image row = IPX_IMAGE(line, WIDTH, 1, 1);
        for (int x = 0; x < WIDTH; x++) line[x] = (uint8_t)(x * y);
        CALL(ipx_intensities_push_rows(intensities, &row));
    }
    for (uint32_t blob = 1; blob <= blobs; blob++) {
        CALL(ipx_intensities_get_blob(intensities, contours, blob, &intensity));
        digest(&intensity, sizeof intensity);
    }
}

/* A map of its own, since a whole frame of floats would not fit the smallest board. */
static void measure_floats(void) {
    static const uint8_t labels[] = {1, 1, 1, 0};
    static const float heights[] = {0.5f, -9999, 2.5f, -3.4e38f};
    const ipx_map_spec spec = IPX_MAP_SPEC(4, 1, 1, 2);
    const ipx_image values = IPX_IMAGE(heights, 4, 1, sizeof(float));
    ipx_builder *builder;
    ipx_map *map;
    ipx_float_intensity under;
    CALL(ipx_builder_init(&spec, map_memory, sizeof map_memory, &scratch, sizeof scratch, &builder));
    CALL(ipx_builder_push_row(builder, labels, sizeof labels));
    CALL(ipx_builder_finish(builder, &map, NULL));
    CALL(ipx_region_measure_floats(map, 1, &values, -9999, &under));
    REQUIRE(under.count == 2 && under.mean == 1.5 && under.variance == 1);
}

void run(void) {
    figure("ram", sizeof map_memory + sizeof contours_memory + sizeof scratch + sizeof points + sizeof line, 1, 0);
    for (int classes = 2; classes <= 3; classes++) {
        const ipx_map *map = build_map(classes);
        ipx_contours *contours;
        uint32_t blobs;
        CALL(ipx_contours_init(map, IPX_CONNECT_8, contours_memory, sizeof contours_memory, &scratch, sizeof scratch,
                               &contours));
        CALL(ipx_contours_count_blobs(contours, &blobs));
        if (classes == 2) figure("tree-instructions/pixel", take_instructions(), WIDTH * HEIGHT, 0);
        trace_blobs(contours, blobs);
        result_digest(classes == 2 ? "mask-contours" : "label-contours");
        for (uint32_t blob = 1; blob <= blobs; blob++) measure_blob(contours, blob);
        sum_blobs(map, contours, blobs);
        result_digest(classes == 2 ? "mask-measures" : "label-measures");
    }
    measure_floats();
}
