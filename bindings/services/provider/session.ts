import { AbacistError } from "../../errors.js";
import { messageOf } from "../../messages.js";
import { CellError, type CellValue, type ErrorCode } from "../../values.js";
import * as cubes from "./cubes.js";
import type { Provider } from "./interface.js";
import { type Meaning, Meanings, type Operand } from "./meanings.js";

interface External {
  needs: keyof Provider;
  answer(call: cubes.Call): cubes.Answer;
  unreachable: ErrorCode;
  unknown: ErrorCode;
}

const onCube = (needs: keyof Provider, answer: External["answer"]): External => ({
  needs,
  answer,
  unreachable: "#NAME?",
  unknown: "#N/A",
});

function realTimeData(call: cubes.Call): cubes.Answer {
  const topics = Array.from({ length: call.count - 2 }, (_, i) => call.text(i + 2));
  return call.provider.realTimeData(call.text(0), call.text(1), topics);
}

const EXTERNALS: Record<string, External> = {
  CUBEKPIMEMBER: onCube("cubeKpiMember", cubes.cubeKpiMember),
  CUBEMEMBER: onCube("cubeMember", cubes.cubeMember),
  CUBEMEMBERPROPERTY: onCube("cubeMemberProperty", cubes.cubeMemberProperty),
  CUBERANKEDMEMBER: onCube("cubeSet", cubes.cubeRankedMember),
  CUBESET: onCube("cubeSet", cubes.cubeSet),
  CUBESETCOUNT: { ...onCube("cubeSet", cubes.cubeSetCount), unknown: "#VALUE!" },
  CUBEVALUE: onCube("cubeValue", cubes.cubeValue),
  RTD: { needs: "realTimeData", answer: realTimeData, unreachable: "#N/A", unknown: "#N/A" },
  WEBSERVICE: {
    needs: "webService",
    answer: (call) => call.provider.webService(call.text(0)),
    unreachable: "#VALUE!",
    unknown: "#VALUE!",
  },
};

/** One workbook's dealings with the application's provider. */
export class ProviderSession {
  readonly meanings = new Meanings();
  readonly #provider: Provider;
  readonly #warn: (message: string) => void;
  /** Each function is warned about once, however many cells call it. */
  readonly #failed = new Set<string>();

  constructor(provider: Provider = {}, warn: (message: string) => void = () => {}) {
    if (typeof provider !== "object" || provider === null) {
      throw new AbacistError("BAD_OPTION", "The option `provider` takes an object, with methods such as `webService`.");
    }
    this.#provider = provider;
    this.#warn = warn;
  }

  answers(name: string): boolean {
    return typeof this.#provider[EXTERNALS[name].needs] === "function";
  }

  /** Never throws, because the core is in the middle of a formula. */
  ask(name: string, operands: Operand[][]): { value: CellValue; meaning?: Meaning } {
    const { answer, unreachable, unknown } = EXTERNALS[name];
    if (!this.answers(name)) return { value: new CellError(unreachable) };
    try {
      const given = answer(this.#call(operands));
      if (given === undefined) return { value: new CellError(unknown) };
      if (given === null) return { value: "" };
      if (["number", "string", "boolean"].includes(typeof given)) return { value: given as CellValue };
      const meaning = given as Meaning;
      if (typeof meaning.caption === "string") return { value: meaning.caption, meaning };
      throw new TypeError(`it gave ${Object.prototype.toString.call(given)}, not a number, text or logical.`);
    } catch (error) {
      if (!this.#failed.has(name)) this.#warn(`The provider failed to answer ${name}: ${messageOf(error)}`);
      this.#failed.add(name);
      return { value: new CellError(unreachable) };
    }
  }

  #call(operands: Operand[][]): cubes.Call {
    return {
      provider: this.#provider as Required<Provider>,
      count: operands.length,
      meanings: (position) =>
        (operands[position] ?? []).map((operand) => this.meanings.of(operand)).filter((meaning) => meaning.expression),
      text: (position) => String(operands[position]?.[0]?.value ?? ""),
      number: (position) => Number(operands[position]?.[0]?.value ?? 0),
    };
  }
}
