import type { Build } from '../../pure/analyze/build.js';
import {
  builtDownloadOf,
  type BundleChange,
  downloadBytesOf,
  downloadCausesOf,
  isDownloaded,
} from '../../pure/analyze/bundle-changes.js';
import type { BuiltSizes } from '../../pure/built-sizes/built-sizes.js';
import type { ChangedBundle, Since } from './model.js';

const MOST_CAUSES = 5;

function deliveryOf({ bundle: { settings } }: BundleChange): ChangedBundle['delivery'] {
  if (settings.static) return 'static';
  return settings.remote ? 'remote' : 'local';
}

export function sinceRows(ref: string, build: Build, changes: readonly BundleChange[], sizes?: BuiltSizes): Since {
  return {
    ref,
    downloadBytes: downloadBytesOf(changes),
    ...builtDownloadOf(changes, sizes && ((bundle) => sizes.of(bundle).builtBytes)),
    causes: downloadCausesOf(build, changes).slice(0, MOST_CAUSES),
    bundles: changes.map((change) => {
      const { bundle, state, bytes, causes } = change;
      const delivery = deliveryOf(change);
      return {
        name: bundle.name,
        state,
        delivery,
        downloaded: isDownloaded(change),
        bytes,
        builtBytes: sizes?.of(bundle).builtBytes,
        causes,
      };
    }),
  };
}
