/* A grey frame of 96 x 96, folded into a canonical pyramid and unfolded again, all in RAM.
 * boards: m4f rv32
 * flash: 18841
 */
#include "pyramid_scene.h"

enum { SIDE = 96, LEVELS = 7, DARTS = IPX_GRID_DARTS(SIDE, SIDE) };

static uint8_t grey[SIDE * SIDE];
static IPX_BUFFER(memory, IPX_CANONICAL_SIZE(SIDE, DARTS, 0, LEVELS));

/* Painting needs less scratch than folding, which leaves room for its pixels. */
static union {
    IPX_BUFFER(fold, IPX_CANONICAL_GRID_SCRATCH_SIZE(SIDE, SIDE));
    struct {
        IPX_BUFFER(scratch, IPX_CANONICAL_PAINT_SCRATCH_SIZE(DARTS, 0, SIDE * SIDE));
        uint16_t regions[SIDE * SIDE];
    } paint;
} spare;

static uint32_t seal(ipx_canonical *pyramid) {
    const void *data;
    size_t size;
    CALL(ipx_canonical_seal(pyramid, &data, &size));
    digest(data, size);
    return checksum_of(data);
}

void run(void) {
    const ipx_canonical_spec spec = IPX_CANONICAL_GRID_SPEC(SIDE, SIDE, LEVELS);
    const ipx_image image = draw_scene(grey, SIDE);
    const ipx_canvas canvas = {spare.paint.regions, sizeof spare.paint.regions, SIDE, SIDE, 2 * SIDE, 2, 0};
    ipx_canonical *pyramid;
    ipx_canonical_info info;
    /* The stack's budget counts too. */
    figure("ram", sizeof grey + sizeof memory + sizeof spare + 2048, 1, 256 * 1024);

    CALL(ipx_canonical_segment(&spec, &image, NULL, memory, sizeof memory, &spare, sizeof spare, &pyramid));
    figure("fold-instructions/pixel", take_instructions(), SIDE * SIDE, 0);
    CALL(ipx_canonical_describe(pyramid, &info));
    const uint32_t folded = seal(pyramid);
    result_digest("folded");

    take_instructions();
    CALL(ipx_canonical_go_to_level(pyramid, 0, NULL, 0));
    figure("unfold-instructions/pixel", take_instructions(), SIDE * SIDE, 0);
    REQUIRE(seal(pyramid) != folded);
    result_digest("unfolded");

    for (uint32_t level = 0; level <= info.top; level++) {
        ipx_canonical_level_info counts;
        CALL(ipx_canonical_go_to_level(pyramid, level, NULL, 0));
        CALL(ipx_canonical_describe_level(pyramid, level, &counts));
        CALL(ipx_canonical_paint(pyramid, level, &canvas, spare.paint.scratch, sizeof spare.paint.scratch));
        REQUIRE(level > 0 || spare.paint.regions[SIDE * SIDE - 1] == SIDE * SIDE);
        REQUIRE((counts.regions == 1) == (level == info.top));
        digest(spare.paint.regions, sizeof spare.paint.regions);
        result("regions", counts.regions);
    }
    REQUIRE(seal(pyramid) == folded);
    result_digest("levels");
}
