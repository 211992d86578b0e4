//! Volumes and their regions.

use super::label::ipx_label_gmap;
use super::voxels::ipx_volume;
use crate::Error;
use crate::ffi::handle::IPX_HANDLE_SIZE;
use crate::ffi::prelude::*;
use crate::gmap::{Capacity, VolumeMap, VolumeSpec};

/// The amounts that depend on what a volume shows.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct ipx_volume_capacity {
    /// Regions, the outside not counted.
    pub regions: u32,
    /// Pairs of regions that share a face, the outside included.
    pub contacts: u32,
    /// Runs of equal voxels along x that join nothing in the row above or the slice behind. A run counts
    /// only up to the next multiple of 64. A box has one seed; a rough region has several.
    pub seeds: u32,
}

/// The dimensions and capacity of a volume's map, which fix its memory. IPX_VOLUME_SPEC fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct ipx_volume_spec {
    /// sizeof(ipx_volume_spec), so that the struct can grow.
    pub struct_size: u32,
    /// Voxels in a row. The product of the three sides must fit in 32 bits.
    pub width: u32,
    /// Rows in a slice.
    pub height: u32,
    /// Slices.
    pub depth: u32,
    pub capacity: ipx_volume_capacity,
}

/// The 6-connected regions of a volume. It lives in its buffer, and does not refer to the voxels.
pub struct ipx_volume_map {
    pub(super) map: VolumeMap<&'static [u8]>,
    /// A second handle in the same buffer.
    gmap: *const ipx_label_gmap,
}

is_handle!(ipx_volume_map, dated);

/// The size of a volume's map.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_volume_info {
    pub width: u32,
    pub height: u32,
    pub depth: u32,
    /// The least capacity that holds the volume. Its regions are numbered from 1 to used.regions.
    pub used: ipx_volume_capacity,
}

impl From<Capacity> for ipx_volume_capacity {
    fn from(Capacity { regions, contacts, seeds }: Capacity) -> Self {
        Self { regions, contacts, seeds }
    }
}

unsafe fn read_spec(spec: *const ipx_volume_spec) -> Outcome<VolumeSpec> {
    // SAFETY: the header's contract.
    let ipx_volume_spec { width, height, depth, capacity, .. } = unsafe { args::options(spec, 28) }?;
    let ipx_volume_capacity { regions, contacts, seeds } = capacity;
    Ok(VolumeSpec::new(width, height, depth, Capacity::new(regions, contacts, seeds))?)
}

/// Gives the bytes of a volume map's buffer. IPX_VOLUME_MAP_SIZE gives the same at compile time.
///
/// Errors: EMPTY_IMAGE, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_volume_map_size(spec: *const ipx_volume_spec, size: *mut usize) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(read_spec(spec)?.size() + IPX_HANDLE_SIZE)) }
}

/// Gives the bytes of scratch that building it takes. See IPX_VOLUME_MAP_SCRATCH_SIZE and
/// ipx_volume_map_size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_volume_map_scratch_size(
    spec: *const ipx_volume_spec,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe { sized(size, || Ok(read_spec(spec)?.scratch_size())) }
}

/// Finds the regions of a volume, with all their facts and contacts, in `buffer`. The volume and the
/// scratch are free again on return. `enough` may be null. On success it is what was used, and on
/// VOLUME_CAPACITY a capacity that holds the volume. There the seeds are exact. If they fit, so are the
/// regions, and the contacts are exact up to twice their capacity, and close while one slice has no more
/// than that. So if the seeds were too few, raise only those and call again before you trust the rest.
///
/// Errors: those of ipx_volume_map_size and of an ipx_volume, SHAPE, BUFFER_TOO_SMALL,
/// SCRATCH_TOO_SMALL, VOLUME_CAPACITY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_volume_map_init(
    spec: *const ipx_volume_spec,
    volume: *const ipx_volume,
    buffer: *mut c_void,
    buffer_size: usize,
    scratch: *mut c_void,
    scratch_size: usize,
    map: *mut *mut ipx_volume_map,
    enough: *mut ipx_volume_capacity,
) -> ipx_status {
    // SAFETY: the header's contract.
    unsafe {
        init(map, |c| {
            let (enough, spec, volume) = (c.optional(enough)?, read_spec(spec)?, c.volume(volume)?);
            let (place, rest) = c.buffer(buffer, buffer_size)?;
            let scratch = c.scratch(scratch, scratch_size)?;
            let (inner, bytes) = place.nest(rest)?;
            let built = VolumeMap::new_in(spec, &volume, bytes, scratch);
            if let Ok(VolumeMap { used: capacity, .. }) | Err(Error::CapacityTooSmall { enough: capacity }) =
                built
            {
                enough.put(capacity.into());
            }
            let VolumeMap { bytes, used, .. } = built?;
            let gmap = inner.hold(ipx_label_gmap { lattice: spec.grid.0, lines: bytes });
            Ok(place.hold(ipx_volume_map { map: VolumeMap { bytes, spec, used }, gmap }))
        })
    }
}

/// Gives the volume's dimensions, and its numbers of regions, contacts and seeds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_volume_map_describe(
    map: *const ipx_volume_map,
    info: *mut ipx_volume_info,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let map = &c.handle(map)?.map;
        let (spec, used) = (&map.spec, map.used.into());
        c.put(info, ipx_volume_info { width: spec.width(), height: spec.height(), depth: spec.depth(), used })
    })
}

/// Gives the volume's label Gmap, in row-major order. It lives in the map's buffer, as long as the map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_volume_map_get_gmap(
    map: *const ipx_volume_map,
    gmap: *mut *const ipx_label_gmap,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { c.put(gmap, c.handle(map)?.gmap) })
}
