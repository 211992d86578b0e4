/* What the C tests share. build.rs finds each line that starts with TEST( and runs it as a Rust test. */
#ifndef SUITE_H
#define SUITE_H

#include <interpixel.h>
#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
#define C_LINKAGE extern "C"
extern "C" {
#else
#define C_LINKAGE
#endif

/* A test gives NULL, or the check that failed. */
typedef const char *failure;

#define TEST(name)                   \
    static failure run_##name(void); \
    C_LINKAGE failure test_##name(void) { \
        failure found = run_##name(); \
        release_all();               \
        return found;                \
    }                                \
    static failure run_##name(void)

#define TEXT_(token) #token
#define LINE_(line) TEXT_(line)
#define CHECK(condition)                                                          \
    do {                                                                          \
        if (!(condition)) return __FILE__ ":" LINE_(__LINE__) ": " #condition;    \
    } while (0)
#define OK(call) CHECK((call) == IPX_OK)
#define REFUSED(call, cause) CHECK((call) == IPX_ERROR_##cause)
/* Runs a part of a test that has checks of its own. */
#define TRY(part)                \
    do {                         \
        failure found_ = (part); \
        if (found_) return found_; \
    } while (0)
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Uninitialised memory of exactly this size, so that sanitizers see any overrun. It lasts to the end
 * of the test. */
void *lend(size_t size);
void release_all(void);

/* A packed image of one byte for each pixel. */
ipx_image bytes_image(const void *pixels, uint32_t width, uint32_t height);

/* Builds a map in buffers of exactly the advertised sizes. */
failure build_map(const ipx_map_spec *spec, const ipx_image *image, ipx_map **map);

/* The bytes of a canonical pyramid's buffer, and of its two kinds of scratch. */
typedef struct pyramid_sizes {
    size_t buffer, scratch, paint_scratch;
} pyramid_sizes;

static inline ipx_status size_canonical(const ipx_canonical_spec *spec, pyramid_sizes *sizes) {
    ipx_status status = ipx_canonical_size(spec, &sizes->buffer);
    if (status == IPX_OK) status = ipx_canonical_scratch_size(spec, &sizes->scratch);
    if (status == IPX_OK) status = ipx_canonical_paint_scratch_size(spec, &sizes->paint_scratch);
    return status;
}

/* The scene's regions: a is 1, c is 2, b is 3 and lies inside a, d is 4. */
enum { SCENE_WIDTH = 7, SCENE_HEIGHT = 4, SCENE_REGIONS = 4 };
extern const char scene[];
failure build_scene(ipx_map **map);

/* Checks that a map of the scene's size has these labels. */
failure paints(const ipx_map *map, const char *labels);

#ifdef __cplusplus
}
#endif

#endif
