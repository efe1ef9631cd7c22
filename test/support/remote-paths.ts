import { projectFiles, SETTINGS } from './project-files.js';
import { scratchFolder, TestProject } from './project.js';
import { guidOf } from './unity-text.js';

const VARIABLES = ['Remote.BuildPath', 'Remote.LoadPath']
  .map((name) => `    - m_Id: ${guidOf(name)}\n      m_Name: ${name}\n      m_InlineUsage: 0\n`)
  .join('');

/** Like projectFiles, with the profile variables that `paths: Remote` names. */
export function filesWithRemotePaths(spec) {
  const files = projectFiles(spec);
  return { ...files, [SETTINGS]: files[SETTINGS].replace('  m_LabelTable:', `${VARIABLES}$&`) };
}

export const projectWithRemotePaths = (spec) => new TestProject(scratchFolder()).write(filesWithRemotePaths(spec));
