/* Calls in the wrong order, on the fixtures of mistakes.h. */
#include "mistakes.h"

TEST(mistakes_in_the_order_of_builders) {
    ipx_map *map;
    ipx_label_gmap *gmap;
    TRY(build_fixtures());
    REFUSED(ipx_builder_finish(the.builder, &map, NULL), TOO_FEW_ROWS);
    OK(ipx_builder_push_rows(the.builder, &the.image));
    REFUSED(ipx_builder_push_row(the.builder, scene, W), TOO_MANY_ROWS);
    REFUSED(ipx_builder_push_rows(the.builder, &the.image), TOO_MANY_ROWS);
    OK(ipx_builder_finish(the.builder, &map, NULL));
    REFUSED(ipx_builder_push_row(the.builder, scene, W), HANDLE);
    REFUSED(ipx_builder_push_rows(the.builder, &the.image), HANDLE);
    REFUSED(ipx_builder_finish(the.builder, &map, NULL), HANDLE);

    REFUSED(ipx_gmap_builder_finish(the.gmap_builder, &gmap), TOO_FEW_ROWS);
    OK(ipx_gmap_builder_push_rows(the.gmap_builder, &the.image));
    REFUSED(ipx_gmap_builder_push_rows(the.gmap_builder, &the.image), TOO_MANY_ROWS);
    OK(ipx_gmap_builder_finish(the.gmap_builder, &gmap));
    REFUSED(ipx_gmap_builder_push_rows(the.gmap_builder, &the.image), HANDLE);
    REFUSED(ipx_gmap_builder_finish(the.gmap_builder, &gmap), HANDLE);
    return NULL;
}

TEST(mistakes_in_the_order_of_map_calls) {
    const size_t size = IPX_EDIT_SCRATCH_SIZE(W, REGIONS) + IPX_SIMPLIFY_SCRATCH_SIZE(4 * W * H);
    ipx_map_info info;
    TRY(build_fixtures());
    OK(ipx_painter_paint_rows(the.painter, &the.canvas));
    REFUSED(ipx_painter_paint_rows(the.painter, &the.canvas), TOO_MANY_ROWS);
    OK(ipx_polygons_simplify(the.polygons, 1.0, lend(size), size));
    REFUSED(ipx_polygons_simplify(the.polygons, 1.0, lend(size), size), ALREADY_SIMPLIFIED);

    TRY(build_fixtures());
    OK(ipx_map_fill(the.map, 1, lend(size), size));
    REFUSED(ipx_painter_paint_rows(the.painter, &the.canvas), HANDLE);
    /* The map's buffer is put to another use. */
    OK(ipx_gmap_init(&the.gmap_spec, the.map, IPX_GMAP_SIZE, &the.gmap));
    REFUSED(ipx_map_describe(the.map, &info), HANDLE);
    return NULL;
}

TEST(mistakes_in_changing_pyramids_opened_in_place) {
    const void *data;
    size_t size;
    ipx_canonical *canonical;
    ipx_compact *compact;
    TRY(build_fixtures());
    OK(ipx_canonical_seal(the.canonical, &data, &size));
    OK(ipx_canonical_open(data, size, IPX_OPEN_IN_PLACE, lend(IPX_HANDLE_SIZE), IPX_HANDLE_SIZE, NULL, 0, &canonical));
    REFUSED(ipx_canonical_go_to_level(canonical, 1, NULL, 0), READ_ONLY);
    REFUSED(ipx_canonical_go_to_step(canonical, 1, NULL, 0), READ_ONLY);
    REFUSED(ipx_canonical_fold(canonical, NULL, 0, NULL, 0, NULL, 0, NULL), READ_ONLY);
    REFUSED(ipx_canonical_fold_edge(canonical, IPX_CONTRACT_EDGE, 0), READ_ONLY);

    OK(ipx_compact_seal(the.compact, &data, &size));
    OK(ipx_compact_open(data, size, IPX_OPEN_IN_PLACE, lend(IPX_HANDLE_SIZE), IPX_HANDLE_SIZE, &compact));
    size = IPX_COMPACT_SCRATCH_SIZE(W, H, 0);
    REFUSED(ipx_compact_merge(compact, NULL, 0, lend(size), size, NULL), READ_ONLY);
    return NULL;
}

static failure has_no_current(const ipx_drt_cursor *cursor) {
    ipx_motion motion;
    ipx_drt_id id;
    size_t count;
    REFUSED(ipx_drt_cursor_list_mapping(cursor, NULL, 0, &count), NO_CURRENT);
    REFUSED(ipx_drt_cursor_list_moved(cursor, NULL, 0, &count), NO_CURRENT);
    REFUSED(ipx_drt_cursor_get_motion(cursor, &motion), NO_CURRENT);
    REFUSED(ipx_drt_cursor_get_id(cursor, &id), NO_CURRENT);
    return NULL;
}

TEST(mistakes_before_and_after_a_sweep) {
    const size_t size = IPX_DRT_SIZE(2, 1, 1);
    ipx_drt_cursor *cursor;
    uint32_t found = 1;
    TRY(build_fixtures());
    OK(ipx_drt_cursor_init(&the.drt_spec, lend(size), size, &cursor));
    TRY(has_no_current(cursor));
    while (found) OK(ipx_drt_cursor_advance(cursor, &found));
    return has_no_current(cursor);
}
