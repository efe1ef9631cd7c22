// What the Console says when an asset moves out of the rules.
import { expect, test } from 'vitest';
import { useCompiler } from '../unity/compile.js';
import { COIN, COIN_ENTRY, gameProject, openEditor, RULES, VERSION } from '../unity/editor.js';

const compiled = useCompiler();
const MOVED = 'Assets/Old/coin.png';

async function moveOut(spec) {
  const editor = await openEditor(compiled(VERSION), gameProject(spec));
  editor.project.move(COIN, MOVED);
  await editor.do('refresh');
  return editor.idle();
}

test.each([
  ['onMoveOut: keep', { rules: `${RULES}onMoveOut: keep\n` }],
  ['a use in code', { assets: { [COIN]: '', 'Assets/Shop.cs': 'class Shop { string key = "by hand"; }' } }],
])('an entry that stays for %s gives the moved-out warning', async (_, spec) => {
  const { entries, complaints } = await moveOut(spec);
  expect(entries).toEqual({ [MOVED]: COIN_ENTRY });
  expect(complaints).toEqual([{ level: 'warning', text: expect.stringContaining('[moved-out]'), context: MOVED }]);
});

test('a removal says why', async () => {
  const { entries, console } = await moveOut({});
  expect(entries).toEqual({});
  expect(console.at(-1).text).toMatch(/- Assets\/Old\/coin.png: "by hand" in UI, because .*moved/);
});
