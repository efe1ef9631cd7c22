import { AddrulesError } from '../../base/errors.js';
import { shellArgument } from '../../base/shell-argument.js';
import { count, quote } from '../../base/text.js';
import type { LostKey, LostKeyAsset } from '../../catalog/lost-keys.js';
import type { Check } from '../check.js';

export interface LostKeysContext {
  /** The git ref of the release, as it is shown to the user. */
  readonly ref: string;
  readonly lostKeys: readonly LostKey[];
}

/** Says what happened to an asset that the lost key used to load. */
function whatHappened({ kind }: LostKey, { earlier, now, item, reason }: LostKeyAsset): string {
  if (!now && earlier) return `${earlier.path} is deleted`;
  const moved = now && earlier && earlier.path !== now.path ? `, moved from ${earlier.path},` : '';
  const subject = now ? `${now.path}${moved}` : 'Its asset';
  if (!item) return `${subject} is no longer addressable`;
  if (reason) return `${subject} still has it, but ${reason}`;
  if (kind === 'label') return `${subject} no longer has it`;
  return `${subject} now has the address ${quote(item.address)}, in the group ${quote(item.entry.group.name)}`;
}

/** Turns the value of --accept-loss, such as "address:hero", into the key of its row in the baseline. */
export function baselineKeyOfLoss(loss: string): string {
  if (/^(?:address|label):./s.test(loss)) return loss.replace(':', ' ');
  throw new AddrulesError(`--accept-loss takes address:NAME or label:NAME, and not "${loss}".`);
}

export const lostAddress: Check<LostKeysContext> = {
  id: 'lost-address',
  level: 'error',
  description: 'An address or label that a release has in its catalog is gone.',
  run: ({ ref, lostKeys }) =>
    lostKeys.map((lost) => {
      const { kind, key, assets } = lost;
      const first = assets[0] as LostKeyAsset;
      const others = assets.length > 1 ? `, and it loaded ${count(assets.length - 1, 'other asset')} too` : '';
      const paths = [...new Set(assets.flatMap(({ now, earlier }) => (now ?? earlier)?.path ?? []))];
      return {
        message:
          `The ${kind} ${quote(key)} is in the catalog at ${ref}, and ${first.pending ? 'the pending changes take it away' : 'is gone now'}, ` +
          `so whatever still loads it fails. ${whatHappened(lost, first)}${others}. Give the ${kind} back. ` +
          `If nothing shipped or saved uses it, accept just this loss with "addrules check --accept-loss ${shellArgument(`${kind}:${key}`)}".`,
        paths,
        parts: [`${kind} ${key}`],
        file: first.item?.entry.group.file,
      };
    }),
};
