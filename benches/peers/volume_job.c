/* The regions of a volume, with their facts and contacts. */
#include "job.h"

enum { MAP, SCRATCH };
/* Results, numbered as in map_jobs.c. */
enum { REGIONS = 0, COUNTS = 2, ITEMS = 3 };

typedef struct state {
    ipx_volume volume;
    ipx_volume_spec spec;
    ipx_volume_map *map;
} state;

static ipx_status init_map(job *j, ipx_volume_capacity *enough) {
    state *s = j->state;
    const block *w = j->working;
    return ipx_volume_map_init(&s->spec, &s->volume, BYTES(w[MAP]), BYTES(w[SCRATCH]), &s->map, enough);
}

static void run_volume(job *j) {
    const state *s = j->state;
    uint32_t *counts = j->results[COUNTS].data;
    ipx_volume_capacity found;
    size_t used = 0, count;
    MUST(init_map(j, &found));
    MUST(ipx_volume_region_describe(s->map, 1, found.regions, j->results[REGIONS].data));
    for (uint32_t region = 1; region <= found.regions; region++) {
        MUST(ipx_volume_region_list_neighbours(s->map, region, REST(j->results[ITEMS], ipx_contact, used), &count));
        counts[region - 1] = (uint32_t)count;
        used += count;
    }
}

/* Builds with a capacity, and replaces it by the one that the library reports. */
static ipx_status size_map(job *j, ipx_volume_capacity *capacity) {
    state *s = j->state;
    size_t size;
    s->spec.capacity = *capacity;
    MUST(ipx_volume_map_size(&s->spec, &size));
    block_resize(&j->working[MAP], size);
    MUST(ipx_volume_map_scratch_size(&s->spec, &size));
    block_resize(&j->working[SCRATCH], size);
    return init_map(j, capacity);
}

job *prepare_volume(const ipx_volume *volume) {
    const ipx_volume_spec spec = IPX_VOLUME_SPEC(volume->width, volume->height, volume->depth, 1, 1, 1);
    job *j = job_new(run_volume, sizeof(state));
    state *s = j->state;
    ipx_volume_capacity capacity = spec.capacity;
    ipx_status status;
    size_t all = 0, count;
    s->volume = *volume;
    s->spec = spec;
    status = size_map(j, &capacity);
    if (status == IPX_ERROR_VOLUME_CAPACITY) status = size_map(j, &capacity);
    MUST(status);
    /* Once more, with just what was used. */
    MUST(size_map(j, &capacity));
    for (uint32_t region = 1; region <= capacity.regions; region++) {
        MUST(ipx_volume_region_list_neighbours(s->map, region, NULL, 0, &count));
        all += count;
    }
    block_resize(&j->results[REGIONS], capacity.regions * sizeof(ipx_volume_region));
    block_resize(&j->results[COUNTS], capacity.regions * sizeof(uint32_t));
    block_resize(&j->results[ITEMS], all * sizeof(ipx_contact));
    return j;
}
