/* Counting, enumerating and the explicit graph. */
#include "suite.h"

enum { PIXELS = 9, IMAGES = 231, SIZE = IPX_DRT_SIZE(PIXELS, 1, 1) };

static ipx_drt_spec octant(void) {
    ipx_drt_spec spec = IPX_DRT_SPEC(3, 3);
    spec.to = 0.7853981633974483;
    spec.ids = 1;
    return spec;
}

TEST(drt_size_macros_equal_the_functions) {
    for (uint32_t i = 0; i < 200; i++) {
        const uint32_t width = 1 + i % 13, height = 1 + i * 7 % 17, levels = i % 3 ? 1 + i % 5 : 1;
        const ipx_drt_tally space = {1 + 3 * i, 5 * i};
        const ipx_topology_spec topology = IPX_TOPOLOGY_SPEC(width * 9, height, i * i, i % 4, 0);
        ipx_drt_spec spec = IPX_DRT_SPEC(width, height);
        size_t size, scratch;
        spec.domain = i % 3 ? IPX_DRT_PAPER : IPX_DRT_COMPLETE;
        spec.n = levels - 1;
        spec.ids = i % 2;
        CHECK(!ipx_drt_size(&spec, &size) && size == IPX_DRT_SIZE(width * height, levels, i % 2));
        OK(ipx_drt_graph_size(&spec, &space, &size));
        OK(ipx_drt_graph_scratch_size(&spec, &space, &scratch));
        CHECK(size == IPX_DRT_GRAPH_SIZE(width * height, space.vertices, space.edges));
        CHECK(scratch == IPX_DRT_GRAPH_SCRATCH_SIZE(width * height, levels, space.vertices));
        CHECK(!ipx_registration_scratch_size(width, height, &size));
        CHECK(size == IPX_REGISTRATION_SCRATCH_SIZE(width, height));
        CHECK(!ipx_topology_scratch_size(&topology, &size));
        CHECK(size == IPX_TOPOLOGY_SCRATCH_SIZE(width * 9, height, i * i, i % 4));
    }
    return NULL;
}

TEST(drt_counts_of_the_papers_family) {
    enum { NEEDED = IPX_DRT_SIZE(4, 3, 0) };
    ipx_drt_spec spec = IPX_DRT_SPEC(2, 2);
    ipx_drt_counts counts;
    spec.domain = IPX_DRT_PAPER;
    spec.n = 2;
    CHECK(!ipx_drt_count(&spec, lend(NEEDED), NEEDED, &counts) && counts.space.vertices == 856);
    spec.to = 6.283185307179586;
    OK(ipx_drt_count(&spec, lend(NEEDED), NEEDED, &counts));
    CHECK(counts.planes[0].vertices == 49 && counts.planes[0].edges == 72);
    CHECK(counts.space.vertices == 877 && counts.space.edges == 2016);
    REFUSED(ipx_drt_count(&spec, lend(NEEDED - 1), NEEDED - 1, &counts), SCRATCH_TOO_SMALL);
    REFUSED(ipx_drt_count(&spec, (char *)lend(NEEDED + 1) + 1, NEEDED, &counts), MISALIGNED);
    REFUSED(ipx_drt_count(&spec, NULL, NEEDED, &counts), NULL);
    REFUSED(ipx_drt_count(&spec, lend(NEEDED), NEEDED, NULL), NULL);
    return NULL;
}

TEST(drt_bad_specs) {
    static const ipx_drt_point twice[] = {{1, 2}, {0, 0}, {1, 2}};
    const ipx_drt_support list = IPX_DRT_POINTS(twice, 3);
    ipx_drt_spec spec;
    size_t size;
#define SPOILT(change, cause) \
    spec = octant(), change;  \
    CHECK(ipx_drt_size(&spec, &size) == IPX_ERROR_##cause)
    SPOILT(spec.struct_size = 8, ARGUMENT);
    SPOILT(spec.domain = 2, ARGUMENT);
    SPOILT(spec.ids = 2, ARGUMENT);
    SPOILT(spec.support.count = 3, ARGUMENT);
    SPOILT(spec.from = 1, RANGE);
    SPOILT(spec.to = 1e300, MOTION);
    SPOILT(spec.support.width = 0, EMPTY_IMAGE);
    SPOILT(spec.support.corner.x = 32766, TOO_LARGE);
    SPOILT(spec.support = list, REPEATED_POINT);
    SPOILT((spec.support = list, spec.support.points = NULL), NULL);
    REFUSED(ipx_drt_size(NULL, &size), NULL);
    for (ipx_status status = IPX_ERROR_REPEATED_POINT; status <= IPX_ERROR_NO_SUCH_VERTEX; status++)
        CHECK(strcmp(ipx_status_message(status), ipx_status_message(399)));
    return NULL;
}

TEST(drt_batches_and_steps_agree) {
    const ipx_drt_spec spec = octant();
    ipx_drt_cursor *batched, *stepped;
    ipx_drt_point kept[PIXELS], listed[PIXELS], afresh[PIXELS];
    ipx_drt_move batch[20], moved[PIXELS];
    ipx_motion motion;
    uint32_t found, images = 0;
    size_t written, count;
    OK(ipx_drt_cursor_init(&spec, memset(lend(SIZE), 0xab, SIZE), SIZE, &batched));
    OK(ipx_drt_cursor_init(&spec, lend(SIZE), SIZE, &stepped));
    do {
        OK(ipx_drt_cursor_read(batched, batch, COUNT(batch), &written));
        for (size_t i = 0; i < written; i++) {
            kept[batch[i].pixel] = batch[i].to;
            if (!batch[i].last) continue;
            CHECK(!ipx_drt_cursor_advance(stepped, &found) && found);
            OK(ipx_drt_cursor_list_moved(stepped, moved, PIXELS, &count));
            for (size_t j = 0; j < count; j++) listed[moved[j].pixel] = moved[j].to;
            CHECK(!memcmp(kept, listed, sizeof kept));
            OK(ipx_drt_cursor_list_mapping(stepped, listed, PIXELS, &count));
            OK(ipx_drt_cursor_get_motion(stepped, &motion));
            OK(ipx_motion_list_mapping(&motion, &spec.support, afresh, PIXELS, &count));
            CHECK(!memcmp(kept, listed, sizeof kept) && !memcmp(kept, afresh, sizeof kept));
            images++;
        }
    } while (written);
    CHECK(images == IMAGES && !ipx_drt_cursor_advance(stepped, &found) && !found);
    REFUSED(ipx_drt_cursor_get_motion(stepped, &motion), NO_CURRENT);
    return NULL;
}

TEST(drt_cursor_mistakes) {
    ipx_drt_spec spec = octant();
    void *memory = lend(SIZE);
    ipx_drt_cursor *cursor;
    ipx_drt_edges *edges;
    ipx_drt_move batch[PIXELS];
    ipx_drt_point points[PIXELS];
    ipx_drt_id id;
    uint32_t found;
    size_t count;
    REFUSED(ipx_drt_cursor_init(&spec, memory, SIZE - 1, &cursor), BUFFER_TOO_SMALL);
    REFUSED(ipx_drt_cursor_advance(cursor, &found), NULL);
    REFUSED(ipx_drt_edges_init(&spec, memory, SIZE - 1, &edges), BUFFER_TOO_SMALL);
    spec.ids = 0;
    REFUSED(ipx_drt_edges_init(&spec, memory, SIZE, &edges), NO_IDS);
    OK(ipx_drt_cursor_init(&spec, memory, SIZE, &cursor));
    REFUSED(ipx_drt_cursor_list_mapping(cursor, points, PIXELS, &count), NO_CURRENT);
    REFUSED(ipx_drt_cursor_advance(cursor, NULL), NULL);
    REFUSED(ipx_drt_cursor_read(cursor, batch, PIXELS - 1, &count), LIST_TOO_SMALL);
    REFUSED(ipx_drt_cursor_read(cursor, (ipx_drt_move *)memory + 20, PIXELS, &count), OVERLAP);
    REFUSED(ipx_drt_cursor_list_moved(cursor, batch, PIXELS, &count), NO_CURRENT);
    OK(ipx_drt_cursor_advance(cursor, &found));
    REFUSED(ipx_drt_cursor_get_id(cursor, &id), NO_IDS);
    REFUSED(ipx_drt_cursor_list_mapping(cursor, points, PIXELS - 1, &count), LIST_TOO_SMALL);
    REFUSED(ipx_drt_cursor_list_mapping(cursor, (ipx_drt_point *)memory + 40, PIXELS, &count), OVERLAP);
    REFUSED(ipx_drt_edges_read((ipx_drt_edges *)cursor, NULL, 0, &count), HANDLE);
    return NULL;
}

static uint32_t all_but(void *avoided, uint32_t vertex) { return vertex != *(uint32_t *)avoided; }

TEST(drt_graph_edges_and_paths) {
    static const ipx_motion still = {0, 0, 0}, turned = {0.1, -0.2, 0.7}, outside = {0, 0, 2};
    enum { PATH = IPX_DRT_PATH_SCRATCH_SIZE(IMAGES) };
    const ipx_drt_spec spec = octant();
    ipx_drt_counts counts;
    ipx_drt_edges *edges;
    ipx_drt_cursor *cursor;
    ipx_drt_graph *graph;
    ipx_drt_link links[32];
    ipx_drt_point mapping[PIXELS];
    ipx_motion motion;
    uint32_t from, to, found, path[40];
    size_t size, scratch_size, count, written;
    OK(ipx_drt_count(&spec, lend(SIZE), SIZE, &counts));
    OK(ipx_drt_graph_size(&spec, &counts.space, &size));
    OK(ipx_drt_graph_scratch_size(&spec, &counts.space, &scratch_size));
    void *memory = lend(size), *scratch = lend(scratch_size);
    REFUSED(ipx_drt_graph_init(&spec, memory, size - 1, scratch, scratch_size, &graph), BUFFER_TOO_SMALL);
    REFUSED(ipx_drt_graph_init(&spec, memory, size, scratch, scratch_size - 1, &graph), SCRATCH_TOO_SMALL);
    REFUSED(ipx_drt_graph_init(&spec, memory, size, memory, size, &graph), OVERLAP);
    OK(ipx_drt_graph_init(&spec, memory, size, scratch, scratch_size, &graph));

    ipx_drt_edge *all = lend(1000 * sizeof *all);
    OK(ipx_drt_edges_init(&spec, lend(SIZE), SIZE, &edges));
    CHECK(!ipx_drt_edges_read(edges, all, 7, &written) && written == 7);
    CHECK(!ipx_drt_edges_read(edges, all + 7, 993, &written) && written + 7 == counts.space.edges);
    OK(ipx_drt_cursor_init(&spec, lend(SIZE), SIZE, &cursor));
    for (uint32_t vertex = 0; vertex < IMAGES; vertex++) {
        ipx_drt_id id;
        size_t degree = 0;
        CHECK(!ipx_drt_cursor_advance(cursor, &found) && !ipx_drt_cursor_get_id(cursor, &id));
        for (size_t i = 0; i < counts.space.edges; i++)
            degree += !memcmp(&all[i].from, &id, sizeof id) || !memcmp(&all[i].to, &id, sizeof id);
        CHECK(!ipx_drt_graph_list_neighbours(graph, vertex, links, 32, &count) && count == degree);
        CHECK(!ipx_drt_graph_get_motion(graph, vertex, &motion));
        CHECK(!ipx_drt_graph_find(graph, &motion, &found) && found == vertex);
    }

    CHECK(!ipx_drt_graph_find(graph, &still, &from) && !ipx_drt_graph_find(graph, &turned, &to));
    CHECK(!ipx_drt_graph_find(graph, &outside, &found) && found == IPX_DRT_NO_VERTEX);
    CHECK(!ipx_drt_graph_list_mapping(graph, from, mapping, PIXELS, &count) && mapping[5].x == 2 && mapping[5].y == 1);
    OK(ipx_drt_graph_list_path(graph, from, to, NULL, NULL, lend(PATH), PATH, path, 40, &count));
    CHECK(count > 2 && path[0] == from && path[count - 1] == to);
    found = path[1];
    OK(ipx_drt_graph_list_path(graph, from, to, all_but, &found, scratch, scratch_size, path, 40, &count));
    CHECK(count > 2 && path[1] != found);
    CHECK(!ipx_drt_graph_list_path(graph, from, to, all_but, &to, scratch, PATH, path, 40, &count) && count == 0);
    REFUSED(ipx_drt_graph_list_path(graph, from, to, NULL, NULL, scratch, PATH - 1, path, 40, &count), SCRATCH_TOO_SMALL);
    REFUSED(ipx_drt_graph_list_path(graph, from, to, NULL, NULL, memory, size, path, 40, &count), OVERLAP);
    REFUSED(ipx_drt_graph_list_path(graph, IMAGES, to, NULL, NULL, scratch, PATH, path, 40, &count), NO_SUCH_VERTEX);
    REFUSED(ipx_drt_graph_list_neighbours(graph, IMAGES, links, 32, &count), NO_SUCH_VERTEX);
    REFUSED(ipx_drt_graph_get_motion((ipx_drt_graph *)cursor, 0, &motion), HANDLE);
    return NULL;
}
