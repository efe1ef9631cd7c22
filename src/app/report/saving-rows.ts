import type { Saving } from '../../pure/analyze/savings.js';
import type { SavingRow } from './model.js';

export function savingRow({ action, savedBytes, assets, freed }: Saving): SavingRow {
  return { action, savedBytes, paths: assets.map(({ path }) => path), assets: freed.map(({ asset }) => asset.path) };
}
