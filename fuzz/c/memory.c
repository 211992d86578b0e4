/* Buffers, and the handles in them. Each has its own allocation, so AddressSanitizer sees its ends. */
#include <stdlib.h>

#include "calls.h"

enum { MAX_BUFFER = 1 << 20, MAX_HANDLES = 64 };

static buffer *blocks;
static size_t block_count, block_room;

static struct entry {
    void *address;
    kind its_kind;
    const void *needs;
    rows_shape rows;
} handles[MAX_HANDLES];
static size_t handle_count;

size_t advice;
rows_shape its_rows;
static const rows_shape NO_ROWS = {1, 1, 1};

void *allocate(size_t size) {
    if (block_count == block_room) {
        block_room = 2 * block_room + 64;
        blocks = realloc(blocks, block_room * sizeof *blocks);
    }
    void *data = malloc(size);
    REQUIRE(blocks && data);
    blocks[block_count] = (buffer){data, size};
    return memset(data, block_count++ % 2 ? 0xff : 0xa5, size);
}

void free_all(void) {
    while (block_count) free(blocks[--block_count].data);
    handle_count = 0;
}

static void forget(const void *address, const void *needs) {
    size_t kept = 0;
    for (size_t i = 0; i < handle_count; i++)
        if (handles[i].address != address && !(needs && handles[i].needs == needs)) handles[kept++] = handles[i];
    handle_count = kept;
}

/* The handle there stays on the list: the library must tell whether it has ended. */
static buffer home_of_a_handle(void) {
    const void *address = handle_count ? handles[byte() % handle_count].address : NULL;
    for (size_t i = 0; i < block_count; i++)
        if (blocks[i].data == address) {
            forget(NULL, address);
            return blocks[i];
        }
    return (buffer){NULL, 0};
}

buffer lend(size_t size) {
    const uint8_t form = byte();
    buffer lent = {NULL, size > MAX_BUFFER ? 4096 : size};
    if (form >= 224 && form < 240) {
        lent = home_of_a_handle();
    } else if (form == 240) {
        lent.data = ARRAY(char, lent.size + 4) + 4;
    } else if (form != 241) {
        if (form >= 242 && form < 248) lent.size += byte();
        if (form >= 248 && lent.size) lent.size -= form < 252 ? 1 : 1 + number() % lent.size;
        lent.data = allocate(lent.size);
    }
    short_memory |= lent.size < size;
    return lent;
}

buffer lend_guess(size_t size) {
    short_memory = true;
    return lend(size);
}

buffer lend_advised(ipx_status status) { return status == IPX_OK ? lend(advice) : lend_guess(4096); }

void keep_with_rows(const void *made, kind its_kind, const void *needs, rows_shape rows) {
    if (!made) return;
    forget(made, NULL);
    if (handle_count < MAX_HANDLES) handles[handle_count++] = (struct entry){(void *)made, its_kind, needs, rows};
}

void keep(const void *made, kind its_kind, const void *needs) { keep_with_rows(made, its_kind, needs, NO_ROWS); }

/* Passes over up to `older` handles of the kind, from the newest on. */
static const struct entry *find(kind wanted, size_t older) {
    const struct entry *found = NULL;
    for (size_t i = handle_count; i-- > 0;) {
        if (handles[i].its_kind != wanted) continue;
        found = &handles[i];
        if (older-- == 0) break;
    }
    return found;
}

void *handle(kind wanted) {
    const uint8_t form = byte();
    const struct entry *found = NULL;
    if (form < 248) {
        if (!find(wanted, 0)) make(wanted);
        found = find(wanted, form < 192 ? 0 : 1u + form % 4);
    } else if (handle_count) {
        found = &handles[byte() % handle_count];
    }
    bad_handle |= !found || found->its_kind != wanted;
    its_rows = found ? found->rows : NO_ROWS;
    return found ? found->address : NULL;
}
