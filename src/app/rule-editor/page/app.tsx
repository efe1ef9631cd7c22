import type { JSX } from 'preact';
import { NewRuleDialog } from './new-rule/new-rule-dialog.js';
import { PreviewPane } from './preview/preview-pane.js';
import { ProjectTree } from './project/project-tree.js';
import { GroupsTab } from './rules/groups-tab.js';
import { RulesTab } from './rules/rules-tab.js';
import { SettingsTab } from './rules/settings-tab.js';
import { editorState, tab } from './store.js';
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

export function App(): JSX.Element {
  return <>{editorState.value && <Panes />}</>;
}
