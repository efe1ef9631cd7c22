import { AddrulesError } from '../base/errors.js';
import { fileNameOf, parentOf } from '../base/paths.js';
import type { Repository } from './repository.js';

export interface IndexFolder {
  /** Blob ids by file name. */
  readonly files: Map<string, string>;
  readonly folders: Set<string>;
}

/** The project's part of git's index. */
export class IndexListing {
  readonly folders = new Map<string, IndexFolder>();
  /** Submodules and symbolic links: the index does not say what is in them. */
  readonly opaque = new Set<string>();

  static async read(repository: Repository): Promise<IndexListing> {
    const text = (await repository.start(['ls-files', '-z', '--stage'])).toString();
    const listing = new IndexListing();
    let [lead, folder] = ['', listing.folder('')];
    // Each record is "mode id stage\tpath\0".
    for (let at = 0, end = text.indexOf('\0'); end !== -1; at = end + 1, end = text.indexOf('\0', at)) {
      const tab = text.indexOf('\t', at);
      const file = text.slice(tab + 1, end);
      if (text[tab - 1] !== '0')
        throw new AddrulesError('it has an unresolved merge conflict. Resolve it, and stage the result.', { file });
      if (file.lastIndexOf('/') + 1 !== lead.length || !file.startsWith(lead)) {
        lead = file.slice(0, file.lastIndexOf('/') + 1);
        folder = listing.folder(lead.slice(0, -1));
      }
      if (text[at + 1] === '0') folder.files.set(file.slice(lead.length), text.slice(at + 7, tab - 2));
      else listing.opaque.add(file);
    }
    return listing;
  }

  blobOf(file: string): string | undefined {
    return this.folders.get(parentOf(file))?.files.get(fileNameOf(file));
  }

  /** The folder's record, made along with its parents' if need be. */
  folder(file: string): IndexFolder {
    let folder = this.folders.get(file);
    if (!folder) {
      this.folders.set(file, (folder = { files: new Map(), folders: new Set() }));
      if (file !== '') this.folder(parentOf(file)).folders.add(fileNameOf(file));
    }
    return folder;
  }
}
