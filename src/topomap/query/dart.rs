//! Linels and dart descriptors. They are plain coordinates, the same in every layout.

use crate::topomap::Pointel;

impl Pointel {
    /// The other end of the linel on `side`.
    #[inline]
    pub(crate) const fn toward(self, side: Side) -> Self {
        let (dx, dy) = (const { &[(0i8, 1i8), (1, 0), (0, -1), (-1, 0)] })[side as usize];
        Self::new(self.x.wrapping_add(dx as u32), self.y.wrapping_add(dy as u32))
    }
}

/// One of the four linels around a pointel, numbered as in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u32)]
pub enum Side {
    /// The linel below the pointel.
    Bottom = 0,
    /// The linel to its right.
    Right = 1,
    /// The linel above it.
    Top = 2,
    /// The linel to its left.
    Left = 3,
}

impl Side {
    /// The side `quarters` quarter turns further counter-clockwise.
    #[inline]
    pub(crate) const fn turned(self, quarters: u32) -> Self {
        match (self as u32 + quarters) % 4 {
            0 => Self::Bottom,
            1 => Self::Right,
            2 => Self::Top,
            _ => Self::Left,
        }
    }
}

/// A side of a pixel, between two pointels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Linel {
    /// Its top or left end.
    pub pointel: Pointel,
    /// Whether it runs down from there, rather than right.
    pub vertical: bool,
}

/// One side of a linel, directed so that its region lies on its right.
///
/// This is the paper's descriptor: the pointel at the dart's *end*, and the side it comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LinelDart {
    /// The pointel that the dart points at.
    pub end: Pointel,
    /// Which linel of `end` the dart runs along.
    pub side: Side,
}

impl LinelDart {
    /// The dart that reaches `end` along the linel on its `side`.
    pub const fn new(end: Pointel, side: Side) -> Self {
        Self { end, side }
    }

    /// The pointel that the dart leaves.
    #[inline]
    pub const fn start(self) -> Pointel {
        self.end.toward(self.side)
    }

    /// The linel that the dart runs along.
    pub const fn linel(self) -> Linel {
        let pointel = if matches!(self.side, Side::Bottom | Side::Right) { self.end } else { self.start() };
        Linel { pointel, vertical: matches!(self.side, Side::Bottom | Side::Top) }
    }

    /// β2 of the linel map.
    #[inline]
    pub(crate) const fn reversed(self) -> Self {
        Self::new(self.start(), self.side.turned(2))
    }
}

/// One side of an edge of the minimal map: a whole border between two regions, from vertex to vertex.
///
/// It is named by its first linel dart. [`TopoMap::dart`](crate::topomap::TopoMap::dart) makes one from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dart(pub(crate) LinelDart);

impl Dart {
    /// The first linel dart.
    pub const fn linel_dart(self) -> LinelDart {
        self.0
    }

    /// The vertex that the dart leaves.
    pub const fn pointel(self) -> Pointel {
        self.0.start()
    }

    /// The first linel.
    pub const fn linel(self) -> Linel {
        self.0.linel()
    }
}

impl From<Dart> for LinelDart {
    fn from(dart: Dart) -> Self {
        dart.0
    }
}
