/* The README's example. tests/readme.rs holds the two to the same text. */
#include "suite.h"

static IPX_BUFFER(memory, IPX_MAP_SIZE(320, 240, 512));
static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(320, 1, 512));

uint32_t area_at_centre(const uint8_t *labels) {
    const ipx_map_spec spec = IPX_MAP_SPEC(320, 240, 1, 512);
    const ipx_image image = {labels, 320 * 240, 320, 240, 320, 1, 0};
    ipx_map *map; uint32_t region; ipx_region_info info;
    if (ipx_map_init(&spec, &image, memory, sizeof memory, scratch, sizeof scratch, &map, NULL)) return 0;
    return ipx_map_find_region(map, 160, 120, &region) || ipx_region_describe(map, region, 1, &info) ? 0 : info.area;
}

TEST(readme_example) {
    uint8_t *labels = memset(lend(320 * 240), 7, 320 * 240);
    memset(labels + 120 * 320 + 150, 9, 25);
    CHECK(area_at_centre(labels) == 25);
    return NULL;
}
