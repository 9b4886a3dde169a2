import { compile, functions, parse, toR1C1, Workbook } from "abacist";
import { expect, test } from "vitest";

const CSV = new TextEncoder().encode("a,b\n1,2\n");
const newBook = () => Workbook.fromArrays({ S: [[1, "=A1"]] });
const newSheet = () => newBook().sheet("S");

test.each(
  Object.entries({
    Workbook: (options) => new Workbook(options),
    limits: (limits) => new Workbook({ limits }),
    iteration: (iteration) => new Workbook({ iteration }),
    open: (options) => Workbook.open(CSV, options),
    "csv for open": (csv) => Workbook.open(CSV, { csv }),
    listSheets: (options) => Workbook.listSheets(CSV, options),
    save: (options) => newBook().save(options),
    "csv for save": (csv) => newBook().save({ format: "csv", csv }),
    calculateAsync: (options) => newBook().calculateAsync(options),
    defineName: (options) => newBook().defineName("Rate", 1, options),
    precedents: (options) => newBook().precedents("B1", options),
    find: (options) => newBook().find("1", options),
    replace: (options) => newBook().replace("9", "8", options),
    goalSeek: (options) => newBook().goalSeek({ target: "B1", value: 2, by: "A1", ...options }),
    model: (options) => newBook().model({ outputs: ["B1"], ...options }),
    run: (options) =>
      newBook()
        .model({ outputs: ["B1"] })
        .run([], options),
    copy: (options) => newSheet().copy("A1", "A2", options),
    move: (options) => newSheet().move("A1", "A2", options),
    setRecords: (options) => newSheet().setRecords("A3", [], options),
    autoFill: (options) => newSheet().autoFill("A1", "A1:A3", options),
    fillSeries: (options) => newSheet().fillSeries("A1:A3", options),
    compile: (options) => compile("1", options),
    functions: (options) => functions(options),
    parse: (options) => parse("1", options),
    toR1C1: (options) => toR1C1("A1", "B1", options),
  }),
)("%s refuses an unknown option, unless it is undefined", async (_, call) => {
  const refusal = { code: "BAD_OPTION", message: expect.stringContaining("no option `misspelt`") };
  await expect(async () => call({ misspelt: 1 })).rejects.toMatchObject(refusal);
  await call({ misspelt: undefined });
});

test("a new workbook refuses the options that are for opening", () => {
  for (const options of [{ sheets: ["Plan"] }, { trustStored: true }, { csv: {} }])
    expect(() => new Workbook(options)).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
});
