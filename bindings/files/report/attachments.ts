// Where attachments meet the file: the readers for an opened workbook, and a step of the writer.

import type { Kind } from "../../attachments/attachments.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { Budget } from "../budget.js";
import { Codec } from "../editable/codec.js";
import { EditablePackage } from "../editable/editable-package.js";
import { XmlNode } from "../editable/xml-node.js";
import { countRanges, countSharedParts } from "../following/repeats.js";
import { Draft } from "../xlsx/draft.js";
import { readSheets } from "../xlsx/sheets.js";
import type { KindXml, SheetXml } from "./kind-xml.js";
import { KINDS } from "./kinds.js";
import { readProperties } from "./properties.js";
import { lookReader, runsIn } from "./read-styles.js";
import { unlessDamaged } from "./reading.js";
import { styleSheetOf } from "./style-sheet.js";

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

function placeOf(draft: Draft, sheet: SheetState): SheetXml | undefined {
  const { part, kind } = draft.sheets.get(sheet) ?? {};
  return part && kind === "worksheet" && sheet.loaded !== "none"
    ? { draft, sheet, part, root: draft.file.tree(part) }
    : undefined;
}

/** Nothing is parsed until it is asked for. The readers then work on a draft of the file as it was opened. */
export function supplyReaders(state: BookState, workbookPart: string): void {
  const draft = once(() => {
    const file = new EditablePackage(new Codec(undefined, Budget.of(state)), state.original);
    return new Draft(state, file, { workbookPart, richErrors: [] }, undefined);
  });
  const styles = once(() => unlessDamaged(() => styleSheetOf(draft())));
  const colorOf = (node: XmlNode | undefined): string | undefined => styles()?.colorOf(node);
  const looks = once(() => lookReader(styles()?.opened, colorOf));
  const readAllSheets = once(() => {
    unlessDamaged(() => readSheets(draft()));
    countSharedParts(draft());
    countRanges(draft());
  });
  state.styles.reader = {
    look: (index) => looks()(index),
    runs: (xml) => unlessDamaged(() => runsIn(XmlNode.parse(`<si>${xml}</si>`, "A string"), colorOf)) ?? null,
  };
  state.properties.reader = once(() => unlessDamaged(() => readProperties(draft())) ?? {});
  state.attachments.reader = <T>(kind: Kind<T>, sheet: SheetState): T[] => {
    readAllSheets();
    const xml = KINDS.find((each) => each.kind === kind) as KindXml<T>;
    const read = (): T[] | undefined => {
      const place = placeOf(draft(), sheet);
      return place && xml.read(place);
    };
    return unlessDamaged(read) ?? [];
  };
}

export function writeAttachments(draft: Draft): void {
  const { attachments, sheets } = draft.state;
  for (const xml of KINDS) {
    if (!attachments.isEdited(xml.kind) && !xml.isStale?.(draft)) continue;
    for (const sheet of sheets) {
      const place = placeOf(draft, sheet);
      const items = attachments.list(xml.kind, sheet);
      if (place) xml.write(place, items);
      else if (items.length)
        draft.warn(
          "PART_NOT_UPDATED",
          `"${sheet.name}" is not a worksheet, and is saved without what was added to it.`,
        );
    }
  }
}
