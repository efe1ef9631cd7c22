import { getOrCreate, lazy } from '../base/collections.js';
import { StaleError } from '../base/errors.js';
import { parseGroupFile } from '../unity/group-file.js';
import type { GroupFile } from '../unity/group.js';
import type { ProjectFiles } from './project-files.js';

/** The part of a group file that is cached. It is enough to tell whether a run needs any of the group's entries. */
export interface GroupSummary {
  readonly fields: Pick<
    GroupFile,
    'name' | 'id' | 'readOnly' | 'schemaGuids' | 'includeInBuild' | 'newline' | 'encoding'
  >;
  readonly guidHashes: Int32Array;
  readonly addressHashes: Int32Array;
}

function summaryOf({
  name,
  id,
  readOnly,
  schemaGuids,
  includeInBuild,
  newline,
  encoding,
  entryList,
}: GroupFile): GroupSummary {
  const fields = { name, id, readOnly, schemaGuids, includeInBuild, newline, encoding };
  return { fields, guidHashes: entryList.guidHashes(), addressHashes: entryList.addressHashes() };
}

/** A group that answers from its summary, and reads the real file only when its text or an entry is needed. */
function summarizedGroup(file: string, summary: GroupSummary, read: (standIn: GroupFile) => GroupFile): GroupFile {
  const real = lazy(() => read(group));
  const group: GroupFile = {
    ...summary.fields,
    file,
    get text() {
      return real().text;
    },
    get entries() {
      return real().entries;
    },
    get entryLines() {
      return real().entryLines;
    },
    get hasLegacyKeys() {
      return real().hasLegacyKeys;
    },
    entryList: {
      length: summary.guidHashes.length,
      at: (index, likelyGuid) => real().entryList.at(index, likelyGuid),
      textAt: (index) => real().entryList.textAt(index),
      guidHashes: () => summary.guidHashes,
      addressHashes: () => summary.addressHashes,
    },
  };
  return group;
}

/** Opens group files. If an earlier run has summarized a file with the same stamp, it is read only when needed. */
export class GroupSummaries {
  /** How many entries had to be read because their group had no summary. */
  missed = 0;
  private readonly opened = new Map<string, GroupFile | undefined>();

  constructor(private readonly known: ReadonlyMap<string, GroupSummary>) {}

  open(files: ProjectFiles, names: readonly string[]): (GroupFile | undefined)[] {
    const { source } = files;
    const stamps = names.map((file) => source.stamp?.(file));
    source.prefetch?.(names.filter((_, i) => !this.known.has(stamps[i] ?? '')));
    source.mayRead?.(names);
    const read = (file: string, standIn: GroupFile): GroupFile => {
      const text = files.unity(file);
      if (!text) throw new StaleError(file);
      return parseGroupFile(text, standIn);
    };
    return names.map((file, i) => {
      const stamp = stamps[i];
      if (stamp === undefined) return files.parsed(file, parseGroupFile);
      return getOrCreate(this.opened, `${stamp}\0${file}`, () => {
        const summary = this.known.get(stamp);
        if (summary) return summarizedGroup(file, summary, (standIn) => read(file, standIn));
        const group = files.parsed(file, parseGroupFile);
        this.missed += group?.entryList.length ?? 0;
        return group;
      });
    });
  }

  /** The summaries of this run's groups, by stamp. */
  current(): Map<string, GroupSummary> {
    return new Map(
      [...this.opened].flatMap(([key, group]) => (group ? [[key.slice(0, key.indexOf('\0')), summaryOf(group)]] : [])),
    );
  }
}
