//! Writing and finding items of varying length, 64 bytes at a time.
//!
//! Nearly every step is a *permutation*: byte `i` of the result is byte `index[i]` of one or two
//! other vectors. The constant indices are written as formulas in `i`.

use core::arch::x86_64::{
    __m512i, _mm_cvtsi128_si32, _mm512_add_epi8, _mm512_castsi512_si128, _mm512_cmpge_epu8_mask,
    _mm512_cmpneq_epu8_mask, _mm512_mask_blend_epi8, _mm512_mask_permutexvar_epi8,
    _mm512_maskz_compress_epi8, _mm512_permutex2var_epi8, _mm512_permutex2var_epi32,
    _mm512_permutexvar_epi8,
};
use core::mem::transmute;

use crate::kernel::Shuffle;
use crate::lanes::{BLOCK, DOUBLE, Gathered, HALF, SINGLE, Shortened, Window};

/// A mask of the bytes at which items of nine bytes start.
const EVERY_NINTH: u64 = 0x8040_2010_0804_0201;

/// Exists only where the processor has the features that `new` names.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    #[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
    pub(crate) fn new() -> Self {
        Self(())
    }
}

impl Shuffle for Avx512 {
    #[inline(always)]
    fn pack(self, block: &Shortened, out: &mut Window) -> usize {
        // SAFETY: `self` proves the features.
        unsafe { pack(block, out) }
    }

    #[inline(always)]
    fn gather(self, input: &Window) -> (Gathered, usize) {
        // SAFETY: `self` proves the features.
        unsafe { gather(input) }
    }

    #[inline(always)]
    fn gather_singles(self, input: &Window) -> Option<[u32; BLOCK]> {
        // SAFETY: `self` proves the features.
        unsafe { gather_singles(input) }
    }

    #[inline(always)]
    fn gather_doubles(self, input: &Window) -> Option<[u64; BLOCK]> {
        // SAFETY: `self` proves the features.
        unsafe { gather_doubles(input) }
    }
}

/// A constant vector whose byte number `$index` is `$byte`. It is a macro because a constant cannot
/// call a closure.
macro_rules! table {
    (|$index:ident| $byte:expr) => {
        const {
            let mut table = [0_u8; 64];
            let mut $index = 0_usize;
            while $index < 64 {
                table[$index] = $byte as u8;
                $index += 1;
            }
            from_bytes(table)
        }
    };
}

const fn from_bytes(bytes: [u8; 64]) -> __m512i {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute(bytes) }
}

fn from_lanes(lanes: [u32; BLOCK]) -> __m512i {
    // SAFETY: any 64 bytes are a vector.
    unsafe { transmute(lanes) }
}

fn to_bytes(vector: __m512i) -> [u8; 64] {
    // SAFETY: any vector is 64 bytes.
    unsafe { transmute(vector) }
}

fn to_lanes(vector: __m512i) -> [u32; BLOCK] {
    // SAFETY: any vector is 16 lanes.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn load(input: &Window, at: usize) -> __m512i {
    from_bytes(input[at..].first_chunk().copied().unwrap_or([0; 64]))
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn pack(block: &Shortened, out: &mut Window) -> usize {
    // SAFETY: any 128 bytes are two vectors.
    let [first, second] = unsafe { transmute::<[u64; BLOCK], [__m512i; 2]>(block.bits) };
    let lanes = [from_lanes(block.initial), first, second];
    let len = pack_part::<0>(lanes, out, 0);
    let len = pack_part::<64>(lanes, out, len);
    pack_part::<128>(lanes, out, len)
}

/// Lays out bytes `START..START + 64` of the block as if every item took nine, then squeezes out the rest.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi,avx512vbmi2,popcnt")]
fn pack_part<const START: usize>(
    [initial, first, second]: [__m512i; 3],
    out: &mut Window,
    at: usize,
) -> usize {
    // Byte `n` of that layout is byte `n % 9` of item `n / 9`. Bytes 1 to 8 of an item are bytes
    // 7 to 0 of its little-endian lane.
    let argument = table!(|i| (START + i) / 9 % BLOCK * 8 + (8 - (START + i) % 9) % 8);
    // Every item has bytes 0 to 2. From `fa` on it has 3 and 4, and `fb` has all.
    let least_initial = table!(|i| match (START + i) % 9 {
        _ if START + i >= 9 * BLOCK => 0xff,
        0..3 => HALF,
        3..5 => SINGLE,
        _ => DOUBLE,
    });
    // The shift moves the first bit to where an item starts.
    let is_initial = const { EVERY_NINTH << ((9 - START % 9) % 9) };

    let initials = _mm512_permutexvar_epi8(table!(|i| (START + i) / 9 % BLOCK * 4), initial);
    let spread = _mm512_mask_blend_epi8(
        is_initial,
        _mm512_permutex2var_epi8(first, argument, second),
        initials,
    );
    let keep = _mm512_cmpge_epu8_mask(initials, least_initial);
    out[at..at + 64].copy_from_slice(&to_bytes(_mm512_maskz_compress_epi8(keep, spread)));
    at + keep.count_ones() as usize
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn gather(input: &Window) -> (Gathered, usize) {
    let (first_initials, first_bits, middle) = gather_eight(input, 0);
    let (second_initials, second_bits, end) = gather_eight(input, middle);
    // Of the 32-bit lanes, 0, 2, 4 … are the low halves of the items, and 1, 3, 5 … the high ones.
    let even = table!(|i| i / 4 * 2);
    let odd = table!(|i| i / 4 * 2 + 1);
    let initials = to_lanes(_mm512_permutex2var_epi32(first_initials, even, second_initials));
    let block = Gathered {
        initial: initials.map(|lane| lane & 0xff),
        upper: to_lanes(_mm512_permutex2var_epi32(first_bits, odd, second_bits)),
        lower: to_lanes(_mm512_permutex2var_epi32(first_bits, even, second_bits)),
    };
    (block, end)
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn gather_singles(input: &Window) -> Option<[u32; BLOCK]> {
    let near = load(input, 0);
    let far = load(input, 64);
    // Lane `i / 4` takes the item at five times that offset: its initial byte, then its bits reversed.
    let initials = _mm512_permutex2var_epi8(near, table!(|i| i / 4 * 5), far);
    (_mm512_cmpneq_epu8_mask(initials, table!(|i| SINGLE)) == 0)
        .then_some(to_lanes(_mm512_permutex2var_epi8(near, table!(|i| i / 4 * 5 + 4 - i % 4), far)))
}

#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn gather_doubles(input: &Window) -> Option<[u64; BLOCK]> {
    // Eight items take 72 bytes, and the last of them starts at byte 63.
    let (first, second) = (load(input, 0), load(input, 72));
    let others = _mm512_cmpneq_epu8_mask(first, table!(|i| DOUBLE))
        | _mm512_cmpneq_epu8_mask(second, table!(|i| DOUBLE));
    if others & EVERY_NINTH != 0 {
        return None;
    }
    // Lane `i / 8` takes the bits of the item at nine times that offset, reversed.
    let index = table!(|i| i / 8 * 9 + 8 - i % 8);
    let bits = [
        _mm512_permutex2var_epi8(first, index, load(input, 64)),
        _mm512_permutex2var_epi8(second, index, load(input, 72 + 64)),
    ];
    // SAFETY: any two vectors are 16 lanes of 64 bits.
    Some(unsafe { transmute::<[__m512i; 2], [u64; BLOCK]>(bits) })
}

/// The initial bytes and the bits of eight items, in 64-bit lanes, and where the items end.
///
/// Every byte is taken for the start of an item, so `jump1[i]` is where the next would start.
/// Looking `jump1` up in itself gives jumps over two items, and so on: with lengths 3, 9, 5,
/// `jump1[0]` is 3, `jump1[3]` is 12, and so `jump2[0]` is 12.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn gather_eight(input: &Window, at: usize) -> (__m512i, __m512i, usize) {
    // The eighth item starts at byte 63 at the latest, so every jump is looked up in one vector.
    let near = load(input, at);
    let far = load(input, at + 64);
    // The table repeats 2, 3, 5, 9, so the last two bits of `f9`, `fa` or `fb` give its length.
    let len = _mm512_permutexvar_epi8(near, table!(|i| 1 + (1 << (i % 4))));
    let jump1 = _mm512_add_epi8(len, table!(|i| i));
    let jump2 = _mm512_permutexvar_epi8(jump1, jump1);
    let jump4 = _mm512_permutexvar_epi8(jump2, jump2);
    let jump8 = _mm512_permutexvar_epi8(jump4, jump4);

    // Lane n takes the jumps that add up to n: lane 5 takes 1 and 4. A mask has 8 bits a lane.
    let zero = table!(|i| 0);
    let after1 = _mm512_mask_permutexvar_epi8(zero, 0xff00_ff00_ff00_ff00, zero, jump1);
    let after2 = _mm512_mask_permutexvar_epi8(after1, 0xffff_0000_ffff_0000, after1, jump2);
    let starts = _mm512_mask_permutexvar_epi8(after2, 0xffff_ffff_0000_0000, after2, jump4);

    // Bytes 0 to 7 of a lane take bytes 8 to 1 of its item, which turns them little-endian.
    let bits = _mm512_permutex2var_epi8(near, _mm512_add_epi8(starts, table!(|i| 8 - i % 8)), far);
    // The first byte of `jump8` is where the items end: 72 at most, which takes seven bits.
    let end = _mm_cvtsi128_si32(_mm512_castsi512_si128(jump8)) as usize & 0x7f;
    (_mm512_permutexvar_epi8(starts, near), bits, at + end)
}
