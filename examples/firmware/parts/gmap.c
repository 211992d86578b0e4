/* Implicit Gmaps, the regions of a small volume, and a mesh. volume.c calls the subject's other functions.
 * boards: m4f m0 rv32
 * flash: 32972
 */
#include "harness.h"

enum { W = 12, H = 8, D = 6, REGIONS = 8, CONTACTS = 16, SEEDS = 32, FACES = 96, BATCH = 48 };

static uint8_t voxels[D][H][W];
static IPX_BUFFER(memory, IPX_VOLUME_MAP_SIZE(W, H, D, REGIONS, CONTACTS));
/* The surface is the largest of the things that take turns in it. */
static IPX_BUFFER(scratch, IPX_SURFACE_SIZE(FACES));
static union {
    struct {
        uint64_t darts[BATCH];
        ipx_gmap_cell cells[BATCH];
        ipx_gmap_tuple tuples[BATCH];
        uint8_t answers[BATCH];
    } batch;
    ipx_volume_region regions[REGIONS];
    ipx_contact contacts[REGIONS];
    ipx_face faces[FACES];
    ipx_vertex vertices[2 * FACES];
    ipx_triangle triangles[2 * FACES];
    uint32_t painted[D * H * W];
} out;

static const ipx_volume volume = IPX_VOLUME(voxels, W, H, D, 1);

/* A ring, a box with a hollow, and a slab. */
static void draw(void) {
    for (int at = 0; at < D * H * W; at++) {
        const int x = at % W, y = at / W % H, z = at / (W * H);
        const int ring = z == 2 && x >= 1 && x <= 4 && y >= 1 && y <= 5 && !(x >= 2 && x <= 3 && y >= 2 && y <= 4);
        const int box = x >= 6 && x <= 9 && y >= 2 && y <= 5 && z >= 1 && z <= 4 && !(x == 7 && y == 3 && z == 2);
        voxels[z][y][x] = ring ? 1 : box ? 2 : x == W - 1 ? 3 : 0;
    }
}

static void walk_grid(const ipx_gmap_spec *spec) {
    uint64_t *const darts = out.batch.darts;
    ipx_gmap_cell *const cells = out.batch.cells;
    ipx_gmap *gmap;
    ipx_gmap_info info;
    size_t count;
    CALL(ipx_gmap_size(spec, &count));
    CALL(ipx_gmap_init(spec, scratch, count, &gmap));
    CALL(ipx_gmap_describe(gmap, &info));
    digest(&info, sizeof info);
    for (uint32_t i = 0; i <= spec->dimension; i++) {
        uint64_t cursor = info.darts / 3;
        CALL(ipx_gmap_read_darts(gmap, &cursor, darts, BATCH, &count));
        CALL(ipx_gmap_apply_alpha(gmap, i, darts, count));
        CALL(ipx_gmap_decode_darts(gmap, darts, count, out.batch.tuples));
        CALL(ipx_gmap_encode_darts(gmap, out.batch.tuples, count, darts));
        CALL(ipx_gmap_get_cells(gmap, i, darts, count, cells));
        CALL(ipx_gmap_get_darts(gmap, cells, count, darts));
        digest(darts, count * sizeof *darts);
        cursor = info.cells[i] / 2;
        CALL(ipx_gmap_read_cells(gmap, i, &cursor, cells, 1, &count));
        CALL(ipx_gmap_list_cell_darts(gmap, cells, 1, darts, BATCH, &count));
        digest(darts, count * sizeof *darts);
        CALL(ipx_gmap_list_incident(gmap, cells, 1, cells + 1, BATCH - 1, &count));
        digest(cells + 1, count * sizeof *cells);
        CALL(ipx_gmap_list_adjacent(gmap, cells, cells + 1, BATCH - 1, &count));
        digest(cells + 1, count * sizeof *cells);
    }
}

static uint64_t walk_labels(const ipx_label_gmap *gmap, uint32_t dimension) {
    uint64_t *const darts = out.batch.darts, cursor = 0, total;
    size_t count, length;
    do {
        CALL(ipx_label_gmap_read_darts(gmap, &cursor, darts, BATCH, &count));
        CALL(ipx_label_gmap_apply_alpha(gmap, dimension - 1, darts, count));
        CALL(ipx_label_gmap_contains(gmap, darts, count, out.batch.answers));
        digest(darts, count * sizeof *darts);
        for (size_t i = 0; i < count; i++) REQUIRE(out.batch.answers[i]);
    } while (count == BATCH);
    CALL(ipx_label_gmap_list_orbit(gmap, 0, darts[0], darts, BATCH, &length));
    digest(darts, length * sizeof *darts);
    CALL(ipx_label_gmap_count_darts(gmap, &total));
    return total;
}

static void label_gmaps(void) {
    const ipx_gmap_spec flat = IPX_GMAP_SPEC_2D(H, W, IPX_ORDER_Z), solid = IPX_GMAP_SPEC_3D(D, H, W, IPX_ORDER_Z);
    ipx_image slice = {voxels[2], W * H, W, H, W, 1, 0};
    ipx_gmap_builder *builder;
    ipx_label_gmap *gmap;
    size_t size, scratch_size;
    CALL(ipx_label_gmap_init_image(&flat, &slice, memory, sizeof memory, &gmap));
    result("darts-2d", walk_labels(gmap, 2));

    CALL(ipx_label_gmap_size(&solid, &size));
    CALL(ipx_label_gmap_scratch_size(&solid, 1, &scratch_size));
    CALL(ipx_gmap_builder_init(&solid, 1, memory, size, scratch, scratch_size, &builder));
    for (int z = 0; z < D; z++) {
        slice.data = voxels[z];
        CALL(ipx_gmap_builder_push_rows(builder, &slice));
    }
    CALL(ipx_gmap_builder_finish(builder, &gmap));
    const uint64_t darts = walk_labels(gmap, 3);
    CALL(ipx_label_gmap_init_volume(&solid, &volume, memory, size, &gmap));
    REQUIRE(walk_labels(gmap, 3) == darts);
    result_digest("label-gmaps");
}

static void mesh(const ipx_volume_map *map, uint32_t region, uint64_t area) {
    const ipx_label_gmap *gmap;
    ipx_surface *surface;
    ipx_surface_info info;
    uint64_t dart;
    size_t count;
    CALL(ipx_volume_map_get_gmap(map, &gmap));
    CALL(ipx_volume_region_list_surfaces(map, region, &dart, 1, &count));
    CALL(ipx_surface_size(area, &count));
    REQUIRE(count <= sizeof scratch);
    take_instructions();
    CALL(ipx_surface_init(gmap, dart, scratch, count, &surface));
    figure("instructions/face", take_instructions(), (uint32_t)area, 0);
    CALL(ipx_surface_describe(surface, &info));
    REQUIRE(info.faces == area && info.genus == 1);
    CALL(ipx_surface_list_faces(surface, out.faces, FACES, &count));
    digest(out.faces, count * sizeof *out.faces);
    CALL(ipx_surface_list_vertices(surface, out.vertices, 2 * FACES, &count));
    digest(out.vertices, count * sizeof *out.vertices);
    CALL(ipx_surface_list_triangles(surface, out.triangles, 2 * FACES, &count));
    digest(out.triangles, count * sizeof *out.triangles);
    result_digest("mesh");
}

static void regions(void) {
    const ipx_volume_spec spec = IPX_VOLUME_SPEC(W, H, D, REGIONS, CONTACTS, SEEDS);
    ipx_volume_map *map;
    ipx_volume_info info;
    size_t size, scratch_size, count;
    CALL(ipx_volume_map_size(&spec, &size));
    CALL(ipx_volume_map_scratch_size(&spec, &scratch_size));
    REQUIRE(scratch_size <= sizeof scratch);
    take_instructions();
    CALL(ipx_volume_map_init(&spec, &volume, memory, size, scratch, scratch_size, &map, NULL));
    figure("instructions/voxel", take_instructions(), W * H * D, 0);
    figure("ram", size + scratch_size, 1, 0);
    CALL(ipx_volume_map_describe(map, &info));
    CALL(ipx_volume_region_describe(map, 1, info.used.regions, out.regions));
    REQUIRE(info.used.regions == 5 && out.regions[2].cavities == 1 && out.regions[3].tunnels == 1);
    digest(out.regions, info.used.regions * sizeof *out.regions);
    const uint64_t ring_area = out.regions[3].area;
    for (uint32_t region = 0; region <= info.used.regions; region++) {
        CALL(ipx_volume_region_list_neighbours(map, region, out.contacts, REGIONS, &count));
        digest(out.contacts, count * sizeof *out.contacts);
    }
    CALL(ipx_volume_map_paint(map, out.painted, D * H * W));
    digest(out.painted, sizeof out.painted);
    result_digest("regions");
    mesh(map, 4, ring_area);
}

void run(void) {
    /* The last has darts of 64 bits, and too many for a plain Morton code. */
    static const ipx_gmap_spec grids[] = {IPX_GMAP_SPEC_2D(240, 320, IPX_ORDER_ROW_MAJOR),
                                          IPX_GMAP_SPEC_3D(512, 512, 512, IPX_ORDER_Z),
                                          IPX_GMAP_SPEC_3D(3000, 4000000000u, 9000, IPX_ORDER_Z)};
    for (int i = 0; i < 3; i++) walk_grid(&grids[i]);
    result_digest("grids");
    draw();
    label_gmaps();
    regions();
}
