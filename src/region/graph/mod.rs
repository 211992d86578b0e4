//! The region graph: the borders between regions, each with sums that add. It has no pixels and no dimension.
//!
//! A sink gathers it in a table, [`Borders`]. For merging it is a [`BorderList`], which needs no free slots.

mod list;
mod table;

pub(crate) use list::{BorderList, Chain, Edge};
pub(crate) use table::{Border, Borders, Pair};
