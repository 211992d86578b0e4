/* A colour frame of 96 x 96, divided into regions and painted in their mean colours.
 * boards: m4f rv32
 * flash: 17664
 */
#include "pyramid_scene.h"

enum { SIDE = 96, PIXELS = SIDE * SIDE, REGIONS = 12 };

static uint8_t rgb[3 * PIXELS], labels[PIXELS];

/* Painting needs little scratch, which leaves room for its pixels. */
static union {
    IPX_BUFFER(merge, IPX_SEGMENT_SCRATCH_SIZE(SIDE, SIDE));
    struct {
        IPX_BUFFER(scratch, IPX_MEANS_SCRATCH_SIZE(REGIONS));
        uint8_t means[3 * PIXELS];
    } paint;
} spare;

void run(void) {
    const ipx_image photo = IPX_PHOTO(rgb, SIDE, SIDE, 1, 3), regions = IPX_IMAGE(labels, SIDE, SIDE, 1);
    const ipx_canvas canvas = IPX_CANVAS(labels, SIDE, SIDE, 1), means = IPX_PHOTO(spare.paint.means, SIDE, SIDE, 1, 3);
    /* The stack's budget counts too. */
    figure("ram", sizeof rgb + sizeof labels + sizeof spare + 2048, 1, 576 * 1024);
    draw_scene(labels, SIDE);
    for (uint32_t at = 0; at < PIXELS; at++) {
        rgb[3 * at] = labels[at];
        rgb[3 * at + 1] = (uint8_t)(labels[at] / 2 + at / SIDE);
        rgb[3 * at + 2] = (uint8_t)(255 - labels[at]);
    }

    CALL(ipx_segment(&photo, 3, REGIONS, &canvas, &spare, sizeof spare));
    figure("instructions/pixel", take_instructions(), PIXELS, 0);
    /* The disc is apart from the ground on both its sides. */
    REQUIRE(labels[44 * SIDE + 12] != labels[44 * SIDE + 16] && labels[44 * SIDE + 64] != labels[44 * SIDE + 68]);
    digest(labels, sizeof labels);
    result_digest("labels");
    CALL(ipx_paint_means(&photo, 3, &regions, &means, spare.paint.scratch, sizeof spare.paint.scratch));
    digest(spare.paint.means, sizeof spare.paint.means);
    result_digest("means");
}
