//! The library's one error type.

mod capacity;
mod display;

pub use capacity::Capacity;

/// The result of a call that can be refused.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a call was refused. A refused call gives no partial answer.
// Each variant's number is its C status, and no field is wider than a word: both save flash at every `?`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text describes its fields")]
#[repr(u32)]
pub enum Error {
    /// The buffer for the result has `given` bytes, not the `needed`.
    BufferTooSmall { needed: usize, given: usize } = 6,
    /// The scratch buffer has `given` bytes, not the `needed`.
    ScratchTooSmall { needed: usize, given: usize } = 7,
    /// A batch has room for `given` moves, but one DRT may take `needed`.
    BatchTooShort { needed: usize, given: usize } = 8,
    /// A size overflows, or passes a documented limit.
    TooLarge = 9,
    /// The allocator refused `bytes` bytes.
    OutOfMemory { bytes: usize } = 10,
    /// A side of the image is zero.
    EmptyImage = 20,
    /// Rows would overlap: `stride` is less than the `row` elements that one spans.
    StrideTooShort { stride: usize, row: usize } = 21,
    /// Pixels would overlap: the step is shorter than one pixel.
    StepTooShort = 22,
    /// The pixel data has `given` elements, but its sizes reach `needed`.
    PixelsTooShort { needed: usize, given: usize } = 23,
    /// The pixels have another type than was declared.
    WrongPixelType = 24,
    /// A row or image is `given` pixels wide, not the `expected`.
    WrongWidth { expected: u32, given: usize } = 25,
    /// There are more rows than the image's `height`.
    TooManyRows { height: u32 } = 26,
    /// Only `given` rows of the image's `height` came.
    TooFewRows { height: u32, given: u32 } = 27,
    /// The pixel, pointel or rectangle corner (`x`, `y`) lies outside the image. Only a voxel has a `z`
    /// other than 0.
    OutOfBounds { x: u32, y: u32, z: u32 } = 28,
    /// `value` does not fit the output's pixel type.
    ValueTooLarge { value: u32 } = 29,
    /// The pixel format is unknown, or the call cannot take it.
    WrongFormat = 30,
    /// The colour range with this `index` is reversed, passes its channel's limit, or has class 0.
    InvalidColourRange { index: u32 } = 31,
    /// There are `given` colour ranges, not from 1 to 8.
    InvalidRangeCount { given: usize } = 32,
    /// The table of classes has `given` bytes, but the pixel format takes `needed`.
    TableTooShort { needed: usize, given: usize } = 33,
    /// Rows of intensities came though the spec asked for none, or the reverse.
    WrongIntensity = 34,
    /// The side of a window or square is `given`, but must be odd and at most 255; a window's at least 3.
    InvalidWindow { given: u32 } = 35,
    /// The job works on a mask, but the classifier gives several classes besides the background.
    SeveralClasses = 36,
    /// The call does not fit the options' nesting; or that was asked for with intensities, or with no last row.
    WrongNesting = 37,
    /// The list does not hold the blobs that the finder has given so far.
    WrongList = 39,
    /// The image has more regions than `capacity`. A capacity of `enough` holds them all.
    TooManyRegions { capacity: u32, enough: u32 } = 40,
    /// There is no `region`; the highest number is `last`.
    NoSuchRegion { region: u32, last: u32 } = 41,
    /// Region 0 is the outside, which has no label or pixels.
    OutsideRegion = 42,
    /// The dart is not in this map.
    NoSuchDart = 43,
    /// The darts break a rule of 2-maps at the dart with this `position` in the map's listing.
    InvalidMap { position: usize } = 44,
    /// The boundaries do not fit the stacked rows. They need `pointels` and `positions`.
    TooManyPointels { pointels: u32, positions: u32 } = 45,
    /// Only a map that was built in the matrix layout can be edited.
    WrongLayout = 46,
    /// The two `regions` share no linel.
    NotAdjacent { regions: [u32; 2] } = 47,
    /// There is no polyline `number`, only `count` of them.
    NoSuchPolyline { number: u32, count: u32 } = 48,
    /// The polygons have been simplified before.
    AlreadySimplified = 49,
    /// The tolerance is negative or not a number.
    InvalidTolerance = 50,
    /// There is no contour `index`, only `count` of them.
    NoSuchContour { index: u32, count: u32 } = 51,
    /// The region or blob belongs to another map.
    WrongMap = 52,
    /// The pattern with this `index` is in none of the three forms, or has more than 32 parts.
    InvalidPattern { index: u32 } = 53,
    /// The pattern with this `index` means the same as an `earlier` one.
    RepeatedPattern { index: u32, earlier: u32 } = 54,
    /// The bytes do not start with the magic of stored data.
    NotStoredData = 60,
    /// The stored data has `given` of its `needed` bytes.
    Truncated { needed: usize, given: usize } = 61,
    /// A checksum of the stored data does not hold.
    Corrupt = 62,
    /// The stored data has a `version` or a `kind` that only a newer release knows.
    NewerFormat { version: u32, kind: u32 } = 63,
    /// The stored data holds another kind of thing.
    WrongKind = 64,
    /// The stored data's checksums hold, but its contents contradict themselves.
    InvalidContents = 65,
    /// There is no `level`; the highest is `top`.
    NoSuchLevel { level: u32, top: u32 } = 100,
    /// There is no `step`; the highest is `last`.
    NoSuchStep { step: u32, last: u32 } = 101,
    /// The pyramid already has its `capacity` of levels above the base.
    TooManyLevels { capacity: u32 } = 102,
    /// The levels have more vertices than there is room for. A capacity of `enough` holds them.
    TooManyVertices { enough: u32 } = 103,
    /// The threshold is 0, or does not grow.
    InvalidThreshold = 104,
    /// The spec was made for another base.
    WrongBase = 105,
    /// The base is a bare 2-map, which has no pixels.
    NoPixels = 106,
    /// The base has no darts, or an odd number.
    InvalidDartCount = 107,
    /// A cut cannot have `given` regions: it has from 1 to `most`.
    InvalidRegionCount { given: u32, most: u32 } = 109,
    /// The edge of `dart` cannot be removed: it has one face on both sides, or will once the edges before
    /// it are gone.
    Bridge { dart: u32 } = 120,
    /// The edge of `dart` cannot be contracted: it has one vertex at both ends, or will once the edges
    /// before it are gone.
    Loop { dart: u32 } = 121,
    /// The vertex of `dart` cannot be removed: it does not lie between just two edges.
    NotReducible { dart: u32 } = 122,
    /// The kernels name the edge of `dart` twice.
    RepeatedEdge { dart: u32 } = 123,
    /// The edge of `dart` lies on the image's frame, which a compact pyramid keeps.
    FrameEdge { dart: u32 } = 124,
    /// A kernel names a `dart` that is not in the map.
    MissingDart { dart: u32 } = 125,
    /// The dimension of a cell or an involution is `given`, but may be at most `highest`.
    NoSuchDimension { given: usize, highest: usize } = 200,
    /// The cell is not in this map.
    NoSuchCell = 201,
    /// The image or volume has another shape than was declared.
    WrongShape = 202,
    /// The volume needs a greater capacity. `enough` holds it.
    CapacityTooSmall { enough: Capacity } = 203,
    /// The surface has more faces than the `capacity` of its buffer. Its region's area is enough.
    TooManyFaces { capacity: u32 } = 204,
    /// A voxel's side is not a finite number above 0.
    InvalidSpacing = 205,
    /// The point with this `index` is in the list twice.
    RepeatedPoint { index: u32 } = 300,
    /// A shift or an angle is not finite, or passes [`Motion::LIMIT`](crate::drt::Motion::LIMIT).
    InvalidMotion = 301,
    /// A range is empty, or is more than a whole turn.
    InvalidRange = 302,
    /// The two curves lie in different planes.
    DifferentAxes = 303,
    /// The DRT exists, but is too thin for three `f64` to name a motion inside it.
    TooThin = 304,
    /// The cursor is before its first DRT, or past its last.
    NoCurrent = 305,
    /// The spec did not ask for ids.
    NoIds = 306,
    /// There is no `vertex` in a graph of `count` vertices.
    NoSuchVertex { vertex: u32, count: u32 } = 307,
    /// The motion cannot keep the topology of `region`, near the output pixel (`x`, `y`).
    TopologyChanged { region: u32, x: u32, y: u32 } = 308,
    /// The factor to magnify by is 0, or too large.
    InvalidScale = 309,
}

impl Error {
    /// The dart at which an edit or a kernel of a 2-map is not legal, if that is the cause.
    pub fn dart_at_fault(&self) -> Option<u32> {
        match *self {
            Self::Bridge { dart }
            | Self::Loop { dart }
            | Self::NotReducible { dart }
            | Self::RepeatedEdge { dart }
            | Self::FrameEdge { dart }
            | Self::MissingDart { dart } => Some(dart),
            _ => None,
        }
    }
}

impl core::error::Error for Error {}
