"""Python's cbor2 as a command for `nanwire audit`."""

import sys

import cbor2

for line in sys.stdin:
    try:
        print(cbor2.dumps(cbor2.loads(bytes.fromhex(line))).hex())
    except cbor2.CBORError as error:
        print("error", repr(error))
