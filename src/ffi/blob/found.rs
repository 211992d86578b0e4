//! Blobs, and lists of the largest.

use core::mem::MaybeUninit;

use crate::blob::{Blob, Finder, Listable, Options, offer};
use crate::ffi::image::{IPX_CONNECT_8, connectivity, ipx_rect};
use crate::ffi::prelude::*;
use crate::ffi::topomap::{ipx_centroid, ipx_moments, ipx_point};
use crate::image::Frame;

/// What counts as a blob. IPX_BLOB_OPTIONS fills one in, and NULL stands for IPX_BLOB_OPTIONS(0).
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_blob_options {
    /// sizeof(ipx_blob_options), so that the struct can grow.
    pub struct_size: u32,
    /// IPX_CONNECT_8 or IPX_CONNECT_4.
    pub connectivity: u32,
    /// Blobs with fewer pixels are dropped.
    pub min_area: u32,
    /// 1 for ipx_finder_push_rows_with_intensity, else 0.
    pub intensity: u32,
    /// 0 for no nesting. Else rows come by ipx_finder_push_rows_with_nesting or ipx_finder_collect_markers, and
    /// a blob or hole that fills fewer pixels than this is left out of the trees and of the results. That
    /// needs a classifier with one class, and no intensity. An image of numbers takes no notice of it.
    pub nesting: u32,
}

pub(super) unsafe fn read_options(options: *const ipx_blob_options) -> Outcome<Options> {
    let mut given = ipx_blob_options {
        struct_size: 0,
        connectivity: IPX_CONNECT_8,
        min_area: 0,
        intensity: 0,
        nesting: 0,
    };
    if !options.is_null() {
        // SAFETY: the header's contract.
        given = unsafe { args::options(options, 16) }?;
    }
    let intensity = args::choice(&[false, true], given.intensity)?;
    Ok(Options {
        connectivity: connectivity(given.connectivity)?,
        min_area: given.min_area,
        intensity,
        nesting: given.nesting,
    })
}

/// Connected pixels of one class. It needs nothing else, so copy it as you like.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_blob {
    /// Its class.
    pub label: u32,
    /// Pixels.
    pub area: u32,
    /// The first pixel in raster order.
    pub first: ipx_point,
    /// The bounding box.
    pub bounds: ipx_rect,
    /// The sides of pixels between it and all else, those around its holes included.
    pub perimeter: u64,
    /// The connected parts of all else that it encloses.
    pub holes: u32,
    /// For IPX_BLOB_ORIGIN. It is 0 unless the finder is endless.
    pub reserved: u32,
    /// For ipx_blob_get_centroid and ipx_blob_get_moments.
    pub sums: [u8; 48],
}

// A `Blob` is an `ipx_blob`, field for field, so blobs cross to C with no copy.
const _: () = {
    use core::mem::offset_of;
    assert!(size_of::<Blob>() == size_of::<ipx_blob>() && align_of::<Blob>() == align_of::<ipx_blob>());
    assert!(offset_of!(Blob, first) == offset_of!(ipx_blob, first));
    assert!(offset_of!(Blob, bounds) == offset_of!(ipx_blob, bounds));
    assert!(offset_of!(Blob, holes) == offset_of!(ipx_blob, holes));
};

pub(super) fn for_c(blob: &Blob) -> *const ipx_blob {
    core::ptr::from_ref(blob).cast()
}

/// The largest blobs of a frame, in an array of yours. IPX_BLOB_LIST fills one in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_blob_list {
    /// After the last row the largest is first, and equals are in raster order.
    pub blobs: *mut ipx_blob,
    pub capacity: usize,
    /// Set by the library: the blobs in the array, and those that found no room.
    pub count: usize,
    pub left_out: usize,
}

/// # Safety
/// The slots hold values.
unsafe fn filled<T>(slots: &mut [MaybeUninit<T>]) -> &mut [T] {
    // SAFETY: the caller's promise.
    unsafe { &mut *(core::ptr::from_mut(slots) as *mut [T]) }
}

impl Call {
    /// Pushes rows, and keeps the largest blobs in a list.
    pub(super) unsafe fn collect(
        &self,
        finder: &mut Finder<'_, Bytes>,
        array: &mut *const c_void,
        rows: &Frame<'_>,
        list: *mut ipx_blob_list,
    ) -> Outcome {
        // SAFETY: the header's contract.
        unsafe {
            let list = &mut self.in_place(list, 1)?[0];
            let slots = self.outputs(list.blobs.cast::<Blob>(), list.capacity)?;
            let counts = [&mut list.count, &mut list.left_out];
            fill(finder, array, slots, counts, |finder, found| Ok(finder.push_blobs(rows, found)?))
        }
    }
}

/// Keeps the largest of what `push` finds in a list's slots. `array` is where the finder last put them.
///
/// # Safety
/// The header's contract: a list that has moved has taken its values along.
#[inline(always)]
pub(super) unsafe fn fill<'a, T: Listable>(
    finder: &mut Finder<'a, Bytes>,
    array: &mut *const c_void,
    slots: &mut [MaybeUninit<T>],
    [count, left_out]: [&mut usize; 2],
    push: impl FnOnce(&mut Finder<'a, Bytes>, &mut dyn FnMut(&T)) -> Outcome,
) -> Outcome {
    let capacity = slots.len();
    // A list may be initialised anew with each row, over the same array. Another array needs its count.
    let held = finder.listed.count;
    if held > capacity || held > 0 && slots.as_ptr().cast() != *array && *count != held {
        return Err(refusal(IPX_ERROR_WRONG_LIST));
    }
    // SAFETY: the last call left so many in this array, or the caller's count vouches for them.
    finder.check_list(unsafe { filled(&mut slots[..held]) }, capacity)?;
    let mut seen = finder.found as usize;
    push(finder, &mut |blob| {
        match slots.get_mut(seen) {
            Some(free) => _ = free.write(*blob),
            // SAFETY: each one seen has filled a slot, until none was left.
            None => offer(unsafe { filled(slots) }, seen > capacity, blob),
        }
        seen += 1;
    })?;
    *count = seen.min(capacity);
    *left_out = seen - *count;
    *array = slots.as_ptr().cast();
    // SAFETY: as above.
    finder.leave_list(unsafe { filled(&mut slots[..*count]) });
    Ok(())
}

unsafe fn read_blob<'a>(blob: *const ipx_blob) -> Outcome<&'a Blob> {
    args::check(blob)?;
    // SAFETY: checked, and valid by the header's contract. It is read before anything is written.
    Some(unsafe { &*blob.cast::<Blob>() }).filter(|blob| blob.area > 0).ok_or(refusal(IPX_ERROR_ARGUMENT))
}

/// Gives the mean position of a blob's pixels. This links no floating-point routines.
///
/// Errors: ARGUMENT for an area of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_blob_get_centroid(
    blob: *const ipx_blob,
    centroid: *mut ipx_centroid,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let [x, y] = read_blob(blob)?.centroid();
        c.put(centroid, ipx_centroid { x, y })
    })
}

/// Gives a blob's centroid, second moments and orientation.
///
/// Errors: ARGUMENT for an area of 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_blob_get_moments(
    blob: *const ipx_blob,
    moments: *mut ipx_moments,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe { c.put(moments, read_blob(blob)?.moments().into()) })
}
