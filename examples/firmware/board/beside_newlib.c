/* Uses routines that both the library and newlib or libgcc define, so that a clash would show. */
#include <math.h>
#include <string.h>

#include "harness.h"

static IPX_BUFFER(memory, IPX_MAP_SIZE(3, 2, 2));
static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(3, 1, 2));

void run(void) {
    char pixels[6];
    const ipx_map_spec spec = IPX_MAP_SPEC(3, 2, 1, 2);
    const ipx_image image = {pixels, sizeof pixels, 3, 2, 3, 1, 0};
    volatile uint64_t large = 10000000000u;
    volatile float half = 0.5f;
    ipx_moments moments;
    ipx_map *map;
    memset(pixels, 'a', sizeof pixels);
    memmove(pixels + 4, "bb", 2);
    REQUIRE(memcmp(pixels, "aaaabb", 6) == 0 && strlen(ipx_version()) >= 5);
    REQUIRE(ipx_map_init(&spec, &image, memory, sizeof memory, scratch, sizeof scratch, &map, NULL) == IPX_OK);
    REQUIRE(ipx_region_get_moments(map, 2, &moments) == IPX_OK);
    REQUIRE(moments.centroid.x * 2 - 1 == (double)(large / 5000000000u));
    REQUIRE(sqrt(moments.xx) == half && floor(moments.centroid.x / half) == 3);
}
