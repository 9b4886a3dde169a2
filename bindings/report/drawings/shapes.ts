// Checks the description of a text box or a shape.

import { between, flag, oneOf, orWord, shape, text } from "../../attachments/checks.js";
import { color } from "../../attachments/color.js";
import { AbacistError } from "../../errors.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { FONT_CHECKS } from "../../styles/style-checks.js";
import { MAX_TEXT_LENGTH } from "../../text.js";
import { addDrawing, lineWidth, PLACE_CHECKS } from "./drawings.js";
import type { Shape } from "./types.js";

const checked = shape(
  {
    type: oneOf([
      "textBox",
      "rectangle",
      "roundedRectangle",
      "ellipse",
      "triangle",
      "diamond",
      "rightArrow",
      "leftArrow",
      "upArrow",
      "downArrow",
      "line",
      "arrow",
    ]),
    text: text(MAX_TEXT_LENGTH),
    fill: orWord("none", color),
    line: orWord("none", color),
    lineWidth,
    rotation: between(-360, 360),
    flip: oneOf(["horizontal", "vertical", "both"]),
    color,
    font: FONT_CHECKS.font,
    size: FONT_CHECKS.size,
    bold: flag,
    italic: flag,
    align: oneOf(["left", "center", "right"]),
    verticalAlign: oneOf(["top", "center", "bottom"]),
    ...PLACE_CHECKS,
  },
  ["type", "at"],
);

export const isLine = (type: Shape["type"]): boolean => type === "line" || type === "arrow";

export function addShape(book: BookState, sheet: SheetState, given: Shape): string {
  const item = checked(given, "shape");
  if (isLine(item.type) && (item.text || (item.fill ?? "none") !== "none"))
    throw new AbacistError("BAD_VALUE", "A line or an arrow has no text and no fill.");
  return addDrawing(book, sheet, "shape", item, [192, isLine(item.type) ? 0 : 80]);
}
