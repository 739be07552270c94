"""What the right answer is, in terms of SMT-LIB's theory of floating point.

A float is a bit vector of 2, 4, 8 or 16 bytes. Each function below the definitions says whether an
answer is right for an input. The sources are RFC 8949, draft-bormann-cbor-numbers-01 ("numbers"),
draft-mcnally-cbor-nan-bstr-01 ("nan-bstr") and dCBOR.
"""

import z3
from z3 import And, Extract, If, Not, Or

from terms import Answer, Input, Status, Term, all_of, join

# The bits of the exponent and of the stored significand, by size (numbers 3.2.2).
FORMATS = {2: (5, 10), 4: (8, 23), 8: (11, 52), 16: (15, 112)}
# The initial byte of a float item, by size (RFC 8949 3.3).
INITIAL = {2: 0xF9, 4: 0xFA, 8: 0xFB}
NO = z3.BoolVal(False)

# Definitions


def size_of(bits: Term) -> int:
    return int(bits.size()) // 8


def sort(size: int) -> Term:
    exponent, significand = FORMATS[size]
    return z3.FPSort(exponent, significand + 1)


def number(bits: Term) -> Term:
    return z3.fpBVToFP(bits, sort(size_of(bits)))


def nearest(value: Term, size: int) -> Term:
    """Ties go to even. Binary128 holds every value of the other sizes."""
    return z3.fpFPToFP(z3.RNE(), value, sort(size))


def is_nan(bits: Term) -> Term:
    return z3.fpIsNaN(number(bits))


def sign(bits: Term) -> Term:
    return Extract(bits.size() - 1, bits.size() - 1, bits)


def padded(bits: Term) -> Term:
    """The significand, with zeros on the right. The theory has only one NaN, so bits must tell."""
    stored = FORMATS[size_of(bits)][1]
    return z3.ZeroExt(112 - stored, Extract(stored - 1, 0, bits)) << (112 - stored)


def same(a: Term, b: Term) -> Term:
    """Two floats of any size mean the same (RFC 8949 4.1). Here -0.0 is not 0.0."""
    same_nan = And(is_nan(b), sign(a) == sign(b), padded(a) == padded(b))
    return If(is_nan(a), same_nan, nearest(number(a), 16) == nearest(number(b), 16))


def fits(bits: Term, size: int) -> Term:
    """Some float of that size means the same."""
    payload_fits = padded(bits) << FORMATS[size][1] == 0
    value_fits = nearest(nearest(number(bits), size), size_of(bits)) == number(bits)
    return If(is_nan(bits), payload_fits, value_fits)


def is_shortest(bits: Term) -> Term:
    return all_of(Not(fits(bits, size)) for size in INITIAL if size < size_of(bits))


def is_float_item(item: list[Term], bits: Term) -> Term:
    size = len(item) - 1
    return And(item[0] == INITIAL[size], same(bits, join(item[1:]))) if size in INITIAL else NO


def is_shortest_float_item(item: list[Term], bits: Term) -> Term:
    if len(item) - 1 not in INITIAL:
        return NO
    return And(is_float_item(item, bits), is_shortest(join(item[1:])))


def is_shortest_integer_item(item: list[Term], value: Term) -> Term:
    """The value is signed, and has 72 bits (RFC 8949 3.1, 4.2.1)."""
    major = If(value < 0, z3.BitVecVal(0x20, 8), z3.BitVecVal(0x00, 8))
    argument = If(value < 0, -1 - value, value)
    if len(item) == 1:
        return And(argument < 24, item[0] == major + Extract(7, 0, argument))
    # By the argument's size: the additional information, and the least argument that needs it.
    forms = {1: (24, 24), 2: (25, 2**8), 4: (26, 2**16), 8: (27, 2**32)}
    if len(item) - 1 not in forms:
        return NO
    information, least = forms[len(item) - 1]
    stored = z3.ZeroExt(72 - 8 * (len(item) - 1), join(item[1:]))
    return And(item[0] == major + information, stored == argument, argument >= least)


# Writing


def shortest_float(given: Input, answer: Answer) -> Term:
    return And(answer.ok, is_shortest_float_item(answer.data, join(given.data)))


def shortest_integer(is_signed: bool, given: Input, answer: Answer) -> Term:
    value = (z3.SignExt if is_signed else z3.ZeroExt)(8, join(given.data))
    return And(answer.ok, is_shortest_integer_item(answer.data, value))


def dcbor(given: Input, answer: Answer) -> Term:
    """A whole float from -2^63 to 2^64-1 becomes an integer, and f97e00 is the only NaN."""
    bits = join(given.data)
    value = number(bits)
    is_whole = z3.fpEQ(z3.fpRoundToIntegral(z3.RTZ(), value), value)
    low, high = (z3.FPVal(limit, value.sort()) for limit in (-(2.0**63), 2.0**64))
    becomes_integer = And(is_whole, low <= value, value < high)
    integer = z3.fpToSBV(z3.RTZ(), value, z3.BitVecSort(72))
    as_integer = And(answer.ok, is_shortest_integer_item(answer.data, integer))
    return If(
        is_other_nan(bits),
        answer.status == Status.NAN_NOT_ALLOWED,
        If(becomes_integer, as_integer, shortest_float(given, answer)),
    )


def is_other_nan(bits: Term) -> Term:
    return And(is_nan(bits), Not(same(bits, z3.BitVecVal(0x7E00, 16))))


def dcbor_with_tags(given: Input, answer: Answer) -> Term:
    """A NaN that dCBOR lacks travels in the tag (nan-bstr 4.4)."""
    return If(is_other_nan(join(given.data)), tagged(given, answer), dcbor(given, answer))


def dag_cbor(given: Input, answer: Answer) -> Term:
    """Every float is a finite binary64."""
    bits = join(given.data)
    as_double = And(answer.ok, len(answer.data) == 9, is_float_item(answer.data, bits))
    is_finite = Not(Or(is_nan(bits), z3.fpIsInf(number(bits))))
    return If(is_finite, as_double, answer.status == Status.LEFT_TO_CONVERTER)


# Changing width


def exactly(bits: Term, size: int, answer: Answer) -> Term:
    """The answer is the same float at that size, or it says why there is none."""
    is_same = And(answer.ok, same(bits, join(answer.data))) if len(answer.data) == size else NO
    has_reason = If(is_nan(bits), answer.status == Status.PAYLOAD, answer.status == Status.INEXACT)
    return If(fits(bits, size), is_same, has_reason)


def converted(size: int, given: Input, answer: Answer) -> Term:
    return exactly(join(given.data[1:]), size, answer)


def loss_in(result: Term) -> Term:
    """What a rounding that was not exact has lost, by the class of its result."""
    is_tiny = Or(z3.fpIsZero(result), z3.fpIsSubnormal(result))
    loss = If(is_tiny, Status.UNDERFLOW.term, Status.INEXACT.term)
    loss = If(z3.fpIsInf(result), Status.OVERFLOW.term, loss)
    return If(z3.fpIsNaN(result), Status.PAYLOAD.term, loss)


def rounded(size: int, given: Input, answer: Answer) -> Term:
    if len(answer.data) != size:
        return NO
    bits, result = join(given.data[1:]), join(answer.data)
    value = number(result)
    # A NaN keeps the left end of its significand. If that is empty, its last bit is set.
    dropped = 112 - FORMATS[size][1]
    kept = z3.LShR(padded(bits), dropped)
    is_cut_nan = And(is_nan(result), padded(result) == If(kept == 0, 1, kept) << dropped)
    return And(
        sign(result) == sign(bits),
        If(is_nan(bits), is_cut_nan, value == nearest(number(bits), size)),
        If(same(bits, result), answer.ok, answer.status == loss_in(value)),
    )


# Binary128, integers and x87


def resized(size: int, given: Input, answer: Answer) -> Term:
    return exactly(join(given.data), size, answer)


def integer_as_binary128(is_signed: bool, bits: Term) -> Term:
    """Binary128 holds every integer of 64 bits. Zero becomes 0.0, and not -0.0."""
    return (z3.fpSignedToFP if is_signed else z3.fpUnsignedToFP)(z3.RNE(), bits, sort(16))


def from_integer(is_signed: bool, given: Input, answer: Answer) -> Term:
    if len(answer.data) != 16:
        return NO
    value = integer_as_binary128(is_signed, join(given.data))
    return And(answer.ok, number(join(answer.data)) == value)


def to_integer(is_signed: bool, given: Input, answer: Answer) -> Term:
    value = number(join(given.data))
    if len(answer.data) == 8:
        return And(answer.ok, value == integer_as_binary128(is_signed, join(answer.data)))
    limits = (-(2.0**63), 2.0**63) if is_signed else (0.0, 2.0**64)
    low, high = (nearest(z3.FPVal(limit, sort(8)), 16) for limit in limits)
    is_whole = z3.fpEQ(z3.fpRoundToIntegral(z3.RTZ(), value), value)
    is_negative_zero = And(z3.fpIsZero(value), z3.fpIsNegative(value))
    has_integer = And(is_whole, low <= value, value < high, Not(is_negative_zero))
    return And(Not(answer.ok), Not(has_integer))


# The solver has no format with x87's precision. So the values of x87 are defined here as those of
# binary128 whose last 49 bits are zero.
X87_STEP = 1 << 49


def x87_as_binary128(data: list[Term]) -> tuple[Term, Term, Term]:
    """Whether the exponent is zero, whether the leading bit is set, and the value without that bit."""
    bits = join(data[::-1])
    value = z3.Concat(Extract(79, 64, bits), Extract(62, 0, bits), z3.BitVecVal(0, 49))
    return Extract(78, 64, bits) == 0, Extract(63, 63, bits) == 1, value


def from_x87(given: Input, answer: Answer) -> Term:
    """Only exponent 0 may lack the leading one. With that bit, it counts as exponent 1."""
    is_least_exponent, has_leading_one, value = x87_as_binary128(given.data)
    is_valid = Or(is_least_exponent, has_leading_one)
    if len(answer.data) != 16:
        return And(Not(is_valid), answer.status == Status.OTHER)
    value = If(And(is_least_exponent, has_leading_one), value | 1 << 112, value)
    return And(is_valid, answer.ok, join(answer.data) == value)


def fits_x87(bits: Term) -> Term:
    return Extract(48, 0, bits) == 0


def rounded_to_x87(given: Input, answer: Answer) -> Term:
    if len(answer.data) != 10:
        return NO
    bits = join(given.data)
    is_least_exponent, has_leading_one, result = x87_as_binary128(answer.data)
    towards_zero = bits & ~(X87_STEP - 1)
    size, midpoint = (z3.fpAbs(number(it)) for it in (bits, towards_zero + X87_STEP // 2))
    is_odd = towards_zero & X87_STEP != 0
    goes_up = Or(size > midpoint, And(z3.fpEQ(size, midpoint), is_odd))
    # A NaN keeps the left end of its significand. If that is empty, its last bit is set.
    goes_up = If(is_nan(bits), Not(is_nan(towards_zero)), goes_up)
    return And(
        has_leading_one != is_least_exponent,
        result == If(goes_up, towards_zero + X87_STEP, towards_zero),
        If(fits_x87(bits), answer.ok, answer.status == loss_in(number(result))),
    )


def to_x87(given: Input, answer: Answer) -> Term:
    bits = join(given.data)
    reason = If(is_nan(bits), Status.PAYLOAD.term, Status.INEXACT.term)
    return If(fits_x87(bits), rounded_to_x87(given, answer), answer.status == reason)


# Reading


def item_at_start(given: Input, head: list[int], size: int) -> tuple[Term, Term, int]:
    """Whether the input starts with `head` and `size` more bytes; those bytes; and where they end."""
    end = len(head) + size
    has_head = all_of(byte == expected for byte, expected in zip(given.data, head))
    return And(has_head, z3.UGE(given.len, end)), join(given.data[len(head) : end]), end


def exactly_with_rest(bits: Term, size: int, rest: Term, answer: Answer) -> Term:
    """The answer's last byte counts the input that is left."""
    if not answer.data:
        return exactly(bits, size, answer)
    value = Answer(answer.status, answer.data[:-1])
    return And(exactly(bits, size, value), z3.ZeroExt(56, answer.data[-1]) == rest)


def decoded(wire_size: int, size: int, given: Input, answer: Answer) -> Term:
    """The input starts like a float of `wire_size`, and must be just that."""
    is_whole, bits, end = item_at_start(given, [INITIAL[wire_size]], wire_size)
    is_followed = And(given.len != end, fits(bits, size))
    outcome = If(is_followed, answer.status == Status.TRAILING_BYTES, exactly(bits, size, answer))
    return If(is_whole, outcome, answer.status == Status.TRUNCATED)


def decoded_prefix(wire_size: int, size: int, given: Input, answer: Answer) -> Term:
    is_whole, bits, end = item_at_start(given, [INITIAL[wire_size]], wire_size)
    outcome = exactly_with_rest(bits, size, given.len - end, answer)
    return If(is_whole, outcome, answer.status == Status.TRUNCATED)


def decoded_strictly(size: int, given: Input, answer: Answer) -> Term:
    """Of all inputs it takes only what `shortest_float` allows a writer."""
    right = Not(answer.ok)
    for wire_size, initial in INITIAL.items():
        is_whole, bits, end = item_at_start(given, [initial], wire_size)
        refusal = answer.status == Status.NOT_PREFERRED
        outcome = If(is_shortest(bits), exactly(bits, size, answer), refusal)
        right = If(And(is_whole, given.len == end), outcome, right)
    return right


# Tag 102 (nan-bstr 4.2, 4.3)


def tag_head(size: int) -> list[int]:
    return [0xD8, 102, 0x40 + size]


def tagged(given: Input, answer: Answer) -> Term:
    item = [*tag_head(len(given.data)), *given.data]
    return If(is_nan(join(given.data)), answer.holds(item), answer.status == Status.NO_NAN)


def untagged(given: Input, answer: Answer) -> Term:
    content = given.data[3:]
    return If(is_nan(join(content)), answer.holds(content), answer.status == Status.NO_NAN)


POLICIES = ("keep", "tag", "tag-all", "untag", "canonical", "reject", "tag-shortest")


def under_policy(policy: str, given: Input, answer: Answer) -> Term:
    """The policy decides for a NaN, and any other float is the shortest. It follows the policy's byte."""
    data = given.data[1:]
    bits = join(data)
    as_float = And(answer.ok, is_shortest_float_item(answer.data, bits))
    in_tag = answer.holds([*tag_head(len(data)), *data])
    content = answer.data[3:]
    in_shortest_tag = NO
    if len(content) in INITIAL:
        has_head = answer.holds([*tag_head(len(content)), *content])
        in_shortest_tag = And(has_head, same(bits, join(content)), is_shortest(join(content)))
    for_nan = {
        "keep": as_float,
        "tag": If(is_other_nan(bits), in_tag, as_float),
        "tag-all": in_tag,
        "untag": as_float,
        "canonical": answer.holds([0xF9, 0x7E, 0x00]),
        "reject": answer.status == Status.NAN_NOT_ALLOWED,
        "tag-shortest": If(is_other_nan(bits), in_shortest_tag, as_float),
    }
    return If(is_nan(bits), for_nan[policy], as_float)


def untagged_into(size: int, given: Input, answer: Answer) -> Term:
    bits = join(given.data[3:])
    return If(is_nan(bits), exactly(bits, size, answer), answer.status == Status.NO_NAN)


def decoded_compactly(size: int, given: Input, answer: Answer) -> Term:
    """Of all inputs it takes only a float item, or a NaN of such a size in the tag."""
    right = Not(answer.ok)
    for wire_size, initial in INITIAL.items():
        is_float, bits, end = item_at_start(given, [initial], wire_size)
        right = If(is_float, exactly_with_rest(bits, size, given.len - end, answer), right)
        is_tag, bits, end = item_at_start(given, tag_head(wire_size), wire_size)
        outcome = exactly_with_rest(bits, size, given.len - end, answer)
        right = If(And(is_tag, is_nan(bits)), outcome, right)
    return right
