//! The escape hatch both ways for binary64, as firmware would link it: the tag and the float codec.

#![no_std]
#![no_main]

use core::hint::black_box;

use nanwire::tag102::{Binary64, NanPolicy, decode_float, encode_float};

#[cfg(not(any(test, feature = "std")))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[unsafe(no_mangle)]
extern "C" fn _start() {
    let _ = black_box(encode_float(black_box(Binary64(0)), NanPolicy::Tag));
    let _ = black_box(decode_float::<Binary64>(black_box(&[])));
}
