/* Around one rigid motion: its neighbours, the nearest that keeps a topology, and registration.
 * boards: m4f m0 rv32
 * flash: 53676
 */
#include "harness.h"

enum { SIDE = 3, PIXELS = SIDE * SIDE, CANVAS = 5, VISITS = 100 };

static const uint8_t ramp[PIXELS] = {1, 2, 3, 4, 5, 6, 7, 8, 9}, bar[PIXELS] = {0, 0, 0, 1, 1, 1, 0, 0, 0};
static uint8_t moved[CANVAS * CANVAS];
static const ipx_image patch = IPX_IMAGE(ramp, SIDE, SIDE, 1), thin = IPX_IMAGE(bar, SIDE, SIDE, 1);
static const ipx_image target = IPX_IMAGE(moved, CANVAS, CANVAS, 1);
static const ipx_canvas canvas = IPX_CANVAS(moved, CANVAS, CANVAS, 1);

static IPX_BUFFER(scratch, IPX_TOPOLOGY_SCRATCH_SIZE(SIDE, SIDE, 3, VISITS));

void run(void) {
    static const ipx_drt_support support = IPX_DRT_GRID(SIDE, SIDE);
    static const ipx_topology_spec spec = IPX_TOPOLOGY_SPEC(SIDE, SIDE, 3, VISITS, 0);
    static const ipx_registration pair = IPX_REGISTRATION(&patch, &target, IPX_METRIC_SQUARED, 0);
    static const ipx_drt_window window = {{2, 2}, {2, 3}, 0.0, 0.0};
    static ipx_drt_neighbour neighbours[16];
    static ipx_motion motion, kept;
    static ipx_drt_match match;
    uint32_t answer;
    size_t count;
    CALL(ipx_motion_about(1, 1, 2.1, 2.3, 0.3, &motion));
    CALL(ipx_motion_list_neighbours(&motion, &support, neighbours, 16, &count));
    digest(neighbours, count * sizeof neighbours[0]);
    CALL(ipx_motion_is_injective(&motion, &support, &answer));
    digest(&answer, sizeof answer);
    result_digest("neighbours");

    CALL(ipx_topology_check(&spec, &thin, &motion, scratch, sizeof scratch, &answer));
    REQUIRE(answer == IPX_TOPOLOGY_REGIONS_DIFFER);
    CALL(ipx_topology_search(&spec, &thin, &motion, scratch, sizeof scratch, &kept, &answer));
    REQUIRE(answer == 1);
    digest(&kept, sizeof kept);
    result_digest("topology");

    CALL(ipx_motion_apply(&motion, IPX_MOTION_BACKWARD, &patch, 0, &canvas));
    CALL(ipx_registration_find_best(&pair, &window, scratch, sizeof scratch, &match));
    digest(&match, sizeof match);
    motion.a += 0.6;
    CALL(ipx_registration_descend(&pair, &motion, 0, 20, &match));
    digest(&match, sizeof match);
    result_digest("registration");
}
