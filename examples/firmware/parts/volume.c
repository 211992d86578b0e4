/* A scan with unequal spacing: drop its dust, then number, total and measure what is left.
 * boards: m4f m0 rv32
 * flash: 30617
 */
#include "harness.h"

enum { W = 20, H = 10, D = 6, REGIONS = 16, CONTACTS = 24, SEEDS = 32 };

static uint8_t voxels[D][H][W];
static uint16_t numbers[D][H][W];
static IPX_BUFFER(memory, IPX_VOLUME_MAP_SIZE(W, H, D, REGIONS, CONTACTS));
static IPX_BUFFER(scratch, IPX_VOLUME_MAP_SCRATCH_SIZE(W, H, REGIONS, CONTACTS, SEEDS));
static IPX_BUFFER(measured, IPX_VOLUME_MEASURES_SIZE(4, 8));

/* Two balls of one label, a slab that touches the second, and three specks. */
static void draw(void) {
    for (int at = 0; at < D * H * W; at++) {
        const int x = at % W, y = at / W % H, z = at / (W * H), across = x % 9 - 4;
        const int ball = across * across + (y - 5) * (y - 5) + 3 * (z - 3) * (z - 3) < 10 + x / 4;
        voxels[z][y][x] = x >= 17 ? 2 : ball ? 1 : 0;
    }
    voxels[0][0][3] = voxels[5][9][9] = voxels[5][9][10] = 1;
    voxels[1][1][8] = 3;
}

static ipx_volume_map *build(void) {
    const ipx_volume volume = IPX_VOLUME(voxels, W, H, D, 1);
    const ipx_volume_spec spec = IPX_VOLUME_SPEC(W, H, D, REGIONS, CONTACTS, SEEDS);
    ipx_volume_map *map;
    CALL(ipx_volume_map_init(&spec, &volume, memory, sizeof memory, scratch, sizeof scratch, &map, NULL));
    return map;
}

static void measure(const ipx_volume_map *map) {
    static const double spacing[3] = {0.3, 0.4, 2.5};
    static ipx_region_measures regions[4];
    static ipx_contact_measures contacts[4];
    ipx_volume_measures *measures;
    size_t size, count;
    CALL(ipx_volume_measures_size(4, 8, &size));
    take_instructions();
    CALL(ipx_volume_measures_init(map, spacing, measured, size, scratch, sizeof scratch, &measures));
    figure("instructions/voxel-measured", take_instructions(), W * H * D, 0);
    CALL(ipx_volume_measures_get(measures, 1, 4, regions));
    REQUIRE(regions[1].centroid[0] == 18 && regions[1].faces[0] == 2 * H * D);
    digest(regions, sizeof regions);
    CALL(ipx_volume_measures_list_neighbours(measures, 2, contacts, 4, &count));
    REQUIRE(count == 3);
    digest(contacts, count * sizeof *contacts);
    result_digest("measures");
}

void run(void) {
    const ipx_volume_canvas labels = IPX_VOLUME_CANVAS(voxels, W, H, D, 1), canvas = IPX_VOLUME_CANVAS(numbers, W, H, D, 2);
    ipx_volume_label_total totals[3];
    uint32_t dropped;
    size_t count;
    draw();
    const ipx_volume_map *map = build();
    CALL(ipx_volume_map_drop_dust(map, 3, 0, &labels, scratch, sizeof scratch, &dropped));
    REQUIRE(dropped == 3);
    digest(voxels, sizeof voxels);

    map = build();
    take_instructions();
    CALL(ipx_volume_map_paint_numbers(map, &canvas, scratch, sizeof scratch));
    figure("instructions/voxel-numbered", take_instructions(), W * H * D, 0);
    digest(numbers, sizeof numbers);
    CALL(ipx_volume_map_list_label_totals(map, scratch, sizeof scratch, totals, 3, &count));
    REQUIRE(count == 3 && totals[1].count == 2);
    digest(totals, sizeof totals);
    result_digest("painted");
    measure(map);
}
