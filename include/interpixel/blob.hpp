// Blobs. interpixel.h documents the function behind each method.
#ifndef INTERPIXEL_BLOB_HPP
#define INTERPIXEL_BLOB_HPP

#include "frame.hpp"

namespace ipx {

inline ipx_blob_options blob_options(uint32_t min_area = 0, uint32_t connect = IPX_CONNECT_8, bool intensity = false) {
    return {sizeof(ipx_blob_options), connect, min_area, intensity, 0};
}

inline ipx_blob_options nesting_options(uint32_t least = 1, uint32_t connect = IPX_CONNECT_8) {
    return {sizeof(ipx_blob_options), connect, 0, 0, least};
}

inline Result<ipx_centroid> centroid(const ipx_blob &blob) { return detail::get<ipx_centroid>(ipx_blob_get_centroid, &blob); }
inline uint64_t origin(const ipx_blob &blob) { return IPX_BLOB_ORIGIN(&blob); }
inline Result<ipx_moments> moments(const ipx_blob &blob) { return detail::get<ipx_moments>(ipx_blob_get_moments, &blob); }

// The N largest blobs of a frame, the largest first: a contiguous range.
template <size_t N> class Largest {
public:
    using value_type = ipx_blob;
    using iterator = const ipx_blob *;
    using const_iterator = iterator;

    // Finds them in a whole frame.
    Status find(const ipx_frame &pixels, const ipx_classifier &classifier, const ipx_blob_options &options = blob_options(), Memory scratch = {}) {
        const Status provided = detail::provide(scratch, ipx_finder_size, pixels.width, &classifier, &options);
        return provided ? fill(ipx_frame_find_blobs, &pixels, &classifier, &options, scratch.data(), scratch.size()) : provided;
    }

    const ipx_blob *data() const { return blobs_; }
    const ipx_blob *begin() const { return blobs_; }
    const ipx_blob *end() const { return blobs_ + count_; }
    const ipx_blob &operator[](size_t index) const { return blobs_[index]; }
    size_t size() const { return count_; }
    bool empty() const { return count_ == 0; }
    size_t left_out() const { return left_out_; }

private:
    friend class Finder;
    template <class Function, class... Arguments> Status fill(Function function, Arguments... arguments) {
        ipx_blob_list list = {blobs_, N, count_, left_out_};
        const Status outcome = function(arguments..., &list);
        count_ = list.count, left_out_ = list.left_out;
        return outcome;
    }
    ipx_blob blobs_[N] = {};
    size_t count_ = 0, left_out_ = 0;
};

// All blobs of a frame, the largest first. Lent memory that cannot hold them is refused.
inline Result<List<ipx_blob>> find_blobs(const ipx_frame &pixels, const ipx_classifier &classifier,
                                         const ipx_blob_options &options = blob_options(), Memory memory = {}, Memory scratch = {}) {
    if (const Status provided = detail::provide(scratch, ipx_finder_size, pixels.width, &classifier, &options); !provided) return provided;
    return detail::list<ipx_blob>(std::move(memory), [&](ipx_blob *out, size_t capacity, size_t *count) {
        ipx_blob_list list = IPX_BLOB_LIST(out, capacity);
        const ipx_status outcome = ipx_frame_find_blobs(&pixels, &classifier, &options, scratch.data(), scratch.size(), &list);
        *count = list.count + list.left_out;
        return list.left_out ? IPX_ERROR_LIST_TOO_SMALL : outcome;
    });
}

// Writes each pixel's blob number, and gives the last.
inline Result<uint32_t> number_blobs(const ipx_frame &pixels, const ipx_classifier &classifier, const ipx_canvas &numbers,
                                     const ipx_blob_options &options = blob_options(), Memory scratch = {}) {
    if (const Status provided = detail::provide(scratch, ipx_number_scratch_size, pixels.width, pixels.height, &classifier); !provided) return provided;
    return detail::get<uint32_t>(ipx_frame_number_blobs, &pixels, &classifier, &options, &numbers, scratch.data(), scratch.size());
}

// Finds the blobs of one frame, from rows that come one at a time. A callback must not throw.
class Finder : public Owner<ipx_finder> {
public:
    using Owner::Owner;
    static Result<Finder> start(uint32_t width, uint32_t height, const ipx_classifier &classifier,
                                const ipx_blob_options &options = blob_options(), Memory memory = {}) {
        const Status provided = detail::provide(memory, ipx_finder_size, width, &classifier, &options);
        return detail::init<Finder, ipx_finder>(provided, memory, ipx_finder_init, width, height, &classifier, &options);
    }
    template <size_t N> Status collect_rows(const ipx_frame &rows, Largest<N> &largest) {
        return largest.fill(ipx_finder_collect_rows, get(), &rows);
    }
    // `found` takes an ipx_blob.
    template <class Callback> Status push_rows(const ipx_frame &rows, Callback found) {
        const ipx_blob_callback call = [](void *context, const ipx_blob *blob) noexcept { (*static_cast<Callback *>(context))(*blob); };
        return ipx_finder_push_rows(get(), &rows, call, &found);
    }
    // `found` takes an ipx_blob and an ipx_intensity.
    template <class Callback> Status push_rows(const ipx_frame &rows, const ipx_image &values, Callback found) {
        const ipx_blob_intensity_callback call = [](void *context, const ipx_blob *blob, const ipx_intensity *under) noexcept {
            (*static_cast<Callback *>(context))(*blob, *under);
        };
        return ipx_finder_push_rows_with_intensity(get(), &rows, &values, call, &found);
    }
    // `found` takes an ipx_blob and an ipx_nest.
    template <class Callback> Status push_rows_with_nesting(const ipx_frame &rows, Callback found) {
        const ipx_nest_callback call = [](void *context, const ipx_blob *blob, const ipx_nest *nest) noexcept {
            (*static_cast<Callback *>(context))(*blob, *nest);
        };
        return ipx_finder_push_rows_with_nesting(get(), &rows, call, &found);
    }
    Status set_rows_left(uint32_t rows) { return ipx_finder_set_rows_left(get(), rows); }
    Result<uint32_t> finish() const { return detail::get<uint32_t>(ipx_finder_finish, get()); }
};

} // namespace ipx

#endif
