//! Discrete rigid transformations: what rigid motions do to a pixel grid.
//!
//! A [`Motion`] takes each pixel of a [`Support`] to the nearest pixel. The motions with one such
//! mapping form a discrete rigid transformation, or DRT. DRTs that differ in one pixel meet along a
//! tipping [`Surface`], which makes them the vertices of a graph. This follows Ngo, Kenmochi, Passat
//! and Talbot, and every decision is exact.
//!
//! - For small supports, a [`DrtSpec`] names a set of DRTs. Count them, visit them with a [`Cursor`],
//!   stream their [`Edges`], or build their [`Graph`].
//! - For images of any size, [`Motion`] moves pixels and finds neighbouring DRTs, and
//!   [`TopologySpec`] tells whether regions survive.
//! - [`Registration`] finds the motion that lays one image on another.
//!
//! ```
//! use interpixel::drt::{Angles, Cursor, Domain, DrtSpec, Support};
//!
//! let spec = DrtSpec::new(Support::grid(3, 3)?, Domain::Complete, Angles::OCTANT)?;
//! let mut cursor = Cursor::new_in(&spec, [0; 1024])?;
//! let mut images = 0;
//! while cursor.advance() {
//!     assert!(cursor.motion()?.mapping(&spec.support())?.eq(cursor.mapping()?));
//!     images += 1;
//! }
//! assert_eq!(images, 231);
//! # Ok::<(), interpixel::Error>(())
//! ```

/// As `let name = result?`, but borrows the value where it lies. A move would cost flash and stack.
macro_rules! borrow {
    (let $name:pat = $result:expr) => {
        let mut result = $result;
        let $name = match &mut result {
            Ok(value) => value,
            Err(error) => return Err((*error).into()),
        };
    };
}
#[cfg(feature = "ffi")]
pub(crate) use borrow;

mod angle;
mod apply;
mod cell;
mod checker;
mod clock;
mod cost;
mod cursor;
mod cut;
mod descend;
mod edges;
mod front;
mod graph;
mod layout;
mod mapping;
mod motion;
mod neighbours;
mod numbers;
mod register;
mod rotation;
mod slide;
mod spec;
mod support;
mod surface;
mod sweep;
mod topology;
mod walk;

pub use angle::Angle;
pub use apply::Model;
pub use cost::{Match, Metric, Registration};
pub use cursor::{Cursor, Move};
pub use edges::{Edge, Edges, Id};
#[cfg(feature = "ffi")]
pub(crate) use graph::sizes as graph_sizes;
pub use graph::{Graph, Vertex};
pub use motion::Motion;
pub use neighbours::Neighbour;
pub use register::Window;
pub use spec::{Angles, Domain, DrtSpec};
pub use support::{Point, Support};
pub use surface::{Axis, Relation, Surface};
pub use sweep::{Counts, GraphSize, Sweep};
pub use topology::{Topology, TopologySpec};
