// npm's cborg for `nanwire audit --mode MODE -- node one_way_cborg.mjs MODE`.

import { createInterface } from "node:readline";
import { decode, encode } from "cborg";

/** @param {string} mode @param {string} type @param {string} text */
function answer(mode, type, text) {
  const bytes = Buffer.from(text, "hex");
  if (mode === "reject") return typeof decode(bytes);
  if (!["f64", "u64", "i64"].includes(type)) return "skip";
  if (mode === "encode") {
    return Buffer.from(encode(type === "f64" ? bytes.readDoubleBE() : BigInt(text))).toString("hex");
  }
  const value = decode(bytes);
  if (type === "f64") {
    const bits = Buffer.alloc(8);
    bits.writeDoubleBE(value); // It throws for a BigInt.
    return bits.toString("hex");
  }
  const whole = BigInt(value); // It throws for a fraction.
  const wrapped = type === "u64" ? BigInt.asUintN(64, whole) : BigInt.asIntN(64, whole);
  return wrapped === whole && !Object.is(value, -0) ? String(whole) : "error";
}

for await (const line of createInterface({ input: process.stdin })) {
  const [text, type] = line.split(" ").reverse();
  try {
    console.log(answer(process.argv[2], type, text));
  } catch (error) {
    console.log("error", JSON.stringify(String(error)));
  }
}
