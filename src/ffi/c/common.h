/** Declares an aligned array of at least `size` bytes, as in: static IPX_BUFFER(memory, 1000); */
#define IPX_BUFFER(name, size) IPX_ALIGNED_ uint64_t name[((size) + 7) / 8]

/* Macros that end in an underscore are not for callers. */
#if defined(__GNUC__)
#define IPX_ALIGNED_ __attribute__((aligned(8)))
#else
#define IPX_ALIGNED_
#endif
#define IPX_MIN_(a, b) ((size_t)(a) < (size_t)(b) ? (size_t)(a) : (size_t)(b))
#define IPX_MAX_(a, b) ((size_t)(a) + (size_t)(b) - IPX_MIN_(a, b))
