import { computed } from '@preact/signals';
import type { ProjectChoices } from '../../model.js';
import { editorState } from '../store.js';
import { asFlag, asMapping } from './documents.js';
import { plainGroupName } from './offers.js';
import { ruleLists } from './outline.js';

/** The names that the menus offer. The groups include those that the rules name, which may not exist yet. */
export const projectChoices = computed((): ProjectChoices | undefined => {
  const choices = editorState.value?.choices;
  if (!choices) return undefined;
  const named = ruleLists.value
    .flatMap(({ rules }) => rules)
    .flatMap((rule) => {
      const { group, skip } = asMapping(rule) ?? {};
      return typeof group === 'string' && !asFlag(skip) ? (plainGroupName(group) ?? []) : [];
    });
  return { ...choices, groups: [...new Set([...choices.groups, ...named])] };
});
