import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../../../pure/base/text.js';
import type { ApplyPlan } from '../../server/model.js';
import { call } from '../api.js';
import { applyPlan, applyStep } from '../store/apply.js';
import { Dialog } from '../widgets/dialog.js';
import { Tabs } from '../widgets/tabs.js';
import { VirtualTable } from '../widgets/virtual-table.js';
import { CHANGE_COLUMNS, FINDING_COLUMNS } from './plan-columns.js';
import './dialogs.css';

const close = (): void => void (applyStep.value = undefined);

function PlanTables({ plan: { id, changes, findings } }: { plan: ApplyPlan }): JSX.Element {
  const [of, setOf] = useState<'changes' | 'findings'>(changes.total > 0 ? 'changes' : 'findings');
  const findingCount = findings.errors + findings.warnings;
  const tabs = [
    { id: 'changes', title: 'Changes', count: changes.total },
    { id: 'findings', title: 'Findings about these changes', count: findingCount },
  ] as const;
  // The page counts the findings of the whole project, so a 0 here would seem to contradict it.
  const shownTabs = tabs.filter((tab) => tab.id === 'changes' || findingCount > 0);
  return (
    <div class="dialogs-plan">
      <Tabs label="The plan" tabs={shownTabs} current={of} onSelect={(chosen) => setOf(chosen)}>
        <VirtualTable
          key={of}
          label={of === 'changes' ? 'Changes to apply' : 'Findings after Apply'}
          columns={of === 'changes' ? CHANGE_COLUMNS : FINDING_COLUMNS}
          source={(offset, limit) => call('plan-rows', { id, of, offset, limit })}
          resetKey={id}
          rowHeight={of === 'changes' ? 48 : 66}
          empty={`There are no ${of}.`}
        />
      </Tabs>
    </div>
  );
}

function summaryOf({ changes: { added, updated, removed, other }, byUnity }: ApplyPlan): string {
  const entries = (amount: number): string => count(amount, 'entry', 'entries');
  const parts = [
    added > 0 && `adds ${entries(added)}`,
    updated > 0 && `changes ${entries(updated)}`,
    removed > 0 && `removes ${entries(removed)}`,
    other > 0 && `makes ${count(other, 'change')} to groups, labels or other files`,
  ].filter((part) => part !== false);
  const who = byUnity ? ' Unity has this project open, so Unity will make the changes.' : '';
  return `Apply ${new Intl.ListFormat('en').format(parts)}.${who}`;
}

function Plan({ plan, note }: { plan: ApplyPlan; note?: string | undefined }): JSX.Element {
  const { changes, findings, warning } = plan;
  const hasRows = changes.total + findings.errors + findings.warnings > 0;
  const actions = (
    <>
      <button type="button" class="plain" onClick={close} autofocus>
        {changes.total > 0 ? 'Cancel' : 'Close'}
      </button>
      {changes.total > 0 && (
        <button type="button" class="primary" onClick={() => void applyPlan(plan)}>
          Apply {count(changes.total, 'change')}
        </button>
      )}
    </>
  );
  return (
    <Dialog
      title={changes.total > 0 ? 'Apply the rules?' : 'Nothing to apply'}
      onClose={close}
      actions={actions}
      wide={hasRows}
    >
      {note && <p class="notice warning">{note}</p>}
      <p>{changes.total > 0 ? summaryOf(plan) : 'The rules are saved. Apply would change nothing in the project.'}</p>
      {changes.removed > 0 && (
        <p class="notice error">
          <strong>{count(changes.removed, 'entry', 'entries')} will be removed.</strong> The game cannot load a removed
          entry by its address. The asset's own file stays.
        </p>
      )}
      {findings.errors > 0 && (
        <p class="notice warning">{count(findings.errors, 'error')} will remain. The findings below say what to do.</p>
      )}
      {warning && <p class="notice warning">{warning}</p>}
      {hasRows && <PlanTables plan={plan} />}
    </Dialog>
  );
}

export function ApplyDialog(): JSX.Element | null {
  const now = applyStep.value;
  if (!now) return null;
  if (now.step === 'plan') return <Plan plan={now.plan} note={now.note} />;
  if (!('message' in now)) {
    return (
      <Dialog key="busy" title="Apply" onClose={close}>
        <p role="status">{now.step === 'planning' ? 'Working out what will change…' : 'Writing the changes…'}</p>
      </Dialog>
    );
  }
  const closeButton = (
    <button type="button" class="primary" onClick={close}>
      Close
    </button>
  );
  return (
    <Dialog
      key="result"
      title={now.step === 'done' ? 'Applied' : 'Could not apply'}
      onClose={close}
      actions={closeButton}
    >
      <p class={now.step === 'done' ? 'dialogs-message' : 'dialogs-message notice error'}>{now.message}</p>
    </Dialog>
  );
}
