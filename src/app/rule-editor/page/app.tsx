import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { AppHeader } from './app-header.js';
import { ApplyDialog } from './dialogs/apply-dialog.js';
import { FirstRun } from './dialogs/first-run.js';
import { Notices } from './dialogs/notices.js';
import { NewRuleDialog } from './new-rule/new-rule-dialog.js';
import { PreviewPane } from './preview/preview-pane.js';
import { ProjectTree } from './project/project-tree.js';
import { GroupsTab } from './rules/groups-tab.js';
import { RulesTab } from './rules/rules-tab.js';
import { SettingsTab } from './rules/settings-tab.js';
import { canUndo, editorState, files, tab } from './store.js';
import { passingMessage } from './store/view.js';
import { TextTab } from './text/text-tab.js';
import { Tabs } from './widgets/tabs.js';

const TABS = [
  { id: 'rules', title: 'Rules', Content: RulesTab },
  { id: 'groups', title: 'Groups', Content: GroupsTab },
  { id: 'settings', title: 'Settings', Content: SettingsTab },
  { id: 'text', title: 'Text', Content: TextTab },
] as const;

function RuleFileTabs(): JSX.Element {
  const { Content } = TABS.find(({ id }) => id === tab.value) ?? TABS[0];
  return (
    <Tabs label="Rule file" tabs={TABS} current={tab.value} onSelect={(id) => (tab.value = id)}>
      <Content />
    </Tabs>
  );
}

function Panes(): JSX.Element {
  return (
    <main class="panes">
      <section class="pane" aria-label="Project">
        <h2>Project</h2>
        <div class="pane-body">
          <ProjectTree />
        </div>
      </section>
      <section class="pane" aria-label="Rule file">
        <h2 class="visually-hidden">Rule file</h2>
        <RuleFileTabs />
      </section>
      <section class="pane" aria-label="Preview">
        <h2>Preview</h2>
        <div class="pane-body">
          <PreviewPane />
        </div>
      </section>
      <NewRuleDialog />
    </main>
  );
}

function PassingMessage(): JSX.Element {
  return <div role="status">{passingMessage.value && <p class="app-message">{passingMessage.value}</p>}</div>;
}

/** True once the files are read, and any unsaved text of an earlier page is back. */
export const ready = signal(false);

/** Set until the person has chosen how to start. */
const firstOffers = computed(() => {
  const [main] = files.value;
  const isUntouched = main?.version === '' && main.text === '';
  return isUntouched && !canUndo.value ? editorState.value?.offers : undefined;
});

function CurrentScreen(): JSX.Element {
  if (!ready.value) return <p class="empty">Reading the project…</p>;
  return firstOffers.value ? <FirstRun offers={firstOffers.value} /> : <Panes />;
}

export function App(): JSX.Element {
  return (
    <>
      <AppHeader editing={ready.value && !firstOffers.value} />
      <Notices />
      <CurrentScreen />
      <ApplyDialog />
      <PassingMessage />
    </>
  );
}
