// Frozen panes, the zoom, the tab's colour and the usual sizes.

import { cellName } from "../../address.js";
import { clamped } from "../../attachments/plain.js";
import { areasIn, LINE_COUNTS } from "../../following/areas.js";
import { DEFAULT_VIEW, HIGHEST, type SheetView, VIEW, WIDEST } from "../../layout/view.js";
import { XmlNode } from "../editable/xml-node.js";
import { WORKBOOK_ORDER, WORKSHEET_ORDER } from "../xlsx/schema.js";
import { colorAttributes } from "./colors.js";
import type { KindXml, SheetXml } from "./kind-xml.js";
import { keysOf } from "./reading.js";
import { styleSheetOf } from "./style-sheet.js";

const SWITCHES = { gridlines: "showGridLines", headings: "showRowColHeaders", rightToLeft: "rightToLeft" } as const;

/** `sheetFormatPr`, which must have a height. */
export function formatOfSheet(root: XmlNode): XmlNode {
  return (
    root.first("sheetFormatPr") ??
    root.insert("sheetFormatPr", WORKSHEET_ORDER, { defaultRowHeight: DEFAULT_VIEW.rowHeight })
  );
}

/** Excel adds 5 pixels to the digits, at 7 each, and rounds up to a multiple of 8. */
const widthOfBase = (digits: number): number => Math.floor(((Math.ceil((digits * 7 + 5) / 8) * 8) / 7) * 256) / 256;

function viewIn({ draft, root }: SheetXml): SheetView {
  const view = root.first("sheetViews/sheetView") ?? new XmlNode("sheetView");
  const [format, pane, tab] = [root.first("sheetFormatPr"), view.first("pane"), root.first("sheetPr/tabColor")];
  const [corner = [0, 0]] = areasIn(view.attribute("topLeftCell"));
  // The file counts frozen lines from the first one in the window.
  const frozen = (name: string, axis: number): number => {
    const count = pane?.attribute("state")?.startsWith("frozen") ? Math.trunc(pane.number(name, 0)) : 0;
    return count > 0 ? Math.min(corner[axis] + count, LINE_COUNTS[axis] - 1) : 0;
  };
  const size = (name: string, most: number): number => clamped(format?.number(name, 0) ?? 0, 0, most);
  return {
    frozenRows: frozen("ySplit", 0),
    frozenColumns: frozen("xSplit", 1),
    zoom: clamped(Math.trunc(view.number("zoomScale", 0)) || DEFAULT_VIEW.zoom, 10, 400),
    gridlines: view.flag(SWITCHES.gridlines, true),
    headings: view.flag(SWITCHES.headings, true),
    rightToLeft: view.flag(SWITCHES.rightToLeft),
    tabColor: (tab && styleSheetOf(draft).colorOf(tab)) ?? null,
    columnWidth: size("defaultColWidth", WIDEST) || Math.min(widthOfBase(size("baseColWidth", WIDEST) || 8), WIDEST),
    rowHeight: size("defaultRowHeight", HIGHEST) || DEFAULT_VIEW.rowHeight,
  };
}

function freeze(view: XmlNode, { frozenRows: rows, frozenColumns: columns }: SheetView): void {
  view.removeAll([view.first("pane"), ...view.all("selection")]);
  view.set({ topLeftCell: undefined });
  if (!rows && !columns) return;
  const activePane = (rows ? "bottom" : "top") + (columns ? "Right" : "Left");
  const order = ["pane", "selection", "pivotSelection", "extLst"];
  const topLeftCell = cellName(rows, columns);
  view.insert("pane", order, {
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell,
    activePane,
    state: "frozen",
  });
  view.insert("selection", order, { pane: activePane, activeCell: topLeftCell, sqref: topLeftCell });
}

export const VIEW_XML: KindXml<SheetView> = {
  kind: VIEW,
  read: (place) => [viewIn(place)],
  write(place, [wanted = DEFAULT_VIEW]) {
    const { draft, root } = place;
    const had = viewIn(place);
    const differs = (key: keyof SheetView): boolean => wanted[key] !== had[key];
    const view = (): XmlNode => {
      draft.workbook.ensure("bookViews", WORKBOOK_ORDER).ensure("workbookView");
      const views = root.ensure("sheetViews", WORKSHEET_ORDER);
      return views.first("sheetView") ?? views.insert("sheetView", ["sheetView", "extLst"], { workbookViewId: 0 });
    };
    if (differs("frozenRows") || differs("frozenColumns")) freeze(view(), wanted);
    if (differs("zoom")) view().set({ zoomScale: wanted.zoom, zoomScaleNormal: undefined });
    for (const key of keysOf(SWITCHES)) if (differs(key)) view().set({ [SWITCHES[key]]: wanted[key] });
    if (differs("columnWidth")) formatOfSheet(root).set({ defaultColWidth: wanted.columnWidth });
    if (differs("rowHeight")) formatOfSheet(root).set({ defaultRowHeight: wanted.rowHeight, customHeight: true });
    if (!differs("tabColor")) return;
    const properties = root.ensure("sheetPr", WORKSHEET_ORDER);
    properties.remove(properties.first("tabColor"));
    if (wanted.tabColor)
      properties.insert("tabColor", ["tabColor", "outlinePr", "pageSetUpPr"], colorAttributes(wanted.tabColor));
  },
};
