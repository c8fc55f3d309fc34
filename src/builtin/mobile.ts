import { checkInteger } from "../../checkers/exact.js";
import { MOBILE_FAMILIES } from "../../generators/mobile/families.js";
import { MOBILE_PLAN } from "../../generators/mobile/plan.js";
import { shrinkMobile } from "../../generators/mobile/shrink.js";
import { balanceMobile } from "../../reference/mobile.js";
import { bruteMobile } from "../../reference/mobile-brute.js";
import { MOBILE_SUBTASKS, type Mobile, parseMobile } from "../../validators/mobile.js";
import { defineProblem } from "../problem/definition.js";
import { drawMobile } from "./pictures/mobile.js";

/** The paper's sample input is lost. This reconstruction has its differences and its answer, 42. */
const RECONSTRUCTED_SAMPLE = "7\n8 2 8 3\n1 4 3 5\n1 6 19 7\n4 0 4 0\n2 0 2 0\n11 0 11 0\n7 0 7 0\n";

export const mobile = defineProblem<Mobile>({
  id: "mobile",
  title: "Mobile Construction Set",
  source: "FARIO 2005",
  limits: { timeSeconds: 10, memoryMiB: 10, inputMiB: 1 },
  subtasks: MOBILE_SUBTASKS,
  samples: [RECONSTRUCTED_SAMPLE],
  parse: parseMobile,
  families: MOBILE_FAMILIES,
  plan: MOBILE_PLAN,
  solve: (input) => `${balanceMobile(input).best}\n`,
  brute: (input) => `${bruteMobile(input)}\n`,
  check: checkInteger,
  shrink: shrinkMobile,
  draw: drawMobile,
});
