import { useRef, useState } from 'preact/hooks';
import { call } from '../api.js';
import { preview, projectVersion } from '../store.js';
import { PAGE_SIZE, type FolderPages } from './tree-rows.js';

interface FolderLoader {
  pages: FolderPages;
  error: string | undefined;
  /** Asks for a page, unless it has been asked for since the rules, the project or the filter last changed. */
  load: (folder: string, pageNumber: number) => void;
}

/** Loads the children of folders. An outdated page stays until its new one comes, so the tree does not flicker. */
export function useFolderPages(onlyUnmatched: boolean): FolderLoader {
  const [pages, setPages] = useState<FolderPages>(new Map());
  const [error, setError] = useState<string>();
  const summary = preview.value;
  const inputs = [summary, projectVersion.value, onlyUnmatched];

  const latest = useRef({ inputs, asked: new Set<string>() });
  if (inputs.some((input, index) => input !== latest.current.inputs[index])) {
    latest.current = { inputs, asked: new Set() };
  }
  const { asked } = latest.current;

  async function load(path: string, pageNumber: number): Promise<void> {
    const key = `${pageNumber}:${path}`;
    if (asked.has(key)) return;
    asked.add(key);
    const isOutdated = (): boolean => latest.current.asked !== asked;
    try {
      const answer = await call('folder', {
        path,
        offset: pageNumber * PAGE_SIZE,
        limit: PAGE_SIZE,
        ...(summary && { id: summary.id }),
        ...(onlyUnmatched && { only: 'unmatched' as const }),
      });
      if (isOutdated()) return;
      const page = { ...answer, rules: summary?.rules ?? [] };
      setPages((old) => new Map(old).set(path, new Map(old.get(path)).set(pageNumber, page)));
      setError(undefined);
    } catch (failure) {
      if (!isOutdated()) setError((failure as Error).message);
    }
  }

  return { pages, error, load: (folder, pageNumber) => void load(folder, pageNumber) };
}
