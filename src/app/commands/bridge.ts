import { nfc } from '../../pure/base/text.js';
import { dependentAssets } from '../../pure/plan/dependent-assets.js';
import { movedAssetsOf } from '../../pure/compare/moves.js';
import { type BridgeReply, replyOf } from '../bridge/reply.js';
import type { BridgeRequest } from '../bridge/request.js';
import { evaluate, type Reported } from '../engine/evaluate.js';
import { assetsWithin, unityPathOf } from '../engine/path-arguments.js';
import type { Project } from '../engine/project.js';
import type { CommandContext } from '../engine/command-context.js';

/** Unity's own spelling, which the editor package sends, is taken as it is, without asking the disk about each path. */
const UNITY_PATH = /^(?:Assets|Packages)(?:\/(?!\.)[^/\\]+)*(?<!\.meta)$/;

function reportedIn({ root, snapshot, config, facts }: Project, request: BridgeRequest): Reported {
  const { assets } = snapshot;
  const pathOf = (given: string): string =>
    UNITY_PATH.test(given) ? assets.pathOf(nfc(given)) : unityPathOf(root, assets, given).path;
  const paths = request.paths.map(pathOf);
  const moves = request.moves.map((move) => ({ ...move, from: pathOf(move.from), to: pathOf(move.to) }));
  const movedOrDeleted = movedAssetsOf(moves, snapshot);
  // A template bears on every group that follows it or waits for it.
  const isTemplate = (path: string): boolean => snapshot.settings.templateGuids.includes(assets.at(path)?.guid ?? '');
  const changed = [...(request.automatic ? paths : []), ...moves.flatMap(({ from, to }) => [from, to])];
  // What somebody asked for is not widened to everything, or `owns` would reach further than they meant.
  const reachesOthers = changed.length > 0 && (changed.some(isTemplate) || facts.reachesOthers(changed));
  if (paths.length === 0 || paths.includes('') || reachesOthers) return { movedOrDeleted };
  const moved = [...movedOrDeleted.keys()].flatMap((guid) => assets.find(guid)?.path ?? []);
  const dependents = !request.automatic && facts.reachesOthers(paths) ? dependentAssets(config, snapshot) : [];
  return {
    movedOrDeleted,
    scope: [...new Set([...assetsWithin(assets, [...new Set([...paths, ...moved])]), ...dependents])],
  };
}

/** The plan for the editor package to carry out. It changes no file of the project. */
export async function runBridge(context: CommandContext, request: BridgeRequest): Promise<BridgeReply> {
  let ruleFiles: readonly string[] = [];
  const read = (project: Project): Reported => {
    ruleFiles = project.config.files;
    return reportedIn(project, request);
  };
  const evaluation = await evaluate(context, {
    command: 'apply',
    scope: { read, partial: request.paths.length > 0 },
    choices: { keepUnclaimed: request.automatic },
    mayCache: true,
  });
  return replyOf(evaluation, ruleFiles);
}
