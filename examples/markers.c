/* Finds printed markers in uneven light, a line at a time, with no heap and no frame buffer.
 * The camera is simulated. The program fails unless it finds the one marker that it is shown. */
#include <interpixel.h>
#include <stdio.h>

enum { W = 320, H = 240 };
static const uint8_t *camera_line(int y); /* yours */

int main(void) {
    static IPX_BUFFER(memory, IPX_NESTING_FINDER_SIZE(W) + IPX_LOCAL_SIZE(W, 31, 1));
    static const char *const texts[] = {"1:1:2:4", "1:2:3"};
    const ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    const ipx_blob_options options = IPX_NESTING_OPTIONS(4);
    ipx_pattern patterns[2];
    ipx_marker markers[8];
    ipx_marker_list found = IPX_MARKER_LIST(patterns, 2, markers, 8);
    ipx_finder *finder = NULL;
    ipx_pose pose;
    ipx_status status = ipx_patterns_parse(texts, 2, patterns, NULL);
    if (!status) status = ipx_finder_init(W, H, &dark, &options, memory, sizeof memory, &finder);
    for (int y = 0; !status && y < H; y++) {
        const ipx_frame line = IPX_FRAME(camera_line(y), W, W, 1, IPX_GREY8);
        status = ipx_finder_collect_markers(finder, &line, &found);
    }
    for (size_t at = 0; at < found.count && !(status = ipx_nest_get_pose(&markers[at].nest, &pose)); at++)
        printf("%s at (%.1f, %.1f), towards (%.1f, %.1f)\n", texts[markers[at].pattern], pose.centroid.x, pose.centroid.y, pose.direction.x, pose.direction.y);
    return status || found.count != 1 || markers[0].pattern != 1;
}

/* A marker on a sheet that is bent, under light that falls to a third. */
static const uint8_t *camera_line(int y) {
    static const char *const ink[] = {"#############", "#...#...#...#", "#.#.#.#.#.#.#", "#...#...#...#", "#...#.#.#.#.#",
                                      "#...#...#...#", "#...#...#.#.#", "#...#...#...#", "#############"};
    static uint8_t line[W];
    for (int x = 0; x < W; x++) {
        const int column = (x + y / 4) / 7 - 20, row = (y + (x - 150) * (x - 150) / 250) / 7 - 12;
        const int is_ink = column >= 0 && column < 13 && row >= 0 && row < 9 && ink[row][column] == '#';
        line[x] = (uint8_t)((is_ink ? 40 : 220) * (x + 160) / 480);
    }
    return line;
}
