// Saves an xlsx or xlsm file: the opened package, or a blank one, goes through a row of steps.

import { Budget, type Steps } from "../budget.js";
import { Codec } from "../editable/codec.js";
import { EditablePackage } from "../editable/editable-package.js";
import { followEdits } from "../following/follow.js";
import { readPivotSources } from "../following/pivots.js";
import { nodeModule } from "../node.js";
import { findWorkbookPart } from "../open.js";
import { Package } from "../package.js";
import { writeAttachments } from "../report/attachments.js";
import { writeProperties } from "../report/properties.js";
import { readRichErrors } from "../rich-errors.js";
import type { Saving } from "../saving/saving.js";
import { BLANK_WORKBOOK_PART, fillBlankPackage } from "./blank.js";
import { writeCells } from "./cells.js";
import { Draft, type Origin } from "./draft.js";
import { writeLinks } from "./links.js";
import { writeNames } from "./names.js";
import { followNotes } from "./notes.js";
import { dropStaleParts, settleMacros } from "./package-kind.js";
import { writeSettings } from "./settings.js";
import { addNewSheets, listSheets, readSheets } from "./sheets.js";
import { writeStyles } from "./styles.js";

const BEFORE_FOLLOWING: ((draft: Draft) => void)[] = [readSheets, writeLinks, settleMacros];

/** `writeCells` comes after them all, as it packs the worksheets for good. */
const AFTER_FOLLOWING: ((draft: Draft) => void)[] = [
  addNewSheets,
  followNotes,
  writeAttachments,
  listSheets,
  writeNames,
  writeSettings,
  writeProperties,
  writeStyles,
  dropStaleParts,
];

async function originOf(original: Uint8Array | undefined, budget: Budget): Promise<Origin> {
  if (!original) return { workbookPart: BLANK_WORKBOOK_PART, richErrors: [] };
  const file = new Package(original, budget);
  const workbookPart = await findWorkbookPart(file);
  const richErrors = await readRichErrors(file, await file.relationships(workbookPart));
  return { workbookPart, richErrors, pivotSources: await readPivotSources(original, file, workbookPart) };
}

function* stepsOf(saving: Saving, file: EditablePackage, origin: Origin, more?: Steps): Steps {
  const draft = new Draft(saving.state, file, origin, saving);
  for (const step of BEFORE_FOLLOWING) yield step(draft);
  yield* followEdits(draft);
  for (const step of AFTER_FOLLOWING) yield step(draft);
  yield* writeCells(draft);
  if (more) yield* more;
}

/** `more` are further steps, which see the workbook at the same moment. */
export async function writeXlsx(saving: Saving, more?: Steps): Promise<Uint8Array> {
  const { state, budget } = saving;
  const { original } = state;
  const [origin, zlib] = [await originOf(original, Budget.of(state)), await nodeModule("node:zlib")];
  const file = new EditablePackage(new Codec(zlib, budget), original);
  if (!original) fillBlankPackage(file);
  state.core.exports.calculateForSaving();
  await saving.atOneMoment(stepsOf(saving, file, origin, more));
  return file.toBytes();
}
