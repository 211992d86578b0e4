//! How a refusal becomes a status.

mod codes;
mod text;

use core::num::NonZero;

pub(super) use codes::*;

use crate::Error;

/// A status other than `IPX_OK`, so that an `Outcome<()>` is the status itself.
#[derive(Clone, Copy, Debug)]
pub(super) struct Refusal(pub NonZero<ipx_status>);

pub(super) type Outcome<T = ()> = Result<T, Refusal>;

#[inline(always)]
pub(super) const fn refusal(status: ipx_status) -> Refusal {
    Refusal(NonZero::new(status).expect("IPX_OK is no refusal"))
}

impl From<Error> for Refusal {
    /// The variants have these numbers already, so this compiles to nothing.
    #[inline(always)]
    fn from(error: Error) -> Self {
        refusal(match error {
            Error::BufferTooSmall { .. } => IPX_ERROR_BUFFER_TOO_SMALL,
            Error::ScratchTooSmall { .. } => IPX_ERROR_SCRATCH_TOO_SMALL,
            Error::BatchTooShort { .. } => IPX_ERROR_LIST_TOO_SMALL,
            Error::TooLarge => IPX_ERROR_TOO_LARGE,
            Error::OutOfMemory { .. } => IPX_ERROR_OUT_OF_MEMORY,
            Error::EmptyImage => IPX_ERROR_EMPTY_IMAGE,
            Error::StrideTooShort { .. } => IPX_ERROR_STRIDE,
            Error::StepTooShort => IPX_ERROR_STEP,
            Error::PixelsTooShort { .. } => IPX_ERROR_PIXELS_TOO_SHORT,
            Error::WrongPixelType => IPX_ERROR_PIXEL_SIZE,
            Error::WrongWidth { .. } => IPX_ERROR_WIDTH,
            Error::TooManyRows { .. } => IPX_ERROR_TOO_MANY_ROWS,
            Error::TooFewRows { .. } => IPX_ERROR_TOO_FEW_ROWS,
            Error::OutOfBounds { .. } => IPX_ERROR_OUT_OF_BOUNDS,
            Error::ValueTooLarge { .. } => IPX_ERROR_VALUE_TOO_LARGE,
            Error::WrongFormat => IPX_ERROR_FORMAT,
            Error::InvalidColourRange { .. } => IPX_ERROR_COLOUR_RANGE,
            Error::InvalidRangeCount { .. } => IPX_ERROR_RANGE_COUNT,
            Error::TableTooShort { .. } => IPX_ERROR_TABLE_TOO_SHORT,
            Error::WrongIntensity => IPX_ERROR_INTENSITY,
            Error::InvalidWindow { .. } => IPX_ERROR_WINDOW,
            Error::SeveralClasses => IPX_ERROR_SEVERAL_CLASSES,
            Error::WrongNesting => IPX_ERROR_NESTING,
            Error::InvalidPattern { .. } => IPX_ERROR_PATTERN,
            Error::RepeatedPattern { .. } => IPX_ERROR_REPEATED_PATTERN,
            Error::WrongList => IPX_ERROR_WRONG_LIST,
            Error::TooManyRegions { .. } => IPX_ERROR_TOO_MANY_REGIONS,
            Error::NoSuchRegion { .. } => IPX_ERROR_NO_SUCH_REGION,
            Error::OutsideRegion => IPX_ERROR_OUTSIDE_REGION,
            Error::NoSuchDart => IPX_ERROR_NO_SUCH_DART,
            Error::InvalidMap { .. } => IPX_ERROR_INVALID_MAP,
            Error::TooManyPointels { .. } => IPX_ERROR_TOO_MANY_POINTELS,
            Error::WrongLayout => IPX_ERROR_WRONG_LAYOUT,
            Error::NotAdjacent { .. } => IPX_ERROR_NOT_ADJACENT,
            Error::NoSuchPolyline { .. } => IPX_ERROR_NO_SUCH_POLYLINE,
            Error::AlreadySimplified => IPX_ERROR_ALREADY_SIMPLIFIED,
            Error::InvalidTolerance => IPX_ERROR_TOLERANCE,
            Error::NoSuchContour { .. } => IPX_ERROR_NO_SUCH_CONTOUR,
            Error::WrongMap => IPX_ERROR_WRONG_MAP,
            Error::NotStoredData => IPX_ERROR_NOT_STORED_DATA,
            Error::Truncated { .. } => IPX_ERROR_TRUNCATED,
            Error::Corrupt => IPX_ERROR_CORRUPT,
            Error::NewerFormat { .. } => IPX_ERROR_NEWER_FORMAT,
            Error::WrongKind => IPX_ERROR_WRONG_KIND,
            Error::InvalidContents => IPX_ERROR_INVALID_CONTENTS,
            Error::NoSuchLevel { .. } => IPX_ERROR_NO_SUCH_LEVEL,
            Error::NoSuchStep { .. } => IPX_ERROR_NO_SUCH_STEP,
            Error::TooManyLevels { .. } => IPX_ERROR_TOO_MANY_LEVELS,
            Error::TooManyVertices { .. } => IPX_ERROR_TOO_MANY_VERTICES,
            Error::InvalidThreshold => IPX_ERROR_THRESHOLD,
            Error::WrongBase => IPX_ERROR_WRONG_BASE,
            Error::NoPixels => IPX_ERROR_NO_PIXELS,
            Error::InvalidDartCount => IPX_ERROR_DART_COUNT,
            Error::InvalidRegionCount { .. } => IPX_ERROR_REGION_COUNT,
            Error::Bridge { .. } => IPX_ERROR_BRIDGE,
            Error::Loop { .. } => IPX_ERROR_LOOP,
            Error::NotReducible { .. } => IPX_ERROR_NOT_REDUCIBLE,
            Error::RepeatedEdge { .. } => IPX_ERROR_REPEATED_EDGE,
            Error::FrameEdge { .. } => IPX_ERROR_FRAME_EDGE,
            Error::MissingDart { .. } => IPX_ERROR_MISSING_DART,
            Error::NoSuchDimension { .. } => IPX_ERROR_NO_SUCH_DIMENSION,
            Error::NoSuchCell => IPX_ERROR_NO_SUCH_CELL,
            Error::WrongShape => IPX_ERROR_SHAPE,
            Error::CapacityTooSmall { .. } => IPX_ERROR_VOLUME_CAPACITY,
            Error::TooManyFaces { .. } => IPX_ERROR_TOO_MANY_FACES,
            Error::InvalidSpacing => IPX_ERROR_SPACING,
            Error::RepeatedPoint { .. } => IPX_ERROR_REPEATED_POINT,
            Error::InvalidMotion => IPX_ERROR_MOTION,
            Error::InvalidRange => IPX_ERROR_RANGE,
            Error::DifferentAxes => IPX_ERROR_DIFFERENT_AXES,
            Error::TooThin => IPX_ERROR_TOO_THIN,
            Error::NoCurrent => IPX_ERROR_NO_CURRENT,
            Error::NoIds => IPX_ERROR_NO_IDS,
            Error::NoSuchVertex { .. } => IPX_ERROR_NO_SUCH_VERTEX,
            Error::TopologyChanged { .. } => IPX_ERROR_TOPOLOGY_CHANGED,
            Error::InvalidScale => IPX_ERROR_SCALE,
        })
    }
}
