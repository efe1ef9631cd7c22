import { holdsConfig, searchPlacesIn } from '../../io/config/find-config.js';
import { type Config, loadConfig } from '../../pure/config/load-config.js';
import { LIMITS } from '../../pure/base/limits.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import type { CommandContext } from './command-context.js';

/**
 * Finds and loads the rule file of a snapshot that was read from git. cosmiconfig searches only the disk, so we look
 * in the same places ourselves.
 */
export function loadConfigFromGit(
  { root, configFile }: CommandContext,
  snapshot: Snapshot,
  places = searchPlacesIn(root),
): Config {
  const isRuleFile = (file: string): boolean => {
    const bytes = snapshot.files.bytes(file, LIMITS.ruleFileBytes);
    return bytes !== undefined && bytes.toString().trim() !== '' && holdsConfig(file, bytes);
  };
  return loadConfig(snapshot, configFile ?? places.find(isRuleFile));
}
