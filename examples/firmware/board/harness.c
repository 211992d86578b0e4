/* Reports as lines of text, with no printf, so that the firmware needs no allocator. */
#include "harness.h"

#include "board.h"

#define FNV_OFFSET 0x811c9dc5u

static uint32_t hash = FNV_OFFSET;
static uint64_t instructions;
static size_t peak_stack;

static void print_hex(uint64_t value, int digits) {
    char text[17] = {0};
    for (; digits-- > 0; value >>= 4) text[digits] = "0123456789abcdef"[value & 15];
    board_print(text);
}

static void print_line(const char *kind, const char *name, const uint64_t *values, int count) {
    board_print(kind);
    board_print(name);
    for (int i = 0; i < count; i++) {
        board_print(" ");
        print_hex(values[i], 16);
    }
    board_print("\n");
}

void fail(const char *what) {
    print_line("failed: ", what, NULL, 0);
    board_exit(1);
}

void result(const char *name, uint64_t value) { print_line("result ", name, &value, 1); }

void digest(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x01000193u;
}

void result_digest(const char *name) {
    result(name, hash);
    hash = FNV_OFFSET;
}

void result_file(const char *name, const void *bytes, size_t size) {
    board_print("file ");
    board_print(name);
    board_print(" ");
    for (size_t i = 0; i < size; i++) print_hex(((const uint8_t *)bytes)[i], 2);
    board_print("\n");
}

void figure(const char *name, uint64_t value, uint32_t per, uint32_t limit) {
    const uint64_t values[] = {value, per, limit};
    print_line("figure ", name, values, 3);
}

uint64_t take_instructions(void) {
    const uint64_t taken = instructions;
    instructions = 0;
    return taken;
}

void call_begin(void) { board_clock_start(); }

void stop_clock(void) { instructions += board_clock_read(); }

void call_end(size_t stack, ipx_status status, ipx_status expected, const char *call) {
    const uint64_t code = (uint32_t)status;
    if (stack > peak_stack) peak_stack = stack;
    if (status != expected) {
        print_line("failed: ", call, &code, 1);
        board_exit(1);
    }
}

int main(void) {
    run();
    figure("peak-stack", peak_stack, 1, 2048);
    return 0;
}
