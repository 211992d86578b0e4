// Lists the regions of a small picture, with their neighbours and outlines.
#include <cstdio>
#include <interpixel.hpp>

static int fail(const ipx::Status &status) {
    std::fprintf(stderr, "%s\n", status.message());
    return 1;
}

int main() {
    const char pixels[] = "aaaaacc"
                          "abbaacc"
                          "abbaadd"
                          "aaaaadd";
    const auto map = ipx::Map::build(ipx::image(pixels, 7, 4));
    if (!map) return fail(map);
    const auto index = ipx::NeighbourIndex::build(*map);
    if (!index) return fail(index);

    // Taking the value of a refused call aborts. Below, only a full heap could cause a refusal.
    for (const uint32_t region : map->regions()) {
        const ipx_region_info info = *map->region(region);
        std::printf("region %u: %u pixels, inside %u\n", unsigned{region}, unsigned{info.area}, unsigned{info.parent});
        for (const ipx_neighbour &other : *index->neighbours(region)) {
            std::printf("  shares %u linels with region %u\n", unsigned{other.length}, unsigned{other.region});
        }
        for (const ipx_dart &boundary : *map->boundaries(region)) {
            std::printf("  boundary");
            for (const ipx_point &corner : *map->contour(boundary)) {
                std::printf(" %u,%u", unsigned{corner.x}, unsigned{corner.y});
            }
            std::printf("\n");
        }
    }
}
