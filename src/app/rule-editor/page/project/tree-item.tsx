import type { JSX } from 'preact';
import { formatNumber } from '../../../../pure/base/text.js';
import type { FolderChild, RulePlace, RuleSummary } from '../../model.js';
import { Icon } from '../widgets/icon.js';
import type { TreeRow } from './tree-rows.js';

export const ROW_HEIGHT = 26;

interface TreeItemProps {
  id: string;
  row: TreeRow;
  index: number;
  /** The row that the keys act on. */
  current: boolean;
  selected: boolean;
  selectedRule: RulePlace | undefined;
  onPick: () => void;
  onToggle: () => void;
}

export function TreeItem({
  id,
  row,
  index,
  current,
  selected,
  selectedRule,
  onPick,
  onToggle,
}: TreeItemProps): JSX.Element {
  const { child, rules } = row;
  const ofSelectedRule = child?.rules.find(({ rule }) => isSameRule(rules[rule], selectedRule))?.count ?? 0;
  const classes = ['project-row', current && 'project-current', ofSelectedRule > 0 && 'project-of-rule'];
  const description = child && describe(child, rules, ofSelectedRule);
  return (
    <div
      id={id}
      role="treeitem"
      class={classes.filter(Boolean).join(' ')}
      style={{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px`, '--depth': row.level - 1 }}
      aria-level={row.level}
      aria-posinset={row.position + 1}
      aria-setsize={row.siblings}
      aria-expanded={child?.hasChildren ? row.open : undefined}
      aria-selected={selected}
      title={child && `${child.path}\n${description}`}
      onClick={onPick}
    >
      <span
        class="project-toggle"
        onClick={(event) => {
          if (!child?.hasChildren) return;
          // Looking into a folder must not take the selection away from a rule.
          event.stopPropagation();
          onToggle();
        }}
      >
        {child?.hasChildren && <Icon name="chevron" />}
      </span>
      {child ? (
        <>
          <Icon name={child.folder ? 'folder' : 'file'} />
          <span class="project-name clipped">{child.name}</span>
          <span class="visually-hidden">({description})</span>
          <span class="project-marks" aria-hidden="true">
            {child.folder ? <Counts child={child} /> : <span class="project-rule clipped">{ruleOf(child, rules)}</span>}
          </span>
        </>
      ) : (
        <span class="muted">Loading…</span>
      )}
    </div>
  );
}

function Counts({ child }: { child: FolderChild }): JSX.Element {
  return (
    <>
      {child.matched > 0 && <span class="project-count project-matched">{formatNumber(child.matched)}</span>}
      {child.unmatched > 0 && <span class="project-count project-unmatched">{formatNumber(child.unmatched)}</span>}
    </>
  );
}

function isSameRule(rule: RulePlace | undefined, other: RulePlace | undefined): boolean {
  if (!rule || !other) return false;
  return rule.file === other.file && JSON.stringify(rule.keyPath) === JSON.stringify(other.keyPath);
}

/** The names of the rules that match an asset. With several lists, it can have more than one. */
function ruleOf(asset: FolderChild, rules: readonly RuleSummary[]): string {
  const names = asset.rules.flatMap(({ rule }) => {
    const found = rules[rule];
    if (!found) return [];
    return found.kind === 'skip' ? `skipped by ${found.name}` : found.name;
  });
  if (names.length > 0) return names.join(', ');
  return asset.unmatched > 0 ? 'no rule' : '';
}

/** In words, all that the row shows with marks and colours. */
function describe(child: FolderChild, rules: readonly RuleSummary[], ofSelectedRule: number): string {
  if (child.folder) {
    const counts = `${formatNumber(child.matched)} with a rule, ${formatNumber(child.unmatched)} without`;
    return ofSelectedRule > 0 ? `${counts}, ${formatNumber(ofSelectedRule)} with the selected rule` : counts;
  }
  const rule = ruleOf(child, rules) || 'cannot have an entry';
  return ofSelectedRule > 0 ? `${rule}, the selected rule` : rule;
}
