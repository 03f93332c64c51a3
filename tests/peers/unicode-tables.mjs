// Prints the tables that the slug rules need, from Node's Unicode data:
//   node tests/peers/unicode-tables.mjs > src/TocHooks/Renderers/unicode-tables.txt
import { slug } from "github-slugger";

const hex = (number) => number.toString(16);
const tables = { lower: [], nfkd: [], newer: [] };
const newer = [];

for (let point = 0; point <= 0x10ffff; point++) {
  if (point >= 0xd800 && point <= 0xdfff) continue;
  const character = String.fromCodePoint(point);

  const lower = character.toLowerCase().codePointAt(0);
  if (lower !== point) tables.lower.push(`${hex(point)}:${hex(lower)}`);

  const parts = character.normalize("NFKD");
  const isHangul = point >= 0xac00 && point <= 0xd7a3;
  if (parts !== character && !isHangul) tables.nfkd.push(`${hex(point)}:${Buffer.from(parts).toString("hex")}`);

  // github-slugger was built on Unicode 13, so it deletes every later letter, mark and digit.
  if (/[\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}]/u.test(character) && slug(character, true) === "") {
    if (newer.at(-1)?.[1] === point - 1) newer.at(-1)[1] = point;
    else newer.push([point, point]);
  }
}

tables.newer = newer.map(([first, last]) => `${hex(first)}:${hex(last)}`);
console.log(`# Written by tests/peers/unicode-tables.mjs from Unicode ${process.versions.unicode}. Numbers are hexadecimal.`);
console.log("# lower: code point and its lower case. nfkd: its NFKD form in UTF-8. newer: ranges added after Unicode 13.");
for (const [name, pairs] of Object.entries(tables)) {
  for (let i = 0; i < pairs.length; i += 16) console.log(name, pairs.slice(i, i + 16).join(" "));
}
