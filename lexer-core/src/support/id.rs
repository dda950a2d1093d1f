//! Dense ids: each is an index into one vector.

macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            #[doc(hidden)]
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position among its kind, from 0.
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

pub(crate) use dense_id;
