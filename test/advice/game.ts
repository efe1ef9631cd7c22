// A random game, and the ordinary things that a team does to it.
import { makeProject } from '../support/project.js';
import { DATA } from '../support/project-files.js';
import { guidOf } from '../support/unity-text.js';
import { loads, uses } from '../pure/analyze/samples.js';

/** `shouldLoseEntry` in hand-set-values.ts is the model of these rules. No rule overwrites an address or a label. */
const rulesText = (onMoveOut) => `allowGroupCreation: true
onMoveOut: ${onMoveOut}
owns: [Shared]
rules:
  - { glob: 'Assets/**/WIP/**', skip: true }
  - { glob: 'Assets/UI/**/*.png', group: UI, labels: ui }
  - { glob: 'Assets/Heroes/*/*.png', group: 'Heroes-\${PATH[2]}', address: '\${PATH}', addressMode: create }
  - { glob: 'Assets/Art/*.png', usedBy: Assets/Level.prefab, group: Shared }
`;

const FOLDERS = ['UI', 'UI/Shop', 'UI/WIP', 'Heroes/Knight', 'Heroes/Witch', 'Loose'].map((name) => `Assets/${name}`);
const ART = [0, 1, 2].map((number) => `Assets/Art/art${number}.png`);
const IMAGES = FOLDERS.flatMap((folder, number) => [`${folder}/a${number}.png`, `${folder}/b${number}.png`]);
const LOOSE = IMAGES.filter((path) => path.startsWith('Assets/Loose/'));

/** The game's code loads these through an AssetReference. */
export const REFERENCED = [IMAGES[0], IMAGES[6]];

export class Game {
  serial = 0;

  /** `random(n)` gives a whole number below n. */
  constructor(readonly random) {
    this.onMoveOut = this.pick(['remove', 'keep']);
    this.project = makeProject({
      assets: {
        ...Object.fromEntries([...IMAGES, ...ART].map((path) => [path, path])),
        'Assets/Level.prefab': uses('Assets/Art/Ground.mat'),
        'Assets/Art/Ground.mat': uses(...ART),
        'Assets/Loader.prefab': loads(...REFERENCED),
      },
      groups: { Manual: LOOSE },
      rules: rulesText(this.onMoveOut),
      files: { '.gitignore': 'Library\nTemp\n' },
    });
    this.project.run('apply');
    for (let i = 0; i < 16; i++) this.editEntryByHand();
    this.project.commit().run('install');
    this.commit();
    this.project.git('tag', 'start');
  }

  pick(items) {
    return items[this.random(items.length)];
  }

  images() {
    return this.project.files().filter((file) => file.endsWith('.png') && this.project.exists(`${file}.meta`));
  }

  /** An image that may move. Those under Art stay, since only their users decide about their entries. */
  movableImage() {
    return this.pick(this.images().filter((path) => !ART.includes(path)));
  }

  changedFiles() {
    const lines = this.project.git('status', '--porcelain', '-z', '--no-renames', '-uall').split('\0');
    return lines.filter(Boolean).map((line) => line.slice(3));
  }

  commit() {
    this.project.git('add', '-A');
    this.project.git('commit', '-q', '--no-verify', '--allow-empty', '-m', 'Work');
  }

  /** Gives an entry an address or a label that nothing else has, and that starts with "hand-". */
  editEntryByHand() {
    const { project } = this;
    const groupFiles = project.files().filter((file) => new RegExp(`^${DATA}/AssetGroups/[^/]+\\.asset$`).test(file));
    const entries = groupFiles.flatMap((file) =>
      [...project.read(file).matchAll(/^ {2}- m_GUID: .*\n(?: {4}.*\n)+/gm)].map(([text]) => ({ file, text })),
    );
    const entry = this.pick(entries);
    if (!entry) return;
    const value = `hand-${this.serial++}`;
    const edited =
      this.random(2) === 0
        ? entry.text.replace(/m_Address: .*/, `m_Address: ${value}`)
        : entry.text.replace(/m_SerializedLabels:.*\n/, `m_SerializedLabels:\n    - ${value}\n`);
    if (edited !== entry.text) project.edit(entry.file, entry.text, edited);
  }

  addImage() {
    this.project.add(`${this.pick(FOLDERS)}/new${this.serial++}.png`);
  }

  moveImage(path = this.movableImage()) {
    this.project.move(path, `${this.pick(FOLDERS)}/moved${this.serial++}.png`);
  }

  deleteImage() {
    this.project.remove(this.movableImage());
  }

  /** The level uses the same images as before, through a material that git does not track yet. */
  useNewMaterial() {
    const material = `Assets/Art/New${this.serial++}.mat`;
    this.project.add(material).write({ [material]: uses(...ART), 'Assets/Level.prefab': uses(material) });
  }

  /** The .meta file stays behind, as after a move outside Unity. */
  moveImageWithoutMeta() {
    const path = this.movableImage();
    const meta = this.project.read(`${path}.meta`);
    const target = `${this.pick(FOLDERS)}/${path.split('/').at(-1)}`;
    if (this.project.exists(target)) return;
    this.project.remove(path).write({ [target]: path, [`${path}.meta`]: meta });
  }

  stageSomeFiles() {
    const files = this.changedFiles().filter(() => this.random(2) === 0);
    if (files.length > 0) this.project.git('update-index', '--add', '--remove', '--', ...files);
  }

  stageTrackedFiles() {
    this.project.git('add', '-u');
  }

  /** Both branches change the .meta file of an asset that others depend on, so that merging them is a conflict. */
  editMaterialMeta() {
    const file = 'Assets/Art/Ground.mat.meta';
    const guid = guidOf('Assets/Art/Ground.mat');
    this.project.write({ [file]: `fileFormatVersion: 2\nguid: ${guid}\nuserData: ${this.serial++}\n` });
  }

  /** Makes two branches with work of their own, often on one asset, and merges them. It may stop at a conflict. */
  mergeTwoBranches() {
    const { project } = this;
    this.commit();
    const branch = `branch${this.serial++}`;
    const shared = this.movableImage();
    const conflicts = this.random(3) === 0;
    const work = () => {
      if (this.random(2) === 0) this.moveImage(shared);
      if (conflicts) this.editMaterialMeta();
      this.addImage();
      project.run('apply');
      for (let i = 0; i < 4; i++) this.editEntryByHand();
      this.commit();
    };
    project.git('checkout', '-q', '-b', branch);
    work();
    project.git('checkout', '-q', 'main');
    work();
    project.tryGit('merge', '--no-commit', '--no-verify', branch);
  }

  /** Takes our side of each conflict, as someone in a hurry would. */
  finishMerge() {
    const { project } = this;
    const conflicted = project.git('diff', '--name-only', '-z', '--diff-filter=U').split('\0').filter(Boolean);
    for (const file of conflicted) {
      if (project.tryGit('checkout', '--ours', '--', file).status !== 0) project.git('rm', '-q', '-f', '--', file);
    }
    this.commit();
  }
}
