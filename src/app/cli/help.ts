// Groups the commands by task in --help, and gives each its examples.
import type { Command } from 'commander';

/** For each heading, the examples of its commands. The list of commands shows only the first example of each. */
const EXAMPLES_BY_TASK: Record<string, Record<string, readonly string[]>> = {
  'Set up a project:': {
    init: ['init', 'init --dry-run'],
    migrate: ['migrate --dry-run', 'migrate'],
    edit: ['edit', 'edit --port 8123 --no-open'],
    install: ['install'],
  },
  'Update the Addressables files:': {
    apply: ['apply --dry-run', 'apply', 'apply Assets/UI'],
    watch: ['watch'],
    clean: ['clean --empty-groups --dry-run', 'clean --dangling'],
    keys: ['keys --out Assets/Keys.cs'],
  },
  'Find and understand problems:': {
    check: ['check', 'check --staged --fix', 'check --since origin/main'],
    explain: ['explain Assets/UI/coin.png'],
    list: ['list --group UI', 'list --address "ui/*"', 'list --rule Sprites', 'list --groups', 'list --bundles'],
    why: ['why Assets/UI/coin.png', 'why ui/coin'],
    report: ['report --out report.html'],
  },
  'Prepare a release:': {
    analyze: ['analyze', 'analyze --fix --dry-run'],
    diff: ['diff v1.0', 'diff v1.0 --format markdown'],
  },
  'Used by other programs (you do not run these yourself):': {
    bridge: ['bridge < request.json'],
    merge: ['merge BASE OURS THEIRS'],
  },
};

/** Call it after all commands were added. */
export function addHelp(program: Command): void {
  for (const [heading, examplesByCommand] of Object.entries(EXAMPLES_BY_TASK)) {
    for (const command of program.commands) {
      const examples = examplesByCommand[command.name()]?.map((example) => `addrules ${example}`);
      if (!examples) continue;
      const title = examples.length === 1 ? 'Example:' : 'Examples:';
      command
        .helpGroup(heading)
        .summary(`${command.description()}\nExample: ${examples[0]}`)
        .addHelpText('after', ['', title, ...examples.map((example) => `  ${example}`)].join('\n'));
    }
  }
  program
    .configureHelp({
      ...program.configureHelp(),
      subcommandTerm: (command) => command.name(),
    })
    .commandsGroup('Get help:')
    .helpCommand('help [command]', 'show the flags and examples of a command\nExample: addrules help apply');
}
