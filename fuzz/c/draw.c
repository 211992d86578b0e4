/* Values and pictures from the fuzzer's bytes. */
#include <math.h>

#include "calls.h"

static const uint8_t *next, *end;

void start_drawing(const uint8_t *data, size_t size) {
    next = data;
    end = data + size;
}

bool bytes_are_left(void) { return next < end; }

uint8_t byte(void) { return next < end ? *next++ : 0; }

bool rarely(void) { return byte() >= 244; }

static uint32_t bytes(int count) {
    uint32_t value = 0;
    while (count--) value = value << 8 | byte();
    return value;
}

uint32_t number(void) {
    const uint8_t form = byte();
    if (form < 160) return form % 10;
    if (form < 224) return byte();
    if (form < 232) return bytes(2) % 2048;
    if (form < 252) return (uint32_t)(((uint64_t)1 << byte() % 33) + 1 - form % 4);
    return bytes(4);
}

uint32_t usually(uint32_t value) {
    const uint8_t form = byte();
    return form < 248 ? value : form < 250 ? value - 1 : form < 252 ? value + 1 : number();
}

uint32_t choice(uint32_t count) {
    const uint8_t form = byte();
    return form < 248 ? form % count : number();
}

int32_t offset(void) {
    const uint32_t size = number();
    return (int32_t)(byte() % 2 ? 0u - size : size);
}

double real(void) {
    static const double edges[] = {NAN, INFINITY, -INFINITY, -0.0, 5e-324, 1e-17, 1e300, 262144, -262144, 32767.5};
    const uint8_t form = byte();
    const double steps = (int8_t)byte();
    if (form < 96) return steps / 32;
    if (form < 176) return steps * (3.14159265358979323846 / 12);
    if (form < 208) return steps / 2;
    if (form < 228) return nextafter(steps / 2, form % 2 ? INFINITY : -INFINITY);
    if (form < 246) return steps / 16 + bytes(4) / 0x1p36;
    return edges[form - 246];
}

uint32_t side(void) {
    const uint8_t form = byte();
    return form < 224 ? 1u + form % 8 : form < 244 ? form - 215u : form < 252 ? form - 184u : form - 125u;
}

uint32_t pixel_size(void) { return 1u << byte() % 3; }

uint32_t *numbers(size_t count) {
    uint32_t *values = ARRAY(uint32_t, count);
    for (size_t i = 0; i < count; i++) values[i] = number();
    return values;
}

/* Either each pixel comes from the fuzzer, or a few bytes seed them all. */
static void fill(uint8_t *data, const ipx_volume *shape, size_t step_size) {
    static const uint32_t labels[] = {0, 1, 3, 9, 40, 255, 0x100, 0xffffffff};
    const uint32_t form = byte(), colours = 2 + form % 7, copies = form / 8 % 4;
    uint32_t state = byte();
    for (size_t z = 0; z < shape->depth; z++)
        for (size_t y = 0; y < shape->height; y++)
            for (size_t x = 0; x < shape->width; x++) {
                uint8_t *pixel = data + z * shape->slice_stride + y * shape->stride + x * step_size;
                state = state * 1664525 + 1013904223;
                const uint32_t drawn = form >= 192 ? byte() : state >> 24;
                const void *from = &labels[drawn % colours];
                if (drawn / 64 < copies && x > 0) from = pixel - step_size;
                if (drawn / 64 < copies && y > 0 && drawn & 32) from = pixel - shape->stride;
                memcpy(pixel, from, shape->pixel_size);
            }
}

static ipx_volume voxels(uint32_t width, uint32_t height, uint32_t depth, uint32_t size_of_pixel) {
    ipx_volume made = {NULL, 0, 0, 0, width, height, depth, size_of_pixel, 0};
    if (rarely()) made.width = side();
    if (rarely()) made.height = side();
    if (rarely() || (size_of_pixel != 1 && size_of_pixel != 2 && size_of_pixel != 4)) made.pixel_size = pixel_size();
    const double count = (double)made.width * made.height * made.depth;
    if (count == 0 || count > 4096) made.width = made.height = made.depth = 1;

    const uint32_t gaps = rarely() ? byte() : 0, skip = gaps % 4;
    if (gaps & 4) made.step = made.pixel_size + gaps / 8 % 4;
    const size_t step_size = made.step ? made.step : made.pixel_size;
    made.stride = made.width * step_size + gaps / 32;
    made.slice_stride = made.stride * made.height + gaps / 64;
    made.size = (made.depth - 1) * made.slice_stride + (made.height - 1) * made.stride +
                (made.width - 1) * step_size + made.pixel_size;
    uint8_t *data = ARRAY(uint8_t, skip + made.size) + skip;
    fill(data, &made, step_size);
    made.data = data;

    if (rarely()) switch (byte() % 9) {
        case 0: made.data = NULL; break;
        case 1: made.size--; break;
        case 2: made.slice_stride = (size_t)offset(); break;
        case 3: made.stride = (size_t)offset(); break;
        case 4: made.width = number(); break;
        case 5: made.height = number(); break;
        case 6: made.depth = number(); break;
        case 7: made.pixel_size = number(); break;
        default: made.step = number();
    }
    return made;
}

const ipx_volume *volume(uint32_t width, uint32_t height, uint32_t depth) {
    ipx_volume *made = ARRAY(ipx_volume, 1);
    *made = voxels(width, height, depth, pixel_size());
    return made;
}

const ipx_image *image(uint32_t width, uint32_t height, uint32_t size_of_pixel) {
    const ipx_volume v = voxels(width, height, 1, size_of_pixel);
    ipx_image *made = ARRAY(ipx_image, 1);
    *made = (ipx_image){v.data, v.size, v.width, v.height, v.stride, v.pixel_size, v.step};
    return made;
}

const ipx_canvas *canvas(uint32_t width, uint32_t height, uint32_t size_of_pixel) {
    const ipx_volume v = voxels(width, height, 1, size_of_pixel);
    ipx_canvas *made = ARRAY(ipx_canvas, 1);
    *made = (ipx_canvas){(void *)v.data, v.size, v.width, v.height, v.stride, v.pixel_size, v.step};
    return made;
}
