import { AbacistError, Workbook } from "abacist";
import { expect, test } from "vitest";

const circular = [];
circular.push(circular);

/** Values that `JSON.stringify`, `String` or a template refuses. */
const UNPRINTABLE = { bigint: 10n, symbol: Symbol("s"), bare: Object.create(null), circular };

const methodsOf = (object) =>
  Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(object)))
    .filter(([name, { value }]) => typeof value === "function" && name !== "constructor")
    .map(([name]) => name);

const bookOf = () => Workbook.fromArrays({ S: [[1, "=A1*2"]], T: [] });

test.each(Object.entries(UNPRINTABLE))(
  "no method meets a %s value with an error of JavaScript's own",
  async (_, odd) => {
    const strays = [];
    let refusals = 0;
    for (const pick of [(book) => book, (book) => book.sheet("S")]) {
      for (const name of methodsOf(pick(bookOf()))) {
        const book = bookOf();
        const object = pick(book);
        for (const args of [[odd], [odd, odd], ["A1", odd], ["S", odd], [1, odd], ["A1", "B1", odd]]) {
          try {
            // A well-formed call would write a file.
            if (name !== "saveAs" || args[0] === odd) await object[name](...args);
          } catch (error) {
            if (error instanceof AbacistError && error.code !== "INTERNAL") refusals++;
            else strays.push(`${name}: ${error.message}`);
          }
        }
        book.dispose();
      }
    }
    expect(strays).toEqual([]);
    expect(refusals).toBeGreaterThan(300);
  },
);

test("a reference that means nothing gets a hint", () => {
  const book = new Workbook();
  expect(() => book.set("A1", 1)).toThrow("no sheet yet");
  book.addSheet("S");
  book.defineName("Payment", 1);
  expect(() => book.get("Paymnet")).toThrow('Did you mean "Payment"?');
});
