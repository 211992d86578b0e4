/* Turns a mask of thin rings and dots, and keeps its topology.
 * boards: m4f m0 rv32
 * flash: 32972
 */
#include "harness.h"

enum { SIDE = 22, CANVAS = 30, REGIONS = 12 };

static uint8_t mask[SIDE * SIDE], turned[CANVAS * CANVAS];
static IPX_BUFFER(scratch, IPX_MOVE_SCRATCH_SIZE(CANVAS * CANVAS, REGIONS));

void run(void) {
    static const ipx_image image = IPX_IMAGE(mask, SIDE, SIDE, 1);
    static const ipx_canvas canvas = IPX_CANVAS(turned, CANVAS, CANVAS, 1);
    static ipx_move_spec spec = IPX_MOVE_SPEC(SIDE, SIDE, REGIONS, 1);
    static ipx_move_report report;
    static ipx_motion motion;
    for (int at = 0; at < SIDE * SIDE; at++) {
        const int x = at % SIDE % 11 - 5, y = at / SIDE % 11 - 5, distance = (x < 0 ? -x : x) + (y < 0 ? -y : y);
        mask[at] = distance == 0 || distance == 4;
    }
    CALL(ipx_motion_fit(SIDE, SIDE, 0.5, 0, 0, &motion, &spec.canvas_width, &spec.canvas_height));
    CALL(ipx_move_image(&spec, &image, &motion, &canvas, scratch, sizeof scratch, &report));
    REQUIRE(report.split > 0 && report.mended > 0);
    result("mended", report.mended);
    digest(&report, sizeof report);
    digest(turned, sizeof turned);
    result_digest("turned");
    figure("ram", sizeof scratch, 1, 0);
    figure("instructions/pixel", take_instructions(), CANVAS * CANVAS, 0);
}
