import { describe, expect, test } from 'vitest';
import { findingsOf } from './memory.js';

/** Each row is a title, a project, and what each finding must hold. A `message` is text that it must contain. */
export function findingTable(id, rows) {
  describe(id, () => {
    test.each(rows)('%s', (_, { outside = undefined, ...project }, expected) => {
      const wanted = expected.map(({ message, ...rest }) => ({
        id,
        ...rest,
        ...(message && { message: expect.stringContaining(message) }),
      }));
      expect(findingsOf(id, project, outside)).toMatchObject(wanted);
    });
  });
}
