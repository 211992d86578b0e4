//! The library's one error type.

use core::fmt;

/// The result of a call that can be refused.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a call was refused. A refused call gives no partial answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text describes its fields")]
pub enum Error {
    /// A side of the image is zero.
    EmptyImage,
    /// Pixels would overlap: the step is shorter than one pixel.
    StepTooShort,
    /// Rows would overlap: `stride` is less than the `row` elements that one spans.
    StrideTooShort { stride: usize, row: usize },
    /// The pixel data has `given` elements, but its sizes reach `needed`.
    PixelsTooShort { needed: usize, given: usize },
    /// A size overflows, or passes a documented limit.
    TooLarge,
    /// The buffer for the result has `given` bytes, not the `needed`.
    BufferTooSmall { needed: usize, given: usize },
    /// The scratch buffer has `given` bytes, not the `needed`.
    ScratchTooSmall { needed: usize, given: usize },
    /// The allocator refused `bytes` bytes.
    OutOfMemory { bytes: usize },
    /// A row or image is `given` pixels wide, not the `expected`.
    WrongWidth { expected: u32, given: usize },
    /// The pixels have another type than was declared.
    WrongPixelType,
    /// There are more rows than the image's `height`.
    TooManyRows { height: u32 },
    /// Only `given` rows of the image's `height` came.
    TooFewRows { height: u32, given: u32 },
    /// The image has more regions than `capacity`. A capacity of `enough` holds them all.
    TooManyRegions { capacity: u32, enough: u32 },
    /// The boundaries do not fit the stacked rows. They need `pointels` and `positions`.
    TooManyPointels { pointels: u32, positions: u32 },
    /// There is no `region`; the highest number is `last`.
    NoSuchRegion { region: u32, last: u32 },
    /// Region 0 is the outside, which has no label or pixels.
    OutsideRegion,
    /// Only a map that was built in the matrix layout can be edited.
    WrongLayout,
    /// The two `regions` share no linel.
    NotAdjacent { regions: [u32; 2] },
    /// There is no polyline `number`, only `count` of them.
    NoSuchPolyline { number: u32, count: u32 },
    /// The polygons have been simplified before.
    AlreadySimplified,
    /// The tolerance is negative or not a number.
    InvalidTolerance,
    /// The dart is not in this map.
    NoSuchDart,
    /// The pixel, pointel or rectangle corner (`x`, `y`) lies outside the image.
    OutOfBounds { x: u32, y: u32 },
    /// `value` does not fit the output's pixel type.
    ValueTooLarge { value: u32 },
    /// The darts break a rule of 2-maps at the dart with this `position` in the map's listing.
    InvalidMap { position: u64 },
    /// An edit of a 2-map is not legal at `dart`, because of `fault`.
    IllegalEdit { dart: u32, fault: crate::map::Fault },
    /// The bytes do not start with the magic of stored data.
    NotStoredData,
    /// The stored data has `given` of its `needed` bytes.
    Truncated { needed: u64, given: usize },
    /// A checksum of the stored data does not hold.
    Corrupt,
    /// The stored data has a `version` or a `kind` that only a newer release knows.
    NewerFormat { version: u32, kind: u32 },
    /// The stored data holds another kind of thing.
    WrongKind,
    /// The stored data's checksums hold, but its contents contradict themselves.
    InvalidContents,
    /// A cause that only [`pyramid`](crate::pyramid) has.
    Pyramid(crate::pyramid::PyramidError),
    /// A cause that only [`gmap`](crate::gmap) has.
    Gmap(crate::gmap::GmapError),
    /// A cause that only [`drt`](crate::drt) has.
    Drt(crate::drt::DrtError),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Pyramid(error) => error.fmt(f),
            Self::Gmap(error) => error.fmt(f),
            Self::Drt(error) => error.fmt(f),
            Self::EmptyImage => write!(f, "the image is empty: one of its sides is 0"),
            Self::StepTooShort => write!(f, "the pixel step is shorter than a pixel"),
            Self::StrideTooShort { stride, row } => {
                write!(f, "the stride ({stride}) is shorter than the row or slice that it steps over ({row})")
            }
            Self::PixelsTooShort { needed, given } => {
                write!(f, "the pixel data is too short: {given} elements given, {needed} needed")
            }
            Self::TooLarge => write!(f, "a size overflows or passes the library's limits"),
            Self::BufferTooSmall { needed, given } => {
                write!(f, "the buffer is too small: {given} bytes given, {needed} needed")
            }
            Self::ScratchTooSmall { needed, given } => {
                write!(f, "the scratch buffer is too small: {given} bytes given, {needed} needed")
            }
            Self::OutOfMemory { bytes } => write!(f, "out of memory: could not allocate {bytes} bytes"),
            Self::WrongWidth { expected, given } => {
                write!(f, "wrong width: {given} pixels given, {expected} expected")
            }
            Self::WrongPixelType => write!(f, "the pixels have another type than was declared"),
            Self::TooManyRows { height } => write!(f, "too many rows: the image has {height}"),
            Self::TooFewRows { height, given } => write!(f, "too few rows: {given} of {height}"),
            Self::TooManyRegions { capacity, enough } => {
                write!(f, "too many regions for a capacity of {capacity}; {enough} is enough")
            }
            Self::TooManyPointels { pointels, positions } => write!(
                f,
                "the stacked rows are too small: {pointels} pointels and {positions} positions are needed"
            ),
            Self::NoSuchRegion { region, last } => {
                write!(f, "there is no region {region}; the last is {last}")
            }
            Self::OutsideRegion => write!(f, "region 0 is the outside, which has no label or pixels"),
            Self::IllegalEdit { dart, fault } => write!(f, "illegal edit at dart {dart}: {fault}"),
            Self::WrongLayout => write!(f, "only a map that was built in the matrix layout can be edited"),
            Self::NotAdjacent { regions } => write!(f, "the regions {regions:?} do not touch"),
            Self::NoSuchPolyline { number, count } => {
                write!(f, "there is no polyline {number}; there are {count}")
            }
            Self::AlreadySimplified => write!(f, "the polygons have been simplified before"),
            Self::InvalidTolerance => write!(f, "the tolerance is negative or not a number"),
            Self::NoSuchDart => write!(f, "the dart is not in this map"),
            Self::OutOfBounds { x, y } => write!(f, "({x}, {y}) lies outside the image"),
            Self::ValueTooLarge { value } => write!(f, "the value {value} does not fit the pixel type"),
            Self::NotStoredData => write!(f, "this is not interpixel data"),
            Self::Truncated { needed, given } => {
                write!(f, "the stored data is truncated: {given} of {needed} bytes")
            }
            Self::Corrupt => write!(f, "the stored data is corrupt: its checksum is wrong"),
            Self::NewerFormat { version, kind } => {
                write!(f, "the stored data needs a newer release (version {version}, kind {kind})")
            }
            Self::WrongKind => write!(f, "the stored data is of another kind"),
            Self::InvalidContents => write!(f, "the stored data is invalid, though its checksum holds"),
            Self::InvalidMap { position } => write!(f, "the darts are not a 2-map, at dart {position}"),
        }
    }
}

impl core::error::Error for Error {}
