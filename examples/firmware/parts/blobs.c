/* The largest blobs of a grey frame that streams by, at a threshold, each with all its measures.
 * boards: m4f m0 rv32
 * flash: 9420
 */
#include "camera.h"

void run(void) {
    const ipx_classifier bright = IPX_CLASSIFY_ABOVE(CAMERA_THRESHOLD);
    find_blobs(camera_grey, IPX_GREY8, CAMERA_WIDTH, &bright);
}
