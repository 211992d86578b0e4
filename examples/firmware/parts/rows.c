/* The same map in stacked rows; stored for the host, and opened from what the host stored.
 * boards: m4f m0 rv32
 * flash: 37683
 */
#include "queries.h"

static IPX_BUFFER(memory, IPX_ROWS_SIZE(FRAME_WIDTH, FRAME_HEIGHT, FRAME_REGIONS, FRAME_POINTELS, FRAME_POSITIONS));
static IPX_BUFFER(scratch, IPX_ROWS_SCRATCH_SIZE(FRAME_WIDTH, sizeof(frame_pixel), FRAME_REGIONS));
static uint8_t stored[sizeof frame_stored];

void run(void) {
    const ipx_map_spec spec =
        IPX_ROWS_SPEC(FRAME_WIDTH, FRAME_HEIGHT, sizeof(frame_pixel), FRAME_REGIONS, FRAME_POINTELS, FRAME_POSITIONS);
    ipx_map *map = stream_frame(&spec, memory, sizeof memory, scratch, sizeof scratch);
    figure("ram", sizeof memory + sizeof scratch + sizeof line, 1, 40 * 1024);
    figure("instructions/pixel", take_instructions(), FRAME_WIDTH * FRAME_HEIGHT, 0);
    query_map(map, scratch, sizeof scratch);
    CALL(ipx_map_store(map, stored, sizeof stored));
    result_file("rows-map.ipx", stored, sizeof stored);

    CALL(ipx_map_open(frame_stored, sizeof frame_stored, memory, IPX_HANDLE_SIZE, &map));
    query_map(map, scratch, sizeof scratch);
}
