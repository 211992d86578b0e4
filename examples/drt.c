/* Visits every way in which a rigid motion can move a 7 x 7 patch, with no heap. */
#include <interpixel.h>
#include <stdio.h>

enum { SIDE = 7, PIXELS = SIDE * SIDE, ROOM = 1024 };

static IPX_BUFFER(memory, IPX_DRT_SIZE(PIXELS, 1, 0));
static ipx_drt_move batch[ROOM];
static ipx_drt_point mapping[PIXELS];

int main(void) {
    const ipx_drt_spec spec = IPX_DRT_SPEC(SIDE, SIDE);
    unsigned long all = 0, straight = 0;
    ipx_drt_cursor *cursor;
    size_t written;
    ipx_status status = ipx_drt_cursor_init(&spec, memory, sizeof memory, &cursor);
    while (!status && !(status = ipx_drt_cursor_read(cursor, batch, ROOM, &written)) && written) {
        for (size_t i = 0; i < written; i++) {
            mapping[batch[i].pixel] = batch[i].to;
            if (!batch[i].last) continue;
            all++;
            straight += mapping[0].y == mapping[SIDE - 1].y;
        }
    }
    if (status) {
        fprintf(stderr, "%s\n", ipx_status_message(status));
        return 1;
    }
    printf("%lu transformations, of which %lu leave the top row level\n", all, straight);
    return 0;
}
