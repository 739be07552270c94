"""Python's decimal and fractions, through cbor2, against nanwire.

`exact.py texts` prints seeded values, each as Python's text and cbor2's bytes.
`exact.py library` reads the library's text and bytes for the same values, and checks them.
`exact.py command NANWIRE` checks `json --values` and `encode --decimals`.
"""

import decimal
import json
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import cbor2

COUNT = 1000
Exact = Decimal | Fraction


def mantissa(rng: random.Random) -> int:
    return rng.choice([1, -1]) * rng.getrandbits(rng.choice([0, 4, 20, 63, 64, 65, 128, 129, 400]))


def decimals() -> list[Decimal]:
    rng = random.Random(4)
    reaches = [3, 40, 10**6]
    exponents = [rng.randint(-reach, reach) for reach in rng.choices(reaches, k=COUNT)]
    return [Decimal(f"{mantissa(rng)}e{exponent}") for exponent in exponents]


def fractions() -> list[Fraction]:
    """About half have a finite decimal form."""
    rng = random.Random(30)
    factors = rng.choices([1, 1, 3, 2**64 + 1], k=COUNT)
    return [
        Fraction(mantissa(rng), factor * 2 ** rng.randint(0, 90) * 5 ** rng.randint(0, 60))
        for factor in factors
    ]


def values() -> list[Exact]:
    return [*decimals(), *fractions()]


def text_of(value: Exact) -> str:
    """Always with an exponent or a denominator, so that it cannot be taken for an integer."""
    if isinstance(value, Decimal):
        return f"{value:e}"
    return f"{value.numerator}/{value.denominator}"


def require_same(ours: object, theirs: Exact) -> None:
    """Decimals must have the same scale too."""
    if repr(ours) != repr(theirs):
        sys.exit(f"{theirs!r} came back as {ours!r}")


def check_library() -> None:
    for value, line in zip(values(), sys.stdin, strict=True):
        text, encoded = line.split()
        require_same(type(value)(text), value)
        require_same(cbor2.loads(bytes.fromhex(encoded)), value)
    print(f"Python decimal and fractions: {2 * COUNT} values agree with the library both ways")


def run(command: list[str], given: bytes) -> bytes:
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


def json_values(nanwire: str, items: object) -> list[Decimal | list[Decimal]]:
    text = run([nanwire, "json", "--values", "--from", "bin"], cbor2.dumps(items))
    parsed: list[Decimal | list[Decimal]] = json.loads(text, parse_float=Decimal, parse_int=Decimal)
    return parsed


def require_fraction(ours: Decimal | list[Decimal], theirs: Fraction) -> None:
    ends = (10**200 * theirs).denominator == 1
    if isinstance(ours, Decimal) != ends:
        sys.exit(f"{theirs!r} came back as {ours!r}")
    if isinstance(ours, Decimal):
        require_same(Fraction(ours), theirs)
    else:
        require_same(Fraction(int(ours[0]), int(ours[1])), theirs)


def check_command(nanwire: str) -> None:
    for ours, value in zip(json_values(nanwire, decimals()), decimals(), strict=True):
        require_same(ours, value)
    for ours, fraction in zip(json_values(nanwire, fractions()), fractions(), strict=True):
        require_fraction(ours, fraction)

    rng = random.Random(5)
    pairs = [(rng.randint(-200, 200), mantissa(rng)) for _ in range(COUNT)]
    bigfloats = [cbor2.CBORTag(5, pair) for pair in pairs]
    for ours, (exponent, digits) in zip(json_values(nanwire, bigfloats), pairs, strict=True):
        require_fraction(ours, digits * Fraction(2) ** exponent)

    text = "[" + ", ".join(map(text_of, decimals())) + "]"
    encoded = run([nanwire, "encode", "--decimals", "--to", "bin"], text.encode())
    for decoded, value in zip(cbor2.loads(encoded), decimals(), strict=True):
        require_same(decoded, value)
    print(f"Python decimal and fractions: {3 * COUNT} values agree with json --values")
    print(f"Python decimal: {COUNT} values agree with encode --decimals")


def main() -> None:
    # Nothing on this side may round either.
    decimal.setcontext(decimal.Context(prec=1000, Emin=-(10**7), Emax=10**7, traps=[decimal.Inexact]))
    match sys.argv[1:]:
        case ["texts"]:
            for value in values():
                print(text_of(value), cbor2.dumps(value).hex())
        case ["library"]:
            check_library()
        case ["command", nanwire]:
            check_command(nanwire)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
