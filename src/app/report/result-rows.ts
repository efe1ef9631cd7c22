import { describeLocation } from '../../pure/base/errors.js';
import { foldByCause, type FileSizes } from '../../pure/checks/causes.js';
import type { Finding } from '../../pure/checks/check.js';
import type { Change, EntryState } from '../../pure/plan/result/changes.js';
import { describeNewGroup, settingValues, templateNote } from '../../pure/plan/result/settings-text.js';
import type { ChangeRow, ReportFindingRow } from './model.js';

function stateText(state: EntryState | null): string | undefined {
  if (!state) return undefined;
  return `${state.group}: "${state.address}"${state.labels.length > 0 ? ` [${state.labels.join(', ')}]` : ''}`;
}

export function changeRow(change: Change): ChangeRow {
  const { kind } = change;
  if ('after' in change) {
    const subject = change.path ?? `GUID ${change.guid}`;
    const after = change.reason === undefined ? stateText(change.after) : `Removed, because ${change.reason}`;
    return {
      kind,
      subject,
      before: stateText(change.before),
      after: change.becomes ? `${after} (becomes ${change.becomes})` : after,
    };
  }
  if (change.kind === 'update-group') {
    const after = [...settingValues(change, 'after'), ...templateNote(change)].join(', ');
    return { kind, subject: change.group, before: settingValues(change, 'before').join(', '), after };
  }
  if ('group' in change) return { kind, subject: change.group, after: describeNewGroup(change) };
  return { kind, subject: 'label' in change ? change.label : change.path };
}

/** One row for each cause, errors first. */
export function findingRows(findings: readonly Finding[], sizes: FileSizes): ReportFindingRow[] {
  return foldByCause(findings, sizes)
    .toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
    .map(({ id, severity, message, paths, file, line }) => {
      const place = file === undefined ? '' : describeLocation({ file, line });
      return { id, severity, message, paths, place: message.includes(place) ? undefined : place };
    });
}
