// `nans` reads an array of NaNs as hex, and prints the bits of each, then the array as cbor2 encodes it.
// `notation` reads a JSON array of texts, and prints the bytes that cbor-edn makes of each.

import { readFileSync } from "node:fs";
import { parseEDN } from "cbor-edn";
import { NAN, Tag, decode, encode } from "cbor2";

/** @param {Uint8Array} bytes */
const hex = (bytes) => Buffer.from(bytes).toString("hex");

/**
 * @param {unknown} value
 * @returns {string}
 */
function bits(value) {
  if (value instanceof Tag && value.tag === 102) {
    return hex(/** @type {Uint8Array} */ (value.contents));
  }
  if (value instanceof NAN) {
    return value.raw.toString(16);
  }
  return Number.isNaN(value) ? "7ff8000000000000" : "no NaN";
}

const input = readFileSync(0, "utf8");
if (process.argv[2] === "nans") {
  /** @type {unknown[]} */
  const values = decode(Uint8Array.from(Buffer.from(input, "hex")), { keepNanPayloads: true });
  console.log([...values.map(bits), hex(encode(values))].join("\n"));
} else {
  for (const text of /** @type {string[]} */ (JSON.parse(input))) {
    try {
      console.log(hex(parseEDN(text, {})));
    } catch (error) {
      console.log(JSON.stringify(String(error)));
    }
  }
}
