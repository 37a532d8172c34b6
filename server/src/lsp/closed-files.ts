import { dirname, isInside } from '../core/base/paths';
import { checkFile, type Finding } from '../core/features/check';
import { configIn } from '../core/model/config/config';
import { now } from '../node/clock';
import { debounced } from './debounce';
import { pacer } from './pace';
import type { Publisher } from './publisher';
import { POLL_MS, type Session } from './session';
import { View } from './view';

const SETTLE_MS = 300;
/** Looking at the disk takes at most this share of the time, however many files there are. */
const POLLING_SHARE = 0.02;

/**
 * Keeps findings current for files that are not open: those that "check workspace" found, and the hookline.json
 * that an open file is judged by. It has a view of its own, so that typing never pays for watching them.
 */
export class ClosedFiles {
  readonly #view: View;
  readonly #reported = new Set<string>();
  #found: readonly string[] = [];
  #round = 0;

  constructor(
    private readonly session: Session,
    private readonly publisher: Publisher,
  ) {
    this.#view = new View(session.machine, session.open, session.folders);
    const update = debounced(SETTLE_MS, () => void this.#update());
    session.onChange(() => {
      this.#round++;
      this.#view.invalidate();
      update();
    });
    this.#poll();
  }

  /** Reports on these files from now on. */
  follow(paths: readonly string[]): void {
    this.#found = paths;
    this.#view.refresh();
    this.#view.invalidate();
    void this.#update();
  }

  /** A file's findings, which are published too unless it is open. */
  report(path: string): Finding[] {
    const findings = checkFile(path, this.#view.workspace);
    if (this.session.open.has(path)) this.#reported.delete(path);
    else {
      this.publisher.publish(path, findings);
      this.#reported.add(path);
    }
    return findings;
  }

  #wanted(): Set<string> {
    const { open, folders } = this.session;
    const { workspace } = this.#view;
    const found = this.#found.filter((path) => [...folders].some((folder) => isInside(folder, path)));
    const ours = [...open].filter(([path, { wasRead }]) => wasRead && workspace.document(path)).map(([path]) => path);
    const configs = [...found, ...ours].flatMap((path) => configIn(dirname(path), workspace).path ?? []);
    return new Set([...found, ...configs].filter((path) => !open.has(path)));
  }

  async #update(): Promise<void> {
    const [round, pace] = [++this.#round, pacer()];
    const wanted = this.#wanted();
    for (const path of [...this.#reported].filter((reported) => !wanted.has(reported))) {
      this.#reported.delete(path);
      if (!this.session.open.has(path)) this.publisher.withdraw(path);
    }
    for (const path of wanted) {
      if (round !== this.#round) return;
      this.report(path);
      await pace();
    }
  }

  #poll(): void {
    const started = now();
    const changed = this.#view.refresh();
    setTimeout(() => this.#poll(), Math.max(POLL_MS, (now() - started) / POLLING_SHARE)).unref();
    if (changed) void this.#update();
  }
}
