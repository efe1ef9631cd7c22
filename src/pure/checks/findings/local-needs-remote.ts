import type { Analysis } from '../../analyze/analysis.js';
import { quote } from '../../base/text.js';
import type { Check } from '../check.js';

export const localNeedsRemote: Check<Analysis> = {
  id: 'local-needs-remote',
  level: 'off',
  description: 'A local bundle depends on a remote one.',
  run: (analysis) =>
    analysis.remoteDependencies().map(({ local, remote, step: { start, asset }, chain }) => ({
      message:
        `The local bundle ${quote(local.name)} cannot load until the remote bundle ${quote(remote.name)} is downloaded, because of these references: ` +
        `${chain.join(' > ')}. Move ${asset.path} to a local group, or load it through an AssetReference.`,
      paths: [start.path, asset.path],
      minPaths: 2,
      parts: [`${start.path} > ${asset.path}`],
      file: start.file,
    })),
};
