const QUIET_MS = 20;
/** In a stream of events that never pauses, the task still runs this often. */
const LONGEST_WAIT_MS = 1000;

/** Runs a task at the earliest time that was asked for. Two runs never overlap. */
export class Scheduler {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private enabled = false;
  private requestedTime = Infinity;
  private firstEventAt = Infinity;
  private lastEventAt = Infinity;

  /** `task` must not reject. */
  constructor(private readonly task: () => Promise<void>) {}

  start(): void {
    this.enabled = true;
    this.setTimer();
  }

  runAt(time: number): void {
    this.requestedTime = Math.min(this.requestedTime, time);
    this.setTimer();
  }

  /** Runs the task when events have stopped for a moment. Call it for each event. */
  runWhenQuiet(): void {
    this.lastEventAt = Date.now();
    if (this.firstEventAt !== Infinity) return;
    this.firstEventAt = this.lastEventAt;
    this.setTimer();
  }

  async stop(): Promise<void> {
    this.enabled = false;
    clearTimeout(this.timer);
    await this.running;
  }

  private get nextRunAt(): number {
    return Math.min(this.requestedTime, this.lastEventAt + QUIET_MS, this.firstEventAt + LONGEST_WAIT_MS);
  }

  private setTimer(): void {
    clearTimeout(this.timer);
    if (this.enabled && !this.running && this.nextRunAt !== Infinity)
      this.timer = setTimeout(() => this.onTimer(), Math.max(0, this.nextRunAt - Date.now()));
  }

  private onTimer(): void {
    // Later events may have moved the time since the timer was set.
    if (this.nextRunAt > Date.now()) return this.setTimer();
    this.requestedTime = Infinity;
    this.firstEventAt = Infinity;
    this.lastEventAt = Infinity;
    this.running = Promise.resolve()
      .then(this.task)
      .finally(() => {
        this.running = undefined;
        this.setTimer();
      });
  }
}
