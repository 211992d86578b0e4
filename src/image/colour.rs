//! One pixel's colour in each space, in integers. YUV is BT.601.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Colour {
    /// A signed grey is in two's complement.
    Grey(u32),
    Rgb([u8; 3]),
    Yuv([u8; 3], &'static YuvScale),
}

/// How YUV becomes RGB. The factors have 20 bits after their point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct YuvScale {
    black: i32,
    luma: i32,
    red_of_v: i32,
    green_of_u: i32,
    green_of_v: i32,
    blue_of_u: i32,
}

impl YuvScale {
    /// As in JPEG.
    pub const FULL: &Self = &Self {
        black: 0,
        luma: 1 << 20,
        red_of_v: 91_881 << 4,
        green_of_u: -22_554 << 4,
        green_of_v: -46_802 << 4,
        blue_of_u: 116_130 << 4,
    };

    /// Y runs from 16 to 235. These factors give the bytes that OpenCV does.
    pub const LIMITED: &Self = &Self {
        black: 16,
        luma: 1_220_542,
        red_of_v: 1_673_527,
        green_of_u: -409_993,
        green_of_v: -852_492,
        blue_of_u: 2_116_026,
    };

    #[inline(always)]
    pub fn rgb(&self, [y, u, v]: [u8; 3]) -> [u8; 3] {
        const HALF: i32 = 1 << 19;
        let [u, v] = [i32::from(u) - 128, i32::from(v) - 128];
        let luma = byte(i32::from(y) - self.black) as i32 * self.luma;
        [
            byte((luma + (HALF + self.red_of_v * v)) >> 20),
            byte((luma + (HALF + self.green_of_u * u + self.green_of_v * v)) >> 20),
            byte((luma + (HALF + self.blue_of_u * u)) >> 20),
        ]
    }
}

#[inline(always)]
#[allow(clippy::manual_clamp, reason = "`clamp` stays a call in a build for size")]
fn byte(channel: i32) -> u8 {
    let channel = if channel < 0 { 0 } else { channel };
    (if channel > 255 { 255 } else { channel }) as u8
}

/// Each channel's high bits repeat below it, so that white stays white.
#[inline(always)]
pub(super) fn rgb_of_565(value: u16) -> [u8; 3] {
    let [r, g, b] = [u32::from(value) >> 11, u32::from(value) >> 5 & 63, u32::from(value) & 31];
    [((r * 33) >> 2) as u8, ((g * 65) >> 4) as u8, ((b * 33) >> 2) as u8]
}

#[inline(always)]
pub(super) fn to_565([r, g, b]: [u8; 3]) -> u16 {
    u16::from(r >> 3) << 11 | u16::from(g >> 2) << 5 | u16::from(b >> 3)
}

#[inline(always)]
pub(super) fn grey_of([r, g, b]: [u8; 3]) -> u8 {
    ((299 * r as u32 + 587 * g as u32 + 114 * b as u32 + 500) / 1000) as u8
}

/// In the full range.
#[inline(always)]
pub(super) fn yuv_of(rgb: [u8; 3]) -> [u8; 3] {
    const NEUTRAL_AND_HALF: i32 = 128 << 16 | 1 << 15;
    let [r, g, b] = [i32::from(rgb[0]), i32::from(rgb[1]), i32::from(rgb[2])];
    let u = byte((NEUTRAL_AND_HALF - 11_058 * r - 21_710 * g + 32_768 * b) >> 16);
    let v = byte((NEUTRAL_AND_HALF + 32_768 * r - 27_439 * g - 5_329 * b) >> 16);
    [grey_of(rgb), u, v]
}

impl Colour {
    #[inline]
    pub fn grey(self) -> u32 {
        match self {
            Self::Grey(grey) => grey,
            Self::Rgb(rgb) => grey_of(rgb).into(),
            Self::Yuv([y, ..], _) => y.into(),
        }
    }

    /// A grey must have 8 bits, here and in the other spaces.
    #[inline]
    pub fn rgb(self) -> [u8; 3] {
        match self {
            Self::Grey(grey) => [grey as u8; 3],
            Self::Rgb(rgb) => rgb,
            Self::Yuv(yuv, scale) => scale.rgb(yuv),
        }
    }

    #[inline]
    pub fn yuv(self) -> [u8; 3] {
        if let Self::Yuv(yuv, _) = self { yuv } else { yuv_of(self.rgb()) }
    }

    /// The hue in degrees, then saturation and value up to 255, each rounded down. A grey has hue 0.
    pub fn hsv(self) -> [u32; 3] {
        let [r, g, b] = self.rgb().map(u32::from);
        let (value, centre, ahead, behind) = if r >= g && r >= b {
            (r, if g < b { 360 } else { 0 }, g, b)
        } else if g >= b {
            (g, 120, b, r)
        } else {
            (b, 240, r, g)
        };
        match value - ahead.min(behind) {
            0 => [0, 0, value],
            chroma => [(centre * chroma + 60 * ahead - 60 * behind) / chroma, 255 * chroma / value, value],
        }
    }
}
