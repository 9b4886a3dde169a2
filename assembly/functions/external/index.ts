// The functions that ask the application's provider. bindings/services/provider/ gives each its meaning.
import { lowerCase } from "../../values/letters";
import { VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { ask } from "./request";

category("External");

const ASKS = Flag.External | Flag.PerCell | Flag.BoundsGiveValueError;
const LONGEST_URL = 2048;

function webService(args: Args): Value {
  const url = lowerCase(args.text(0));
  const isWebAddress = url.startsWith("http://") || url.startsWith("https://");
  return isWebAddress && url.length <= LONGEST_URL ? ask("WEBSERVICE", args) : VALUE_ERROR;
}

function cubeSet(args: Args): Value {
  const sortsByMeasure = args.int(3) === 1 || args.int(3) === 2;
  return sortsByMeasure && !args.has(4) ? VALUE_ERROR : ask("CUBESET", args);
}

define("WEBSERVICE", "url:text", "The text that a web address returns.", withArgs(webService), ASKS);

define(
  "RTD",
  "program:text, server:text, topic:text...",
  "The present value of a topic from a source of real-time data.",
  withArgs((args) => ask("RTD", args)),
  ASKS | Flag.Volatile,
);

define(
  "CUBEMEMBER",
  "connection:text, member:range, caption:text?",
  "A member or tuple of a cube, shown by its caption.",
  withArgs((args) => ask("CUBEMEMBER", args)),
  ASKS,
);

define(
  "CUBEKPIMEMBER",
  "connection:text, kpi:text, property:int>=1<=6, caption:text?",
  "The member for a key performance indicator's value, goal, status, trend, weight or current time.",
  withArgs((args) => ask("CUBEKPIMEMBER", args)),
  ASKS,
);

define(
  "CUBEMEMBERPROPERTY",
  "connection:text, member:range, property:text",
  "A property of a member of a cube.",
  withArgs((args) => ask("CUBEMEMBERPROPERTY", args)),
  ASKS,
);

define(
  "CUBESET",
  "connection:text, set:range, caption:text?, sort_order:int>=0<=6=0, sort_by:range?",
  "A set of members of a cube, shown by a caption.",
  withArgs(cubeSet),
  ASKS,
);

define(
  "CUBESETCOUNT",
  "set:range",
  "The number of members in a set from CUBESET.",
  withArgs((args) => ask("CUBESETCOUNT", args)),
  ASKS,
);

define(
  "CUBERANKEDMEMBER",
  "connection:text, set:range, rank:int>=1, caption:text?",
  "The member at a position in a set.",
  withArgs((args) => ask("CUBERANKEDMEMBER", args)),
  ASKS,
);

define(
  "CUBEVALUE",
  "connection:text, member:range?...",
  "A cube's value where members, tuples and sets meet.",
  withArgs((args) => ask("CUBEVALUE", args)),
  ASKS,
);
