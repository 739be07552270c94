"""Inputs and answers as terms for a solver, which is all that the specification sees of the code."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from typing import Any, TypeAlias

import z3

# z3 has no type annotations. It checks the sort of each term as that is built.
Term: TypeAlias = Any


class Status(IntEnum):
    """The numbers are those of `src/answer.rs`."""

    OK = 0
    INEXACT = 1
    PAYLOAD = 2
    UNDERFLOW = 3
    OVERFLOW = 4
    NOT_PREFERRED = 5
    NO_NAN = 6
    NAN_NOT_ALLOWED = 7
    TRUNCATED = 8
    TRAILING_BYTES = 9
    OTHER = 10
    LEFT_TO_CONVERTER = 11

    @property
    def term(self) -> Term:
        return z3.BitVecVal(self.value, 8)


@dataclass(frozen=True)
class Input:
    """The input is the first `len` bytes of `data`."""

    data: list[Term]
    len: Term


@dataclass(frozen=True)
class Answer:
    status: Term
    data: list[Term]

    @property
    def ok(self) -> Term:
        return self.status == Status.OK

    def holds(self, expected: Sequence[Term | int]) -> Term:
        """Whether it is a success with just these bytes."""
        pairs = zip(self.data, expected)
        return z3.And(self.ok, len(self.data) == len(expected), *(a == b for a, b in pairs))


def all_of(conditions: Iterable[Term]) -> Term:
    """Unlike `z3.And`, it makes valid SMT-LIB of fewer than two conditions."""
    return reduce(z3.And, conditions, z3.BoolVal(True))


def join(data: list[Term]) -> Term:
    """Bytes as one bit vector, the most significant first."""
    return z3.Concat(data) if len(data) > 1 else data[0]
