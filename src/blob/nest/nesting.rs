//! Trees of up to 32 parts, each in one number.
//!
//! The number is the tree's text in binary, with 1 for `(` and 0 for `)`. Its highest 1 tells its length.
//! A *word* here is any such text: a tree, several in a row, or one that has yet to be closed.

use core::fmt::{self, Write};

/// What a blob encloses, as a tree. Equal trees are equal values, and different ones never are.
///
/// As text, a part is `(`, its children in the sorted order of their texts, and `)`. So a disc is `()`, a ring
/// `(())`, and the corner of a QR code `((()))`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Nesting(pub(super) u64);

impl Nesting {
    /// The most parts in a tree, its root included.
    pub const MOST_PARTS: u32 = 32;

    /// Stands for every tree of more parts. Its text is `too many`.
    pub const TOO_MANY: Self = Self(0);

    /// Its text in binary, with 1 for `(` and 0 for `)`; or 0 for too many.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// The trees of the parts that lie straight inside the root, the last of the text first.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        trees(self.0 >> 1).map(Self)
    }

    /// The bytes of its text. Too many have none.
    pub(crate) fn text(self) -> impl Iterator<Item = u8> {
        (0..length(self.0)).rev().map(move |at| if self.0 >> at & 1 != 0 { b'(' } else { b')' })
    }

    #[cfg(feature = "ffi")]
    pub(crate) const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }
}

impl fmt::Display for Nesting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::TOO_MANY {
            return f.write_str("too many");
        }
        self.text().try_for_each(|byte| f.write_char(byte.into()))
    }
}

impl fmt::Debug for Nesting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

pub(super) const fn length(word: u64) -> u32 {
    u64::BITS - word.leading_zeros()
}

/// The tree that a word ends with. The word ends with a `)` that has its `(`.
const fn last_tree(word: u64) -> u64 {
    let (mut open, mut bit) = (1, 1);
    while open > 0 {
        bit <<= 1;
        open += if word & bit == 0 { 1 } else { -1 };
    }
    word & (bit | (bit - 1))
}

/// The trees that a word ends with, the last first.
fn trees(mut word: u64) -> impl Iterator<Item = u64> + Clone {
    core::iter::from_fn(move || {
        let last = (word != 0 && word & 1 == 0).then(|| last_tree(word))?;
        word >>= length(last);
        Some(last)
    })
}

/// Puts a tree in its place among those that a word ends with, which are sorted. All must fit.
const fn insert(mut word: u64, tree: u64) -> u64 {
    // With their highest bits in line, the earlier of two texts is the greater number.
    const fn rank(tree: u64) -> u64 {
        tree << tree.leading_zeros()
    }
    let mut later = 0;
    while word != 0 && word & 1 == 0 {
        let last = last_tree(word);
        if rank(last) >= rank(tree) {
            break;
        }
        later |= last << length(later);
        word >>= length(last);
    }
    (if word == 0 { tree } else { word << length(tree) | tree }) << length(later) | later
}

/// Adds a `)` to a word that has a `(` open and room for one more bit, and sorts the tree that this ends.
pub(super) const fn close(word: u64) -> u64 {
    let tree = last_tree(word << 1);
    insert(word >> (length(tree) - 1), tree)
}

/// Whether a word is one tree, with all its siblings in order.
#[cfg(any(feature = "ffi", test))]
pub(super) fn is_canonical(word: u64) -> bool {
    let text = word.unbounded_shl(word.leading_zeros());
    let mut rest = text;
    // Where each part that is open starts.
    let mut starts = [0u8; u64::BITS as usize];
    let mut depth = 0;
    for at in 0..length(word) {
        let opens = rest >> 63 != 0;
        rest <<= 1;
        if opens {
            starts[depth] = at as u8;
            depth += 1;
            continue;
        }
        depth -= 1;
        if depth == 0 {
            return at + 1 == length(word);
        }
        // A sibling that follows must not come before this tree where the two first differ.
        let own = text << starts[depth];
        if own < rest && (own ^ rest).leading_zeros() <= at - u32::from(starts[depth]) {
            return false;
        }
    }
    false
}

/// The trees that lie side by side in a part, in order.
#[derive(Clone, Copy, Default)]
pub(super) struct Siblings(pub u64);

impl Siblings {
    /// They would leave no room for the part around them.
    const TOO_MANY: Self = Self(u64::MAX);

    pub const fn of(tree: Nesting) -> Self {
        if tree.0 == 0 || length(tree.0) > 62 { Self::TOO_MANY } else { Self(tree.0) }
    }

    pub fn join(self, other: Self) -> Self {
        if self.0 == 0 || other.0 == 0 {
            return Self(self.0 | other.0);
        }
        if length(self.0) + length(other.0) > 62 {
            return Self::TOO_MANY;
        }
        Self(trees(other.0).fold(self.0, insert))
    }

    /// The tree of the part around them.
    pub const fn enclosed(self) -> Nesting {
        if self.0 == Self::TOO_MANY.0 {
            Nesting::TOO_MANY
        } else {
            Nesting((1 << length(self.0) | self.0) << 1)
        }
    }
}
