/* Lists the regions of a small picture and their outlines, with no heap. */
#include <interpixel.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 7, HEIGHT = 4, REGIONS = 8, CORNERS = 32 };

static IPX_BUFFER(memory, IPX_MAP_SIZE(WIDTH, HEIGHT, REGIONS));
static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(WIDTH, 1, REGIONS));

static void check(ipx_status status) {
    if (status != IPX_OK) {
        fprintf(stderr, "%s\n", ipx_status_message(status));
        exit(1);
    }
}

int main(void) {
    static const char *const rows[HEIGHT] = {"aaaaacc", "abbaacc", "abbaadd", "aaaaadd"};
    const ipx_map_spec spec = IPX_MAP_SPEC(WIDTH, HEIGHT, 1, REGIONS);
    ipx_builder *builder;
    ipx_map *map;
    ipx_map_info size;

    check(ipx_builder_init(&spec, memory, sizeof memory, scratch, sizeof scratch, &builder));
    for (int y = 0; y < HEIGHT; y++) check(ipx_builder_push_row(builder, rows[y], WIDTH));
    check(ipx_builder_finish(builder, &map, NULL));

    check(ipx_map_describe(map, &size));
    for (uint32_t region = 1; region <= size.regions; region++) {
        ipx_region_info info;
        ipx_dart dart;
        ipx_point corners[CORNERS];
        size_t count;
        check(ipx_region_describe(map, region, 1, &info));
        check(ipx_region_get_dart(map, region, &dart));
        check(ipx_boundary_list_contour(map, &dart, corners, CORNERS, &count));
        printf("region %u: %u pixels, inside %u, outline", (unsigned)region, (unsigned)info.area,
               (unsigned)info.parent);
        for (size_t i = 0; i < count; i++) printf(" %u,%u", (unsigned)corners[i].x, (unsigned)corners[i].y);
        printf("\n");
    }
    return 0;
}
