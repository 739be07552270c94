// npm's cborg as a command for `nanwire audit`.

import { createInterface } from "node:readline";
import { decode, encode } from "cborg";

for await (const line of createInterface({ input: process.stdin })) {
  try {
    const value = decode(Buffer.from(line, "hex"));
    console.log(Buffer.from(encode(value)).toString("hex"));
  } catch (error) {
    console.log("error", JSON.stringify(String(error)));
  }
}
