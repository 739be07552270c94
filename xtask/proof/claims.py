"""Which function of `src/lib.rs` must meet which part of the specification, on which inputs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import z3

import spec
from machine import Inputs
from terms import Answer, Input, Status, Term, join

# The quick way of reading a float looks at 19 bytes.
LONGEST_INPUT = 20

BLOCK = 16
# One lane of each SSE2 vector in a block, and so one at each place in a vector.
LANES = (0, 5, 10, 15)
# The size of a type, and a float that fills the other lanes: its bits in that type, and its item.
# Blocks of all doubles and of all singles take paths of their own.
FILLERS = (
    (4, "3fc00000", "f93e00"),
    (4, "3fc00001", "fa3fc00001"),
    (8, "3ff8000000000000", "f93e00"),
    (8, "3ff8000020000000", "fa3fc00001"),
    (8, "3ff8000000000001", "fb3ff8000000000001"),
)


@dataclass(frozen=True)
class Claim:
    function: str
    # What tells it from the other claims about that function.
    case: str
    inputs: Inputs
    is_right: Callable[[Input, Answer], Term]

    @property
    def name(self) -> str:
        return f"{self.function} {self.case}".strip()


def any_bytes(count: int, after: list[int] | None = None) -> Inputs:
    pattern = (*(after or []), *[None] * count)
    return Inputs(pattern, len(pattern))


def up_to(count: int, first: int | None = None) -> Inputs:
    """Inputs of any length up to `count`."""
    return Inputs((first, *[None] * (count - 1)), 0 if first is None else 1)


def f(size: int) -> str:
    return f"f{8 * size}"


def encoding() -> Iterator[Claim]:
    for size in spec.INITIAL:
        yield Claim(f"encode_{f(size)}", "", any_bytes(size), spec.shortest_float)
    yield Claim("encode_u64", "", any_bytes(8), partial(spec.shortest_integer, False))
    yield Claim("encode_i64", "", any_bytes(8), partial(spec.shortest_integer, True))
    yield Claim("dcbor_f64", "", any_bytes(8), spec.dcbor)


def decoding() -> Iterator[Claim]:
    for size in spec.FORMATS:
        for wire, initial in spec.INITIAL.items():
            case, inputs = f"from {f(wire)}", up_to(LONGEST_INPUT, initial)
            yield Claim(f"decode_{f(size)}", case, inputs, partial(spec.decoded, wire, size))
            prefix = partial(spec.decoded_prefix, wire, size)
            yield Claim(f"decode_prefix_{f(size)}", case, inputs, prefix)
        strictly = partial(spec.decoded_strictly, size)
        yield Claim(f"decode_strict_{f(size)}", "", up_to(LONGEST_INPUT), strictly)


def changing_width() -> Iterator[Claim]:
    for source in spec.FORMATS:
        for size in spec.FORMATS:
            case, inputs = f"{f(source)} to {f(size)}", any_bytes(source, after=[size])
            if source <= size:
                yield Claim("widen", case, inputs, partial(spec.converted, size))
            yield Claim("to_width", case, inputs, partial(spec.converted, size))
            yield Claim("round_to_width", case, inputs, partial(spec.rounded, size))


def binary128() -> Iterator[Claim]:
    for size in spec.INITIAL:
        yield Claim(f"binary128_from_{f(size)}", "", any_bytes(size), partial(spec.resized, 16))
        yield Claim(f"binary128_to_{f(size)}", "", any_bytes(16), partial(spec.resized, size))
    for name, is_signed in (("u64", False), ("i64", True)):
        from_integer = partial(spec.from_integer, is_signed)
        yield Claim(f"binary128_from_{name}", "", any_bytes(8), from_integer)
        yield Claim(f"binary128_to_{name}", "", any_bytes(16), partial(spec.to_integer, is_signed))
    yield Claim("x87_read", "", any_bytes(10), spec.from_x87)
    yield Claim("x87_write", "", any_bytes(16), spec.to_x87)
    yield Claim("x87_round", "", any_bytes(16), spec.rounded_to_x87)


def tag_102() -> Iterator[Claim]:
    for size in spec.FORMATS:
        yield Claim("tag_encode", f(size), any_bytes(size), spec.tagged)
        for function in ("tag_decode", "tag_decode_strict"):
            yield Claim(function, f(size), any_bytes(size, spec.tag_head(size)), spec.untagged)
        yield Claim(
            f"decode_compact_{f(size)}", "", up_to(12), partial(spec.decoded_compactly, size)
        )


def floats_or_tags() -> Iterator[Claim]:
    for size in spec.INITIAL:
        for index, policy in enumerate(spec.POLICIES):
            case, inputs = f"{f(size)} {policy}", any_bytes(size, after=[index])
            yield Claim("tag_encode_float", case, inputs, partial(spec.under_policy, policy))
        function = f"tag_decode_float_{f(size)}"
        for wire, initial in spec.INITIAL.items():
            is_right = partial(spec.decoded, wire, size)
            yield Claim(function, f"from {f(wire)}", up_to(LONGEST_INPUT, initial), is_right)
        for wire in spec.FORMATS:
            inputs = any_bytes(wire, spec.tag_head(wire))
            is_right = partial(spec.untagged_into, size)
            yield Claim(function, f"from tagged {f(wire)}", inputs, is_right)


def serde_format() -> Iterator[Claim]:
    for size in (4, 8):
        yield Claim(f"serde_write_{f(size)}", "", any_bytes(size), spec.shortest_float)
        yield Claim(f"serde_cde_{f(size)}", "", any_bytes(size), spec.shortest_float)
        yield Claim(f"serde_dag_{f(size)}", "", any_bytes(size), spec.dag_cbor)
        for wire, initial in spec.INITIAL.items():
            inputs = Inputs(up_to(LONGEST_INPUT, initial).pattern, least_len=1 + wire)
            is_right = partial(read_through_serde, wire, size)
            yield Claim(f"serde_read_{f(size)}", f"from {f(wire)}", inputs, is_right)
    yield Claim("serde_dcbor_f64", "", any_bytes(8), spec.dcbor_with_tags)


def read_through_serde(wire_size: int, size: int, given: Input, answer: Answer) -> Term:
    """As for the one-number reader, but the prover does not see the reason for a refusal."""
    _, bits, _ = spec.item_at_start(given, [spec.INITIAL[wire_size]], wire_size)
    as_read = spec.decoded_prefix(wire_size, size, given, answer)
    return z3.If(spec.fits(bits, size), as_read, answer.status == Status.OTHER)


def bulk() -> Iterator[Claim]:
    """One float of a block is unknown. With all 16 unknown there are too many paths."""
    for size, filler_hex, item_hex in FILLERS:
        filler, filler_item = bytes.fromhex(filler_hex), bytes.fromhex(item_hex)
        for lane in LANES:
            before, after = lane, BLOCK - 1 - lane
            values = (*filler * before, *[None] * size, *filler * after)
            around = (bytes([0x80 + BLOCK]) + filler_item * before, filler_item * after)
            is_right = partial(written_in_bulk, slice(size * lane, size * (lane + 1)), around)
            among = f"lane {lane} among {f(len(filler_item) - 1)}"
            yield Claim(f"bulk_encode_{f(size)}", among, Inputs(values, len(values)), is_right)

            for wire, initial in spec.INITIAL.items():
                # Blocks are used only if this much input is left.
                array = (*around[0], initial, *[None] * wire, *around[1], *bytes(256))
                place = slice(len(around[0]) + 1, len(around[0]) + 1 + wire)
                is_right = partial(read_in_bulk, place, size, (filler * before, filler * after))
                case = f"from {f(wire)}, {among}"
                yield Claim(f"bulk_decode_{f(size)}", case, Inputs(array, len(array)), is_right)


def between(around: tuple[bytes, bytes], answer: Answer) -> tuple[Term, Answer]:
    """Whether the answer starts and ends with these bytes, and the answer without them."""
    before, after = around
    middle = answer.data[len(before) : len(answer.data) - len(after)]
    return answer.holds([*before, *middle, *after]), Answer(answer.status, middle)


def written_in_bulk(
    place: slice, around: tuple[bytes, bytes], given: Input, answer: Answer
) -> Term:
    others_are_right, item = between(around, answer)
    return z3.And(others_are_right, spec.is_shortest_float_item(item.data, join(given.data[place])))


def read_in_bulk(
    place: slice, size: int, around: tuple[bytes, bytes], given: Input, answer: Answer
) -> Term:
    others_are_right, value = between(around, answer)
    is_exact = spec.exactly(join(given.data[place]), size, value)
    return z3.And(is_exact, z3.Implies(answer.ok, others_are_right))


CLAIMS = [
    *encoding(),
    *decoding(),
    *changing_width(),
    *binary128(),
    *tag_102(),
    *floats_or_tags(),
    *serde_format(),
    *bulk(),
]
