/* The 231 images of a 3 x 3 picture in one octant.
 * boards: m4f m0 rv32
 * flash: 28262
 */
#include "harness.h"

enum { SIDE = 3, PIXELS = SIDE * SIDE, IMAGES = 231, CANVAS = 5, BATCH = 32 };

static const double OCTANT = 0.7853981633974483;
static const uint8_t picture[PIXELS] = {1, 2, 3, 4, 5, 6, 7, 8, 9};
static const ipx_image image = IPX_IMAGE(picture, SIDE, SIDE, 1);
static const ipx_drt_support support = IPX_DRT_GRID(SIDE, SIDE);

static IPX_BUFFER(memory, IPX_DRT_SIZE(PIXELS, 1, 0));
static uint8_t moved[CANVAS * CANVAS];
static const ipx_canvas canvas = IPX_CANVAS(moved, CANVAS, CANVAS, 1);
static ipx_drt_point mapping[PIXELS], again[PIXELS];

void run(void) {
    static ipx_drt_spec spec = IPX_DRT_SPEC(SIDE, SIDE);
    static ipx_drt_move batch[BATCH];
    ipx_drt_cursor *cursor;
    ipx_motion motion;
    uint32_t found, images = 0;
    size_t count;
    spec.to = OCTANT;
    CALL(ipx_drt_cursor_init(&spec, memory, sizeof memory, &cursor));
    do {
        CALL(ipx_drt_cursor_read(cursor, batch, BATCH, &count));
        digest(batch, count * sizeof batch[0]);
        for (size_t i = 0; i < count; i++) {
            mapping[batch[i].pixel] = batch[i].to;
            images += batch[i].last;
            if (batch[i].last) digest(mapping, sizeof mapping);
        }
    } while (count);
    REQUIRE(images == IMAGES);
    result("images", images);
    result_digest("mappings");
    figure("ram", sizeof memory, 1, 0);
    figure("instructions/image", take_instructions(), images, 0);

    CALL(ipx_drt_cursor_init(&spec, memory, sizeof memory, &cursor));
    for (;; images--) {
        CALL(ipx_drt_cursor_advance(cursor, &found));
        if (!found) break;
        CALL(ipx_drt_cursor_list_moved(cursor, batch, BATCH, &count));
        digest(batch, count * sizeof batch[0]);
        CALL(ipx_drt_cursor_list_mapping(cursor, mapping, PIXELS, &count));
        CALL(ipx_drt_cursor_get_motion(cursor, &motion));
        digest(&motion, sizeof motion);
        CALL(ipx_motion_list_mapping(&motion, &support, again, PIXELS, &count));
        for (int i = 0; i < PIXELS; i++) REQUIRE(again[i].x == mapping[i].x && again[i].y == mapping[i].y);
        motion.a += 2;
        CALL(ipx_motion_apply(&motion, IPX_MOTION_FORWARD, &image, 0, &canvas));
        digest(moved, sizeof moved);
    }
    REQUIRE(images == 0);
    result_digest("motions-and-images");
}
