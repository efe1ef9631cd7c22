const QUIET_MS = 20;
/** In a stream of events that never pauses, the task still runs this often. */
const LONGEST_WAIT_MS = 1000;

/** Runs a task when it is due, never twice at once. */
export class Scheduler {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private enabled = false;
  private fixed = Infinity;
  private firstEvent = Infinity;
  private lastEvent = Infinity;

  /** `task` must not reject. */
  constructor(private readonly task: () => Promise<void>) {}

  enable(): void {
    this.enabled = true;
    this.arm();
  }

  at(time: number): void {
    this.fixed = Math.min(this.fixed, time);
    this.arm();
  }

  whenQuiet(): void {
    this.lastEvent = Date.now();
    if (this.firstEvent !== Infinity) return;
    this.firstEvent = this.lastEvent;
    this.arm();
  }

  async stop(): Promise<void> {
    this.enabled = false;
    clearTimeout(this.timer);
    await this.running;
  }

  private get due(): number {
    return Math.min(this.fixed, this.lastEvent + QUIET_MS, this.firstEvent + LONGEST_WAIT_MS);
  }

  private arm(): void {
    clearTimeout(this.timer);
    if (this.enabled && !this.running && this.due !== Infinity)
      this.timer = setTimeout(() => this.ring(), Math.max(0, this.due - Date.now()));
  }

  private ring(): void {
    if (this.due > Date.now()) return this.arm();
    this.fixed = this.firstEvent = this.lastEvent = Infinity;
    this.running = Promise.resolve()
      .then(this.task)
      .finally(() => {
        this.running = undefined;
        this.arm();
      });
  }
}
