// Calls whose work far outgrows their arguments. Each must count it, so that the limits can stop it.
import { Workbook } from "abacist";
import { afterAll, describe, expect, it } from "vitest";
import { styleFact } from "../../bindings/services/cell-style.ts";
import { cases } from "../support/cases.js";

const ROWS = 2000;
const refusal = (code) => expect.objectContaining({ code });

/** Texts that differ only in the bit that tells a letter's case, and so have one hash. */
const colliding = (i) => i.toString(2).padStart(11, "0").replaceAll("0", "@").replaceAll("1", "`");

describe("the limit on work stops", () => {
  const sheets = {
    Data: Array.from({ length: ROWS }, (_, i) => [i, `k${i}`, 1, colliding(i)]),
    Long: [["a".repeat(30_000)], ["1".repeat(30_000)], ["-".repeat(30_000)]],
    Wide: [Array.from({ length: 2000 }, (_, i) => (i ? null : 1)).with(-1, 1)],
  };
  const book = Workbook.fromArrays(sheets, { limits: { work: 3e6 } });
  afterAll(() => book.dispose());

  const repeatedWideRow = "IF(Z1:Z5000=0,Wide!1:1)";
  const xml = '"<a>"&LEFT(Long!A1,5000)&"</a>"';
  it.each([
    "IF(C:C,Long!A2)+1",
    'TEXT(1,""""&A1:A200&"""0")',
    "VALUE(IF(C:C,Long!A2))",
    'IF(C:C,"a")<Long!A3',
    'XMATCH(Long!A1&"*",B:B,2)',
    "TEXTSPLIT(LEFT(Long!A1,5000),B1:B2000)",
    'CORREL(X1:Z1048576&"",X1:Z1048576&"")',
    `IMSUM(${repeatedWideRow})`,
    `TOCOL(${repeatedWideRow},1)`,
    "TRIMMEAN(A1:A2000,A1:A2000/1E6)",
    "SUMIF(C1:C2000,1,OFFSET(A1,A1:A2000,0))",
    "COUNTIF(Wide!1:2,A1:A100)",
    "COMBIN(1000+0*A1:A2000,500)",
    "UNIQUE(D1:D2000)",
    "MAP(A1:A2000,LAMBDA(i,CHOOSECOLS(Wide!1:1,1)))",
    "DCOUNT(A1:A2000,1,B1:B100)",
    "MAP(A1:A2000,LAMBDA(i,MMULT(A1:A2000,Long!A1)))",
    "MAP(A1:A2000,LAMBDA(i,TREND(A1:A2000,A1:A2000,Long!A1)))",
    'ISREF(INDIRECT(IF(C1:C2000,REPT("d ",50))))',
    "ROUND(A1:A2000*{1,2,3,4,5}*1E300,-290)",
    "XMATCH(D1:D2000,D1:D2000)",
    `FILTERXML(${xml},"//a[contains(concat(.,.),concat(.,'b'))]")`,
    `FILTERXML(${xml},"//a[translate(.,translate(.,'a','b'),'')]")`,
    'REGEXTEST("a"&REPT(UNICHAR(769),5000),"^(?:(?=\\X)|(?=\\X)){8}b")',
  ])("%s", (formula) => {
    expect(() => book.evaluate(`=ROWS(${formula})`)).toThrow(refusal("WORK_LIMIT"));
  });
});

describe("what is too large for the host", () =>
  cases(
    {
      '=REGEXEXTRACT(A1,"a+")': "#VALUE!",
      '=LEN(REGEXEXTRACT(A1,"a{32767}"))': 32767,
      '=REGEXEXTRACT(LEFT(A1,30000),REPT("(?="&REPT("(",200)&".*"&REPT(")",201),3),2)': "#VALUE!",
      '=REGEXREPLACE(LEFT(A1,30000),".+","\\U"&REPT("$0",16000))': "#VALUE!",
      '=REGEXTEST("a",REPT("(?:a{1,15000}?){0}",2))': "#VALUE!",
      '=REGEXTEST("a",REPT("(?:){39999}",2000))': true,
      '=REGEXTEST("é","["&REPT("\\w",1000)&"]")': "#VALUE!",
      '=REGEXTEST(REPT("é",1000),REPT("\\w",1000))': true,
      '=CUBEVALUE("c",IF(SEQUENCE(1000),A1))': "#VALUE!",
    },
    { sheets: { S: [["a".repeat(70_000)]] } },
  ));

it("CELL reads no more of a number format than Excel allows", () => {
  expect(styleFact("format", { format: `${"hs".repeat(200)} d` })).toBe("D8");
});

describe("the sorted numbers that are kept", () => {
  it("are not taken for those of a sort that was stopped", () => {
    const book = Workbook.fromArrays({ S: [] }, { limits: { work: 1e6 } });
    expect(book.evaluate("=MEDIAN(SEQUENCE(99))")).toBe(50);
    expect(() => book.evaluate("=MEDIAN(SEQUENCE(20000))")).toThrow(refusal("WORK_LIMIT"));
    expect(() => book.evaluate("=MEDIAN(SEQUENCE(20000))")).toThrow(refusal("WORK_LIMIT"));
    book.dispose();
  });

  it("leave the memory to others", () => {
    const book = Workbook.fromArrays({ S: [["=SEQUENCE(20000)"]] }, { limits: { memory: 2 ** 22 } });
    const twice = (i) => `SMALL(A${i}:A20000,1)+SMALL(A${i}:A20000,2)`;
    for (let i = 1; i <= 40; i++) book.set(`S!B${i}`, `=${twice(i)}`);
    expect(book.get("B1:B40").flat()).toEqual(Array.from({ length: 40 }, (_, i) => 2 * i + 3));
    book.dispose();
  });
});
