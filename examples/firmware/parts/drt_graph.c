/* The graph of a 2 x 2 picture's transformations in one octant: counts, edges and a path.
 * boards: m4f m0 rv32
 * flash: 29043
 */
#include "harness.h"

static const double OCTANT = 0.7853981633974483;

static IPX_BUFFER(memory, IPX_DRT_GRAPH_SIZE(4, 16, 32));
static IPX_BUFFER(scratch, IPX_DRT_GRAPH_SCRATCH_SIZE(4, 1, 16));

void run(void) {
    static ipx_drt_spec spec = IPX_DRT_SPEC(2, 2);
    static ipx_drt_edge some[32];
    static ipx_drt_counts counts;
    static const ipx_motion turned = {0.3, -0.2, 0.7};
    ipx_drt_edges *edges;
    ipx_drt_graph *graph;
    uint32_t vertex, path[16];
    size_t count;
    spec.to = OCTANT;
    spec.ids = 1;
    CALL(ipx_drt_count(&spec, scratch, sizeof scratch, &counts));
    digest(&counts, sizeof counts);
    CALL(ipx_drt_edges_init(&spec, memory, sizeof memory, &edges));
    CALL(ipx_drt_edges_read(edges, some, 32, &count));
    REQUIRE(count == counts.space.edges);
    digest(some, count * sizeof some[0]);
    CALL(ipx_drt_graph_init(&spec, memory, sizeof memory, scratch, sizeof scratch, &graph));
    CALL(ipx_drt_graph_find(graph, &turned, &vertex));
    CALL(ipx_drt_graph_list_path(graph, 0, vertex, NULL, NULL, scratch, sizeof scratch, path, 16, &count));
    digest(path, count * sizeof path[0]);
    result_digest("graph");
}
