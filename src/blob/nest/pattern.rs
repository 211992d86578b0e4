//! The trees that a caller looks for, and the three ways to write one.

use super::nesting::{self, Nesting};
use crate::{Error, Result};

/// The nesting of a marker, and whether its root is a blob or a hole.
///
/// ```
/// use interpixel::blob::Pattern;
///
/// const PATTERNS: [Pattern; 3] = match Pattern::parse_all(["((()))", "1:2", "w0122122"]) {
///     Ok(patterns) => patterns,
///     Err(_) => panic!(),
/// };
/// assert_eq!(PATTERNS[1].nesting().to_string(), "((()())(()))");
/// assert!(PATTERNS[2].is_hole());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(transparent)]
pub struct Pattern(u64);

/// A nesting ends with a `)`, which leaves its last bit free for this.
const HOLE: u64 = 1;

impl Pattern {
    /// Reads one of three forms, of at most 32 parts. The children may come in any order.
    ///
    /// | Form | Example | Meaning |
    /// |---|---|---|
    /// | A nesting | `((()))` | A blob with that tree. After a `w`, a hole |
    /// | Artcodes | `1:1:2:4` | A blob with a hole for each number, which holds so many blobs |
    /// | A depth sequence | `b0122122` | `b` for a blob or `w` for a hole, then each part's depth, parents first |
    pub const fn parse(text: &str) -> Result<Self> {
        Self::parse_bytes(text.as_bytes(), 0)
    }

    /// Reads a list, and refuses two that mean the same. An error has the index of the text at fault.
    pub const fn parse_all<const N: usize>(texts: [&str; N]) -> Result<[Self; N]> {
        let mut all = [Self(0); N];
        let mut index = 0;
        while index < N {
            all[index] = match Self::parse_bytes(texts[index].as_bytes(), index as u32) {
                Ok(pattern) => pattern,
                Err(error) => return Err(error),
            };
            index += 1;
        }
        match Self::check_distinct(&all) {
            Ok(()) => Ok(all),
            Err(error) => Err(error),
        }
    }

    /// The tree, its root included.
    pub const fn nesting(self) -> Nesting {
        Nesting(self.0 & !HOLE)
    }

    /// Whether the root is a hole in some blob, and no blob itself.
    pub const fn is_hole(self) -> bool {
        self.0 & HOLE != 0
    }

    pub(super) const fn of(nesting: Nesting, is_hole: bool) -> Self {
        Self(nesting.0 | is_hole as u64)
    }

    pub(crate) const fn parse_bytes(text: &[u8], index: u32) -> Result<Self> {
        let mut writer = Writer::new();
        match text {
            [b'b' | b'w', rest @ ..] if matches!(rest, [b'(', ..]) => writer.write_brackets(rest),
            [b'b' | b'w', depths @ ..] => writer.write_depths(depths),
            [b'(', ..] => writer.write_brackets(text),
            _ => writer.write_cells(text),
        }
        if writer.is_tree() {
            Ok(Self::of(Nesting(writer.word), text[0] == b'w'))
        } else {
            Err(Error::InvalidPattern { index })
        }
    }

    pub(crate) const fn check_distinct(patterns: &[Self]) -> Result<()> {
        let mut index = 0;
        while index < patterns.len() {
            let mut earlier = 0;
            while patterns[earlier].0 != patterns[index].0 {
                earlier += 1;
            }
            if earlier < index {
                return Err(Error::RepeatedPattern { index: index as u32, earlier: earlier as u32 });
            }
            index += 1;
        }
        Ok(())
    }

    /// Whether parsing can give it. One from C may be any number.
    #[cfg(feature = "ffi")]
    pub(crate) fn is_valid(self) -> bool {
        nesting::is_canonical(self.nesting().0)
    }
}

/// Writes a tree bracket by bracket, and sorts it on the way.
struct Writer {
    word: u64,
    /// The parts that are open, and all so far.
    depth: u32,
    parts: u32,
    is_broken: bool,
}

impl Writer {
    const fn new() -> Self {
        Self { word: 0, depth: 0, parts: 0, is_broken: false }
    }

    const fn is_tree(&self) -> bool {
        !self.is_broken && self.parts > 0 && self.depth == 0
    }

    const fn open(&mut self) {
        // Nothing may follow the root.
        self.is_broken |= self.parts == Nesting::MOST_PARTS || self.parts > 0 && self.depth == 0;
        if !self.is_broken {
            self.word = self.word << 1 | 1;
            self.depth += 1;
            self.parts += 1;
        }
    }

    const fn close(&mut self) {
        self.is_broken |= self.depth == 0;
        if !self.is_broken {
            self.word = nesting::close(self.word);
            self.depth -= 1;
        }
    }

    const fn close_to(&mut self, depth: u32) {
        while self.depth > depth && !self.is_broken {
            self.close();
        }
    }

    const fn write_brackets(&mut self, mut text: &[u8]) {
        while let [byte, rest @ ..] = text {
            match byte {
                b'(' => self.open(),
                b')' => self.close(),
                _ => self.is_broken = true,
            }
            text = rest;
        }
    }

    const fn write_depths(&mut self, mut text: &[u8]) {
        while let [byte, rest @ ..] = text {
            let depth = byte.wrapping_sub(b'0') as u32;
            self.is_broken |= depth > 9 || depth > self.depth;
            self.close_to(depth);
            self.open();
            text = rest;
        }
        self.close_to(0);
    }

    const fn write_cells(&mut self, mut text: &[u8]) {
        self.open();
        loop {
            self.is_broken |= !matches!(text, [b'0'..=b'9', ..]);
            let mut dots = 0u8;
            while let [digit @ b'0'..=b'9', rest @ ..] = text {
                dots = dots.saturating_mul(10).saturating_add(*digit - b'0');
                text = rest;
            }
            self.open();
            while dots > 0 {
                self.write_brackets(b"()");
                dots -= 1;
            }
            self.close();
            match text {
                [] => return self.close(),
                [b':', rest @ ..] => text = rest,
                _ => return self.is_broken = true,
            }
        }
    }
}

#[test]
fn a_number_is_canonical_just_if_parsing_its_text_gives_it() {
    let long = [u64::MAX, 0xffff_ffff_0000_0000, 0xd555_5555_5555_5554, 0xd555_5555_5555_5558];
    for word in (0..1 << 16).chain(long) {
        let text = std::vec::Vec::from_iter(Nesting(word).text());
        assert_eq!(
            nesting::is_canonical(word),
            Pattern::parse_bytes(&text, 0) == Ok(Pattern(word)),
            "{word:b}"
        );
    }
}
