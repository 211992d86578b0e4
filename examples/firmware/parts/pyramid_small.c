/* Both kinds of pyramid on a tiny frame, held against each other, and an explicit map of one level.
 * boards: m4f m0 rv32
 * flash: 27680
 */
#include "pyramid_scene.h"

enum { SIDE = 10, LEVELS = 7, VERTICES = 170, DARTS = IPX_GRID_DARTS(SIDE, SIDE) };

static uint8_t grey[SIDE * SIDE], regions[2][SIDE * SIDE];
static IPX_BUFFER(compact_memory, IPX_COMPACT_SIZE(SIDE, SIDE, LEVELS, VERTICES));
static IPX_BUFFER(canonical_memory, IPX_CANONICAL_SIZE(SIDE, DARTS, 0, LEVELS));
static IPX_BUFFER(scratch, IPX_CANONICAL_GRID_SCRATCH_SIZE(SIDE, SIDE));
static IPX_BUFFER(handle, IPX_HANDLE_SIZE);

static void compare(const ipx_compact *compact, const ipx_canonical *canonical, uint32_t level) {
    const ipx_canvas first = {regions[0], SIDE * SIDE, SIDE, SIDE, SIDE, 1, 0};
    const ipx_canvas second = {regions[1], SIDE * SIDE, SIDE, SIDE, SIDE, 1, 0};
    size_t listed, area = 0;
    uint32_t dart = 1;
    CALL(ipx_compact_paint(compact, level, &first));
    CALL(ipx_canonical_paint(canonical, level, &second, scratch, sizeof scratch));
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
        REQUIRE(regions[0][pixel] == regions[1][pixel]);
        area += regions[0][pixel] == 1;
    }
    CALL(ipx_compact_list_pixels(compact, level, 1, NULL, 0, &listed));
    REQUIRE(listed == area);
    CALL(ipx_compact_get_darts(compact, level, &dart, 1));
    CALL(ipx_compact_list_border(compact, level, dart, NULL, 0, &listed));
    result("border", listed);
}

void run(void) {
    const ipx_compact_spec compact_spec = IPX_COMPACT_SPEC(SIDE, SIDE, LEVELS, VERTICES);
    const ipx_canonical_spec canonical_spec = IPX_CANONICAL_GRID_SPEC(SIDE, SIDE, LEVELS);
    const ipx_merge_rule rule = IPX_THRESHOLD_RULE(12, 200);
    const ipx_image image = draw_scene(grey, SIDE);
    ipx_compact *compact;
    ipx_canonical *canonical;
    ipx_twomap *map;
    ipx_compact_info info;
    ipx_cells cells;
    const void *data;
    size_t size;
    CALL(ipx_compact_segment(&compact_spec, &image, &rule, compact_memory, sizeof compact_memory, scratch,
                             sizeof scratch, &compact, NULL));
    figure("compact-instructions/pixel", take_instructions(), SIDE * SIDE, 0);
    CALL(ipx_canonical_segment(&canonical_spec, &image, &rule, canonical_memory, sizeof canonical_memory, scratch,
                               sizeof scratch, &canonical));
    CALL(ipx_compact_seal(compact, &data, &size));
    result("checksum", checksum_of(data));
    CALL(ipx_compact_open(data, size, IPX_OPEN_IN_PLACE, handle, sizeof handle, &compact));
    CALL(ipx_compact_describe(compact, &info));
    for (uint32_t level = 0; level <= info.top; level++) compare(compact, canonical, level);

    CALL(ipx_twomap_init_compact(compact, info.top - 1, scratch, sizeof scratch, &map));
    CALL(ipx_twomap_count_cells(map, &cells));
    REQUIRE(cells.vertices - cells.edges + cells.faces == 2);
    result("edges", cells.edges);
}
