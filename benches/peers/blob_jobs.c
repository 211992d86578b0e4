/* The jobs of the blob finder, 8-connected. */
#include "job.h"

enum { NUMBERS = 0, BLOBS = 0, THRESHOLD, MASK = 1 };

typedef struct finding {
    ipx_frame frame;
    ipx_classifier classifier;
    size_t count;
} finding;

typedef struct blob_stats {
    ipx_centroid centroid;
    ipx_point first;
    ipx_rect bounds;
    uint32_t area;
} blob_stats;

static job *start(void (*run)(job *), const ipx_image *image) {
    job *j = job_new(run, sizeof(finding));
    const finding given = {IPX_FRAME(image->data, image->size, image->width, image->height, image->pixel_size), IPX_CLASSIFY_ABOVE(0), 0};
    *(finding *)j->state = given;
    return j;
}

static void run_numbers(job *j) {
    const finding *f = j->state;
    const uint32_t width = f->frame.width, height = f->frame.height;
    const ipx_canvas canvas = {BYTES(j->results[NUMBERS]), width, height, 4 * (size_t)width, 4, 0};
    uint32_t count;
    MUST(ipx_frame_number_blobs(&f->frame, &f->classifier, NULL, &canvas, BYTES(j->working[0]), &count));
}

job *prepare_numbers(const ipx_image *mask) {
    job *j = start(run_numbers, mask);
    block_resize(&j->working[0], IPX_NUMBER_SCRATCH_SIZE(mask->width, mask->height, 1));
    block_resize(&j->results[NUMBERS], 4 * (size_t)mask->width * mask->height);
    return j;
}

static void keep(void *context, const ipx_blob *blob) {
    job *j = context;
    blob_stats *stats = (blob_stats *)j->results[BLOBS].data + ((finding *)j->state)->count++;
    stats->first = blob->first, stats->bounds = blob->bounds, stats->area = blob->area;
    MUST(ipx_blob_get_centroid(blob, &stats->centroid));
}

static void run_blobs(job *j) {
    finding *f = j->state;
    ipx_finder *finder;
    f->count = 0;
    MUST(ipx_finder_init(f->frame.width, f->frame.height, &f->classifier, NULL, BYTES(j->working[0]), &finder));
    MUST(ipx_finder_push_rows(finder, &f->frame, keep, j));
}

static void make_room(job *j) {
    const finding *f = j->state;
    ipx_blob_list none = IPX_BLOB_LIST(NULL, 0);
    size_t size;
    MUST(ipx_finder_size(f->frame.width, &f->classifier, NULL, &size));
    block_resize(&j->working[0], size);
    MUST(ipx_frame_find_blobs(&f->frame, &f->classifier, NULL, BYTES(j->working[0]), &none));
    block_resize(&j->results[BLOBS], none.left_out * sizeof(blob_stats));
}

/* At Otsu's threshold, which both sides are given. */
job *prepare_blobs(const ipx_image *grey) {
    job *j = start(run_blobs, grey);
    finding *f = j->state;
    ipx_histogram histogram = IPX_HISTOGRAM(8 * grey->pixel_size);
    MUST(ipx_histogram_add_rows(&histogram, &f->frame));
    MUST(ipx_histogram_get_otsu(&histogram, &f->classifier.threshold));
    block_resize(&j->results[THRESHOLD], sizeof(uint32_t));
    *(uint32_t *)j->results[THRESHOLD].data = f->classifier.threshold;
    make_room(j);
    return j;
}

/* From rows of bytes in any format, by one of the rules that camera_section.py names. */
job *prepare_camera(const ipx_image *bytes, double width, double format, double rule) {
    static const ipx_colour_range ranges[] = {
        IPX_RGB_RANGE(1, 100, 255, 40, 200, 0, 110), IPX_YUV_RANGE(1, 40, 255, 0, 118, 138, 255), IPX_HSV_RANGE(1, 0, 60, 90, 255, 50, 255),
    };
    static const ipx_classifier rules[] = {
        IPX_CLASSIFY_ABOVE(128), IPX_CLASSIFY_RANGE(ranges), IPX_CLASSIFY_RANGE(ranges + 1), IPX_CLASSIFY_RANGE(ranges + 2),
        IPX_CLASSIFY_LOCAL_LIGHT, IPX_CLASSIFY_ABOVE(128),
    };
    enum { WITH_MORPHOLOGY = 5 };
    job *j = start(run_blobs, bytes);
    finding *f = j->state;
    f->frame.width = (uint32_t)width, f->frame.format = (uint32_t)format, f->classifier = rules[(int)rule];
    if ((int)rule == WITH_MORPHOLOGY) MUST(ipx_classifier_set_morphology(&f->classifier, 3, 5));
    make_room(j);
    block_resize(&j->results[MASK], (size_t)f->frame.width * f->frame.height);
    const ipx_canvas mask = IPX_CANVAS(j->results[MASK].data, f->frame.width, f->frame.height, 1);
    MUST(ipx_frame_classify_in(&f->frame, &f->classifier, &mask, BYTES(j->working[0])));
    return j;
}
