"""Running a function of the compiled library on all inputs at once, with angr."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import angr
import claripy

from solver import Failure, find_input
from terms import Answer, Input, Status, Term

# angr's states get their members from plugins, which have no annotations.
State: TypeAlias = Any

INPUT, ANSWER, NEEDLE, RETURN = 0x1000_0000, 0x2000_0000, 0x3000_0000, 0x4000_0000
STACK_TOP, HEAP, ROOM = 0x7FFF_0000_0000, 0xC000_0000, 0x1_0000
# `Answer` in `src/answer.rs`: a status, a length and the bytes.
ANSWER_SIZE = 256
MOST_BLOCKS = 500

# The C functions for which angr's models stand in. Calling any other is a failure.
MODELLED = {"malloc", "free", "memcpy", "memmove", "memset"}
# Paths end at these, with a status: one puts a refusal into words, and the other checks a document.
NOT_FOLLOWED = {
    "nanwire_cbor5error5Error5unfit": Status.OTHER,
    "nanwire_profile7convert7convert17h": Status.LEFT_TO_CONVERTER,
}


@dataclass(frozen=True)
class Inputs:
    """All inputs that match `pattern`, in which `None` is any byte, or a start of it."""

    pattern: tuple[int | None, ...]
    least_len: int


@dataclass(frozen=True)
class Path:
    """One way through the code: the inputs that take it, and what it answers."""

    condition: Term
    answer: Answer
    stays_in_bounds: Term
    has_returned: bool


def to_z3(expression: Any) -> Term:
    return claripy.backends.z3.convert(expression)


class Library:
    def __init__(self, path: str) -> None:
        self.project = angr.Project(path, auto_load_libs=False)
        self.image = self.project.loader.main_object
        self.stops = {
            symbol.rebased_addr: status
            for symbol in self.image.symbols
            for name, status in NOT_FOLLOWED.items()
            if name in symbol.name
        }

    def address(self, function: str) -> int:
        symbol = self.image.get_symbol(function)
        if symbol is None:
            raise Failure(f"the library has no function {function}")
        return int(symbol.rebased_addr)


class Run:
    """One call of `function`. With a `needle`, the answer is made wrong for that input alone."""

    def __init__(
        self, library: Library, function: str, inputs: Inputs, needle: bytes | None = None
    ) -> None:
        self.library = library
        most_len = len(inputs.pattern)
        data = [claripy.BVS("in", 8) if it is None else claripy.BVV(it, 8) for it in inputs.pattern]
        is_fixed = inputs.least_len == most_len
        self.len = claripy.BVV(most_len, 64) if is_fixed else claripy.BVS("len", 64)
        domain = claripy.And(self.len >= inputs.least_len, self.len <= most_len)
        self.given = Input([to_z3(byte) for byte in data], to_z3(self.len))
        self.domain = to_z3(domain)

        # A control has only to find the needle, so it leaves out the paths that do not lead there.
        self.is_needle = [a == b for a, b in zip(data, needle or b"")]
        self.is_needle += [] if needle is None else [self.len == len(needle)]

        target = library.address(function)
        entry = target if needle is None else library.address("with_planted_fault")
        # Memory and registers that were never written hold unknowns, so no proof can rest on them.
        state: State = library.project.factory.blank_state(
            addr=entry,
            add_options={
                angr.options.SYMBOL_FILL_UNCONSTRAINED_MEMORY,
                angr.options.SYMBOL_FILL_UNCONSTRAINED_REGISTERS,
                angr.options.SYMBOLIC_WRITE_ADDRESSES,
            },
            remove_options={angr.options.COMPOSITE_SOLVER},
        )
        state.add_constraints(domain)
        state.memory.store(INPUT, claripy.Concat(*data))
        state.memory.store(ANSWER, bytes(ANSWER_SIZE))
        state.memory.store(NEEDLE, needle or b"\0")
        regs = state.regs
        regs.rdi, regs.rsi, regs.rdx = INPUT, self.len, ANSWER
        regs.rcx, regs.r8, regs.r9 = target, NEEDLE, len(needle or b"")
        regs.rsp = STACK_TOP
        state.stack_push(claripy.BVV(RETURN, 64))
        state.globals["stays_in_bounds"] = claripy.true()
        state.inspect.b("mem_read", when=angr.BP_BEFORE, action=self.note_read)
        state.inspect.b("mem_write", when=angr.BP_BEFORE, action=self.note_write)
        self.start = state

    def paths(self) -> Iterator[Path]:
        """angr may leave inputs out, so the caller must check that these cover all."""
        pending = [self.start]
        while pending:
            state = pending.pop()
            if state.addr in self.library.stops:
                answer = Answer(self.library.stops[state.addr].term, [])
                yield self.path(state, answer, has_returned=False)
            elif state.addr == RETURN:
                for case, length in cases(state, load(state, ANSWER + 1)):
                    data = [to_z3(load(case, ANSWER + 2 + index)) for index in range(length)]
                    answer = Answer(to_z3(load(case, ANSWER)), data)
                    yield self.path(case, answer, has_returned=True)
            else:
                pending.extend(filter(self.may_be_needle, self.step(state)))

    def may_be_needle(self, state: State) -> bool:
        return not self.is_needle or bool(state.satisfiable(extra_constraints=self.is_needle))

    def path(self, state: State, answer: Answer, has_returned: bool) -> Path:
        return Path(condition(state), answer, to_z3(state.globals["stays_in_bounds"]), has_returned)

    def step(self, state: State) -> list[State]:
        project = self.library.project
        if state.history.depth > MOST_BLOCKS:
            raise self.failure("the code does not end", state)
        starts = [state]
        if project.is_hooked(state.addr):
            model: Any = project.hooked_by(state.addr)
            name = model.display_name
            if name not in MODELLED:
                reason = "the code panics" if name == "abort" else f"{name} is not modelled"
                raise self.failure(reason, state)
            if name.startswith("mem"):
                starts = with_known_length(state)
        try:
            results = [project.factory.successors(start) for start in starts]
        except (angr.errors.AngrError, angr.errors.SimError) as error:
            raise self.failure(f"an instruction is not modelled ({error})", state) from error
        following = [it for result in results for it in result.flat_successors]
        for it in following:
            if it.history.jumpkind not in ("Ijk_Boring", "Ijk_Call", "Ijk_Ret"):
                raise self.failure(f"an instruction is not modelled ({it.history.jumpkind})", it)
        return following

    def failure(self, reason: str, state: State) -> Failure:
        return Failure(reason, find_input(self.given, condition(state)))

    def note_read(self, state: State) -> None:
        image = self.library.image
        read_only = [
            (INPUT, plain(self.len)),
            (NEEDLE, ROOM),
            (image.min_addr, image.max_addr - image.min_addr),
        ]
        note_access(state, state.inspect.mem_read_address, state.inspect.mem_read_length, read_only)

    def note_write(self, state: State) -> None:
        length = state.inspect.mem_write_length
        length = len(state.inspect.mem_write_expr) // 8 if length is None else length
        note_access(state, state.inspect.mem_write_address, length, [])


def note_access(state: State, address: Any, length: Any, more: list[tuple[int, Any]]) -> None:
    """Adds to what must be proved of the path: that these bytes are within one region."""
    address, length = plain(address), plain(length)
    regions = [(ANSWER, ANSWER_SIZE), (STACK_TOP - ROOM, ROOM), (HEAP, ROOM), *more]
    if isinstance(address, int):
        # Most addresses are numbers, and building terms for each region would take long.
        within = [address - start + length <= size for start, size in regions if start <= address]
        if any(it is True for it in within):
            return
    else:
        # An offset of less than 2^32 cannot wrap around when the length is added.
        within = [
            claripy.And(address - start < 2**32, address - start + length <= size)
            for start, size in regions
        ]
    is_within = claripy.Or(claripy.false(), *within)
    state.globals["stays_in_bounds"] = claripy.And(state.globals["stays_in_bounds"], is_within)


def plain(value: Any) -> Any:
    """A number if `value` is one, and otherwise the term."""
    return value if isinstance(value, int) or value.symbolic else value.concrete_value


def condition(state: State) -> Term:
    return to_z3(claripy.And(claripy.true(), *state.solver.constraints))


def load(state: State, address: int) -> Any:
    return state.memory.load(address, 1, inspect=False)


def cases(state: State, expression: Any) -> Iterator[tuple[State, int]]:
    """A copy of `state` for each value that `expression` can have there."""
    for value in state.solver.eval_upto(expression, ANSWER_SIZE):
        case = state.copy()
        case.add_constraints(expression == value)
        yield case, value


def with_known_length(state: State) -> list[State]:
    """For `memcpy` and its kin, whose models are plain only for a length that is a number."""
    known = []
    for case, length in cases(state, state.regs.rdx):
        case.regs.rdx = length
        known.append(case)
    return known
