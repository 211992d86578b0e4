// The C++ layer of contours, shape and intensity.
#include <interpixel.hpp>
#include <vector>

#include "../c/suite.h"

namespace {

constexpr uint32_t SIDE = 40;

// A square on its corner, with a hole in the middle.
std::vector<uint8_t> diamond() {
    std::vector<uint8_t> mask;
    for (int y = 0; y < int{SIDE}; y++) {
        for (int x = 0; x < int{SIDE}; x++) {
            const int away = std::abs(x - 20) + std::abs(y - 20);
            mask.push_back(away <= 15 && away > 2 ? 255 : 0);
        }
    }
    return mask;
}

} // namespace

TEST(cpp_finds_contours_in_one_call) {
    const auto mask = diamond();
    const auto found = ipx::Contours::build(ipx::image(mask.data(), SIDE, SIDE));
    CHECK(found && found->blobs().size() == 1 && found->blob(1)->holes == 1);
    CHECK(found->points(1)->size() == 4 && found->points(1, 1, IPX_CHAIN_ALL)->size() == 12);
    CHECK(found->points(1, 2).status() == IPX_ERROR_NO_SUCH_CONTOUR);
    CHECK(ipx::measure(*found->polygon(1, 0, 2))->area == -450 && ipx::measure(*found->hull(1))->area == 450);
    CHECK(found->shape(1)->rectangle.centre.y == 20 && found->moments(1)->centroid.x == 20);
    CHECK((*found->label_totals())[0].label == 255 && ipx::measure(std::vector<ipx_point>())->length == 0);

    const ipx::Map &map = *found->map();
    const uint32_t ring = *map.region_at(20, 10);
    CHECK(*found->blob_of(ring) == 1 && ipx::hull(map, ring)->size() == 4 && ipx::shape(map, ring)->hull_area == 450);
    CHECK((*ipx::label_totals(map))[0].count == 2);
    auto grey = ipx::Intensities::start(map);
    for (uint32_t y = 0; y < SIDE; y++) CHECK(grey->push_row(std::vector<uint32_t>(SIDE, y).data(), SIDE));
    CHECK(grey->blob(*found, 1)->mean == 20 && grey->region(ring)->least == 5);
    return nullptr;
}

TEST(cpp_measures_floats) {
    const auto mask = diamond();
    const auto found = ipx::Contours::build(ipx::image(mask.data(), SIDE, SIDE));
    std::vector<float> pairs(2 * SIDE * SIDE, 0.25f);
    std::vector<double> rows;
    for (uint32_t y = 0; y < SIDE; y++) rows.insert(rows.end(), SIDE, y - 0.5);
    const ipx::Floats second = ipx::floats(pairs.data() + 1, SIDE, SIDE, 0, 2), heights = ipx::floats(rows.data(), SIDE, SIDE);
    CHECK(found->measure(1, second)->mean == 0.25 && found->measure(1, second.without(0.25))->count == 0);
    CHECK(found->measure(1, heights)->mean == 19.5 && found->measure(1, heights.without(4.5))->least == 5.5);
    CHECK(ipx::measure(*found->map(), 1, heights)->least == -0.5);
    CHECK(found->measure(1, ipx::floats(rows.data(), SIDE, 1)).status() == IPX_ERROR_TOO_FEW_ROWS);
    return nullptr;
}

TEST(cpp_finds_contours_in_lent_memory) {
    const auto mask = diamond();
    IPX_BUFFER(memory, IPX_CONTOURS_SIZE(3));
    IPX_BUFFER(scratch, IPX_CONTOURS_SCRATCH_SIZE(SIDE, 3));
    IPX_BUFFER(rows, IPX_SHAPE_SCRATCH_SIZE(SIDE));
    ipx_point four[4], three[3];
    const auto map = ipx::Map::build(ipx::image(mask.data(), SIDE, SIDE));
    const auto found = ipx::Contours::build(*map, IPX_CONNECT_4, memory, scratch);
    CHECK(found && !found->map() && found->hull(1, four, rows)->size() == 4 && four[0].y == 5);
    CHECK(found->polygon(1, 0, 1, three).status() == IPX_ERROR_LIST_TOO_SMALL);
    IPX_BUFFER(few_rows, IPX_SHAPE_SCRATCH_SIZE(1));
    CHECK(found->shape(1, few_rows).status() == IPX_ERROR_SCRATCH_TOO_SMALL);
    return nullptr;
}
