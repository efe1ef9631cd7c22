// Planner and check tests run on a project in memory.
import { PROJECT_CHECKS } from '../../src/pure/checks/all.js';
import { checkContext } from '../../src/pure/checks/context.js';
import { runChecks } from '../../src/pure/checks/run-checks.js';
import { loadConfig } from '../../src/pure/config/load-config.js';
import { planProject } from '../../src/app/engine/evaluation.js';
import { withFacts } from '../../src/pure/facts/project-facts.js';
import { changesOf } from '../../src/pure/plan/result/changes.js';
import { fileWritesOf } from '../../src/pure/plan/result/file-writes.js';
import { AssetIndex } from '../../src/pure/snapshot/asset-index.js';
import { isMetaName, pairWithMetas } from '../../src/pure/snapshot/folder-items.js';
import { NOTHING_OUTSIDE } from '../../src/pure/snapshot/outside-assets.js';
import { assetRoots } from '../../src/pure/snapshot/packages.js';
import { ProjectFiles } from '../../src/pure/snapshot/project-files.js';
import { loadSnapshot } from '../../src/pure/snapshot/snapshot.js';
import { metaGuid } from '../../src/pure/unity/meta.js';
import { projectFiles } from './project-files.js';

/** `shuffle` stands for the order in which a disk lists a folder. */
export function openFiles(files, shuffle = (names) => names) {
  const read = (file) => (files[file] === undefined ? undefined : Buffer.from(files[file]));
  const source = { read, readHeads: (names) => names.map(read) };
  const listing = (folder) => {
    const below = shuffle(Object.keys(files))
      .filter((file) => file.startsWith(`${folder}/`))
      .map((file) => file.slice(folder.length + 1));
    const folders = new Set(below.filter((rest) => rest.includes('/')).map((rest) => rest.split('/')[0]));
    const names = below.filter((rest) => rest && !rest.includes('/'));
    const metas = names.filter(isMetaName);
    return pairWithMetas(
      { folders: [...folders], metas, files: names.filter((name) => !isMetaName(name)) },
      metas.map((meta) => metaGuid(read(`${folder}/${meta}`)) ?? ''),
    );
  };
  const roots = assetRoots(
    listing('Packages')
      .filter(({ kind }) => kind === 'folder')
      .map(({ name }) => name),
    source,
  );
  const snapshot = loadSnapshot(new ProjectFiles(source), AssetIndex.of(roots, listing));
  const config = loadConfig(
    snapshot,
    ['addrules.yaml', 'addrules.json'].find((file) => file in files),
  );
  const { lists, facts } = withFacts(snapshot, config, { outside: NOTHING_OUTSIDE, packageScripts: () => [] });
  return { root: '', snapshot, config: { ...config, lists }, facts };
}

/** The files after one apply, with its changes. */
export function applyToFiles(files, options = {}, shuffle = undefined) {
  const plan = planProject(openFiles(files, shuffle), options);
  const changes = changesOf(plan);
  const after = { ...files };
  for (const { file, bytes } of changes.length > 0 ? fileWritesOf(plan) : []) after[file] = bytes.toString();
  return { plan, changes, files: after };
}

/** What the rules make of each asset: {path: [group, address, ...labels]}, or null where its entry goes. */
export function planned(spec) {
  const { changes } = applyToFiles(projectFiles(spec));
  const entries = changes.filter(({ kind }) => kind.endsWith('-entry'));
  return Object.fromEntries(
    entries.map(({ path, after }) => [path, after && [after.group, after.address, ...after.labels]]),
  );
}

/** The findings with this id that `check` gives. */
export function findingsOf(id, spec, outside = {}) {
  const project = openFiles(projectFiles(spec));
  const { config, snapshot } = project;
  const context = checkContext(planProject(project), {
    ...config,
    command: 'check',
    fixCommand: { command: 'addrules apply' },
    whole: true,
    outside: { ...NOTHING_OUTSIDE, ...outside },
  });
  const checks = PROJECT_CHECKS.filter((check) => check.id === id);
  if (checks.length === 0) throw new Error(`There is no check ${id}`);
  return runChecks(checks, context, config.checks, snapshot.assets).map(({ finding }) => finding);
}
