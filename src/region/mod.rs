//! What maps, blobs and volumes share: runs and their joiner, the numbers of regions, and their measures.

mod enclosure;
pub(crate) mod graph;
mod hull;
mod id;
mod intensity;
pub(crate) mod join;
mod labels;
mod moments;
mod perimeter;
mod point;
mod rectangle;
mod ring;
pub(crate) mod runs;
mod shape;
pub(crate) mod simplify;

pub(crate) use enclosure::Enclosure;
pub use hull::Hull;
pub(crate) use id::check_size;
pub use id::{Connectivity, Pointel, Region};
pub use intensity::{FloatIntensity, Intensity};
pub(crate) use intensity::{IntensityRecord, IntensitySums};
pub use labels::LabelTotal;
pub(crate) use labels::by_label;
pub use moments::Moments;
pub(crate) use moments::{Sums, SumsRecord, mean, sum_of_x};
pub(crate) use perimeter::boundary_length;
pub use point::Point;
pub use rectangle::RotatedRect;
pub use ring::{RingMeasures, measure_ring, simplify_ring};
pub(crate) use runs::{Run, Runs};
pub use shape::{Ellipse, Shape};
