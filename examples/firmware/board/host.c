/* The host, whose results the boards must equal. */
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

void board_print(const char *text) { fputs(text, stdout); }
void board_exit(int status) { exit(status); }
void board_clock_start(void) {}
uint64_t board_clock_read(void) { return 0; }
