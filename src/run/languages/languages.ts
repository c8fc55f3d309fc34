import { C, CPP, GO, PASCAL, RUST } from "./compiled.js";
import { JAVA } from "./java.js";
import type { Language } from "./language.js";
import { JAVASCRIPT, TYPESCRIPT } from "./node.js";
import { PYPY, PYTHON } from "./python.js";
import { PYTHON2, SCRIPTED } from "./setters.js";

export const LANGUAGES: readonly Language[] = [
  C,
  CPP,
  PYTHON,
  JAVA,
  JAVASCRIPT,
  PASCAL,
  RUST,
  TYPESCRIPT,
  GO,
  PYPY,
];

export const builtInLanguage = (id: string): Language | undefined =>
  [...LANGUAGES, PYTHON2, SCRIPTED].find((each) => each.id === id);
