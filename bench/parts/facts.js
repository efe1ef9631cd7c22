import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ASSETS, count, firstApply, floor, ratio, root } from '../context.js';
import { command, compare } from '../measure.js';
import { addAsset, resetAddressables, writeRules } from '../project.js';

const SCRIPTS = 200;
const guidAt = (path) => /guid: (\w+)/.exec(readFileSync(join(root, `${path}.meta`), 'utf8'))[1];

/** A first `apply` with one more rule above the usual ones. It must take `expected` assets. */
function applyWith(condition, expected) {
  const before = () => {
    resetAddressables(root);
    writeRules(root);
    const file = join(root, 'addrules.yaml');
    const rule = `rules:\n  - { ${condition}, group: Chosen }\n`;
    writeFileSync(file, readFileSync(file, 'utf8').replace('rules:\n', rule));
  };
  const apply = command(root, ['apply'], { before, says: `${count(ASSETS)} entries added` });
  return () => {
    const seconds = apply();
    const group = readFileSync(join(root, 'Assets/AddressableAssetsData/AssetGroups/Chosen.asset'), 'utf8');
    const found = group.split('- m_GUID').length - 1;
    if (found !== expected) throw new Error(`${condition} took ${found} assets, not ${expected}.`);
    return seconds;
  };
}

/** Puts a ScriptableObject in the place of every tenth asset. */
function addScriptableObjects() {
  mkdirSync(join(root, 'Assets/Scripts'));
  const body = '    public int Field() { return 1; }\n'.repeat(100);
  const guids = Array.from({ length: SCRIPTS }, (_, i) => {
    const base = i === 0 ? 'ScriptableObject' : `Item${i >> 1}`;
    const path = `Assets/Scripts/Item${i}.cs`;
    addAsset(root, path, `using UnityEngine;\nnamespace Game {\n  public class Item${i} : ${base} {\n${body}  }\n}\n`);
    return guidAt(path);
  });
  const images = readdirSync(root, { recursive: true }).filter((file) => /a\d*3\.png$/.test(file));
  const move = (from, to) =>
    ['', '.meta'].forEach((suffix) => renameSync(join(root, from + suffix), join(root, to + suffix)));
  images.forEach((image, i) => {
    move(image, `${image}.asset`);
    const script = `  m_Script: {fileID: 11500000, guid: ${guids[i % SCRIPTS]}, type: 3}\n`;
    const text = `%YAML 1.1\n--- !u!114 &11400000\nMonoBehaviour:\n${script}${'  field: 1\n'.repeat(40)}`;
    writeFileSync(join(root, `${image}.asset`), text);
  });
}

export default function () {
  const analyze = command(root, ['analyze']);
  const both = () => firstApply(root, ASSETS)() + analyze();
  ratio(
    'First `apply` with `usedBy` of every prefab, against `apply` and `analyze`',
    compare(applyWith("usedBy: '*.prefab'", ASSETS / 5), both, 3),
    1,
  );
  addScriptableObjects();
  ratio(
    `First \`apply\` with \`class\` on ${count(ASSETS / 10)} ScriptableObjects`,
    compare(applyWith('class: Game.Item0', ASSETS / 10), floor),
    2.5,
  );
}
