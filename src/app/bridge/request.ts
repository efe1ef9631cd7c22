import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { flag, isMapping, listOf, mapping, ShapeError, text } from '../../pure/base/shape.js';
import type { EntryState } from '../../pure/plan/result/changes.js';
import type { Move } from '../../pure/compare/moves.js';

/** The version of the bridge protocol. It changes only if an older package could no longer carry out a reply. */
export const PROTOCOL = 1;

export interface BridgeRequest {
  /** An empty list stands for the whole project. */
  readonly paths: readonly string[];
  readonly moves: readonly Move[];
  /** The editor started this run by itself, after an import. Such a run removes nothing through `owns`. */
  readonly automatic: boolean;
}

const ENTRY = mapping<Partial<EntryState>>({ group: text, address: text, labels: listOf(text) });
const MOVE = mapping<{ from?: string; to?: string; guid?: string; before?: Partial<EntryState> }>({
  from: text,
  to: text,
  guid: text,
  before: ENTRY,
});
const REQUEST = mapping<{ paths?: string[]; moves?: ReturnType<typeof MOVE.read>[]; automatic?: boolean }>({
  paths: listOf(text),
  moves: listOf(MOVE),
  automatic: flag,
});

function refuse(cause: string): never {
  throw new AddrulesError(`bridge reads one JSON object on stdin, such as {"protocol": ${PROTOCOL}}, but ${cause}`);
}

function checkProtocol(protocol: unknown): void {
  if (protocol === PROTOCOL) return;
  if (typeof protocol !== 'number') refuse('"protocol" is missing or is not a number.');
  throw new AddrulesError(
    `the editor package uses protocol ${protocol}, but this version of addrules uses protocol ${PROTOCOL}. Upgrade ${protocol > PROTOCOL ? 'addrules' : 'the editor package'}.`,
  );
}

function moveOf({ from, to, guid, before }: ReturnType<typeof MOVE.read>): Move {
  if (!from || !to) refuse('an item of "moves" has no "from" or no "to".');
  return { from, to, guid, before: before && { group: '', address: '', labels: [], ...before } };
}

export function parseRequest(input: string): BridgeRequest {
  let value: unknown;
  try {
    value = JSON.parse(input);
  } catch (error) {
    refuse(input.trim() === '' ? 'the input was empty.' : `the input is not valid JSON (${errorMessage(error)}).`);
  }
  if (!isMapping(value)) refuse('the input is not an object.');
  const { protocol, ...rest } = value;
  checkProtocol(protocol);
  try {
    const { paths = [], moves = [], automatic = false } = REQUEST.read(rest, []);
    return { paths, moves: moves.map(moveOf), automatic };
  } catch (error) {
    if (error instanceof ShapeError) refuse(`the input has a mistake: ${error.problem}`);
    throw error;
  }
}
