import { Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { cell, oneSheet, rows } from "../files/build.js";
import { bookOf, thrownBy, valueAt } from "../support/sheets.js";
import { openTable } from "./tables.js";

const namesOf = (book) => book.sheets.map(({ name }) => name);
const quarters = (formula) => Workbook.fromArrays({ T: [[formula]], A: [[1]], B: [[2]], C: [[4]], D: [[8]] });
const first = (book) => [book.sheet("T").formula("A1"), valueAt(book, "T!A1")];

describe("renaming a sheet", () => {
  test.each([
    ["=a!A1+'A'!$A$1", "Plan", "=Plan!A1+Plan!$A$1", 2],
    ["=A!A1", "Bo's plan", "='Bo''s plan'!A1", 1],
    ["=A!A1", "Q1", "='Q1'!A1", 1],
    ["=A!A1", "2024–25", "='2024–25'!A1", 1],
    ["=A!A1", "True", "='True'!A1", 1],
    ["=A!A1", "Års_tall", "=Års_tall!A1", 1],
    ["=A!A1", "a", "=a!A1", 1],
    ["=SUM(A:C!A1)", "My A", "=SUM('My A:C'!A1)", 7],
    ['="A!A1"&A!A1', "Z", '="A!A1"&Z!A1', "A!A11"],
    ['=INDIRECT("A!A1")', "Z", '=INDIRECT("A!A1")', "#REF!"],
    ['=INDIRECT("Z!A1")', "Z", '=INDIRECT("Z!A1")', 1],
    ['=CELL("address",A!A1)', "Z", '=CELL("address",Z!A1)', "Z!$A$1"],
  ])("%s, as A becomes %s", (before, name, after, value) => {
    const book = quarters(before);
    book.calculate();
    book.renameSheet("A", name);
    expect(first(book)).toEqual([after, value]);
    expect(book.sheet(name).name).toBe(name);
  });

  test("names follow, and the old name is free", () => {
    const book = quarters("=One+A!Own");
    book.defineName("One", "=A!$A$1");
    book.defineName("Own", 5, { sheet: "A" });
    book.renameSheet(book.sheet("A"), "Z");
    book.addSheet("A").set("A1", 100);
    expect(first(book)).toEqual(["=One+Z!Own", 6]);
    expect(book.names.map(({ sheet, formula }) => sheet + formula)).toEqual(["null=Z!$A$1", "Z=5"]);
    expect(["b", "x/y", ""].map((name) => thrownBy(() => book.renameSheet("Z", name)).code)).toEqual([
      "DUPLICATE_SHEET",
      "BAD_NAME",
      "BAD_NAME",
    ]);
  });
});

describe("moving a sheet", () => {
  test.each([
    ["B", 5, "=SUM(A:C!A1)", 5],
    ["D", 3, "=SUM(A:C!A1)", 15],
    ["C", 5, "=SUM(A:C!A1)", 15],
    ["A", 3, "=SUM(A:C!A1)", 5],
    ["A", 4, "=SUM('B:C'!A1)", 6],
    ["C", 2, "=SUM(A:B!A1)", 3],
  ])("%s to %s gives %s", (sheet, position, after, value) => {
    const book = quarters("=SUM(A:C!A1)");
    book.calculate();
    book.moveSheet(sheet, position);
    expect([...first(book), namesOf(book)[position - 1]]).toEqual([after, value, sheet]);
  });

  test("SHEET and SHEETS stay fresh", () => {
    const book = quarters("=SHEET()*10+SHEETS()");
    expect(book.get("T!A1")).toBe(15);
    book.moveSheet("T", 3);
    expect(book.get("T!A1")).toBe(35);
    book.removeSheet("A");
    expect(book.get("T!A1")).toBe(24);
    expect(thrownBy(() => book.moveSheet("T", 5)).code).toBe("BAD_VALUE");
  });
});

describe("removing a sheet", () => {
  test.each([
    ["=A!A1+1", "=#REF!A1+1", "#REF!"],
    ["=SUM(A:C!A1)", "=SUM('B:C'!A1)", 6],
    ["=SUM(A:B!A1)", "=SUM(B!A1)", 2],
    ["=A!Own", "=#REF!", "#REF!"],
  ])("%s becomes %s for good", (before, after, value) => {
    const book = quarters(before);
    book.defineName("Own", 5, { sheet: "A" });
    book.calculate();
    book.removeSheet("A");
    book.addSheet("A").set("A1", 100);
    expect([...first(book), book.names]).toEqual([after, value, []]);
  });

  test("leaves each copy of a formula its own address", async () => {
    const book = Workbook.fromArrays({ S: [], G: [] });
    const sheet = book.sheet("S");
    sheet.fill("A1:B2", "=G!A1+SUM(G!$C1:D$9)");
    book.removeSheet("G");
    sheet.insertRows(1);
    sheet.copy("B3", "C5");
    for (const each of [sheet, (await Workbook.open(await book.save())).sheet("S")]) {
      expect(["A2", "B3", "C5"].map((cell) => each.formula(cell))).toEqual([
        "=#REF!A1+SUM(#REF!$C1:D$9)",
        "=#REF!B2+SUM(#REF!$C2:E$9)",
        "=#REF!C4+SUM(#REF!$C4:F$9)",
      ]);
    }
  });

  test("leaves a Sheet that cannot be used", () => {
    const book = quarters("=1");
    const gone = book.sheet("B");
    gone.set("B1", "=SEQUENCE(3)");
    book.calculate();
    book.removeSheet(gone);
    const uses = [
      () => gone.get("A1"),
      () => gone.set("A1", 1),
      () => gone.insertRows(1),
      () => book.removeSheet(gone),
      () => book.sheet("A").move("A1", "A1", { sheet: gone }),
    ];
    for (const use of uses) expect(thrownBy(use).code).toBe("SHEET_REMOVED");
    expect([namesOf(book), book.warnings]).toEqual([["T", "A", "C", "D"], []]);
  });

  test("takes its tables along", async () => {
    const [book] = await openTable();
    book.addSheet("U").set("A1", "=SUM(T[a])");
    book.removeSheet("S");
    expect(book.sheet("U").formula("A1")).toBe("=SUM(#REF!)");
  });
});

describe("copying a sheet", () => {
  test("gives a sheet that reads its own cells and names", () => {
    const book = bookOf({ A1: 2, A2: "=S!A1*Own+Input", A3: "=SEQUENCE(A1)", B1: "text" });
    book.addSheet("Last").set("A1", "=SUM(S:Last!A2)");
    book.defineName("Own", 10, { sheet: "S" });
    book.defineName("Input", "=S!$A$1");
    book.calculate();
    const copy = book.copySheet("S");
    copy.set("A1", 3);
    expect(copy.formula("A2")).toBe("='S (2)'!A1*Own+Input");
    expect([...copy.getRange("A2:A5").flat(), copy.get("B1")]).toEqual([33, 1, 2, 3, "text"]);
    expect([book.get("S!A2"), book.get("Last!A1")]).toEqual([22, 55]);
    book.copySheet(copy);
    book.copySheet("S", "Draft");
    expect(namesOf(book)).toEqual(["S", "Draft", "S (2)", "S (3)", "Last"]);
    expect(book.copySheet(book.addSheet("x".repeat(31))).name).toBe(`${"x".repeat(27)} (2)`);
  });

  test("renames its tables", async () => {
    const [book] = await openTable({ E1: "=SUM(T[a])" });
    const copy = book.copySheet("S");
    copy.set("A3", 100);
    expect([copy.formula("E1"), copy.get("E1"), book.get("S!E1")]).toEqual(["=SUM(T_2[a])", 108, 9]);
  });

  test("keeps arrays, stored results and hidden rows", async () => {
    const array = '<c r="C1"><f t="array" ref="C1:D1">A1*{1,2}</f><v>0</v></c>';
    const top = `<row>${cell("A1", 1)}${cell("B1", "=MYSTERY(A1)", 42)}${array}</row>`;
    const book = await Workbook.open(oneSheet(`${top}<row hidden="1">${cell("A2", 5)}</row>`));
    const copy = book.copySheet("S", "C");
    copy.set("F1", "=SUBTOTAL(109,A1:A2)");
    expect(copy.getRange("B1:F1").flat()).toEqual([42, 1, 2, null, 1]);
    expect(thrownBy(() => copy.set("D1", 0)).code).toBe("PART_OF_ARRAY");
    copy.set("A1", 3);
    expect(["C!B1", "C!D1", "S!B1"].map((reference) => valueAt(book, reference))).toEqual(["#NAME?", 6, 42]);
  });
});

test("a workbook keeps a visible sheet", async () => {
  const book = await Workbook.open(oneSheet(rows([[1]])));
  const [sheet, other] = [book.sheet("S"), book.addSheet("Other")];
  other.visibility = "veryHidden";
  expect([sheet.visibility, other.visibility]).toEqual(["visible", "veryHidden"]);
  expect(thrownBy(() => Object.assign(sheet, { visibility: "hidden" })).code).toBe("LAST_SHEET");
  expect(thrownBy(() => book.removeSheet(sheet)).code).toBe("LAST_SHEET");
  expect(thrownBy(() => Object.assign(other, { visibility: true })).code).toBe("BAD_VALUE");
});
