/* A topological map in the matrix layout, from a frame that streams by.
 * boards: m4f m0 rv32
 * flash: 28262
 */
#include "queries.h"

static IPX_BUFFER(memory, IPX_MAP_SIZE(FRAME_WIDTH, FRAME_HEIGHT, FRAME_REGIONS));
static IPX_BUFFER(scratch, IPX_MAP_SCRATCH_SIZE(FRAME_WIDTH, sizeof(frame_pixel), FRAME_REGIONS));

void run(void) {
    const ipx_map_spec spec = IPX_MAP_SPEC(FRAME_WIDTH, FRAME_HEIGHT, sizeof(frame_pixel), FRAME_REGIONS);
    const ipx_map *map = stream_frame(&spec, memory, sizeof memory, scratch, sizeof scratch);
    figure("ram", sizeof memory + sizeof scratch + sizeof line, 1, 64 * 1024);
    figure("instructions/pixel", take_instructions(), FRAME_WIDTH * FRAME_HEIGHT, 35);
    query_map(map, scratch, sizeof scratch);
}
