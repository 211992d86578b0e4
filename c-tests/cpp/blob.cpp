// The C++ layer of frames and blobs.
#include <algorithm>
#include <interpixel.hpp>
#include <vector>

#include "../c/suite.h"

namespace {

constexpr uint32_t WIDTH = 200, HEIGHT = 5;

// A hundred dots above a bar.
std::vector<uint16_t> dots() {
    std::vector<uint16_t> greys(WIDTH * HEIGHT, 100);
    for (uint32_t x = 0; x < WIDTH; x += 2) greys[x] = 3000;
    std::fill_n(&greys[2 * WIDTH + 10], 21, 4000);
    return greys;
}

} // namespace

TEST(cpp_finds_blobs_in_one_call) {
    const auto greys = dots();
    const ipx_frame frame = ipx::frame(greys.data(), WIDTH, HEIGHT);
    ipx::Histogram histogram(12);
    CHECK(histogram.add(frame) && histogram.otsu() == 111);
    const ipx_classifier bright = ipx::by::above(histogram.otsu());

    ipx::Largest<2> largest;
    CHECK(largest.find(frame, bright) && largest.size() == 2 && largest.left_out() == 99);
    CHECK(ipx::centroid(largest[0])->x == 20 && ipx::moments(largest[0])->yy == 0 && largest[1].first.x == 0);
    CHECK(ipx::find_blobs(frame, bright)->size() == 101 && ipx::find_blobs(frame, bright, ipx::blob_options(2))->size() == 1);
    ipx_blob few[3];
    CHECK(ipx::find_blobs(frame, bright, ipx::blob_options(), few).status() == IPX_ERROR_LIST_TOO_SMALL);

    std::vector<uint8_t> out(greys.size());
    const ipx_canvas canvas = ipx::canvas(out.data(), WIDTH, HEIGHT);
    CHECK(*ipx::number_blobs(frame, bright, canvas) == 101 && out[2 * WIDTH + 10] == 101);
    const ipx_colour_range shades[] = {IPX_GREY_RANGE(7, 3500, 4095), IPX_GREY_RANGE(8, 2000, 4095)};
    CHECK(ipx::classify(frame, ipx::by::ranges(shades), canvas) && out[0] == 8 && out[2 * WIDTH + 10] == 7);
    CHECK(ipx::Map::build(frame, bright)->regions().size() == 102 && ipx::Map::build(frame, ipx::by::labels(), 2)->regions().size() == 2);
    return NULL;
}

TEST(cpp_streams_rows_to_finders_and_a_map) {
    const auto greys = dots();
    const ipx_classifier bright = ipx::by::above(200);
    const ipx_map_spec spec = IPX_MAP_SPEC(WIDTH, HEIGHT, 1, 2);
    auto each = ipx::Finder::start(WIDTH, HEIGHT, bright), best = ipx::Finder::start(WIDTH, HEIGHT, bright);
    auto lit = ipx::Finder::start(WIDTH, HEIGHT, bright, ipx::blob_options(2, IPX_CONNECT_4, true));
    auto feed = ipx::Feed::start(spec, bright, 2);
    auto builder = ipx::MapBuilder::start(spec);
    ipx::Largest<1> largest;
    uint64_t area = 0, sum = 0;
    for (uint32_t y = 0; y < HEIGHT; y++) {
        const ipx_frame row = ipx::frame(&greys[y * WIDTH], 2 * WIDTH, WIDTH, 1, IPX_GREY16);
        CHECK(each->push_rows(row, [&](const ipx_blob &blob) { area += blob.area; }));
        CHECK(lit->push_rows(row, ipx::image(&greys[y * WIDTH], WIDTH, 1), [&](const ipx_blob &, const ipx_intensity &under) { sum += under.sum; }));
        CHECK(best->collect_rows(row, largest) && builder->push_frame(*feed, row) && builder->check_capacity());
    }
    CHECK(area == 121 && sum == 84000 && *each->finish() == 101 && largest[0].area == 21 && builder->finish());
    return NULL;
}

TEST(cpp_stages_feed_blobs_numbers_and_maps) {
    // The ground brightens past the things on it: a square of 9 pixels, and a dot.
    constexpr uint32_t W = 90, H = 12;
    std::vector<uint8_t> greys(W * H), out(W * H);
    for (uint32_t at = 0; at < W * H; at++) greys[at] = uint8_t(at % W + (at % W / 3 == 4 && at / W / 3 == 1 ? 40 : 0));
    greys[8 * W + 70] += 40;
    const ipx_frame frame = ipx::frame(greys.data(), W, H);
    const ipx_canvas canvas = ipx::canvas(out.data(), W, H);
    const auto tidy = ipx::with_morphology(ipx::by::local_above(), 3, 3);
    CHECK(tidy && ipx::with_morphology(*tidy, 2, 3).status() == IPX_ERROR_WINDOW);
    CHECK(ipx::find_blobs(frame, ipx::by::local_above())->size() == 2 && ipx::find_blobs(frame, ipx::by::local_at_most())->size() == 0);
    CHECK(*ipx::number_blobs(frame, *tidy, canvas) == 1 && ipx::Map::build(frame, *tidy)->regions().size() == 2);
    CHECK(ipx::classify_in(frame, *tidy, canvas) && std::count(out.begin(), out.end(), 1) == 9);

    const ipx_map_spec spec = IPX_MAP_SPEC(W, H, 1, 2);
    auto feed = ipx::Feed::start(spec, *tidy);
    auto builder = ipx::MapBuilder::start(spec);
    CHECK(builder->push_frame(*feed, frame) && builder->finish());
    return NULL;
}

TEST(cpp_reads_signed_greys_tables_and_endless_rows) {
    const int16_t degrees[] = {-500, -480, 3000, -490};
    const ipx_frame frame = ipx::signed_frame(degrees, 4, 1);
    auto histogram = ipx::Histogram::of_signed();
    CHECK(histogram.add(frame) && int32_t(histogram.otsu()) == -257);
    auto finder = ipx::Finder::start(4, 1, ipx::by::above(histogram.otsu()));
    uint64_t area = 0;
    const auto add = [&](const ipx_blob &blob) { area += blob.area + ipx::origin(blob); };
    CHECK(finder->set_rows_left(IPX_ENDLESS) && finder->push_rows(frame, add) && finder->push_rows(frame, add) && area == 0);
    CHECK(finder->set_rows_left(1) && finder->push_rows(frame, add) && area == 3);

    static uint8_t table[IPX_BIT_TABLE_SIZE];
    CHECK(ipx::fill_bit_table(ipx::by::above(128), table) && table[0] == 0 && table[sizeof table - 1] == 255);
    return NULL;
}
