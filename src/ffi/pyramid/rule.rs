//! Merge rules.

use core::ffi::c_void;

use crate::ffi::image::pixel_type;
use crate::ffi::{args, status::*};
use crate::pyramid::{GreyRegion, Level, MergeRule, Threshold};

/// Join the regions whose mean greys differ by less than a threshold, compared exactly.
pub const IPX_MERGE_THRESHOLD: u32 = 0;
/// Join the pixels of equal value, in one level: connected-component labelling.
pub const IPX_MERGE_COMPONENTS: u32 = 1;
/// Join the regions that a function of yours accepts.
pub const IPX_MERGE_CUSTOM: u32 = 2;

/// A region of a grey image, as a merge rule sees it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_grey_region {
    /// Its number in the level below the new one.
    pub region: u32,
    /// Its pixels.
    pub area: u32,
    /// The sum of their values.
    pub sum: u64,
}

/// Gives nonzero to join two adjacent regions in a new level. The first has the lesser number. It may
/// be asked about a pair more than once, and must leave the buffers of the call in progress alone.
pub type ipx_merge_function = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        level: u32,
        first: *const ipx_grey_region,
        second: *const ipx_grey_region,
    ) -> i32,
>;

/// Chooses the adjacent regions that each new level joins, all at once. The outside joins nothing.
/// Levels are added until one region is left or the spec's levels are full.
/// A null rule means IPX_THRESHOLD_RULE(5, 200).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default)]
pub struct ipx_merge_rule {
    /// sizeof(ipx_merge_rule), so that the struct can grow.
    pub struct_size: u32,
    /// An IPX_MERGE value.
    pub kind: u32,
    /// The threshold of level 1: at least 1.
    pub threshold: u32,
    /// Each next threshold is this many hundredths of the last, rounded up: above 100.
    pub growth: u32,
    /// For IPX_MERGE_CUSTOM.
    pub joins: ipx_merge_function,
    /// Passed to `joins`.
    pub context: *mut c_void,
}

impl ipx_merge_rule {
    /// # Safety
    /// The header's contract.
    pub(super) unsafe fn read(rule: *const Self) -> Outcome<Self> {
        if rule.is_null() {
            return Ok(Self { threshold: 5, growth: 200, ..Self::default() });
        }
        // SAFETY: the caller's promise; any bytes are a valid rule.
        unsafe { args::options(rule, 16 + 2 * size_of::<usize>()) }
    }

    /// `joins`, as Rust calls it.
    pub(super) fn function(self) -> impl FnMut(Level, GreyRegion, GreyRegion) -> bool {
        let convert = |GreyRegion { region, area, sum }| ipx_grey_region { region: region.0, area, sum };
        move |level, first, second| {
            // SAFETY: C promises that its function takes its context and these arguments.
            self.joins.is_some_and(
                |joins| unsafe { joins(self.context, level.0, &convert(first), &convert(second)) } != 0,
            )
        }
    }

    pub(super) fn with<'a>(
        &self,
        function: &'a mut dyn FnMut(Level, GreyRegion, GreyRegion) -> bool,
    ) -> Outcome<MergeRule<'a>> {
        match self.kind {
            IPX_MERGE_THRESHOLD => Ok(MergeRule::Threshold(Threshold::new(self.threshold, self.growth)?)),
            IPX_MERGE_COMPONENTS => Ok(MergeRule::Components),
            IPX_MERGE_CUSTOM if self.joins.is_none() => Err(refusal(IPX_ERROR_NULL)),
            IPX_MERGE_CUSTOM => Ok(MergeRule::Custom(function)),
            _ => Err(refusal(IPX_ERROR_ARGUMENT)),
        }
    }
}

/// Gives how many levels above the base bring any image to one region, under a threshold rule.
/// For the default, 7 with 8 bits and 15 with 16.
///
/// Errors: THRESHOLD, PIXEL_SIZE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_threshold_count_levels(
    threshold: u32,
    growth: u32,
    pixel_size: u32,
    levels: *mut u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|| unsafe { args::put(levels, Threshold::new(threshold, growth)?.levels(pixel_type(pixel_size)?)) })
}
