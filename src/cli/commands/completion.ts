import { BUILT_IN } from "../../builtin/builtin.js";
import { EXIT } from "../contract.js";
import { printLine, printNote } from "../output/print.js";
import { terminalWindow } from "../output/style.js";
import { ARGUMENTS, type ArgsOf } from "../usage/arguments.js";
import { type Argument, type CommandSyntax, usageError } from "../usage/syntax.js";

const SHELLS = ["bash", "zsh"];
const BUILT_IN_IDS = BUILT_IN.map(({ id }) => id);

/** What may stand for an argument, besides a file. */
function wordsFor(name: string, { choices }: Argument): readonly string[] {
  return choices ?? { problem: BUILT_IN_IDS, problems: BUILT_IN_IDS, shell: SHELLS }[name] ?? [];
}

/** The branches of a `case` on "command previous-word current-word". Names and choices are plain words, and need no quotes. */
function branchesFor(command: string, { positionals, options }: CommandSyntax): string[] {
  const shown = Object.entries(options).filter(([, { hidden }]) => !hidden);
  const branch = (pattern: string, words: readonly string[]): string[] =>
    words.length === 0 ? [] : [`    ${pattern}) offered="${words.join(" ")}" ;;`];
  const [first] = Object.entries(positionals);
  return [
    ...branch(`"${command} "*" -"*`, [...shown.map(([name]) => `--${name}`), "--help"]),
    ...shown.flatMap(([name, option]) => branch(`"${command} --${name} "*`, wordsFor(name, option))),
    ...(first ? branch(`"${command} ${command} "*`, wordsFor(...first)) : []),
  ];
}

/** One script serves both shells, as zsh can run bash's completions. */
const script = (): string => `# Completion of fario, for bash and zsh: source <(fario completion)
if [ -n "\${ZSH_VERSION-}" ]; then
  typeset -f compdef >/dev/null || { autoload -Uz compinit && compinit; }
  autoload -Uz bashcompinit && bashcompinit
fi
_fario() {
  local current="\${COMP_WORDS[COMP_CWORD]}" previous="\${COMP_WORDS[COMP_CWORD-1]}" offered=""
  case "\${COMP_WORDS[1]} $previous $current" in
${Object.entries(ARGUMENTS)
  .flatMap(([command, syntax]) => branchesFor(command, syntax))
  .join("\n")}
  esac
  if [ "$COMP_CWORD" = 1 ]; then offered="${Object.keys(ARGUMENTS).join(" ")} --help --version"; fi
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
}
complete -o default -F _fario fario`;

export async function run({ shell }: ArgsOf<"completion">): Promise<number> {
  if (shell !== undefined && !SHELLS.includes(shell))
    throw usageError(`there is completion for ${SHELLS.join(" and ")}, and not for ${shell}`);
  // On a terminal the script would only scroll past.
  if (!terminalWindow()) printLine(script());
  else
    printNote("Add this line to ~/.bashrc or ~/.zshrc, and open a new shell:\n  source <(fario completion)");
  return EXIT.good;
}
