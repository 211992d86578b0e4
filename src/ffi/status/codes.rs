//! Status codes. A number, once given, never changes.

/// IPX_OK, or the cause of a refusal. A refused call gives no partial answer.
pub type ipx_status = i32;

/// The call succeeded.
pub const IPX_OK: ipx_status = 0;
/// A required pointer is null.
pub const IPX_ERROR_NULL: ipx_status = 1;
/// A pointer is not aligned for its type, or a buffer not to IPX_ALIGNMENT.
pub const IPX_ERROR_MISALIGNED: ipx_status = 2;
/// The handle is of another kind, was moved, or is no longer valid.
pub const IPX_ERROR_HANDLE: ipx_status = 3;
/// An argument is none of its listed values, or a struct_size is wrong.
pub const IPX_ERROR_ARGUMENT: ipx_status = 4;
/// Two pieces of memory overlap that must not.
pub const IPX_ERROR_OVERLAP: ipx_status = 5;
/// The buffer is smaller than its size function says.
pub const IPX_ERROR_BUFFER_TOO_SMALL: ipx_status = 6;
/// The scratch is smaller than its size function says.
pub const IPX_ERROR_SCRATCH_TOO_SMALL: ipx_status = 7;
/// A list does not fit its array. The count says how long it is.
pub const IPX_ERROR_LIST_TOO_SMALL: ipx_status = 8;
/// A size overflows, or passes a documented limit.
pub const IPX_ERROR_TOO_LARGE: ipx_status = 9;
/// The allocator refused. No function of the C API allocates.
pub const IPX_ERROR_OUT_OF_MEMORY: ipx_status = 10;
/// A side of the image is 0.
pub const IPX_ERROR_EMPTY_IMAGE: ipx_status = 20;
/// The stride is shorter than a row.
pub const IPX_ERROR_STRIDE: ipx_status = 21;
/// The step is shorter than a pixel.
pub const IPX_ERROR_STEP: ipx_status = 22;
/// The pixel data ends before the last pixel.
pub const IPX_ERROR_PIXELS_TOO_SHORT: ipx_status = 23;
/// The pixel size is not 1, 2 or 4 (for floats, 4 or 8), or not the one that was declared.
pub const IPX_ERROR_PIXEL_SIZE: ipx_status = 24;
/// A row or image has another width than was declared.
pub const IPX_ERROR_WIDTH: ipx_status = 25;
/// There are more rows than were declared.
pub const IPX_ERROR_TOO_MANY_ROWS: ipx_status = 26;
/// There are fewer rows than were declared.
pub const IPX_ERROR_TOO_FEW_ROWS: ipx_status = 27;
/// A position lies outside the image.
pub const IPX_ERROR_OUT_OF_BOUNDS: ipx_status = 28;
/// A value does not fit the pixel size of the output.
pub const IPX_ERROR_VALUE_TOO_LARGE: ipx_status = 29;
/// The pixel format is unknown, or does not suit the call.
pub const IPX_ERROR_FORMAT: ipx_status = 30;
/// A colour range is reversed, passes its limits, or has class 0.
pub const IPX_ERROR_COLOUR_RANGE: ipx_status = 31;
/// There must be from 1 to 8 colour ranges.
pub const IPX_ERROR_RANGE_COUNT: ipx_status = 32;
/// The table of classes is too short for the pixel format.
pub const IPX_ERROR_TABLE_TOO_SHORT: ipx_status = 33;
/// Intensities must come with the rows just if the spec asks for them.
pub const IPX_ERROR_INTENSITY: ipx_status = 34;
/// The side of a window or square is even or above 255, or a window's is 1.
pub const IPX_ERROR_WINDOW: ipx_status = 35;
/// The job works on a mask, but the classifier gives several classes besides the background.
pub const IPX_ERROR_SEVERAL_CLASSES: ipx_status = 36;
/// The call does not fit the options' nesting; or that was asked for with intensity, or with no last row.
pub const IPX_ERROR_NESTING: ipx_status = 37;
/// The list does not hold the blobs of the frame's earlier rows.
pub const IPX_ERROR_WRONG_LIST: ipx_status = 39;
/// The image has more regions than the capacity.
pub const IPX_ERROR_TOO_MANY_REGIONS: ipx_status = 40;
/// There is no region of that number.
pub const IPX_ERROR_NO_SUCH_REGION: ipx_status = 41;
/// Region 0 is the outside, which has no label or pixels.
pub const IPX_ERROR_OUTSIDE_REGION: ipx_status = 42;
/// The dart is not in the map.
pub const IPX_ERROR_NO_SUCH_DART: ipx_status = 43;
/// The darts break a rule of 2-maps.
pub const IPX_ERROR_INVALID_MAP: ipx_status = 44;
/// The boundaries need more pointels or positions than the stacked rows hold.
pub const IPX_ERROR_TOO_MANY_POINTELS: ipx_status = 45;
/// Only a map that was built in the matrix layout can be edited.
pub const IPX_ERROR_WRONG_LAYOUT: ipx_status = 46;
/// The regions do not touch.
pub const IPX_ERROR_NOT_ADJACENT: ipx_status = 47;
/// There is no such polyline.
pub const IPX_ERROR_NO_SUCH_POLYLINE: ipx_status = 48;
/// The polygons have been simplified before.
pub const IPX_ERROR_ALREADY_SIMPLIFIED: ipx_status = 49;
/// The tolerance is negative or not a number.
pub const IPX_ERROR_TOLERANCE: ipx_status = 50;
/// There is no such contour.
pub const IPX_ERROR_NO_SUCH_CONTOUR: ipx_status = 51;
/// The region or blob belongs to another map.
pub const IPX_ERROR_WRONG_MAP: ipx_status = 52;
/// A pattern is in none of the forms of ipx_patterns_parse, or has more than 32 parts, or is a number that
/// parsing cannot give.
pub const IPX_ERROR_PATTERN: ipx_status = 53;
/// A pattern means the same as an earlier one.
pub const IPX_ERROR_REPEATED_PATTERN: ipx_status = 54;
/// This is not interpixel data.
pub const IPX_ERROR_NOT_STORED_DATA: ipx_status = 60;
/// The stored data is truncated.
pub const IPX_ERROR_TRUNCATED: ipx_status = 61;
/// The stored data is corrupt: its checksum is wrong.
pub const IPX_ERROR_CORRUPT: ipx_status = 62;
/// The stored data needs a newer release.
pub const IPX_ERROR_NEWER_FORMAT: ipx_status = 63;
/// The stored data is of another kind.
pub const IPX_ERROR_WRONG_KIND: ipx_status = 64;
/// The stored data is invalid, though its checksum holds.
pub const IPX_ERROR_INVALID_CONTENTS: ipx_status = 65;
/// There is no such level.
pub const IPX_ERROR_NO_SUCH_LEVEL: ipx_status = 100;
/// There is no such step.
pub const IPX_ERROR_NO_SUCH_STEP: ipx_status = 101;
/// Too many levels for the capacity.
pub const IPX_ERROR_TOO_MANY_LEVELS: ipx_status = 102;
/// Too many vertices for the capacity.
pub const IPX_ERROR_TOO_MANY_VERTICES: ipx_status = 103;
/// The threshold is 0 or does not grow.
pub const IPX_ERROR_THRESHOLD: ipx_status = 104;
/// The spec was made for another base.
pub const IPX_ERROR_WRONG_BASE: ipx_status = 105;
/// The base has no pixels.
pub const IPX_ERROR_NO_PIXELS: ipx_status = 106;
/// The number of darts is 0 or odd.
pub const IPX_ERROR_DART_COUNT: ipx_status = 107;
/// The number of regions is 0, or more than there can be.
pub const IPX_ERROR_REGION_COUNT: ipx_status = 109;
/// The pyramid is read-only.
pub const IPX_ERROR_READ_ONLY: ipx_status = 108;
/// The edge to remove is a bridge.
pub const IPX_ERROR_BRIDGE: ipx_status = 120;
/// The edge to contract is a loop.
pub const IPX_ERROR_LOOP: ipx_status = 121;
/// The vertex is not between just two edges.
pub const IPX_ERROR_NOT_REDUCIBLE: ipx_status = 122;
/// An edge is named twice.
pub const IPX_ERROR_REPEATED_EDGE: ipx_status = 123;
/// The edge lies on the image's frame.
pub const IPX_ERROR_FRAME_EDGE: ipx_status = 124;
/// A kernel names a dart that is not in the map.
pub const IPX_ERROR_MISSING_DART: ipx_status = 125;
/// The dimension of a cell or an involution is too high for the Gmap.
pub const IPX_ERROR_NO_SUCH_DIMENSION: ipx_status = 200;
/// The cell is not in the Gmap.
pub const IPX_ERROR_NO_SUCH_CELL: ipx_status = 201;
/// The image or volume has another shape than was declared.
pub const IPX_ERROR_SHAPE: ipx_status = 202;
/// The volume has more regions, contacts or seeds than the capacity.
pub const IPX_ERROR_VOLUME_CAPACITY: ipx_status = 203;
/// The surface has more faces than its buffer holds.
pub const IPX_ERROR_TOO_MANY_FACES: ipx_status = 204;
/// The voxel spacing must be finite and above 0.
pub const IPX_ERROR_SPACING: ipx_status = 205;
/// A point is in the support's list twice.
pub const IPX_ERROR_REPEATED_POINT: ipx_status = 300;
/// A shift, angle or stride is not finite, or its size passes 262,144.
pub const IPX_ERROR_MOTION: ipx_status = 301;
/// A range is empty, or is more than a whole turn.
pub const IPX_ERROR_RANGE: ipx_status = 302;
/// The two curves lie in different planes.
pub const IPX_ERROR_DIFFERENT_AXES: ipx_status = 303;
/// The DRT exists, but is too thin for three doubles to name a motion inside it.
pub const IPX_ERROR_TOO_THIN: ipx_status = 304;
/// The cursor is before its first DRT, or past its last.
pub const IPX_ERROR_NO_CURRENT: ipx_status = 305;
/// The spec did not ask for ids.
pub const IPX_ERROR_NO_IDS: ipx_status = 306;
/// There is no vertex of that number.
pub const IPX_ERROR_NO_SUCH_VERTEX: ipx_status = 307;
/// The motion cannot keep the topology.
pub const IPX_ERROR_TOPOLOGY_CHANGED: ipx_status = 308;
/// The scale is 0 or too large.
pub const IPX_ERROR_SCALE: ipx_status = 309;
