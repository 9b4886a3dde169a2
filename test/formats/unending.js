// An xlsb file that passes every check of ours, and that SheetJS reads for ever.
import * as SheetJs from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";

export const binary = (bookType, rows = [["a", 1]], name = "S") =>
  SheetJs.write(SheetJs.utils.book_new(SheetJs.utils.aoa_to_sheet(rows), name), {
    type: "buffer",
    bookType,
    bookSST: true,
  });

/** Its list of references to sheets, the record BrtExternSheet, claims two billion entries. */
export function unendingXlsb() {
  const contents = unzipSync(binary("xlsb"));
  const workbook = Buffer.from(contents["xl/workbook.bin"]);
  workbook.writeUInt32LE(2 ** 31 - 1, workbook.indexOf(Buffer.of(0xea, 2)) + 3);
  return zipSync({ ...contents, "xl/workbook.bin": workbook });
}
