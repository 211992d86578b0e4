/* The same from RGB565, with a range of hue, saturation and value.
 * boards: m4f m0 rv32
 * flash: 15308
 */
#include "camera.h"

void run(void) {
    const ipx_colour_range orange = IPX_HSV_RANGE(1, 0, 60, 90, 255, 50, 255);
    const ipx_classifier classifier = IPX_CLASSIFY_RANGE(&orange);
    find_blobs(camera_rgb565, IPX_RGB565_BE, 2 * CAMERA_WIDTH, &classifier);
}
