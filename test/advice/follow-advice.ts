// Does ordinary things to a random game, and runs every command that a message suggests.
import { expect } from 'vitest';
import { Game } from './game.js';
import { readHandSetValues, shouldLoseEntry } from './hand-set-values.js';

const EDITS = [
  'addImage',
  'moveImage',
  'moveImage',
  'moveImage',
  'deleteImage',
  'editEntryByHand',
  'useNewMaterial',
  'moveImageWithoutMeta',
];
const STAGING = ['stageSomeFiles', 'stageSomeFiles', 'stageTrackedFiles', 'commit'];
const QUESTIONS = [['check'], ['check', '--staged'], ['check', '--since', 'start'], ['check', '--since', 'HEAD']];
const PLACES = ['working folder', 'index'];

/** A seeded source of whole numbers below a limit (the generator of Park and Miller). */
function randomNumbers(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
}

function suggestedCommands(game) {
  const commands = QUESTIONS.flatMap((question) => {
    const { stdout, stderr } = game.project.run(...question);
    return [...(stdout + stderr).matchAll(/"addrules ([^"\n]+)"/g)].map((match) => match[1]);
  });
  return [...new Set(commands)];
}

/** Runs a command, and checks that it keeps the hand-set values. It tells whether the command changed anything. */
function runSafely(game, command, history) {
  const { project } = game;
  const state = () => JSON.stringify([project.contents(), project.git('ls-files', '--stage')]);
  const stateBefore = state();
  const before = PLACES.map((place) => readHandSetValues(project, place));
  const { stdout, stderr } = project.run(...command.split(' '));
  history.push(`addrules ${command}\n${stdout}${stderr}`);
  expect(stderr, history.join('\n')).not.toMatch(/^\s+at .*:\d+:\d+/m);

  for (const [number, place] of PLACES.entries()) {
    const after = readHandSetValues(project, place);
    const lost = [...before[number].values].flatMap(([value, guid]) => {
      // An asset that is only missing from the index still exists.
      const path = before[number].paths.get(guid) ?? before[0].paths.get(guid);
      const isGone = path === undefined || shouldLoseEntry(game, guid, path, command.includes('--force'));
      return isGone || after.values.has(value) ? [] : `${value} of ${path}`;
    });
    expect(lost, `${history.join('\n')}\nLost from the ${place}`).toEqual([]);
  }
  return state() !== stateBefore;
}

/** Plays one game, and gives the suggested commands that changed something. */
export function followAdvice(seed, rounds) {
  const game = new Game(randomNumbers(seed));
  const history = [`Seed ${seed}, onMoveOut: ${game.onMoveOut}`];
  const effective = [];
  const act = (action) => {
    game[action]();
    history.push(`${action}: ${game.project.git('status', '--short').replaceAll('\n', '; ')}`);
  };

  for (let round = 0; round < rounds; round++) {
    const merges = game.random(3) === 0;
    if (merges) act('mergeTwoBranches');
    else {
      for (let i = 0; i < 3; i++) act(game.pick(EDITS));
      act(game.pick(STAGING));
      if (game.random(2) === 0) act(game.pick(EDITS));
    }

    // People follow advice in any order.
    const commands = suggestedCommands(game);
    while (commands.length > 0) {
      const [command] = commands.splice(game.random(commands.length), 1);
      if (runSafely(game, command, history)) effective.push(command);
    }
    if (merges) act('finishMerge');
  }
  return effective;
}
