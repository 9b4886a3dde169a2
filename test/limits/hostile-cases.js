// Formulas that ask for too much. Each has the value or the error's code that it ends in under the default limits.
// `prepare` gets the workbook, whose sheets are S, for the formula, and D, which has 1 to 4 in A1:B2.

const LONG = 'REPT("a",32767)';

export const chainOfNames = (length, link) => (book) => {
  book.defineName("n_0", "=D!$A$1");
  for (let i = 1; i <= length; i++) book.defineName(`n_${i}`, link(`n_${i - 1}`));
};

const doublingLambdas = Array.from({ length: 60 }, (_, i) => `f_${i + 1},LAMBDA(x,f_${i}(x)+f_${i}(x))`);
const doublingUnions = Array.from({ length: 60 }, (_, i) => `u_${i + 1},(u_${i},u_${i})`);
const doublingSums = Array.from({ length: 60 }, (_, i) => `v_${i + 1},v_${i}+v_${i}`);

/** These end at once, whatever the limits. */
export const QUICK = [
  ["=SEQUENCE(1000000000)", "#VALUE!"],
  ["=SEQUENCE(1000000,16000)", "#NUM!"],
  ["=MAKEARRAY(1000000,16000,LAMBDA(r,c,r*c))", "#NUM!"],
  ["=RANDARRAY(1000000,16000)", "#NUM!"],
  ["=EXPAND(1,1000000,16000,0)", "#SPILL!"],
  ["=MUNIT(1000000)", "#NUM!"],
  ["=MMULT(SEQUENCE(100000),SEQUENCE(1,10000))", "#NUM!"],
  ['=REPT("ab",1E15)', "#VALUE!"],
  ['=REDUCE("a",SEQUENCE(100),LAMBDA(t,i,t&t))', "#VALUE!"],
  ["=LET(f,LAMBDA(f,n,1+f(f,n+1)),f(f,1))", "#NUM!"],
  ["=LET(f,LAMBDA(f,n,f(f,n)+f(f,n)),f(f,1))", "#NUM!"],
  [`=LET(v_0,1,${doublingSums},v_60)`, 2 ** 60],
  [`=${"(".repeat(100_000)}1${")".repeat(100_000)}`, "FORMULA_LIMIT"],
  [`=${"(".repeat(30_000)}1${")".repeat(30_000)}`, "FORMULA_LIMIT"],
  [`=1${"%".repeat(4000)}`, "FORMULA_LIMIT"],
  [`=LAMBDA(x,x)${"(1)".repeat(4000)}`, "FORMULA_LIMIT"],
  [`=D!A1${":D!A1".repeat(4000)}`, "FORMULA_LIMIT"],
  ["=D!A:XFD", "#SPILL!"],
  ["=D!A:XFD+1", "#SPILL!"],
  ["=ROW(A:A)*COLUMN(1:1)", "#NUM!"],
  ["=SUM(D!A:XFD*2)", 20],
  ["=SUMPRODUCT(D!A:XFD+1)", 2 ** 34 + 10],
  ['=COUNTIF(D!A:XFD,"<>1")', 2 ** 34 - 1],
  ['=SUM(INDIRECT("D!A:XFD"))', 10],
  ["=SUM(OFFSET(D!A1,0,0,1048576,16384))", 10],
  [`=COUNTIF(D!A1,"${"*a".repeat(100)}b")+ISNUMBER(SEARCH("${"*a".repeat(100)}b",${LONG}))`, 0],
  ['=REGEXTEST("a","((a{1000}){1000}){1000}")', "#VALUE!"],
  ['=REGEXTEST("a",REPT("(",16000)&REPT(")",16000))', "#VALUE!"],
  ["=n_20000", 1, chainOfNames(20_000, (name) => `=${name}`)],
  ["=n_20000*1", "#NUM!", chainOfNames(20_000, (name) => `=${name}+1`)],
];

/** These go on until they meet a limit. */
export const LONG_RUNNING = [
  ["=LET(f,LAMBDA(f,n,f(f,n+1)),f(f,1))", "#NUM!"],
  ["=LET(f,LAMBDA(f,n,IF(n=0,1,f(f,n-1)+f(f,n-1))),f(f,60))", "WORK_LIMIT"],
  [`=LET(f_0,LAMBDA(x,x),${doublingLambdas},f_60(1))`, "WORK_LIMIT"],
  [`=LET(u_0,D!A1,${doublingUnions},AREAS(u_60))`, "MEMORY_LIMIT"],
  ["=n_60", "WORK_LIMIT", chainOfNames(60, (name) => `=${name}+${name}`)],
  ["=SUM(MAP(SEQUENCE(100000),LAMBDA(i,SUM(MAP(SEQUENCE(100000),LAMBDA(j,i*j))))))", "WORK_LIMIT"],
  ["=SUM(MMULT(RANDARRAY(4000,4000),RANDARRAY(4000,4000)))", "WORK_LIMIT"],
  ["=SUM(MINVERSE(RANDARRAY(4000,4000)))", "WORK_LIMIT"],
  ["=SUM(BESSELJ(SEQUENCE(100000),999999))", "WORK_LIMIT"],
  ["=SUM(LINEST(RANDARRAY(5000),RANDARRAY(5000,2000)))", "WORK_LIMIT"],
  ["=SUM(D!A:XFD+0.1)", "WORK_LIMIT"],
  ["=MEDIAN(D!A:XFD+1)", "MEMORY_LIMIT"],
  ['=SUM(LEN(REPT("a",32000)&SEQUENCE(1000000)))', "MEMORY_LIMIT"],
  [`=IF(SEQUENCE(1000000),${LONG})`, "MEMORY_LIMIT"],
  [`=SUM(--(IF(SEQUENCE(1000000),${LONG})<REPT("a",32766)&"b"))`, "WORK_LIMIT"],
  [`=SUM(SEARCH(REPT("a",16000)&SEQUENCE(1000),${LONG}))`, "WORK_LIMIT"],
  [`=SUM(FIND(REPT("a",16000)&SEQUENCE(1000),${LONG}))`, "WORK_LIMIT"],
  ['=REGEXTEST(REPT("a",60)&"!","(a+)+$")', "#VALUE!"],
  ['=XMATCH("(a+)+$",REPT("a",60)&{"!","?"},3)', "#VALUE!"],
  ['=SUM(--REGEXTEST(REPT("a",60)&SEQUENCE(1000),"(a|a)*$^"))', "WORK_LIMIT"],
];

/** Gives the formula's value, an error value's code, or the code of what was thrown. */
export function outcomeOf(book, formula, prepare) {
  try {
    prepare?.(book);
    book.set("S!A1", formula);
    const value = book.get("S!A1");
    return value?.code ?? value;
  } catch (error) {
    return error.code ?? String(error);
  }
}

export const HOSTILE_SHEETS = {
  S: [],
  D: [
    [1, 2],
    [3, 4],
  ],
};
