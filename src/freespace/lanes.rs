//! Four floats at a time: in portable code, and in AVX2 registers.
//!
//! Both do the same IEEE operations, with no fused multiply-add, so they give the same bits.

use crate::geometry::{greater, lesser};

pub(super) const LANES: usize = 4;

pub(super) trait Lanes: Copy {
    type Mask: Copy;

    fn splat(value: f64) -> Self;
    fn load(values: &[f64; LANES]) -> Self;
    fn store(self) -> [f64; LANES];
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn sqrt(self) -> Self;
    /// Lane `k` takes the value of lane `k - 1`; lane 0 keeps its own.
    fn shift_one(self) -> Self;
    /// Lane `k` takes the value of lane `k - 2`; lanes 0 and 1 keep their own.
    fn shift_two(self) -> Self;
    /// Every lane takes the value of the last.
    fn spread_last(self) -> Self;
    fn le(self, other: Self) -> Self::Mask;
    fn and(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn or(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self;
    /// Bit `k` is lane `k`.
    fn bits(mask: Self::Mask) -> usize;
}

#[derive(Clone, Copy)]
pub(super) struct Portable([f64; LANES]);

macro_rules! each {
    (|$k:ident| $lane:expr) => {
        [
            {
                let $k = 0;
                $lane
            },
            {
                let $k = 1;
                $lane
            },
            {
                let $k = 2;
                $lane
            },
            {
                let $k = 3;
                $lane
            },
        ]
    };
}

/// Defines methods that are always inlined, so that they take on the instruction set of the kernel around them.
macro_rules! inlined {
    ($($method:item)*) => { $(#[inline(always)] $method)* };
}

impl Lanes for Portable {
    type Mask = [bool; LANES];

    inlined! {
        fn splat(value: f64) -> Self { Self([value; LANES]) }
        fn load(values: &[f64; LANES]) -> Self { Self(*values) }
        fn store(self) -> [f64; LANES] { self.0 }
        fn add(self, other: Self) -> Self { Self(each!(|k| self.0[k] + other.0[k])) }
        fn sub(self, other: Self) -> Self { Self(each!(|k| self.0[k] - other.0[k])) }
        fn mul(self, other: Self) -> Self { Self(each!(|k| self.0[k] * other.0[k])) }
        fn min(self, other: Self) -> Self { Self(each!(|k| lesser(self.0[k], other.0[k]))) }
        fn max(self, other: Self) -> Self { Self(each!(|k| greater(self.0[k], other.0[k]))) }
        fn sqrt(self) -> Self { Self(each!(|k| self.0[k].sqrt())) }
        fn shift_one(self) -> Self { Self([self.0[0], self.0[0], self.0[1], self.0[2]]) }
        fn shift_two(self) -> Self { Self([self.0[0], self.0[1], self.0[0], self.0[1]]) }
        fn spread_last(self) -> Self { Self([self.0[3]; LANES]) }
        fn le(self, other: Self) -> Self::Mask { each!(|k| self.0[k] <= other.0[k]) }
        fn and(a: Self::Mask, b: Self::Mask) -> Self::Mask { each!(|k| a[k] & b[k]) }
        fn or(a: Self::Mask, b: Self::Mask) -> Self::Mask { each!(|k| a[k] | b[k]) }
        fn select(mask: Self::Mask, yes: Self, no: Self) -> Self { Self(each!(|k| if mask[k] { yes.0[k] } else { no.0[k] })) }
        fn bits(mask: Self::Mask) -> usize { each!(|k| usize::from(mask[k]) << k).iter().sum() }
    }
}

/// Intrinsics, because the compiler does not turn the portable masks into vector code; the `sweep` benchmark
/// measures what they buy.
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub(super) mod avx2 {
    use std::arch::x86_64::*;

    use super::{LANES, Lanes};

    /// Named only by the kernel that is chosen after AVX2 has been detected.
    #[derive(Clone, Copy)]
    pub(in super::super) struct Avx2(__m256d);

    macro_rules! detected {
        ($intrinsic:expr) => {
            // SAFETY: an `Avx2` exists only in code that runs after the processor reported AVX2. The one
            // intrinsic that touches memory reads four floats from a reference to four floats.
            unsafe { $intrinsic }
        };
    }

    impl Lanes for Avx2 {
        type Mask = __m256d;

        inlined! {
            fn splat(value: f64) -> Self { Self(detected!(_mm256_set1_pd(value))) }
            fn load(values: &[f64; LANES]) -> Self { Self(detected!(_mm256_loadu_pd(values.as_ptr()))) }
            fn store(self) -> [f64; LANES] { detected!(std::mem::transmute::<__m256d, [f64; LANES]>(self.0)) }
            fn add(self, other: Self) -> Self { Self(detected!(_mm256_add_pd(self.0, other.0))) }
            fn sub(self, other: Self) -> Self { Self(detected!(_mm256_sub_pd(self.0, other.0))) }
            fn mul(self, other: Self) -> Self { Self(detected!(_mm256_mul_pd(self.0, other.0))) }
            fn min(self, other: Self) -> Self { Self(detected!(_mm256_min_pd(self.0, other.0))) }
            fn max(self, other: Self) -> Self { Self(detected!(_mm256_max_pd(self.0, other.0))) }
            fn sqrt(self) -> Self { Self(detected!(_mm256_sqrt_pd(self.0))) }
            fn shift_one(self) -> Self { Self(detected!(_mm256_permute4x64_pd::<0b10_01_00_00>(self.0))) }
            fn shift_two(self) -> Self { Self(detected!(_mm256_permute2f128_pd::<0>(self.0, self.0))) }
            fn spread_last(self) -> Self { Self(detected!(_mm256_permute4x64_pd::<0xFF>(self.0))) }
            fn le(self, other: Self) -> __m256d { detected!(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0)) }
            fn and(a: __m256d, b: __m256d) -> __m256d { detected!(_mm256_and_pd(a, b)) }
            fn or(a: __m256d, b: __m256d) -> __m256d { detected!(_mm256_or_pd(a, b)) }
            fn select(mask: __m256d, yes: Self, no: Self) -> Self { Self(detected!(_mm256_blendv_pd(no.0, yes.0, mask))) }
            fn bits(mask: __m256d) -> usize { detected!(_mm256_movemask_pd(mask)) as usize }
        }
    }
}
