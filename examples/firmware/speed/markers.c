/* Markers under the usual local threshold. The 35 patterns are all those of four cells with 1 to 5 dots each,
 * whose sum is even and at least 8. */
#include "finding.h"

enum { PATTERNS = 35, MOST = 8 };

static void list_patterns(ipx_pattern *patterns) {
    size_t count = 0;
    for (int code = 0; code < 5 * 5 * 5 * 5; code++) {
        const int a = code / 125 + 1, b = code / 25 % 5 + 1, c = code / 5 % 5 + 1, d = code % 5 + 1, sum = a + b + c + d;
        const char text[] = {(char)('0' + a), ':', (char)('0' + b), ':', (char)('0' + c), ':', (char)('0' + d), 0}, *const texts[] = {text};
        if (a > b || b > c || c > d || sum < 8 || sum % 2) continue;
        REQUIRE(count < PATTERNS);
        CALL(ipx_patterns_parse(texts, 1, &patterns[count++], NULL));
    }
    REQUIRE(count == PATTERNS);
}

void run(void) {
    static IPX_BUFFER(memory, IPX_NESTING_FINDER_SIZE(W) + IPX_LOCAL_SIZE(W, 31, 1));
    static ipx_marker markers[MOST];
    static ipx_pattern patterns[PATTERNS];
    const ipx_classifier dark = IPX_CLASSIFY_LOCAL_DARK;
    const ipx_blob_options options = IPX_NESTING_OPTIONS(4);
    ipx_marker_list found = IPX_MARKER_LIST(patterns, PATTERNS, markers, MOST);
    ipx_finder *finder;
    list_patterns(patterns);
    take_instructions();
    CALL(ipx_finder_init(W, H, &dark, &options, memory, sizeof memory, &finder));
    for (size_t y = 0; y < H; y++) {
        const ipx_frame row = grey_row(y);
        CALL(ipx_finder_collect_markers(finder, &row, &found));
    }
    for (size_t index = 0; index < found.count; index++) {
        ipx_pose pose;
        CALL(ipx_nest_get_pose(&markers[index].nest, &pose));
        digest(&markers[index], sizeof markers[index]);
        digest(&pose, sizeof pose);
    }
    REQUIRE(found.count > 0);
    result_digest("markers");
    per_pixel("markers", take_instructions());
}
