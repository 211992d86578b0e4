//! The plain numbers of an array.

use half::f16;

use super::Number;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Bool,
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Element {
    pub kind: Kind,
    /// In bytes.
    pub size: usize,
    pub big_endian: bool,
}

impl Element {
    pub fn is_supported(self) -> bool {
        matches!(
            (self.kind, self.size),
            (Kind::Bool, 1) | (Kind::Unsigned | Kind::Signed, 1 | 2 | 4 | 8) | (Kind::Float, 2 | 4 | 8)
        )
    }

    /// The bits of each number.
    pub fn words(self, bytes: &[u8]) -> impl Iterator<Item = u64> + Clone + '_ {
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        bytes.chunks_exact(self.size).map(move |bytes| match self.big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        })
    }

    /// The value of a word. A float loses its fraction.
    pub fn whole(self, word: u64) -> i128 {
        let unused = 64 - 8 * self.size;
        match self.kind {
            Kind::Bool => (word != 0).into(),
            Kind::Unsigned => word.into(),
            Kind::Signed => ((word << unused) as i64 >> unused).into(),
            Kind::Float => self.real(word) as i128,
        }
    }

    pub fn real(self, word: u64) -> f64 {
        match (self.kind, self.size) {
            (Kind::Float, 2) => f16::from_bits(word as u16).into(),
            (Kind::Float, 4) => f32::from_bits(word as u32).into(),
            (Kind::Float, _) => f64::from_bits(word),
            _ => self.whole(word) as f64,
        }
    }

    /// The word nearest to a number.
    pub fn word(self, number: Number) -> u64 {
        match (self.kind, self.size) {
            (Kind::Float, 2) => f16::from_f64(number.real()).to_bits().into(),
            (Kind::Float, 4) => (number.real() as f32).to_bits().into(),
            (Kind::Float, _) => number.real().to_bits(),
            _ => number.floor() as u64 & (u64::MAX >> (64 - 8 * self.size)),
        }
    }

    /// A word in its order of bytes, and padding after it.
    pub fn bytes(self, word: u64) -> [u8; 8] {
        if self.big_endian { (word << (64 - 8 * self.size)).to_be_bytes() } else { word.to_le_bytes() }
    }

    /// A number as this type would hold it, so that 0.1 equals the 32-bit float that was 0.1.
    pub fn rounded(self, number: Number) -> f64 {
        self.real(self.word(number))
    }
}
