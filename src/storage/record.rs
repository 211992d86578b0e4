//! Structs that lie in lent bytes, so that their fields have names.

use bytemuck::Pod;

/// Defines a struct that any bytes are a value of. Its fields are [`Pod`], and leave no padding.
macro_rules! record {
    ($(#[$outer:meta])* $visible:vis struct $name:ident {
        $($(#[$inner:meta])* $seen:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$outer])*
        #[derive(Clone, Copy, Debug, Default)]
        #[repr(C)]
        $visible struct $name {
            $($(#[$inner])* $seen $field: $type,)*
        }

        #[allow(unsafe_code)]
        const _: () = {
            assert!(size_of::<$name>() == 0 $(+ size_of::<$type>())*);
            // SAFETY: zeros are a value of each field.
            unsafe impl bytemuck::Zeroable for $name where $($type: bytemuck::Zeroable,)* {}
            // SAFETY: it is `repr(C)`, its fields are `Pod`, and they fill it, as asserted above.
            unsafe impl bytemuck::Pod for $name where $($type: bytemuck::Pod,)* {}
        };
    };
}
pub(crate) use record;

/// As many records as the bytes hold. The record needs no alignment.
#[inline]
pub(crate) fn records<R: Pod>(bytes: &[u8]) -> &[R] {
    const { assert!(align_of::<R>() == 1) };
    bytemuck::try_cast_slice(&bytes[..bytes.len() / size_of::<R>() * size_of::<R>()]).unwrap_or_default()
}

#[inline]
pub(crate) fn records_mut<R: Pod>(bytes: &mut [u8]) -> &mut [R] {
    const { assert!(align_of::<R>() == 1) };
    bytemuck::pod_align_to_mut(bytes).1
}
