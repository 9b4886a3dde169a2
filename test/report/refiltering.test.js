import { Workbook } from "abacist";
import { expect, test } from "vitest";

/** The filter leaves the rows with 4 and 8. */
function sample(isTable) {
  const rows = [
    ["a", "b", "n"],
    [0, 1, 1],
    [1, 0, 2],
    [1, 1, 4],
    [1, 1, 8],
  ];
  const book = Workbook.fromArrays({ S: rows, Sum: [["=SUBTOTAL(9,S!C2:C5)"]] }, { undoLimit: 5 });
  const sheet = book.sheet("S");
  sheet.setFilter(isTable ? sheet.addTable("A1:B5") : "A1:B5", { a: ["1"], b: ["1"] });
  return [book, sheet];
}

const sums = async (book) => [book, await Workbook.open(await book.save())].map((each) => each.get("Sum!A1"));

test.each([
  ["hiding a row of the filter", (sheet) => sheet.setRows(4, { hidden: true }), 8],
  ["hiding a row below it", (sheet) => sheet.setRows(7, { hidden: true }), 12],
  ["deleting a column with criteria", (sheet) => sheet.deleteColumns("A"), 13],
  ["deleting all its columns", (sheet) => sheet.deleteColumns("A", 2), 15],
  ["deleting one of its rows", (sheet) => sheet.deleteRows(5), 4],
  ["moving it to another sheet", (sheet) => sheet.move("A1:B5", "D3", { sheet: "Sum" }), 15],
])("SUBTOTAL is the same before and after saving, after %s", async (_, edit, sum) => {
  for (const isTable of [false, true]) {
    const [book, sheet] = sample(isTable);
    edit(sheet);
    expect(await sums(book)).toEqual([sum, sum]);
    book.undo();
    expect(await sums(book)).toEqual([12, 12]);
  }
});

test("deleting a filter's headers shows its rows", () => {
  const [book, sheet] = sample(false);
  sheet.deleteRows(1);
  expect([sheet.filter, sheet.getRows(), book.get("Sum!A1")]).toEqual([null, [], 15]);
});

test.each([
  [["", "2"], { values: ["2", ""] }, [2, 5]],
  [[2, "2", "", ""], { values: ["2", ""] }, [2, 5]],
  [[""], { values: [""] }, [2, 3, 5]],
  [{ equal: " ", or: true }, { equal: "" }, [2, 3, 5]],
  [{ notEqual: "" }, { notEqual: "" }, [4]],
  [{ lessThan: "1e1", notEqual: "2", or: false }, { lessThan: 10, notEqual: 2 }, [3, 4, 5]],
  [{ equal: "0x10" }, { equal: "0x10" }, [2, 3, 4]],
])("the criterion %j reads the same before and after saving", async (given, read, hidden) => {
  const book = Workbook.fromArrays({ S: [["a"], [1], [2], [null], ["0x10"]] });
  book.sheets[0].setFilter("A1:A5", { a: given });
  for (const { sheets } of [book, await Workbook.open(await book.save())]) {
    expect(sheets[0].filter.criteria).toEqual({ a: read });
    expect([2, 3, 4, 5].filter((row) => sheets[0].rowHeight(row) === 0)).toEqual(hidden);
  }
});
