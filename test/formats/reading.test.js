import { readdirSync } from "node:fs";
import { strToU8 } from "fflate";
import { describe, expect, test } from "vitest";
import { readCompoundFile } from "../../bindings/files/other/compound-file.js";
import { fromOpenFormula } from "../../bindings/files/other/open-formula.js";
import { fromR1C1 } from "../../bindings/files/other/references.js";
import { Workbook } from "../../bindings/index.js";
import { zip } from "../files/build.js";
import { codes, openText, reopened } from "./support.js";

test.each([
  ["RC[-1]+R[1]C+R1C1+R2C[1]", "B3+C4+$A$1+D$2"],
  ["SUM(C[-2])+SUM(R1:R[1])+SUM(C2:C3)+SUM(R)", "SUM(A:A)+SUM($1:4)+SUM($B:$C)+SUM(3:3)"],
  ["'R1C1 x'!RC&\"RC\"&ROUND(Rate,RC)", "'R1C1 x'!C3&\"RC\"&ROUND(Rate,C3)"],
  ["R[-3]C[-3]", "XFD1048576"],
])("R1C1 in C3: %s", (theirs, ours) => expect(fromR1C1(theirs, [2, 2])).toEqual({ formula: ours }));

test.each([
  ["of:=SUM([$'My Data'.$A$1:.B3];[.A:.A])", "SUM('My Data'!$A$1:B3,A:A)"],
  ['of:=IF([.A1];"a;b";"[.A1]")', 'IF(A1,"a;b","[.A1]")'],
  ["of:=SUM({1;2|3;4};([.A1]~[.A2]);[.A1:.B2]![.B1:.C3])", "SUM({1,2;3,4},(A1,A2),A1:B2 B1:C3)"],
  ["of:=COM.MICROSOFT.STDEV.S([$Jan.A1:$Mar.A1])+LEGACY.NORMSDIST($$x)", "STDEV.S(Jan:Mar!A1)+NORMSDIST(x)"],
  ["of:=IFERROR([.#REF!];#DIV/0!)", "IFERROR(#REF!,#DIV/0!)"],
  ["msoxl:=SUM(A1,B1)", "SUM(A1,B1)"],
])("OpenFormula: %s", (theirs, ours) => expect(fromOpenFormula(theirs)).toBe(ours));

describe("OpenDocument", () => {
  const number = (value, more = "") => `<t:table-cell o:value-type="float" o:value="${value}" ${more}/>`;
  const formula = (text, more = "") => number(99, `t:formula="of:=${text}" ${more}`);
  const content = `<o:automatic-styles>
    <n:percentage-style s:name="N1"><n:number n:decimal-places="1" n:min-integer-digits="1"/><n:text>%</n:text></n:percentage-style>
    <s:style s:name="ce1" s:family="table-cell" s:data-style-name="N1"/></o:automatic-styles>
    <o:body><o:spreadsheet><t:table t:name="A &amp; B">
    <t:table-row>${number(0.125, 't:style-name="ce1"')}${formula("[.A1:.A3]*2", 't:number-matrix-rows-spanned="3"')}
      <t:table-cell o:value-type="string"><x:p><x:s x:c="2"/>a<x:span>b</x:span></x:p><x:p>c</x:p></t:table-cell>
      <t:table-cell o:value-type="date" o:date-value="2024-02-29T12:00:00"/><t:table-cell o:value-type="time" o:time-value="PT36H"/></t:table-row>
    <t:table-row t:visibility="collapse" t:number-rows-repeated="2">${number(4)}</t:table-row>
    <t:table-row>${formula("SUBTOTAL(109;[.A1:.A3])")}${formula("Above")}${formula("['file:///b.ods'#$S.A1]")}</t:table-row>
    <t:table-row t:number-rows-repeated="1048572"><t:table-cell t:number-columns-repeated="16384"/></t:table-row></t:table>
    <t:named-expressions><t:named-range t:name="Above" t:base-cell-address="$'A &amp; B'.$C$9" t:cell-range-address="$'A &amp; B'.C8"/></t:named-expressions>
    </o:spreadsheet></o:body>`;
  const type = "application/vnd.oasis.opendocument.spreadsheet";

  test.each([
    ["packed", zip({ mimetype: type, "content.xml": `<o:document-content>${content}</o:document-content>` })],
    ["flat", strToU8(`<o:document o:mimetype="${type}">${content}</o:document>`)],
  ])("%s, and then as xlsx", async (_, bytes) => {
    const opened = await Workbook.open(bytes);
    expect(opened.warnings).toMatchObject([{ code: "FORMULA_NOT_READ", reference: "'A & B'!C4" }]);
    for (const book of [opened, await reopened(opened)]) {
      expect(book.sheet("A & B").getRange("A1:E4")).toEqual([
        [0.125, 0.25, "  ab\nc", 45351.5, 1.5],
        [4, 8, null, null, null],
        [4, 8, null, null, null],
        [0.125, 8, 99, null, null],
      ]);
      expect(book.sheets[0].text("A1")).toBe("12.5%");
    }
  });

  test("a cell that is repeated over the whole sheet is refused", async () => {
    const row = `<t:table-row t:number-rows-repeated="1048576">${number(1, 't:number-columns-repeated="16384"')}</t:table-row>`;
    const text = `<o:document o:mimetype="${type}"><o:body><o:spreadsheet><t:table>${row}</t:table></o:spreadsheet></o:body></o:document>`;
    await expect(openText(text)).rejects.toMatchObject({ code: "FILE_LIMIT" });
  });
});

test("Excel 2003 XML, in its declared encoding and whatever the locale", async () => {
  const text = `<?xml version="1.0" encoding="windows-1250"?>
    <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><ExcelWorkbook><Date1904/></ExcelWorkbook>
    <Styles><Style ss:ID="f"><NumberFormat ss:Format="Fixed"/></Style></Styles>
    <Names><NamedRange ss:Name="Both" ss:RefersTo="=S!R1C1:R2C1"/></Names><Worksheet ss:Name="S"><Table>
    <Row><Cell ss:StyleID="f" ss:MergeAcross="1"><Data ss:Type="Number">2</Data></Cell><Cell><Data ss:Type="String">\xe8</Data></Cell></Row>
    <Row><Cell><Data ss:Type="DateTime">1904-01-04T00:00:00.000</Data></Cell><Cell ss:Index="3" ss:Formula="=SUM(Both,0.5)"/>
    <Cell ss:Formula="=Both*2"/></Row></Table></Worksheet></Workbook>`;
  const [sheet] = (await Workbook.open(Buffer.from(text, "latin1"), { locale: "de" })).sheets;
  expect(sheet.getRange("A1:D2")).toEqual([
    [2, null, "č", null],
    [3, null, 5.5, 6],
  ]);
  expect(sheet.numberFormat("A1")).toBe("0.00");
});

describe("SYLK", () => {
  const lines = [
    ...["ID;PWXL;N;E", "P;PGeneral", "P;P0.0;;\\-0.0", "NN;NRate;ER1C1", "F;P1;Y1;X1", "C;K2"],
    ...['C;X2;K"a;;\x1bNBe\x1b :"', "C;X3;K#N/A", 'C;Y2;X1;K0;ER[-1]C*Rate&"RC"', "C;X2;K0;S;R2;C1"],
    ...["C;Y3;X1;K0;R3;C2;MR1C1*{1,2}", "C;X2;K0;I;R3;C1"],
  ];

  test.each(["\r\n", "\n", "\r"])("with the line end %j", async (end) => {
    const [sheet] = (await openText([...lines, "E"].join(end))).sheets;
    expect(sheet.getRange("A1:B1")).toEqual([[2, "a;é\n"]]);
    expect([sheet.text("A1"), sheet.text("C1"), sheet.get("A2")]).toEqual(["2.0", "#N/A", "4RC"]);
    expect(sheet.formula("B2")).toBe('=B1*Rate&"RC"');
    expect(sheet.getRange("A3:B3")).toEqual([[2, 4]]);
  });

  test("that is cut short, or has a cell off the sheet", async () => {
    await expect(openText(lines.join("\n"))).rejects.toMatchObject({ code: "FILE_TRUNCATED" });
    await expect(openText("ID;P\nC;Y0;Xq;K1\nE")).rejects.toMatchObject({ code: "FILE_DAMAGED" });
  });
});

describe("HTML", () => {
  test("tables as a browser shows them", async () => {
    const book = await openText(`<!-- <table> --><TABLE><tr><th rowspan=2>caf&eacute; &#8364;&amp;lt;<td>007<td>1,234.5
      <td title="a>b">a<br> b
      <b>c</b><tr><td colspan="2">=1+1<td x:num="0.125">13%<tr><td>&nbsp;<td x:fmla="=C1*2" x:num>0<td>2024-02-29<td>1-2</table>
      <table><tr><td>TRUE</td></tr></table>`);
    expect(book.sheets[0].getRange("A1:D3")).toEqual([
      ["café €&lt;", "007", 1234.5, "a\nb c"],
      [null, "=1+1", null, 0.125],
      [null, 2469, 45351, "1-2"],
    ]);
    expect(book.get("Sheet2!A1")).toBe(true);
    expect(book.warnings).toEqual([{ code: "NOT_READ", message: expect.stringContaining("fonts, fills") }]);
  });

  test("what has to be guessed is a warning", async () => {
    const book = await Workbook.open(Buffer.from("<table><tr><td>\x80<td>03/04/2025</table>", "latin1"));
    expect(book.sheets[0].getRange("A1:B1")).toEqual([["€", 45720]]);
    expect(codes(book)).toEqual(["ENCODING_GUESSED", "AMBIGUOUS_DATE"]);
  });

  test("a page without a table is no workbook", async () => {
    await expect(openText("<!DOCTYPE html><p>Sign in")).rejects.toMatchObject({ code: "NOT_A_WORKBOOK" });
  });
});

test.each(["biff2", "biff3", "biff4", "biff5", "biff8", "xlsb"])("%s, as SheetJS writes it", async (bookType) => {
  const { utils, write } = await import("@e965/xlsx");
  const rows = [[1.5, "text", true]];
  const bytes = write(utils.book_new(utils.aoa_to_sheet(rows), "Sheet1"), { bookType, type: "array" });
  expect((await reopened(await Workbook.open(bytes))).sheets[0].getRange("A1:C1")).toEqual(rows);
});

test("a compound file so large that the index of its sectors goes on in the first", async () => {
  const { CFB } = await import("@e965/xlsx");
  const [file, records] = [CFB.utils.cfb_new(), Buffer.alloc(8e6, "records")];
  CFB.utils.cfb_add(file, "/Workbook", records);
  expect(records.equals(readCompoundFile(CFB.write(file, { type: "buffer" })).records)).toBe(true);
});

const corpus = process.env.ABACIST_CORPUS;

test.skipIf(!corpus)("the corpus opens, and is the same as xlsx", { timeout: 120_000 }, async () => {
  const cellsOf = (book) => book.sheets.map((sheet) => [sheet.name, ...sheet.cells()]);
  const options = { seed: 1, now: new Date(0), trustStored: true };
  for (const name of readdirSync(`${corpus}/formats`).filter((each) => !each.endsWith(".csv"))) {
    const book = await Workbook.open(`${corpus}/formats/${name}`, options);
    expect(cellsOf(await reopened(book, "xlsx", options)), name).toEqual(cellsOf(book));
  }
});
