// Checks the requests of the page, with the shapes that also check a rule file.
import { AddrulesError } from '../../../pure/base/errors.js';
import { choice, listOf, mapping, type Shape, ShapeError, text, wholeNumber } from '../../../pure/base/shape.js';
import type { FolderRequest, PreviewRequests, RowsRequest, UnsavedText } from '../model.js';

const MOST_ROWS = 500;

type RequestOf<Name extends keyof PreviewRequests> = PreviewRequests[Name]['request'];

function refusal(problem: string): AddrulesError {
  return new AddrulesError(`The request is not valid: ${problem}`);
}

function requireKeys(value: object, keys: readonly string[]): void {
  const missing = keys.find((key) => !(key in value));
  if (missing) throw refusal(`"${missing}" is missing.`);
}

export function needing<T extends object>(keys: readonly string[], shape: Shape<T>): Shape<T> {
  return {
    ...shape,
    read(given, path) {
      const value = shape.read(given, path);
      requireKeys(value, keys);
      return value;
    },
  };
}

export function reader<T>(shape: Shape<T>): (body: unknown) => T {
  return (body) => {
    try {
      return shape.read(body, []);
    } catch (error) {
      throw error instanceof ShapeError ? refusal(error.problem) : error;
    }
  };
}

const position = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const page = { offset: position, limit: wholeNumber(0, MOST_ROWS) };
export const texts = listOf(needing(['path', 'text'], mapping<UnsavedText>({ path: text, text })));

export const readStateRequest = reader(mapping<RequestOf<'state'>>({ texts }));
export const readPreviewRequest = reader(needing(['texts'], mapping<RequestOf<'preview'>>({ texts, page: text })));
export const readTotalsRequest = reader(needing(['id'], mapping<RequestOf<'totals'>>({ id: text })));
export const readExplainRequest = reader(
  needing(['id', 'path'], mapping<RequestOf<'explain'>>({ id: text, path: text })),
);
export const readFolderRequest = reader(
  needing(['path'], mapping<FolderRequest>({ id: text, path: text, only: choice(['unmatched']), ...page })),
);

const KEYS_BY_SOURCE: Record<RowsRequest['of'], readonly string[]> = {
  rule: ['rule'],
  hidden: ['rule'],
  folder: ['path'],
  groups: ['item'],
  changes: [],
  findings: [],
};

const rowsFields = {
  id: text,
  of: choice(Object.keys(KEYS_BY_SOURCE)),
  rule: position,
  item: position,
  path: text,
  only: choice(['matched', 'unmatched']),
  search: text,
  ...page,
};
const readRowsFields = reader(needing(['id', 'of'], mapping<Record<keyof typeof rowsFields, unknown>>(rowsFields)));

export function readRowsRequest(body: unknown): RowsRequest {
  const request = readRowsFields(body) as RowsRequest;
  requireKeys(request, KEYS_BY_SOURCE[request.of]);
  return request;
}

export function pageOf<T>(
  items: readonly T[],
  { offset = 0, limit = MOST_ROWS }: Omit<FolderRequest, 'path' | 'only'>,
): T[] {
  return items.slice(offset, offset + limit);
}
