/* Tracks an orange ball from a camera's line callback, with no heap and no frame buffer.
 * The camera is simulated, noise included. The program fails if it loses the ball. */
#include <interpixel.h>
#include <stdio.h>

enum { W = 320, H = 240, FRAMES = 5, RADIUS = 20 };

/* What a driver offers: it calls back with each line of RGB565, high byte first. */
typedef void (*line_callback)(const uint8_t *line, int y);
static void capture(int ball_x, int ball_y, line_callback on_line);

static IPX_BUFFER(memory, IPX_FINDER_SIZE(W, 1));
static ipx_blob blobs[3];
static ipx_blob_list largest = IPX_BLOB_LIST(blobs, 3);
static ipx_status status;

static void on_line(const uint8_t *line, int y) {
    static const ipx_colour_range orange = IPX_HSV_RANGE(1, 10, 45, 140, 255, 90, 255);
    static const ipx_classifier classifier = IPX_CLASSIFY_RANGE(&orange);
    static const ipx_blob_options options = IPX_BLOB_OPTIONS(20);
    static ipx_finder *finder;
    const ipx_frame row = IPX_FRAME(line, 2 * W, W, 1, IPX_RGB565_BE);
    if (y == 0) status = ipx_finder_init(W, H, &classifier, &options, memory, sizeof memory, &finder);
    if (status == IPX_OK) status = ipx_finder_collect_rows(finder, &row, &largest);
}

int main(void) {
    for (int frame = 0; frame < FRAMES; frame++) {
        const int x = 40 + 55 * frame, y = 190 - 30 * frame;
        ipx_centroid centre;
        capture(x, y, on_line);
        if (status == IPX_OK && largest.count == 0) return 1;
        if (status == IPX_OK) status = ipx_blob_get_centroid(&blobs[0], &centre);
        if (status != IPX_OK) {
            fprintf(stderr, "%s\n", ipx_status_message(status));
            return 1;
        }
        printf("frame %d: %u pixels at (%.1f, %.1f)\n", frame, (unsigned)blobs[0].area, centre.x, centre.y);
        if ((int)(centre.x + 0.5) != x || (int)(centre.y + 0.5) != y) return 1;
    }
    return 0;
}

static void capture(int ball_x, int ball_y, line_callback deliver) {
    static uint8_t line[2 * W];
    static uint32_t noise = 1;
    for (int y = 0; y < H; y++) {
        for (int x = 0; x < W; x++) {
            const int dx = x - ball_x, dy = y - ball_y;
            uint32_t pixel = dx * dx + dy * dy <= RADIUS * RADIUS ? 0xf3c2 : 0x3b4c;
            noise = noise * 1664525u + 1013904223u;
            /* One pixel in fifty has any colour at all. */
            if ((noise >> 8) % 50 == 0) pixel = noise >> 16;
            line[2 * x] = (uint8_t)(pixel >> 8), line[2 * x + 1] = (uint8_t)pixel;
        }
        deliver(line, y);
    }
}
