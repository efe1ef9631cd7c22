// What "addrules edit" does: it starts the editor or finds the one that is running, and shows it.
import { findConfigFile } from '../../../io/config/find-config.js';
import { openBrowser } from '../../../io/open-browser.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import type { CommandContext } from '../../engine/command-context.js';
import type { RunningEditor } from './running-editor.js';
import { AlreadyRunningError, type EditorServer, startEditor } from './server.js';

export interface OpenEditorOptions {
  readonly port?: number;
  /** Whether to open the browser. */
  readonly open: boolean;
  readonly notice: (message: string) => void;
}

export interface OpenedEditor {
  readonly url: string;
  /** Absent if another process serves the editor. */
  readonly server?: EditorServer;
}

const HOW_TO_STOP = 'To stop it, press Ctrl-C where it runs, or close its pages and wait a few minutes.';

function useRunning(running: RunningEditor, context: CommandContext, options: OpenEditorOptions): OpenedEditor {
  const { url, configFile, checkout } = running;
  // Showing it would let the user edit and apply other rules than the ones that they asked for.
  const ruleFile = (given: string | undefined): string | undefined => given ?? findConfigFile(context.root);
  if (ruleFile(configFile) !== ruleFile(context.configFile)) {
    const started = configFile === undefined ? 'without --config' : `with --config ${configFile}`;
    throw new AddrulesError(`The rule editor is already running for this project, ${started}. ${HOW_TO_STOP}`);
  }
  const unusedFlags = [
    options.port && String(options.port) !== new URL(url).port && '--port',
    context.checkout && context.checkout !== checkout && '--checkout',
  ];
  for (const flag of unusedFlags)
    if (flag) options.notice(`${flag} has no effect, because the rule editor is already running. ${HOW_TO_STOP}`);
  return { url };
}

export async function openEditor(context: CommandContext, options: OpenEditorOptions): Promise<OpenedEditor> {
  const editor = await startEditor(context, options).then(
    (server): OpenedEditor => ({ url: server.url, server }),
    (error: unknown) => {
      if (error instanceof AlreadyRunningError) return useRunning(error.running, context, options);
      throw error;
    },
  );
  if (options.open)
    openBrowser(editor.url, () => options.notice('The browser could not be opened. Copy the URL into your browser.'));
  return editor;
}
