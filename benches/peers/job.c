/* What all jobs share, and the calls by which shim.py drives them. */
#include "job.h"

#include <stdio.h>
#include <stdlib.h>

void job_fail(const char *why) {
    fprintf(stderr, "compare: %s\n", why);
    exit(2);
}

void job_refused(ipx_status status, const char *call) {
    fprintf(stderr, "%s\n", call);
    job_fail(ipx_status_message(status));
}

static void *zeroed(size_t size) {
    void *data = calloc(size ? size : 1, 1);
    if (!data) job_fail("out of memory");
    return data;
}

void block_resize(block *b, size_t size) {
    free(b->data);
    b->data = zeroed(size);
    b->size = size;
}

job *job_new(void (*run)(job *), size_t state_size) {
    job *j = zeroed(sizeof *j);
    j->run = run;
    j->state = zeroed(state_size);
    return j;
}

void job_run(job *j, size_t times) {
    while (times--) j->run(j);
}

void job_free(job *j) {
    for (int i = 0; i < MOST_BLOCKS; i++) {
        free(j->working[i].data);
        free(j->results[i].data);
    }
    free(j->state);
    free(j);
}
