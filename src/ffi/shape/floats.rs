//! The floats of a second image under regions and blobs.

use super::contours::ipx_contours;
use crate::ffi::args;
use crate::ffi::call::Call;
use crate::ffi::image::ipx_image;
use crate::ffi::prelude::*;
use crate::ffi::topomap::ipx_map;
use crate::image::Image;
use crate::region::FloatIntensity;
use crate::topomap::{Figure, Region};

/// The floats that a second image has under a region or a blob. Where all are missing, `count` and `sum` are
/// 0 and the rest is NaN.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_float_intensity {
    pub least: f64,
    pub greatest: f64,
    pub sum: f64,
    pub mean: f64,
    /// The mean squared distance from the mean, which divides by the count and not by one less.
    pub variance: f64,
    /// The pixels that are not missing.
    pub count: u64,
}

/// An image has pixels of at most 32 bits, so one of doubles is seen as two.
enum Floats {
    Single(Image<'static>),
    /// The first and the second word of each.
    Double(Image<'static>, Image<'static>),
}

impl Floats {
    unsafe fn new(c: &Call, values: *const ipx_image) -> Outcome<Self> {
        // SAFETY: the header's contract. Each view of words lies within the caller's image.
        unsafe {
            let whole = args::read(values)?;
            match (whole.pixel_size, whole.step) {
                (4, _) => Ok(Self::Single(c.image(values)?)),
                (8, 0 | 8..) => {
                    let size = whole.size.saturating_sub(4);
                    let first = ipx_image { size, pixel_size: 4, step: whole.step.max(8), ..whole };
                    let second = ipx_image { data: whole.data.wrapping_byte_add(4), ..first };
                    Ok(Self::Double(c.image(&first)?, c.image(&second)?))
                }
                (8, _) => Err(refusal(IPX_ERROR_STEP)),
                _ => Err(refusal(IPX_ERROR_PIXEL_SIZE)),
            }
        }
    }

    fn get(&self, x: u32, y: u32) -> f64 {
        let word = |image: &Image<'_>| image.row(y).get(x as usize);
        match self {
            Self::Single(image) => f32::from_bits(word(image)).into(),
            Self::Double(first, second) => bytemuck::must_cast([word(first), word(second)]),
        }
    }

    fn under(&self, figure: &Figure<'_>, nodata: f64) -> Outcome<ipx_float_intensity> {
        let (image, nodata) = match self {
            Self::Single(image) => (image, f64::from(nodata as f32)),
            Self::Double(image, _) => (image, nodata),
        };
        figure.check_covered(image)?;
        let value = |x, y| Some(self.get(x, y)).filter(|&value| value != nodata).unwrap_or(f64::NAN);
        let FloatIntensity { count, least, greatest, sum, mean, variance } = figure.measure_floats(value);
        Ok(ipx_float_intensity { least, greatest, sum, mean, variance, count: count.into() })
    }
}

/// Measures the floats under a region, with no memory. `values` has the map's size, and a pixel_size of 4 for
/// float or 8 for double. NaN is left out as missing data, and so is `nodata`: give NAN if there is no other.
///
/// Errors: NO_SUCH_REGION, OUTSIDE_REGION, those of an ipx_image, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_region_measure_floats(
    map: *const ipx_map,
    region: u32,
    values: *const ipx_image,
    nodata: f64,
    intensity: *mut ipx_float_intensity,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let figure = c.map(map)?.figure(Region(region))?;
        c.put(intensity, Floats::new(c, values)?.under(&figure, nodata)?)
    })
}

/// As ipx_region_measure_floats, for a blob.
///
/// Errors: NO_SUCH_REGION, OUTSIDE_REGION, those of an ipx_image, WIDTH, TOO_MANY_ROWS, TOO_FEW_ROWS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_contours_measure_floats(
    contours: *const ipx_contours,
    blob: u32,
    values: *const ipx_image,
    nodata: f64,
    intensity: *mut ipx_float_intensity,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        let figure = c.blob(contours, blob)?;
        c.put(intensity, Floats::new(c, values)?.under(&figure, nodata)?)
    })
}
