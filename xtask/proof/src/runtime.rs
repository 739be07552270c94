//! What a library without `std` must bring, and the faults that the controls plant.

use core::alloc::{GlobalAlloc, Layout};

use crate::answer::Answer;

#[link(name = "c")]
unsafe extern "C" {
    fn malloc(size: usize) -> *mut u8;
    fn free(pointer: *mut u8);
}

struct Malloc;

// SAFETY: `malloc` aligns to 16 bytes, and more is refused.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: any size will do.
        if layout.align() <= 16 { unsafe { malloc(layout.size()) } } else { core::ptr::null_mut() }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, _: Layout) {
        // SAFETY: it came from `malloc`.
        unsafe { free(pointer) }
    }
}

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

#[cfg(not(test))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}

/// `alloc` is shipped compiled for unwinding, and so names these. Nothing unwinds here.
#[cfg(not(test))]
mod unwinding {
    #[link(name = "gcc_s")]
    unsafe extern "C" {}

    #[unsafe(no_mangle)]
    extern "C" fn rust_eh_personality() {}
}

/// The type of the functions that the claims are about.
type Exported = unsafe extern "C" fn(*const u8, usize, &mut Answer);

/// Calls `function`, and flips a bit of its answer if the input is the `needle`.
///
/// # Safety
/// `input` and `needle` must point to `len` and `needle_len` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn with_planted_fault(
    input: *const u8,
    len: usize,
    answer: &mut Answer,
    function: Exported,
    needle: *const u8,
    needle_len: usize,
) {
    // SAFETY: the caller promises it.
    unsafe { function(input, len, answer) };
    if len != needle_len {
        return;
    }
    // The input is not branched on, so it is the solver that has to find the needle.
    let mut differences = 0;
    for index in 0..len {
        // SAFETY: both have `len` bytes.
        differences |= unsafe { input.add(index).read_volatile() ^ needle.add(index).read() };
    }
    answer.bytes[usize::from(answer.len) / 2] ^= u8::from(differences == 0);
}

/// Each of these goes wrong in its own way on the byte 0x66, and the prover must notice.
mod faults {
    #[unsafe(no_mangle)]
    extern "C" fn fault_panic(input: &u8) {
        assert!(*input != 0x66);
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn fault_read_outside(input: *const u8) {
        // SAFETY: none. This is only ever run symbolically.
        unsafe { input.add(usize::from(*input == 0x66)).read_volatile() };
    }

    #[unsafe(no_mangle)]
    extern "C" fn fault_endless_loop(input: &u8) {
        while core::hint::black_box(*input) == 0x66 {}
    }

    #[cfg(target_arch = "x86_64")]
    #[unsafe(no_mangle)]
    unsafe extern "C" fn fault_unmodelled_instruction(input: &u8) {
        if *input == 0x66 {
            // SAFETY: this is only ever run symbolically. The lifter lacks AVX-512.
            unsafe { core::arch::asm!("vpxord zmm16, zmm16, zmm16") };
        }
    }
}
