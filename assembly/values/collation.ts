// The order of text in Excel: signs before digits before letters, in any case. Accents only break ties, and hyphens
// and apostrophes only break the ties that remain.

import { spendInLoop } from "../memory/fuel";
import { foldCase, unitAt } from "./letters";

const ASCII_ORDER = ' !"#$%&()*,./:;?@[\\]^_`{|}~+<=>0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const FIRST_ACCENTED = 0xc0;
/** The base letter of each unit from U+00C0 to U+017F. */
const BASE_LETTERS =
  "AAAAAAACEEEEIIIIDNOOOOO*OUUUUYZSAAAAAAACEEEEIIIIDNOOOOO/OUUUUYZYAAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLLLLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";
const RANK_STEP = 0x10000;

const ranks: usize = memory.data(128);
for (let i = 0; i < ASCII_ORDER.length; i++) store<u8>(ranks + unitAt(ASCII_ORDER, i), i + 1);

function weight(folded: i32): i32 {
  const accented = folded - FIRST_ACCENTED;
  const base = <u32>accented < <u32>BASE_LETTERS.length ? unitAt(BASE_LETTERS, accented) : folded;
  if (base < 128) return base < 32 ? base : <i32>load<u8>(ranks + base) * RANK_STEP;
  const isSign = base < FIRST_ACCENTED || (base >= 0x2000 && base < 0x2c00);
  return <i32>load<u8>(ranks + (isSign ? 62 : 90)) * RANK_STEP + base;
}

function isMinor(unit: i32): bool {
  return unit === 45 || unit === 39;
}

/** Negative, zero or positive. Zero only for texts that are equal but for case. */
export function compareText(a: string, b: string): i32 {
  let accents = 0;
  let hyphens = 0;
  let i = 0;
  let j = 0;
  for (let round = 0; i < a.length || j < b.length; round++) {
    spendInLoop(round, 4);
    const x = i < a.length ? foldCase(unitAt(a, i)) : -1;
    const y = j < b.length ? foldCase(unitAt(b, j)) : -1;
    if (x !== y) {
      if (isMinor(x) !== isMinor(y)) {
        if (!hyphens) hyphens = isMinor(x) ? 1 : -1;
        if (isMinor(x)) i++;
        else j++;
        continue;
      }
      if (x < 0 || y < 0) return x - y;
      if (isMinor(x)) hyphens = hyphens ? hyphens : x - y;
      else if (weight(x) !== weight(y)) return weight(x) - weight(y);
      else if (!accents) accents = x - y;
    }
    i++;
    j++;
  }
  return accents ? accents : hyphens;
}
