// Makes formulas. Most calls fit their function's parameters, or they would never get past the checks on them.
import { functions } from "abacist";

const words = (text) => text.split(/\s+/);

const NUMBERS = words(
  "0 1 1 2 2 3 4 5 -1 0.5 0.05 .5 -2.5 12 100 255 40000 45000 2147483648 1e15 1E308 1e-320 A2 $B$2",
);
const TEXTS = words(`"" "a" "b" "abc" "a*?~" "1" ">1" "é😀" "a""b" "2020-01-31" "0.0%" "yyyy" "A2" "3+4i" "m" "(a|b)+"
  "<a>1</a>" "//a" "101" A1`);
const LOGICALS = words("TRUE FALSE 0 1 C2");
const REFERENCES =
  words(`A1 B2 $C$3 A1:C3 A1:C3 A2:A3 A2:B3 $A$2:$A$3 A2:C2 B:B 2:2 A1:.B9 XFD1048576 G1# S!A1 'T+t'!A1:B2
  'S:T+t'!A2 [1]S!A1 total T[a] T[[#All],[a]:[b]] T[@a] (A1,B2)`);
const RANGES = [...REFERENCES, ...words('{1,2;3,4} {1;2;3} {3;-1;2} {0.5,2} {"a",TRUE,#N/A} {-1}')];
const LAMBDAS = words("LAMBDA(x,x) LAMBDA(x,y,x+y) LAMBDA(x,[y],ISOMITTED(y)) SUM");
const ANY = [...NUMBERS, ...TEXTS, ...LOGICALS, ...RANGES, ...LAMBDAS, ...words("#N/A #REF! #DIV/0! x __proto__")];
const ATOMS = {
  number: NUMBERS,
  integer: NUMBERS,
  boolean: LOGICALS,
  text: TEXTS,
  range: RANGES,
  reference: REFERENCES,
  lambda: LAMBDAS,
  any: ANY,
};
const OPERATORS = [..."+-*/^&=<>: ", "<>", "<=", ">="];
const FUNCTIONS = functions();

/** What is put into a formula to break it. */
export const SIGNS = [
  ...OPERATORS,
  ..."()[]{},;!'\"#@$%.\\?\n\0\ud800\uffff\u00a0",
  ...words("_xlfn. _xlpm. _xlop. E+ R[1]C && =="),
];

function typesOfArguments(random, { params }) {
  if (random.oneIn(10)) return Array(random.below(6)).fill("any");
  const needed = params.filter(({ optional }) => !optional).length;
  const given = params.slice(0, needed + random.below(params.length - needed + 1));
  const again = random.oneIn(2) ? given.filter(({ repeats }) => repeats) : [];
  return [...given, ...again].map(({ type }) => type);
}

export function formula(random, depth = 3, type = "any") {
  if (depth === 0) return random.pick(random.oneIn(8) ? ANY : ATOMS[type]);
  const inner = (type) => formula(random, random.oneIn(2) ? 0 : random.below(depth), type);
  const call = () => {
    const called = random.pick(FUNCTIONS);
    return `${called.name}(${typesOfArguments(random, called).map((type) => (random.oneIn(20) ? "" : inner(type)))})`;
  };
  return random.pick([
    ...Array(5).fill(call),
    () => inner() + random.pick(OPERATORS) + inner(),
    () => random.pick([`(${inner()})`, `-${inner()}`, `@${inner()}`, `${inner()}%`]),
    () => random.pick([`LET(x,${inner()},${inner()})`, `LAMBDA(x,${inner()})(${inner()})`]),
  ])();
}
