/* Both pyramids, by the threshold rule. The levels stay in the buffer, and their sizes are copied out. */
#include "job.h"

enum { PYRAMID, SCRATCH, DEFAULT_THRESHOLD = 5 };
/* The one result has the regions of each level, and 0 above the top. */
enum { REGIONS };

typedef struct state {
    ipx_image image;
    ipx_merge_rule rule;
    ipx_compact_spec compact;
    ipx_canonical_spec canonical;
} state;

/* The rule ends in one region within so many levels. */
static uint32_t levels_for(const ipx_image *image) { return 8 * image->pixel_size - 1; }

static job *on_image(void (*run)(job *), const ipx_image *image, uint32_t threshold) {
    job *j = job_new(run, sizeof(state));
    ((state *)j->state)->image = *image;
    ((state *)j->state)->rule = (ipx_merge_rule)IPX_THRESHOLD_RULE(threshold, 200);
    block_resize(&j->results[REGIONS], (levels_for(image) + 1) * sizeof(uint32_t));
    return j;
}

static ipx_status segment_compact(job *j, ipx_compact **pyramid, uint32_t *enough) {
    const state *s = j->state;
    const block *w = j->working;
    return ipx_compact_segment(&s->compact, &s->image, &s->rule, BYTES(w[PYRAMID]), BYTES(w[SCRATCH]), pyramid, enough);
}

static void run_compact(job *j) {
    ipx_compact *pyramid;
    ipx_compact_info info;
    MUST(segment_compact(j, &pyramid, NULL));
    MUST(ipx_compact_describe(pyramid, &info));
    for (uint32_t level = 0; level <= info.top; level++) {
        ipx_compact_level_info sizes;
        MUST(ipx_compact_describe_level(pyramid, level, &sizes));
        ((uint32_t *)j->results[REGIONS].data)[level] = sizes.regions;
    }
}

static ipx_status size_compact(job *j, uint32_t vertices, uint32_t *enough) {
    state *s = j->state;
    const ipx_compact_spec spec = IPX_COMPACT_SPEC(s->image.width, s->image.height, levels_for(&s->image), vertices);
    ipx_compact *pyramid;
    size_t size;
    s->compact = spec;
    MUST(ipx_compact_size(&spec, &size));
    block_resize(&j->working[PYRAMID], size);
    MUST(ipx_compact_scratch_size(&spec, &size));
    block_resize(&j->working[SCRATCH], size);
    return segment_compact(j, &pyramid, enough);
}

job *compact_job(const ipx_image *image, uint32_t threshold) {
    job *j = on_image(run_compact, image, threshold);
    uint32_t few = 0, enough = 0, ignored;
    ipx_status status = size_compact(j, few, &enough);
    if (status != IPX_ERROR_TOO_MANY_VERTICES) {
        MUST(status);
        return j;
    }
    /* The capacity that a refusal suggests is generous, so narrow it to within 1% of the least. */
    while (enough - few > enough / 100 + 1) {
        const uint32_t middle = few + (enough - few) / 2;
        *(size_compact(j, middle, &ignored) == IPX_OK ? &enough : &few) = middle;
    }
    MUST(size_compact(j, enough, NULL));
    return j;
}

static void run_canonical(job *j) {
    const state *s = j->state;
    const block *w = j->working;
    ipx_canonical *pyramid;
    ipx_canonical_info info;
    MUST(ipx_canonical_segment(&s->canonical, &s->image, &s->rule, BYTES(w[PYRAMID]), BYTES(w[SCRATCH]), &pyramid));
    MUST(ipx_canonical_describe(pyramid, &info));
    for (uint32_t level = 0; level <= info.top; level++) {
        ipx_canonical_level_info sizes;
        MUST(ipx_canonical_describe_level(pyramid, level, &sizes));
        ((uint32_t *)j->results[REGIONS].data)[level] = sizes.regions;
    }
}

job *canonical_job(const ipx_image *image, uint32_t threshold) {
    const ipx_canonical_spec spec = IPX_CANONICAL_GRID_SPEC(image->width, image->height, levels_for(image));
    job *j = on_image(run_canonical, image, threshold);
    size_t size;
    ((state *)j->state)->canonical = spec;
    MUST(ipx_canonical_size(&spec, &size));
    block_resize(&j->working[PYRAMID], size);
    MUST(ipx_canonical_scratch_size(&spec, &size));
    block_resize(&j->working[SCRATCH], size);
    return j;
}

job *prepare_compact(const ipx_image *image) { return compact_job(image, DEFAULT_THRESHOLD); }
job *prepare_canonical(const ipx_image *image) { return canonical_job(image, DEFAULT_THRESHOLD); }
