/* Counts dark parts on a belt in uneven light, from a line-scan camera, with no heap and no frame buffer.
 * The camera is simulated. The program fails if it miscounts. */
#include <interpixel.h>
#include <stdio.h>

enum { W = 320, LINES = 4800 };
static const uint8_t *scan_line(int y); /* yours */

static void count_part(void *parts, const ipx_blob *blob) { *(int *)parts += blob->holes == 0; }

int main(void) {
    static IPX_BUFFER(memory, IPX_FINDER_SIZE(W, 1) + IPX_LOCAL_SIZE(W, 31, 1) + IPX_MORPHOLOGY_SIZE(W, 3, 0));
    const ipx_blob_options options = IPX_BLOB_OPTIONS(30);
    ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    ipx_finder *finder = NULL;
    int parts = 0;
    ipx_status status = ipx_classifier_set_morphology(&dark, 3, 0); /* drops scratches */
    if (!status) status = ipx_finder_init(W, 1, &dark, &options, memory, sizeof memory, &finder);
    if (!status) status = ipx_finder_set_rows_left(finder, IPX_ENDLESS);
    for (int y = 0; !status && y < LINES + 24; y++) {
        const ipx_frame line = IPX_FRAME(scan_line(y), W, W, 1, IPX_GREY8);
        status = ipx_finder_push_rows(finder, &line, count_part, &parts);
    }
    printf("%d whole parts: %s\n", parts, ipx_status_message(status));
    return status || parts != 700;
}

/* Seven lanes of pills, one in each 48 lines, and a scratch. The belt's dark side is darker than the lit parts. */
static const uint8_t *scan_line(int y) {
    static uint8_t line[W];
    static uint32_t noise = 1;
    for (int x = 0; x < W; x++) {
        const int dx = x % 45 - 22, dy = y % 48 - 24;
        const int is_dark = (y < LINES && dx * dx + 3 * dy * dy < 150) || x == 135;
        noise = noise * 1664525u + 1013904223u;
        line[x] = (uint8_t)((is_dark ? 90 : 200) * (x + 150) / 470 + (int)(noise >> 29));
    }
    return line;
}
