/* Visiting every DRT of a patch, by moves and afresh; and counting the paper's graph. */
#include <math.h>
#include <string.h>

#include "job.h"

enum { CURSOR, BATCH, MOTIONS };
enum { TALLY, MAPPING };
enum { SIDE = 7, PIXELS = SIDE * SIDE, ROOM = 1024 };

/* Each visit reads one pixel of its mapping, the next in turn, so that neither side can skip any work. */
typedef struct tally {
    uint64_t visits, sum, pixel;
} tally;

static void visit(tally *t, const ipx_drt_point *mapping) {
    t->sum += (uint64_t)(mapping[t->pixel].x + 64 * mapping[t->pixel].y) * ++t->visits;
    t->pixel = t->pixel + 1 == PIXELS ? 0 : t->pixel + 1;
}

static ipx_drt_cursor *start(block *memory) {
    const ipx_drt_spec spec = IPX_DRT_SPEC(SIDE, SIDE);
    ipx_drt_cursor *cursor;
    MUST(ipx_drt_cursor_init(&spec, BYTES(*memory), &cursor));
    return cursor;
}

static job *on_patch(void (*run)(job *)) {
    job *j = job_new(run, 0);
    block_resize(&j->working[CURSOR], IPX_DRT_SIZE(PIXELS, 1, 0));
    block_resize(&j->results[TALLY], sizeof(tally));
    block_resize(&j->results[MAPPING], PIXELS * sizeof(ipx_drt_point));
    return j;
}

static void run_moves(job *j) {
    ipx_drt_cursor *cursor = start(&j->working[CURSOR]);
    ipx_drt_move *batch = j->working[BATCH].data;
    ipx_drt_point *mapping = j->results[MAPPING].data;
    tally t = {0, 0, 0};
    size_t written;
    do {
        MUST(ipx_drt_cursor_read(cursor, batch, ROOM, &written));
        for (size_t i = 0; i < written; i++) {
            mapping[batch[i].pixel] = batch[i].to;
            if (batch[i].last) visit(&t, mapping);
        }
    } while (written);
    *(tally *)j->results[TALLY].data = t;
}

job *prepare_moves(void) {
    job *j = on_patch(run_moves);
    block_resize(&j->working[BATCH], ROOM * sizeof(ipx_drt_move));
    return j;
}

/* Rounds by a cast, which vectorises where floor() would not. The lift keeps its argument positive. */
static void map_afresh(const ipx_motion *motion, ipx_drt_point *mapping) {
    enum { LIFT = 2 * SIDE };
    const double c = cos(motion->theta), s = sin(motion->theta);
    for (int q = 0; q < SIDE; q++) {
        const double x = motion->a + (LIFT + 0.5) - q * s, y = motion->b + (LIFT + 0.5) + q * c;
        for (int p = 0; p < SIDE; p++) {
            mapping[q * SIDE + p].x = (int32_t)(x + p * c) - LIFT;
            mapping[q * SIDE + p].y = (int32_t)(y + p * s) - LIFT;
        }
    }
}

static void run_afresh(job *j) {
    const ipx_motion *motions = j->working[MOTIONS].data;
    const size_t count = j->working[MOTIONS].size / sizeof *motions;
    ipx_drt_point *mapping = j->results[MAPPING].data;
    tally t = {0, 0, 0};
    for (size_t i = 0; i < count; i++) {
        map_afresh(&motions[i], mapping);
        visit(&t, mapping);
    }
    *(tally *)j->results[TALLY].data = t;
}

/* Collects a motion in each DRT, and checks that it gives the cursor's whole mapping. */
job *prepare_afresh(void) {
    const ipx_drt_spec spec = IPX_DRT_SPEC(SIDE, SIDE);
    job *j = on_patch(run_afresh);
    ipx_drt_counts counts;
    ipx_drt_cursor *cursor;
    ipx_motion *motions;
    MUST(ipx_drt_count(&spec, BYTES(j->working[CURSOR]), &counts));
    block_resize(&j->working[MOTIONS], counts.space.vertices * sizeof *motions);
    motions = j->working[MOTIONS].data;
    cursor = start(&j->working[CURSOR]);
    for (uint64_t i = 0; i < counts.space.vertices; i++) {
        ipx_drt_point ours[PIXELS], afresh[PIXELS];
        uint32_t found;
        size_t count;
        MUST(ipx_drt_cursor_advance(cursor, &found));
        MUST(ipx_drt_cursor_get_motion(cursor, &motions[i]));
        MUST(ipx_drt_cursor_list_mapping(cursor, ours, PIXELS, &count));
        map_afresh(&motions[i], afresh);
        if (memcmp(ours, afresh, sizeof ours)) job_fail("the two sides disagree on the mapping of a DRT");
    }
    block_resize(&j->working[CURSOR], 0);
    return j;
}

static void run_count(job *j) { MUST(ipx_drt_count(j->state, BYTES(j->working[0]), j->results[0].data)); }

job *prepare_count(uint32_t n) {
    ipx_drt_spec spec = IPX_DRT_SPEC(n, n);
    job *j = job_new(run_count, sizeof spec);
    size_t size;
    spec.domain = IPX_DRT_PAPER;
    spec.n = n;
    /* The paper cuts the circle open at 0. */
    spec.to = 2 * acos(-1.0);
    *(ipx_drt_spec *)j->state = spec;
    MUST(ipx_drt_size(&spec, &size));
    block_resize(&j->working[0], size);
    block_resize(&j->results[0], sizeof(ipx_drt_counts));
    return j;
}
