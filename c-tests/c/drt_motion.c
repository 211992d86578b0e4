/* Curves, single motions, topology and registration. */
#include "suite.h"

enum { W = SCENE_WIDTH, H = SCENE_HEIGHT };

static const double QUARTER = 1.5707963267948966;

TEST(drt_curves_and_angles) {
    const ipx_drt_surface flat = {0, 0, 0, 0}, wave = {0, 2, -1, 0}, touching = {3, 4, 5, 0}, across = {0, 0, 0, 1};
    const ipx_drt_angle none = {1, 1, 2};
    ipx_drt_relation relation;
    double radians;
    int32_t order;
    CHECK(!ipx_drt_surface_relate(&flat, &flat, &relation) && relation.kind == IPX_DRT_IDENTICAL);
    CHECK(!ipx_drt_surface_relate(&flat, &touching, &relation) && relation.kind == IPX_DRT_TANGENT);
    CHECK(!ipx_drt_surface_relate(&wave, &touching, &relation) && relation.kind == IPX_DRT_APART);
    CHECK(!ipx_drt_surface_relate(&wave, &flat, &relation) && relation.kind == IPX_DRT_CROSSING);
    CHECK(!ipx_drt_angle_get_radians(&relation.angles[0], &radians) && radians > 0.523598 && radians < 0.523599);
    CHECK(!ipx_drt_angle_compare(&relation.angles[0], &relation.angles[1], &order) && order == -1);
    REFUSED(ipx_drt_surface_relate(&flat, &across, &relation), DIFFERENT_AXES);
    REFUSED(ipx_drt_surface_relate(&flat, NULL, &relation), NULL);
    REFUSED(ipx_drt_angle_compare(&relation.angles[0], &none, &order), ARGUMENT);
    return NULL;
}

TEST(drt_a_quarter_turn_and_back) {
    char turned[W * H], back[W * H];
    const ipx_image image = bytes_image(scene, W, H), turned_image = bytes_image(turned, H, W);
    const ipx_canvas upright = {turned, sizeof turned, H, W, H, 1, 0}, flat = {back, sizeof back, W, H, W, 1, 0};
    ipx_motion motion;
    OK(ipx_motion_about(3, 1.5, 1.5, 3, QUARTER, &motion));
    OK(ipx_motion_apply(&motion, IPX_MOTION_FORWARD, &image, 0, &upright));
    CHECK(!memcmp(turned + H * (W - 1), "ddcc", H));
    OK(ipx_motion_invert(&motion, &motion));
    OK(ipx_motion_apply(&motion, IPX_MOTION_BACKWARD, &turned_image, 0, &flat));
    CHECK(!memcmp(back, scene, sizeof back));
    REFUSED(ipx_motion_apply(&motion, 2, &image, 0, &flat), ARGUMENT);
    REFUSED(ipx_motion_apply(&motion, IPX_MOTION_FORWARD, &image, 256, &flat), VALUE_TOO_LARGE);
    REFUSED(ipx_motion_apply(&motion, IPX_MOTION_FORWARD, &turned_image, 0, &upright), OVERLAP);
    REFUSED(ipx_motion_apply(NULL, IPX_MOTION_FORWARD, &image, 0, &flat), NULL);
    REFUSED(ipx_motion_about(0, 0, 1e9, 0, 0, &motion), MOTION);
    return NULL;
}

TEST(drt_neighbours_of_a_motion) {
    static const ipx_drt_point points[] = {{1, 0}, {0, 0}, {-5, 7}};
    const ipx_drt_support support = IPX_DRT_POINTS(points, 3);
    const ipx_motion motion = {-0.3, -0.4, 0.8}, still = {0, 0, 0};
    ipx_drt_neighbour neighbours[16];
    ipx_drt_point own[3], other[3];
    uint32_t injective;
    size_t count, pixels;
    CHECK(!ipx_motion_is_injective(&motion, &support, &injective) && !injective);
    CHECK(!ipx_motion_is_injective(&still, &support, &injective) && injective);
    OK(ipx_motion_list_mapping(&motion, &support, own, 3, &pixels));
    CHECK(!ipx_motion_list_neighbours(&motion, &support, neighbours, 16, &count) && count >= 4);
    for (const ipx_drt_neighbour *next = neighbours; next < neighbours + count; next++) {
        CHECK(next->has_motion && !ipx_motion_list_mapping(&next->motion, &support, other, 3, &pixels));
        CHECK(!memcmp(&other[next->pixel], &next->to, sizeof next->to));
        other[next->pixel] = next->from;
        CHECK(!memcmp(own, other, sizeof own));
    }
    REFUSED(ipx_motion_list_neighbours(&motion, &support, neighbours, 3, &count), LIST_TOO_SMALL);
    REFUSED(ipx_motion_list_neighbours(&motion, NULL, neighbours, 16, &count), NULL);
    return NULL;
}

TEST(drt_topology_is_checked_and_mended) {
    enum { SIZE = IPX_TOPOLOGY_SCRATCH_SIZE(3, 1, 1, 200) };
    const ipx_image bar = bytes_image("aaa", 3, 1), mixed = bytes_image("abc", 3, 1);
    const ipx_topology_spec spec = IPX_TOPOLOGY_SPEC(3, 1, 1, 200, 0);
    const ipx_motion motion = {0, 0.2, 0.2};
    void *scratch = lend(SIZE);
    ipx_motion kept;
    uint32_t verdict, found;
    OK(ipx_topology_check(&spec, &bar, &motion, scratch, SIZE, &verdict));
    CHECK(verdict == IPX_TOPOLOGY_REGIONS_DIFFER);
    CHECK(!ipx_topology_search(&spec, &bar, &motion, scratch, SIZE, &kept, &found) && found);
    CHECK(!ipx_topology_check(&spec, &bar, &kept, scratch, SIZE, &verdict) && verdict == IPX_TOPOLOGY_KEPT);
    REFUSED(ipx_topology_check(&spec, &mixed, &motion, scratch, SIZE, &verdict), TOO_MANY_REGIONS);
    REFUSED(ipx_topology_check(&spec, &bar, &motion, scratch, SIZE - 1, &verdict), SCRATCH_TOO_SMALL);
    REFUSED(ipx_topology_search(&spec, &bar, &motion, scratch, SIZE, NULL, &found), NULL);
    return NULL;
}

TEST(drt_registration_finds_a_patch) {
    enum { SIZE = IPX_REGISTRATION_SCRATCH_SIZE(2, 3) };
    const ipx_image patch = bytes_image("aadcdc", 2, 3), target = bytes_image(scene, W, H);
    ipx_registration pair = IPX_REGISTRATION(&patch, &target, IPX_METRIC_MISMATCH, 0);
    ipx_drt_window window = {{0, 0}, {W - 1, H - 1}, 0, 0};
    ipx_drt_match best, reached;
    ipx_motion start;
    uint64_t cost;
    CHECK(!ipx_registration_find_best(&pair, &window, lend(SIZE), SIZE, &best) && best.cost == 0);
    CHECK(!ipx_registration_get_cost(&pair, &best.motion, &cost) && cost == 0);
    OK(ipx_motion_about(1, 1, 4, 1, -QUARTER, &start));
    CHECK(!ipx_registration_get_cost(&pair, &start, &cost) && cost > 0);
    CHECK(!ipx_registration_descend(&pair, &start, 1, 100, &reached) && reached.settled && reached.cost == 0);
    REFUSED(ipx_registration_descend(&pair, &start, -1, 100, &reached), MOTION);
    REFUSED(ipx_registration_find_best(&pair, &window, lend(SIZE - 1), SIZE - 1, &best), SCRATCH_TOO_SMALL);
    window.least.x = W;
    REFUSED(ipx_registration_find_best(&pair, &window, lend(SIZE), SIZE, &best), RANGE);
    pair.metric = 3;
    REFUSED(ipx_registration_get_cost(&pair, &start, &cost), ARGUMENT);
    pair.patch = NULL;
    REFUSED(ipx_registration_get_cost(&pair, &start, &cost), NULL);
    return NULL;
}
