"""Python's cbor2 for `nanwire audit --mode MODE -- python3 one_way_cbor2.py MODE`."""

import struct
import sys

import cbor2

RANGES = {"u64": range(2**64), "i64": range(-(2**63), 2**63)}


def answer(mode: str, kind: str, text: str) -> str:
    if mode == "reject":
        return ascii(cbor2.loads(bytes.fromhex(text)))
    if kind != "f64" and kind not in RANGES:
        return "skip"
    if mode == "encode":
        value = struct.unpack(">d", bytes.fromhex(text))[0] if kind == "f64" else int(text)
        return cbor2.dumps(value).hex()
    value = cbor2.loads(bytes.fromhex(text))
    if kind == "f64":
        return struct.pack(">d", value).hex() if isinstance(value, float) else "error"
    return str(value) if isinstance(value, int) and value in RANGES[kind] else "error"


for line in sys.stdin:
    kind, _, text = line.strip().rpartition(" ")
    try:
        print(answer(sys.argv[1], kind, text))
    except cbor2.CBORError as error:
        print("error", repr(error))
