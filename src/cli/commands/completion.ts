import yargs from "yargs";
import { BUILT_IN } from "../../builtin/builtin.js";
import { EXIT } from "../contract.js";
import { printLine, printNote } from "../output/print.js";
import { terminalWindow } from "../output/style.js";
import { ARGUMENTS, type ArgsOf, isCommand } from "../usage/arguments.js";
import { describeCommand, describeCommands } from "../usage/parser.js";
import { type CommandSyntax, usageError } from "../usage/syntax.js";

const SHELLS = ["bash", "zsh"];

/** yargs goes by the login shell, which need not be the one that is running. */
function setShell(shell: string): void {
  process.env.SHELL = shell;
  delete process.env.ZSH_NAME;
}

function scriptFor(shell: string): string {
  setShell(shell);
  let script = "";
  yargs()
    .scriptName("fario")
    .completion()
    .parseSync(["completion"], {}, (_error, _args, output) => {
      script = output;
    });
  return script;
}

const scriptForBoth = (): string => `if [ -n "\${ZSH_VERSION-}" ]; then
typeset -f compdef >/dev/null || { autoload -Uz compinit && compinit; }
${scriptFor("zsh")}else
${scriptFor("bash")}fi`;

/** What is offered for an argument that also takes other words. */
function usualWords({ positionals, options }: CommandSyntax): Record<string, string[]> {
  const ids = BUILT_IN.map(({ id }) => id);
  const words = Object.entries({ problem: ids, problems: ids, shell: SHELLS });
  return Object.fromEntries(words.filter(([name]) => name in positionals || name in options));
}

/** Answers the script, which passes the words of the line. Where nothing is offered, the shell offers files. */
export async function printCompletions([_program, ...typed]: readonly string[]): Promise<number> {
  // Only the script for zsh exports this.
  setShell(process.env.COMP_CWORD ? "zsh" : "bash");
  const [name] = typed;
  const current = typed.at(-1) ?? "";
  const isFlag = current.startsWith("-");
  const offers =
    typed.length > 1 && isCommand(name)
      ? describeCommand(name).choices(usualWords(ARGUMENTS[name])).getCompletion(typed)
      : describeCommands().getCompletion([isFlag ? "--" : ""]);
  for (const offer of await offers)
    if (offer.startsWith(current) && offer.startsWith("-") === isFlag) printLine(offer);
  return EXIT.good;
}

export async function run({ shell }: ArgsOf<"completion">): Promise<number> {
  if (shell !== undefined && !SHELLS.includes(shell))
    throw usageError(`there is completion for ${SHELLS.join(" and ")}, and not for ${shell}`);
  // On a terminal the script would only scroll past.
  if (!terminalWindow()) printLine(scriptForBoth());
  else
    printNote("Add this line to ~/.bashrc or ~/.zshrc, and open a new shell:\n  source <(fario completion)");
  return EXIT.good;
}
