import { findConfigFile } from '../../io/config/find-config.js';
import { loadConfig } from '../../pure/config/load-config.js';
import { isFolder, resolveUserPath, projectFileFromUserPath } from '../../io/disk/find-root.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { ShapeError } from '../../pure/base/shape.js';
import { keysOf, type UnloadableConstant, unloadableConstants, withKeysFile } from '../../pure/keys/keys-file.js';
import { checkTypeNames, type KeysSettings } from '../../pure/keys/settings.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { emptyPlan, type Plan } from '../../pure/plan/plan.js';
import type { Result } from '../engine/evaluation.js';
import { diskSnapshot, scanDisk } from '../engine/project.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';

export interface KeysOptions extends ProjectOptions {
  /** The .cs file. This and the next two default to what `keys:` says in the configuration. */
  out?: string;
  namespace?: string;
  class?: string;
  /** Write nothing. */
  dryRun?: boolean;
}

/** The result, with what only the terminal shows. */
export interface KeysRun {
  readonly result: Result;
  /** Relative to the project. */
  readonly file: string;
  /** How many constants of each kind the file holds. */
  readonly addresses: number;
  readonly labels: number;
  readonly unloadable: () => UnloadableConstant[];
}

function outputFile(root: string, typed: string): string {
  // Someone who types Assets/Keys.cs while in Assets/UI does not mean Assets/UI/Assets/Keys.cs.
  const fromRoot = /^(?:Assets|Packages)[/\\]/.test(typed);
  const path = resolveUserPath(fromRoot ? root : process.cwd(), typed);
  if (!path.endsWith('.cs') || isFolder(path)) {
    throw new AddrulesError(`--out must name a .cs file, such as Assets/Scripts/AddressableKeys.cs, not "${typed}".`);
  }
  return projectFileFromUserPath(root, path);
}

function settingsOf(root: string, options: KeysOptions, configured: KeysSettings | undefined): KeysSettings {
  const file = options.out === undefined ? configured?.file : outputFile(root, options.out);
  if (file === undefined) {
    throw new AddrulesError(
      'The C# file for the keys has no name yet. Add --out FILE, or add "keys:" with a "file" to the rule file.',
    );
  }
  try {
    checkTypeNames(options);
  } catch (error) {
    throw error instanceof ShapeError ? new AddrulesError(`--${error.path[0]}: ${error.message}`) : error;
  }
  return { file, namespace: options.namespace ?? configured?.namespace, class: options.class ?? configured?.class };
}

export async function runKeys(context: CommandContext, options: KeysOptions): Promise<KeysRun> {
  const makePlan = (): { plan: Plan; settings: KeysSettings } => {
    const snapshot = diskSnapshot(scanDisk(context));
    const configFile = context.configFile ?? findConfigFile(context.root);
    const configured = configFile === undefined ? undefined : loadConfig(snapshot, configFile).keys;
    const settings = settingsOf(context.root, options, configured);
    return { plan: withKeysFile(emptyPlan(snapshot), settings), settings };
  };
  const { plan, settings } = options.dryRun ? makePlan() : await planAndWrite(context, makePlan);
  const { addresses, labels } = keysOf(plan);
  return {
    result: { changes: changesOf(plan), findings: [] },
    file: settings.file,
    addresses: addresses.size,
    labels: labels.size,
    unloadable: () => unloadableConstants(plan, settings),
  };
}

/** Writes C# constants for the addresses and labels that the groups hold now. */
export async function keys(options: KeysOptions = {}): Promise<Result> {
  return (await runKeys(createCommandContext(options), options)).result;
}
