import { gcd } from "../../reference/gcd.js";
import { type SwingRule, type SwingTable, swingRule, swingTable } from "../../reference/monkey.js";
import { MONKEY } from "../../validators/monkey.js";

/** A way of counting swings that is slightly off. */
interface Slip {
  name: string;
  table(reach: number): SwingTable;
}

const SIDE = MONKEY.maxSide;
const within = (dx: number, dy: number, reach: number): boolean => dx * dx + dy * dy <= reach * reach;
const clear = (dx: number, dy: number): boolean => gcd(dx, dy) === 1;

function ruled(name: string, allows: (dx: number, dy: number, reach: number) => boolean): Slip {
  return { name, table: (reach) => swingTable(SIDE, reach, (dx, dy) => allows(dx, dy, reach)) };
}

/** Always takes the swing that lands nearest to the goal. */
function greedyTable(reach: number, rule: SwingRule): SwingTable {
  const steps: [number, number][] = [];
  for (let dx = 0; dx <= reach; dx++)
    for (let dy = 0; dy <= reach; dy++) if (rule(dx, dy)) steps.push([dx, dy]);
  const swings = new Uint16Array(SIDE * SIDE);
  const count = (x: number, y: number): number => {
    if (x + y === 0 || swings[x * SIDE + y] > 0) return swings[x * SIDE + y];
    const left = (step: [number, number]): number =>
      (x - step[0]) * (x - step[0]) + (y - step[1]) * (y - step[1]);
    const [dx, dy] = steps.reduce((best, step) => (left(step) < left(best) ? step : best));
    swings[x * SIDE + y] = swings[y * SIDE + x] = 1 + count(Math.abs(x - dx), Math.abs(y - dy));
    return swings[x * SIDE + y];
  };
  for (let x = 0; x < SIDE; x++) for (let y = 0; y <= x; y++) count(x, y);
  return { width: SIDE, swings };
}

export const SLIPS: readonly Slip[] = [
  ruled("no blocking", within),
  ruled("shorter than L", (dx, dy, l) => clear(dx, dy) && dx * dx + dy * dy < l * l),
  ruled("length rounded", (dx, dy, l) => clear(dx, dy) && within(dx, dy, l + 0.5)),
  ruled("square reach", clear),
  ruled("diamond reach", (dx, dy, l) => clear(dx, dy) && dx + dy <= l),
  ruled("axes never block", (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || dx * dy === 0)),
  ruled(
    "only axes and diagonals block",
    (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || (dx * dy > 0 && dx !== dy)),
  ),
  ruled("only midpoints block", (dx, dy, l) => within(dx, dy, l) && gcd(dx, dy) % 2 === 1),
  ruled("diagonals never block", (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || dx === dy)),
  ruled("one less than L", (dx, dy, l) => clear(dx, dy) && within(dx, dy, l - 1)),
  { name: "greedy route", table: (reach) => greedyTable(reach, swingRule(reach)) },
  ruled(
    "only whole slopes block",
    (dx, dy, l) => within(dx, dy, l) && (clear(dx, dy) || gcd(dx, dy) < Math.min(dx, dy)),
  ),
];

const tablesByReach = new Map<number, readonly SwingTable[]>();

/** The true table and then one for each slip, remembered because a search asks for them often. */
export function slipTables(reach: number): readonly SwingTable[] {
  const tables = tablesByReach.get(reach) ?? [
    swingTable(SIDE, reach),
    ...SLIPS.map(({ table }) => table(reach)),
  ];
  tablesByReach.set(reach, tables);
  return tables;
}
