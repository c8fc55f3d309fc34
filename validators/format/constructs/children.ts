// A tree that is given by each vertex's children: round i of a repeat is vertex i.
import type { Position } from "../../input-reader.js";
import { constant, numbered } from "../expressions.js";
import { mayExceed } from "../missing-elements.js";
import type {
  Block,
  Children,
  Count,
  Expression,
  NumberField,
  Repeat,
  RoundSource,
  RoundsCpp,
  RoundWatcher,
  Variable,
  VertexNumbers,
} from "../model.js";
import type { Scope } from "../scope.js";
import type { FieldSyntax } from "../syntax.js";
import { FormatError } from "../tokens.js";
import { findGraphFault } from "./graph.js";

const HINT =
  "write l: child(n) or 0, r: child(n) or 0 for fixed places, and k: 0..n, c[k]: child(n) for a list";

export function childBounds(
  { at }: FieldSyntax,
  vertices: Expression,
  { first, none }: VertexNumbers,
  scope: Scope,
): { low: Expression; high: Expression } {
  const count = scope.outer?.isBranch ? undefined : scope.outer?.loop.count;
  if (!count?.isStated || mayExceed(count.high, vertices) || mayExceed(vertices, count.high))
    throw new FormatError(
      at,
      "a child must stand in a repeat that has a round for each vertex",
      "write repeat n: above it",
    );
  const { low, high } = numbered(first, vertices);
  if (none === undefined) return { low, high };
  if (none >= first)
    throw new FormatError(at, `${none} is a vertex, so it cannot stand for no child`, "write or -1");
  return { low: constant(none), high };
}

/** The count itself, or the value of the same round that states it. */
function lengthOfList(count: Count, { items }: Block): Variable | undefined {
  const { high, isStated } = count;
  if (!isStated) return count;
  return high.kind === "variable" && items.some((item) => item === high.variable) ? high.variable : undefined;
}

/** Undefined if the block has no child. */
export function findChildren({ block }: Scope, at: Position): Children | undefined {
  const fields = block.items.filter(
    (item): item is NumberField => item.kind === "number" && item.role === "child",
  );
  if (fields.length === 0) return undefined;
  const [{ array, vertexNumbers }] = fields;
  const isFixed = ({ array: own }: NumberField): boolean =>
    !own || own.count.hull.low === own.count.hull.high;
  const listed = array && lengthOfList(array.count, block);
  const isList = fields.length === 1 && listed !== undefined && !fields.every(isFixed);
  const areAlike = fields.every(
    ({ vertexNumbers: own }) => own?.first === vertexNumbers?.first && own?.none === vertexNumbers?.none,
  );
  if (!vertexNumbers || !areAlike || !(isList || (vertexNumbers.none !== undefined && fields.every(isFixed))))
    throw new FormatError(at, "no vertex could be a leaf, or the children are not all written alike", HINT);
  for (const field of fields) if (field.array) field.array.isIndexed = true;
  return { fields, ...vertexNumbers, listLength: isList ? listed : undefined };
}

export function watchChildren(
  { count, position }: Repeat,
  { fields, first, none }: Children,
  source: RoundSource,
): RoundWatcher {
  const { slots, arrays } = source.values;
  const [from, to, starts]: number[][] = [[], [], []];
  return {
    see(start) {
      for (const { slot, array } of fields)
        for (const child of array ? arrays[slot] : [slots[slot]]) {
          if (child === none) continue;
          if (child < first) source.fail(() => `there is no vertex ${child}`, start);
          from.push(Number(slots[position.slot]) - 1);
          to.push(Number(child) - first);
          starts.push(start);
        }
    },
    finish() {
      const vertices = Number(slots[count.slot]);
      const rules = {
        first,
        connected: true,
        acyclic: true,
        loopless: true,
        rooted: true,
        directed: false,
        simple: false,
        ordered: false,
        distinct: false,
      };
      const fault =
        vertices > 0 &&
        findGraphFault({ vertices, from: Int32Array.from(from), to: Int32Array.from(to) }, rules);
      if (!fault) return;
      const { edge, message } = fault;
      const subject =
        edge === undefined
          ? "the tree of the children"
          : `the child ${to[edge] + first} of vertex ${from[edge] + first}`;
      source.fail(() => `${subject} ${message}`, starts.at(edge ?? 0));
    },
  };
}

/** With the class of `fario_format_graph.h`. */
export function childrenInCpp(
  { fields, first, none }: Children,
  names: { own: string; count: string; position: string; of(field: NumberField): string },
): RoundsCpp {
  const { own, count, position } = names;
  const adding = (child: string): string =>
    `${none === undefined ? "" : `if (${child} != ${none}) `}${own}.addChild(in, ${position} - ${1 - first}, ${child});`;
  return {
    before: [`Graph ${own}(${count}, ${first});`],
    end: fields.map((field) =>
      field.array
        ? `for (const Int& child : ${names.of(field)}all) ${adding("child")}`
        : adding(names.of(field)),
    ),
    after: [`${own}.check(in, CONNECTED | ACYCLIC | LOOPLESS | ROOTED);`],
  };
}
