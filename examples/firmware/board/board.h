/* What each board provides to the harness. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void board_print(const char *text);
void board_exit(int status);

/* A clock in instructions, which QEMU counts exactly with -icount shift=0. */
void board_clock_start(void);
uint64_t board_clock_read(void);

/* Sets up memory, and runs main. */
void board_start(void);
int main(void);

#endif
