"""What the survey says of Python's cbor2, shown with no driver and no audit."""

import struct
from decimal import Decimal, localcontext
from fractions import Fraction

import cbor2

# It reads R's NA, and writes the plain NaN.
na = cbor2.loads(bytes.fromhex("fb7ff00000000007a2"))
assert struct.pack(">d", na).hex() == "7ff00000000007a2"
assert cbor2.dumps(na).hex() == "f97e00"

# A bigfloat becomes a Decimal of 28 digits.
half = cbor2.loads(cbor2.dumps(cbor2.CBORTag(5, [-1, 2**127 - 1])))
assert isinstance(half, Decimal) and len(half.as_tuple().digits) == 28
assert Fraction(half) != Fraction(2**127 - 1, 2)
# That is the precision of the default context. With a wider one, it is exact.
with localcontext(prec=1200):
    assert cbor2.loads(cbor2.dumps(cbor2.CBORTag(5, [-1, 2**127 - 1]))) * 2 == 2**127 - 1

# A rational comes in lowest terms.
assert cbor2.loads(cbor2.dumps(cbor2.CBORTag(30, [2, 4]))).as_integer_ratio() == (1, 2)
