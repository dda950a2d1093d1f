// Usage: node wasm.mjs TEXT DIGEST SECONDS MODULE...
//
// The modules lex the text in turns. It prints the best time of each, in seconds.

import { readFileSync } from "node:fs";

const PAGE = 1 << 16;
const [file, digest, seconds, ...modules] = process.argv.slice(2);
const text = readFileSync(file);

/**
 * @param {string} path
 * @returns {() => number} A function that lexes the text, and returns the milliseconds taken.
 */
function load(path) {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)));
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const lexText = /** @type {(...numbers: number[]) => bigint} */ (exports.lex_text);
  const address = memory.grow(Math.ceil(text.length / PAGE)) * PAGE;
  new Uint8Array(memory.buffer).set(text, address);
  return () => {
    const start = performance.now();
    // Timed code never calls its third argument, which only must not be null.
    const found = BigInt.asUintN(64, lexText(address, text.length, 1, 0));
    if (found !== BigInt(digest)) throw new Error(`${path} gave the wrong tokens`);
    return performance.now() - start;
  };
}

const lexers = modules.map(load);
const best = lexers.map(() => Infinity);
const end = performance.now() + 1000 * Number(seconds);
do {
  lexers.forEach((lexer, index) => (best[index] = Math.min(best[index], lexer())));
} while (performance.now() < end);
console.log(best.map((time) => time / 1000).join(" "));
