import { gitActivity } from './git-activity.js';

/** Git takes its lock for a moment at every status check. Such a short wait needs no notice. */
const NOTICE_AFTER_MS = 2000;

/** Checks whether git is at work, and tells the user once when the wait gets long. */
export class GitWait {
  private busySince: number | undefined;
  private readonly reportedActivities = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly notice: (message: string) => void,
  ) {}

  isBusy(): boolean {
    const activity = gitActivity(this.root);
    if (!activity) {
      this.busySince = undefined;
      this.reportedActivities.clear();
      return false;
    }
    this.busySince ??= Date.now();
    if (Date.now() - this.busySince > NOTICE_AFTER_MS && !this.reportedActivities.has(activity)) {
      this.reportedActivities.add(activity);
      this.notice(`Waiting for git to finish ${activity}.`);
    }
    return true;
  }
}
