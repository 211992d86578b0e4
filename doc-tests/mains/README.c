#include <string.h>

int main(void) {
    static uint8_t labels[320 * 240];
    memset(labels + 120 * 320 + 150, 9, 25);
    return area_at_centre(labels) != 25;
}
