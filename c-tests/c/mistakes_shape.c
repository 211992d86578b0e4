/* One valid call of each function of contours, shape and intensity. See mistakes.h. */
#include "mistakes.h"

#define MAP HANDLE(map)
#define CONTOURS mark_handle("contours", contours)
#define INTENSITIES mark_handle("intensities", intensities)
/* Each region of the scene is a blob too. */
#define FIGURE OR(ID(1, REGIONS + 1, NO_SUCH_REGION), 0, OUTSIDE_REGION)
#define SHAPE_SCRATCH SCRATCH(IPX_SHAPE_SCRATCH_SIZE(H))
#define FLOATS(image) mark_pixels("values", copy_of(&(image), sizeof(image)))
#define TOTALS_SCRATCH SCRATCH(IPX_LABEL_TOTALS_SCRATCH_SIZE(REGIONS))

/* These stay valid beside later fixtures, since their map does. */
static failure build_handles(ipx_contours **contours, ipx_intensities **intensities) {
    const size_t size = IPX_CONTOURS_SIZE(REGIONS), scratch_size = IPX_CONTOURS_SCRATCH_SIZE(W, REGIONS);
    const size_t sums_size = IPX_INTENSITIES_SIZE(W, REGIONS);
    ipx_map *map;
    TRY(build_scene(&map));
    OK(ipx_contours_init(map, IPX_CONNECT_8, lend(size), size, lend(scratch_size), scratch_size, contours));
    OK(ipx_intensities_init(map, lend(sums_size), sums_size, intensities));
    return NULL;
}

TEST(mistakes_in_contours) {
    ipx_contours *contours;
    ipx_intensities *intensities;
    TRY(build_handles(&contours, &intensities));
    CALL(ipx_contours_size, REGIONS, OUT(size_t));
    CALL(ipx_contours_scratch_size, OR(W, 0, EMPTY_IMAGE), REGIONS, OUT(size_t));
    CALL(ipx_contours_init, MAP, ID(IPX_CONNECT_8, 6, ARGUMENT), BUFFER(IPX_CONTOURS_SIZE(REGIONS)),
         SCRATCH(IPX_CONTOURS_SCRATCH_SIZE(W, REGIONS)), NEW);
    CALL(ipx_contours_count_blobs, CONTOURS, OUT(uint32_t));
    CALL(ipx_contours_describe, CONTOURS, OR(ID(1, 2, NO_SUCH_REGION), 0, OUTSIDE_REGION), REGIONS,
         ARRAY(ipx_figure, REGIONS));
    CALL(ipx_contours_find_blob, CONTOURS, ID(0, REGIONS + 1, NO_SUCH_REGION), OUT(uint32_t));
    LIST(ipx_contours_list_points, ipx_point, CONTOURS, FIGURE, ID(1, 2, NO_SUCH_CONTOUR),
         ID(IPX_CHAIN_TURNS, 2, ARGUMENT));
    CALL(ipx_contours_get_moments, CONTOURS, FIGURE, OUT(ipx_moments));

    CALL(ipx_intensities_size, OR(W, 0, EMPTY_IMAGE), REGIONS, OUT(size_t));
    CALL(ipx_intensities_init, MAP, BUFFER(IPX_INTENSITIES_SIZE(W, REGIONS)), NEW);
    CALL(ipx_intensities_push_rows, INTENSITIES, PIXELS(image));
    CALL(ipx_intensities_get_region, INTENSITIES, FIGURE, OUT(ipx_intensity));
    CALL(ipx_intensities_get_blob, INTENSITIES, CONTOURS, FIGURE, OUT(ipx_intensity));
    return NULL;
}

TEST(mistakes_in_floats) {
    static const double zeros[W * H] = {0};
    const ipx_image singles = IPX_IMAGE(zeros, W, H, sizeof(float)), doubles = IPX_IMAGE(zeros, W, H, sizeof(double));
    ipx_contours *contours;
    ipx_intensities *intensities;
    TRY(build_handles(&contours, &intensities));
    CALL(ipx_region_measure_floats, MAP, FIGURE, FLOATS(singles), -1.0, OUT(ipx_float_intensity));
    CALL(ipx_contours_measure_floats, CONTOURS, FIGURE, FLOATS(doubles), -1.0, OUT(ipx_float_intensity));
    return NULL;
}

TEST(mistakes_in_shapes) {
    static const ipx_point triangle[] = {{0, 0}, {4, 0}, {0, 3}};
    ipx_contours *contours;
    ipx_intensities *intensities;
    TRY(build_handles(&contours, &intensities));
    CALL(ipx_shape_scratch_size, H, OUT(size_t));
    CALL(ipx_region_get_shape, MAP, FIGURE, SHAPE_SCRATCH, OUT(ipx_shape));
    CALL(ipx_contours_get_shape, CONTOURS, FIGURE, SHAPE_SCRATCH, OUT(ipx_shape));
    LIST(ipx_region_list_hull, ipx_point, MAP, FIGURE, SHAPE_SCRATCH);
    LIST(ipx_contours_list_hull, ipx_point, CONTOURS, FIGURE, SHAPE_SCRATCH);

    CALL(ipx_label_totals_scratch_size, REGIONS, OUT(size_t));
    LIST(ipx_map_list_label_totals, ipx_label_total, MAP, TOTALS_SCRATCH);
    LIST(ipx_contours_list_label_totals, ipx_label_total, CONTOURS, TOTALS_SCRATCH);

    CALL(ipx_points_measure, IN(triangle), COUNT(triangle), OUT(ipx_points_info));
    CALL(ipx_points_simplify, IN(triangle), COUNT(triangle), OR(1.0, -1.0, TOLERANCE), OUT(size_t));
    return NULL;
}
