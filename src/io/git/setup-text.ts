// The text that `install` writes. Git runs hooks and merge drivers with its own sh, on Windows too.
import type { Installation, InstalledFile } from './installation.js';

/** The hooks that we install. For a merge without conflicts, git runs only pre-merge-commit. */
export const HOOKS = ['pre-commit', 'pre-merge-commit'];
export const DRIVER = 'addrules';
export const BLOCK_START = '# >>> addrules ';
/** The pre-commit tool reads this line itself to start an existing hook, and on Windows it cannot find /bin/sh. */
export const SHEBANG = '#!/usr/bin/env sh\n';
const LAUNCHER = '"$(git rev-parse --git-common-dir)/addrules/run"';

/**
 * If addrules cannot start, the file is merged as plain text, so that the other side's changes are not lost. The
 * launcher prints what is missing.
 */
export const DRIVER_COMMAND =
  `if sh ${LAUNCHER} --version >/dev/null; then sh ${LAUNCHER} merge --marker-size %L -- %O %A %B %P; ` +
  `else echo 'addrules did not start, so this file is merged as plain text. Run "addrules install" again, then "addrules check":' %P >&2; ` +
  'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B; fi';

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

const START_EXECUTABLE = `for own in "$executable" "$executable_link"; do [ -x "$own" ] && exec "$own" "$@"; done
missing="addrules is no longer at $executable"`;

const START_SCRIPT = `missing="addrules is no longer at $script"
[ -f "$script" ] || script=$script_link
if [ -f "$script" ]; then
  for own in "$node" "$node_link" "$(command -v node)"; do [ -x "$own" ] && exec "$own" "$script" "$@"; done
  missing="Node is no longer at $node"
fi`;

/**
 * The launcher script holds this machine's paths. They cannot be in the hook, because a hooks folder may be committed.
 * The Unity editor package reads the lines that set these paths.
 */
export function launcherText(installation: Installation): string {
  const paths = Object.entries<InstalledFile>(installation).map(
    ([name, { path, link }]) => `${name}=${shellWord(path)}\n${name}_link=${shellWord(link)}\n`,
  );
  return `#!/bin/sh
# Written by "addrules install". Graphical git clients often have neither node nor addrules on their PATH.
${paths.join('')}${'executable' in installation ? START_EXECUTABLE : START_SCRIPT}
addrules --version >/dev/null 2>&1 && exec addrules "$@"
printf '%s\\n' "addrules: $missing. In a terminal where addrules works, run \\"addrules install\\" in this clone again." >&2
exit 2
`;
}

/** `project` and `config` are paths from the top of the work tree. */
export function hookLines(project: string, config: string | undefined): string {
  const options = `--project ${shellWord(project)}${config === undefined ? '' : ` --config ${shellWord(config)}`}`;
  // One script may serve as several hooks, through links. A hook manager may add to its name, as in pre-commit.legacy.
  return `case "$(basename "$0")" in ${HOOKS.map((name) => `${name}*`).join('|')})
  if [ -f ${LAUNCHER} ] && [ -d ${shellWord(`${project}/Assets`)} ]; then
    sh ${LAUNCHER} check --staged ${options} || exit $?
  fi
esac
`;
}

export function chainedHookText(name: string): string {
  return `${SHEBANG}earlier="$(dirname "$0")/${name}"\nif [ -x "$earlier" ]; then exec "$earlier" "$@"; fi\n`;
}

/** `folder` is taken literally, and `name` is a pattern. */
export function attributeLine(folder: string, name = ''): string {
  const pattern = `/${folder.replace(/[\\*?[\]]/g, '\\$&')}${name}`;
  return `${/[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern} merge=${DRIVER}\n`;
}

function blockComments(project: string): [opening: string, closing: string] {
  const name = JSON.stringify(project);
  return [`${BLOCK_START}${name} >>>`, `# <<< addrules ${name} <<<`];
}

/**
 * Puts our lines into a file, between two marker comments. They replace the lines of an earlier run. If there are none,
 * they go at `offset`.
 */
export function withBlock(text: string, project: string, lines: string, offset: number): string {
  const [opening, closing] = blockComments(project);
  const block = `${opening}\n${lines}${closing}`;
  const start = text.indexOf(opening);
  const end = text.indexOf(closing);
  if (start !== -1 && end > start) return text.slice(0, start) + block + text.slice(end + closing.length);
  const head = text.slice(0, offset);
  return `${head}${head === '' || head.endsWith('\n') ? '' : '\n'}${block}\n${text.slice(offset)}`;
}

/** Takes out what `withBlock` put in for this project. */
export function withoutBlock(text: string, project: string): string {
  const [opening, closing] = blockComments(project);
  const start = text.indexOf(opening);
  const end = text.indexOf(closing);
  if (start === -1 || end < start) return text;
  return text.slice(0, start) + text.slice(end + closing.length).replace(/^\r?\n/, '');
}

/** Updates the first line of a hook that an earlier version wrote, if the hook has nothing but our blocks. */
export function withCurrentShebang(text: string): string {
  const withoutBlocks = text.replace(/^# >>> addrules [^]*?^# <<< addrules .*\n/gm, '');
  return withoutBlocks === '#!/bin/sh\n' ? text.replace(withoutBlocks, SHEBANG) : text;
}
