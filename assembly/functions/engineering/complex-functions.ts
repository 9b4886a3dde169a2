import { Matrix } from "../../values/grid";
import { DIV0, isBlank, NUM_ERROR, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { Body, withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { Complex } from "./complex";
import { ComplexReader, writeComplex } from "./complex-text";

category("Engineering");

type Operation = (a: Complex, b: Complex) => Complex;

/** In one array. Each takes memory until the formula is done. */
const MOST_OPERANDS = 1 << 22;

function measure(args: Args, part: (z: Complex) => Value): Value {
  const reader = new ComplexReader();
  const z = reader.read(args.value(0));
  return reader.failed ? reader.error : part(z);
}

function map(args: Args, operation: (z: Complex) => Complex): Value {
  const reader = new ComplexReader();
  return reader.write(operation(reader.read(args.value(0))));
}

function combine(args: Args, operation: Operation): Value {
  const reader = new ComplexReader();
  const first = reader.read(args.value(0));
  return reader.write(operation(first, reader.read(args.value(1))));
}

/** Combines all the values in a list of arguments. A blank counts as 0, except among other cells. */
class Fold {
  private reader: ComplexReader = new ComplexReader();
  private result: Complex | null = null;

  constructor(private operation: Operation) {}

  over(args: Args): Value {
    for (let i = 0; i < args.count && !this.reader.failed; i++) {
      const values = args.matrix(i);
      if (!values.isSingle) this.addAll(values);
      else if (!i || args.has(i)) this.add(values.get(0, 0));
    }
    const result = this.result;
    return this.reader.write(result ? result : new Complex(0, 0));
  }

  private addAll(values: Matrix): void {
    let filled = 0;
    for (let row = 0; row < values.rows && !this.reader.failed; row++) {
      const filledBefore = filled;
      for (let column = 0; column < values.columns; column++) {
        const value = values.at(row, column);
        if (!isBlank(value)) this.add(++filled > MOST_OPERANDS ? NUM_ERROR : value);
        else if (column >= values.storedColumns) break;
      }
      if (row >= values.storedRows && filled === filledBefore) return;
    }
  }

  private add(value: Value): void {
    const z = this.reader.read(value);
    const result = this.result;
    this.result = result ? this.operation(result, z) : z;
  }
}

function compose(args: Args): Value {
  const suffix = args.text(2);
  if (suffix !== "i" && suffix !== "j" && suffix !== "") return VALUE_ERROR;
  return writeComplex(new Complex(args.number(0), args.number(1)), suffix === "j" ? "j" : "i");
}

function raise(args: Args): Value {
  const reader = new ComplexReader();
  return reader.write(reader.read(args.value(0)).power(args.number(1)));
}

function defineOnComplex(name: string, description: string, body: Body): void {
  define(name, "complex:value", description, body, Flag.ToolPak);
}

define(
  "COMPLEX",
  "real, imaginary, suffix:text='i'",
  "A complex number, as text such as 3+4i.",
  withArgs(compose),
  Flag.ToolPak,
);

define(
  "IMSUM",
  "complex:array...",
  "Adds complex numbers.",
  withArgs((args) => new Fold((a, b) => new Complex(a.real + b.real, a.imaginary + b.imaginary)).over(args)),
);

define(
  "IMSUB",
  "complex:value, subtracted:value",
  "Subtracts one complex number from another.",
  withArgs((args) => combine(args, (a, b) => new Complex(a.real - b.real, a.imaginary - b.imaginary))),
  Flag.ToolPak,
);

define(
  "IMPRODUCT",
  "complex:array...",
  "Multiplies complex numbers.",
  withArgs((args) => new Fold((a, b) => a.times(b)).over(args)),
);

define(
  "IMDIV",
  "complex:value, divisor:value",
  "Divides one complex number by another.",
  withArgs((args) => combine(args, (a, b) => a.over(b))),
  Flag.ToolPak,
);

define("IMPOWER", "complex:value, exponent", "A complex number raised to a real power.", withArgs(raise), Flag.ToolPak);

defineOnComplex(
  "IMREAL",
  "The real part of a complex number.",
  withArgs((args) => measure(args, (z) => z.real)),
);

defineOnComplex(
  "IMAGINARY",
  "The imaginary part of a complex number.",
  withArgs((args) => measure(args, (z) => z.imaginary)),
);

defineOnComplex(
  "IMABS",
  "The modulus of a complex number.",
  withArgs((args) => measure(args, (z) => z.modulus)),
);

defineOnComplex(
  "IMARGUMENT",
  "The angle in radians of a complex number.",
  withArgs((args) => measure(args, (z) => (z.isZero ? DIV0 : z.angle))),
);

defineOnComplex(
  "IMCONJUGATE",
  "The conjugate of a complex number.",
  withArgs((args) => map(args, (z) => new Complex(z.real, -z.imaginary))),
);

defineOnComplex(
  "IMSQRT",
  "The principal square root of a complex number.",
  withArgs((args) => map(args, (z) => Complex.polar(sqrt(z.modulus), z.angle / 2))),
);

defineOnComplex(
  "IMEXP",
  "The exponential of a complex number.",
  withArgs((args) => map(args, (z) => Complex.polar(Math.exp(z.real), z.imaginary))),
);

defineOnComplex(
  "IMLN",
  "The natural logarithm of a complex number.",
  withArgs((args) => map(args, (z) => z.logarithm(1))),
);

defineOnComplex(
  "IMLOG10",
  "The base-10 logarithm of a complex number.",
  withArgs((args) => map(args, (z) => z.logarithm(Math.LOG10E))),
);

defineOnComplex(
  "IMLOG2",
  "The base-2 logarithm of a complex number.",
  withArgs((args) => map(args, (z) => z.logarithm(Math.LOG2E))),
);

defineOnComplex(
  "IMSIN",
  "The sine of a complex number.",
  withArgs((args) => map(args, (z) => z.sine())),
);

defineOnComplex(
  "IMCOS",
  "The cosine of a complex number.",
  withArgs((args) => map(args, (z) => z.cosine())),
);

defineOnComplex(
  "IMTAN",
  "The tangent of a complex number.",
  withArgs((args) => map(args, (z) => z.tangent())),
);

defineOnComplex(
  "IMCSC",
  "The cosecant of a complex number.",
  withArgs((args) => map(args, (z) => z.sine().reciprocal())),
);

defineOnComplex(
  "IMSEC",
  "The secant of a complex number.",
  withArgs((args) => map(args, (z) => z.cosine().reciprocal())),
);

defineOnComplex(
  "IMCOT",
  "The cotangent of a complex number.",
  withArgs((args) => map(args, (z) => z.tangent().reciprocal())),
);

defineOnComplex(
  "IMSINH",
  "The hyperbolic sine of a complex number.",
  withArgs((args) => map(args, (z) => z.hyperbolicSine())),
);

defineOnComplex(
  "IMCOSH",
  "The hyperbolic cosine of a complex number.",
  withArgs((args) => map(args, (z) => z.hyperbolicCosine())),
);

defineOnComplex(
  "IMCSCH",
  "The hyperbolic cosecant of a complex number.",
  withArgs((args) => map(args, (z) => z.hyperbolicSine().reciprocal())),
);

defineOnComplex(
  "IMSECH",
  "The hyperbolic secant of a complex number.",
  withArgs((args) => map(args, (z) => z.hyperbolicCosine().reciprocal())),
);
