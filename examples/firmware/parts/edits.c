/* Opens the host's stacked rows as a matrix, edits it, and simplifies its polygons.
 * boards: m4f rv32
 * flash: 47104
 */
#include "frame.h"
#include "harness.h"

enum { REGIONS = FRAME_REGIONS + 4, POLYLINES = 3 * REGIONS, POINTS = FRAME_LINELS + 4 + 2 * POLYLINES };

static IPX_BUFFER(handle, IPX_HANDLE_SIZE);
static IPX_BUFFER(memory, IPX_MAP_SIZE(FRAME_WIDTH, FRAME_HEIGHT, REGIONS));
static IPX_BUFFER(outlines, IPX_POLYGONS_SIZE(REGIONS, POLYLINES, POINTS));
static IPX_BUFFER(scratch, IPX_BULK_EDIT_SCRATCH_SIZE(FRAME_WIDTH, REGIONS) + IPX_SIMPLIFY_SCRATCH_SIZE(POINTS));
static ipx_point points[POINTS];
static uint8_t stored[sizeof memory];

static uint32_t share_much(void *context, uint32_t region, const ipx_neighbour *other) {
    (void)context, (void)region;
    return other->length > 60;
}

static void outline(const ipx_map *map) {
    ipx_polygons *polygons;
    ipx_polygon_counts counts;
    size_t count;
    CALL(ipx_polygons_init(map, outlines, sizeof outlines, scratch, sizeof scratch, &polygons));
    CALL(ipx_polygons_simplify(polygons, 1.5, scratch, sizeof scratch));
    CALL(ipx_polygons_describe(polygons, &counts));
    for (uint32_t region = 1; region <= counts.regions; region++) {
        CALL(ipx_polygons_list_points(polygons, region, points, POINTS, &count));
        digest(points, count * sizeof points[0]);
    }
    result_digest("polygons");
}

void run(void) {
    const ipx_map_spec spec = IPX_MAP_SPEC(FRAME_WIDTH, FRAME_HEIGHT, 1, REGIONS);
    const ipx_image dot = IPX_IMAGE("\377", 1, 1, 1);
    ipx_map *opened, *map;
    size_t size;
    CALL(ipx_map_open(frame_stored, sizeof frame_stored, handle, sizeof handle, &opened));
    CALL(ipx_map_convert(opened, &spec, memory, sizeof memory, scratch, sizeof scratch, &map, NULL));
    take_instructions();
    CALL(ipx_map_repaint(map, FRAME_WIDTH / 2, FRAME_HEIGHT / 2, &dot, scratch, sizeof scratch, NULL));
    figure("repaint-instructions/pixel", take_instructions(), FRAME_WIDTH * FRAME_HEIGHT, 0);
    CALL(ipx_map_absorb_except(map, 3, 0, scratch, sizeof scratch));
    CALL(ipx_map_absorb(map, 6, scratch, sizeof scratch));
    outline(map);
    CALL(ipx_map_merge_where(map, share_much, NULL, scratch, sizeof scratch));
    CALL(ipx_map_fill(map, 1, scratch, sizeof scratch));
    CALL(ipx_map_stored_size(map, &size));
    CALL(ipx_map_store(map, stored, sizeof stored));
    result_file("edited-map.ipx", stored, size);
}
