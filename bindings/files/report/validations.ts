import { compact } from "../../attachments/plain.js";
import { areasIn, areasText } from "../../following/areas.js";
import { operandsOf, spelled } from "../../report/rules/formulas.js";
import {
  COMPARED_TYPES,
  choicesIn,
  DEFAULT_VALIDATION,
  listText,
  SEVERITIES,
  VALIDATIONS,
  type ValidationRule,
} from "../../report/rules/validations.js";
import { quoted } from "../../text.js";
import type { XmlNode } from "../editable/xml-node.js";
import { field, spotsNamed } from "../following/spots.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { comparisonIn } from "./format-reader.js";
import { listXml } from "./kind-xml.js";
import { among, bareFormula } from "./reading.js";

function criterionIn(node: XmlNode): ValidationRule | undefined {
  const name = node.attribute("type") ?? "none";
  const formulas = ["formula1", "formula2"].map((each) =>
    bareFormula((node.first(`${each}/f`) ?? node.first(each))?.text),
  );
  const [formula] = formulas;
  if (name === "none") return { type: "any" };
  if (name === "custom" && formula) return { type: name, formula: `=${formula}` };
  if (name === "list" && formula) {
    const list = /^"((?:[^"]|"")*)"$/.exec(formula)?.[1].replaceAll('""', '"');
    const choices = list === undefined ? { source: `=${formula}` } : { values: choicesIn(list) };
    // The attribute means the opposite of what it says.
    return { type: name, ...choices, dropdown: !node.flag("showDropDown") };
  }
  const [type, comparison] = [among(COMPARED_TYPES, name), comparisonIn(node, formulas)];
  return type && comparison && { type, ...comparison };
}

function ruleIn(node: XmlNode): ValidationRule | undefined {
  const criterion = criterionIn(node);
  const texts = [...(node.flag("showInputMessage") ? ["prompt", "promptTitle"] : []), "error", "errorTitle"];
  const rule = {
    ...criterion,
    allowBlank: node.flag("allowBlank"),
    ...Object.fromEntries(texts.map((name) => [name, node.attribute(name)])),
    severity: node.flag("showErrorMessage") ? among(SEVERITIES, node.attribute("errorStyle")) : "none",
  };
  return criterion && (compact(rule, DEFAULT_VALIDATION) as ValidationRule);
}

function formulasOf(rule: ValidationRule): string[] {
  if (rule.type === "any") return [];
  if (rule.type === "custom") return [spelled(rule.formula)];
  if (rule.type !== "list") return operandsOf(rule);
  return [rule.values ? quoted(listText(rule.values)) : spelled(rule.source)];
}

export const VALIDATIONS_XML = listXml(
  VALIDATIONS,
  ({ root }) =>
    spotsNamed(root, "dataValidation").flatMap((spot) => {
      const [areas, rule] = [areasIn(field(spot.node, "sqref")), ruleIn(spot.node)];
      return rule && areas.length ? [{ item: { areas, rule }, spots: [spot] }] : [];
    }),
  ({ root }, items) => {
    const list = root.ensure("dataValidations", WORKSHEET_ORDER);
    for (const { areas, rule } of items) {
      const { type, severity, allowBlank = true, errorTitle, error, promptTitle, prompt } = rule;
      const node = list.append("dataValidation", {
        type: type === "any" ? undefined : type,
        errorStyle: severity === "none" ? undefined : severity,
        operator: "operator" in rule ? rule.operator : undefined,
        allowBlank,
        showDropDown: "dropdown" in rule || undefined,
        showInputMessage: true,
        showErrorMessage: severity !== "none",
        errorTitle,
        error,
        promptTitle,
        prompt,
        sqref: areasText(areas),
      });
      for (const [index, formula] of formulasOf(rule).entries()) node.append(`formula${index + 1}`).text = formula;
    }
    list.recount();
  },
);
