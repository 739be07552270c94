// npm's cbor2 as a command for `nanwire audit`.

import { createInterface } from "node:readline";
import { decode, encode } from "cbor2";

for await (const line of createInterface({ input: process.stdin })) {
  try {
    // Given a Buffer, it would decode byte strings as Buffers, which it encodes as maps.
    const value = decode(Uint8Array.from(Buffer.from(line, "hex")));
    console.log(Buffer.from(encode(value)).toString("hex"));
  } catch (error) {
    console.log("error", JSON.stringify(String(error)));
  }
}
