import { gcd } from "../../reference/gcd.js";
import { type SwingTable, swingTable } from "../../reference/monkey.js";
import { MONKEY } from "../../validators/monkey.js";

/** A swing rule that is slightly off. */
interface Slip {
  name: string;
  allows(dx: number, dy: number, reach: number): boolean;
}

const within = (dx: number, dy: number, reach: number): boolean => dx * dx + dy * dy <= reach * reach;
const clear = (dx: number, dy: number): boolean => gcd(dx, dy) === 1;

export const SLIPS: readonly Slip[] = [
  { name: "no blocking", allows: within },
  { name: "shorter than L", allows: (dx, dy, l) => clear(dx, dy) && dx * dx + dy * dy < l * l },
  { name: "length rounded", allows: (dx, dy, l) => clear(dx, dy) && within(dx, dy, l + 0.5) },
  { name: "square reach", allows: (dx, dy, l) => clear(dx, dy) && Math.max(dx, dy) <= l },
  { name: "diamond reach", allows: (dx, dy, l) => clear(dx, dy) && dx + dy <= l },
  { name: "axes never block", allows: (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || dx * dy === 0) },
  {
    name: "only axes and diagonals block",
    allows: (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || (dx * dy > 0 && dx !== dy)),
  },
  { name: "only midpoints block", allows: (dx, dy, l) => within(dx, dy, l) && gcd(dx, dy) % 2 === 1 },
  { name: "diagonals never block", allows: (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || dx === dy) },
  { name: "L² + 1", allows: (dx, dy, l) => clear(dx, dy) && dx * dx + dy * dy <= l * l + 1 },
];

const tablesByReach = new Map<number, readonly SwingTable[]>();

/** The true table and then one for each slip, remembered because a search asks for them often. */
export function slipTables(reach: number): readonly SwingTable[] {
  const tables = tablesByReach.get(reach) ?? [
    swingTable(MONKEY.maxSide, reach),
    ...SLIPS.map(({ allows }) => swingTable(MONKEY.maxSide, reach, (dx, dy) => allows(dx, dy, reach))),
  ];
  tablesByReach.set(reach, tables);
  return tables;
}
