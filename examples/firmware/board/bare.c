/* Start-up, semihosting and the clock for the emulated Cortex-M and RV32 boards. */
#include "board.h"

extern uint32_t data_load[], data_start[], data_end[], bss_end[], stack_top[];

enum { SYS_WRITE0 = 0x04, SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

static void fault(void) __attribute__((used, aligned(4)));
static void fault(void) {
    board_print("failed: the processor faulted\n");
    board_exit(2);
}

#ifdef __arm__

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define SYSTICK_CONTROL REGISTER(0xe000e010)
#define SYSTICK_RELOAD REGISTER(0xe000e014)
#define SYSTICK_VALUE REGISTER(0xe000e018)
#define CONFIGURATION REGISTER(0xe000ed14)
#define COPROCESSOR_ACCESS REGISTER(0xe000ed88)

enum { SYSTICK_MAX = 0xffffff, SYSTICK_RUN = 5, SYSTICK_WRAPPED = 1 << 16, TRAP_UNALIGNED = 1 << 3 };

static void reset(void) {
#ifdef __ARM_FP
    COPROCESSOR_ACCESS |= 0xfu << 20;
    __asm__ volatile("dsb; isb");
#endif
#ifndef __ARM_FEATURE_UNALIGNED
    CONFIGURATION |= TRAP_UNALIGNED;
#endif
    SYSTICK_RELOAD = SYSTICK_MAX;
    SYSTICK_CONTROL = SYSTICK_RUN;
    board_start();
}

__attribute__((used, section(".vectors"))) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};

static void semihost(uint32_t operation, const void *argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register const void *r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_clock_start(void) { SYSTICK_VALUE = 0; }

/* An instruction takes one nanosecond, and CLOCK_MHZ is the board's. */
uint64_t board_clock_read(void) {
    const uint32_t ticks = (0u - SYSTICK_VALUE) & SYSTICK_MAX;
    if (SYSTICK_CONTROL & SYSTICK_WRAPPED) {
        board_print("failed: a call took too long for the clock\n");
        board_exit(2);
    }
    return ticks * (4000 / CLOCK_MHZ) / 4;
}

#else

#define WITH_CSR(instruction) ".option push; .option arch, +zicsr; " instruction "; .option pop;"

/* The bit in mstatus turns on the floating-point unit, if there is one. */
__asm__(".pushsection .vectors, \"ax\"; la sp, stack_top; la t0, fault; li t1, 0x2000;"
        WITH_CSR("csrw mtvec, t0; csrs mstatus, t1") "j board_start; .popsection");

static void semihost(uint32_t operation, const void *argument) {
    register uint32_t a0 __asm__("a0") = operation;
    register const void *a1 __asm__("a1") = argument;
    __asm__ volatile(".balign 16; .option push; .option norvc; slli x0, x0, 31; ebreak; srai x0, x0, 7; .option pop"
                     : "+r"(a0)
                     : "r"(a1)
                     : "memory");
}

static uint32_t started;

static uint32_t retired(void) {
    uint32_t count;
    __asm__ volatile(WITH_CSR("csrr %0, minstret") : "=r"(count));
    return count;
}

void board_clock_start(void) { started = retired(); }
uint64_t board_clock_read(void) { return retired() - started; }

#endif

void board_print(const char *text) { semihost(SYS_WRITE0, text); }

void board_exit(int status) {
    const uint32_t reason[] = {APPLICATION_EXIT, (uint32_t)status};
    for (;;) semihost(SYS_EXIT_EXTENDED, reason);
}

/* A loop of two instructions shows that the clock counts what it claims to. */
static int clock_is_true(void) {
    uint32_t rounds = 50000;
    uint64_t counted;
    board_clock_start();
#ifdef __arm__
    __asm__ volatile(".syntax unified; 1: subs %0, #1; bne 1b" : "+l"(rounds) : : "cc");
#else
    __asm__ volatile("1: addi %0, %0, -1; bnez %0, 1b" : "+r"(rounds));
#endif
    counted = board_clock_read();
    return counted > 99800 && counted < 100200;
}

void board_start(void) {
    volatile uint32_t *to = data_start;
    for (const uint32_t *from = data_load; to < data_end;) *to++ = *from++;
    while (to < bss_end) *to++ = 0;
    if (!clock_is_true()) {
        board_print("failed: the clock does not count instructions\n");
        board_exit(2);
    }
    board_exit(main());
}
