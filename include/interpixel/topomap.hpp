// Topological maps. interpixel.h documents the function behind each method.
#ifndef INTERPIXEL_TOPOMAP_HPP
#define INTERPIXEL_TOPOMAP_HPP

#include "frame.hpp"

namespace ipx {

class Map : public Owner<ipx_map> {
public:
    using Owner::Owner;

    static Result<Map> build(const ipx_map_spec &spec, const ipx_image &image, Memory memory = {}, Memory scratch = {},
                             ipx_capacity *enough = nullptr) {
        if (const Status provided = provide(spec, memory, scratch); !provided) return provided;
        ipx_map *map = nullptr;
        const Status outcome =
            ipx_map_init(&spec, &image, memory.data(), memory.size(), scratch.data(), scratch.size(), &map, enough);
        return {outcome, Map(map, std::move(memory))};
    }

    // On the heap, with no capacity to work out.
    static Result<Map> build(const ipx_image &image) { return fitted(image.width, image.height, image.pixel_size, image); }

    // From a camera's pixels, as a Feed gives them.
    static Result<Map> build(const ipx_map_spec &spec, const ipx_frame &pixels, const ipx_classifier &classifier, uint32_t despeckle = 0,
                             Memory memory = {}, Memory scratch = {}, ipx_capacity *enough = nullptr) {
        const Result<size_t> feed = detail::get<size_t>(detail::feed_size, &spec, &classifier, despeckle);
        Status provided = feed ? detail::provide(memory, ipx_map_size, &spec) : Status(feed);
        if (provided) provided = scratch.provide(*feed + *detail::get<size_t>(ipx_map_scratch_size, &spec));
        if (!provided) return provided;
        ipx_map *map = nullptr;
        const Status outcome = ipx_map_init_from_frame(&spec, &pixels, &classifier, despeckle, memory.data(), memory.size(),
                                                       scratch.data(), scratch.size(), &map, enough);
        return {outcome, Map(map, std::move(memory))};
    }

    // On the heap, with no capacity to work out.
    static Result<Map> build(const ipx_frame &pixels, const ipx_classifier &classifier, uint32_t despeckle = 0) {
        const uint32_t width = pixels.window.width ? pixels.window.width : pixels.width;
        const uint32_t height = pixels.window.width ? pixels.window.height : pixels.height;
        const uint32_t own_size = pixels.format == IPX_GREY32 ? 4 : pixels.format == IPX_GREY16 ? 2 : 1;
        return fitted(width, height, classifier.rule == IPX_BY_LABELS ? own_size : 1, pixels, classifier, despeckle);
    }

    // Opens stored data in place. The data must outlive the map.
    static Result<Map> open(const void *data, size_t size, Memory memory = {}) {
        return detail::init<Map, ipx_map>(memory.provide(IPX_HANDLE_SIZE), memory, ipx_map_open, data, size);
    }
    Result<List<uint8_t>> store(Memory memory = {}) const {
        const Result<size_t> size = detail::get<size_t>(ipx_map_stored_size, get());
        if (const Status provided = size ? memory.provide(*size) : Status(size); !provided) return provided;
        const Status outcome = ipx_map_store(get(), memory.data(), memory.size());
        return {outcome, {std::move(memory), *size}};
    }
    Result<Map> convert(const ipx_map_spec &spec, Memory memory = {}, Memory scratch = {}, ipx_capacity *enough = nullptr) const {
        if (const Status provided = provide(spec, memory, scratch, ipx_map_convert_scratch_size); !provided) return provided;
        ipx_map *copy = nullptr;
        const Status outcome =
            ipx_map_convert(get(), &spec, memory.data(), memory.size(), scratch.data(), scratch.size(), &copy, enough);
        return {outcome, Map(copy, std::move(memory))};
    }

    Status merge(uint32_t keep, uint32_t other, Memory scratch = {}) { return edit(scratch, false, ipx_map_merge, keep, other); }
    Status fill(uint32_t region, Memory scratch = {}) { return edit(scratch, false, ipx_map_fill, region); }
    Status absorb(uint32_t min_area, Memory scratch = {}) { return edit(scratch, true, ipx_map_absorb, min_area); }
    Status absorb_except(uint32_t min_area, uint32_t nodata, Memory scratch = {}) {
        return edit(scratch, true, ipx_map_absorb_except, min_area, nodata);
    }
    // `accept` takes a region and an ipx_neighbour, and must not throw.
    template <class Predicate> Status merge_where(Predicate accept, Memory scratch = {}) {
        const ipx_merge_predicate ask = [](void *context, uint32_t region, const ipx_neighbour *other) noexcept -> uint32_t {
            return (*static_cast<Predicate *>(context))(region, *other) ? 1 : 0;
        };
        return edit(scratch, true, ipx_map_merge_where, ask, static_cast<void *>(&accept));
    }
    Status repaint(uint32_t x, uint32_t y, const ipx_image &labels, Memory scratch = {}, ipx_capacity *enough = nullptr) {
        return edit(scratch, false, [&](ipx_map *map, void *data, size_t size) { return ipx_map_repaint(map, x, y, &labels, data, size, enough); });
    }

    Result<ipx_map_info> info() const { return detail::get<ipx_map_info>(ipx_map_describe, get()); }
    Result<ipx_cells> cells() const { return detail::get<ipx_cells>(ipx_map_count_cells, get()); }
    // The region numbers, without the outside.
    Numbers regions() const { return {1, info()->regions + 1}; }

    Result<ipx_region_info> region(uint32_t region) const {
        return detail::get<ipx_region_info>(ipx_region_describe, get(), region, 1u);
    }
    Result<ipx_centroid> centroid(uint32_t region) const {
        return detail::get<ipx_centroid>(ipx_region_get_centroids, get(), region, 1u);
    }
    Result<ipx_moments> moments(uint32_t region) const { return detail::get<ipx_moments>(ipx_region_get_moments, get(), region); }
    Result<uint64_t> perimeter(uint32_t region) const { return detail::get<uint64_t>(ipx_region_get_perimeter, get(), region); }
    Result<uint32_t> region_at(uint32_t x, uint32_t y) const { return detail::get<uint32_t>(ipx_map_find_region, get(), x, y); }
    Result<uint32_t> region_of(const ipx_dart &dart) const { return detail::get<uint32_t>(ipx_dart_get_region, get(), &dart); }
    Result<bool> encloses(uint32_t outer, uint32_t inner) const {
        const Result<uint32_t> answer = detail::get<uint32_t>(ipx_region_encloses, get(), outer, inner);
        return {answer, answer && *answer};
    }
    Result<List<uint32_t>> children(uint32_t region, Memory memory = {}) const {
        return detail::list<uint32_t>(std::move(memory), ipx_region_list_children, get(), region);
    }

    // One linel dart of each boundary, the outer one first.
    Result<List<ipx_dart>> boundaries(uint32_t region, Memory memory = {}) const {
        return detail::list<ipx_dart>(std::move(memory), ipx_region_list_boundaries, get(), region);
    }
    Result<List<ipx_point>> contour(const ipx_dart &boundary, Memory memory = {}) const {
        return detail::list<ipx_point>(std::move(memory), ipx_boundary_list_contour, get(), &boundary);
    }
    Result<List<ipx_dart>> darts(const ipx_dart &boundary, Memory memory = {}) const {
        return detail::list<ipx_dart>(std::move(memory), ipx_boundary_list_darts, get(), &boundary);
    }
    Result<ipx_dart> beta(uint32_t index, ipx_dart dart) const {
        const Status outcome = ipx_dart_apply_beta(get(), index, &dart, 1);
        return {outcome, dart};
    }

    Status paint(uint32_t what, const ipx_canvas &canvas, Memory scratch = {}) const {
        const Status provided = detail::provide(scratch, ipx_painter_size, canvas.width);
        return provided ? Status(ipx_map_paint(get(), what, &canvas, scratch.data(), scratch.size())) : provided;
    }

private:
    friend class MapBuilder;
    // Builds with a guess at the capacity, and again if that was too small.
    template <class... Source> static Result<Map> fitted(uint32_t width, uint32_t height, uint32_t pixel_size, const Source &...source) {
        ipx_map_spec spec = IPX_MAP_SPEC(width, height, pixel_size, width / 8 * (height / 8) + 1024);
        ipx_capacity enough{};
        Result<Map> first = build(spec, source..., {}, {}, &enough);
        if (first.status() != IPX_ERROR_TOO_MANY_REGIONS) return first;
        spec.regions = enough.regions;
        return build(spec, source...);
    }
    static Status provide(const ipx_map_spec &spec, Memory &memory, Memory &scratch,
                          decltype(&ipx_map_scratch_size) scratch_size = ipx_map_scratch_size) {
        const Status provided = detail::provide(memory, ipx_map_size, &spec);
        return provided ? detail::provide(scratch, scratch_size, &spec) : provided;
    }
    template <class Function, class... Arguments>
    Status edit(Memory &scratch, bool bulk, Function function, Arguments... arguments) {
        const Result<ipx_map_spec> spec = detail::get<ipx_map_spec>(
            [](const ipx_map *map, ipx_map_spec *out) { return out->struct_size = sizeof *out, ipx_map_get_spec(map, out); }, get());
        if (!spec) return spec;
        const Status provided = detail::provide(scratch, bulk ? ipx_map_bulk_edit_scratch_size : ipx_map_edit_scratch_size, &*spec);
        return provided ? Status(function(get(), arguments..., scratch.data(), scratch.size())) : provided;
    }
};

// Builds a Map from rows that come one at a time.
class MapBuilder : public Owner<ipx_builder> {
public:
    static Result<MapBuilder> start(const ipx_map_spec &spec, Memory memory = {}, Memory scratch = {}) {
        if (const Status provided = Map::provide(spec, memory, scratch); !provided) return provided;
        ipx_builder *builder = nullptr;
        const Status outcome = ipx_builder_init(&spec, memory.data(), memory.size(), scratch.data(), scratch.size(), &builder);
        return {outcome, MapBuilder(builder, std::move(scratch), std::move(memory))};
    }
    template <class Pixel> Status push_row(const Pixel *row, uint32_t width) { return push_rows(image(row, width, 1)); }
    Status push_frame(Feed &feed, const ipx_frame &rows) { return ipx_builder_push_frame(get(), feed.get(), &rows); }
    Status check_capacity() const { return ipx_builder_check_capacity(get()); }
    Status push_rows(const ipx_image &rows) { return ipx_builder_push_rows(get(), &rows); }
    Result<Map> finish(ipx_capacity *enough = nullptr) {
        ipx_map *map = nullptr;
        const Status outcome = ipx_builder_finish(get(), &map, enough);
        if (!outcome) return outcome;
        return {outcome, Map(map, std::move(map_memory_))};
    }

private:
    MapBuilder(ipx_builder *builder, Memory scratch, Memory memory) : Owner(builder, std::move(scratch)), map_memory_(std::move(memory)) {}
    Memory map_memory_;
};

class NeighbourIndex : public Owner<ipx_neighbours> {
public:
    using Owner::Owner;

    static Result<NeighbourIndex> build(const Map &map, Memory memory = {}) {
        const Result<ipx_cells> cells = map.cells();
        if (!cells) return Status(cells);
        const Status provided = detail::provide(memory, ipx_neighbours_size, map.regions().size(), static_cast<uint32_t>(cells->edges));
        return detail::init<NeighbourIndex, ipx_neighbours>(provided, memory, ipx_neighbours_init, map.get());
    }
    Result<List<ipx_neighbour>> neighbours(uint32_t region, Memory memory = {}) const {
        return detail::list<ipx_neighbour>(std::move(memory), ipx_neighbours_list, get(), region);
    }
    Result<List<ipx_border>> borders(uint32_t region, Memory memory = {}) const {
        return detail::list<ipx_border>(std::move(memory), ipx_neighbours_list_borders, get(), region);
    }
    Result<ipx_neighbour> between(uint32_t region, uint32_t other) const {
        return detail::get<ipx_neighbour>(ipx_neighbours_find, get(), region, other);
    }
};

// Finds the region at a pixel with no walk. It outlives the map.
class RegionIndex : public Owner<ipx_region_index> {
public:
    using Owner::Owner;

    static Result<RegionIndex> build(const Map &map, Memory memory = {}) {
        const Result<uint32_t> runs = detail::get<uint32_t>(ipx_map_count_runs, map.get());
        if (!runs) return Status(runs);
        const Status provided = detail::provide(memory, ipx_region_index_size, map.info()->width, map.info()->height, *runs);
        return detail::init<RegionIndex, ipx_region_index>(provided, memory, ipx_region_index_init, map.get());
    }
    Result<uint32_t> region_at(uint32_t x, uint32_t y) const { return detail::get<uint32_t>(ipx_region_index_find, get(), x, y); }
};

class Polygons : public Owner<ipx_polygons> {
public:
    using Owner::Owner;

    static Result<Polygons> build(const Map &map, Memory memory = {}, Memory scratch = {}) {
        const Result<ipx_polygon_counts> counts = detail::get<ipx_polygon_counts>(ipx_map_count_polygons, map.get());
        if (!counts) return Status(counts);
        Status provided = detail::provide(memory, ipx_polygons_size, &*counts);
        if (provided) provided = detail::provide(scratch, ipx_polygons_scratch_size, &*counts);
        return detail::init<Polygons, ipx_polygons>(provided, memory, [&](void *data, size_t size, ipx_polygons **out) {
            return ipx_polygons_init(map.get(), data, size, scratch.data(), scratch.size(), out);
        });
    }
    Result<ipx_polygon_counts> counts() const { return detail::get<ipx_polygon_counts>(ipx_polygons_describe, get()); }
    Status simplify(double tolerance, Memory scratch = {}) {
        const Result<ipx_polygon_counts> now = counts();
        const Status provided = now ? detail::provide(scratch, ipx_polygons_simplify_scratch_size, &*now) : Status(now);
        return provided ? Status(ipx_polygons_simplify(get(), tolerance, scratch.data(), scratch.size())) : provided;
    }
    Result<List<ipx_ring>> rings(uint32_t region, Memory memory = {}) const {
        return detail::list<ipx_ring>(std::move(memory), ipx_polygons_list_rings, get(), region);
    }
    // The points of the region's rings, ring after ring.
    Result<List<ipx_point>> points(uint32_t region, Memory memory = {}) const {
        return detail::list<ipx_point>(std::move(memory), ipx_polygons_list_points, get(), region);
    }
};

} // namespace ipx

#endif
