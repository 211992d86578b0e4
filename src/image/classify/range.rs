//! Boxes of colours.

use core::ops::RangeInclusive;

use crate::image::Format;
use crate::image::colour::{Colour, grey_of, u_of, v_of};
use crate::image::unpack::{channels, packed};
use crate::storage::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Space {
    Grey,
    Rgb,
    Yuv,
    Hsv,
    SignedGrey,
}

/// The colours whose channels each lie in a range, and the class, from 1, that they get.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ColourRange {
    pub(crate) space: Space,
    pub(crate) class: u8,
    /// The low and the high end of each channel.
    pub(crate) first: [u16; 2],
    pub(crate) second: [u8; 2],
    pub(crate) third: [u8; 2],
}

type Bytes = RangeInclusive<u8>;

impl ColourRange {
    /// By brightness.
    pub const fn grey(class: u8, grey: RangeInclusive<u16>) -> Self {
        Self::new(Space::Grey, class, [*grey.start(), *grey.end()], 0..=0, 0..=0)
    }

    /// By the value of a [`SignedGrey16`](crate::image::Format::SignedGrey16) pixel.
    pub const fn signed_grey(class: u8, grey: RangeInclusive<i16>) -> Self {
        Self::new(Space::SignedGrey, class, [*grey.start() as u16, *grey.end() as u16], 0..=0, 0..=0)
    }

    /// By red, green and blue of 8 bits each, whatever the format's own depth.
    pub const fn rgb(class: u8, r: Bytes, g: Bytes, b: Bytes) -> Self {
        Self::new(Space::Rgb, class, [*r.start() as u16, *r.end() as u16], g, b)
    }

    /// By brightness and chroma. Grey has a U and a V of 128.
    pub const fn yuv(class: u8, y: Bytes, u: Bytes, v: Bytes) -> Self {
        Self::new(Space::Yuv, class, [*y.start() as u16, *y.end() as u16], u, v)
    }

    /// By hue, saturation and value. The hue runs from `hue[0]` to `hue[1]`, in degrees below 360, and
    /// wraps: `[340, 20]` is red.
    pub const fn hsv(class: u8, hue: [u16; 2], saturation: Bytes, value: Bytes) -> Self {
        Self::new(Space::Hsv, class, hue, saturation, value)
    }

    const fn new(space: Space, class: u8, first: [u16; 2], second: Bytes, third: Bytes) -> Self {
        Self {
            space,
            class,
            first,
            second: [*second.start(), *second.end()],
            third: [*third.start(), *third.end()],
        }
    }

    pub(super) const fn is_valid(&self) -> bool {
        let [low, high] = self.first;
        let first = match self.space {
            Space::Grey => low <= high,
            Space::SignedGrey => low as i16 <= high as i16,
            Space::Rgb | Space::Yuv => low <= high && high < 256,
            Space::Hsv => low < 360 && high < 360,
        };
        self.class != 0 && first && self.second[0] <= self.second[1] && self.third[0] <= self.third[1]
    }

    pub(super) fn suits(&self, format: Format) -> bool {
        match self.space {
            Space::Grey => true,
            Space::SignedGrey => format == Format::SignedGrey16,
            _ => format.has_colour() || format == Format::Grey8,
        }
    }

    /// The range of the first channel.
    #[inline(always)]
    pub(super) fn band(&self) -> Band {
        let [low, high] = self.first;
        match self.space {
            Space::SignedGrey => Band { low: low as i16 as u32, high: high as i16 as u32 },
            _ => self.unsigned(),
        }
    }

    /// The plain form. If it is inlined in a loop over ranges, every space is worked out beforehand.
    #[inline(never)]
    pub(super) fn holds(&self, colour: Colour) -> bool {
        let [a, b, c] = match self.space {
            Space::Grey | Space::SignedGrey => return self.band().holds(colour.grey()),
            Space::Rgb => colour.rgb().map(u32::from),
            Space::Yuv => colour.yuv().map(u32::from),
            Space::Hsv => colour.hsv(),
        };
        self.band().holds(a) && Band::of(self.second).holds(b) && Band::of(self.third).holds(c)
    }

    /// For channels in the range's own space, if that is RGB or YUV.
    #[inline(always)]
    pub(super) fn holds_channels(&self, [a, b, c]: [u8; 3]) -> bool {
        self.unsigned().holds(a.into())
            && Band::of(self.second).holds(b.into())
            && Band::of(self.third).holds(c.into())
    }

    #[inline(always)]
    fn unsigned(&self) -> Band {
        Band { low: self.first[0].into(), high: self.first[1].into() }
    }

    // The fast forms for RGB. Most pixels fail their first test. In small code the other tests stand apart,
    // or the compiler would work them out beforehand.

    #[inline(always)]
    pub(super) fn holds_in_yuv(&self, rgb: [u8; 3]) -> bool {
        Band::of(self.third).holds(v_of(rgb).into())
            && Self::holds_y_and_u(self.first, self.second, packed(rgb))
    }

    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    fn holds_y_and_u([low, high]: [u16; 2], u: [u8; 2], rgb: Word) -> bool {
        let y = Band { low: low.into(), high: high.into() };
        Band::of(u).holds(u_of(channels(rgb)).into()) && y.holds(grey_of(channels(rgb)).into())
    }

    #[inline(always)]
    pub(super) fn holds_in_hsv(&self, rgb: [u8; 3]) -> bool {
        let [value, chroma] = value_and_chroma(rgb);
        Band::of(self.second).holds_quotient(255 * chroma, value)
            && self.holds_hue_and_value(packed(rgb), value, chroma)
    }

    #[cfg_attr(small_code, inline(never))]
    #[cfg_attr(not(small_code), inline(always))]
    fn holds_hue_and_value(&self, rgb: Word, value: u32, chroma: u32) -> bool {
        let rgb = channels(rgb);
        let [r, g, b] = [u32::from(rgb[0]), u32::from(rgb[1]), u32::from(rgb[2])];
        if !Band::of(self.third).holds(value) {
            return false;
        }
        if chroma == 0 {
            return self.unsigned().holds(0) && self.second[0] == 0;
        }
        // The hue in sixths of a turn, times the chroma.
        let sixths = if r == value {
            (if g < b { 6 * chroma } else { 0 }) + g - b
        } else if g == value {
            2 * chroma + b - r
        } else {
            4 * chroma + r - g
        };
        self.unsigned().holds_quotient(60 * sixths, chroma)
    }
}

/// The greatest channel, and how far the least lies below it.
#[inline(always)]
fn value_and_chroma(rgb: [u8; 3]) -> [u32; 2] {
    let [r, g, b] = [i32::from(rgb[0]), i32::from(rgb[1]), i32::from(rgb[2])];
    // Shifts take fewer instructions than choices.
    let excess = |a: i32, b: i32| (a - b) & !((a - b) >> 31);
    let [greater, lesser] = [b + excess(g, b), g - excess(g, b)];
    let value = greater + excess(r, greater);
    [value as u32, (value - lesser + excess(lesser, r)) as u32]
}

/// The numbers from `low` up to `high`. Counting wraps around, which serves hues and signed greys.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub low: u32,
    pub high: u32,
}

impl Band {
    #[inline(always)]
    fn of([low, high]: [u8; 2]) -> Self {
        Self { low: low.into(), high: high.into() }
    }

    #[inline(always)]
    pub fn holds(self, value: u32) -> bool {
        value.wrapping_sub(self.low) <= self.high.wrapping_sub(self.low)
    }

    /// Whether it holds the quotient, rounded down. It holds 0 over 0.
    #[inline(always)]
    fn holds_quotient(self, dividend: u32, divisor: u32) -> bool {
        let count = (self.high + 1).wrapping_sub(self.low);
        dividend.wrapping_sub(self.low * divisor) <= count.wrapping_mul(divisor).wrapping_sub(1)
    }
}
