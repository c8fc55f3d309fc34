import { benchAudit } from "./audits.js";
import { benchAutomatic } from "./automatic.js";
import { benchConstructs } from "./constructs.js";
import { benchContest, benchNational, benchWorkers } from "./contests.js";
import { benchForking } from "./forking.js";
import { benchFormats } from "./formats.js";
import { benchEdit, benchFuzz, benchGrade, benchStartUp } from "./grading.js";
import { benchHack } from "./hack.js";
import { benchLarge } from "./large.js";
import { benchAccepted, benchMarks } from "./packs.js";
import { benchReferences, benchRiver } from "./references.js";
import { benchStress } from "./stress.js";
import { fario } from "./workbench.js";
import { benchWrongSets } from "./wrong-solutions/marks.js";

const PARTS: Record<string, () => Promise<void>> = {
  "start-up": benchStartUp,
  grade: benchGrade,
  edit: benchEdit,
  large: benchLarge,
  formats: benchFormats,
  constructs: benchConstructs,
  automatic: benchAutomatic,
  fuzz: benchFuzz,
  stress: benchStress,
  forking: benchForking,
  hack: benchHack,
  audit: benchAudit,
  marks: benchMarks,
  "wrong-sets": benchWrongSets,
  accepted: benchAccepted,
  references: benchReferences,
  river: benchRiver,
  contest: benchContest,
  national: benchNational,
  workers: benchWorkers,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (chosen.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`the parts are: ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}
// The supervisor is compiled once on a machine, which is no part of any figure.
await fario("doctor");
for (const name of chosen) await PARTS[name]();
