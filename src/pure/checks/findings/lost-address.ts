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
  if (!now && earlier) return `${earlier.path} was deleted`;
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
  throw new AddrulesError(`--accept-loss needs address:NAME or label:NAME, but got "${loss}".`);
}

export const lostAddress: Check<LostKeysContext> = {
  id: 'lost-address',
  level: 'error',
  description: 'An address or label that was in a release no longer exists.',
  run: ({ ref, lostKeys }) =>
    lostKeys.map((lost) => {
      const { kind, key, assets } = lost;
      const first = assets[0] as LostKeyAsset;
      const others = assets.length > 1 ? `. The ${kind} also loaded ${count(assets.length - 1, 'other asset')}` : '';
      const paths = [...new Set(assets.flatMap(({ now, earlier }) => (now ?? earlier)?.path ?? []))];
      return {
        message:
          `The ${kind} ${quote(key)} was in the release ${ref}, but ${first.pending ? 'the pending changes remove it' : 'is gone now'}. ` +
          `Code or saved data that still loads it will fail. ${whatHappened(lost, first)}${others}. Restore the ${kind}. ` +
          `If no released game or saved data uses it, accept this loss with "addrules check --accept-loss ${shellArgument(`${kind}:${key}`)}".`,
        paths,
        parts: [`${kind} ${key}`],
        file: first.item?.entry.group.file,
      };
    }),
};
