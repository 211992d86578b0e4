// Contours, shape and intensity. interpixel.h documents the function behind each method.
#ifndef INTERPIXEL_SHAPE_HPP
#define INTERPIXEL_SHAPE_HPP

#include <limits>

#include "topomap.hpp"

namespace ipx {
namespace detail {

// Calls function(handle, number, scratch, size, &shape), for a map of this height.
template <class Function, class Handle>
Result<ipx_shape> shape(Function function, const Handle *handle, uint32_t number, uint32_t height, Memory &scratch) {
    if (const Status provided = provide(scratch, ipx_shape_scratch_size, height); !provided) return provided;
    return get<ipx_shape>(function, handle, number, scratch.data(), scratch.size());
}

// Calls function(arguments..., scratch, size, out, capacity, &count), once `provided` says that the scratch is there.
template <class T, class Function, class... Arguments>
Result<List<T>> list_with(Status provided, Memory &memory, Memory &scratch, Function function, Arguments... arguments) {
    if (!provided) return provided;
    return list<T>(std::move(memory), function, arguments..., scratch.data(), scratch.size());
}

} // namespace detail

inline Result<ipx_shape> shape(const Map &map, uint32_t region, Memory scratch = {}) {
    const Result<ipx_map_info> info = map.info();
    if (!info) return Status(info);
    return detail::shape(ipx_region_get_shape, map.get(), region, info->height, scratch);
}

inline Result<List<ipx_point>> hull(const Map &map, uint32_t region, Memory memory = {}, Memory scratch = {}) {
    const Result<ipx_map_info> info = map.info();
    const Status provided = info ? detail::provide(scratch, ipx_shape_scratch_size, info->height) : Status(info);
    return detail::list_with<ipx_point>(provided, memory, scratch, ipx_region_list_hull, map.get(), region);
}

inline Result<List<ipx_label_total>> label_totals(const Map &map, Memory memory = {}, Memory scratch = {}) {
    const Result<ipx_map_info> info = map.info();
    const Status provided = info ? detail::provide(scratch, ipx_label_totals_scratch_size, info->regions) : Status(info);
    return detail::list_with<ipx_label_total>(provided, memory, scratch, ipx_map_list_label_totals, map.get());
}

// Floats to measure, and the value that marks missing data beside NaN.
struct Floats {
    ipx_image image;
    double nodata = std::numeric_limits<double>::quiet_NaN();

    Floats without(double missing) const { return {image, missing}; }
};

// As ipx::image, for float or double.
template <class Real> Floats floats(const Real *values, uint32_t width, uint32_t height, size_t stride = 0, uint32_t channels = 1) {
    static_assert(std::is_same_v<Real, float> || std::is_same_v<Real, double>, "floats are float or double");
    ipx_image view = image(reinterpret_cast<const uint8_t *>(values), width, height, stride, channels * uint32_t{sizeof(Real)});
    view.pixel_size = sizeof(Real);
    view.size += sizeof(Real) - 1;
    return {view};
}

inline Result<ipx_float_intensity> measure(const Map &map, uint32_t region, const Floats &values) {
    return detail::get<ipx_float_intensity>(ipx_region_measure_floats, map.get(), region, &values.image, values.nodata);
}

// Measures a closed line: a List, a std::vector or any other array of ipx_point.
template <class Points> Result<ipx_points_info> measure(const Points &points) {
    const size_t count = points.size();
    return detail::get<ipx_points_info>(ipx_points_measure, count ? &points[0] : nullptr, count);
}

// The blobs of a map, their tree and their contours.
class Contours : public Owner<ipx_contours> {
public:
    // The map must outlive the result.
    static Result<Contours> build(const Map &map, uint32_t connect = IPX_CONNECT_8, Memory memory = {}, Memory scratch = {}) {
        const Result<ipx_map_info> info = map.info();
        if (!info) return Status(info);
        Status provided = detail::provide(memory, ipx_contours_size, info->regions);
        if (provided) provided = detail::provide(scratch, ipx_contours_scratch_size, info->width, info->regions);
        if (!provided) return provided;
        ipx_contours *contours = nullptr;
        const Status outcome =
            ipx_contours_init(map.get(), connect, memory.data(), memory.size(), scratch.data(), scratch.size(), &contours);
        return {outcome, Contours(contours, std::move(memory), info->height)};
    }
    // The result keeps a temporary map.
    static Result<Contours> build(Map &&map, uint32_t connect = IPX_CONNECT_8, Memory memory = {}, Memory scratch = {}) {
        Result<Contours> contours = build(map, connect, std::move(memory), std::move(scratch));
        if (contours) contours->map_.emplace(std::move(map));
        return contours;
    }
    // From a mask or from labels, on the heap, with no capacity to work out.
    static Result<Contours> build(const ipx_image &image, uint32_t connect = IPX_CONNECT_8) {
        Result<Map> map = Map::build(image);
        if (!map) return Status(map);
        return build(std::move(*map), connect);
    }
    // The map that it keeps, or null.
    const Map *map() const { return map_ ? &*map_ : nullptr; }

    // The blob numbers.
    Numbers blobs() const { return {1, *detail::get<uint32_t>(ipx_contours_count_blobs, get()) + 1}; }
    Result<ipx_figure> blob(uint32_t blob) const { return detail::get<ipx_figure>(ipx_contours_describe, get(), blob, 1u); }
    Result<uint32_t> blob_of(uint32_t region) const { return detail::get<uint32_t>(ipx_contours_find_blob, get(), region); }
    Result<ipx_moments> moments(uint32_t blob) const { return detail::get<ipx_moments>(ipx_contours_get_moments, get(), blob); }

    // Contour 0 is the outline, and those of the holes follow.
    Result<List<ipx_point>> points(uint32_t blob, uint32_t contour = 0, uint32_t chain = IPX_CHAIN_TURNS, Memory memory = {}) const {
        return detail::list<ipx_point>(std::move(memory), ipx_contours_list_points, get(), blob, contour, chain);
    }
    // A contour after ipx_points_simplify. Lent memory must hold all its turns.
    Result<List<ipx_point>> polygon(uint32_t blob, uint32_t contour, double tolerance, Memory memory = {}) const {
        return detail::list<ipx_point>(std::move(memory), [&](ipx_point *out, size_t capacity, size_t *count) {
            const ipx_status traced = ipx_contours_list_points(get(), blob, contour, IPX_CHAIN_TURNS, out, capacity, count);
            return traced == IPX_OK ? ipx_points_simplify(out, *count, tolerance, count) : traced;
        });
    }

    Result<ipx_shape> shape(uint32_t blob, Memory scratch = {}) const {
        return detail::shape(ipx_contours_get_shape, get(), blob, height_, scratch);
    }
    Result<ipx_float_intensity> measure(uint32_t blob, const Floats &values) const {
        return detail::get<ipx_float_intensity>(ipx_contours_measure_floats, get(), blob, &values.image, values.nodata);
    }
    Result<List<ipx_point>> hull(uint32_t blob, Memory memory = {}, Memory scratch = {}) const {
        const Status provided = detail::provide(scratch, ipx_shape_scratch_size, height_);
        return detail::list_with<ipx_point>(provided, memory, scratch, ipx_contours_list_hull, get(), blob);
    }
    Result<List<ipx_label_total>> label_totals(Memory memory = {}, Memory scratch = {}) const {
        const Result<uint32_t> count = detail::get<uint32_t>(ipx_contours_count_blobs, get());
        const Status provided = count ? detail::provide(scratch, ipx_label_totals_scratch_size, *count) : Status(count);
        return detail::list_with<ipx_label_total>(provided, memory, scratch, ipx_contours_list_label_totals, get());
    }

private:
    Contours(ipx_contours *contours, Memory memory, uint32_t height) : Owner(contours, std::move(memory)), height_(height) {}
    uint32_t height_;
    std::optional<Map> map_;
};

// The values of a second image under the regions of a map, and so under its blobs. The map must outlive it.
class Intensities : public Owner<ipx_intensities> {
public:
    using Owner::Owner;

    static Result<Intensities> start(const Map &map, Memory memory = {}) {
        const Result<ipx_map_info> info = map.info();
        const Status provided = info ? detail::provide(memory, ipx_intensities_size, info->width, info->regions) : Status(info);
        return detail::init<Intensities, ipx_intensities>(provided, memory, ipx_intensities_init, map.get());
    }
    static Result<Intensities> start(Map &&, Memory = {}) = delete;
    template <class Pixel> Status push_row(const Pixel *row, uint32_t width) { return push_rows(image(row, width, 1)); }
    Status push_rows(const ipx_image &rows) { return ipx_intensities_push_rows(get(), &rows); }

    Result<ipx_intensity> region(uint32_t region) const { return detail::get<ipx_intensity>(ipx_intensities_get_region, get(), region); }
    Result<ipx_intensity> blob(const Contours &contours, uint32_t blob) const {
        return detail::get<ipx_intensity>(ipx_intensities_get_blob, get(), contours.get(), blob);
    }
};

} // namespace ipx

#endif
