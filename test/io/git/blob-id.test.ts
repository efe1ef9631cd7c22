import { expect, test } from 'vitest';
import { isCheckoutOf } from '../../../src/io/git/blob-id.js';
import { scratchFolder, TestProject } from '../../support/project.js';

test.each(['sha1', 'sha256'])("it agrees with git's own %s", (format) => {
  const project = new TestProject(scratchFolder()).write({ file: 'Épée\nb\n' });
  project.git('init', '-q', `--object-format=${format}`);
  const id = project.git('hash-object', 'file').trim();
  const verdicts = ['Épée\nb\n', 'Épée\r\nb\r\n', 'Épée\nc\n', ''].map((text) => isCheckoutOf(id, Buffer.from(text)));
  expect(verdicts).toEqual([true, true, false, false]);
});
