/* Link-time optimisation puts the whole library in one member of the archive. Naming one function
 * makes the linker take that member. */
#include <interpixel.h>

const char *(*const interpixel_anchor)(void) = ipx_version;
