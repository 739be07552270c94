"""Reads an array of NaNs as hex. Prints the bits of each, then the array as cbor2 encodes it."""

import struct
import sys

import cbor2


def bits(value: object) -> bytes:
    if isinstance(value, cbor2.CBORTag) and value.tag == 102:
        return bytes(value.value)
    return struct.pack(">d", value)


def main() -> None:
    values: list[object] = cbor2.loads(bytes.fromhex(sys.stdin.read()))
    for value in values:
        print(bits(value).hex())
    print(cbor2.dumps(values).hex())


if __name__ == "__main__":
    main()
