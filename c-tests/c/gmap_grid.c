/* Gmaps of grids and of labels. */
#include "suite.h"

static failure make_grid(const ipx_gmap_spec *spec, ipx_gmap **gmap) {
    size_t size;
    CHECK(!ipx_gmap_size(spec, &size) && size == IPX_GMAP_SIZE);
    OK(ipx_gmap_init(spec, lend(size), size, gmap));
    return NULL;
}

/* Reads the cells a few at a time. In each dimension their darts are all the darts. */
static failure cells_cover_the_darts(const ipx_gmap_spec *spec) {
    ipx_gmap *gmap;
    ipx_gmap_info info;
    TRY(make_grid(spec, &gmap));
    OK(ipx_gmap_describe(gmap, &info));
    uint64_t *darts = lend((size_t)info.darts * sizeof *darts), cursor = 0, sum = 0;
    size_t count, length;
    do {
        OK(ipx_gmap_read_darts(gmap, &cursor, darts, 7, &count));
        for (size_t i = 0; i < count; i++) sum += darts[i] * darts[i];
    } while (count == 7);
    CHECK(cursor == info.darts);
    for (uint32_t dimension = 0; dimension <= info.dimension; dimension++) {
        ipx_gmap_cell cells[5], back[5];
        uint64_t rest = sum;
        for (cursor = 0, count = 5; count == 5;) {
            OK(ipx_gmap_read_cells(gmap, dimension, &cursor, cells, 5, &count));
            OK(ipx_gmap_list_cell_darts(gmap, cells, count, darts, (size_t)info.darts, &length));
            for (size_t i = 0; i < length; i++) rest -= darts[i] * darts[i];
            OK(ipx_gmap_get_darts(gmap, cells, count, darts));
            OK(ipx_gmap_apply_alpha(gmap, (dimension + 1) % (info.dimension + 1), darts, count));
            OK(ipx_gmap_get_cells(gmap, dimension, darts, count, back));
            CHECK(!memcmp(cells, back, count * sizeof *cells));
        }
        CHECK(cursor == info.cells[dimension] && rest == 0);
    }
    return NULL;
}

TEST(gmap_cells_cover_the_darts) {
    const ipx_gmap_spec specs[] = {IPX_GMAP_SPEC_2D(3, 5, IPX_ORDER_Z), IPX_GMAP_SPEC_2D(5, 1, IPX_ORDER_ROW_MAJOR),
                                   IPX_GMAP_SPEC_3D(2, 5, 3, IPX_ORDER_Z), IPX_GMAP_SPEC_3D(4, 1, 2, IPX_ORDER_ROW_MAJOR)};
    for (size_t i = 0; i < COUNT(specs); i++) TRY(cells_cover_the_darts(&specs[i]));
    return NULL;
}

TEST(gmap_refuses_specs_and_buffers) {
    const ipx_gmap_spec good = IPX_GMAP_SPEC_2D(3, 5, IPX_ORDER_Z), order = IPX_GMAP_SPEC_2D(3, 5, 2);
    const ipx_gmap_spec empty = IPX_GMAP_SPEC_3D(3, 5, 0, 0), huge = IPX_GMAP_SPEC_3D(1 << 20, 1 << 20, 1 << 20, 0);
    IPX_BUFFER(memory, IPX_GMAP_SIZE + 8);
    ipx_gmap *gmap;
    size_t size;
    REFUSED(ipx_gmap_size(&order, &size), ARGUMENT);
    REFUSED(ipx_gmap_size(&empty, &size), EMPTY_IMAGE);
    REFUSED(ipx_gmap_size(&huge, &size), TOO_LARGE);
    REFUSED(ipx_gmap_size(&good, NULL), NULL);
    REFUSED(ipx_gmap_init(NULL, memory, sizeof memory, &gmap), NULL);
    REFUSED(ipx_gmap_init(&good, (char *)memory + 4, IPX_GMAP_SIZE, &gmap), MISALIGNED);
    REFUSED(ipx_gmap_init(&good, memory, IPX_GMAP_SIZE - 1, &gmap), BUFFER_TOO_SMALL);
    CHECK(gmap == NULL);
    return NULL;
}

TEST(gmap_refuses_darts_and_cells) {
    const ipx_gmap_spec spec = IPX_GMAP_SPEC_2D(3, 5, IPX_ORDER_Z);
    ipx_gmap_tuple tuples[2] = {{{0, 2, 0}, 1, 3}, {{0, 2, 1}, 1, 3}};
    ipx_gmap_cell cells[2] = {{{0, 0, 0}, IPX_SPANS_BACKGROUND}, {{3, 0, 0}, 3}}, out[4];
    uint64_t darts[2] = {1, UINT64_MAX}, cursor = UINT64_MAX;
    ipx_gmap *gmap;
    size_t count;
    TRY(make_grid(&spec, &gmap));
    REFUSED(ipx_gmap_encode_darts(gmap, tuples, 2, darts), NO_SUCH_DART);
    REFUSED(ipx_gmap_decode_darts(gmap, darts, 2, tuples), NO_SUCH_DART);
    REFUSED(ipx_gmap_apply_alpha(gmap, 0, darts, 2), NO_SUCH_DART);
    REFUSED(ipx_gmap_get_darts(gmap, cells, 2, darts), NO_SUCH_CELL);
    REFUSED(ipx_gmap_list_cell_darts(gmap, cells, 2, darts, 2, &count), NO_SUCH_CELL);
    CHECK(darts[0] == 1 && tuples[0].index == 3);
    CHECK(!ipx_gmap_encode_darts(gmap, tuples, 1, darts) && darts[0] == 39);
    CHECK(!ipx_gmap_decode_darts(gmap, darts, 1, tuples + 1) && !memcmp(tuples, tuples + 1, sizeof *tuples));

    REFUSED(ipx_gmap_apply_alpha(gmap, 3, darts, 1), NO_SUCH_DIMENSION);
    REFUSED(ipx_gmap_get_cells(gmap, 3, darts, 1, out), NO_SUCH_DIMENSION);
    REFUSED(ipx_gmap_read_cells(gmap, 3, &cursor, out, 4, &count), NO_SUCH_DIMENSION);
    REFUSED(ipx_gmap_list_incident(gmap, cells, 3, out, 4, &count), NO_SUCH_DIMENSION);
    REFUSED(ipx_gmap_list_adjacent(gmap, cells + 1, out, 4, &count), NO_SUCH_CELL);
    REFUSED(ipx_gmap_list_adjacent(gmap, cells, out, 4, &count), LIST_TOO_SMALL);
    CHECK(count == 12 && !ipx_gmap_list_incident(gmap, cells, 0, NULL, 0, &count) && count == 16);
    REFUSED(ipx_gmap_list_cell_darts(gmap, cells, 1, darts, 2, &count), LIST_TOO_SMALL);
    CHECK(count == 32 && !ipx_gmap_read_darts(gmap, &cursor, darts, 2, &count) && count == 0);

    REFUSED(ipx_gmap_apply_alpha(gmap, 0, NULL, 1), NULL);
    REFUSED(ipx_gmap_read_darts(gmap, NULL, darts, 2, &count), NULL);
    REFUSED(ipx_gmap_read_darts(gmap, darts, darts, 2, &count), OVERLAP);
    REFUSED(ipx_gmap_apply_alpha(gmap, 0, (void *)gmap, 1), OVERLAP);
    REFUSED(ipx_gmap_get_cells(gmap, 0, darts, 1, (void *)darts), OVERLAP);
    REFUSED(ipx_label_gmap_count_darts((void *)gmap, darts), HANDLE);
    return NULL;
}

TEST(label_gmap_size_macros_equal_the_functions) {
    for (uint32_t side = 1; side < 70; side++) {
        const ipx_gmap_spec flat = IPX_GMAP_SPEC_2D(5, side, 0), solid = IPX_GMAP_SPEC_3D(7, 5, side, 1);
        size_t size;
        CHECK(!ipx_label_gmap_size(&flat, &size) && size == IPX_LABEL_GMAP_SIZE_2D(5, side));
        CHECK(!ipx_label_gmap_size(&solid, &size) && size == IPX_LABEL_GMAP_SIZE_3D(7, 5, side));
        CHECK(!ipx_label_gmap_scratch_size(&flat, 2, &size) && size == IPX_LABEL_GMAP_SCRATCH_SIZE_2D(side, 2));
        CHECK(!ipx_label_gmap_scratch_size(&solid, 4, &size) && size == IPX_LABEL_GMAP_SCRATCH_SIZE_3D(5, side, 4));
    }
    return NULL;
}

TEST(label_gmap_of_an_image) {
    enum { SIZE = IPX_LABEL_GMAP_SIZE_2D(SCENE_HEIGHT, SCENE_WIDTH), DARTS = 4 * 36 };
    const ipx_gmap_spec spec = IPX_GMAP_SPEC_2D(SCENE_HEIGHT, SCENE_WIDTH, 0), other = IPX_GMAP_SPEC_3D(SCENE_HEIGHT, SCENE_WIDTH, 1, 0);
    const ipx_image image = bytes_image(scene, SCENE_WIDTH, SCENE_HEIGHT);
    uint64_t darts[DARTS + 5], cursor = 0, total;
    uint8_t answers[DARTS];
    ipx_label_gmap *gmap;
    ipx_surface *surface;
    size_t count, found = 0;
    REFUSED(ipx_label_gmap_init_image(&other, &image, lend(999), 999, &gmap), SHAPE);
    REFUSED(ipx_label_gmap_init_image(&spec, &image, lend(SIZE - 1), SIZE - 1, &gmap), BUFFER_TOO_SMALL);
    OK(ipx_label_gmap_init_image(&spec, &image, lend(SIZE), SIZE, &gmap));
    for (count = 5; count == 5 && found <= DARTS; found += count) OK(ipx_label_gmap_read_darts(gmap, &cursor, darts + found, 5, &count));
    CHECK(!ipx_label_gmap_count_darts(gmap, &total) && total == DARTS && found == DARTS);
    OK(ipx_label_gmap_apply_alpha(gmap, 1, darts, DARTS));
    /* Dart 12 lies between the first two pixels. */
    darts[DARTS - 1] = 12;
    CHECK(!ipx_label_gmap_contains(gmap, darts, DARTS, answers) && memchr(answers, 0, DARTS) == answers + DARTS - 1);
    REFUSED(ipx_label_gmap_apply_alpha(gmap, 1, darts, DARTS), NO_SUCH_DART);
    CHECK(!ipx_label_gmap_list_orbit(gmap, 1, 0, darts, 4, &count) && count == 4);
    REFUSED(ipx_label_gmap_list_orbit(gmap, 2, 0, darts, 4, &count), NO_SUCH_DIMENSION);
    REFUSED(ipx_surface_init(gmap, 0, lend(999), 999, &surface), NO_SUCH_DIMENSION);
    return NULL;
}

TEST(label_gmap_slice_by_slice) {
    enum { W = SCENE_WIDTH, SIZE = IPX_LABEL_GMAP_SIZE_3D(2, 2, W), SCRATCH = IPX_LABEL_GMAP_SCRATCH_SIZE_3D(2, W, 1) };
    const ipx_gmap_spec spec = IPX_GMAP_SPEC_3D(2, 2, W, IPX_ORDER_Z);
    const ipx_volume volume = {scene, 4 * W, 2 * W, W, W, 2, 2, 1, 0};
    void *memory = lend(SIZE), *scratch = lend(SCRATCH);
    const ipx_image first = bytes_image(scene, W, 2), second = bytes_image(scene + 2 * W, W, 2), own = bytes_image(memory, W, 1);
    ipx_gmap_builder *builder;
    ipx_label_gmap *pushed, *whole;
    uint64_t counts[2];
    REFUSED(ipx_gmap_builder_init(&spec, 3, memory, SIZE, scratch, SCRATCH, &builder), PIXEL_SIZE);
    REFUSED(ipx_gmap_builder_init(&spec, 1, memory, SIZE - 1, scratch, SCRATCH, &builder), BUFFER_TOO_SMALL);
    REFUSED(ipx_gmap_builder_init(&spec, 1, memory, SIZE, scratch, SCRATCH - 1, &builder), SCRATCH_TOO_SMALL);
    REFUSED(ipx_gmap_builder_init(&spec, 1, memory, SIZE, memory, SCRATCH, &builder), OVERLAP);
    OK(ipx_gmap_builder_init(&spec, 1, memory, SIZE, scratch, SCRATCH, &builder));
    OK(ipx_gmap_builder_push_rows(builder, &first));
    REFUSED(ipx_gmap_builder_push_rows(builder, &own), OVERLAP);
    REFUSED(ipx_gmap_builder_finish(builder, &pushed), TOO_FEW_ROWS);
    OK(ipx_gmap_builder_push_rows(builder, &second));
    REFUSED(ipx_gmap_builder_push_rows(builder, &second), TOO_MANY_ROWS);
    OK(ipx_gmap_builder_finish(builder, &pushed));
    REFUSED(ipx_gmap_builder_push_rows(builder, &second), HANDLE);
    OK(ipx_label_gmap_init_volume(&spec, &volume, lend(SIZE), SIZE, &whole));
    CHECK(!ipx_label_gmap_count_darts(pushed, counts) && !ipx_label_gmap_count_darts(whole, counts + 1));
    CHECK(counts[0] == counts[1] && counts[0] == 16 * (64 + 8 + 4 + 8));
    return NULL;
}
