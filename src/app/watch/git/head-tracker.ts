import { join } from 'node:path';
import { Repository } from '../../../io/git/repository.js';
import { lazy } from '../../../pure/base/collections.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { parentOf } from '../../../pure/base/paths.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import { stampOf } from '../project/file-stamps.js';
import { gitFolderOf } from './git-activity.js';

/** Files in the git folder. At least one of them changes when HEAD does, so git is asked only then. */
const HEAD_FILES = ['HEAD', 'logs/HEAD', 'reftable/tables.list', 'index'];
/** In the reflog, the moves of HEAD that leave the working folder as it is. */
const PLAIN_COMMIT = /^\w+ commit(?: \((?:amend|initial)\))?: (?!Revert ")/;
const REFLOG_LINES = 100;

/** Git has put another commit in the working folder: by a switch, pull, merge, rebase, reset or revert. */
export interface Checkout {
  /** For a detached HEAD, these are commit ids. */
  readonly fromBranch: string;
  readonly toBranch: string;
  /** Whether the new commit has an entry for this GUID. */
  hasEntry(guid: string): boolean;
}

interface Head {
  readonly repository: Repository;
  readonly commit: string;
  readonly branch: string;
}

function readHead(root: string): Head | undefined {
  try {
    const repository = Repository.around(root);
    const [commit, name] = repository.ask('rev-parse', 'HEAD', '--symbolic-full-name', 'HEAD')?.split('\n') ?? [];
    return commit && name ? { repository, commit, branch: name === 'HEAD' ? commit : name } : undefined;
  } catch (error) {
    // Watch also works where git is missing or refuses the repository. It then restores every lost entry.
    if (error instanceof AddrulesError) return undefined;
    throw error;
  }
}

/** Whether HEAD moved in any other way than by plain commits. */
function wasCheckedOut(before: Head, { repository, commit }: Head): boolean {
  if (commit === before.commit) return false;
  const reflog = repository.ask('reflog', '--no-show-signature', '--format=%H %gs', `-${REFLOG_LINES}`, 'HEAD', '--');
  const moves = reflog?.split('\n') ?? [];
  const movesSince = moves.findIndex((move) => move.startsWith(before.commit));
  return movesSince === -1 || !moves.slice(0, movesSince).every((move) => PLAIN_COMMIT.test(move));
}

function committedGuids({ repository, commit }: Head, { groups }: Snapshot): Set<string> {
  const folders = new Set(groups.map(({ file }) => parentOf(file)));
  const lines = repository.ask('grep', '--no-color', '-ahiE', '^  - m_guid: ', commit, '--', ...folders);
  return new Set(lines?.toLowerCase().match(/\b[0-9a-f]{32}\b/g));
}

/** Notices checkouts, so that an entry which a commit lacks is not mistaken for one that the editor dropped. */
export class HeadTracker {
  private stamp = '';
  private head: Head | undefined;
  /** The branch that a checkout left, until `takeCheckout` has reported it. */
  private leftBranch: string | undefined;

  constructor(private readonly root: string) {}

  /** Reads HEAD again, if it may have moved. */
  update(): void {
    const stamp = this.currentStamp();
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    const head = readHead(this.root);
    if (!head) return;
    if (this.head && wasCheckedOut(this.head, head)) this.leftBranch ??= this.head.branch;
    this.head = head;
  }

  /** Whether HEAD may have moved since the last `update`. */
  mayHaveMoved(): boolean {
    return this.currentStamp() !== this.stamp;
  }

  /** The checkout that `update` has found since the last call, if any. */
  takeCheckout(snapshot: Snapshot): Checkout | undefined {
    const { head, leftBranch } = this;
    this.leftBranch = undefined;
    if (!head || leftBranch === undefined) return undefined;
    const guids = lazy(() => committedGuids(head, snapshot));
    return { fromBranch: leftBranch, toBranch: head.branch, hasEntry: (guid) => guids().has(guid) };
  }

  private currentStamp(): string {
    const folder = gitFolderOf(this.root);
    return folder ? HEAD_FILES.map((file) => stampOf(join(folder, file))).join() : '';
  }
}
