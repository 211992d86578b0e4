//! The errors in words.

use core::fmt;

use super::{Capacity, Error};

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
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
            Self::Bridge { dart } => write!(f, "the edge of dart {dart} has one face on both sides"),
            Self::Loop { dart } => write!(f, "the edge of dart {dart} has one vertex at both ends"),
            Self::NotReducible { dart } => {
                write!(f, "the vertex of dart {dart} does not lie between just two edges")
            }
            Self::RepeatedEdge { dart } => write!(f, "the kernels name the edge of dart {dart} twice"),
            Self::FrameEdge { dart } => write!(f, "the edge of dart {dart} lies on the image's frame"),
            Self::MissingDart { dart } => write!(f, "a kernel names dart {dart}, which is not in the map"),
            Self::WrongLayout => write!(f, "only a map that was built in the matrix layout can be edited"),
            Self::NotAdjacent { regions } => write!(f, "the regions {regions:?} do not touch"),
            Self::NoSuchPolyline { number, count } => {
                write!(f, "there is no polyline {number}; there are {count}")
            }
            Self::AlreadySimplified => write!(f, "the polygons have been simplified before"),
            Self::InvalidTolerance => write!(f, "the tolerance is negative or not a number"),
            Self::NoSuchDart => write!(f, "the dart is not in this map"),
            Self::OutOfBounds { x, y, z: 0 } => write!(f, "({x}, {y}) lies outside the image"),
            Self::OutOfBounds { x, y, z } => write!(f, "({x}, {y}, {z}) lies outside the volume"),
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
            Self::NoSuchLevel { level, top } => write!(f, "there is no level {level}; the top is {top}"),
            Self::NoSuchStep { step, last } => write!(f, "there is no step {step}; the last is {last}"),
            Self::TooManyLevels { capacity } => write!(f, "too many levels for a capacity of {capacity}"),
            Self::TooManyVertices { enough } => {
                write!(f, "too many vertices for the capacity; {enough} is enough")
            }
            Self::InvalidThreshold => {
                write!(f, "the threshold must be at least 1, and its growth above 100%")
            }
            Self::WrongBase => write!(f, "the spec was made for another base"),
            Self::NoPixels => write!(f, "the pyramid's base is a bare map, which has no pixels"),
            Self::InvalidDartCount => write!(f, "the base needs an even number of darts, and at least 2"),
            Self::NoSuchDimension { given, highest } => {
                write!(f, "there is no dimension {given}; the highest is {highest}")
            }
            Self::NoSuchCell => write!(f, "the cell is not in this map"),
            Self::WrongShape => write!(f, "the image or volume has another shape than was declared"),
            Self::CapacityTooSmall { enough: Capacity { regions, contacts, seeds } } => write!(
                f,
                "the capacity is too small; {regions} regions, {contacts} contacts and {seeds} seeds are enough"
            ),
            Self::TooManyFaces { capacity } => {
                write!(f, "the surface has more than the {capacity} faces that its buffer holds")
            }
            Self::RepeatedPoint { index } => write!(f, "point {index} is in the list twice"),
            Self::InvalidMotion => write!(f, "a shift or an angle is not finite, or is too large"),
            Self::InvalidRange => write!(f, "the range is empty, or is more than a whole turn"),
            Self::DifferentAxes => write!(f, "the two curves lie in different planes"),
            Self::TooThin => write!(f, "the transformation is too thin for a motion in floating point"),
            Self::NoCurrent => write!(f, "the cursor is not at a transformation"),
            Self::NoIds => write!(f, "the spec did not ask for ids"),
            Self::BatchTooShort { needed, given } => {
                write!(f, "the batch is too short: room for {given} moves, {needed} needed")
            }
            Self::InvalidRegionCount { given, most } => {
                write!(f, "cannot make {given} regions: the number must be from 1 to {most}")
            }
            Self::TopologyChanged { region, x, y } => write!(
                f,
                "the motion cannot keep the topology of region {region}, near the output pixel ({x}, {y})"
            ),
            Self::InvalidScale => write!(f, "the scale is 0 or too large"),
            Self::InvalidSpacing => write!(f, "the voxel spacing must be finite and above 0"),
            Self::NoSuchContour { index, count } => {
                write!(f, "there is no contour {index}; there are {count}")
            }
            Self::WrongMap => write!(f, "the region or blob belongs to another map"),
            Self::WrongFormat => write!(f, "the pixel format does not suit this call or classifier"),
            Self::InvalidColourRange { index } => {
                write!(f, "colour range {index} is reversed, passes its channel's limit, or has class 0")
            }
            Self::InvalidRangeCount { given } => {
                write!(f, "there must be from 1 to 8 colour ranges, not {given}")
            }
            Self::TableTooShort { needed, given } => {
                write!(f, "the table of classes is too short: {given} bytes given, {needed} needed")
            }
            Self::WrongNesting => {
                write!(f, "nesting goes with its own calls alone, and with no intensities or endless rows")
            }
            Self::InvalidPattern { index } => {
                write!(
                    f,
                    "pattern {index} is no nesting, Artcodes code or depth sequence of at most 32 parts"
                )
            }
            Self::RepeatedPattern { index, earlier } => {
                write!(f, "pattern {index} means the same as pattern {earlier}")
            }
            Self::WrongList => write!(f, "the list does not hold the blobs of the frame's earlier rows"),
            Self::InvalidWindow { given } => {
                write!(
                    f,
                    "a side of {given} will not do: a window is odd from 3 to 255, and a square odd up to 255"
                )
            }
            Self::SeveralClasses => write!(f, "this needs one class besides the background, not several"),
            Self::WrongIntensity => {
                write!(f, "intensities must come with the rows just if the spec asks for them")
            }
            Self::NoSuchVertex { vertex, count } => {
                write!(f, "there is no vertex {vertex}; the graph has {count}")
            }
        }
    }
}
