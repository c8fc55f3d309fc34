import { type Areas, printAreas } from "../../validators/river.js";
import { scaledDown, withOneLowered, withoutStretches } from "../shrink-steps.js";

export function* shrinkAreas(areas: Areas): Generator<string> {
  for (const steps of [withoutStretches(areas, 1), scaledDown(areas), withOneLowered(areas, 1)]) {
    for (const smaller of steps) yield printAreas(smaller);
  }
}
