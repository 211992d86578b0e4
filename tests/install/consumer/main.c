/* Prints the library's version and what it finds in a ring. */
#include <interpixel.h>
#include <stdio.h>

static IPX_BUFFER(memory, IPX_MAP_SIZE(3, 3, 4));
static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(3, 1, 4));

int other_library(int);

int main(void) {
    const ipx_map_spec spec = IPX_MAP_SPEC(3, 3, 1, 4);
    const ipx_image image = {"aaaabaaaa", 9, 3, 3, 3, 1, 1};
    ipx_map *map;
    ipx_region_info centre;
#ifdef BESIDE
    if (other_library(7) != 49) return 2;
#endif
    if (ipx_map_init(&spec, &image, memory, sizeof memory, scratch, sizeof scratch, &map, NULL) != IPX_OK) return 1;
    if (ipx_region_describe(map, 2, 1, &centre) != IPX_OK) return 1;
    printf("%s: %u pixel inside region %u\n", ipx_version(), (unsigned)centre.area, (unsigned)centre.parent);
    return 0;
}
