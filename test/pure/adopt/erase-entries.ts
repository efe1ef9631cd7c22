import { groupFile } from '../../support/project-files.js';

/** Empties every group of a test project. */
export function eraseEntries(project) {
  for (const name of Object.keys(project.addressables().groups)) {
    const text = project.read(groupFile(name));
    project.write({ [groupFile(name)]: text.replace(/(m_SerializeEntries:)\n(?: {2}[- ].*\n)+/, '$1 []\n') });
  }
}
