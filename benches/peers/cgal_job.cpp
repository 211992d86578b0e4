// The peer of gmap_job.c: the same darts and links in CGAL, which then finds one dart of every cell.
#include <CGAL/Generalized_map.h>

#include <algorithm>
#include <vector>

extern "C" {
#include "job.h"
}

namespace {

using Gmap = CGAL::Generalized_map<3>;
using Dart = Gmap::Dart_handle;

struct Peer {
    Gmap gmap;
    std::vector<Dart> found;
};

template <unsigned dimension> uint64_t walk(Peer &peer) {
    const size_t before = peer.found.size();
    auto cells = peer.gmap.one_dart_per_cell<dimension>();
    for (auto cell = cells.begin(), end = cells.end(); cell != end; ++cell) peer.found.push_back(cell);
    return peer.found.size() - before;
}

// Darts are made in Z order, so CGAL finds those of a cell close together in memory.
void copy_grid(uint32_t side, Gmap &copy) {
    const ipx_gmap_spec spec = IPX_GMAP_SPEC_3D(side, side, side, IPX_ORDER_Z);
    IPX_BUFFER(memory, IPX_GMAP_SIZE);
    ipx_gmap *grid;
    ipx_gmap_info info;
    MUST(ipx_gmap_init(&spec, memory, sizeof memory, &grid));
    MUST(ipx_gmap_describe(grid, &info));

    std::vector<uint64_t> darts(info.darts);
    uint64_t cursor = 0;
    size_t count;
    MUST(ipx_gmap_read_darts(grid, &cursor, darts.data(), darts.size(), &count));
    if (!std::is_sorted(darts.begin(), darts.end())) std::sort(darts.begin(), darts.end());
    std::vector<Dart> handles(count);
    for (Dart &handle : handles) handle = copy.create_dart();

    for (uint32_t alpha = 0; alpha <= 3; alpha++) {
        std::vector<uint64_t> images = darts;
        MUST(ipx_gmap_apply_alpha(grid, alpha, images.data(), count));
        for (size_t at = 0; at < count; at++) {
            if (images[at] <= darts[at]) continue;
            // The numbers have gaps, so the image is at most this far on.
            const auto last = darts.begin() + std::min<uint64_t>(at + images[at] - darts[at], count - 1);
            const auto image = *last == images[at] ? last : std::lower_bound(darts.begin() + at, last, images[at]);
            copy.basic_link_alpha(handles[at], handles[image - darts.begin()], alpha);
        }
    }
}

}  // namespace

extern "C" {

Peer *cgal_new(uint32_t side) {
    Peer *peer = new Peer;
    copy_grid(side, peer->gmap);
    return peer;
}

void cgal_walk(Peer *peer, uint64_t counts[4]) {
    peer->found.clear();
    counts[0] = walk<0>(*peer);
    counts[1] = walk<1>(*peer);
    counts[2] = walk<2>(*peer);
    counts[3] = walk<3>(*peer);
}

size_t cgal_bytes(const Peer *peer) { return peer->gmap.bytes() + peer->found.size() * sizeof(Dart); }

void cgal_free(Peer *peer) { delete peer; }
}
