//! The choice of instruction set, and the one place that enters code compiled for it.

use crate::kernel::Kernel;

/// An instruction set that this processor has. All of them give the same results.
///
/// ```
/// use nanwire_bulk::Backend;
///
/// assert_eq!(Backend::best().find_nan(&[1.0, f64::INFINITY, f64::NAN]), Some(2));
/// assert!(Backend::available().any(|backend| backend.name() == "portable"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Backend(Kind);

/// A value other than `Portable` is made only by `Backend::available`, and proves the CPU features.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Kind {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2,
    Portable,
}

#[cfg(feature = "std")]
std::thread_local! {
    static BEST: core::cell::Cell<Option<Backend>> = const { core::cell::Cell::new(None) };
}

impl Backend {
    /// The fastest back end.
    #[inline]
    pub fn best() -> Self {
        #[cfg(feature = "std")]
        if let Some(backend) = BEST.get() {
            return backend;
        }
        let best = Self::available().next().unwrap_or(Self(Kind::Portable));
        #[cfg(feature = "std")]
        BEST.set(Some(best));
        best
    }

    /// Runs `work` with this as the [`best`](Self::best) back end of the thread. Tests and
    /// benchmarks of the higher crates reach the other back ends that way.
    #[doc(hidden)]
    #[cfg(feature = "std")]
    pub fn as_best<R>(self, work: impl FnOnce() -> R) -> R {
        let before = BEST.replace(Some(self));
        let result = work();
        BEST.set(before);
        result
    }

    /// Every back end that can run here, fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::has_avx512().then_some(Kind::Avx512),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            x86::has_avx2().then_some(Kind::Avx2),
            Some(Kind::Portable),
        ];
        kinds.into_iter().flatten().map(Self)
    }

    /// `avx512`, `avx2` or `portable`.
    pub const fn name(self) -> &'static str {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512 => "avx512",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx2 => "avx2",
            Kind::Portable => "portable",
        }
    }

    /// Whether blocks are read more quickly than one float after another, for floats that take `len`
    /// bytes in their shortest form and `full_len` at the width of their type. Those that keep that
    /// width are quick one by one, and only AVX-512 finds items in vectors.
    #[doc(hidden)]
    #[inline]
    pub const fn reading_pays_off(self, len: usize, full_len: usize) -> bool {
        let least_saving = match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512 => full_len / 16,
            _ => full_len / 4,
        };
        len < full_len - least_saving
    }

    /// The same for writing. There most of the work is narrowing, at which AVX2 is quick too.
    #[doc(hidden)]
    #[inline]
    pub fn writing_pays_off(self, len: usize, full_len: usize) -> bool {
        let least_saving = if self.0 == Kind::Portable { full_len / 4 } else { full_len / 16 };
        len < full_len - least_saving
    }

    #[inline]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `available` makes this kind only where `has_avx512` holds.
            Kind::Avx512 => unsafe { x86::run_avx512(kernel) },
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: `available` makes this kind only where `has_avx2` holds.
            Kind::Avx2 => unsafe { x86::run_avx2(kernel) },
            Kind::Portable => kernel.run(crate::portable::Portable),
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use super::Kernel;
    use crate::{avx512::Avx512, portable::Portable};

    /// One list of features serves the check and the code, so that they cannot drift apart.
    macro_rules! instruction_set {
        ($has:ident, $run:ident, $shuffle:expr, $($feature:tt)*) => {
            #[inline]
            pub(super) fn $has() -> bool {
                #[cfg(feature = "std")]
                return $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                return cfg!(all($(target_feature = $feature),*));
            }

            $(#[target_feature(enable = $feature)])*
            pub(super) fn $run<K: Kernel>(kernel: K) -> K::Output {
                kernel.run($shuffle)
            }
        };
    }

    instruction_set!(has_avx2, run_avx2, Portable, "avx2" "bmi2" "lzcnt" "movbe");
    instruction_set!(
        has_avx512, run_avx512, Avx512::new(),
        "avx512bw" "avx512cd" "avx512dq" "avx512vl" "avx512vbmi" "avx512vbmi2" "bmi2" "movbe" "popcnt"
    );
}
