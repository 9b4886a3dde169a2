// A chart's trend lines, by least squares. Exponential and power curves are fitted to logarithms, as in Excel.
import type { Trendline } from "../../../report/drawings/types.js";

export type Point = [x: number, y: number];

interface Trend {
  at(x: number): number;
  equation: string;
  rSquared: number;
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const dot = (a: number[], b: number[]): number => sum(a.map((each, i) => each * b[i]));
const shown = (number: number): string => String(Number(number.toPrecision(4)));

/** Adds up polynomials that are orthogonal over the points, which stays exact where the x values are large. */
function polynomial(points: Point[], order: number): { at: Trend["at"]; coefficients: number[]; rSquared: number } {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const terms: { weight: number; shift: number; ratio: number }[] = [];
  const coefficients = new Array(order + 1).fill(0);
  let [values, earlierValues] = [xs.map(() => 1), xs.map(() => 0)];
  let [powers, earlierPowers]: number[][] = [[1], []];
  for (let degree = 0, earlierNorm = 1; degree <= order; degree++) {
    const norm = dot(values, values);
    const [weight, ratio] = [dot(ys, values) / norm, norm / earlierNorm];
    const shift = sum(values.map((value, i) => xs[i] * value * value)) / norm;
    terms.push({ weight, shift, ratio });
    for (const [power, each] of powers.entries()) coefficients[power] += weight * each;
    [values, earlierValues] = [values.map((value, i) => (xs[i] - shift) * value - ratio * earlierValues[i]), values];
    const next = [0, ...powers].map((each, i) => each - shift * (powers[i] ?? 0) - ratio * (earlierPowers[i] ?? 0));
    [powers, earlierPowers, earlierNorm] = [next, powers, norm];
  }
  const at = (x: number): number => {
    let [y, value, earlier] = [0, 1, 0];
    for (const { weight, shift, ratio } of terms)
      [y, value, earlier] = [y + weight * value, (x - shift) * value - ratio * earlier, value];
    return y;
  };
  const mean = sum(ys) / ys.length;
  const spread = sum(ys.map((y) => (y - mean) ** 2));
  return { at, coefficients, rSquared: spread ? 1 - sum(points.map(([x, y]) => (y - at(x)) ** 2)) / spread : 1 };
}

const POWERS = ["", "x", "x²", "x³", "x^4", "x^5", "x^6"];

/** Undefined if the points allow no such curve. */
export function fitTrend({ type, order = 2 }: Trendline, points: Point[]): Trend | undefined {
  const [logX, logY] = [type === "logarithmic" || type === "power", type === "exponential" || type === "power"];
  const degree = Math.min(type === "polynomial" ? order : 1, new Set(points.map(([x]) => x)).size - 1, 6);
  if (degree < 1 || points.some(([x, y]) => (logX && x <= 0) || (logY && y <= 0))) return undefined;
  const scaled = points.map(([x, y]): Point => [logX ? Math.log(x) : x, logY ? Math.log(y) : y]);
  const { at, coefficients, rSquared } = polynomial(scaled, degree);
  const terms = coefficients.map((each, power) => shown(each) + (logX && power ? "ln(x)" : POWERS[power]));
  const [factor, exponent] = [shown(Math.exp(coefficients[0])), shown(coefficients[1])];
  const curve = logX ? `${factor}x^${exponent}` : `${factor}e^(${exponent}x)`;
  return {
    at: (x) => (logY ? Math.exp : Number)(at(logX ? Math.log(x) : x)),
    equation: `y = ${logY ? curve : terms.reverse().join(" + ").replaceAll("+ -", "- ")}`,
    rSquared,
  };
}

export const movingAverage = (points: Point[], period: number): Point[] =>
  points.slice(period - 1).map(([x], i) => [x, sum(points.slice(i, i + period).map(([, y]) => y)) / period]);
