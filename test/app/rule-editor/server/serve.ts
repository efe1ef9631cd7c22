import { onTestFinished } from 'vitest';
import { createCommandContext } from '../../../../src/app/engine/command-context.js';
import { startEditor } from '../../../../src/app/rule-editor/server/server.js';
import { Client } from './client.js';

/** Starts a server in this process, for one test. */
export async function serve(project, { checkout = undefined, ...options } = {}) {
  const server = await startEditor(createCommandContext({ project: project.root, checkout }), options);
  onTestFinished(() => server.close());
  return Object.assign(new Client(server.url), { server });
}
