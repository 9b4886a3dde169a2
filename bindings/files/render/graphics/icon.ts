// The icons of conditional formats, as SVG.
import { type Icon, iconCount } from "../../../report/rules/format-rule.js";
import { svg, tag } from "../markup.js";

const [RED, YELLOW, GREEN] = ["#D6452F", "#EBB338", "#3F9C63"];
const [GREY, PALE, DARK, BLUE] = ["#808080", "#D9D9D9", "#404040", "#4472C4"];

const path = (d: string, fill: string): string => tag("path", { d, fill });
const disc = (fill: string, r = 5.5): string => tag("circle", { cx: 6, cy: 6, r, fill });
const stroked = (d: string, stroke: string): string => tag("path", { d, stroke, fill: "none", "stroke-width": 1.6 });
const arrow = (degrees: number, fill: string): string =>
  tag("path", { d: "M6 .5L11 6H7.8V11.5H4.2V6H1Z", fill, transform: `rotate(${degrees} 6 6)` });

const SYMBOLS = ["M3.5 3.5L8.5 8.5M8.5 3.5L3.5 8.5", "M6 2.5V7M6 8.2V9.8", "M3 6.2L5.2 8.5L9 3.8"];
const STAR = "M6 .5L4.4 4.4L.3 4.6L3.5 7.3L2.5 11.3L6 9.1";
const QUARTERS = ["", "A5 5 0 0 1 11 6", "A5 5 0 0 1 6 11", "A5 5 0 1 1 1 6"];

function drawing({ set, index }: Icon): string {
  const count = iconCount(set);
  const light = index === 0 ? RED : index === count - 1 ? GREEN : YELLOW;
  const four = (part: (at: number) => string, filled: number): string =>
    [0, 1, 2, 3].map((at) => path(part(at), at < filled ? BLUE : PALE)).join("");
  if (set.includes("Arrows")) {
    const degrees = count === 4 ? [180, 135, 45, 0][index] : 180 - (180 * index) / (count - 1);
    return arrow(degrees, set.endsWith("Gray") ? GREY : light);
  }
  switch (set) {
    case "3Flags":
      return path("M2 .5H3.2V11.5H2Z", GREY) + path("M3.2 .5L11 4L3.2 7.5Z", light);
    case "3Signs":
      return index === 2 ? disc(light) : path(index ? "M6 1L11.5 11H.5Z" : "M6 .3L11.7 6L6 11.7L.3 6Z", light);
    case "3Symbols":
      return disc(light) + stroked(SYMBOLS[index], "#FFFFFF");
    case "3Symbols2":
      return stroked(SYMBOLS[index], light);
    case "3TrafficLights2":
      return tag("rect", { width: 12, height: 12, rx: 2, fill: DARK }) + disc(light, 4.2);
    case "3Triangles":
      return path(["M1 3H11L6 9.5Z", "M1 4.7H11V7.3H1Z", "M1 9H11L6 2.5Z"][index], light);
    case "3Stars":
      return (
        path(`${STAR}L9.5 11.3L8.5 7.3L11.7 4.6L7.6 4.4Z`, index > 1 ? YELLOW : PALE) +
        (index ? path(STAR, YELLOW) : "")
      );
    case "4RedToBlack":
      return disc([DARK, "#B0B0B0", "#EFA79B", RED][index]);
    case "4TrafficLights":
      return disc([DARK, RED, YELLOW, GREEN][index]);
    case "4Rating":
    case "5Rating":
      return four((at) => `M${at * 3} 11.5V${8.5 - at * 2.6}h2.3V11.5Z`, index + 5 - count);
    case "5Boxes":
      return four((at) => `M${at % 2 ? 6.4 : 0.6} ${at < 2 ? 6.4 : 0.6}h5v5h-5Z`, index);
    case "5Quarters":
      return disc(DARK) + (index < 4 ? disc("#FFFFFF", 4.8) + path(`M6 6V1${QUARTERS[index]}Z`, DARK) : "");
    default:
      return disc(light);
  }
}

export const iconSvg = (icon: Icon): string => svg(12, 12, drawing(icon));
