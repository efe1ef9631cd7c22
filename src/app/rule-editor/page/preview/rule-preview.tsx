// What one rule matches, and which earlier rules hide it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { count, formatNumber } from '../../../../pure/base/text.js';
import type { RuleSummary } from '../../model.js';
import { RowList } from './row-list.js';
import { RuleLink } from './rule-link.js';

const MOST_RULES_NAMED = 3;

const VERBS: Record<RuleSummary['kind'], string> = {
  entry: 'Matches',
  skip: 'Skips',
  labels: 'Adds labels to',
  version: 'Sets the version of',
};

function HiddenNotice({ rule: { count: won, hiddenBy } }: { rule: RuleSummary }): JSX.Element {
  const others = hiddenBy.length - MOST_RULES_NAMED;
  const isHidden = won === 0;
  return (
    <div class={isHidden ? 'notice warning preview-notice' : 'notice preview-notice'}>
      <p>
        <span class="strong">
          {isHidden
            ? 'This rule has no effect: an earlier rule hides it.'
            : 'An earlier rule hides a part of this rule.'}
        </span>{' '}
        The first rule that matches an asset wins.{isHidden && ' To use this rule, move it up.'}
      </p>
      <ul>
        {hiddenBy.slice(0, MOST_RULES_NAMED).map((earlier) => (
          <li key={earlier.rule}>
            <RuleLink index={earlier.rule} /> wins {count(earlier.count, 'asset')}
          </li>
        ))}
        {others > 0 && <li>and {count(others, 'more rule')}</li>}
      </ul>
    </div>
  );
}

function describeCount({ enabled, kind, count: won }: RuleSummary, hidden: number): string {
  if (!enabled) return 'Switched off';
  if (hidden > 0) return `Wins ${formatNumber(won)} of ${count(won + hidden, 'asset')}`;
  return `${VERBS[kind]} ${count(won, 'asset')}`;
}

function whyEmpty({ enabled }: RuleSummary): string {
  if (!enabled) return 'This rule or its list is switched off, so it matches nothing.';
  return 'This rule matches no asset. Check its folder and its file type. To see why it misses an asset, select that asset under Project.';
}

export function RulePreview({ id, rule }: { id: string; rule: RuleSummary }): JSX.Element {
  const [wantsHidden, setWantsHidden] = useState(false);
  const hidden = rule.hiddenBy.reduce((sum, earlier) => sum + earlier.count, 0);
  const showsHidden = hidden > 0 && (wantsHidden || rule.count === 0);
  return (
    <>
      <div class="preview-head">
        <h3 class="clipped" title={rule.name}>
          {rule.name}
        </h3>
        <span class="muted" role="status">
          {describeCount(rule, hidden)}
        </span>
      </div>
      {hidden > 0 && <HiddenNotice rule={rule} />}
      <RowList
        id={id}
        label={showsHidden ? 'Assets that an earlier rule wins' : 'Assets of this rule'}
        source={{ of: showsHidden ? 'hidden' : 'rule', rule: rule.index }}
        empty={whyEmpty(rule)}
      >
        {hidden > 0 && (
          <select
            aria-label="Assets to show"
            value={showsHidden ? 'hidden' : 'won'}
            onChange={(event) => setWantsHidden(event.currentTarget.value === 'hidden')}
          >
            {rule.count > 0 && <option value="won">This rule wins ({formatNumber(rule.count)})</option>}
            <option value="hidden">Earlier rules win ({formatNumber(hidden)})</option>
          </select>
        )}
      </RowList>
    </>
  );
}
