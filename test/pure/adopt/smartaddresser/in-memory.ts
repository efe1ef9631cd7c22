import { expect } from 'vitest';
import { readLayouts } from '../../../../src/pure/config/smartaddresser.js';
import { layoutsText } from '../../../../src/pure/adopt/smartaddresser/rule-text.js';
import { applyToFiles, openFiles } from '../../../support/memory.js';
import { projectFiles } from '../../../support/project-files.js';
import { layoutText } from './asset-text.js';

export const LAYOUT = 'Assets/Editor/Layout.asset';

/** A project whose rule file names the layout, or the text of another rule asset. It has the groups A and B at least. */
export function filesWith(layout, { assets = {}, groups = {}, ...rest } = {}) {
  const contents = Array.isArray(assets) ? Object.fromEntries(assets.map((path) => [path, ''])) : assets;
  return projectFiles({
    assets: { ...contents, [LAYOUT]: typeof layout === 'string' ? layout : layoutText(layout) },
    groups: { A: [], B: [], ...groups },
    rules: `lists: [${LAYOUT}]`,
    ...rest,
  });
}

export function migratedText(files) {
  return layoutsText(readLayouts(LAYOUT, openFiles(files).snapshot).layouts);
}

function changesIn(files) {
  const entries = applyToFiles(files).changes.filter(({ kind }) => kind.endsWith('-entry'));
  return Object.fromEntries(
    entries.map(({ path, after }) => [path, after && [after.group, after.address, ...after.labels.toSorted()]]),
  );
}

/** {path: [group, address, ...labels], or null where the entry goes}. It must be the same in place and once migrated. */
export function applied(layout, project = {}) {
  const files = filesWith(layout, project);
  const text = migratedText(files);
  const inPlace = changesIn(files);
  expect(changesIn({ ...files, 'addrules.yaml': text }), text).toEqual(inPlace);
  return inPlace;
}
