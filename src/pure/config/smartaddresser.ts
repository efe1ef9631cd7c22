import { type ConvertedLayout, convertLayout, withSharedOwnership } from '../adopt/smartaddresser/layout.js';
import { AddrulesError } from '../base/errors.js';
import { ShapeError } from '../base/shape.js';
import { buildList, type RuleList } from '../rules/rule-list.js';
import { buildRule } from '../rules/rule.js';
import { referencedAsset } from '../snapshot/find-settings.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import {
  type SmartAddresserLayout,
  parseSmartAddresserAsset,
  parseSmartAddresserSettings,
  SMARTADDRESSER_SETTINGS,
  smartAddresserKindOf,
} from '../unity/smartaddresser-assets.js';
import type { Reference } from '../unity/smartaddresser-values.js';
import { assetHeads } from './asset-heads.js';

/**
 * Reads one layout of a composite asset. A missing layout is an error, because the other layouts would otherwise claim
 * its assets or remove their entries.
 */
function readMemberLayout(
  composite: string,
  { guid, line }: Reference,
  { assets, files }: Snapshot,
): [string, SmartAddresserLayout] {
  const file = referencedAsset(assets, guid)?.file;
  const asset = file === undefined ? undefined : files.parsed(file, parseSmartAddresserAsset);
  if (file !== undefined && asset?.kind === 'layout') return [file, asset];
  throw new AddrulesError(
    file === undefined
      ? `the layout ${guid} is not in the project. Restore it, or remove it from this list in Unity.`
      : `${file} is not a single layout rule asset of SmartAddresser. Restore it, or remove it from this list in Unity.`,
    { file: composite, line },
  );
}

export interface Layouts {
  readonly layouts: readonly ConvertedLayout[];
  /** Every file that was read for them. The first is the file that was asked for. */
  readonly files: string[];
}

/** The layouts in one of SmartAddresser's rule assets. Undefined for another asset. */
export function readLayouts(file: string, snapshot: Snapshot): Layouts | undefined {
  const asset = snapshot.files.parsed(file, parseSmartAddresserAsset);
  if (!asset) return undefined;
  const members: [string, SmartAddresserLayout][] =
    asset.kind === 'layout'
      ? [[file, asset]]
      : asset.layouts.filter(({ guid }) => guid).map((member) => readMemberLayout(file, member, snapshot));
  const files = new Set([file, ...members.map(([member]) => member)]);
  const hasOwnVersionParser = (): boolean => {
    const settings = snapshot.files.parsed(SMARTADDRESSER_SETTINGS, parseSmartAddresserSettings);
    if (settings) files.add(SMARTADDRESSER_SETTINGS);
    return settings?.hasOwnVersionParser ?? false;
  };
  const layouts = members.map(([member, layout]) => convertLayout(member, layout, snapshot, hasOwnVersionParser));
  return { layouts: withSharedOwnership(layouts), files: [...files] };
}

export function listOfLayout({ file, settings, rules }: ConvertedLayout): RuleList {
  return buildList(
    settings,
    rules.map(({ spec, line }) => {
      try {
        return buildRule(spec, { file, line });
      } catch (error) {
        throw error instanceof ShapeError ? new AddrulesError(error.message, { file, line }) : error;
      }
    }),
  );
}

/**
 * The primary rule asset, which SmartAddresser applies automatically. Without one, every rule asset that is not part of
 * a composite.
 */
export function findSmartAddresserAssets(snapshot: Snapshot): string[] {
  const { assets, files } = snapshot;
  const primary = referencedAsset(
    assets,
    files.parsed(SMARTADDRESSER_SETTINGS, parseSmartAddresserSettings)?.primaryGuid,
  );
  if (primary) return [primary.file];
  const found = assetHeads(snapshot).filter(({ head }) => smartAddresserKindOf(head));
  const members = found.flatMap(({ file, head }) => {
    const asset = smartAddresserKindOf(head) === 'composite' ? files.parsed(file, parseSmartAddresserAsset) : undefined;
    return asset?.kind === 'composite' ? asset.layouts.map(({ guid }) => referencedAsset(assets, guid)?.file) : [];
  });
  return found.map(({ file }) => file).filter((file) => !members.includes(file));
}

/**
 * Like `findSmartAddresserAssets`, for a caller that only mentions the assets in a message. A damaged file is not an
 * error here.
 */
export function noticeSmartAddresserAssets(snapshot: Snapshot): string[] {
  try {
    return findSmartAddresserAssets(snapshot);
  } catch (error) {
    if (!(error instanceof AddrulesError)) throw error;
    return assetHeads(snapshot).flatMap(({ file, head }) => (smartAddresserKindOf(head) ? file : []));
  }
}
