// Checks what the application declares, and keeps a copy that it cannot change.

import type { ParameterInfo } from "../catalogue/functions.js";
import { AbacistError } from "../errors.js";
import type { FunctionDefinition, ParameterDetails, ParameterType } from "./interface.js";

export interface Declaration {
  name: string;
  description: string;
  isVolatile: boolean;
  isAsync: boolean;
  /** `call` is the definition's `callBatch`. */
  isBatch: boolean;
  params: ParameterDetails[];
  call: (...args: unknown[]) => unknown;
}

const MAX_PARAMETERS = 255;

/** Each type in a signature of assembly/functions/parameter.ts. */
const KINDS: Record<ParameterType, string> = {
  number: "number",
  text: "text",
  boolean: "bool",
  any: "any",
  range: "list",
};

const BOUNDS = { above: "number", atLeast: "number", below: "number", atMost: "number" };
const PARAMETER_FIELDS = { type: "string", name: "string", optional: "boolean", repeats: "boolean" };
const FUNCTION_FIELDS = {
  params: "object",
  call: "function",
  callBatch: "function",
  description: "string",
  volatile: "boolean",
  async: "boolean",
};

export function badDeclaration(subject: string, fault: string): AbacistError {
  return new AbacistError("BAD_VALUE", `${subject} ${fault}.`);
}

/** Refuses unknown fields too: a misspelt bound would otherwise pass unseen. */
export function checkFields(subject: string, given: unknown, types: Record<string, string>): void {
  const known = Object.keys(types).join(", ");
  if (typeof given !== "object" || given === null) throw badDeclaration(subject, `must be an object with: ${known}`);
  for (const [field, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(types, field)) throw badDeclaration(subject, `cannot have \`${field}\`, only: ${known}`);
    if (typeof value !== types[field] || Number.isNaN(value))
      throw badDeclaration(subject, `needs a value of type ${types[field]} for \`${field}\``);
  }
}

function parametersOf(name: string, params: FunctionDefinition["params"]): ParameterDetails[] {
  const list: ParameterDetails[] = [];
  for (const given of params) {
    const subject = `Parameter ${list.length + 1} of ${name}`;
    const param = typeof given === "string" ? { type: given } : { ...given };
    if (!Object.hasOwn(KINDS, param.type))
      throw badDeclaration(subject, `needs one of these types: ${Object.keys(KINDS).join(", ")}`);
    checkFields(subject, param, param.type === "number" ? { ...PARAMETER_FIELDS, ...BOUNDS } : PARAMETER_FIELDS);
    if (list.at(-1)?.repeats) throw badDeclaration(subject, "follows one that repeats, which must be the last");
    if (list.at(-1)?.optional && !param.optional)
      throw badDeclaration(subject, "must be optional, as the one before is");
    list.push(param);
  }
  return list;
}

export function declarationOf(name: string, definition: unknown): Declaration {
  const subject = `The definition of ${name}`;
  checkFields(subject, definition, FUNCTION_FIELDS);
  const {
    params,
    call,
    callBatch,
    description = "",
    volatile = false,
    async = false,
  } = definition as FunctionDefinition;
  if (!Array.isArray(params) || params.length > MAX_PARAMETERS)
    throw badDeclaration(subject, `needs \`params\`, an array of up to ${MAX_PARAMETERS} such as ["number", "range"]`);
  const body = call ?? callBatch;
  if (!body || (call && callBatch)) throw badDeclaration(subject, "needs `call`, a function, or else `callBatch`");
  // A batch learns how many rows it has from its columns.
  if (callBatch && !parametersOf(name, params).some((param) => !param.optional))
    throw badDeclaration(subject, "needs a parameter that is not optional, as it has `callBatch`");
  return {
    name,
    description,
    isVolatile: volatile,
    isAsync: async || Object.prototype.toString.call(body) === "[object AsyncFunction]",
    isBatch: !call,
    params: parametersOf(name, params),
    call: body as Declaration["call"],
  };
}

export function signatureOf({ params }: Declaration): string {
  return params
    .map(({ type, optional, repeats }) => `x:${KINDS[type]}${repeats ? "..." : optional ? "?" : ""}`)
    .join(", ");
}

export function describeParameters({ params }: Declaration): ParameterInfo[] {
  return params.map(({ type, name, optional = false, repeats = false }, index) => ({
    name: name ?? `${type}${index + 1}`,
    type,
    optional,
    repeats,
  }));
}

export function isWithinBounds(param: ParameterDetails, number: number): boolean {
  const { above = -Infinity, atLeast = -Infinity, below = Infinity, atMost = Infinity } = param;
  return number > above && number >= atLeast && number < below && number <= atMost;
}
