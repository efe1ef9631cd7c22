import type { Config } from '../../pure/config/load-config.js';
import { findReportedChanges } from '../bridge/changes.js';
import { type BridgeReply, replyOf } from '../bridge/reply.js';
import type { BridgeRequest } from '../bridge/request.js';
import type { CommandContext } from '../engine/command-context.js';
import { evaluate } from '../engine/evaluate.js';

/** Resolves to the plan that the editor package is to carry out. It changes no file of the project. */
export async function runBridge(context: CommandContext, request: BridgeRequest): Promise<BridgeReply> {
  // `evaluate` always calls `findChanges`, or throws.
  let config!: Config;
  const evaluation = await evaluate(context, {
    command: 'apply',
    source: 'editor',
    flags: { keepUnclaimed: request.automatic },
    namesPaths: request.paths.length > 0,
    findChanges(project) {
      config = project.config;
      return findReportedChanges(project, request);
    },
  });
  return replyOf(evaluation, config);
}
