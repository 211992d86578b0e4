/* One dart of every cell of a cubic grid. */
#include "job.h"

enum { GMAP, CELLS };
enum { COUNTS, DARTS };
enum { BATCH = 256 };

static const ipx_gmap *init_gmap(job *j) {
    ipx_gmap *gmap;
    MUST(ipx_gmap_init(j->state, BYTES(j->working[GMAP]), &gmap));
    return gmap;
}

static void run_gmap(job *j) {
    const ipx_gmap *gmap = init_gmap(j);
    ipx_gmap_cell *cells = j->working[CELLS].data;
    uint64_t *counts = j->results[COUNTS].data, *darts = j->results[DARTS].data;
    size_t room = j->results[DARTS].size / sizeof *darts, count;
    for (uint32_t dimension = 0; dimension <= 3; dimension++) {
        uint64_t cursor = 0;
        counts[dimension] = 0;
        do {
            MUST(ipx_gmap_read_cells(gmap, dimension, &cursor, cells, BATCH, &count));
            if (count > room) job_fail("the Gmap has more cells than it says");
            MUST(ipx_gmap_get_darts(gmap, cells, count, darts));
            counts[dimension] += count;
            darts += count;
            room -= count;
        } while (count == BATCH);
    }
}

job *prepare_gmap(uint32_t side) {
    const ipx_gmap_spec spec = IPX_GMAP_SPEC_3D(side, side, side, IPX_ORDER_Z);
    job *j = job_new(run_gmap, sizeof spec);
    ipx_gmap_info info;
    uint64_t cells = 0;
    *(ipx_gmap_spec *)j->state = spec;
    block_resize(&j->working[GMAP], IPX_GMAP_SIZE);
    block_resize(&j->working[CELLS], BATCH * sizeof(ipx_gmap_cell));
    MUST(ipx_gmap_describe(init_gmap(j), &info));
    block_resize(&j->results[COUNTS], sizeof info.cells);
    for (int dimension = 0; dimension <= 3; dimension++) cells += info.cells[dimension];
    block_resize(&j->results[DARTS], cells * sizeof(uint64_t));
    return j;
}
