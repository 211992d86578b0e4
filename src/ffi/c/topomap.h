/** Initialises an ipx_map_spec. */
#define IPX_MAP_SPEC(width, height, pixel_size, regions) \
    { sizeof(ipx_map_spec), (width), (height), (pixel_size), (regions) }

/* The size functions as constant expressions, for arguments that the functions accept. */
#define IPX_LINE_SIZE(width) (((size_t)(width) + 1) / 8 + 1)
#define IPX_MATRIX_SIZE(width, height) (3 * IPX_LINE_SIZE(width) * ((size_t)(height) + 1))
#define IPX_MAP_SIZE(width, height, regions) \
    (IPX_HANDLE_SIZE + IPX_MATRIX_SIZE(width, height) + 40 * ((size_t)(regions) + 1))
#define IPX_MAP_SCRATCH_SIZE(width, pixel_size, regions) IPX_SWEEP_SIZE_(width, pixel_size, regions, 40)
#define IPX_PAINTER_SIZE(width) (IPX_HANDLE_SIZE + 3 * IPX_LINE_SIZE(width) + 8 * (size_t)(width))
#define IPX_NEIGHBOURS_SIZE(regions, edges) \
    (IPX_HANDLE_SIZE + 8 * ((size_t)(regions) + 2) + 48 * (size_t)(edges))
#define IPX_MOMENT_TABLE_SIZE(regions) (IPX_HANDLE_SIZE + 40 * (size_t)(regions))

#define IPX_SWEEP_SIZE_(width, pixel_size, regions, record) \
    (IPX_PAINTER_SIZE(width) + (size_t)(width) * (pixel_size) + \
     IPX_MAX_((record) * ((size_t)(width) / 2 + (regions) / 32 + 3), 8 * (size_t)(regions)))
