import { AddrulesError } from '../../../pure/base/errors.js';
import type { UnsavedText } from '../model.js';

/** A page may still ask about an earlier preview while the answer with the newest id is on its way. */
const IDS_PER_PAGE = 16;
const MOST_PAGES = 32;

/** Remembers the texts of the last good previews of each page, so that any of them can be worked out again. */
export class PreviewIds {
  /** The page that asked last comes last. */
  private readonly pages = new Map<string, { id: string; texts: readonly UnsavedText[] }[]>();
  private lastId = 0;

  add(page: string, texts: readonly UnsavedText[]): string {
    const id = String(++this.lastId);
    const earlier = this.pages.get(page) ?? [];
    this.pages.delete(page);
    this.pages.set(page, [...earlier, { id, texts }].slice(-IDS_PER_PAGE));
    for (const oldPage of [...this.pages.keys()].slice(0, -MOST_PAGES)) this.pages.delete(oldPage);
    return id;
  }

  /** The newest id of the page that got this one. */
  newestBeside(id: string): string | undefined {
    return [...this.pages.values()].find((previews) => previews.some((preview) => preview.id === id))?.at(-1)?.id;
  }

  textsOf(id: string): readonly UnsavedText[] {
    const found = [...this.pages.values()].flat().find((preview) => preview.id === id);
    if (!found) throw new AddrulesError('This preview is out of date. Change a rule, or reload the page.');
    return found.texts;
  }
}
