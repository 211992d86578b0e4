//! Classifiers.

use crate::ffi::overlap::Access;
use crate::ffi::prelude::*;
use crate::image::{Classifier, ColourRange, PixelType, Space};

/// A range of brightness, in its first channel.
pub const IPX_SPACE_GREY: u32 = 0;
/// Red, green and blue up to 255, whatever the format's own depth.
pub const IPX_SPACE_RGB: u32 = 1;
/// Y, U and V up to 255, as in JPEG. Grey has a U and a V of 128.
pub const IPX_SPACE_YUV: u32 = 2;
/// A hue in degrees below 360, which wraps if its low end is the greater; saturation and value up to 255.
pub const IPX_SPACE_HSV: u32 = 3;
/// A range of IPX_SIGNED_GREY16 values, in its first channel and in two's complement.
pub const IPX_SPACE_SIGNED_GREY: u32 = 4;

/// The colours whose channels each lie from `low` to `high`. IPX_HSV_RANGE and its like fill one in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_colour_range {
    /// An IPX_SPACE value.
    pub space: u32,
    /// The class that they get, from 1 to 255. Ranges may share one.
    pub label: u32,
    pub low: [u16; 3],
    pub high: [u16; 3],
}

/// Class 1 for what is brighter than `threshold`.
pub const IPX_BY_ABOVE: u32 = 0;
/// Class 1 for all else.
pub const IPX_BY_AT_MOST: u32 = 1;
/// The class of the first of `count` ranges, up to 8, that holds the pixel; or else 0.
pub const IPX_BY_RANGES: u32 = 2;
/// The pixel's entry in a table of `count` bytes. A grey indexes it by its value, and any colour by its
/// RGB565 value.
pub const IPX_BY_TABLE: u32 = 3;
/// The same for one class: entry i is bit i % 8 of byte i / 8.
pub const IPX_BY_BIT_TABLE: u32 = 4;
/// The pixel's own value, for formats with no colour.
pub const IPX_BY_LABELS: u32 = 5;
/// Class 1 for what is brighter than the mean of the `window` x `window` pixels around it, less `offset`. This
/// follows uneven light. It is OpenCV's adaptiveThreshold with ADAPTIVE_THRESH_MEAN_C and THRESH_BINARY.
pub const IPX_BY_LOCAL_ABOVE: u32 = 6;
/// Class 1 for all else: dark things, with an offset above 0.
pub const IPX_BY_LOCAL_AT_MOST: u32 = 7;

/// The type of ipx_all_rules and its like.
pub type ipx_rule_code = Option<extern "C" fn() -> *const c_void>;

/// The code of ranges, tables and labels. The IPX_CLASSIFY macros name it; do not call it. A program
/// that never names it links none of that code.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_all_rules() -> *const c_void {
    core::ptr::from_ref(const { &(read_other_rule as ReadRule) }).cast()
}

/// As ipx_all_rules, for just one range.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_range_rule() -> *const c_void {
    core::ptr::from_ref(const { &(read_range_rule as ReadRule) }).cast()
}

/// As ipx_all_rules, for a local threshold on 8-bit brightness.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_local_rule() -> *const c_void {
    core::ptr::from_ref(const { &(read_local_rule::<false> as ReadRule) }).cast()
}

/// The same for any depth.
#[unsafe(no_mangle)]
pub extern "C" fn ipx_deep_local_rule() -> *const c_void {
    core::ptr::from_ref(const { &(read_local_rule::<true> as ReadRule) }).cast()
}

/// Gives each pixel a class. The IPX_CLASSIFY macros fill one in. A handle keeps a copy of it and of its
/// ranges, but a table must stay in place and unchanged.
///
/// It can cause RANGE_COUNT, COLOUR_RANGE, WINDOW, SEVERAL_CLASSES or PIXEL_SIZE, and with a frame FORMAT,
/// TABLE_TOO_SHORT or PIXEL_SIZE.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct ipx_classifier {
    /// sizeof(ipx_classifier), so that the struct can grow.
    pub struct_size: u32,
    /// An IPX_BY value.
    pub rule: u32,
    pub threshold: u32,
    pub count: u32,
    pub ranges: *const ipx_colour_range,
    pub table: *const u8,
    /// ipx_all_rules or its like, as the macro names it; for a plain threshold NULL.
    pub code: ipx_rule_code,
    /// For a local threshold: odd, from 3 to 255. A thing wider than it comes out hollow, so make it twice
    /// as wide as the things. Half a window of rows is held back.
    pub window: u32,
    pub offset: i32,
    /// For a local threshold: the bytes of the frames' brightness, which is 1 for any colour.
    pub pixel_size: u32,
    /// ipx_classifier_set_morphology sets these three.
    pub opening: u16,
    pub closing: u16,
    pub morphology: ipx_rule_code,
}

const FIRST_SIZE: usize = 16 + 3 * size_of::<usize>();

impl Call {
    pub unsafe fn classifier(&self, classifier: *const ipx_classifier) -> Outcome<Classifier<'static>> {
        // SAFETY: the header's contract.
        let given = unsafe { args::options(classifier, FIRST_SIZE) }?;
        match given.morphology {
            // SAFETY: by the header's contract the function is `morphology_code`.
            Some(code) => unsafe { (*code().cast::<ReadRule>())(self, &given) },
            None if given.opening | given.closing > 1 => Err(refusal(IPX_ERROR_ARGUMENT)),
            // SAFETY: the header's contract.
            None => unsafe { read_rule(self, &given) },
        }
    }

    /// Takes the table that a handle's classifier keeps using.
    #[inline(always)]
    pub unsafe fn table_of(&self, classifier: &Classifier<'_>) -> Outcome {
        match classifier.borrowed() {
            [] => Ok(()),
            table => self.take(table.as_ptr().cast(), table.len(), Access::Read),
        }
    }
}

type ReadRule = unsafe fn(&Call, &ipx_classifier) -> Outcome<Classifier<'static>>;

#[inline(always)]
unsafe fn read_rule(c: &Call, given: &ipx_classifier) -> Outcome<Classifier<'static>> {
    match (given.rule, given.code) {
        (IPX_BY_ABOVE | IPX_BY_AT_MOST, _) => {
            Ok(Classifier::threshold(given.threshold, given.rule == IPX_BY_AT_MOST))
        }
        // SAFETY: by the header's contract the function is `ipx_all_rules` or its like.
        (_, Some(code)) => unsafe { (*code().cast::<ReadRule>())(c, given) },
        (_, None) => Err(refusal(IPX_ERROR_ARGUMENT)),
    }
}

unsafe fn read_other_rule(c: &Call, given: &ipx_classifier) -> Outcome<Classifier<'static>> {
    // SAFETY: the header's contract.
    unsafe {
        match given.rule {
            IPX_BY_RANGES => read_ranges(given.ranges, given.count as usize),
            IPX_BY_TABLE => Ok(Classifier::table(c.inputs(given.table, given.count as usize)?)),
            IPX_BY_BIT_TABLE => Ok(Classifier::bit_table(c.inputs(given.table, given.count as usize)?)),
            IPX_BY_LABELS => Ok(Classifier::labels()),
            _ => Err(refusal(IPX_ERROR_ARGUMENT)),
        }
    }
}

fn read_local_rule<const IS_DEEP: bool>(_: &Call, given: &ipx_classifier) -> Outcome<Classifier<'static>> {
    let dark = match given.rule {
        IPX_BY_LOCAL_ABOVE => false,
        IPX_BY_LOCAL_AT_MOST => true,
        _ => return Err(refusal(IPX_ERROR_ARGUMENT)),
    };
    let depth = match given.pixel_size {
        1 => PixelType::U8,
        2 if IS_DEEP => PixelType::U16,
        4 if IS_DEEP => PixelType::U32,
        _ => return Err(refusal(IPX_ERROR_PIXEL_SIZE)),
    };
    Ok(Classifier::local(given.window, given.offset, dark, depth)?)
}

extern "C" fn morphology_code() -> *const c_void {
    unsafe fn read(c: &Call, given: &ipx_classifier) -> Outcome<Classifier<'static>> {
        // SAFETY: the header's contract.
        Ok(unsafe { read_rule(c, given) }?.with_morphology(given.opening.into(), given.closing.into())?)
    }
    core::ptr::from_ref(const { &(read as ReadRule) }).cast()
}

unsafe fn read_ranges(ranges: *const ipx_colour_range, count: usize) -> Outcome<Classifier<'static>> {
    let mut all = [ColourRange::grey(0, 0..=0); Classifier::MAX_RANGES];
    let list = all.get_mut(..count).ok_or(refusal(IPX_ERROR_RANGE_COUNT))?;
    for (index, range) in list.iter_mut().enumerate() {
        // SAFETY: the header's contract.
        *range = unsafe { read_range(ranges.wrapping_add(index)) }?;
    }
    Ok(Classifier::ranges(list)?)
}

unsafe fn read_range_rule(_: &Call, given: &ipx_classifier) -> Outcome<Classifier<'static>> {
    match (given.rule, given.count) {
        // SAFETY: the header's contract.
        (IPX_BY_RANGES, 1) => Ok(Classifier::range(unsafe { read_range(given.ranges) }?)?),
        _ => Err(refusal(IPX_ERROR_ARGUMENT)),
    }
}

unsafe fn read_range(range: *const ipx_colour_range) -> Outcome<ColourRange> {
    // SAFETY: the header's contract.
    let ipx_colour_range { space, label, low, high } = unsafe { args::read(range) }?;
    let space = match space {
        IPX_SPACE_GREY => Space::Grey,
        IPX_SPACE_RGB => Space::Rgb,
        IPX_SPACE_YUV => Space::Yuv,
        IPX_SPACE_HSV => Space::Hsv,
        IPX_SPACE_SIGNED_GREY => Space::SignedGrey,
        _ => return Err(refusal(IPX_ERROR_ARGUMENT)),
    };
    if label | u32::from(low[1] | high[1] | low[2] | high[2]) > 255 {
        return Err(refusal(IPX_ERROR_COLOUR_RANGE));
    }
    Ok(ColourRange {
        space,
        class: label as u8,
        first: [low[0], high[0]],
        second: [low[1] as u8, high[1] as u8],
        third: [low[2] as u8, high[2] as u8],
    })
}

/// Has the classifier's mask opened and then closed by squares of these sides, as OpenCV's morphologyEx does.
/// Opening drops what is thinner than its square, and closing fills such gaps. A side is odd, up to 255, and
/// holds back one row less than its length. 0 and 1 change nothing.
///
/// Errors: those of an ipx_classifier; SEVERAL_CLASSES unless it gives one class besides the background.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ipx_classifier_set_morphology(
    classifier: *mut ipx_classifier,
    opening: u32,
    closing: u32,
) -> ipx_status {
    // SAFETY: the header's contract.
    call(|c| unsafe {
        c.classifier(classifier)?.with_morphology(opening, closing)?;
        let given = ipx_classifier {
            opening: opening as u16,
            closing: closing as u16,
            morphology: Some(morphology_code),
            ..args::options(classifier, size_of::<ipx_classifier>())?
        };
        c.put(classifier, given)
    })
}
