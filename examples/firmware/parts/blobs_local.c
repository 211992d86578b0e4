/* Blobs in uneven light: a local threshold, with the mask opened and closed.
 * boards: m4f m0 rv32
 * flash: 11264
 */
#include "camera_frame.h"
#include "harness.h"

/* A window of the frame, so that all fits the smallest board. */
enum { W = 101, H = 90, LEFT = 60, TOP = 70 };

static IPX_BUFFER(memory, IPX_FINDER_SIZE(W, 1) + IPX_LOCAL_SIZE(W, 31, 1) + IPX_MORPHOLOGY_SIZE(W, 3, 5));

static void found(void *count, const ipx_blob *blob) {
    digest(blob, sizeof *blob);
    ++*(uint32_t *)count;
}

void run(void) {
    ipx_classifier light = IPX_CLASSIFY_LOCAL_LIGHT;
    ipx_finder *finder;
    uint32_t count = 0;
    CALL(ipx_classifier_set_morphology(&light, 3, 5));
    CALL(ipx_finder_init(W, H, &light, NULL, memory, sizeof memory, &finder));
    for (size_t y = 0; y < H; y++) {
        const ipx_frame row = IPX_FRAME(camera_grey + (TOP + y) * CAMERA_WIDTH + LEFT, W, W, 1, IPX_GREY8);
        CALL(ipx_finder_push_rows(finder, &row, found, &count));
    }
    REQUIRE(count > 0);
    result_digest("blobs");
    figure("ram-at-320", IPX_FINDER_SIZE(320, 1) + IPX_LOCAL_SIZE(320, 31, 1) + 320, 1, 28 * 1024);
}
