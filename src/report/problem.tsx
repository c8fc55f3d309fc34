import { printable } from "../../validators/quote.js";
import type { Board } from "./board.js";
import { Spread, Usage, Values } from "./charts.js";
import { Matrix } from "./matrix.js";
import { Panel } from "./panel.js";
import { flat } from "./parts.js";

export const ProblemHeading = ({ board: { title, limits }, anchor }: { board: Board; anchor?: string }) => (
  <h2 id={anchor}>
    {printable(title)} <small>{`${limits.timeSeconds} s · ${limits.memoryMiB} MiB`}</small>
  </h2>
);

/** `page` has the panels of the tests, if this one does not. */
export const Charts = ({ board, page }: { board: Board; page?: string }) => (
  <>
    <div class="charts">
      {board.rows.length > 1 && <Spread board={board} />}
      <Usage board={board} />
    </div>
    {board.valueName && <Values board={board} page={page} />}
  </>
);

export const Panels = ({ board }: { board: Board }) => (
  <>
    {board.tests.map(({ name }, index) => (
      <div key={name} dangerouslySetInnerHTML={flat(<Panel board={board} index={index} />)} />
    ))}
  </>
);

export function ProblemView({ board, anchor }: { board: Board; anchor?: string }) {
  return (
    <section>
      <ProblemHeading board={board} anchor={anchor} />
      <Matrix board={board} />
      <Charts board={board} />
      <Panels board={board} />
    </section>
  );
}
