import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";

/** For the members that look at their arguments first. */
const ARGUMENTS = new Map(
  Object.entries({
    setRange: ["A1", [[1]]],
    setNumbers: ["A1", [1]],
    setRecords: ["A1", [{ a: 1 }]],
    run: [[[1]]],
    columns: [[[1]]],
    sort: ["A1:A2", "A"],
  }),
);
const argumentsFor = (name) =>
  ARGUMENTS.get(name) ?? (/Rows|Columns|rowHeight|columnWidth/.test(name) ? [1] : ["A1", {}]);

/** Every getter, setter and method of an object and its prototypes. */
function* membersOf(object) {
  for (let holder = object; holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const [name, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (get) yield [name, () => get.call(object)];
      if (set) yield [`${name}=`, () => set.call(object, "x")];
      if (typeof value === "function" && name !== "constructor")
        yield [name, () => value.apply(object, argumentsFor(name))];
    }
  }
}

async function codeOf(use) {
  try {
    const result = await use();
    await result?.next?.();
    return "nothing";
  } catch (error) {
    return error.code ?? String(error);
  }
}

/** The members that fail to throw `code`, with what they do instead. */
async function exceptions(object, code) {
  const found = [];
  let count = 0;
  for (const [name, use] of membersOf(object)) {
    const outcome = await codeOf(use);
    if (outcome !== code) found.push(`${name}: ${outcome}`);
    count++;
  }
  expect(count).toBeGreaterThan(2);
  return found;
}

const bookOf = () => Workbook.fromArrays({ S: [[1, "=A1*2"], [2]], T: [[3]] }, { undoLimit: 5 });

test("every member of a disposed workbook says so, but dispose may be repeated", async () => {
  const book = bookOf();
  const sheet = book.sheet("S");
  const model = book.model({ inputs: ["S!A1"], outputs: ["S!B1"] });
  book.dispose();
  expect(await exceptions(book, "DISPOSED")).toEqual(["dispose: nothing"]);
  expect(await exceptions(sheet, "DISPOSED")).toEqual(["name: nothing"]);
  expect(await exceptions(model, "DISPOSED")).toEqual([]);
});

test("every member of a removed sheet says so, but for its name", async () => {
  const book = bookOf();
  const sheet = book.sheet("S");
  book.removeSheet(sheet);
  expect(await exceptions(sheet, "SHEET_REMOVED")).toEqual(["name: nothing"]);
});

test.each([
  ["DISPOSED", (book) => book.dispose()],
  ["SHEET_REMOVED", (book) => book.removeSheet("S")],
])("a generator that is under way throws %s", async (code, end) => {
  const book = bookOf();
  const cells = book.sheet("S").cells();
  expect(cells.next().value.address).toBe("A1");
  end(book);
  expect(await codeOf(() => cells)).toBe(code);
});

test("a model over a removed sheet says that it is gone", async () => {
  const book = bookOf();
  const model = book.model({ inputs: ["S!A1"], outputs: ["S!B1"] });
  book.removeSheet("S");
  expect(await exceptions(model, "NO_SUCH_SHEET")).toEqual([]);
});

test.each(["Input", "A1"])("a model whose input %s was on a removed sheet says so, until that is back", (input) => {
  const book = bookOf();
  book.defineName("Input", "=S!$A$1");
  book.set("T!B1", "=S!B1");
  const model = book.model({ inputs: [input], outputs: ["T!B1"] });
  book.removeSheet("S");
  expect(() => model.run([[4]])).toThrow(expect.objectContaining({ code: "SHEET_REMOVED" }));
  book.undo();
  expect(model.run([[4]])).toEqual([[8]]);
});

test("a model follows a name that has left a sheet before its removal", () => {
  const book = bookOf();
  book.defineName("Output", "=S!$A$1");
  const model = book.model({ outputs: ["Output"] });
  book.defineName("Output", "=T!$A$1");
  book.removeSheet("S");
  expect(model.run([[]])).toEqual([[3]]);
});
