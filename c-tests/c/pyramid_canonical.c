/* Canonical pyramids. */
#include "suite.h"

enum { W = SCENE_WIDTH, H = SCENE_HEIGHT, LEVELS = 3, DARTS = IPX_GRID_DARTS(W, H) };
enum { SIZE = IPX_CANONICAL_SIZE(W, DARTS, 0, LEVELS), SCRATCH = IPX_CANONICAL_GRID_SCRATCH_SIZE(W, H) };
static const ipx_canonical_spec grid = IPX_CANONICAL_GRID_SPEC(W, H, LEVELS);

/* Holds a level's regions against a digit for each pixel. */
static failure shows(const ipx_canonical *pyramid, uint32_t level, const char *digits) {
    uint8_t pixels[W * H];
    const ipx_canvas canvas = {pixels, sizeof pixels, W, H, W, 1, 0};
    ipx_canonical_spec spec = IPX_CANONICAL_TWOMAP_SPEC(0, 0);
    pyramid_sizes sizes;
    CHECK(!ipx_canonical_get_spec(pyramid, &spec) && !size_canonical(&spec, &sizes));
    void *scratch = lend(sizes.paint_scratch);
    REFUSED(ipx_canonical_paint(pyramid, level, &canvas, scratch, sizes.paint_scratch - 1), SCRATCH_TOO_SMALL);
    OK(ipx_canonical_paint(pyramid, level, &canvas, scratch, sizes.paint_scratch));
    for (int i = 0; i < W * H; i++) CHECK(pixels[i] == digits[i] - '0');
    return NULL;
}

static const char components[] = "1111122133112213311441111144";

TEST(canonical_size_macros_equal_the_functions) {
    static const uint32_t sides[] = {1, 2, 7, 8, 96, 127, 128, 129, 4000};
    for (size_t i = 0; i < COUNT(sides) * COUNT(sides); i++) {
        const uint32_t width = sides[i % COUNT(sides)], height = sides[i / COUNT(sides)], levels = (uint32_t)i;
        const uint32_t darts = 32 * height, runs = 3 * height;
        const ipx_canonical_spec specs[] = {IPX_CANONICAL_GRID_SPEC(width, height, levels),
                                            IPX_CANONICAL_TWOMAP_SPEC(darts, levels),
                                            {sizeof specs[0], width, height, darts, runs, levels}};
        const uint32_t sites[] = {width * height, 0, runs};
        for (int base = 0; base < 3; base++) {
            const ipx_canonical_spec spec = specs[base];
            pyramid_sizes sizes;
            OK(size_canonical(&spec, &sizes));
            CHECK(sizes.buffer == IPX_CANONICAL_SIZE(spec.width, spec.darts, spec.runs, levels));
            CHECK(base != 0 || sizes.scratch == IPX_CANONICAL_GRID_SCRATCH_SIZE(width, height));
            CHECK(base != 1 || sizes.scratch == IPX_CANONICAL_TWOMAP_SCRATCH_SIZE(darts));
            CHECK(base != 2 || sizes.scratch == IPX_CANONICAL_MAP_SCRATCH_SIZE(width, darts));
            CHECK(sizes.paint_scratch == IPX_CANONICAL_PAINT_SCRATCH_SIZE(spec.darts, spec.runs, sites[base]));
        }
    }
    return NULL;
}

TEST(canonical_labels_stores_and_unfolds) {
    const ipx_merge_rule rule = IPX_COMPONENTS_RULE;
    const ipx_image image = bytes_image(scene, W, H);
    ipx_canonical *pyramid, *opened;
    ipx_canonical_info info;
    ipx_canonical_level_info counts;
    const void *data, *again;
    size_t size, size_again;
    OK(ipx_canonical_segment(&grid, &image, &rule, lend(SIZE), SIZE, lend(SCRATCH), SCRATCH, &pyramid));
    CHECK(!ipx_canonical_describe_level(pyramid, 1, &counts) && counts.regions == SCENE_REGIONS);
    REFUSED(ipx_canonical_describe_level(pyramid, 2, &counts), NO_SUCH_LEVEL);
    CHECK(!ipx_canonical_seal(pyramid, &data, &size) && size == SIZE - IPX_HANDLE_SIZE);

    const char *odd = memcpy((char *)lend(size + 1) + 1, data, size);
    OK(ipx_canonical_open(odd, size, IPX_OPEN_IN_PLACE, lend(IPX_HANDLE_SIZE), IPX_HANDLE_SIZE, NULL, 0, &opened));
    TRY(shows(opened, 1, components));
    REFUSED(ipx_canonical_go_to_level(opened, 0, NULL, 0), READ_ONLY);
    REFUSED(ipx_canonical_fold_edge(opened, IPX_REMOVE_EDGE, 0), READ_ONLY);
    CHECK(!ipx_canonical_seal(opened, &again, &size_again) && again == odd && size_again == size);

    REFUSED(ipx_canonical_open(odd, size, IPX_OPEN_COPY, lend(SIZE), SIZE - 1, NULL, 0, &opened), BUFFER_TOO_SMALL);
    REFUSED(ipx_canonical_open(odd, size - 1, IPX_OPEN_COPY, lend(SIZE), SIZE, NULL, 0, &opened), TRUNCATED);
    REFUSED(ipx_canonical_open(odd, size, 2, lend(SIZE), SIZE, NULL, 0, &opened), ARGUMENT);
    OK(ipx_canonical_open(odd, size, IPX_OPEN_COPY, lend(SIZE), SIZE, NULL, 0, &opened));
    OK(ipx_canonical_go_to_step(opened, 1, NULL, 0));
    OK(ipx_canonical_describe(opened, &info));
    CHECK(info.top == 1 && info.level == 0 && info.step == 1 && info.darts == DARTS - 2);
    CHECK(2 * info.last_step == DARTS - counts.darts);
    REFUSED(ipx_canonical_go_to_step(opened, info.last_step + 1, NULL, 0), NO_SUCH_STEP);
    REFUSED(ipx_canonical_go_to_level(opened, 1, lend(SCRATCH), SCRATCH - 1), SCRATCH_TOO_SMALL);
    REFUSED(ipx_canonical_go_to_level(opened, 1, opened, SCRATCH), OVERLAP);
    OK(ipx_canonical_go_to_level(opened, 1, lend(SCRATCH), SCRATCH));
    CHECK(!ipx_canonical_seal(opened, &again, &size_again) && !memcmp(again, odd, size));
    return NULL;
}

TEST(canonical_folds_a_topological_map_by_kernels) {
    ipx_map *map;
    ipx_canonical_spec spec = IPX_CANONICAL_TWOMAP_SPEC(0, 0);
    pyramid_sizes sizes;
    ipx_canonical *pyramid;
    uint32_t regions[16], spoke = 0, loop = 0, at_fault = 99;
    size_t count;
    TRY(build_scene(&map));
    CHECK(!ipx_canonical_measure_map(map, 1, &spec) && spec.darts == 16 && spec.runs == 12);
    OK(size_canonical(&spec, &sizes));
    void *scratch = lend(sizes.scratch);
    REFUSED(ipx_canonical_init_map(&grid, map, lend(SIZE), SIZE, scratch, sizes.scratch, &pyramid), WRONG_BASE);
    OK(ipx_canonical_init_map(&spec, map, lend(sizes.buffer), sizes.buffer, scratch, sizes.scratch, &pyramid));
    CHECK(!ipx_canonical_list_regions(pyramid, NULL, 0, NULL, 0, &count) && count == 16);
    REFUSED(ipx_canonical_list_regions(pyramid, scratch, sizes.scratch, regions, 15, &count), LIST_TOO_SMALL);
    OK(ipx_canonical_list_regions(pyramid, scratch, sizes.paint_scratch, regions, 16, &count));
    for (uint32_t dart = 0; dart < 16; dart++) {
        if (regions[dart] == 3) spoke = dart;
        if (regions[dart] == regions[dart ^ 1]) loop = dart;
    }
    REFUSED(ipx_canonical_fold(pyramid, &loop, 1, NULL, 0, scratch, sizes.scratch, &at_fault), LOOP);
    CHECK(at_fault == loop);
    REFUSED(ipx_canonical_fold(pyramid, NULL, 0, &spoke, 1, NULL, 0, NULL), BRIDGE);
    REFUSED(ipx_canonical_fold(pyramid, &spoke, 1, &spoke, 1, NULL, 0, NULL), REPEATED_EDGE);
    REFUSED(ipx_canonical_fold(pyramid, NULL, 1, NULL, 0, NULL, 0, NULL), NULL);
    OK(ipx_canonical_fold(pyramid, &spoke, 1, &loop, 1, scratch, sizes.scratch, NULL));
    REFUSED(ipx_canonical_fold(pyramid, NULL, 0, NULL, 0, NULL, 0, NULL), TOO_MANY_LEVELS);
    TRY(shows(pyramid, 0, components));
    return shows(pyramid, 1, "1111122111112211111331111133");
}

TEST(canonical_folds_a_bare_map_edge_by_edge) {
    static const uint32_t sigma[] = {5, 2, 1, 4, 3, 0};
    const ipx_canonical_spec spec = IPX_CANONICAL_TWOMAP_SPEC(6, 1);
    enum { BARE = IPX_CANONICAL_SIZE(0, 6, 0, 1), ROOM = IPX_CANONICAL_TWOMAP_SCRATCH_SIZE(6) };
    uint32_t darts[] = {0, 1};
    const ipx_canvas canvas = {darts, 4, 1, 1, 4, 4, 0};
    ipx_twomap *triangle;
    ipx_canonical *pyramid;
    OK(ipx_twomap_init_permutation(sigma, 6, lend(IPX_TWOMAP_SIZE(6)), IPX_TWOMAP_SIZE(6), &triangle));
    OK(ipx_canonical_init_twomap(&spec, triangle, lend(BARE), BARE, lend(ROOM), ROOM, &pyramid));
    OK(ipx_canonical_fold_edge(pyramid, IPX_CONTRACT_EDGE, 5));
    OK(ipx_canonical_fold_edge(pyramid, IPX_CONTRACT_EDGE, 0));
    REFUSED(ipx_canonical_fold_edge(pyramid, IPX_CONTRACT_EDGE, 0), LOOP);
    REFUSED(ipx_canonical_fold_edge(pyramid, IPX_REMOVE_VERTEX, 0), ARGUMENT);
    REFUSED(ipx_canonical_fold_edge(pyramid, IPX_REMOVE_EDGE, 2), MISSING_DART);
    CHECK(!ipx_canonical_apply(pyramid, IPX_SIGMA, darts, 2) && darts[0] == 1 && darts[1] == 0);
    REFUSED(ipx_canonical_paint(pyramid, 0, &canvas, lend(ROOM), ROOM), NO_PIXELS);
    REFUSED(ipx_canonical_apply((ipx_canonical *)triangle, IPX_SIGMA, darts, 2), HANDLE);
    return NULL;
}

TEST(canonical_refuses_bad_specs_and_memory) {
    const ipx_image image = bytes_image(scene, W, H), narrow = bytes_image(scene, W - 1, H);
    const ipx_merge_rule flat = IPX_THRESHOLD_RULE(5, 100), nobody = IPX_CUSTOM_RULE(NULL, NULL);
    const ipx_canonical_spec odd = IPX_CANONICAL_TWOMAP_SPEC(3, 1), tall = IPX_CANONICAL_GRID_SPEC(W, H, 255);
    char *buffer = lend(SIZE + 1), *scratch = lend(SCRATCH);
    size_t size;
    ipx_canonical *pyramid;
    REFUSED(ipx_canonical_size(&odd, &size), DART_COUNT);
    REFUSED(ipx_canonical_segment(&grid, &image, NULL, buffer, SIZE - 1, scratch, SCRATCH, &pyramid), BUFFER_TOO_SMALL);
    REFUSED(ipx_canonical_segment(&grid, &image, NULL, buffer, SIZE, scratch, SCRATCH - 1, &pyramid), SCRATCH_TOO_SMALL);
    REFUSED(ipx_canonical_segment(&grid, &image, NULL, buffer + 1, SIZE, scratch, SCRATCH, &pyramid), MISALIGNED);
    REFUSED(ipx_canonical_segment(&grid, &image, NULL, scratch, SIZE, scratch, SCRATCH, &pyramid), OVERLAP);
    REFUSED(ipx_canonical_segment(&grid, NULL, NULL, buffer, SIZE, scratch, SCRATCH, &pyramid), NULL);
    REFUSED(ipx_canonical_segment(&grid, &narrow, NULL, buffer, SIZE, scratch, SCRATCH, &pyramid), WIDTH);
    REFUSED(ipx_canonical_segment(&grid, &image, &flat, buffer, SIZE, scratch, SCRATCH, &pyramid), THRESHOLD);
    REFUSED(ipx_canonical_segment(&grid, &image, &nobody, buffer, SIZE, scratch, SCRATCH, &pyramid), NULL);
    REFUSED(ipx_canonical_segment(&tall, &image, NULL, buffer, SIZE, scratch, SCRATCH, &pyramid), TOO_LARGE);
    CHECK(pyramid == NULL);
    return NULL;
}
