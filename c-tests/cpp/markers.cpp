// The C++ layer of nesting and markers.
#include <interpixel.hpp>
#include <string>

#include "../c/suite.h"

TEST(cpp_finds_nests_and_markers) {
    const std::string picture = "xxxxxxx.x"
                                "x.x...x.."
                                "xxxxxxx..";
    const ipx_frame frame = IPX_FRAME(picture.data(), picture.size(), 9, 3, IPX_GREY8);
    const ipx_classifier inked = IPX_CLASSIFY_ABOVE('.');
    auto finder = ipx::Finder::start(9, 3, inked, ipx::nesting_options(2));
    std::string texts;
    CHECK(finder && finder->push_rows_with_nesting(frame, [&](const ipx_blob &, const ipx_nest &nest) { texts += ipx::NestingText(nest.nesting).c_str(); }));
    CHECK(texts == "(())");

    ipx::Markers<2, 4> markers;
    CHECK(markers.look_for({"0:0", "(()"}).status() == IPX_ERROR_PATTERN && markers.at_fault() == 1);
    CHECK(markers.look_for({"()", "0:0"}) && markers.find(frame, inked, ipx::nesting_options(1)));
    CHECK(markers.size() == 2 && markers[0].pattern == 1 && markers[1].pattern == 0 && ipx::pose(markers[0].nest)->centroid.x == 3);
    const ipx_pattern constants[] = {0x3, 0xc};
    markers.look_for(constants);
    CHECK(markers.find(frame, inked, ipx::nesting_options(3)) && markers.size() == 2 && markers[1].blob.label == 0);
    return nullptr;
}
