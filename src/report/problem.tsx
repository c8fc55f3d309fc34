import { printable } from "../../validators/quote.js";
import type { Board } from "./board.js";
import { Spread, Usage, Values } from "./charts.js";
import { Matrix } from "./matrix.js";
import { Panel } from "./panel.js";
import { flat } from "./parts.js";

export function ProblemView({ board, anchor }: { board: Board; anchor?: string }) {
  const { title, limits, rows, tests, valueName } = board;
  return (
    <section>
      <h2 id={anchor}>
        {printable(title)} <small>{`${limits.timeSeconds} s · ${limits.memoryMiB} MiB`}</small>
      </h2>
      <Matrix board={board} />
      <div class="charts">
        {rows.length > 1 && <Spread board={board} />}
        <Usage board={board} />
      </div>
      {valueName && <Values board={board} />}
      {tests.map(({ name }, index) => (
        <div key={name} dangerouslySetInnerHTML={flat(<Panel board={board} index={index} />)} />
      ))}
    </section>
  );
}
