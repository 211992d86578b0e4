/* Lists the regions of a small volume and what they touch, with no heap. */
#include <interpixel.h>
#include <stdio.h>

enum { W = 3, H = 3, D = 2, REGIONS = 4, CONTACTS = 8, SEEDS = 8 };

static IPX_BUFFER(memory, IPX_VOLUME_MAP_SIZE(W, H, D, REGIONS, CONTACTS));
static IPX_BUFFER(scratch, IPX_VOLUME_MAP_SCRATCH_SIZE(W, H, REGIONS, CONTACTS, SEEDS));

int main(void) {
    const ipx_volume volume = {"####.####" ".........", W * H * D, W * H, W, W, H, D, 1, 0};
    const ipx_volume_spec spec = IPX_VOLUME_SPEC(W, H, D, REGIONS, CONTACTS, SEEDS);
    ipx_volume_map *map;
    ipx_volume_capacity used;
    ipx_volume_region regions[REGIONS];

    ipx_status status = ipx_volume_map_init(&spec, &volume, memory, sizeof memory, scratch, sizeof scratch, &map, &used);
    if (!status) status = ipx_volume_region_describe(map, 1, used.regions, regions);
    for (uint32_t id = 1; !status && id <= used.regions; id++) {
        ipx_contact contacts[REGIONS];
        size_t count;
        printf("region %u: voxels %u, tunnels %u\n", (unsigned)id, (unsigned)regions[id - 1].voxels, (unsigned)regions[id - 1].tunnels);
        status = ipx_volume_region_list_neighbours(map, id, contacts, REGIONS, &count);
        for (size_t i = 0; !status && i < count; i++)
            printf("  shares %u faces with %u\n", (unsigned)contacts[i].area, (unsigned)contacts[i].region);
    }
    if (status) fprintf(stderr, "%s\n", ipx_status_message(status));
    return status != IPX_OK;
}
