import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DEMO = 'fixtures/demo';
const DATA = 'Assets/AddressableAssetsData';
const TOP_FOLDERS = 50;
const PER_FOLDER = 20;
// About the size of a texture's .meta file.
const IMPORTER = `TextureImporter:\n${Array.from({ length: 50 }, (_, i) => `  setting${i}: ${i}\n`).join('')}`;

const guidOf = (path) => createHash('md5').update(path).digest('hex');

function addFolder(root, path) {
  if (mkdirSync(join(root, path), { recursive: true })) {
    writeFileSync(join(root, `${path}.meta`), `fileFormatVersion: 2\nguid: ${guidOf(path)}\nfolderAsset: yes\n`);
  }
}

export function addAsset(root, path, content = 'pixels') {
  writeFileSync(join(root, path), content);
  writeFileSync(join(root, `${path}.meta`), `fileFormatVersion: 2\nguid: ${guidOf(path)}\n${IMPORTER}`);
}

/** Of every ten assets, one is a material that uses a texture, and one a prefab that uses it and its peer in Top0. */
function assetAt(folderOf, top, i) {
  const name = (inTop, n) => `${folderOf(inTop, n)}/t${inTop}a${n}.${['png', 'mat', 'prefab'][n % 10] ?? 'png'}`;
  const uses = (inTop) => `  - {fileID: 1, guid: ${guidOf(name(inTop, i - 1))}, type: 2}\n`;
  const text = () =>
    `%YAML 1.1\n--- !u!1 &1\nObject:\n${'  m_Field: {x: 0, y: 0}\n'.repeat(40)}  m_Uses:\n${uses(top)}`;
  return [name(top, i), i % 10 === 1 ? text() : i % 10 === 2 ? text() + uses(0) : undefined];
}

/** The demo's Addressables files, without entries. It also removes any cache. */
export function resetAddressables(root) {
  for (const folder of [DATA, 'Library']) rmSync(join(root, folder), { recursive: true, force: true });
  for (const part of [DATA, `${DATA}.meta`, 'ProjectSettings', 'Packages'])
    cpSync(join(DEMO, part), join(root, part), { recursive: true });
  for (const name of readdirSync(join(root, DATA, 'AssetGroups')).filter((file) => file.endsWith('.asset'))) {
    const file = join(root, DATA, 'AssetGroups', name);
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(m_SerializeEntries:)\n(?: {2}[- ].*\n)+/, '$1 []\n'));
  }
}

/** `count` regex rules. The last 50 claim everything, so every asset has to get past all the others. */
export function writeRules(root, { count = TOP_FOLDERS, oneGroup = false, oneFolder = false } = {}) {
  const rules = Array.from({ length: count }, (_, i) => {
    const top = count - 1 - i;
    const regex = oneFolder
      ? `^Assets/All/(?<name>t${top}a\\d+)\\.\\w+$`
      : `^Assets/Top${top}/(?<folder>[^/]+)/(?<name>[^/]+)\\.\\w+$`;
    return `  - regex: '${regex}'\n    group: Group${oneGroup ? '' : top}\n    address: top${top}/\${name}\n    labels: [label${top}]\n`;
  });
  writeFileSync(join(root, 'addrules.yaml'), `allowGroupCreation: true\nrules:\n${rules.join('')}`);
}

export function generateProject(root, assets, { oneFolder = false } = {}) {
  const folderOf = (top, i) => (oneFolder ? 'Assets/All' : `Assets/Top${top}/Folder${Math.floor(i / PER_FOLDER)}`);
  for (let top = 0; top < TOP_FOLDERS; top++) {
    if (!oneFolder) addFolder(root, `Assets/Top${top}`);
    for (let i = 0; i < assets / TOP_FOLDERS; i++) {
      if (i % PER_FOLDER === 0) addFolder(root, folderOf(top, i));
      addAsset(root, ...assetAt(folderOf, top, i));
    }
  }
  resetAddressables(root);
  writeRules(root, { oneFolder });
}
