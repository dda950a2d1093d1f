// Lists the tokens that acorn's parser finds in the files named on standard input.
// compare.py describes the output.

import { readFileSync } from "node:fs";
import { parse, tokTypes as types } from "acorn";

/** @typedef {{ start: number, end: number, kind: string }} Row */

// The parser calls these words names in some places, such as before the `:` of a property.
const RESERVED = new Set([
  ...["await", "enum", "yield"],
  ...Object.values(types).flatMap((type) => type.keyword ?? []),
]);
const CLASSES = new Set([types.name, types.privateId, types.num, types.string, types.regexp]);

/**
 * @param {string} source
 * @returns {import("acorn").Token[] | undefined}
 */
function tokensOf(source) {
  for (const sourceType of /** @type {const} */ (["script", "module"])) {
    /** @type {import("acorn").Token[]} */
    const onToken = [];
    try {
      parse(source, { ecmaVersion: 2023, sourceType, onToken });
      return onToken;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

/**
 * @param {string} source
 * @param {import("acorn").Token[]} tokens
 * @returns {Row[]} With offsets in UTF-16 units.
 */
function rowsOf(source, tokens) {
  /** @type {Row[]} */
  const rows = [];
  for (let index = 0; tokens[index].type !== types.eof; index++) {
    const { type, start, end } = tokens[index];
    const text = source.slice(start, end);
    const last = rows.at(-1);
    if (last && ["template", "invalidTemplate"].includes(type.label)) {
      // A template's text is joined with the delimiter on each side.
      const closer = tokens[++index];
      last.kind += `text${closer.type.label}`;
      last.end = closer.end;
    } else if (RESERVED.has(text)) {
      rows.push({ start, end, kind: last?.kind === "." || last?.kind === "?." ? "name" : text });
    } else if (type === types.num && text.endsWith("n")) {
      rows.push({ start, end, kind: "bigint" });
    } else {
      rows.push({ start, end, kind: CLASSES.has(type) ? type.label : text });
    }
  }
  return rows;
}

for (const path of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const source = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  const tokens = tokensOf(source);
  let [units, bytes] = [0, 0];
  /** @type {(to: number) => number} */
  const advance = (to) => {
    bytes += Buffer.byteLength(source.slice(units, to));
    units = to;
    return bytes;
  };
  const lines = tokens
    ? rowsOf(source, tokens).map((row) => `${advance(row.start)} ${advance(row.end)} ${row.kind}\n`)
    : ["refused\n"];
  console.log(lines.join(""));
}
