/* The local threshold with its usual settings, on parts that lie on a belt. */
#include "finding.h"

void run(void) {
    const ipx_classifier light = IPX_CLASSIFY_LOCAL_LIGHT, dark = IPX_CLASSIFY_LOCAL_DARK;
    measure("local", grey_row, SHOT_IS_DARK ? &dark : &light);
}
