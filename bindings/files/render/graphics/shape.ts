// Text boxes and shapes as SVG, in points.

import type { Contents } from "../../../report/drawings/drawings.js";
import { isLine } from "../../../report/drawings/shapes.js";
import { completeShape } from "../../report/drawings/shapes.js";
import { COSTS } from "../costs.js";
import type { Job } from "../job.js";
import { blockOf, DESCENT, LEADING } from "../layout/text.js";
import { escaped, fontFamily, hexColor, rounded, svg, tag } from "../markup.js";

type Shape = Contents["shape"];

const [INSET_ACROSS, INSET_DOWN] = [7.2, 3.6];

const polygon = (points: number[][], attributes = {}): string =>
  tag("polygon", { points: points.map((point) => point.map(rounded)).join(" "), ...attributes });

function blockArrow(length: number, breadth: number): number[][] {
  const neck = length - Math.min(length, breadth) / 2;
  const along = [0, neck, neck, length, neck, neck, 0];
  return [1, 1, 0, 2, 4, 3, 3].map((quarters, i) => [along[i], (breadth * quarters) / 4]);
}

function outline(type: Shape["type"], width: number, height: number): string {
  if (type === "ellipse") return tag("ellipse", { cx: width / 2, cy: height / 2, rx: width / 2, ry: height / 2 });
  const [middle, level] = [width / 2, height / 2];
  if (type === "triangle") return tag("path", { d: `M${middle} 0L${width} ${height}H0Z` });
  if (type === "diamond") return tag("path", { d: `M${middle} 0L${width} ${level}L${middle} ${height}L0 ${level}Z` });
  if (type === "rightArrow") return polygon(blockArrow(width, height));
  if (type === "leftArrow") return polygon(blockArrow(width, height).map(([x, y]) => [width - x, y]));
  if (type === "downArrow") return polygon(blockArrow(height, width).map(([y, x]) => [x, y]));
  if (type === "upArrow") return polygon(blockArrow(height, width).map(([y, x]) => [x, height - y]));
  if (isLine(type)) return tag("line", { x2: width, y2: height });
  return tag("rect", { width, height, rx: type === "roundedRectangle" && Math.min(width, height) / 6 });
}

function textOf(job: Job, shape: ReturnType<typeof completeShape>, width: number, height: number): string {
  const { font, size, bold, italic, align, verticalAlign } = shape;
  const run = { text: (shape.text ?? "").replace(/(?!\n)\p{Cc}/gu, " "), font, size, bold, italic };
  const block = blockOf([run], Math.max(width - 2 * INSET_ACROSS, 1), job.measure);
  job.spend(COSTS.character * run.text.length + COSTS.piece * block.lines.length);
  const x = { left: INSET_ACROSS, center: width / 2, right: width - INSET_ACROSS }[align];
  let y = { top: INSET_DOWN, center: (height - block.height) / 2, bottom: height - block.height - INSET_DOWN }[
    verticalAlign
  ];
  const lines = block.lines.map(({ pieces, size }) => {
    y += size * LEADING;
    return pieces[0] ? tag("text", { x, y: y - size * DESCENT }, escaped(pieces[0].run.text.trimEnd())) : "";
  });
  const attributes = {
    fill: hexColor(shape.color),
    "font-family": fontFamily(font),
    "font-size": job.drawnSize(run),
    "font-weight": bold && "bold",
    "font-style": italic && "italic",
    "text-anchor": { left: "start", center: "middle", right: "end" }[align],
  };
  return tag("g", attributes, lines.join(""));
}

export function shapeSvg(job: Job, given: Shape, size: number[]): string {
  const [width, height] = size.map(rounded);
  const shape = completeShape(given, job.colorOf);
  const { type, flip, rotation = 0, lineWidth } = shape;
  const [fill, stroke] = [shape.fill, shape.line].map((color) => hexColor(color, "none"));
  let body = outline(type, width, height);
  if (type === "arrow") {
    const side = Math.max(3 * lineWidth, 6);
    const transform = `translate(${width} ${height}) rotate(${rounded((Math.atan2(height, width) * 180) / Math.PI)})`;
    body += tag("path", { d: `M0 0L${-side} ${-side / 2}V${side / 2}Z`, fill: stroke, transform });
  }
  const [across, down] = ["horizontal", "vertical"].map((way) => flip === way || flip === "both");
  const transform = `matrix(${across ? -1 : 1} 0 0 ${down ? -1 : 1} ${across ? width : 0} ${down ? height : 0})`;
  body = tag("g", { fill, stroke, "stroke-width": lineWidth, transform }, body);
  if (shape.text) body += textOf(job, shape, width, height);
  return svg(width, height, tag("g", { transform: `rotate(${rotation} ${width / 2} ${height / 2})` }, body));
}

/** Stands where something cannot be drawn. */
export function placeholder(job: Job, text: string, size: number[]): string {
  return shapeSvg(job, { type: "rectangle", text, fill: "#F2F2F2", line: "#BFBFBF", color: "#595959" }, size);
}
