//! Unaligned little-endian words.

/// A `u32` as it is stored.
pub(crate) type Word = [u8; 4];
/// A `u64` as it is stored.
pub(crate) type Long = [u8; 8];

/// An integer stored as little-endian bytes.
pub(crate) trait Le {
    type Value;
    fn load(&self) -> Self::Value;
    fn store(&mut self, value: Self::Value);
    /// Adds, and wraps around.
    fn add(&mut self, more: Self::Value);
    /// Keeps the lesser of its value and another.
    fn lower(&mut self, to: Self::Value);
    /// Keeps the greater.
    fn raise(&mut self, to: Self::Value);
}

macro_rules! little_endian {
    ($($value:ty),*) => {$(
        impl Le for [u8; size_of::<$value>()] {
            type Value = $value;

            #[inline]
            fn load(&self) -> $value {
                <$value>::from_le_bytes(*self)
            }

            #[inline]
            fn store(&mut self, value: $value) {
                *self = value.to_le_bytes();
            }

            #[inline(always)]
            fn add(&mut self, more: $value) {
                self.store(self.load().wrapping_add(more));
            }

            #[inline(always)]
            fn lower(&mut self, to: $value) {
                self.store(self.load().min(to));
            }

            #[inline(always)]
            fn raise(&mut self, to: $value) {
                self.store(self.load().max(to));
            }
        }
    )*};
}

little_endian!(u32, u64);

#[inline]
pub(crate) fn words(bytes: &[u8]) -> &[Word] {
    bytes.as_chunks().0
}

#[inline]
pub(crate) fn words_mut(bytes: &mut [u8]) -> &mut [Word] {
    bytes.as_chunks_mut().0
}

/// Writes words at the start of `bytes`.
#[inline]
pub(crate) fn put_words(bytes: &mut [u8], values: &[u32]) {
    for (index, &value) in values.iter().enumerate() {
        words_mut(bytes)[index].store(value);
    }
}
