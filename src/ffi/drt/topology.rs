//! Whether motions keep an image's topology.

use core::ffi::c_void;

use super::motion::{ipx_motion, put_motion, read_motion};
use super::{borrow, lent};
use crate::drt::{Motion, Topology, TopologySpec};
use crate::ffi::handle::with_handle;
use crate::ffi::image::{self, ipx_image};
use crate::ffi::{args, status::*};

/// Each region is still one region, with the same neighbours and so the same parent.
pub const IPX_TOPOLOGY_KEPT: u32 = 0;
/// A region is lost or split.
pub const IPX_TOPOLOGY_REGIONS_DIFFER: u32 = 1;
/// The regions are kept, but two have come to touch, or ceased to.
pub const IPX_TOPOLOGY_ADJACENCY_DIFFERS: u32 = 2;

/// What a topology check needs besides the image. IPX_TOPOLOGY_SPEC fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct ipx_topology_spec {
    /// sizeof(ipx_topology_spec), so that the struct can grow.
    pub struct_size: u32,
    /// The size of the image.
    pub width: u32,
    pub height: u32,
    /// The most regions in the image.
    pub regions: u32,
    /// The most DRTs that a search tries after the first.
    pub visits: u32,
    /// The label that surrounds the image without end.
    pub background: u32,
}

#[inline(never)]
unsafe fn read_spec(spec: *const ipx_topology_spec) -> Outcome<(TopologySpec, u32)> {
    // SAFETY: the header's contract.
    let spec = unsafe { args::options(spec, 24) }?;
    Ok((TopologySpec::new(spec.width, spec.height, spec.regions, spec.visits)?, spec.background))
}

/// A check or a search, with the motion that it ends at.
struct Job {
    spec: *const ipx_topology_spec,
    image: *const ipx_image,
    scratch: *mut c_void,
    scratch_size: usize,
    candidate: Motion,
}

impl Job {
    #[inline(never)]
    unsafe fn run(&mut self, search: bool) -> Outcome<Topology> {
        // SAFETY: the header's contract.
        unsafe {
            borrow!(let (spec, background) = read_spec(self.spec));
            borrow!(let image = image::image(self.image));
            let scratch = lent(self.scratch, self.scratch_size, &[image::span(image)])?;
            Ok(spec.run(image, *background, &mut self.candidate, search, scratch)?)
        }
    }
}

/// Gives the bytes of scratch for a check or a search. IPX_TOPOLOGY_SCRATCH_SIZE gives the same at
/// compile time.
///
/// Errors: EMPTY_IMAGE, TOO_LARGE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_topology_scratch_size(
    spec: *const ipx_topology_spec,
    size: *mut usize,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        borrow!(let (spec, _) = read_spec(spec));
        args::put(size, with_handle(spec.scratch_size())?)
    })
}

/// Says what a motion does to an image's topology under IPX_MOTION_BACKWARD: IPX_TOPOLOGY_KEPT,
/// IPX_TOPOLOGY_REGIONS_DIFFER or IPX_TOPOLOGY_ADJACENCY_DIFFERS.
///
/// Errors: those of ipx_topology_scratch_size, MOTION, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS,
/// VALUE_TOO_LARGE, SCRATCH_TOO_SMALL, TOO_MANY_REGIONS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_topology_check(
    spec: *const ipx_topology_spec,
    image: *const ipx_image,
    motion: *const ipx_motion,
    scratch: *mut c_void,
    scratch_size: usize,
    verdict: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        args::output(verdict)?;
        let found = match (Job { spec, image, scratch, scratch_size, candidate: *read_motion(motion)? })
            .run(false)?
        {
            Topology::Kept => IPX_TOPOLOGY_KEPT,
            Topology::RegionsDiffer => IPX_TOPOLOGY_REGIONS_DIFFER,
            Topology::AdjacencyDiffers => IPX_TOPOLOGY_ADJACENCY_DIFFERS,
        };
        args::put(verdict, found)
    })
}

/// Finds a motion that keeps the topology: `motion` itself, or else one that is the fewest edges away.
/// If the visits run out first, `found` is 0 and `kept` is `motion`; else `found` is 1.
///
/// Errors: those of ipx_topology_check; TOO_LARGE if the moved image passes a coordinate of 32,765.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_topology_search(
    spec: *const ipx_topology_spec,
    image: *const ipx_image,
    motion: *const ipx_motion,
    scratch: *mut c_void,
    scratch_size: usize,
    kept: *mut ipx_motion,
    found: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let first = *read_motion(motion)?;
        args::output(kept)?;
        args::output(found)?;
        let mut job = Job { spec, image, scratch, scratch_size, candidate: first };
        let is_kept = job.run(true)? == Topology::Kept;
        put_motion(kept, &Ok(if is_kept { job.candidate } else { first }))?;
        args::put(found, is_kept.into())
    })
}
