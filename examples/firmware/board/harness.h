/* What a firmware part uses to report. The same part runs on the host, and the results must agree.
 *
 * A part is one file in parts/ that defines run(). Two comment lines configure it:
 *   boards: m4f m0 rv32    where it runs
 *   flash: BYTES           the most that the library functions it calls may take on m4f (optional)
 * It may include "frame.h", which the runner writes: see runner/frame.py.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <interpixel.h>

void run(void);

/* Calls the library, measures the call, and stops unless the status is the expected one. */
#define EXPECT(status, call)                    \
    do {                                        \
        ipx_status status_;                     \
        paint_stack();                          \
        call_begin();                           \
        status_ = (call);                       \
        call_end(stack_used(), status_, (status), #call); \
    } while (0)
#define CALL(call) EXPECT(IPX_OK, call)

/* Stops unless the condition holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : fail(#condition))
void fail(const char *what);

/* A value that must be the same on every board. Names have no spaces. */
void result(const char *name, uint64_t value);

/* Folds bytes into a digest; result_digest reports it and starts the next. Mind struct padding. */
void digest(const void *bytes, size_t size);
void result_digest(const char *name);

/* Bytes that must be the same on every board. The runner saves them under this name. */
void result_file(const char *name, const void *bytes, size_t size);

/* A measurement to print, as value / per. On m4f it must not pass the limit; 0 sets none. */
void figure(const char *name, uint64_t value, uint32_t per, uint32_t limit);

/* The instructions spent in CALL since this was last called. 0 on the host. */
uint64_t take_instructions(void);

/* The rest serves the macros above. */
void call_begin(void);
void call_end(size_t stack, ipx_status status, ipx_status expected, const char *call);

#if defined(__arm__) || defined(__riscv)
/* Inlined, so that the stack pointer is the one that the library starts from. */
enum { PAINTED_WORDS = 640 };
#define PAINT 0x5ca1ab1eu
static inline __attribute__((always_inline)) volatile uint32_t *stack_pointer(void) {
    volatile uint32_t *pointer;
#ifdef __arm__
    __asm__ volatile("mov %0, sp" : "=r"(pointer));
#else
    __asm__ volatile("mv %0, sp" : "=r"(pointer));
#endif
    return pointer;
}
static inline __attribute__((always_inline)) void paint_stack(void) {
    volatile uint32_t *top = stack_pointer();
    for (int word = 1; word <= PAINTED_WORDS; word++) top[-word] = PAINT;
}
static inline __attribute__((always_inline)) size_t stack_used(void) {
    volatile uint32_t *top = stack_pointer();
    int words = PAINTED_WORDS;
    extern void stop_clock(void);
    stop_clock();
    while (words > 0 && top[-words] == PAINT) words--;
    return 4 * (size_t)words;
}
#else
#define paint_stack() ((void)0)
#define stack_used() 0
#endif

#endif
