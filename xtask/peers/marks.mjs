// What the survey says of npm's libraries, shown with no driver and no audit.

import assert from "node:assert/strict";
import * as cborX from "cbor-x";
import * as cbor2 from "cbor2";
import * as cborg from "cborg";

/** @param {string} text */
const bytes = (text) => Uint8Array.from(Buffer.from(text, "hex"));
/** @param {Uint8Array} encoded */
const hex = (encoded) => Buffer.from(encoded).toString("hex");
/** The bits of the first element. @param {Float32Array} array */
const firstBits = (array) => new Uint32Array(array.buffer, array.byteOffset, 1)[0];

const NEGATIVE_NAN = "f9fe00";
const SIGNALING_IN_BIG_ENDIAN_ARRAY = "d851447f800001";

// JavaScript has one kind of number, so 1.0 comes back as 1.
for (const { decode, encode } of [cborX, cborg, cbor2]) {
  assert.equal(hex(encode(decode(bytes("f93c00")))), "01");
}

assert.equal(hex(cborX.encode(cborX.decode(bytes(NEGATIVE_NAN)))), "fb7ff8000000000000");
assert.equal(hex(cborX.encode(-0)), "00");
assert.equal(cborX.decode(bytes("c4822001")), 0.1);
// 15 * 2^3, and (2^53 + 1) / 2.
assert.equal(cborX.decode(bytes("c582030f")), 119.99999999999997);
assert.throws(() => cborX.decode(bytes("c582201b0020000000000001")), /Cannot mix BigInt/);
assert.equal(firstBits(cborX.decode(bytes(SIGNALING_IN_BIG_ENDIAN_ARRAY))), 0x7fc00001);

assert.equal(hex(cborg.encode(cborg.decode(bytes(NEGATIVE_NAN)))), "f97e00");
assert.equal(hex(cborg.encode(-0)), "00");
for (const item of ["d866427e00", "c24101", "c482200f", "c582200f", "d81e820f02", "d8404101"]) {
  assert.throws(() => cborg.decode(bytes(item)), /tag not supported/);
}

assert.equal(hex(cbor2.encode(cbor2.decode(bytes(NEGATIVE_NAN)))), "f97e00");
assert.equal(hex(cbor2.encode(cbor2.decode(bytes(NEGATIVE_NAN), { keepNanPayloads: true }))), NEGATIVE_NAN);
// The integer -2^53 comes back as a float.
assert.equal(hex(cbor2.encode(cbor2.decode(bytes("3b001fffffffffffff")))), "fada000000");
assert.equal(hex(cbor2.encode(cbor2.decode(bytes("d8404101")))), "4101");
assert.equal(firstBits(cbor2.decode(bytes(SIGNALING_IN_BIG_ENDIAN_ARRAY))), 0x7fc00001);
