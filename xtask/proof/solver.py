"""The one question that is put to a solver: is there an input for which these conditions hold?"""

import bitwuzla
import z3

from terms import Input, Term


class Failure(Exception):
    """A claim is not proved. `example` is an input that shows it, if there is one."""

    def __init__(self, reason: str, example: bytes | None = None) -> None:
        super().__init__(reason if example is None else f"{reason}, for the input {example.hex()}")
        self.reason = reason
        self.example = example


def find_input(given: Input, *conditions: Term) -> bytes | None:
    """z3 only builds the terms. Bitwuzla decides, since z3 gives up on rounding binary128."""
    names = [f"byte{index}" for index in range(len(given.data))]
    question = z3.Solver()
    question.add(*conditions, z3.BitVec("len", 64) == given.len)
    question.add([z3.BitVec(name, 8) == byte for name, byte in zip(names, given.data)])

    options = bitwuzla.Options()
    options.set(bitwuzla.Option.PRODUCE_MODELS, True)
    parser = bitwuzla.Parser(bitwuzla.TermManager(), options)
    parser.parse(f"(set-logic QF_BVFP)\n{question.sexpr()}", True, False)
    solver = parser.bitwuzla()
    result = solver.check_sat()
    if result == bitwuzla.Result.UNSAT:
        return None
    if result != bitwuzla.Result.SAT:
        raise Failure("the solver could not decide")

    def value_of(name: str) -> int:
        return int(solver.get_value(parser.parse_term(name)).value(10))

    return bytes(value_of(name) for name in names[: value_of("len")])
