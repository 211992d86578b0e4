/* Printed markers in uneven light: the local threshold, nesting, constant patterns, and each marker's pose.
 * boards: m4f m0 rv32
 * flash: 16384
 */
#include "camera_frame.h"
#include "harness.h"

/* A window of the frame, so that all fits the smallest board. */
enum { W = 75, H = 120, LEFT = 60, TOP = 70, MOST = 8 };

static IPX_BUFFER(memory, IPX_NESTING_FINDER_SIZE(W) + IPX_LOCAL_SIZE(W, 31, 1));
static ipx_marker markers[MOST];

/* 1:2 and w01, which are drawn over the frame, and any plain blob. */
static const ipx_pattern patterns[] = {0xe98, 0xd, 0x2};
static const char *const ink[] = {"...........", ".#########.", ".#...#...#.", ".#.#.#.#.#.", ".#...#...#.",
                                  ".#...#.#.#.", ".#...#...#.", ".#########.", "..........."};

void run(void) {
    const ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    const ipx_blob_options options = IPX_NESTING_OPTIONS(4);
    ipx_marker_list found = IPX_MARKER_LIST(patterns, 3, markers, MOST);
    ipx_finder *finder;
    uint8_t line[W];
    const ipx_frame row = IPX_FRAME(line, W, W, 1, IPX_GREY8);
    CALL(ipx_finder_init(W, H, &dark, &options, memory, sizeof memory, &finder));
    for (size_t y = 0; y < H; y++) {
        for (size_t x = 0; x < W; x++)
            line[x] = x < 66 && y < 54 ? (ink[y / 6][x / 6] == '#' ? 30 : 200) : camera_grey[(TOP + y) * CAMERA_WIDTH + LEFT + x];
        CALL(ipx_finder_collect_markers(finder, &row, &found));
    }
    uint32_t seen = 0;
    for (size_t index = 0; index < found.count; index++) {
        ipx_pose pose;
        CALL(ipx_nest_get_pose(&markers[index].nest, &pose));
        digest(&markers[index], sizeof markers[index]);
        digest(&pose, sizeof pose);
        seen |= 1u << markers[index].pattern;
    }
    REQUIRE((seen & 3) == 3);
    result_digest("markers");
    figure("ram-at-320", IPX_NESTING_FINDER_SIZE(320) + IPX_LOCAL_SIZE(320, 31, 1) + 320 + sizeof markers, 1, 48 * 1024);
}
