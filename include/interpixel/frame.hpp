// A camera's pixels, and their classes. interpixel.h documents the function or macro behind each name.
#ifndef INTERPIXEL_FRAME_HPP
#define INTERPIXEL_FRAME_HPP

#include "core.hpp"

namespace ipx {

// Views `size` bytes. The stride is in bytes, and 0 means rows with no gap.
inline ipx_frame frame(const void *data, size_t size, uint32_t width, uint32_t height, uint32_t format, size_t stride = 0) {
    return {data, size, stride, width, height, format, {0, 0, 0, 0}};
}

// Views greys or labels.
template <class Pixel> ipx_frame frame(const Pixel *pixels, uint32_t width, uint32_t height, size_t stride = 0) {
    const ipx_image view = image(pixels, width, height, stride);
    const uint32_t format = sizeof(Pixel) == 1 ? IPX_GREY8 : sizeof(Pixel) == 2 ? IPX_GREY16 : IPX_GREY32;
    return frame(static_cast<const void *>(pixels), view.size, width, height, format, view.stride);
}

// Views signed greys, as thermal sensors send.
inline ipx_frame signed_frame(const int16_t *pixels, uint32_t width, uint32_t height, size_t stride = 0) {
    ipx_frame view = frame(reinterpret_cast<const uint16_t *>(pixels), width, height, stride);
    view.format = IPX_SIGNED_GREY16;
    return view;
}

// Classifiers. Each refers to its ranges or its table.
namespace by {

inline ipx_classifier above(uint32_t threshold) { return IPX_CLASSIFY_ABOVE(threshold); }
inline ipx_classifier at_most(uint32_t threshold) { return IPX_CLASSIFY_AT_MOST(threshold); }
inline ipx_classifier local_above(uint32_t window = 31, int32_t offset = -12, uint32_t pixel_size = 1) {
    return IPX_CLASSIFY_LOCAL_ABOVE(window, offset, pixel_size);
}
inline ipx_classifier local_at_most(uint32_t window = 31, int32_t offset = 12, uint32_t pixel_size = 1) {
    return IPX_CLASSIFY_LOCAL_AT_MOST(window, offset, pixel_size);
}
inline ipx_classifier range(const ipx_colour_range *one) { return IPX_CLASSIFY_RANGE(one); }
inline ipx_classifier ranges(const ipx_colour_range *all, uint32_t count) { return IPX_CLASSIFY_RANGES(all, count); }
template <uint32_t N> ipx_classifier ranges(const ipx_colour_range (&all)[N]) { return ranges(all, N); }
inline ipx_classifier table(const uint8_t *classes, uint32_t size) { return IPX_CLASSIFY_TABLE(classes, size); }
inline ipx_classifier bit_table(const uint8_t *bits, uint32_t size) { return IPX_CLASSIFY_BIT_TABLE(bits, size); }
inline ipx_classifier labels() { return IPX_CLASSIFY_LABELS; }

} // namespace by

inline Status classify(const ipx_frame &pixels, const ipx_classifier &classifier, const ipx_canvas &classes) {
    return ipx_frame_classify(&pixels, &classifier, &classes);
}

// The same for any classifier, and faster.
inline Status classify_in(const ipx_frame &pixels, const ipx_classifier &classifier, const ipx_canvas &classes, Memory scratch = {}) {
    const Status provided = detail::provide(scratch, ipx_classifier_scratch_size, pixels.width, &classifier);
    return provided ? Status(ipx_frame_classify_in(&pixels, &classifier, &classes, scratch.data(), scratch.size())) : provided;
}

// The classifier, with its mask opened and then closed.
inline Result<ipx_classifier> with_morphology(ipx_classifier classifier, uint32_t opening, uint32_t closing) {
    const Status outcome = ipx_classifier_set_morphology(&classifier, opening, closing);
    return {outcome, classifier};
}

inline Status fill_bit_table(const ipx_classifier &classifier, uint8_t (&table)[IPX_BIT_TABLE_SIZE]) {
    return ipx_classifier_fill_bit_table(&classifier, table, sizeof table);
}

namespace detail {

// As ipx_feed_size, with room for the classifier's stages.
inline ipx_status feed_size(const ipx_map_spec *spec, const ipx_classifier *classifier, uint32_t despeckle, size_t *size) {
    size_t stages = 0;
    ipx_status status = ipx_feed_size(spec, despeckle, size);
    if (status == IPX_OK && classifier->window + classifier->opening + classifier->closing > 0)
        status = ipx_classifier_scratch_size(spec->width, classifier, &stages);
    if (status == IPX_OK) *size += stages;
    return status;
}

} // namespace detail

class Histogram {
public:
    explicit Histogram(uint32_t bits = 8) : histogram_(IPX_HISTOGRAM(bits)) {}
    static Histogram of_signed(uint32_t bits = 16) {
        Histogram made;
        made.histogram_ = IPX_SIGNED_HISTOGRAM(bits);
        return made;
    }
    Status add(const ipx_frame &rows) { return ipx_histogram_add_rows(&histogram_, &rows); }
    uint32_t otsu() const { return *detail::get<uint32_t>(ipx_histogram_get_otsu, &histogram_); }
    const ipx_histogram *get() const { return &histogram_; }

private:
    ipx_histogram histogram_;
};

// Turns rows into the labels of one map, for MapBuilder::push_frame.
class Feed : public Owner<ipx_feed> {
public:
    using Owner::Owner;
    static Result<Feed> start(const ipx_map_spec &spec, const ipx_classifier &classifier, uint32_t despeckle = 0, Memory memory = {}) {
        const Status provided = detail::provide(memory, detail::feed_size, &spec, &classifier, despeckle);
        return detail::init<Feed, ipx_feed>(provided, memory, ipx_feed_init, &spec, &classifier, despeckle);
    }
};

} // namespace ipx

#endif
