/* Markers under the usual local threshold, with their places. The patterns are those of marker_contest.py. */
#include "job.h"

enum { FOUND = 0, PATTERNS = 35, MOST = 16 };

typedef struct seeking {
    ipx_frame frame;
    ipx_pattern patterns[PATTERNS];
} seeking;

static void run_markers(job *j) {
    const seeking *s = j->state;
    const ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    const ipx_blob_options options = IPX_NESTING_OPTIONS(4);
    ipx_marker markers[MOST];
    ipx_marker_list list = IPX_MARKER_LIST(s->patterns, PATTERNS, markers, MOST);
    ipx_finder *finder;
    MUST(ipx_finder_init(s->frame.width, s->frame.height, &dark, &options, BYTES(j->working[0]), &finder));
    MUST(ipx_finder_collect_markers(finder, &s->frame, &list));
    /* Each marker's pattern, from 1, and its centroid. */
    double *out = j->results[FOUND].data;
    for (size_t index = 0; index < list.count; index++) {
        ipx_pose pose;
        MUST(ipx_nest_get_pose(&markers[index].nest, &pose));
        *out++ = markers[index].pattern + 1, *out++ = pose.centroid.x, *out++ = pose.centroid.y;
    }
}

job *prepare_markers(const ipx_image *grey) {
    job *j = job_new(run_markers, sizeof(seeking));
    seeking *s = j->state;
    const ipx_frame frame = IPX_FRAME(grey->data, grey->size, grey->width, grey->height, IPX_GREY8);
    size_t count = 0;
    s->frame = frame;
    for (int code = 0; code < 5 * 5 * 5 * 5; code++) {
        const int a = code / 125 + 1, b = code / 25 % 5 + 1, c = code / 5 % 5 + 1, d = code % 5 + 1, sum = a + b + c + d;
        const char text[] = {(char)('0' + a), ':', (char)('0' + b), ':', (char)('0' + c), ':', (char)('0' + d), 0}, *const texts[] = {text};
        if (a <= b && b <= c && c <= d && sum >= 8 && sum % 2 == 0) MUST(ipx_patterns_parse(texts, 1, &s->patterns[count++], NULL));
    }
    block_resize(&j->working[0], IPX_NESTING_FINDER_SIZE(grey->width) + IPX_LOCAL_SIZE(grey->width, 31, 1));
    block_resize(&j->results[FOUND], 3 * MOST * sizeof(double));
    return j;
}
