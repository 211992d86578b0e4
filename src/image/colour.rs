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
        self.lit(y, self.tints(u, v))
    }

    /// What chroma adds to red, green and blue, with the half that rounds them. Two pixels share it.
    #[inline(always)]
    pub fn tints(&self, u: u8, v: u8) -> [i32; 3] {
        const HALF: i32 = 1 << 19;
        let [u, v] = [i32::from(u) - 128, i32::from(v) - 128];
        [
            HALF + self.red_of_v * v,
            HALF + self.green_of_u * u + self.green_of_v * v,
            HALF + self.blue_of_u * u,
        ]
    }

    #[inline(always)]
    pub fn lit(&self, y: u8, [red, green, blue]: [i32; 3]) -> [u8; 3] {
        let luma = i32::from(byte(i32::from(y) - self.black)) * self.luma;
        [byte((luma + red) >> 20), byte((luma + green) >> 20), byte((luma + blue) >> 20)]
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

/// The thousandths of red, green and blue in a brightness.
pub(super) const GREY_WEIGHTS: [u32; 3] = [299, 587, 114];

#[inline(always)]
pub(super) fn weighted([a, b, c]: [u8; 3], weights: [u32; 3]) -> u8 {
    ((weights[0] * a as u32 + weights[1] * b as u32 + weights[2] * c as u32 + 500) / 1000) as u8
}

#[inline(always)]
pub(super) fn grey_of(rgb: [u8; 3]) -> u8 {
    weighted(rgb, GREY_WEIGHTS)
}

/// A chroma in the full range: U from blue, green and red, or V from red, green and blue.
#[inline(always)]
fn chroma([own, green, other]: [u8; 3], of_green: i32) -> u8 {
    const NEUTRAL_AND_HALF: i32 = 128 << 16 | 1 << 15;
    let less_own = |channel: u8| i32::from(channel) - i32::from(own);
    byte((NEUTRAL_AND_HALF - of_green * less_own(green) - (32_768 - of_green) * less_own(other)) >> 16)
}

#[inline(always)]
pub(super) fn u_of([r, g, b]: [u8; 3]) -> u8 {
    chroma([b, g, r], 21_710)
}

#[inline(always)]
pub(super) fn v_of(rgb: [u8; 3]) -> u8 {
    chroma(rgb, 27_439)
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
        if let Self::Yuv(yuv, _) = self {
            return yuv;
        }
        let rgb = self.rgb();
        [grey_of(rgb), u_of(rgb), v_of(rgb)]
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
