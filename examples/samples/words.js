/* Counts the words of a text,
   and their share of it. */
export function report(text) {
  const words = text.match(/[\p{L}'/]+/gu) ?? [];
  const share = words.join("").length / text.length; // of 1
  return `${words.length} words,
${share > 0.5 ? `most` : "little"} of it`;
}
