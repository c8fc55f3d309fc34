/** The files that show each format of package, the surest first. A legacy Kattis package need not have a problem.yaml. */
export const MARKS = [
  { names: ["problem.xml"], format: "polygon" },
  { names: ["problem.yaml"], format: "kattis" },
  { names: ["task.yaml"], format: "cms" },
  { names: ["task.yaml.orig"], format: "cms" },
  { names: ["problem.json", "subtasks.json"], format: "tps" },
  { names: ["problem.json", "subtasks", "tests"], format: "tps-export" },
  { names: ["info.toml"], format: "library-checker" },
  { names: ["data/secret"], format: "kattis" },
  { names: ["domjudge-problem.ini", "data"], format: "kattis" },
] as const;
